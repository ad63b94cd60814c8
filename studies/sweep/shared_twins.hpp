#pragma once

#include "twin/follower.hpp"
#include "twin/gauge.hpp"

namespace dronetwin {

/// Many runs at once, where an update forgets the past: a twin then depends only on when the last
/// update that reached it was sent. So at most one is born in a tick, and all runs share those.
class SharedTwins {
 public:
  /// No checker may recall the whole run. `setup` must outlive this.
  SharedTwins(const Setup& setup, std::span<const Rule> rules);
  void run_until(Time ticks);
  std::vector<Metrics> finish();

 private:
  /// Up to 64 runs of one checker, a bit each, by rising threshold.
  struct Ladder {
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
    std::size_t users = 0;  ///< the parties that have it, or wait for it
    /// For each ladder: the tick that it was last measured in, and that distance.
    std::vector<std::pair<Time, double>> measured;
  };

  /// The runs that last sent an update in the same tick, and that have and await the same twins.
  struct Party {
    std::vector<Replica*> twins;  ///< the present one, and then those on their way
    Time last_sent = 0;
    Tally since{};             ///< of that tick
    std::vector<Word> riders;  ///< for each ladder, its runs here
    std::vector<Gauge> gauges;
  };

  void tick();
  /// False if no run is left in it.
  bool advance(Party& party);
  double distance(Party& party, std::size_t ladder, const Forecast& forecast);
  /// Of the runs that send an update now.
  Party& party_after(const Party& party);
  Party& party_with(std::span<Replica* const> twins);
  Replica& newborn();

  /// Its first `used` items are in use, and the others are kept for their memory.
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
  std::vector<Ladder> ladders_;
  std::vector<Tally> tallies_;
  Pool<Replica> replicas_;
  Pool<Party> parties_;
  Time ticks_ = 0;
  std::uint64_t covered_physical_ = 0;

  // Of the present tick.
  bool deciding_ = false;
  bool lost_ = false;
  std::uint64_t update_bytes_ = 0;
  Replica* newborn_ = nullptr;
  std::vector<Party*> new_parties_;
  std::vector<Replica*> awaited_;
};

}  // namespace dronetwin
