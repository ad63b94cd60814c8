#pragma once

#include <optional>
#include <vector>

#include "twin/scenario.hpp"

// The packets of docs/link.md. It shares only the random draws with the engine.
namespace dronetwin::plain {

/// A drone, or nothing for the whole world.
using Sender = std::optional<Index>;

/// The numbers decide the draws.
enum class Kind { update, reading, request, acknowledgement };

struct Packet {
  Kind kind = Kind::update;
  Sender sender{};
  std::uint64_t bytes = 0;
  Time queued = 0;
  /// A request names the twin's newest update, and an acknowledgement the one that it answers.
  Time about = 0;

  std::int64_t millionths_gone = 0;
  bool is_replaced = false;
  bool is_lost = false;
  bool has_arrived = false;
  std::optional<Time> left{};  ///< Its last byte left in this tick.
  Time due = 0;

  bool has_started() const { return left || millionths_gone > 0; }
};

/// Keeps every packet that was ever sent, and looks through all of them for each answer.
class Network {
 public:
  explicit Network(const Scenario& scenario) : scenario_(scenario) {}

  void begin_tick(Time now);
  /// Queues a packet for the twin. Returns false if it replaces one.
  bool queue(Kind kind, Sender sender, std::uint64_t bytes);
  void send_back(Kind kind, Sender sender, Time about);
  void let_bytes_leave(bool may_start_an_update);
  /// Hands over the packets of one kind that are due, with the oldest first.
  std::vector<Packet> arrivals(Kind kind);

  const std::vector<Packet>& packets() const { return packets_; }
  std::uint64_t bytes_gone(Kind kind) const;
  Time longest_flight() const { return scenario_.threats.delay + scenario_.link.jitter; }
  /// Gives the whole ticks that so many bytes take at the mean rate, or 0 without a limit.
  Time ticks_for(std::uint64_t bytes) const;

 private:
  bool is_out() const;
  std::optional<std::int64_t> capacity() const;
  void depart(Packet& packet) const;

  const Scenario& scenario_;
  Time now_ = 0;
  bool is_out_ = false;
  std::optional<std::int64_t> capacity_;  ///< This and the next count millionths of a byte.
  std::int64_t used_ = 0;
  std::vector<Packet> packets_;  ///< Those that wait are in the order of the queue.
};

}  // namespace dronetwin::plain
