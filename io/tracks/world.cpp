#include <algorithm>
#include <set>

#include "base/local_plane.hpp"
#include "io/scene/settings.hpp"
#include "io/tracks/stages.hpp"

// Makes fixes that are on the scene's clock into the recording of a world.
namespace dronetwin {
namespace {

void project(RawTracks& raw) {
  constexpr double kFar = 1.5e6;
  LocalPlane plane;
  for (const RawFix& fix : raw.fixes) plane.add(fix.position);
  plane.settle();
  double farthest = 0;
  for (RawFix& fix : raw.fixes)
    farthest = std::max(farthest, length(fix.position = plane.metres(fix.position)));
  if (farthest > kFar)
    raw.note(
        "fixes lie up to {:.0f} km from their middle, where a plane stretches distances by over 1%",
        farthest / 1000);
}

/// Ids that are whole numbers stay, and a part of a track gets a free one that is odd or even like
/// that of the whole. Otherwise the tracks are numbered as they first appear.
void number_tracks(const RawTracks& raw, std::vector<RecordedTrack>& tracks) {
  const auto is_part = [&](const RecordedTrack& track) { return raw.whole_of.contains(track.id); };
  const auto number_of = [&](const RecordedTrack& track) {
    return parse_number(raw.names[is_part(track) ? raw.whole_of.at(track.id) : track.id])
        .value_or(-1);
  };
  const Bounds allowed =
      whole_from(0, kLargestTrackId - 2 * static_cast<double>(raw.whole_of.size()));
  std::set<double> ids;
  if (!std::ranges::all_of(tracks, [&](const RecordedTrack& track) {
        return allowed.contains(number_of(track)) &&
               (ids.insert(number_of(track)).second || is_part(track));
      })) {
    std::ranges::sort(tracks, {}, [](const RecordedTrack& track) {
      return std::tie(track.fixes.front().time, track.name);
    });
    for (Index id = 0; id < tracks.size(); ++id) tracks[id].id = id;
    return;
  }
  auto last = static_cast<Index>(*ids.rbegin());
  for (RecordedTrack& track : tracks) {
    const auto id = static_cast<Index>(number_of(track));
    if (!is_part(track)) track.name.clear();
    track.id = is_part(track) ? last += 2 - (last + id) % 2 : id;
  }
  std::ranges::sort(tracks, {}, &RecordedTrack::id);
}

}  // namespace

Vec2 move_into_the_world(RawTracks& raw, double scale) {
  if (raw.columns.degrees) project(raw);
  PlaceBox box;
  for (const RawFix& fix : raw.fixes) box.add(fix.position);
  const double longer = std::max(box.high.x - box.low.x, box.high.y - box.low.y) * scale;
  if (longer == 0) raw.fail("every fix is at the same place");
  if (longer < 0.01 || longer > kLongestDistance)
    raw.ask(fmt::format("the fixes spread over {:.3g}; expected from 0.01 to 1e9", longer),
            {{"they are to spread over about 100",
              {{"--scale", fmt::format("{:.1g}", 100 * scale / longer)}}}});
  // Positions keep nine digits, which halves the scene's file.
  const double parts = std::pow(10, std::max(0.0, 8 - std::floor(std::log10(longer))));
  const auto placed = [&](Vec2 at) {
    return Vec2{std::round((at.x - box.low.x) * scale * parts) / parts,
                std::round((at.y - box.low.y) * scale * parts) / parts};
  };
  for (RawFix& fix : raw.fixes) fix.position = placed(fix.position);
  Vec2 size = placed(box.high);
  if (double& shorter = size.x < size.y ? size.x : size.y; shorter < 1e-3 * std::max(longer, 1.0)) {
    shorter = longer / 10;
    raw.note("the fixes lie on a line, so the world is made a tenth as wide as it is long");
  }
  return size;
}

SharedRecording recording_of(RawTracks& raw, double max_gap, Time end) {
  max_gap = std::min(std::round(max_gap * 1e6) / 1e6, 1e18);
  std::vector<RecordedTrack> tracks;
  for (const RawFixes fixes : raw.tracks()) {
    RecordedTrack& track = tracks.emplace_back(
        RecordedTrack{fixes[0].track, std::vector<Fix>(fixes.size()), raw.names[fixes[0].track]});
    for (std::size_t i = 0; i < fixes.size(); ++i) {
      track.fixes[i] = {fixes[i].time, fixes[i].position};
      const double interval = i == 0 ? 0 : fixes[i].time - fixes[i - 1].time;
      if (i > 0 && fixes[i].passage == Passage::absence) track.breaks.push_back(fixes[i].time);
      if (fixes[i].passage != Passage::absence && is_gap(interval, max_gap))
        max_gap = std::ceil(interval);
    }
  }
  for (RecordedTrack& track : tracks) {
    std::erase_if(track.breaks, [&](double time) {
      return is_gap(
          time - std::prev(std::ranges::lower_bound(track.fixes, time, {}, &Fix::time))->time,
          max_gap);
    });
  }
  number_tracks(raw, tracks);
  SharedRecording recording{std::make_shared<const Recording>(std::move(tracks), max_gap, end)};
  if (recording->most_present() == 0)
    raw.fail("no track is present at any step; give a shorter --step or a longer --max-gap");
  if (recording->most_present() > kMaxObjects)
    raw.fail("found more than the limit of {} at once", counted(kMaxObjects, "object"));
  std::set<Index> present;
  for (const Recording::Stay& stay : recording->stays()) present.insert(stay.id);
  if (const std::size_t unseen = recording->tracks().size() - present.size(); unseen > 0)
    raw.note("{} too short to be present at any step; a shorter --step shows more",
             counted(unseen, "track"));
  if (const std::size_t gaps = recording->stays().size() - present.size(); gaps > 0)
    raw.note("objects are absent in {}; --max-gap sets the longest that is bridged",
             counted(gaps, "gap"));
  return recording;
}

}  // namespace dronetwin
