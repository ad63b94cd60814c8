#pragma once

#include "io/files/table.hpp"
#include "studies/sweep/experiment.hpp"

namespace dronetwin {

/// The scenarios of a completed experiment, numbered by scene, then condition, then each swept key.
class Scenarios {
 public:
  /// Refuses a value that makes a scene invalid, and more runs than the limit.
  explicit Scenarios(Experiment experiment);

  const Experiment& experiment() const { return experiment_; }
  std::uint64_t size() const { return experiment_.scenes.size() * per_scene_; }
  /// Gives the measure by which every run is judged.
  const Measure& measure() const;
  Scenario operator[](std::uint64_t index) const;
  /// It refers to this object.
  ScenarioSet set() const;

  /// What names a scenario in results: `scene`, `condition`, `twin`, and then the swept keys.
  static constexpr std::size_t kFixedLabels = 3;
  std::vector<std::string> label_names() const;
  std::vector<std::string> labels(std::uint64_t index) const;
  Json labels_json(std::uint64_t index) const;
  /// Those labels as columns, for items that have them as `labels`.
  template <class Item>
  Columns<Item> label_columns() const {
    Columns<Item> columns;
    for (const std::string& name : label_names())
      columns.push_back({name, [i = columns.size()](const Item& item) { return item.labels[i]; }});
    return columns;
  }
  /// For people, such as "scene1, I, model.range 8".
  std::string title(std::uint64_t index) const { return title(index, true, true); }
  /// Only the parts of that which are not of the manager; and only those that are.
  std::string problem(std::uint64_t index) const { return title(index, true, false); }
  std::string design(std::uint64_t index) const {
    const std::string parts = title(index, false, true);
    return parts.empty() ? parts : parts.substr(2);
  }
  /// Gives the title without the scene.
  std::string title_of_settings(std::uint64_t index) const {
    return title(index).substr(scene_titles_[as_size(index / per_scene_)].size() + 2);
  }

  /// Counts the batches that fit into the limit on memory together.
  std::size_t most_threads() const;

 private:
  struct Choice {
    const NamedScenario* scene = nullptr;
    std::optional<Condition> condition{};
    std::vector<std::size_t> values{};
  };
  Choice choice(std::uint64_t index) const;
  void check();
  std::string title(std::uint64_t index, bool of_the_problem, bool of_the_manager) const;

  Experiment experiment_;
  std::vector<CheckerAxis> rivals_;
  std::uint64_t per_scene_ = 1;
  double most_bytes_ = 0;  ///< A batch of any scenario needs no more.
  // A verdict gathers its rivals by these, so no two scenes or values may read the same.
  std::vector<std::string> scene_titles_;
  std::vector<std::vector<std::string>> value_titles_;  ///< There is a list for each swept key.
};

/// Refuses more runs than the limit.
void check_run_count(double runs);

}  // namespace dronetwin
