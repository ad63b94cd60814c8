#pragma once

#include <cmath>
#include <limits>

#include "link/link.hpp"
#include "twin/manager_settings.hpp"
#include "twin/turn.hpp"

namespace dronetwin {

/// An update of the whole world has this stream. The part of drone d has the stream d + 1.
inline constexpr Index kWholeStream = 0;

/// Who sends what over the link, and when an answer is overdue. Each side decides only from what
/// has reached it. A single run and a sweep differ in the `Cargo` of readings and updates.
///
/// A tick is `begin_tick`, `send_reading`, `carry`, the managers' decision, `must_send` for each
/// place, `send_update`, and `carry` again. docs/link.md describes the rules.
template <class Cargo>
class Protocol {
 public:
  struct Load {
    Cargo contents{};
    Time about = 0;  ///< A request names the twin's newest update, and an acknowledgement its own.
    bool is_chosen = false;       ///< A newer update need not have the records of this one.
    std::uint64_t requested = 0;  ///< A request says how many bytes all requests have taken.
  };
  using Parcel = typename Link<Load>::Parcel;
  enum class Round { before_decision, after_decision };

  Protocol(const ManagerSettings& manager, Index drones, const LinkState& now) : link_(now) {
    reconfigure(manager, drones);
  }

  /// Packets that have left arrive as they would have. Nobody waits longer than the new link asks
  /// for.
  void change_channel(const Channel& channel) {
    link_.change_state(channel.at(now()));
    for (Place& place : places_) {
      place.waits_until = std::min(place.waits_until, now() + patience(channel));
      place.flight = std::min(place.flight, channel.longest_flight());
    }
  }
  /// A manager that moves has nothing open.
  void reconfigure(const ManagerSettings& manager, Index drones) {
    const bool acknowledges = manager.watches_at(ManagerSite::sender);
    const bool takes_requests = manager.watches_at(ManagerSite::twin);
    if (places_.empty() || per_drone_ != manager.is_per_drone() || acknowledges != acknowledges_ ||
        takes_requests != takes_requests_)
      places_.assign(manager.is_per_drone() ? drones : 1, {.newest = newest_whole_});
    per_drone_ = manager.is_per_drone();
    acknowledges_ = acknowledges;
    takes_requests_ = takes_requests;
  }

  void begin_tick(const LinkState& now) { link_.begin_tick(now); }

  /// Returns false if the reading took the place of one that had not started to leave.
  bool send_reading(const Channel& channel, std::uint64_t bytes, Cargo cargo) {
    return link_.send(channel, PacketKind::reading, kWholeStream, bytes, {std::move(cargo)});
  }

  /// Passes on the wish of a place, as a request if its manager is at the twin. Returns true if the
  /// system must send that place's update now.
  bool must_send(const Channel& channel, Index index, Wish wish) {
    Place& place = places_[index];
    const Index stream = per_drone_ ? index + 1 : kWholeStream;
    // A sender's manager keeps its waiting update fresh, which costs nothing.
    if (!takes_requests_)
      return wish.any() || (acknowledges_ && place.stream == stream && is_waiting(place));
    if (wish.of_manager()) {
      place.waits_until = now() + patience(channel);
      requested_ += channel.settings().header;
      link_.send_back(channel, PacketKind::request, stream,
                      {.about = place.newest, .requested = requested_});
      receive_at_system();
    }
    return wish.of_clock() || place.is_requested;
  }

  /// Returns false if the update took the place of one that had not started to leave.
  bool send_update(const Channel& channel, Index stream, std::uint64_t bytes, Cargo cargo,
                   bool is_chosen = false) {
    for (Place& place : places_of(stream)) {
      place.sent = now();
      place.stream = stream;
      place.left = kNotYet;
      place.is_requested = false;
      place.lacks_acknowledgement = acknowledges_;
    }
    return link_.send(channel, PacketKind::update, stream, bytes,
                      {.contents = std::move(cargo), .is_chosen = is_chosen});
  }

  /// Lets bytes leave, and hands over what arrives. The twin's side gets each update, and then each
  /// reading, that is not older than one it has, and all chosen records. Before the decision no
  /// update starts to leave, since the decision may bring a newer one.
  void carry(const Channel& channel, Round round, auto take_update, auto take_reading,
             auto note_loss) {
    link_.transmit(
        channel,
        [round](const Packet& next) {
          return round == Round::before_decision && next.kind == PacketKind::update;
        },
        [&](const Packet& packet) {
          if (packet.kind != PacketKind::update) return;
          note_departure(channel, packet);
          if (packet.is_lost) note_loss(packet);
        });
    link_.receive_at_twin([&](Parcel& parcel) {
      if (parcel.kind == PacketKind::update) {
        if (note_arrival(channel, parcel) || parcel.cargo.is_chosen) take_update(parcel);
      } else if (parcel.queued > newest_reading_) {
        newest_reading_ = parcel.queued;
        reading_bytes_ = parcel.bytes;
        take_reading(parcel);
      }
    });
    receive_at_system();
  }

  Turn turn(Index index) const {
    const Place& place = places_[index];
    if (!place.lacks_acknowledgement) return now() < place.waits_until ? Turn::waits : Turn::free;
    return place.left == kNotYet || now() < place.left + 2 * place.flight ? Turn::waits
                                                                          : Turn::owes;
  }
  /// Returns true if the last update of a place has not started to leave.
  bool is_waiting(Index place) const { return is_waiting(places_[place]); }
  /// Gives the bytes of the requests, as that side knows them.
  std::uint64_t bytes_of_requests(ManagerSite side) const {
    return side == ManagerSite::twin ? requested_ : requests_heard_;
  }
  /// Returns true if the manager at the twin has a use for a reading of that time.
  bool heeds(Index place, Time reading) const {
    return reading > places_[place].newest && now() >= places_[place].waits_until;
  }
  /// Returns true if the newest update that the twin has of a place is of that time.
  bool is_newest(Index place, Time update) const { return places_[place].newest == update; }
  /// Gives the tick in which the last byte of a place's last update left, once it has.
  std::optional<Time> departure(Index place) const {
    return places_[place].left == kNotYet ? std::nullopt : std::optional(places_[place].left);
  }
  /// Returns true if nothing is on its way, and nobody waits for anything.
  bool is_idle() const {
    return link_.is_empty() && std::ranges::none_of(places_, [this](const Place& place) {
             return place.is_requested || place.lacks_acknowledgement || now() < place.waits_until;
           });
  }

  const Link<Load>& link() const { return link_; }
  Time now() const { return link_.state().time; }

 private:
  static constexpr Time kNotYet = std::numeric_limits<Time>::max();

  /// The central manager, or that of one drone.
  struct Place {
    // The twin's side knows these.
    Time newest = -1;
    Time waits_until = 0;
    // The system knows these, of its last update.
    Time sent = -1;
    Index stream = kWholeStream;
    Time left = -1;
    Time flight = 0;  ///< If it arrives, it takes at most so many ticks after it has left.
    bool is_requested = false;
    bool lacks_acknowledgement = false;
  };

  /// A drone's stream has no place if the managers have since become one.
  std::span<Place> places_of(Index stream) {
    if (stream == kWholeStream) return places_;
    return per_drone_ ? std::span(places_).subspan(stream - 1, 1) : std::span<Place>();
  }

  /// The twin cannot see the queue. It allows for an update like the last, behind two readings.
  Time patience(const Channel& channel) const {
    const std::optional<double> rate = channel.mean_rate();
    const auto bytes = static_cast<double>(update_bytes_ + 2 * reading_bytes_);
    return 2 * channel.longest_flight() +
           (rate ? static_cast<Time>(std::min(bytes / *rate, 1e15)) : 0);
  }

  void note_departure(const Channel& channel, const Packet& update) {
    for (Place& place : places_of(update.stream)) {
      if (place.sent != update.queued || place.stream != update.stream) continue;
      place.left = now();
      place.flight = channel.longest_flight();
    }
  }

  /// Returns false if the twin has a newer update already.
  bool note_arrival(const Channel& channel, const Packet& update) {
    if (acknowledges_)
      link_.send_back(channel, PacketKind::acknowledgement, update.stream,
                      {.about = update.queued});
    update_bytes_ = update.bytes;
    const std::span<Place> places = places_of(update.stream);
    const Time newest =
        update.stream == kWholeStream || places.empty() ? newest_whole_ : places.front().newest;
    if (update.queued < newest) return false;
    if (update.stream == kWholeStream) newest_whole_ = update.queued;
    for (Place& place : places) {
      if (update.queued < place.newest) continue;
      place.newest = update.queued;
      place.waits_until = 0;
    }
    return true;
  }

  void receive_at_system() {
    link_.receive_at_system([this](const Parcel& parcel) {
      for (Place& place : places_of(parcel.stream)) {
        if (parcel.kind == PacketKind::request) {
          requests_heard_ = std::max(requests_heard_, parcel.cargo.requested);
          place.is_requested =
              place.is_requested || (takes_requests_ && !crossed_its_answer(parcel, place));
        } else if (parcel.cargo.about >= place.sent) {
          place.lacks_acknowledgement = false;
        }
      }
    });
  }

  /// Returns true if an update that the twin lacked could still reach it when it asked. One that
  /// has not started to leave is better replaced.
  bool crossed_its_answer(const Parcel& request, const Place& place) const {
    if (request.cargo.about >= place.sent) return false;
    return place.left == kNotYet ? !is_waiting(place) : request.queued < place.left + place.flight;
  }

  /// Returns true if the place's last update has not started to leave.
  bool is_waiting(const Place& place) const {
    const Packet* leaving = link_.leaving();
    return place.left == kNotYet &&
           (leaving == nullptr || leaving->kind != PacketKind::update ||
            leaving->queued != place.sent || leaving->stream != place.stream);
  }

  Link<Load> link_;
  std::vector<Place> places_;
  bool per_drone_ = false;
  bool acknowledges_ = false;
  bool takes_requests_ = false;
  std::uint64_t requests_heard_ = 0;
  // The twin's side knows these.
  std::uint64_t requested_ = 0;
  Time newest_whole_ = -1;
  Time newest_reading_ = -1;
  std::uint64_t update_bytes_ = 0;
  std::uint64_t reading_bytes_ = 0;
};

}  // namespace dronetwin
