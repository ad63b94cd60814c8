#include "io/tracks/raw_tracks.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "base/heartbeat.hpp"

namespace dronetwin {

std::string RawFix::place() const {
  return row == 0 ? fmt::format("line {}", line) : fmt::format("row {} (line {})", row, line);
}

double usual_interval_of(std::span<const RawFix> fixes) {
  std::vector<double> intervals;
  for (std::size_t i = 1; i < fixes.size(); i += stride_for(fixes.size())) {
    if (fixes[i].track == fixes[i - 1].track && fixes[i].time > fixes[i - 1].time)
      intervals.push_back(fixes[i].time - fixes[i - 1].time);
  }
  return intervals.empty() ? 0 : median_interval(std::move(intervals));
}

void PlaceBox::add(Vec2 at) {
  low = {std::min(low.x, at.x), std::min(low.y, at.y)};
  high = {std::max(high.x, at.x), std::max(high.y, at.y)};
}

double PlaceBox::distance_to(Vec2 at) const {
  return length(at - Vec2{std::clamp(at.x, low.x, high.x), std::clamp(at.y, low.y, high.y)});
}

void RawTracks::add(std::string_view name, Instant time, RawFix fix) {
  if (fixes.empty()) first_time = time;
  refuse_too_many_fixes(this->name(), fixes.size() + 1);
  Heartbeat::count(1);
  const Instant since = time - first_time;
  // What lies below a nanosecond is the rounding of two large numbers.
  const bool is_blurred =
      (clock.on_calendar || time > 1e7) && since != std::trunc(static_cast<double>(since));
  fix.time = static_cast<double>(is_blurred ? std::round(since * 1e9L) / 1e9L : since);
  fix.track =
      !fixes.empty() && names[fixes.back().track] == name ? fixes.back().track : track_called(name);
  fixes.push_back(fix);
}

std::uint32_t RawTracks::track_called(std::string_view name) {
  const std::uint32_t track = track_of_.try_emplace(std::string(name), names.size()).first->second;
  if (track == names.size()) names.emplace_back(name);
  if (names.size() > kMostTracks)
    fail("found more than the limit of {}", counted(kMostTracks, "track"));
  return track;
}

void RawTracks::drop(const std::string& reason, const auto& is_no_fix) {
  if (const std::size_t count = std::erase_if(fixes, is_no_fix); count > 0)
    left_out[reason] = count;
}

// AIS writes 91 and 181 for no position, and many receivers and trackers write 0 and 0.
void RawTracks::drop_impossible_places() {
  const std::size_t all = fixes.size();
  const bool to_360 = columns.degrees && std::ranges::any_of(fixes, [](const RawFix& fix) {
                        return fix.position.x > 180 && fix.position.x != 181;
                      });
  const bool may_be_swapped =
      all > 0 && std::abs(fixes[0].position.x) <= 90 && std::abs(fixes[0].position.y) <= 180;
  drop("at no place on Earth", [&](const RawFix& fix) {
    const auto [east, north] = fix.position;
    return columns.degrees && (std::abs(north) > 90 || east < -180 || east > (to_360 ? 360 : 180));
  });
  if (2 * fixes.size() < all) {
    const std::vector<std::string> swapped(columns.position.rbegin(), columns.position.rend());
    Answer answer = TrackColumns{.position = may_be_swapped ? swapped : columns.position}.in_unit(
        may_be_swapped);
    if (may_be_swapped) answer.condition = "the latitudes and the longitudes are swapped";
    ask("most of its positions are no degrees", {answer});
  }
  if (std::ranges::count(fixes, Vec2{}, &RawFix::position) == 0) return;
  PlaceBox others;
  for (const RawFix& fix : fixes) {
    if (fix.position != Vec2{}) others.add(fix.position);
  }
  const auto is_near_zero = [](const RawFix& fix) {
    return fix.position != Vec2{} && length(fix.position) < 1;
  };
  const bool is_far =
      all >= 20 && others.low.x < others.high.x && others.distance_to({}) > 10 * others.diagonal();
  if (columns.degrees ? std::ranges::none_of(fixes, is_near_zero) : is_far)
    drop("at 0 and 0, far from the rest,",
         [](const RawFix& fix) { return fix.position == Vec2{}; });
}

// Trackers give the id -1 to whatever they cannot assign, but it may also be an object's own.
void RawTracks::drop_unassigned() {
  if (!track_of_.contains("-1")) return;
  const auto lacks_id = [track = track_of_.at("-1")](const RawFix& fix) {
    return fix.track == track;
  };
  std::array<std::vector<double>, 2> moves;
  for (std::size_t i = 1; i < fixes.size(); ++i) {
    if (fixes[i].track == fixes[i - 1].track)
      moves[lacks_id(fixes[i]) ? 1 : 0].push_back(distance(fixes[i - 1], fixes[i]));
  }
  if (names.size() == 1 && columns.has_boxes())
    fail("every id is -1, so these are detections; expected tracks");
  const auto long_move = [](std::vector<double>& all) {
    return nth_smallest(all, all.size() * 3 / 4);
  };
  if (!moves[0].empty() &&
      (columns.has_boxes() || moves[1].size() < 3 || long_move(moves[1]) > 5 * long_move(moves[0])))
    drop("with the id -1, which stands for no object,", lacks_id);
}

void RawTracks::settle() {
  drop_impossible_places();
  if (fixes.empty()) return;
  std::vector<RawFix> some;
  for (std::size_t i = 0; i < fixes.size(); i += fixes.size() / 1000 + 1) some.push_back(fixes[i]);
  std::ranges::sort(some, {}, [](const RawFix& fix) { return fix.position.y; });
  anchor = some[some.size() / 2];
  narrowing_ = std::cos(anchor.position.y * std::numbers::pi / 180);
  if (!std::ranges::is_sorted(fixes, {}, &RawFix::track)) {
    std::vector<std::size_t> places(names.size() + 1);
    for (const RawFix& fix : fixes) ++places[fix.track + 1];
    std::partial_sum(places.begin(), places.end(), places.begin());
    for (const RawFix& fix : std::vector(fixes)) fixes[places[fix.track]++] = fix;
  }
  for (const RawFixes track : tracks()) {
    if (!std::ranges::is_sorted(track, {}, &RawFix::time))
      std::ranges::stable_sort(track, {}, &RawFix::time);
  }
  drop_unassigned();
}

Vec2 RawTracks::move(const RawFix& from, const RawFix& to) const {
  constexpr double kMetresInADegree = 111e3;
  const auto [east, north] = to.position - from.position;
  if (!columns.degrees) return {east, north};
  return Vec2{(std::abs(east) > 180 ? std::remainder(east, 360) : east) * narrowing_, north} *
         kMetresInADegree;
}

PlaceBox RawTracks::box_around(std::span<const RawFix> some, PlaceBox box) const {
  for (const RawFix& fix : some) box.add(move(anchor, fix));
  return box;
}

std::string RawTracks::time_text(double time) const {
  return clock.on_calendar ? iso_date(first_time + time)
                           : fmt::format("{:.12g}", static_cast<double>(first_time + time));
}

void refuse_too_many_fixes(const std::string& file, std::size_t count) {
  if (count > kMostFixes)
    throw InputError({file}, "found more than the limit of " + grouped(kMostFixes) +
                                 " fixes; cut or thin the file");
}

}  // namespace dronetwin
