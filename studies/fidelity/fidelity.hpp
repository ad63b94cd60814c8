#pragma once

#include <algorithm>

#include "studies/fidelity/align.hpp"

namespace dronetwin {

/// Rows of an alignment, one after the other, with the same operation.
struct Stretch {
  AlignedRow first;
  std::size_t length = 0;
};

/// Between the matched rows.
struct Distances {
  double frechet = 0;
  double euclidean = 0;  ///< a mean
};

inline constexpr std::size_t kListedDepartures = 8;

struct Fidelity {
  Alignment alignment;
  std::vector<Stretch> stretches{};
  double matched_percent = 0;  ///< of the longer trace, like every percentage
  double mismatched_percent = 0;
  double gap_percent = 0;
  std::size_t gap_runs = 0;
  double mean_gap_length = 0;
  std::optional<Distances> distances{};
  std::optional<Distances> distances_outside_low{};  ///< of the pairs with no value in a low range
  double dtw = 0;
  double lcss_percent = 0;
  std::optional<double> unaligned_percent{};  ///< Only traces of equal length have this.
  double covered_percent = 100;               ///< See `TraceCoverage`.
  bool breaks_off = false;                    ///< See `TraceCoverage`.

  /// A twin that has values for too little of the physical trace can fail, but not pass. More is
  /// asked of one that breaks off than of one that was run for a shorter period.
  std::string_view verdict() const {
    if (matched_percent >= 90 && covered_percent < (breaks_off ? 90 : 25)) return "inconclusive";
    return matched_percent >= 95 ? "faithful" : matched_percent >= 90 ? "low" : "unfaithful";
  }
  /// The longest stretches that are no match, the longest first.
  std::vector<Stretch> departures(std::size_t most) const;
  /// Keeps only the figures, and so many departures.
  void drop_rows(std::size_t most) {
    stretches = departures(most);
    stretches.shrink_to_fit();
    alignment.rows = std::vector<AlignedRow>();
  }
};

/// The pulses add up to about 1.
Fidelity measure_fidelity(const TracePair& traces, const Pulse& pulse);

/// For a run's utility: a difference of one object, or of less than 0.05, is acceptable.
inline double utility_mad(std::size_t objects) {
  return std::max(0.05, 1.5 / static_cast<double>(objects));
}

}  // namespace dronetwin
