#pragma once

#include <memory>

#include "twin/setup.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

/// The twin's recent past, for as long as packets of that time are on their way. A late reading is
/// compared with it, and a late update rewrites it from its own time on.
///
/// It holds one twin of an earlier time and the updates that have arrived since, and no state for
/// each tick.
class TwinPast {
 public:
  /// An update that has arrived, or a change of the settings.
  struct Event {
    Time time = 0;
    /// So many changes of the settings came before it, which orders the events of one tick.
    std::uint64_t stage = 0;
    std::shared_ptr<const Bulletin> bulletin{};
    Records records{};
    std::shared_ptr<const Setup> setup{};
  };

  /// Begins at the present twin.
  TwinPast(Twin twin, std::shared_ptr<const Setup> setup)
      : twin_(std::move(twin)), setup_(std::move(setup)) {}

  /// The event must not be older than any time given to `forget_before`.
  void add(Event event);
  /// Says that no packet from before `time` will be used any more.
  void forget_before(Time time);
  /// Makes `twin` what it was at `time`, by all that has arrived so far.
  void replay(Time time, Twin& twin) const;
  /// Gives that twin if it needs no replay, or else null.
  const Twin* at(Time time) const {
    return twin_.state.time == time && (events_.empty() || events_.front().time > time) ? &twin_
                                                                                        : nullptr;
  }

 private:
  Twin twin_;
  std::shared_ptr<const Setup> setup_;
  std::vector<Event> events_;  ///< These are in order, and `twin_` has had none of them.
};

}  // namespace dronetwin
