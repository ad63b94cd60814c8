#pragma once

#include "twin/belief.hpp"
#include "twin/follower.hpp"
#include "twin/manager.hpp"
#include "twin/protocol.hpp"
#include "twin/senders_copy.hpp"
#include "twin/twin_past.hpp"

namespace dronetwin {

/// Gives what a run has really used up after so many ticks.
inline Spending spending_of(const Tally& tally, Time ticks) {
  return {ticks, static_cast<Time>(tally.ticks), tally.gap, tally.updates};
}

/// All that passes between a system and its twin over a link that is not ideal, and what each side
/// keeps for that. Only `check` and `send` see the physical world, and they act for the system.
class Exchange {
 public:
  /// A reading or an update, as it crosses the link.
  struct Cargo {
    std::shared_ptr<const State> reading{};
    std::shared_ptr<const Update> update{};  ///< The drones' parts of one tick share it.
    std::uint64_t stage = 0;                 ///< See `TwinPast::Event`.
    std::uint64_t updates_so_far = 0;
  };
  /// The run that it serves. Several managers must have the same checker and kind of target.
  struct Run {
    const std::shared_ptr<const Setup>& setup;
    Follower& follower;
    std::span<Manager> managers;
    Time ticks;

    const ManagerSettings& settings() const { return managers.front().settings(); }
  };

  explicit Exchange(const Run& run);

  /// Ends the last tick and begins the next, before the twin steps.
  void begin_tick(const Run& run);
  /// Sends the tick's reading, takes what arrives, and lets the managers decide.
  void check(const Run& run, const PhysicalSource& source);
  /// Passes on what the first manager has decided, and gives those who must send an update now.
  const Senders& pass_on(const Run& run);
  /// Gives that answer again.
  const Senders& due() const { return due_; }
  /// Queues an update if there are senders, and lets the link work. Returns true if that makes one
  /// update more, and does not only replace one that waits.
  bool send(const Run& run, const PhysicalSource& source, const Senders& senders);
  /// Goes on under the run's new settings. The twin must not have been told of them yet.
  void reconfigure(const Run& run, const std::shared_ptr<const Setup>& before);

  const Protocol<Cargo>& protocol() const { return protocol_; }

 private:
  using Parcel = Protocol<Cargo>::Parcel;
  using Round = Protocol<Cargo>::Round;

  struct Arrived {
    Cargo cargo;
    Senders senders;
  };

  void carry(const Run& run, Round round);
  void take_update(const Run& run, Parcel& parcel);
  void take_reading(const Run& run, const Parcel& parcel);
  /// Gives the twin the updates that have just arrived, and brings it back to the present.
  void apply_arrivals(const Run& run, Time reading_in_hand);
  void measure_at_the_sender(const Run& run, const PhysicalSource& source);
  /// Keeps the twin's past for as long as a packet on its way needs it.
  void keep_the_past(const Twin& present, const std::shared_ptr<const Setup>& setup);
  /// Gives the time of the oldest packet on its way to the twin, or else the present.
  Time oldest_under_way(bool only_updates) const;
  bool has_reading_under_way(Time time) const;
  void place_copy(const Run& run);
  void enter_tick_in_belief(const Run& run);
  Outlook outlook(const Run& run) const;
  /// Fills `turns_`, and gives it.
  std::span<const Turn> turns(const Run& run, const auto& turn_of);

  Protocol<Cargo> protocol_;
  std::optional<TwinPast> past_;
  std::optional<SendersCopy> copy_;
  std::uint64_t stage_ = 0;
  Senders due_;

  // These serve a manager with a target.
  std::optional<Belief> belief_;
  Coverage gap_ = 0;  ///< This is the last gap in utility that it has seen since an update.

  // The drones' parts of one tick count as one update.
  Time last_part_lost_ = -1;
  // These are kept for their memory.
  std::vector<Arrived> arrived_;
  std::vector<Turn> turns_;
};

}  // namespace dronetwin
