#include "studies/fidelity/pairing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/gzip.hpp"
#include "studies/fidelity/one_clock.hpp"
#include "studies/fidelity/resample.hpp"
#include "studies/fidelity/timeline.hpp"

namespace dronetwin {
namespace {

using Snapshot = Trace::Snapshot;

/// Gives how far its times may be from the true ones. Times that repeat have lost their last part.
Instant coarseness(const Trace& trace) {
  const bool repeats = std::ranges::adjacent_find(trace.rows, [](const auto& a, const auto& b) {
                         return a.time == b.time && !b.lacks_time && a.values != b.values;
                       }) != trace.rows.end();
  return usual_interval(trace) * (repeats && trace.series.empty() ? 0.999L : 1e-6L);
}

/// True if each row has the time of the same row in the other trace, so that it makes no difference
/// whether they are paired by rows or by time.
bool have_same_times(const Trace& one, const Trace& other) {
  if (one.rows.size() != other.rows.size()) return false;
  const Instant tolerance = std::max(coarseness(one), coarseness(other));
  return std::ranges::equal(one.rows, other.rows, [&](const Snapshot& a, const Snapshot& b) {
    return a.lacks_time || b.lacks_time || std::abs(a.time - b.time) <= tolerance;
  });
}

/// True if each row has its partner, though the clocks jitter or run up to 2% apart.
bool keep_step(const Trace& one, const Trace& other) {
  constexpr Instant kDrift = 0.02L;
  if (one.rows.size() != other.rows.size()) return false;
  const Instant step = std::min(usual_interval(one), usual_interval(other));
  Instant before = 0;
  for (std::size_t i = 0; i < one.rows.size(); ++i) {
    const Instant apart = one.rows[i].time - other.rows[i].time;
    const Instant jitter = step * (i == 0 || i + 1 == one.rows.size() ? 0.25L : 0.75L);
    if (std::abs(apart) > jitter + kDrift * (one.rows[i].time - one.rows[0].time) ||
        std::abs(apart - before) > 0.75L * step)
      return false;
    before = apart;
  }
  return true;
}

/// True if over a tenth of its rows in one stretch lack values, as those of a diverged model do.
bool breaks_off(const Trace& trace) {
  const std::size_t most = std::max<std::size_t>(trace.rows.size() / 10, 2);
  return !std::ranges::search_n(trace.rows, static_cast<std::ptrdiff_t>(most + 1), true, {},
                                &Snapshot::missing)
              .empty();
}

/// Gives the percentage of its rows that do not lie in a long stretch of missing values.
double percent_with_values(const Trace& trace) {
  std::vector<std::size_t> stretches{0};
  for (const Snapshot& row : trace.rows) {
    if (row.missing) ++stretches.back();
    if (!row.missing) stretches.push_back(0);
  }
  // A column may have a value only in every so many rows.
  const std::size_t usual = median_interval(stretches);
  std::size_t lost = 0;
  for (const std::size_t length : stretches) lost += length > 2 * usual ? length : 0;
  return 100 - 100 * static_cast<double>(lost) / static_cast<double>(trace.rows.size());
}

/// A row with a missing value takes its partner with it, which would else show as a gap. It has no
/// partner if the traces are equally long only without such rows.
TraceCoverage pair_by_rows(std::array<Trace, 2>& traces, Notes& notes) {
  std::array<std::size_t, 2> sizes{};
  std::array<std::vector<std::size_t>, 2> missing;
  for (const std::size_t side : {0, 1}) {
    sizes[side] = traces[side].rows.size();
    for (std::size_t i = 0; i < sizes[side]; ++i) {
      if (traces[side].rows[i].missing) missing[side].push_back(i);
    }
  }
  const bool have_partners =
      sizes[0] == sizes[1] || sizes[0] - missing[0].size() != sizes[1] - missing[1].size();
  TraceCoverage coverage{have_partners ? percent_with_values(traces[1]) : 100};
  for (const std::size_t side : {0, 1}) {
    if (missing[side].empty()) continue;
    Trace& other = traces[1 - side];
    notes.push_back(fmt::format("{}: {} with a missing value left out{}", traces[side].file,
                                counted(missing[side].size(), "row"),
                                have_partners ? ", and the same of " + other.file : ""));
    for (const std::size_t i : missing[side]) {
      if (have_partners && i < other.rows.size()) other.rows[i].missing = true;
    }
  }
  for (Trace& trace : traces) {
    std::erase_if(trace.rows, std::mem_fn(&Snapshot::missing));
    if (trace.rows.empty())
      throw InputError({trace.file}, "no row is left once the missing values are left out");
  }
  return coverage;
}

/// Two readings of the files differ clearly if their shares of agreement are further apart.
constexpr double kClearly = 0.05;

/// Gives the share of the rows that agree with the same row of the other trace, or 0 if the traces
/// differ in length.
double agreement_by_rows(const Trace& physical, const Trace& digital) {
  if (physical.rows.size() != digital.rows.size()) return 0;
  double judged = 0;
  double agreeing = 0;
  for (std::size_t i = 0; i < physical.rows.size(); ++i) {
    if (physical.rows[i].missing || digital.rows[i].missing) continue;
    ++judged;
    agreeing += physical.agree(physical.rows[i], digital.rows[i]) ? 1 : 0;
  }
  return agreeing / std::max(judged, 1.0);
}

/// Gives the time by which each physical row follows its digital one, if that is always the same.
std::optional<Instant> constant_offset(const Trace& physical, const Trace& digital) {
  const Instant offset = physical.rows[0].time - digital.rows[0].time;
  const Instant jitter = usual_interval(physical) / 2;
  const auto keeps_offset = [&](const Snapshot& a, const Snapshot& b) {
    return a.lacks_time || b.lacks_time || std::abs(a.time - b.time - offset) <= jitter;
  };
  return std::ranges::equal(physical.rows, digital.rows, keeps_offset) ? std::optional(offset)
                                                                       : std::nullopt;
}

/// Decides which of two traces in order hold their values. If the signs of that are weak, they are
/// samples, or it asks if that makes a clear difference.
void settle_logging(std::array<Trace, 2>& traces, const std::array<Logged, 2>& logged) {
  std::array<ChangeSigns, 2> doubts{};
  for (const std::size_t side : {0, 1}) {
    if (logged[side] == Logged::automatic)
      doubts[side] = signs_of_changes(traces[side], traces[1 - side]);
    traces[side].holds = logged[side] == Logged::changes || doubts[side] == ChangeSigns::strong;
    if (traces[side].holds) doubts[side] = ChangeSigns::none;
  }
  const ChangeSigns doubt = std::ranges::max(doubts);
  if (doubt == ChangeSigns::none) return;
  const auto agreement_if = [&](bool holds) {
    for (const std::size_t side : {0, 1}) {
      if (doubts[side] == doubt) traces[side].holds = holds;
    }
    return agreement_by_time(traces[0], traces[1]).share;
  };
  const double as_changes = agreement_if(true);
  const double as_samples = agreement_if(false);
  // Samples often have uneven times, so then only the values can speak for changes.
  if (doubt == ChangeSigns::weak ? std::abs(as_changes - as_samples) <= kClearly
                                 : as_changes < std::max(0.5, as_samples + 0.25))
    return;
  const auto flag = [&](Logged kind) {
    const auto word = [&](std::size_t side) {
      const Logged other = doubts[side] == ChangeSigns::none ? logged[side] : Logged::samples;
      return kLoggedNames[static_cast<std::size_t>(doubts[side] == doubt ? kind : other)];
    };
    return Answer::Flag{"--logged", fmt::format("{},{}", word(0), word(1))};
  };
  throw Question({traces[doubts[0] == doubt ? 0 : 1].file},
                 fmt::format("its rows may be samples or changes. The traces agree at {:.0f}% of "
                             "the times in the first case, and at {:.0f}% in the second",
                             100 * as_samples, 100 * as_changes),
                 {{"the rows are samples", {flag(Logged::samples)}},
                  {"each value holds until the next row", {flag(Logged::changes)}}});
}

/// True if traces with the same times can be compared row by row. Logs of changes cannot, if it
/// matters how long each value holds.
bool weigh_alike(const std::array<Trace, 2>& traces, const std::array<Logged, 2>& logged) {
  const auto is_one_series = [](const Trace& trace) {
    return trace.series.empty() && std::ranges::is_sorted(trace.rows, {}, &Snapshot::time) &&
           coarseness(trace) < usual_interval(trace) / 2;
  };
  const double by_rows = agreement_by_rows(traces[0], traces[1]);
  if (by_rows == 0 || by_rows == 1 || is_regular(traces[0]) ||
      !std::ranges::all_of(traces, is_one_series))
    return true;
  std::array<Trace, 2> tried = traces;
  Notes unused;
  for (Trace& trace : tried) put_in_order(trace, unused);
  settle_logging(tried, logged);
  return (!tried[0].holds && !tried[1].holds) ||
         std::abs(agreement_by_time(tried[0], tried[1]).share - by_rows) <= kClearly;
}

/// Deals with traces that agree clearly better row by row than at the same times. If the clocks
/// differ only by an `offset`, it is taken off. Otherwise this asks.
void settle_rival_clocks(const Trace& physical, Trace& digital, double by_rows,
                         std::optional<Instant> offset, Notes& notes) {
  // Clocks that share their origin and a known unit show a twin that is slow or fast.
  const bool are_sure = physical.time_unit && digital.time_unit && digital.shift == 0;
  if (by_rows < 0.5 || (are_sure && !offset)) return;
  const double by_time = agreement_by_time(physical, digital).share;
  if (by_rows <= by_time + kClearly) return;
  if (!offset)
    throw Question(
        {digital.file},
        fmt::format("it has a row for each row of {}, and {:.0f}% of them agree, but only {:.0f}% "
                    "do at the same times. Its clock may not be that of the real system",
                    physical.file, 100 * by_rows, 100 * by_time),
        {by_rows_answer(), {"both clocks run at the same speed", {{"--by", "time"}}}});
  for (Snapshot& row : digital.rows) {
    row.time += *offset;
    if (row.lapse) *row.lapse += *offset;
  }
  digital.shift += *offset;
  notes.push_back(fmt::format(
      "{}: it has a row for each row of {} at the same rate, and they agree better than at the "
      "same times, so its clock is taken to be {:.6g} {}; --by time takes the times as they are",
      digital.file, physical.file, static_cast<double>(std::abs(*offset)),
      *offset > 0 ? "behind" : "ahead"));
}

/// Gives nothing if the rows stand for the same moments as they are.
std::optional<TraceCoverage> pair_by_time(std::array<Trace, 2>& traces, const PairingRules& rules,
                                          Notes& notes) {
  auto& [physical, digital] = traces;
  const bool is_free = rules.by == PairBy::automatic;
  const bool may_stay = is_free && std::ranges::count(rules.logged, Logged::changes) == 0;
  const auto can_stay = [&] {
    return may_stay && have_same_times(physical, digital) && weigh_alike(traces, rules.logged);
  };
  if (!have_same_times(physical, digital)) {
    for (Trace& trace : traces) leave_out_stray_time(trace, notes);
  }
  share_year_and_unit(physical, digital, notes);
  for (Trace& trace : traces) join_columns(trace, notes);
  if (is_free) settle_unknown_unit(physical, digital, notes);
  share_origin(physical, digital, notes);
  if (can_stay()) return std::nullopt;
  const double by_rows = agreement_by_rows(physical, digital);
  const std::optional<Instant> offset = constant_offset(physical, digital);
  for (Trace& trace : traces) {
    if (is_free) ask_unless_one_series(trace);
    put_in_order(trace, notes);
  }
  if (can_stay()) return std::nullopt;
  settle_logging(traces, rules.logged);
  if (!is_free || physical.holds || digital.holds) return resample(physical, digital, notes);
  if (!keep_step(physical, digital)) {
    ask_about_wall_clock(physical, digital);
    settle_rival_clocks(physical, digital, by_rows, offset, notes);
    if (!keep_step(physical, digital)) return resample(physical, digital, notes);
  }
  if (std::abs(digital.end() - physical.end()) > usual_interval(physical))
    notes.push_back(fmt::format(
        "{}: it has a row for each row of {}, on a clock that is within 2% of theirs, so the rows "
        "are taken as they are; --by time interpolates",
        digital.file, physical.file));
  return std::nullopt;
}

TraceTimes times_of(const Trace& trace) {
  TraceTimes times;
  const bool rising = trace.timed() && std::ranges::is_sorted(trace.rows, {}, &Snapshot::time);
  const Instant start = trace.rescaled ? trace.rows.front().time : 0;
  for (const Snapshot& row : trace.rows) {
    times.labels.push_back(row.label);
    times.values.push_back(rising ? static_cast<double>(row.time - start)
                                  : static_cast<double>(times.labels.size()));
    times.rows.push_back(row.row);
  }
  const std::optional<double> shown = parse_number(times.labels.front());
  if (trace.on_calendar && trace.rescaled && shown && *shown > 1e11)
    times.per_second = std::round(*shown / static_cast<double>(start));
  if (rising)
    times.name = !trace.rescaled ? trace.time_name
                                 : "seconds after " +
                                       (trace.on_calendar ? iso_date(start) : times.labels.front());
  return times;
}

}  // namespace

TimedTraces pair_up(std::array<Trace, 2> traces, TracePair scoring, const PairingRules& rules,
                    Notes& notes) {
  const auto& [physical, digital] = traces;
  const std::array rows_read{physical.rows.size(), digital.rows.size()};
  const Trace& untimed = physical.timed() ? digital : physical;
  const bool twin_breaks_off = breaks_off(digital);
  std::optional<TraceCoverage> coverage;
  if (untimed.timed()) {
    if (rules.by != PairBy::rows) coverage = pair_by_time(traces, rules, notes);
  } else if (rules.by == PairBy::time || std::ranges::count(rules.logged, Logged::changes) > 0) {
    throw InputError({untimed.file},
                     fmt::format("{} needs its times: {}",
                                 rules.by == PairBy::time ? "--by time" : "--logged changes",
                                 untimed.why_untimed));
  } else if (rules.by == PairBy::automatic && rows_read[0] != rows_read[1]) {
    notes.push_back(untimed.file +
                    ": it has no times to pair with those of the other file, so rows are compared "
                    "in their order; --time or --pair names its column of times");
  }
  const bool by_time = coverage.has_value();
  if (!by_time) coverage = pair_by_rows(traces, notes);
  coverage->breaks_off = twin_breaks_off;
  for (std::size_t i = 0; i < scoring.columns.size(); ++i) {
    TraceColumn& column = scoring.columns[i];
    const auto fill = [&](const Trace& trace, std::vector<double>& values,
                          std::vector<std::string>& texts) {
      for (const Trace::Snapshot& row : trace.rows) {
        values.push_back(row.values[i]);
        if (column.exact) texts.push_back(row.texts[i]);
        column.rounding = std::max(column.rounding, 0x1p-51 * std::abs(row.values[i]));
      }
    };
    fill(physical, column.physical, column.physical_texts);
    fill(digital, column.digital, column.digital_texts);
  }
  return {.traces = std::move(scoring),
          .physical = times_of(physical),
          .digital = times_of(digital),
          .name = as_utf8(unpacked_name(digital.file).stem().string()),
          .by_time = by_time,
          .rows_read = rows_read,
          .coverage = std::move(*coverage)};
}

}  // namespace dronetwin
