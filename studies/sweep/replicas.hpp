#pragma once

#include <memory>

#include "twin/metrics.hpp"
#include "twin/physical_source.hpp"

namespace dronetwin {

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

/// A twin that depends only on the time of the update that it came from.
struct Replica {
  State state;
  Time born = 0;
  State future;  ///< Under the measure `ahead`, this copy stays a horizon ahead.
  bool has_future = false;
  std::pair<Time, ErrorSum> judged;  ///< Its last error, and the tick of that.
};

/// The physical world of many runs whose updates forget the past. It makes and judges their twins.
class SharedWorld {
 public:
  /// `setup` must outlive this.
  explicit SharedWorld(const Setup& setup);

  void step();
  /// Makes `twin` what an update of the present tick gives, or the start of the run.
  void load(Replica& twin) const;
  /// Gives the size of that update.
  std::uint64_t update_bytes() const { return source_.update_bytes(setup_, kWholeWorld); }
  /// Returns true if the measure needs `error_of` in this tick.
  bool judges() const { return judges_; }
  /// Gives what a twin adds to the error of its runs, if it stands so after the present tick.
  ErrorSum error_of(Replica& twin) const;
  /// Gives the metrics of a run from the totals that are its own.
  Metrics metrics(const Tally& own, const Traffic& traffic) const;

  const Setup& setup() const { return setup_; }
  const PhysicalSource& source() const { return source_; }
  const State& physical() const { return source_.state; }
  /// Gives the physical state as the managers have it.
  const State& sensed() const {
    return setup_.scenario.manager.site == ManagerSite::twin ? source_.as_read(setup_)
                                                             : source_.sensed(setup_);
  }
  Time ticks() const { return static_cast<Time>(common_.ticks); }
  /// Returns true if the managers decide in this tick.
  bool decides() const { return ticks() % setup_.scenario.manager.interval == 0; }

 private:
  const Setup& setup_;
  PhysicalSource source_;
  State future_;  ///< Under the measure `ahead`, this is the physical world a horizon ahead.
  Tally common_;  ///< This holds the totals that are the same for all runs.
  bool judges_ = false;
};

}  // namespace dronetwin
