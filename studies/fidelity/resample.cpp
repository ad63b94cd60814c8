#include "studies/fidelity/resample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/csv/times.hpp"

namespace dronetwin {
namespace {

Trace::Snapshot interpolated(const Trace& trace, const Trace::Snapshot& before,
                             const Trace::Snapshot& after, Instant time) {
  Trace::Snapshot between = before;
  const auto share = static_cast<double>((time - before.time) / (after.time - before.time));
  for (std::size_t i = 0; i < between.values.size(); ++i) {
    if (!trace.exact[i]) between.values[i] = std::lerp(before.values[i], after.values[i], share);
  }
  between.time = time;
  const std::optional<double> from = parse_number(before.label);
  const std::optional<double> to = parse_number(after.label);
  between.label = from && to          ? fmt::format("{:.15g}", std::lerp(*from, *to, share))
                  : trace.on_calendar ? iso_date(time)
                                      : before.label;
  return between;
}

}  // namespace

Instant usual_interval(const Trace& trace) {
  std::vector<Instant> intervals;
  for (std::size_t i = 1; i < trace.rows.size(); ++i)
    intervals.push_back(trace.rows[i].time - trace.rows[i - 1].time);
  return median_interval(std::move(intervals));
}

std::size_t resample(Trace& fine, Trace& coarse, Instant shift, bool fine_is_the_twin) {
  const Instant fine_step = usual_interval(fine);
  const Instant step = std::max(usual_interval(coarse), fine_step);
  const Instant hole = std::max(10 * fine_step, 2 * step);
  const Instant first = fine.rows.front().time + shift;
  const Instant last = fine.rows.back().time + shift;
  const Instant slack = fine_step / 2;

  std::vector<Trace::Snapshot> taken;
  // False in a hole.
  const auto take = [&](Instant time) {
    const auto after = std::ranges::upper_bound(fine.rows, time - shift + 1e-6L * fine_step, {},
                                                &Trace::Snapshot::time);
    const Trace::Snapshot& before = after == fine.rows.begin() ? *after : *std::prev(after);
    const Instant since = time - shift - before.time;
    const bool between =
        after != fine.rows.begin() && after != fine.rows.end() && since > 1e-6L * fine_step;
    if (between && after->time - before.time > hole &&
        std::min(since, after->time - before.time - since) > slack)
      return false;
    taken.push_back(between ? interpolated(fine, before, *after, time - shift) : before);
    return true;
  };
  // At most as many beyond either end as `fine` had rows, however long its holes are.
  const auto steps_in = [&](Instant span) {
    return static_cast<std::int64_t>(std::clamp<Instant>(span / step + 1e-6L, 0, fine.rows.size()));
  };
  const Instant start = coarse.rows.front().time;
  const Instant end = coarse.rows.back().time;
  for (std::int64_t n = steps_in(start - first); n > 0; --n) {
    if (start - n * step <= last) take(start - n * step);
  }
  Instant previous = start;
  const std::size_t in_holes = std::erase_if(coarse.rows, [&](const Trace::Snapshot& row) {
    const Instant since = std::exchange(previous, row.time);
    for (std::int64_t n = 1;
         !fine_is_the_twin && row.time - since > 10 * step && n < steps_in(row.time - since); ++n) {
      if (since + n * step >= first && since + n * step <= last) take(since + n * step);
    }
    return row.time >= first - slack && row.time <= last + slack && !take(row.time) &&
           !fine_is_the_twin;
  });
  for (std::int64_t n = 1; n <= steps_in(last - end); ++n) {
    if (end + n * step >= first) take(end + n * step);
  }
  fine.rows = std::move(taken);
  return in_holes;
}

}  // namespace dronetwin
