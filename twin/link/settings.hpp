#pragma once

#include <optional>

#include "agents/types.hpp"
#include "link/capacity_trace.hpp"

namespace dronetwin {

/// What a link is like, beside its loss and its delay, which are threats. The default is ideal.
struct LinkSettings {
  std::optional<double> rate{};   ///< So many bytes can leave in a tick.
  std::optional<double> burst{};  ///< Losses come in outages of this mean length, in ticks.
  Time jitter = 0;                ///< A packet takes up to this many ticks longer.
  std::uint64_t header = 0;       ///< Each packet costs this many bytes more.
  double tick = 0.1;              ///< A tick lasts this many seconds.
  SharedTrace trace{};            ///< With a rate too, the lesser of the two holds in each tick.

  bool has_limit() const { return rate || trace; }
  double kilobits_a_second(double bytes_a_tick) const { return bytes_a_tick / tick / 125; }
  bool operator==(const LinkSettings&) const = default;
};

/// A tick that works lies between any two outages, so a high loss needs long ones.
inline double shortest_burst(double loss) { return loss < 1 ? loss / (1 - loss) : 0; }

}  // namespace dronetwin
