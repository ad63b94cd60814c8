#include "io/scene/tracks_yaml.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <cmath>

#include "io/scene/settings.hpp"
#include "io/text/number_blocks.hpp"
#include "io/text/yaml.hpp"

namespace dronetwin {
namespace {

std::vector<RecordedTrack> read_fixes(const Field& block) {
  constexpr Bounds kCoordinate{0, kLongestDistance};
  if (static_cast<std::size_t>(std::ranges::count(block.text(), '\n')) > kMostFixes)
    block.fail("found more than the limit of " + grouped(kMostFixes) + " fixes");
  std::vector<RecordedTrack> tracks;
  for_each_number_row(
      block, std::to_array<std::string_view>({"id", "time", "x", "y"}),
      [&](auto row, const auto& where) {
        const auto id = static_cast<Index>(within(whole_from(0, kLargestTrackId), row[0], where));
        const Fix fix{
            within({-1e15, 1e15}, row[1], where),
            {within(kCoordinate, row[2], where) + 0.0, within(kCoordinate, row[3], where) + 0.0}};
        if (tracks.empty() || tracks.back().id < id) tracks.push_back({id});
        std::vector<Fix>& fixes = tracks.back().fixes;
        if (tracks.back().id != id || (!fixes.empty() && fixes.back().time >= fix.time))
          throw InputError(where(),
                           "this fix is out of order; expected them by id, and then by rising "
                           "time. `scene import` takes any order");
        if (tracks.size() > kMostTracks)
          throw InputError(where(),
                           "found more than the limit of " + counted(kMostTracks, "track"));
        fixes.push_back(fix);
      });
  if (tracks.empty()) block.fail("found no fix; expected at least one");
  return tracks;
}

void read_breaks(const Field& block, std::vector<RecordedTrack>& tracks) {
  for_each_number_row(
      block, std::to_array<std::string_view>({"id", "time"}), [&](auto row, const auto& where) {
        const auto track = std::ranges::lower_bound(
            tracks, row[0], {},
            [](const RecordedTrack& one) { return static_cast<double>(one.id); });
        if (track == tracks.end() || track->id != row[0] ||
            !std::ranges::binary_search(track->fixes, row[1], {}, &Fix::time))
          throw InputError(where(), "no fix has this id and this time");
        if (!track->breaks.empty() && track->breaks.back() >= row[1])
          throw InputError(where(),
                           "this break is out of order; expected those of a track by rising time");
        track->breaks.push_back(row[1]);
      });
}

}  // namespace

SharedRecording read_recording(const Field& section) {
  const Mapping keys = section.mapping({"max_gap", "end", "names", "fixes", "breaks"});
  std::vector<RecordedTrack> tracks = read_fixes(keys.at("fixes"));
  if (const auto breaks = keys.find("breaks")) read_breaks(*breaks, tracks);
  if (const auto names = keys.find("names")) {
    for (const auto& [id, name] : names->entries()) {
      const auto wanted = Field(id, name.place()).whole<Index>(0, kLargestTrackId);
      const auto track = std::ranges::lower_bound(tracks, wanted, {}, &RecordedTrack::id);
      if (track == tracks.end() || track->id != wanted) name.fail("no fix has this id");
      track->name = name.text();
    }
  }
  double last = 0;
  for (const RecordedTrack& track : tracks) last = std::max(last, track.fixes.back().time);
  const double max_gap = keys.find("max_gap") ? keys.at("max_gap").number({0, 1e18}) : 10;
  const Time end = keys.find("end") ? keys.at("end").whole<Time>(0, kLongestRecording + 1)
                                    : std::min(static_cast<Time>(last), kLongestRecording + 1);
  SharedRecording recording{std::make_shared<const Recording>(std::move(tracks), max_gap, end)};
  if (recording->most_present() > kMaxObjects)
    section.fail("found more than the limit of " + counted(kMaxObjects, "object") + " at once");
  if (recording->most_present() == 0)
    section.fail("found no object that is present at a whole time");
  return recording;
}

void append_recording(const Recording& recording, std::string& text) {
  text += fmt::format("tracks:\n  max_gap: {}\n  end: {}\n", yaml_number(recording.max_gap()),
                      recording.end());
  std::string names;
  std::string breaks;
  for (const RecordedTrack& track : recording.tracks()) {
    if (!track.name.empty()) names += fmt::format("    {}: {}\n", track.id, yaml_text(track.name));
    for (const double time : track.breaks) breaks += fmt::format("    {} {}\n", track.id, time);
  }
  text += (names.empty() ? "" : "  names:\n" + names) +
          (breaks.empty() ? "" : "  # id time\n  breaks: |\n" + breaks) +
          "  # id time x y\n  fixes: |\n";
  text.reserve(text.size() + 44 * recording.fix_count());
  std::array<char, 128> line{};
  for (const RecordedTrack& track : recording.tracks()) {
    for (const auto& [time, at] : track.fixes) {
      // Most times are whole, and an integer is quicker to write.
      const auto whole = static_cast<std::int64_t>(time);
      char* const end = static_cast<double>(whole) == time && whole != 0
                            ? fmt::format_to(line.data(), FMT_COMPILE("    {} {} {} {}\n"),
                                             track.id, whole, at.x, at.y)
                            : fmt::format_to(line.data(), FMT_COMPILE("    {} {} {} {}\n"),
                                             track.id, time, at.x, at.y);
      text.append(line.data(), end);
    }
  }
}

}  // namespace dronetwin
