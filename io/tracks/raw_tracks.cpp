#include "io/tracks/raw_tracks.hpp"
#include "base/heartbeat.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace dronetwin {

void RawTracks::add(std::string_view name, Instant time, Vec2 position, Origin origin) {
  if (fixes.empty()) first_time = time;
  refuse_too_many_fixes(file, fixes.size() + 1);
  Heartbeat::count(1);
  const bool goes_on = !fixes.empty() && names[fixes.back().track] == name;
  Instant since = time - first_time;
  // What lies below a nanosecond is the rounding of two large numbers.
  if (on_calendar && since != static_cast<Instant>(static_cast<std::int64_t>(since)))
    since = std::round(since * 1e9L) / 1e9L;
  fixes.push_back({goes_on ? fixes.back().track : track_called(name),
                   static_cast<std::uint32_t>(origins.size()), static_cast<double>(since),
                   position});
  origins.push_back(origin);
}

std::uint32_t RawTracks::track_called(std::string_view name) {
  const std::uint32_t track = track_of_.try_emplace(std::string(name), names.size()).first->second;
  if (track == names.size()) names.emplace_back(name);
  if (names.size() > kMostTracks)
    fail("found more than the limit of " + counted(kMostTracks, "track"));
  return track;
}

// AIS writes 91 and 181 for no position, and many receivers write 0 and 0.
void RawTracks::drop_impossible_places() {
  const auto near_zero = static_cast<std::size_t>(std::ranges::count_if(
      fixes, [](const Entry& fix) { return fix.position != Vec2{} && length(fix.position) < 1; }));
  const std::size_t all = fixes.size();
  const bool to_360 = std::ranges::any_of(
      fixes, [](const Entry& fix) { return fix.position.x > 180 && fix.position.x != 181; });
  if (const std::size_t count = std::erase_if(fixes,
                                              [&](const Entry& fix) {
                                                return std::abs(fix.position.y) > 90 ||
                                                       fix.position.x < -180 ||
                                                       fix.position.x > (to_360 ? 360 : 180);
                                              });
      count > 0) {
    if (2 * count > all)
      fail(
          "most latitudes and longitudes are no degrees; if they are lengths, name them with --x "
          "and --y");
    left_out["at no place on Earth"] = count;
  }
  if (near_zero > 0) return;
  if (const std::size_t count =
          std::erase_if(fixes, [](const Entry& fix) { return fix.position == Vec2{}; });
      count > 0)
    left_out["at 0° 0°, far from the rest,"] = count;
}

void RawTracks::settle() {
  if (in_degrees()) drop_impossible_places();
  std::ranges::sort(fixes, {}, [](const Entry& fix) {
    return std::tuple(fix.track, fix.time, fix.position.x, fix.position.y);
  });
}

std::string RawTracks::place_of(const Entry& fix) const {
  const Origin& origin = origins[fix.origin];
  return origin.row == 0 ? fmt::format("line {}", origin.line)
                         : fmt::format("row {} (line {})", origin.row, origin.line);
}

void refuse_too_many_fixes(const std::string& file, std::size_t count) {
  if (count > kMostFixes)
    throw InputError({file}, "found more than the limit of " + grouped(kMostFixes) +
                                 " fixes; cut or thin the file");
}

}  // namespace dronetwin
