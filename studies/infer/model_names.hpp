#pragma once

#include <map>
#include <set>

#include "studies/infer/devs.hpp"

namespace dronetwin {

/// Finds what a log's words name in a model. An empty component stands for any.
class ModelNames {
 public:
  struct Meaning {
    std::string_view name;
    bool is_state = false;  ///< else an output
  };

  /// Both must outlive this. `renamed` has the model's words by the log's, in lower case.
  ModelNames(const devs::CoupledModel& model, const std::map<std::string, std::string>& renamed);

  /// `sensor.door` also names `door`.
  std::optional<std::string_view> component(std::string_view word) const;
  /// An output, or among states also a state.
  std::optional<Meaning> meaning(std::string_view sender, std::string_view word,
                                 bool among_states) const;

  std::vector<std::string_view> components() const;
  std::vector<std::string_view> words(std::string_view sender, bool among_states) const;
  /// How often the model can send an event at one time.
  std::size_t most_at_once(std::string_view sender, std::string_view event) const;

 private:
  struct Vocabulary {
    std::set<std::string_view> outputs;
    std::set<std::string_view> states;
    std::set<std::string_view> announced;  ///< states that an output of their name leads into
  };
  std::string translated(std::string_view word) const;

  const devs::CoupledModel& model_;
  const std::map<std::string, std::string>& renamed_;
  std::map<std::string_view, Vocabulary> by_component_;
};

}  // namespace dronetwin
