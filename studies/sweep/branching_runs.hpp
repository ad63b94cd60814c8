#pragma once

#include <deque>

#include "twin/follower.hpp"
#include "twin/manager.hpp"

namespace dronetwin {

/// Many runs at once, under any settings that stay as they are. They share the physical world, and
/// a twin for as long as their managers have decided alike.
class BranchingRuns {
 public:
  /// `setup` must outlive this.
  BranchingRuns(const Setup& setup, std::span<const Rule> rules);
  void run_until(Time ticks);
  std::vector<Metrics> finish() const;

 private:
  struct Branch {
    Follower follower;
    std::vector<std::size_t> runs;
  };

  /// Asks the managers of a branch, and returns what the first decides. Runs that decide otherwise
  /// leave for new branches, which finish the tick at once.
  const Senders& decide(Branch& branch, const State& physical);

  const Setup& setup_;
  /// The physical world in the next few ticks. A branch goes through them all while it is in the
  /// cache.
  std::vector<State> ahead_;
  Time ticks_ = 0;
  std::vector<Manager> managers_;  ///< There is one for each run.
  std::deque<Branch> branches_;
};

}  // namespace dronetwin
