#include "studies/fidelity/one_clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/chooser.hpp"
#include "studies/fidelity/resample.hpp"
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

/// Reads numbers such as 1980 or 1980.5 as years, if some then lie among the other trace's dates.
void read_as_years(const Trace& dated, Trace& other, Notes& notes) {
  if (!dated.on_calendar || other.time_unit || other.start() < 1000 || other.end() > 3000) return;
  const auto date = [](Instant year) {
    const int since_1970 = static_cast<int>(year) - 1970;
    return std::lerp(years_later(0, since_1970), years_later(0, since_1970 + 1),
                     year - std::floor(year));
  };
  const Instant from = dated.start();
  const Instant to = dated.end();
  const auto is_among_dates = [&](const Trace::Snapshot& row) {
    return date(row.time) >= from && date(row.time) <= to;
  };
  if (std::ranges::count_if(other.rows, is_among_dates) < 2) return;
  for (Trace::Snapshot& row : other.rows) row.time = date(row.time);
  other.on_calendar = other.rescaled = true;
  other.time_unit = 1;
  notes.push_back(other.file +
                  ": its times are read as years, and a whole one as 1 January; --time-unit says "
                  "otherwise");
}

/// A unit of time for each trace.
struct UnitChoice {
  Answer answer;
  Instant stretch = 1;  ///< It multiplies the digital times by this, against the physical ones.
  double miss = 1;      ///< One trace then lasts so many times as long as the other.
};

/// Lists the other units that the traces may have. Those with the most equal durations come first.
std::vector<UnitChoice> other_units(const Trace& physical, const Trace& digital) {
  // Of two pairs with the same ratio, the one with the earlier names is offered.
  constexpr auto kUnits = std::to_array<std::string_view>({"s", "min", "h", "ms", "d", "us", "ns"});
  const auto units_of = [&](const Trace& trace) {
    std::vector<std::pair<std::string_view, Instant>> each;
    for (const std::string_view unit : kUnits) {
      if (!trace.time_unit || trace.written_unit == seconds_in(unit))
        each.emplace_back(unit, trace.time_unit.value_or(seconds_in(unit).value()));
    }
    return each;
  };
  const Instant durations = span_of(digital) / span_of(physical);
  std::vector<UnitChoice> choices;
  for (const auto& [own, own_seconds] : units_of(physical)) {
    for (const auto& [other, other_seconds] : units_of(digital)) {
      const Instant stretch = other_seconds / own_seconds;
      const auto is_same = [&](Instant known) { return ratio_of(known, stretch) < 1.001; };
      if (is_same(1) || std::ranges::any_of(choices, is_same, &UnitChoice::stretch)) continue;
      choices.push_back(
          {{fmt::format("{} counts in {} and {} in {}", physical.file, own, digital.file, other),
            {{"--time-unit", fmt::format("{},{}", own, other)}}},
           stretch,
           ratio_of(durations * stretch, 1)});
    }
  }
  std::ranges::stable_sort(choices, {}, &UnitChoice::miss);
  return choices;
}

/// Gives the share of the times at which the values agree if the digital times are stretched. It is
/// 0 if that shows nothing, since the values hardly move or the common period has too few rows.
double evidence_for(Instant stretch, Trace physical, Trace digital) {
  constexpr std::ptrdiff_t kFewestRows = 5;
  Notes unused;
  for (Trace::Snapshot& row : digital.rows) row.time *= stretch;
  share_origin(physical, digital, unused);
  const Instant from = std::max(physical.start(), digital.start());
  const Instant to = std::min(physical.end(), digital.end());
  for (Trace* trace : {&physical, &digital}) {
    const auto is_common = [&](const auto& row) { return row.time >= from && row.time <= to; };
    if (std::ranges::count_if(trace->rows, is_common) < kFewestRows) return 0;
    put_in_order(*trace, unused);
  }
  const Agreement agreement = agreement_by_time(physical, digital);
  return agreement.share > agreement.steady + 0.25 ? agreement.share : 0;
}

/// Asks if one unit is known, and the values agree far better with another one for the other trace.
void ask_if_values_show_unit(const Trace& physical, const Trace& digital,
                             std::span<const UnitChoice> units, double as_written) {
  if (!physical.time_unit && !digital.time_unit) return;
  std::vector<Answer> answers;
  for (const UnitChoice& unit : units) {
    if (evidence_for(unit.stretch, physical, digital) > as_written + 0.5)
      answers.push_back(unit.answer);
  }
  if (answers.empty()) return;
  answers.push_back({"both count in the same unit", {{"--by", "time"}}});
  answers.push_back(by_rows_answer());
  throw Question({(physical.time_unit ? digital : physical).file},
                 "its times have no unit, and the values agree far better in another unit than "
                 "that of the other file",
                 std::move(answers));
}

Answer same_period_answer(const Trace& physical, const Trace& digital) {
  return {"both cover the same period",
          {{"--scale", fmt::format("{}={:.12g}", physical.time_name,
                                   static_cast<double>(span_of(physical) / span_of(digital)))}}};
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
  read_as_years(physical, digital, notes);
  read_as_years(digital, physical, notes);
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
  const std::vector<UnitChoice> units = other_units(physical, digital);
  const auto fits = [&](const UnitChoice& unit) {
    return unit.miss < std::min(5.0, durations / 2);
  };
  const double miss = !units.empty() && fits(units[0]) ? units[0].miss : INFINITY;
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
  if (durations <= 1.02) return;
  const double as_written = evidence_for(1, physical, digital);
  if (as_written >= 0.9) return;
  ask_if_values_show_unit(physical, digital, units, as_written);
  const Instant own_step = usual_interval(physical);
  const Instant other_step = usual_interval(digital);
  const auto evens_rates = [&](Instant stretch) {
    return ratio_of(own_step, other_step * stretch) <= 1.03;
  };
  const bool same_rows = ratio_of(physical.rows.size(), digital.rows.size()) <= 1.1;
  if (durations <= 1.25 ||
      (evens_rates(1) ? miss > 1.25 : durations < 5 && !same_rows && counters == 0))
    return;
  std::vector<Answer> answers;
  for (const UnitChoice& unit : units) {
    if ((fits(unit) && answers.size() < (miss > 1.02 ? 2U : 1U)) || evens_rates(unit.stretch))
      answers.push_back(unit.answer);
  }
  answers.push_back({"both count in the same unit", {{"--by", "time"}}});
  if (miss > 1.02) answers.push_back(same_period_answer(physical, digital));
  answers.push_back(by_rows_answer());
  const bool is_slow = span_of(digital) > span_of(physical);
  throw Question({(is_slow ? digital : physical).file},
                 fmt::format("it lasts {:.4g} times as long as {}. The cause may be another unit "
                             "of time, or a twin that {}",
                             durations, (is_slow ? physical : digital).file,
                             is_slow ? "is slow or runs on" : "is fast or stops early"),
                 std::move(answers));
}

void ask_about_wall_clock(const Trace& physical, const Trace& digital) {
  if (!physical.on_calendar || !digital.on_calendar || digital.shift == 0 ||
      span_of(physical) == 0 || span_of(digital) == 0)
    return;
  const double durations = ratio_of(span_of(physical), span_of(digital));
  if (durations <= 1.25 || ratio_of(usual_interval(physical), usual_interval(digital)) <= 1.03 ||
      agreement_by_time(physical, digital).share >= 0.9)
    return;
  throw Question(
      {digital.file},
      fmt::format("it has no time in common with {}, and one lasts {:.4g} times as long as the "
                  "other. Its dates may be those at which it was computed",
                  physical.file, durations),
      {same_period_answer(physical, digital),
       {"both clocks run at the same speed", {{"--by", "time"}}},
       by_rows_answer()});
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
