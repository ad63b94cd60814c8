#pragma once

#include <algorithm>
#include <deque>
#include <tuple>
#include <vector>

#include "link/channel.hpp"

namespace dronetwin {

/// The link between a system and its twin. It has a queue and a limited rate on the way to the
/// twin, and neither on the way back. It never looks at the `Cargo` of a packet, and gives it up
/// only on arrival.
template <class Cargo>
class Link {
 public:
  struct Parcel : Packet {
    Cargo cargo;
  };

  explicit Link(const LinkState& now) : now_(now), capacity_left_(now.capacity) {}

  /// Begins a tick. What the last one left of its capacity is gone.
  void begin_tick(const LinkState& now) {
    now_ = now;
    capacity_left_ = now.capacity;
    if (now.capacity == kNoLimit) return;
    traffic_.capacity += static_cast<double>(now.capacity) / kMicrobytesPerByte;
    ++traffic_.limited_ticks;
  }
  /// Goes on with the present tick on another network. The tick gains no capacity by that.
  void change_state(const LinkState& now) {
    const Microbytes used = now_.capacity - capacity_left_;
    now_ = now;
    capacity_left_ = std::max<Microbytes>(now.capacity - used, 0);
  }

  /// Queues a packet for the twin. Returns false if it took the place of one that was waiting.
  bool send(const Channel& channel, PacketKind kind, Index stream, std::uint64_t bytes,
            Cargo cargo) {
    Parcel parcel = wrapped(channel, kind, stream, bytes, std::move(cargo));
    const std::size_t slot = 2 * std::size_t{stream} + static_cast<std::size_t>(kind);
    if (slot >= numbers_.size()) numbers_.resize(slot + 1, -1);
    const std::int64_t place = numbers_[slot] - first_number_;
    if (place >= (progress_ > 0 ? 1 : 0)) {
      queue_[static_cast<std::size_t>(place)] = std::move(parcel);
      return false;
    }
    numbers_[slot] = first_number_ + std::ssize(queue_);
    queue_.push_back(std::move(parcel));
    return true;
  }

  /// Sends a packet back, which holds nothing but its header.
  void send_back(const Channel& channel, PacketKind kind, Index stream, Cargo cargo) {
    Parcel parcel = wrapped(channel, kind, stream, 0, std::move(cargo));
    parcel.is_lost = now_.is_out;
    launch(channel, parcel, to_system_);
  }

  /// Lets the queue use what is left of the tick's capacity, and shows `on_left` each packet whose
  /// last byte has left. It stops before a waiting packet for which `is_held` is true.
  void transmit(const Channel& channel, auto is_held, auto on_left) {
    while (!queue_.empty() && (progress_ > 0 || !is_held(queue_.front()))) {
      Parcel& first = queue_.front();
      const Microbytes rest = static_cast<Microbytes>(first.bytes) * kMicrobytesPerByte - progress_;
      if (capacity_left_ == 0 && (rest > 0 || now_.capacity == 0)) return;
      const Microbytes part = std::min(rest, capacity_left_);
      capacity_left_ -= part;
      progress_ += part;
      first.is_lost = first.is_lost || now_.is_out;
      if (part < rest) return;
      launch(channel, first, to_twin_);
      const Packet packet = first;
      queue_.pop_front();
      ++first_number_;
      progress_ = 0;
      on_left(packet);
    }
  }

  // These hand over what has arrived, kind by kind, and the oldest first.
  void receive_at_twin(auto take) { receive(to_twin_, take); }
  void receive_at_system(auto take) { receive(to_system_, take); }

  Traffic traffic() const {
    Traffic traffic = traffic_;
    if (progress_ > 0) traffic[queue_.front().kind].bytes += bytes_of_first_that_left();
    return traffic;
  }

  const LinkState& state() const { return now_; }
  const std::deque<Parcel>& queue() const { return queue_; }
  std::uint64_t bytes_of_first_that_left() const {
    return static_cast<std::uint64_t>(progress_ / kMicrobytesPerByte);
  }
  /// Gives the packet that has begun to leave, or null.
  const Packet* leaving() const { return progress_ > 0 ? &queue_.front() : nullptr; }
  const std::deque<Parcel>& to_twin() const { return to_twin_; }
  const std::deque<Parcel>& to_system() const { return to_system_; }
  bool is_empty() const { return queue_.empty() && to_twin_.empty() && to_system_.empty(); }

 private:
  Parcel wrapped(const Channel& channel, PacketKind kind, Index stream, std::uint64_t bytes,
                 Cargo cargo) const {
    return {{.kind = kind,
             .stream = stream,
             .bytes = bytes + channel.settings().header,
             .queued = now_.time},
            std::move(cargo)};
  }

  void launch(const Channel& channel, Parcel& parcel, std::deque<Parcel>& way) {
    channel.launch(parcel, now_.time);
    traffic_[parcel.kind].bytes += parcel.bytes;
    if (parcel.is_lost) return;
    const auto order = [](const Packet& packet) {
      return std::tuple(packet.arrives, packet.kind, packet.queued);
    };
    Parcel flying{parcel, std::move(parcel.cargo)};
    if (way.empty() || order(way.back()) <= order(flying)) return way.push_back(std::move(flying));
    const auto place = std::ranges::upper_bound(way, order(flying), {}, order);
    way.insert(place, std::move(flying));
  }

  void receive(std::deque<Parcel>& way, auto& take) {
    while (!way.empty() && way.front().arrives <= now_.time) {
      Parcel parcel = std::move(way.front());
      way.pop_front();
      Flow& flow = traffic_[parcel.kind];
      ++flow.arrivals;
      flow.ticks_taken += static_cast<std::uint64_t>(now_.time - parcel.queued);
      take(parcel);
    }
  }

  LinkState now_;
  Microbytes capacity_left_;
  Microbytes progress_ = 0;  ///< So much of the first packet in the queue has left.
  std::deque<Parcel> queue_;
  // Packets are numbered in the order of the queue. These are the number of its first, and that of
  // the last packet of each stream and kind.
  std::int64_t first_number_ = 0;
  std::vector<std::int64_t> numbers_;
  std::deque<Parcel> to_twin_;
  std::deque<Parcel> to_system_;
  Traffic traffic_;
};

}  // namespace dronetwin
