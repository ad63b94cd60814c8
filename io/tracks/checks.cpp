#include "io/tracks/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/csv/times.hpp"

namespace dronetwin {
namespace {

using RawFix = RawTracks::Entry;

/// A usual value is estimated from about this many fixes.
constexpr std::size_t kFixesForEstimates = 20'000;
/// A move is too fast to be true if it has this many times the usual top speed.
constexpr double kTooFast = 10;

/// Measures the fixes of a file, and degrees as if they were on a plane around their middle.
class FixGeometry {
 public:
  FixGeometry(std::span<const RawFix> fixes, double max_gap, bool degrees)
      : fixes_(fixes), max_gap_(max_gap) {
    if (degrees) {
      std::vector<double> longitudes = sampled([&](std::size_t i) { return fixes[i].position.x; });
      std::vector<double> latitudes = sampled([&](std::size_t i) { return fixes[i].position.y; });
      meridian_ = nth_smallest(longitudes, longitudes.size() / 2);
      narrowing_ = std::cos(nth_smallest(latitudes, latitudes.size() / 2) * std::numbers::pi / 180);
    }
    std::vector<double> speeds =
        sampled([&](std::size_t i) { return joins(i) ? speed_to(i) : -1; });
    std::erase(speeds, -1);
    if (!speeds.empty()) top_speed_ = nth_smallest(speeds, (speeds.size() - 1) * 9 / 10);
  }

  Vec2 at(std::size_t i) const {
    const Vec2 position = fixes_[i].position;
    if (!meridian_) return position;
    const double east = position.x - *meridian_;
    return {(std::abs(east) > 180 ? std::remainder(east, 360) : east) * narrowing_, position.y};
  }
  /// True if the object moves to this fix from the one before.
  bool joins(std::size_t i) const {
    return i > 0 && i < fixes_.size() && fixes_[i - 1].track == fixes_[i].track &&
           !is_gap(fixes_[i].time - fixes_[i - 1].time, max_gap_);
  }
  double distance_to(std::size_t i) const { return length(at(i) - at(i - 1)); }
  bool is_too_fast_to(std::size_t i) const {
    return top_speed_ > 0 && speed_to(i) > kTooFast * top_speed_;
  }

  std::vector<double> sampled(const auto& value_of) const {
    std::vector<double> values;
    // An odd stride does not fall into step with objects that take turns.
    const std::size_t stride = fixes_.size() / kFixesForEstimates | 1U;
    for (std::size_t i = 0; i < fixes_.size(); i += stride) values.push_back(value_of(i));
    return values;
  }

 private:
  double speed_to(std::size_t i) const {
    return distance_to(i) / (fixes_[i].time - fixes_[i - 1].time);
  }

  std::span<const RawFix> fixes_;
  double max_gap_;
  std::optional<double> meridian_;
  double narrowing_ = 1;
  double top_speed_ = 0;  ///< Nine in ten moves are no faster than this.
};

/// The box around all but the outermost fixes.
class CoreBox {
 public:
  explicit CoreBox(const FixGeometry& geometry) {
    for (const auto axis : {&Vec2::x, &Vec2::y}) {
      std::vector<double> values =
          geometry.sampled([&](std::size_t i) { return geometry.at(i).*axis; });
      const std::size_t outermost =
          std::max(std::min<std::size_t>(3, (values.size() - 1) / 4), values.size() / 50);
      low_.*axis = nth_smallest(values, outermost);
      high_.*axis = nth_smallest(values, values.size() - 1 - outermost);
    }
    diagonal_ = length(high_ - low_);
  }

  /// Gives the distance from the box, as a multiple of its diagonal.
  double remoteness(Vec2 at) const {
    const Vec2 nearest{std::clamp(at.x, low_.x, high_.x), std::clamp(at.y, low_.y, high_.y)};
    return at == nearest || diagonal_ == 0 ? 0 : length(at - nearest) / diagonal_;
  }

 private:
  Vec2 low_;
  Vec2 high_;
  double diagonal_ = 0;
};

/// Finds the strays, which are up to three fixes in a row that lie very far off, and that their
/// track reaches and leaves faster than anything moves.
std::vector<std::size_t> find_strays(const FixGeometry& geometry, const CoreBox& core,
                                     std::size_t count) {
  constexpr double kVeryFar = 30;
  constexpr std::size_t kLongestRun = 3;
  const auto is_very_far = [&](std::size_t i) {
    return core.remoteness(geometry.at(i)) > kVeryFar;
  };
  std::vector<std::size_t> strays;
  for (std::size_t first = 0, end = 1; first < count; first = end++) {
    if (!is_very_far(first)) continue;
    while (geometry.joins(end) && is_very_far(end)) ++end;
    const auto is_sudden = [&](std::size_t i) {
      return !geometry.joins(i) || geometry.is_too_fast_to(i);
    };
    if (end - first > kLongestRun || !(geometry.joins(first) || geometry.joins(end)) ||
        !is_sudden(first) || !is_sudden(end))
      continue;
    // An object that sets off at the end of its track goes on, where a stray stays far off.
    const bool goes_on = end - first > 1 && !geometry.joins(end);
    if (goes_on) continue;
    for (std::size_t i = first; i < end; ++i) strays.push_back(i);
  }
  return strays;
}

/// Gives words such as `row 7 (line 8) and 2 other rows`.
std::string fix_and_others(const RawTracks& raw, std::size_t shown, std::size_t count) {
  return raw.place_of(raw.fixes[shown]) +
         (count > 1 ? " and " + counted(count - 1, "other row") : "");
}

}  // namespace

void check_far_fixes(RawTracks& raw, double max_gap, bool keep) {
  constexpr double kFar = 5;
  const FixGeometry geometry(raw.fixes, max_gap, raw.in_degrees());
  const CoreBox core(geometry);
  const std::vector<std::size_t> strays =
      keep ? std::vector<std::size_t>() : find_strays(geometry, core, raw.fixes.size());
  const auto is_stray = [&](std::size_t i) { return std::ranges::binary_search(strays, i); };
  const auto remoteness = [&](std::size_t i) { return core.remoteness(geometry.at(i)); };
  std::vector<std::size_t> far;
  for (std::size_t i = 0; i < raw.fixes.size(); ++i) {
    if (remoteness(i) > kFar && !is_stray(i)) far.push_back(i);
  }
  if (!far.empty()) {
    const std::size_t farthest = std::ranges::max(far, {}, remoteness);
    raw.warn(
        fmt::format("the size of the world is set by {}, up to {} times as far off as the other "
                    "fixes spread. If that is not meant, delete such rows, or choose a part with "
                    "--where, --from or --to",
                    fix_and_others(raw, farthest, far.size()),
                    grouped(std::llround(std::min(remoteness(farthest), 1e15)))));
  }
  if (strays.empty()) return;
  raw.warn(fmt::format(
      "left out {}, since the track leaps there from far away; --keep-strays keeps such rows",
      fix_and_others(raw, strays.front(), strays.size())));
  std::size_t kept = 0;
  for (std::size_t i = 0; i < raw.fixes.size(); ++i) {
    if (!is_stray(i)) raw.fixes[kept++] = raw.fixes[i];
  }
  raw.fixes.resize(kept);
}

void check_jumps(const RawTracks& raw, double max_gap, Vec2 size) {
  const FixGeometry geometry(raw.fixes, max_gap, false);
  const double far = 0.15 * length(size);
  std::vector<std::size_t> jumps;
  std::vector<std::size_t> returns;
  std::size_t middles = 0;
  for (std::size_t i = 1; i < raw.fixes.size(); ++i) {
    if (!geometry.joins(i)) continue;
    middles += geometry.joins(i + 1) ? 1 : 0;
    if (geometry.distance_to(i) < far) continue;
    if (geometry.is_too_fast_to(i)) jumps.push_back(i);
    const double straight =
        geometry.joins(i + 1) ? length(geometry.at(i + 1) - geometry.at(i - 1)) : 0;
    if (geometry.joins(i + 1) && geometry.distance_to(i + 1) >= far &&
        geometry.distance_to(i) + geometry.distance_to(i + 1) > 1.5 * straight)
      returns.push_back(i);
  }
  if (middles >= 8 && 5 * returns.size() > middles) {
    raw.warn(
        fmt::format("its tracks jump to and fro across the world, as at {}. The id or the time may "
                    "be the wrong column, which --id and --time name",
                    raw.place_of(raw.fixes[returns.front()])));
  } else if (!jumps.empty()) {
    const std::size_t longest =
        std::ranges::max(jumps, {}, [&](std::size_t i) { return geometry.distance_to(i); });
    raw.warn(
        fmt::format("a track jumps by up to {:.3g} at {}, far faster than its objects move "
                    "elsewhere. An id may have passed to another object, or a position may be "
                    "wrong",
                    geometry.distance_to(longest), fix_and_others(raw, longest, jumps.size())));
  }
}

std::optional<std::string> outrun_warning(const Scene& scene, double step) {
  const Recording& recording = *scene.tracks;
  // The world is the box around the fixes, so the objects of a brief recording always seem fast.
  constexpr Time kFewestSteps = 20;
  if (recording.end() - 1 < kFewestSteps) return std::nullopt;
  const std::size_t stride = recording.fix_count() / kFixesForEstimates + 1;
  std::vector<double> speeds;
  std::size_t moves = 0;
  for (const RecordedTrack& track : recording.tracks()) {
    for (std::size_t i = 1; i < track.fixes.size(); ++i) {
      const double interval = track.fixes[i].time - track.fixes[i - 1].time;
      if (!is_gap(interval, recording.max_gap()) && moves++ % stride == 0)
        speeds.push_back(length(track.fixes[i].position - track.fixes[i - 1].position) / interval);
    }
  }
  const double fastest =
      std::max({scene.model.follow_speed, scene.model.respond_speed, scene.model.walk_speed});
  const double usual = speeds.empty() ? 0 : nth_smallest(speeds, (speeds.size() - 1) / 2);
  if (usual <= fastest || fastest == 0 || scene.drones.empty()) return std::nullopt;
  return fmt::format(
      "objects usually move {:.3g} in a step and drones at most {:.3g}, so no drone can follow "
      "them. With --step {:.2g}, objects move half as far as the fastest drone",
      usual, fastest, step * fastest / usual / 2);
}

}  // namespace dronetwin
