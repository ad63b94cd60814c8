#pragma once

#include "gui/model/background.hpp"
#include "io/chart/chart.hpp"

namespace dronetwin {

/// The runs of a sweep that are done so far.
class ArrivedRuns {
 public:
  explicit ArrivedRuns(std::shared_ptr<const SweepJob> job);

  void add(const RowNumbers& numbers);
  const RowNumbers& rows() const { return rows_; }
  const Chart& chart() const { return chart_; }

 private:
  std::shared_ptr<const SweepJob> job_;
  std::vector<std::string> columns_;
  RowNumbers rows_;
  Chart chart_;
};

inline bool has_a_bound(const Scenario& scenario) {
  return scenario.measure->is_a_deviation() && scenario.changes.empty();
}

/// A sweep of the present scene, in the background.
struct ParetoStudy : Study<SweepOrder> {
  /// Ticks the checker that is in use, unless it was in use the last time too. Unticks those that
  /// cannot run under this manager.
  void adapt_to(const ManagerSettings& manager);
  void sweep(const NamedScenario& scene);
  void poll() {
    if (Study::poll([&](const RowNumbers& numbers) { arrived->add(numbers); }))
      rows = arrived->rows();
  }
  /// Drops the sweep, and keeps what was chosen for the next one.
  void forget() {
    static_cast<Study&>(*this) = {};
    arrived.reset();
    rows = {};
  }

  std::vector<const Checker*> checkers{find_checker("knowledge"), find_checker("state"),
                                       find_checker("action"), find_checker("goal"),
                                       find_checker("regret")};
  std::uint64_t seeds = 5;
  bool bound = false;
  bool by_bytes = false;               ///< The result is shown by bytes, in place of updates.
  std::optional<ArrivedRuns> arrived;  ///< These are of the sweep that was started last.
  RowNumbers rows;                     ///< These are the runs of the result.

 private:
  const Checker* last_in_use_ = nullptr;
};

}  // namespace dronetwin
