#pragma once

#include "studies/sweep/replicas.hpp"
#include "twin/rule_memory.hpp"

namespace dronetwin {

/// Does many runs at once on an ideal link, where an update forgets the past. A twin then depends
/// only on when it was last updated, so at most one is born in a tick, and all runs share those.
///
/// It repeats the order of `Driver::tick`. A test compares the two.
class SharedTwins {
 public:
  /// No checker may recall the whole run, and no rule may have a target. `setup` must outlive this.
  SharedTwins(const Setup& setup, std::span<const Rule> rules);
  void run_until(Time ticks);
  std::vector<Metrics> finish();

 private:
  /// Up to 64 runs that have the same checker, in order of rising threshold.
  struct ThresholdSet {
    const Checker* checker = nullptr;
    std::size_t first_run = 0;
    ManagerSettings settings{};
    std::vector<double> thresholds{};
    Traffic readings{};

    bool continues_with(const Rule& rule) const {
      return rule.checker == checker && rule.limit() >= thresholds.back() &&
             thresholds.size() < kWordBits;
    }
  };

  /// The runs that were last updated in the same tick.
  struct RunGroup {
    Replica twin;
    Time last_equal = 0;  ///< The twin last had the physical utility at this time.
    Tally since{};        ///< The group has scored this since its update.
    // These have an entry for each set of thresholds. The first has a bit for each run.
    std::vector<Word> runs;
    std::vector<RuleMemory> memories;
  };

  void tick();
  /// Returns false if no run is left in the group.
  bool advance(RunGroup& group);
  /// Gives the group of the runs that are updated in the present tick.
  RunGroup& newest_group();

  SharedWorld world_;
  std::vector<ThresholdSet> sets_;
  std::vector<Tally> tallies_;
  std::vector<Traffic> updates_;
  Pool<RunGroup> groups_;

  // These belong to the present tick.
  bool deciding_ = false;
  const State* sensed_ = nullptr;
  RunGroup* newest_ = nullptr;
  std::uint64_t update_bytes_ = 0;
};

}  // namespace dronetwin
