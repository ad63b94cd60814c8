#include <algorithm>

#include "io/tracks/stages.hpp"

// A stamp is all the fixes of one track and one time.
namespace dronetwin {
namespace {

bool share_a_stamp(const RawFix& a, const RawFix& b) {
  return a.track == b.track && a.time == b.time;
}

/// True if the rows of each stamp, in the order of the file, are a path that leads on to the next.
bool has_coarse_clock(const RawTracks& raw, std::span<const RawFixes> stamps) {
  std::array<double, 2> counts{};  // These are for the moves within stamps, and to the next.
  std::array<double, 2> moves{};
  double between_starts = 0;
  for (const RawFixes stamp : stamps.first(stamps.size() - 1)) {
    const RawFix& next = *stamp.end();
    if (next.track != stamp[0].track) continue;
    if (next.line < stamp.back().line) return false;
    between_starts += raw.distance(stamp[0], next);
    for (const RawFix& fix : stamp) {
      ++counts[&fix == &stamp.back() ? 1 : 0];
      moves[&fix == &stamp.back() ? 1 : 0] += raw.distance(fix, *(&fix + 1));
    }
  }
  const double within = moves[0] / counts[0] * counts[1];
  return 3 * counts[0] > counts[1] && within > 0.3 * moves[1] &&
         moves[0] + moves[1] < 1.4 * between_starts;
}

void spread_within_stamps(RawTracks& raw) {
  for (const RawFixes track : raw.tracks()) {
    const std::vector<RawFixes> stamps = runs_in(track, share_a_stamp);
    // A sample of all the fixes of a long track could miss every change of the time.
    std::vector<RawFix> starts;
    starts.reserve(stamps.size());
    for (const RawFixes stamp : stamps) starts.push_back(stamp[0]);
    const double tick = usual_interval_of(starts);
    for (std::size_t i = 0; i < stamps.size() && tick > 0; ++i) {
      // A track starts late in its first stamp, and ends early in its last.
      const bool is_last = i + 1 == stamps.size();
      const std::size_t parts = std::max(stamps[i].size(), stamps[i == 0    ? 1
                                                                  : is_last ? i - 1
                                                                            : i]
                                                               .size());
      const double length =
          is_last ? tick : std::min(tick, stamps[i + 1][0].time - stamps[i][0].time);
      auto part = static_cast<double>(i == 0 ? parts - stamps[i].size() : 0);
      for (RawFix& fix : stamps[i]) fix.time += length * part++ / static_cast<double>(parts);
    }
  }
  raw.note(
      "its times are coarser than its rows, so the rows of one time are spread evenly up to the "
      "next; --time can name finer times");
}

}  // namespace

void settle_repeated_times(RawTracks& raw, bool keeps_strays) {
  if (std::ranges::adjacent_find(raw.fixes, share_a_stamp) == raw.fixes.end()) return;
  if (has_coarse_clock(raw, runs_in(raw.fixes, share_a_stamp))) spread_within_stamps(raw);
  const double far = 0.02 * raw.box_around(raw.fixes).diagonal();
  std::vector<RawFix> kept;
  std::vector<RawFix> elsewhere;
  for (const RawFixes stamp : runs_in(raw.fixes, share_a_stamp)) {
    std::ranges::sort(stamp, {}, [](const RawFix& fix) {
      return std::tie(fix.position.x, fix.position.y, fix.line);
    });
    if (raw.distance(stamp.front(), stamp.back()) > far) elsewhere.push_back(stamp.back());
    kept.push_back(stamp[(stamp.size() - 1) / 2]);
  }
  if (20 * elsewhere.size() > kept.size() && !keeps_strays)
    raw.ask(fmt::format("a track is in several places at once at {}, as in {}. --id, --where or "
                        "--time can name what tells those apart",
                        counted(elsewhere.size(), "time"), elsewhere[0].place()),
            {{"the middle one of such places is to count", {{"--keep-strays"}}}});
  if (kept.size() < raw.fixes.size())
    raw.note("{} left out whose track has another at the same time; the middle one counts",
             counted(raw.fixes.size() - kept.size(), "row"));
  raw.fixes = std::move(kept);
}

}  // namespace dronetwin
