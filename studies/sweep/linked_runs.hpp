#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>

#include "studies/sweep/replicas.hpp"
#include "twin/protocol.hpp"
#include "twin/rule_memory.hpp"

namespace dronetwin {

/// Does many runs at once on any link, where an update forgets the past. Each run has a link of its
/// own. They share the twins, of which at most one is born in a tick, and the distances to those.
///
/// It takes the steps of `Exchange` through the same `Protocol`. A test compares the two.
class LinkedRuns {
 public:
  /// Returns true if the distances of this rule's checker do not depend on which readings arrived.
  static bool can_do(const Rule& rule);

  /// `setup` must outlive this.
  LinkedRuns(const Setup& setup, std::span<const Rule> rules);
  void run_until(Time ticks);
  std::vector<Metrics> finish() const;

 private:
  /// What goes back to its pool once nothing points to it. Only one thread counts.
  struct Counted {
    std::size_t users = 0;

    friend void intrusive_ptr_add_ref(Counted* item) { ++item->users; }
    friend void intrusive_ptr_release(Counted* item) { --item->users; }
  };
  struct SharedTwin;
  /// A twin as the runs of one checker have it or await it.
  struct Claim : Counted {
    SharedTwin* twin = nullptr;
    std::size_t column = 0;  ///< Its distance stands here in each tick's readings.
  };
  struct SharedTwin : Replica {
    Coverage utility = 0;
    std::vector<Claim> claims;
  };
  /// A reading stands for the distances, in its tick, of all twins that it could be compared with.
  struct Readings : Counted {
    std::vector<double> distances;
  };
  struct Cargo {
    boost::intrusive_ptr<Claim> update{};
    boost::intrusive_ptr<Readings> reading{};
  };
  /// What the runs of one checker have in common.
  struct Lane {
    ManagerSettings settings;
    bool is_a_clock = false;
    std::uint64_t reading_bytes = 0;  ///< This is of the present tick.
  };
  struct Run {
    std::size_t lane;
    double threshold;
    Protocol<Cargo> protocol;
    boost::intrusive_ptr<Claim> twin;
    boost::intrusive_ptr<Claim> copy;  ///< A manager at the sender has this.
    Time last_equal;
    // These are since the last update.
    RuleMemory memory{};
    Time steps = 0;
    Coverage gaps = 0;
    double sum = 0;
    Tally tally{};
  };

  void tick();
  void step_and_measure_twins();
  void advance(Run& run);
  void carry(Run& run, Protocol<Cargo>::Round round);
  void measure(Run& run, double distance) const;
  void restart(Run& run) const;
  /// Gives the twin of an update of the present tick.
  SharedTwin& newest_twin();

  SharedWorld world_;
  std::vector<Lane> lanes_;
  // These two outlive the runs that point to them.
  Pool<SharedTwin> twins_;
  Pool<Readings> readings_;
  std::vector<Run> runs_;

  // These belong to the present tick.
  LinkState link_state_;
  bool deciding_ = false;
  Readings* present_ = nullptr;
  SharedTwin* newest_ = nullptr;
  std::uint64_t update_bytes_ = 0;
};

}  // namespace dronetwin
