#include <algorithm>

#include "io/tracks/stages.hpp"

// Puts fixes on the scene's clock, which counts steps.
namespace dronetwin {
namespace {

/// Cuts out the pauses, in which no object moves, if they are over nine tenths of the steps from 1
/// to `end`. Gives the new end.
double cut_pauses(RawTracks& raw, double end) {
  constexpr double kShortestPause = 10;
  auto spans =
      runs_in(raw.fixes, [](auto&, const RawFix& next) { return next.passage == Passage::move; });
  std::ranges::stable_sort(spans, {}, [](RawFixes span) { return span[0].time; });
  std::vector<double> starts;
  std::vector<double> cut{0};  // This much is cut before each start.
  double until = 1;
  for (const RawFixes span : spans) {
    if (span[0].time - until > kShortestPause) {
      // An object that goes on elsewhere is away for a step, so that it makes no leap.
      const bool goes_on =
          span.data() != raw.fixes.data() && (span.data() - 1)->track == span[0].track;
      starts.push_back(span[0].time);
      cut.push_back(span[0].time - std::floor(until - cut.back() + 1e-6) - (goes_on ? 2 : 1));
    }
    until = std::max(until, span.back().time);
  }
  if (cut.back() <= 0.9 * (end - 1) || raw.fixes.size() < 10 * starts.size()) return end;
  for (RawFix& fix : raw.fixes)
    fix.time -= cut[std::ranges::upper_bound(starts, fix.time) - starts.begin()];
  raw.note(
      "no object moves in {:.0f}% of its time, so that is cut out, in {}; --keep-pauses keeps it",
      std::floor(100 * cut.back() / (end - 1)), counted(starts.size(), "pause"));
  return end - cut.back();
}

}  // namespace

Time cut_into_steps(RawTracks& raw, double step, const ImportSettings& options) {
  std::vector<RawFix>& fixes = raw.fixes;
  const auto [first, last] = std::ranges::minmax(fixes, {}, &RawFix::time);
  const double from =
      options.from ? raw_time(raw, *options.from, first.time, last.time) : first.time;
  const double to = std::min(
      options.to ? raw_time(raw, *options.to, first.time, last.time) : last.time, last.time);
  const std::string period =
      fmt::format("from {} to {}", raw.time_text(first.time), raw.time_text(last.time));
  double end = 1 + (to - from) / step;
  if (!(end + 1e-6 >= 2) || to < first.time)
    raw.fail("found less than one step of {:.6g} between --from and --to; the fixes run {}",
             step / raw.clock.written_unit, period);
  for (RawFix& fix : fixes) fix.time = 1 + std::clamp((fix.time - from) / step, -1e15, 1e15);
  end = std::floor(
      (options.keep_pauses || options.from || options.to ? end : cut_pauses(raw, end)) + 1e-6);
  if (!(end - 1 <= kLongestRecording))
    raw.fail(
        "found {:.4g} steps, which is more than the limit of {}; give a longer --step, or --from "
        "and --to. The fixes run {}",
        end - 1, grouped(kLongestRecording), period);
  for (RawFix& fix : fixes) fix.time = std::round(std::clamp(fix.time, -1e9, 1e9) * 1e6) / 1e6;

  const auto leads_through = [&](std::size_t i) {
    return i < fixes.size() && fixes[i].passage != Passage::absence && fixes[i - 1].time < end &&
           fixes[i].time > 1;
  };
  std::size_t used = 0;
  for (std::size_t i = 0; i < fixes.size(); ++i) {
    const RawFix fix = fixes[i];
    const bool counts =
        (fix.time >= 1 && fix.time <= end) || leads_through(i) || leads_through(i + 1);
    if (counts &&
        (used == 0 || fixes[used - 1].track != fix.track || fixes[used - 1].time < fix.time))
      fixes[used++] = fix;
  }
  if (used == 0) raw.fail("no fix lies between --from and --to; they run {}", period);
  if (used < fixes.size())
    raw.note("{} outside the steps left out; --from, --to and --step set those",
             counted(fixes.size() - used, "row"));
  fixes.resize(used);
  return static_cast<Time>(end);
}

}  // namespace dronetwin
