#pragma once

#include <array>
#include <string>

#include "twin/lockstep.hpp"

// What the dashboard shows of the link between the two worlds.
namespace dronetwin {

/// These are in the order of `PacketKind`.
inline constexpr auto kPacketNames =
    std::to_array<std::string_view>({"update", "reading", "request", "acknowledgement"});

/// Packets of one kind that are too close to each other to be drawn apart.
struct Bunch {
  PacketKind kind = PacketKind::update;
  double way = 0;  ///< The foremost has come this share of its way.
  std::size_t count = 0;
};

/// The link at one moment. Its size does not grow with the number of packets.
struct TrafficView {
  static constexpr std::size_t kMostInQueue = 3;

  bool is_out = false;
  bool is_stalled = false;              ///< The link has no capacity in this tick.
  std::vector<Packet> head_of_queue{};  ///< It begins with the packet that leaves first.
  std::size_t queued = 0;
  double share_left = 0;  ///< So much of the first packet has left.
  std::vector<Bunch> in_flight{};
  std::vector<PacketKind> kinds{};  ///< These are under way, or can be under the present settings.
};

/// Each way has room for so many bunches of a kind. For `glide`, see `Session::glide`.
TrafficView view_traffic(const Lockstep& worlds, std::size_t room, double glide = 1);

/// Says how the link is now. Each text is shorter than the one before.
std::vector<std::string> traffic_captions(const Lockstep& worlds);

/// Says what is on the link, and what each kind of packet is for.
std::string explain_traffic(const Lockstep& worlds);

}  // namespace dronetwin
