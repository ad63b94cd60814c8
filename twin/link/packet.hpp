#pragma once

#include <array>
#include <cstdint>

#include "agents/types.hpp"

namespace dronetwin {

/// The first two travel to the twin, and the others back. The numbers decide the draws.
enum class PacketKind : std::uint8_t { update, reading, request, acknowledgement };

/// All that a link knows of a packet.
struct Packet {
  PacketKind kind = PacketKind::update;
  bool is_lost = false;
  Index stream = 0;         ///< It replaces a waiting packet of the same kind and stream.
  std::uint64_t bytes = 0;  ///< The link adds the header to these.
  Time queued = 0;
  // These two are known once its last byte has left.
  Time left = 0;
  Time arrives = 0;
};

/// What packets of one kind have cost, and how long they took.
struct Flow {
  std::uint64_t bytes = 0;  ///< These have left, whether or not they arrived.
  std::uint64_t arrivals = 0;
  std::uint64_t ticks_taken = 0;  ///< This adds up the ticks from queueing to arrival.
};

/// What has crossed a link.
class Traffic {
 public:
  Flow& operator[](PacketKind kind) { return flows_[static_cast<std::size_t>(kind)]; }
  const Flow& operator[](PacketKind kind) const { return flows_[static_cast<std::size_t>(kind)]; }

  /// Counts a packet that an ideal link hands over at once.
  void pass(PacketKind kind, std::uint64_t bytes) {
    (*this)[kind].bytes += bytes;
    ++(*this)[kind].arrivals;
  }
  std::uint64_t bytes() const {
    return flows_[0].bytes + flows_[1].bytes + flows_[2].bytes + flows_[3].bytes;
  }
  Traffic& operator+=(const Traffic& more) {
    for (std::size_t kind = 0; kind < flows_.size(); ++kind) {
      for (const auto part : {&Flow::bytes, &Flow::arrivals, &Flow::ticks_taken})
        flows_[kind].*part += more.flows_[kind].*part;
    }
    capacity += more.capacity;
    limited_ticks += more.limited_ticks;
    return *this;
  }

  double capacity = 0;     ///< So many bytes could have left for the twin,
  Time limited_ticks = 0;  ///< in the ticks that had a limit, which were so many.

 private:
  std::array<Flow, 4> flows_{};
};

}  // namespace dronetwin
