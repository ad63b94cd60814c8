#pragma once

#include "twin/belief.hpp"
#include "twin/byte_counts.hpp"
#include "twin/follower.hpp"
#include "twin/manager.hpp"
#include "twin/protocol.hpp"
#include "twin/senders_copy.hpp"
#include "twin/twin_past.hpp"

namespace dronetwin {

/// Gives what a run has really used up after so many ticks.
inline Spending spending_of(const Tally& tally, Time ticks, std::uint64_t bytes) {
  return {ticks, static_cast<Time>(tally.ticks), tally.gap, tally.updates, bytes};
}

/// All that passes between a system and its twin over a link that is not ideal, and what each side
/// keeps for that. Only `check`, `pass_on` and `send` see the physical world, and they act for the
/// system.
class Exchange {
 public:
  /// A reading or an update, as it crosses the link.
  struct Cargo {
    std::shared_ptr<const State> reading{};
    std::shared_ptr<const Bulletin> bulletin{};
    Records records{};
    std::uint64_t stage = 0;  ///< See `TwinPast::Event`.
    std::uint64_t updates_so_far = 0;
    std::uint64_t bytes_before = 0;  ///< See `ByteCounts`.
  };
  /// The run that it serves. Several managers must have the same checker and kind of target.
  struct Run {
    const std::shared_ptr<const Setup>& setup;
    Follower& follower;
    std::span<Manager> managers;
    Time ticks;
    std::uint64_t earlier_bytes;  ///< These were spent before this exchange began.

    const ManagerSettings& settings() const { return managers.front().settings(); }
    bool aims_at_a_deviation() const {
      return settings().rules.front().target_deviation.has_value();
    }
    /// Gives the bytes of its header, and of that of its acknowledgement.
    std::uint64_t headers_of_an_update() const {
      return setup->scenario.link.header * (settings().watches_at(ManagerSite::sender) ? 2 : 1);
    }
  };

  explicit Exchange(const Run& run);

  /// Ends the last tick and begins the next, before the twin steps.
  void begin_tick(const Run& run);
  /// Sends the tick's reading, takes what arrives, and lets the managers decide.
  void check(const Run& run, const PhysicalSource& source);
  /// Passes on what the first manager has decided, and gives the update that must be sent now.
  const Records& pass_on(const Run& run, const PhysicalSource& source);
  /// Gives that answer again.
  const Records& due() const { return due_; }
  /// Queues an update if one is wanted, and lets the link work. Returns true if that makes one
  /// update more, and does not only replace one that waits.
  bool send(const Run& run, const PhysicalSource& source, const Records& wanted);
  /// Goes on under the run's new settings. The twin must not have been told of them yet.
  void reconfigure(const Run& run, const std::shared_ptr<const Setup>& before);

  /// Gives the bytes that are queued, with the acknowledgements that are still to be sent.
  std::uint64_t bytes_to_come(const Run& run) const;
  const Protocol<Cargo>& protocol() const { return protocol_; }

 private:
  using Parcel = Protocol<Cargo>::Parcel;
  using Round = Protocol<Cargo>::Round;

  void send_reading(const Run& run, const PhysicalSource& source);
  /// Returns true if a packet of the update replaces none.
  bool queue_update(const Run& run, const PhysicalSource& source, const Records& wanted);
  /// Adds to chosen records those of an update that the new one must stand in for.
  Records with_open_records(const Run& run, const PhysicalSource& source,
                            const Records& wanted) const;
  void carry(const Run& run, Round round);
  void take_update(const Run& run, Parcel& parcel);
  void take_reading(const Run& run, const Parcel& parcel);
  /// Gives the twin the updates that have just arrived, and brings it back to the present.
  void apply_arrivals(const Run& run, Time reading_in_hand);
  void measure_at_the_sender(const Run& run, const PhysicalSource& source, const Offer* offer);
  /// Keeps the twin's past for as long as a packet on its way needs it.
  void keep_the_past(const Twin& present, const std::shared_ptr<const Setup>& setup);
  /// Gives the time of the oldest packet on its way to the twin, or else the present.
  Time oldest_under_way(bool only_updates) const;
  bool has_reading_under_way(Time time) const;
  void place_copy(const Run& run);
  void enter_tick_in_belief(const Run& run);
  Outlook outlook(const Run& run, const PhysicalSource& source) const;
  Outlook outlook_of_the_system(const Run& run, const PhysicalSource& source) const;
  /// Fills `turns_`, and gives it.
  std::span<const Turn> turns(const Run& run, const auto& turn_of);

  Protocol<Cargo> protocol_;
  std::optional<TwinPast> past_;
  std::optional<SendersCopy> copy_;
  std::uint64_t stage_ = 0;
  Records due_;
  Records open_;  ///< The last update had these, if they were chosen.

  // These serve a manager with a target.
  std::optional<Belief> belief_;
  ByteCounts bytes_;
  Coverage gap_ = 0;  ///< This is the last gap in utility that it has seen since an update.

  // The drones' parts of one tick count as one update.
  Time last_part_lost_ = -1;
  // These are kept for their memory.
  std::vector<Cargo> arrived_;
  std::vector<Turn> turns_;
};

}  // namespace dronetwin
