#include "sim/recording.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <queue>

namespace dronetwin {

Recording::Recording(std::vector<RecordedTrack> tracks, double max_gap, Time end)
    : tracks_(std::move(tracks)), max_gap_(max_gap), end_(end) {
  assert(std::ranges::is_sorted(tracks_, {}, &RecordedTrack::id));
  for (const RecordedTrack& track : tracks_) {
    assert(!track.fixes.empty() && std::ranges::is_sorted(track.fixes, {}, &Fix::time));
    fix_count_ += track.fixes.size();
    double since = track.fixes.front().time;
    for (std::size_t i = 0; i < track.fixes.size(); ++i) {
      const Fix& fix = track.fixes[i];
      extent_ = {std::max(extent_.x, fix.position.x), std::max(extent_.y, fix.position.y)};
      const bool is_last = i + 1 == track.fixes.size();
      if (!is_last && !is_absent_before(track, i + 1)) continue;
      const Stay stay{static_cast<Time>(std::ceil(since)),
                      std::min(static_cast<Time>(std::floor(fix.time)), end_), track.id};
      if (stay.first <= stay.last) stays_.push_back(stay);
      if (!is_last) since = track.fixes[i + 1].time;
    }
  }
  std::ranges::stable_sort(stays_, {}, &Stay::first);
  std::priority_queue<Time, std::vector<Time>, std::greater<>> departures;
  for (const Stay& stay : stays_) {
    while (!departures.empty() && departures.top() < stay.first) departures.pop();
    departures.push(stay.last);
    most_present_ = std::max(most_present_, static_cast<Index>(departures.size()));
  }
}

const RecordedTrack* Recording::find(Id id) const {
  const auto found = std::ranges::lower_bound(tracks_, id, {}, &RecordedTrack::id);
  return found != tracks_.end() && found->id == id ? &*found : nullptr;
}

bool Recording::is_absent_before(const RecordedTrack& track, std::size_t fix) const {
  const double time = track.fixes[fix].time;
  return is_gap(time - track.fixes[fix - 1].time, max_gap_) ||
         std::ranges::binary_search(track.breaks, time);
}

std::optional<Vec2> Recording::position(const RecordedTrack& track, Time time) const {
  const auto now = static_cast<double>(time);
  const auto next = std::ranges::lower_bound(track.fixes, now, {}, &Fix::time);
  if (next == track.fixes.end() || time > end_) return std::nullopt;
  if (next->time == now) return next->position;
  if (next == track.fixes.begin()) return std::nullopt;
  const Fix& last = *std::prev(next);
  if (is_absent_before(track, next - track.fixes.begin())) return std::nullopt;
  const double share = (now - last.time) / (next->time - last.time);
  return Vec2{std::lerp(last.position.x, next->position.x, share),
              std::lerp(last.position.y, next->position.y, share)};
}

std::span<const Recording::Stay> Recording::arrivals_at(Time time) const {
  return std::ranges::equal_range(stays_, time, {}, &Stay::first);
}

}  // namespace dronetwin
