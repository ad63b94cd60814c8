#pragma once

#include <algorithm>
#include <cassert>
#include <optional>

#include "checkers/measure.hpp"
#include "link/packet.hpp"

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
  std::optional<double> error{};  ///< This is by the run's measure, once a tick has been judged.
  /// Under a measure that judges a forecast, this is the error of assuming that nothing changes.
  std::optional<double> persistence_error{};
  double calls = 0;  ///< The physical drones sent this many calls in a tick, on average.
  double age = 0;  ///< This is the mean number of ticks since the time of the twin's newest update,
  std::uint64_t peak_age = 0;  ///< and this is the largest.
  double aoii = 0;  ///< This is the mean number of ticks since the two utilities were last equal.
  /// This is the mean number of ticks from queueing an update to its arrival, once one has arrived.
  std::optional<double> latency{};

  bool beats_persistence() const { return error < persistence_error; }
  /// Gives all the bytes that crossed the network.
  std::uint64_t bytes_total() const { return bytes_compared + bytes_sent; }
  bool operator==(const Metrics&) const = default;
};

/// A sum of errors in fixed point, which has the same bits in any order of adding.
struct ErrorSum {
  std::uint64_t whole = 0;
  std::uint64_t fraction = 0;  ///< This counts parts of 2^-64.

  static ErrorSum of(double error) {
    assert(error >= 0 && error <= kLargestError);
    const auto whole = static_cast<std::uint64_t>(error);
    return {whole, static_cast<std::uint64_t>((error - static_cast<double>(whole)) * 0x1p64)};
  }
  ErrorSum& operator+=(const ErrorSum& more) {
    fraction += more.fraction;
    whole += more.whole + (fraction < more.fraction ? 1 : 0);
    return *this;
  }
  double value() const {
    return static_cast<double>(whole) + static_cast<double>(fraction) * 0x1p-64;
  }
};

/// Adds up how old the twin's information was in each tick, and for how long it had been wrong.
struct Ages {
  std::uint64_t sum = 0;
  std::uint64_t peak = 0;
  std::uint64_t incorrect_sum = 0;

  void add(Time age, Time incorrect_for) {
    *this += {static_cast<std::uint64_t>(age), static_cast<std::uint64_t>(age),
              static_cast<std::uint64_t>(incorrect_for)};
  }
  Ages& operator+=(const Ages& more) {
    sum += more.sum;
    peak = std::max(peak, more.peak);
    incorrect_sum += more.incorrect_sum;
    return *this;
  }
};

/// Running totals, all in whole numbers, so that any order of adding gives the same bits.
struct Tally {
  std::uint64_t ticks = 0;
  std::uint64_t updates = 0;
  std::uint64_t arrivals = 0;
  std::uint64_t losses = 0;         ///< In so many updates, the part of some sender was lost.
  std::uint64_t ticks_in_band = 0;  ///< In these ticks the band held the physical utility.
  Coverage gap = 0;                 ///< This scores each tick after its update.
  Coverage forecast_gap = 0;        ///< This scores each tick before its update.
  Coverage covered_physical = 0;
  Coverage covered_digital = 0;  ///< This is taken before each update.

  /// This adds up a measure of the states. Under `ahead` its whole part adds up gaps in coverage.
  ErrorSum error{};
  std::uint64_t predictions = 0;  ///< So many predictions of `ahead` have come due.
  Coverage persistence_gap = 0;
  std::uint64_t calls = 0;
  Ages ages{};

  /// Adds the totals that depend on the twin.
  void add_scores(const Tally& more) {
    gap += more.gap;
    forecast_gap += more.forecast_gap;
    covered_digital += more.covered_digital;
    error += more.error;
    ages += more.ages;
  }
  Metrics metrics(const Measure& measure, Coverage full, const Traffic& traffic) const;
};

}  // namespace dronetwin
