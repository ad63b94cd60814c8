#pragma once

#include "sim/state.hpp"

namespace dronetwin {

/// The outcome of a run. docs/model.md defines each figure.
struct Metrics {
  std::uint64_t updates = 0;
  double deviation = 0;
  double forecast_deviation = 0;
  double utility_physical = 0;
  double utility_digital = 0;
  std::uint64_t bytes_compared = 0;
  std::uint64_t bytes_sent = 0;

  /// Gives all the bytes that crossed the network.
  std::uint64_t bytes_total() const { return bytes_compared + bytes_sent; }
  bool operator==(const Metrics&) const = default;
};

/// Running totals, in `Coverage` and bytes, so that any order of adding gives the same bits.
struct Tally {
  std::uint64_t ticks = 0;
  std::uint64_t updates = 0;
  std::uint64_t gap = 0;           ///< This scores each tick after its update.
  std::uint64_t forecast_gap = 0;  ///< This scores each tick before its update.
  std::uint64_t covered_physical = 0;
  std::uint64_t covered_digital = 0;  ///< This is taken before each update.
  std::uint64_t bytes_sent = 0;
  std::uint64_t ticks_in_band = 0;  ///< In these ticks the band held the physical utility.

  Metrics metrics(Coverage full, std::uint64_t bytes_compared) const {
    const auto mean = [&](std::uint64_t total) {
      return mean_utility(total, static_cast<Time>(ticks), full);
    };
    return {updates,
            mean(gap),
            mean(forecast_gap),
            mean(covered_physical),
            mean(covered_digital),
            bytes_compared,
            bytes_sent};
  }
};

}  // namespace dronetwin
