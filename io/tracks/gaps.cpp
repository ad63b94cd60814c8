#include <algorithm>

#include "io/tracks/stages.hpp"

// Judges the intervals of each track by its own usual one.
namespace dronetwin {
namespace {

/// An interval is long if it has more than this many of the usual ones.
constexpr double kLongInterval = 10 * (1 + 1e-7);
/// A track with no more fixes is short.
constexpr std::size_t kFewFixes = 5;

/// Gives the time from burst to burst, if the track was recorded in short ones. A film was not.
std::optional<double> burst_period(const RawTracks& raw, RawFixes track, double usual) {
  constexpr std::size_t kLongestBurst = 30;
  const auto bursts = runs_in(track, [&](const RawFix& a, const RawFix& b) {
    return b.time - a.time <= kLongInterval * usual;
  });
  std::vector<RawFix> starts;
  std::size_t in_long_ones = 0;
  double busy = 0;
  for (const RawFixes burst : bursts) {
    starts.push_back(burst[0]);
    in_long_ones += burst.size() > kLongestBurst ? burst.size() : 0;
    busy += burst.back().time - burst[0].time;
  }
  const bool has_bursts = bursts.size() > kFewFixes && 10 * in_long_ones <= track.size() &&
                          10 * busy < track.back().time - track[0].time;
  return has_bursts && !raw.counts_frames ? std::optional(usual_interval_of(starts)) : std::nullopt;
}

}  // namespace

double usual_step(RawTracks& raw) {
  std::vector<double> intervals;
  intervals.reserve(raw.fixes.size());
  for (const RawFixes track : raw.tracks()) {
    const std::optional<double> period = burst_period(raw, track, usual_interval_of(track));
    for (std::size_t i = 1; i < track.size(); ++i)
      intervals.push_back(period.value_or(track[i].time - track[i - 1].time));
  }
  if (intervals.empty()) return 0;
  // 0.3 - 0.2 is to be 0.1.
  return parse_number(fmt::format("{:.9g}", median_interval(std::move(intervals)))).value();
}

void judge_passages(RawTracks& raw, double step, std::optional<double> longest) {
  const double of_all = usual_interval_of(raw.fixes);
  for (const RawFixes track : raw.tracks()) {
    const bool is_long = track.size() > kFewFixes;
    double own = usual_interval_of(track);
    // A few fixes show an interval only if they keep to it.
    const auto moves_made = static_cast<double>(track.size() - 1);
    if (!is_long && (moves_made < 2 || track.back().time - track[0].time > 1.5 * moves_made * own))
      own = of_all;
    const double usual = burst_period(raw, track, own).value_or(own);
    const double limit = longest.value_or(std::max(kLongInterval * usual, step)) + 2e-6 * step;
    std::vector<double> moves;
    for (std::size_t i = 1; i < track.size(); i += stride_for(track.size()))
      moves.push_back(raw.distance(track[i - 1], track[i]));
    // A film has a row for each frame in which an object is seen, even at rest.
    const double move = is_long && !longest && !raw.counts_frames ? median_interval(moves) : -1;
    track[0].passage = Passage::absence;
    for (std::size_t i = 1; i < track.size(); ++i) {
      const double interval = track[i].time - track[i - 1].time;
      Passage& passage = track[i].passage;
      if (passage == Passage::absence && !longest && interval > 1.5 * usual) continue;
      passage = interval <= limit ? Passage::move : Passage::absence;
      if (interval > limit &&
          raw.distance(track[i - 1], track[i]) <= move * std::min(1 + interval / usual / 10, 10.0))
        passage = Passage::rest;
    }
  }
}

}  // namespace dronetwin
