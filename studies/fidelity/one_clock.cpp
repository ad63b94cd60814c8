#include "studies/fidelity/one_clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/csv/chooser.hpp"
#include "studies/fidelity/timeline.hpp"

namespace dronetwin {
namespace {

Instant span_of(const Trace& trace) { return trace.end() - trace.start(); }
double ratio_of(Instant a, Instant b) {
  return static_cast<double>(std::max(a, b) / std::min(a, b));
}

void lend_year(const Trace& dated, Trace& other, Notes& notes) {
  if (!dated.on_calendar || dated.lacks_year || !other.lacks_year) return;
  const Instant from = dated.start();
  const Instant to = dated.end();
  const int written = year_of(other.start());
  // The best year leaves the fewest rows outside the other trace, and then comes nearest to it.
  const auto misfit = [&](int shift) {
    std::size_t outside = 0;
    Instant nearest = INFINITY;
    for (const Trace::Snapshot& row : other.rows) {
      const Instant time = years_later(row.time, shift);
      const Instant distance = std::max({from - time, time - to, 0.0L});
      outside += distance > 0 ? 1 : 0;
      nearest = std::min(nearest, distance);
    }
    return std::pair(outside, nearest);
  };
  const int apart = year_of(from) - written;
  const int years = std::ranges::min({apart, apart - 1, apart + 1}, {}, misfit);
  for (Trace::Snapshot& row : other.rows) row.time = years_later(row.time, years);
  notes.push_back(
      fmt::format("{}: its dates have no year, so they are taken to start in {}, near those of {}",
                  other.file, written + years, dated.file));
}

/// Lists the units that would make two traces last about equally long, by how far they miss that.
std::map<double, Answer> fitting_units(const Trace& physical, const Trace& digital) {
  // Of two pairs with the same ratio, the one with the earlier names is offered.
  constexpr auto kUnits = std::to_array<std::string_view>({"s", "min", "h", "ms", "d", "us", "ns"});
  const auto durations = [&](const Trace& trace) {
    const Instant span = span_of(trace);
    std::vector<std::pair<std::string_view, Instant>> each;
    for (const std::string_view unit : kUnits) {
      if (!trace.time_unit || trace.written_unit == seconds_in(unit))
        each.emplace_back(unit, span * trace.time_unit.value_or(seconds_in(unit).value()));
    }
    return each;
  };
  const auto digital_durations = durations(digital);
  const double as_written = ratio_of(span_of(physical), span_of(digital));
  std::map<double, Answer> fitting;
  for (const auto& [own, own_duration] : durations(physical)) {
    for (const auto& [other, other_duration] : digital_durations) {
      const double miss = ratio_of(own_duration, other_duration);
      if (miss < std::min(5.0, as_written / 2))
        fitting.try_emplace(std::round(miss * 1e6) / 1e6,
                            Answer{fmt::format("{} counts in {} and {} in {}", physical.file, own,
                                               digital.file, other),
                                   {{"--time-unit", fmt::format("{},{}", own, other)}}});
    }
  }
  return fitting;
}

/// True if row after row lies at the same share of each trace's duration.
bool are_proportional(const Trace& one, const Trace& other) {
  if (one.rows.size() != other.rows.size()) return false;
  const Instant stretch = span_of(one) / span_of(other);
  const Instant tolerance = usual_interval(one) / 2;
  return std::ranges::equal(one.rows, other.rows, [&](const auto& a, const auto& b) {
    return std::abs(a.time - one.rows[0].time - stretch * (b.time - other.rows[0].time)) <=
           tolerance;
  });
}

}  // namespace

void share_year_and_unit(Trace& physical, Trace& digital, Notes& notes) {
  lend_year(physical, digital, notes);
  lend_year(digital, physical, notes);
  for (Trace* trace : {&physical, &digital}) {
    if (trace->rows.front().time <= trace->rows.back().time ||
        !std::ranges::is_sorted(trace->rows, std::greater{}, &Trace::Snapshot::time))
      continue;
    std::ranges::reverse(trace->rows);
    notes.push_back(trace->file +
                    ": its newest row comes first, so it is read from the end; --by rows takes it "
                    "as it is");
  }
  if (!physical.time_unit || !digital.time_unit || physical.time_unit == digital.time_unit) return;
  Trace& changed = digital.on_calendar ? physical : digital;
  const double unit = *(digital.on_calendar ? digital : physical).time_unit;
  for (Trace::Snapshot& row : changed.rows) row.time = row.time * *changed.time_unit / unit;
  changed.time_unit = unit;
}

void settle_unknown_unit(Trace& physical, Trace& digital, Notes& notes) {
  const int counters =
      (names_frames(physical.time_name) ? 1 : 0) + (names_frames(digital.time_name) ? 1 : 0);
  if ((physical.time_unit && digital.time_unit) || counters == 2 || span_of(physical) == 0 ||
      span_of(digital) == 0)
    return;
  const double durations = ratio_of(span_of(physical), span_of(digital));
  const std::map<double, Answer> units = fitting_units(physical, digital);
  const double miss = units.empty() ? INFINITY : units.begin()->first;
  // No twin is so slow, so with a row for each row this is another unit.
  const bool is_other_unit = (counters == 1 && durations > 1) || miss < 1.02 ||
                             (durations > 20 && physical.on_calendar != digital.on_calendar);
  if (is_other_unit && are_proportional(physical, digital)) {
    for (std::size_t i = 0; i < digital.rows.size(); ++i)
      digital.rows[i].time = physical.rows[i].time;
    notes.push_back(fmt::format(
        "{}: it has a row for each row of {}, so its times are taken to be the same in another "
        "unit; --by time takes them as they are",
        digital.file, physical.file));
    return;
  }
  const bool same_rate = ratio_of(usual_interval(physical), usual_interval(digital)) <= 1.03;
  const bool same_rows = ratio_of(physical.rows.size(), digital.rows.size()) <= 1.1;
  if (durations <= 1.25 || (same_rate ? miss > 1.25 : durations < 5 && !same_rows && counters == 0))
    return;
  std::vector<Answer> answers;
  for (const auto& [how_far, answer] : units) {
    if (answers.size() < (miss > 1.02 ? 2U : 1U)) answers.push_back(answer);
  }
  answers.push_back({"both count in the same unit", {{"--by", "time"}}});
  if (miss > 1.02)
    answers.push_back(
        {"both cover the same period",
         {{"--scale", fmt::format("{}={:.12g}", physical.time_name,
                                  static_cast<double>(span_of(physical) / span_of(digital)))}}});
  answers.push_back(by_rows_answer());
  const bool is_slow = span_of(digital) > span_of(physical);
  throw Question({(is_slow ? digital : physical).file},
                 fmt::format("it lasts {:.4g} times as long as {}. The cause may be another unit "
                             "of time, or a twin that {}",
                             durations, (is_slow ? physical : digital).file,
                             is_slow ? "is slow or runs on" : "is fast or stops early"),
                 std::move(answers));
}

void share_origin(const Trace& physical, Trace& digital, Notes& notes) {
  const auto meet = [&](Instant shift) {
    const Instant common = std::min(physical.end(), digital.end() + shift) -
                           std::max(physical.start(), digital.start() + shift);
    return common > 0 || (common == 0 && std::min(span_of(physical), span_of(digital)) == 0);
  };
  if (meet(0)) return;
  digital.shift = physical.start() - digital.start();
  // A clock such as 08:30 that does not start near 0 gives the time of day.
  const Trace& undated = physical.on_calendar ? digital : physical;
  const Instant days = std::round(digital.shift / kSecondsInADay) * kSecondsInADay;
  const bool lacks_day = physical.on_calendar != digital.on_calendar && undated.rescaled &&
                         undated.start() >= 3600 && meet(days);
  if (lacks_day) digital.shift = days;
  for (Trace::Snapshot& row : digital.rows) row.time += digital.shift;
  notes.push_back(
      lacks_day ? undated.file + ": its times have no date, so they get that of the other file"
                : fmt::format("{}: it has no time in common with {}, so both are counted from "
                              "their first rows; --by rows takes no times",
                              digital.file, physical.file));
}

}  // namespace dronetwin
