#pragma once

#include "twin/metrics.hpp"
#include "twin/rule_memory.hpp"
#include "twin/setup.hpp"

namespace dronetwin {

/// Does many runs at once, where an update forgets the past. A twin then depends only on when the
/// last update that reached it was sent, so at most one is born in a tick, and all runs share
/// those.
///
/// This is the one place that repeats the order of `Driver::tick`. A test compares the two.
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
    std::vector<double> thresholds{};
    std::uint64_t bytes_compared = 0;

    bool continues_with(const Rule& rule) const {
      return rule.checker == checker && rule.limit() >= thresholds.back() &&
             thresholds.size() < kWordBits;
    }
  };

  struct Replica {
    State state;
    Time born = 0;
    std::size_t users = 0;  ///< This many groups have it, or wait for it.
    /// For each set of thresholds, this is the tick that it was last measured in, and the distance.
    std::vector<std::pair<Time, double>> measured;
    State future;  ///< Under the measure `ahead`, this copy stays a horizon ahead.
    bool has_future = false;
    std::pair<Time, ErrorSum> judged;  ///< Its last error, and the tick of that.
  };

  /// The runs that last sent an update in the same tick, and that have and await the same twins.
  struct RunGroup {
    std::vector<Replica*> twins;  ///< The present one comes first, and then those on their way.
    Time last_sent = 0;
    Tally since{};  ///< What the group has scored since that tick.
    // These have an entry for each set of thresholds. The first has a bit for each run.
    std::vector<Word> runs;
    std::vector<RuleMemory> memories;
  };

  /// The update of the present tick, which is the same for every run that sends one.
  struct Sent {
    std::uint64_t bytes = 0;
    Replica* twin = nullptr;  ///< This is null if the update is lost.
  };

  void tick();
  /// Returns false if no run is left in the group.
  bool advance(RunGroup& group);
  double distance(RunGroup& group, std::size_t set, const Forecast& forecast);
  /// Gives what a twin adds to the error of its runs, if it stands so after the present tick.
  ErrorSum error_of(Replica& twin);
  void step_physical_world();
  /// Gives the group for those runs of `group` that send an update now.
  RunGroup& group_after(const RunGroup& group);
  RunGroup& group_with(std::span<Replica* const> twins);
  const Sent& send_update();
  Replica& twin_of_update();

  /// The first `used` items are in use, and the others are kept for their memory.
  template <class T>
  struct Pool {
    std::vector<std::unique_ptr<T>> items;
    std::size_t used = 0;

    T& take() {
      if (used == items.size()) items.push_back(std::make_unique<T>());
      return *items[used++];
    }
    void give_back(std::size_t index) { std::swap(items[index], items[--used]); }
  };

  const Setup& setup_;
  State physical_;
  State future_;  ///< Under the measure `ahead`, this is the physical world a horizon ahead.
  std::vector<ThresholdSet> sets_;
  std::vector<Tally> tallies_;
  Pool<Replica> replicas_;
  Pool<RunGroup> groups_;
  Time ticks_ = 0;
  Tally common_;  ///< This holds the totals that are the same for all runs.

  // These belong to the present tick.
  bool deciding_ = false;
  bool judging_ = false;  ///< The measure needs `error_of` in this tick.
  Update update_;
  std::optional<Sent> sent_;
  std::vector<RunGroup*> new_groups_;
  std::vector<Replica*> awaited_;
};

}  // namespace dronetwin
