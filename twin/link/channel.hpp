#pragma once

#include <limits>

#include "link/packet.hpp"
#include "link/settings.hpp"

namespace dronetwin {

/// A number of bytes in millionths, so that a rate need not be whole and nothing is rounded.
using Microbytes = std::int64_t;
inline constexpr Microbytes kMicrobytesPerByte = 1'000'000;
inline constexpr Microbytes kNoLimit = std::numeric_limits<Microbytes>::max();

/// How the network is in one tick.
struct LinkState {
  Time time = 0;
  bool is_out = false;  ///< Whatever leaves in this tick is lost, in both directions.
  Microbytes capacity = kNoLimit;
};

/// What a link does to packets. Every answer depends only on the seed and the time, so all runs of
/// one seed meet the same network.
class Channel {
 public:
  Channel(LinkSettings settings, double loss, Time delay, std::uint64_t seed);

  /// Returns true if every packet arrives at once.
  bool is_instant() const { return loss_ == 0 && longest_flight() == 0 && !settings_.has_limit(); }
  /// Returns true if it also costs only what it holds.
  bool is_ideal() const { return is_instant() && settings_.header == 0; }
  const LinkSettings& settings() const { return settings_; }
  Time delay() const { return delay_; }
  /// Gives the most ticks that a packet takes once it has left.
  Time longest_flight() const { return delay_ + settings_.jitter; }
  /// Gives the bytes that can leave in a tick on average, if there is a limit.
  std::optional<double> mean_rate() const { return mean_rate_; }

  LinkState at(Time time) const;
  /// Gives `at(before.time + 1)` more quickly.
  LinkState after(const LinkState& before) const;
  /// Decides when a packet arrives whose last byte has just left, and whether it is lost on its
  /// own.
  void launch(Packet& packet, Time now) const;

 private:
  bool has_outages() const { return settings_.burst && loss_ > 0; }
  bool is_out(Time time, bool was_out) const;
  Microbytes capacity(Time time) const;

  LinkSettings settings_;
  double loss_;
  Time delay_;
  std::uint64_t seed_;
  std::optional<double> mean_rate_;
};

}  // namespace dronetwin
