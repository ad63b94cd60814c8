#include "io/scene/tracks_picture.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostTracksDrawn = 1000;

Chart tracks_chart(const Scene& scene) {
  const Recording& recording = *scene.tracks;
  const bool are_few = recording.tracks().size() <= 50;
  Chart chart{.title = recording.tracks().size() < kMostTracksDrawn ? "The tracks"
                                                                    : "A sample of the tracks",
              .x = {"x", 0, scene.size.x},
              .y = {.label = "y", .low = 0, .high = scene.size.y, .least_width = 3.5},
              .to_scale = true};
  const std::vector<std::vector<Vec2>> lines = track_lines(recording);
  for (const std::vector<Vec2>& line : lines) {
    const Ink ink = series_ink(chart.series.size() / (are_few ? 2 : 1));
    chart.series.push_back({.ink = ink,
                            .points = line,
                            .weight = are_few ? 0.8 : 0.5,
                            .opacity = are_few ? 0.9 : 0.5});
    if (are_few)
      chart.series.push_back({.ink = ink, .points = {line.front()}, .marker = Marker::circle});
  }
  if (are_few) chart.title += ", with a dot at each start";
  return chart;
}

Chart presence_chart(const Recording& recording) {
  constexpr Time kMostPoints = 500;
  std::vector<std::pair<Time, int>> changes;
  changes.reserve(2 * recording.stays().size());
  for (const Recording::Stay& stay : recording.stays()) {
    changes.emplace_back(std::max<Time>(stay.first, 1), 1);
    changes.emplace_back(std::max<Time>(stay.last + 1, 1), -1);
  }
  std::ranges::sort(changes);
  // Each point has the most objects of any of its steps.
  const Time steps_in_point = recording.end() / kMostPoints + 1;
  Series present{.join = Join::steps};
  double now = 0;
  auto change = changes.begin();
  for (Time first = 1; first <= recording.end(); first += steps_in_point) {
    for (; change != changes.end() && change->first <= first; ++change) now += change->second;
    double most = now;
    for (; change != changes.end() && change->first < first + steps_in_point; ++change)
      most = std::max(most, now += change->second);
    present.points.push_back({static_cast<double>(first - 1), most});
  }
  const auto last_step = static_cast<double>(recording.end() - 1);
  present.points.push_back({last_step, present.points.back().y});
  return {.title = "Objects present",
          .x = {.label = "step", .low = 0, .high = last_step, .whole = true},
          .y = {.low = 0, .whole = true},
          .series = {present}};
}

}  // namespace

std::vector<std::vector<Vec2>> track_lines(const Recording& recording) {
  constexpr std::size_t kMostPoints = 20'000;
  const std::size_t every = recording.tracks().size() / kMostTracksDrawn + 1;
  const std::size_t stride = recording.fix_count() / every / kMostPoints + 1;
  std::vector<std::vector<Vec2>> lines;
  std::vector<Vec2> line;
  for (std::size_t track = 0; track < recording.tracks().size(); track += every) {
    const std::vector<Fix>& fixes = recording.tracks()[track].fixes;
    for (std::size_t i = 0; i < fixes.size(); ++i) {
      const bool ends =
          i + 1 == fixes.size() || recording.is_absent_before(recording.tracks()[track], i + 1);
      if (line.empty() || ends || i % stride == 0) line.push_back(fixes[i].position);
      if (!ends) continue;
      if (line.size() > 1 && lines.size() < kMostPoints) lines.push_back(line);
      line.clear();
    }
  }
  return lines;
}

Figure tracks_figure(const Scene& scene) {
  const Recording& recording = *scene.tracks;
  return {.title = scene.name,
          .subtitle = fmt::format("It has {} in a world of {:.4g} × {:.4g}, and lasts {}.",
                                  counted(recording.tracks().size(), "track"), scene.size.x,
                                  scene.size.y, counted(recording.end() - 1, "step")),
          .charts = {tracks_chart(scene), presence_chart(recording)},
          .columns = 2,
          .chart_size = {440, 380}};
}

}  // namespace dronetwin
