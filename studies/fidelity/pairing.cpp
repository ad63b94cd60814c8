#include "studies/fidelity/pairing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "io/text/gzip.hpp"
#include "studies/fidelity/resample.hpp"

namespace dronetwin {
namespace {

using Snapshot = Trace::Snapshot;

Instant span_of(const Trace& trace) { return trace.rows.back().time - trace.rows.front().time; }
double ratio_of(Instant a, Instant b) {
  return static_cast<double>(std::max(a, b) / std::min(a, b));
}

/// As in a file that holds one run or one sensor after another.
bool starts_again(const Trace& trace) {
  std::size_t falls = 0;
  std::size_t covered_again = 0;
  Instant latest = trace.rows.front().time;
  for (std::size_t i = 1; i < trace.rows.size(); ++i) {
    falls += trace.rows[i].time < trace.rows[i - 1].time ? 1 : 0;
    covered_again +=
        trace.rows[i].time < latest && trace.rows[i].time >= trace.rows.front().time ? 1 : 0;
    latest = std::max(latest, trace.rows[i].time);
  }
  return 5 * falls < covered_again && 5 * covered_again > trace.rows.size();
}

/// How many rows have the time of another, and other values.
std::size_t differing_repeats(const Trace& trace) {
  std::vector<const Snapshot*> rows;
  for (const Snapshot& row : trace.rows) {
    if (!row.missing) rows.push_back(&row);
  }
  std::ranges::stable_sort(rows, {}, &Snapshot::time);
  std::size_t count = 0;
  for (std::size_t i = 1; i < rows.size(); ++i)
    count += rows[i]->time == rows[i - 1]->time && rows[i]->values != rows[i - 1]->values ? 1 : 0;
  return count;
}

class Pairing {
 public:
  Pairing(Trace& physical, Trace& digital, PairBy by, Notes& notes)
      : physical_(physical),
        digital_(digital),
        both_{&physical, &digital},
        by_(by),
        notes_(notes) {}

  /// True if one was brought to the times of the other.
  bool arrange() {
    for (const Trace* trace : both_) {
      if (by_ == PairBy::time && !trace->timed())
        throw InputError({trace->file}, "--by time needs its times: " + trace->why_untimed);
    }
    lend_year(physical_, digital_);
    lend_year(digital_, physical_);
    if (by_ != PairBy::rows && !(physical_.timed() && digital_.timed()) &&
        physical_.rows.size() != digital_.rows.size())
      note(physical_.timed() ? digital_ : physical_,
           "it has no times to pair with those of the other file, so rows are compared in their "
           "order; --time or --pair names its column of times");
    const bool timed =
        by_ != PairBy::rows && physical_.timed() && digital_.timed() && put_in_order();
    const bool resampling =
        timed && physical_.rows.size() > 1 && digital_.rows.size() > 1 && needs_resampling();
    if (timed && physical_.rows.size() > 1 && digital_.rows.size() > 1) note_late_start();
    leave_out_missing(timed, resampling);
    if (!resampling || physical_.rows.size() < 2 || digital_.rows.size() < 2) return false;
    bring_to_one_rate();
    return true;
  }

 private:
  void note(const Trace& trace, const std::string& text) {
    notes_.push_back(trace.file + ": " + text);
  }

  void lend_year(const Trace& dated, Trace& other) {
    if (!dated.on_calendar || dated.lacks_year || !other.lacks_year) return;
    const Instant from = std::ranges::min_element(dated.rows, {}, &Snapshot::time)->time;
    const Instant to = std::ranges::max_element(dated.rows, {}, &Snapshot::time)->time;
    const Instant start = std::ranges::min_element(other.rows, {}, &Snapshot::time)->time;
    // The best year leaves the fewest rows outside the other trace, and then comes nearest to it.
    const auto misfit = [&](int shift) {
      std::size_t outside = 0;
      Instant nearest = INFINITY;
      for (const Snapshot& row : other.rows) {
        const Instant time = years_later(row.time, shift);
        const Instant distance = std::max({from - time, time - to, 0.0L});
        outside += distance > 0 ? 1 : 0;
        nearest = std::min(nearest, distance);
      }
      return std::pair(outside, nearest);
    };
    const int apart = year_of(from) - year_of(start);
    const int years = std::ranges::min({apart, apart - 1, apart + 1}, {}, misfit);
    for (Snapshot& row : other.rows) row.time = years_later(row.time, years);
    note(other,
         fmt::format("its dates have no year, so they are taken to start in {}, near those of {}",
                     year_of(start) + years, dated.file));
  }

  bool same_times() const {
    return std::ranges::equal(physical_.rows, digital_.rows, {}, &Snapshot::time, &Snapshot::time);
  }

  /// False if the times turn out to be of no use.
  bool put_in_order() {
    for (Trace* trace : both_) {
      if (span_of(*trace) >= 0 ||
          !std::ranges::is_sorted(trace->rows, std::greater{}, &Snapshot::time))
        continue;
      std::ranges::reverse(trace->rows);
      note(*trace,
           "its newest row comes first, so it is read from the end; --by rows takes it as it is");
    }
    if (by_ == PairBy::automatic && same_times()) return false;
    for (const Trace* trace : both_) {
      if (by_ == PairBy::time) break;
      const std::size_t differing = differing_repeats(*trace);
      const bool too_coarse = 4 * differing > trace->rows.size() ||
                              (differing > 0 && physical_.rows.size() == digital_.rows.size());
      if (!too_coarse && !starts_again(*trace)) continue;
      note(*trace, fmt::format("{}, so rows are compared in their order; --by time goes by the "
                               "clock all the same, and --where picks one series of several",
                               too_coarse ? "its times do not tell its rows apart"
                                          : "its time starts again"));
      return false;
    }
    for (Trace* trace : both_) sort_and_drop_repeats(*trace);
    // One unit for both, where each is known.
    if (physical_.time_unit && digital_.time_unit && physical_.time_unit != digital_.time_unit) {
      Trace& changed = digital_.on_calendar ? physical_ : digital_;
      const double unit = *(digital_.on_calendar ? digital_ : physical_).time_unit;
      for (Snapshot& row : changed.rows) row.time = row.time * *changed.time_unit / unit;
      changed.time_unit = unit;
    }
    return true;
  }

  void sort_and_drop_repeats(Trace& trace) {
    if (!std::ranges::is_sorted(trace.rows, {}, &Snapshot::time)) {
      std::ranges::stable_sort(trace.rows, {}, &Snapshot::time);
      note(trace, "its rows are put in order of time; --by rows takes them as they are");
    }
    std::vector<Snapshot> kept;
    std::size_t differing = 0;
    for (Snapshot& row : trace.rows) {
      if (kept.empty() || kept.back().time != row.time) {
        kept.push_back(std::move(row));
      } else if (!row.missing) {
        differing += !kept.back().missing && kept.back().values != row.values ? 1 : 0;
        kept.back() = std::move(row);
      }
    }
    if (kept.size() < trace.rows.size())
      note(trace,
           fmt::format(
               "where a time repeats, only its last row counts, which leaves out {}{}; --by rows "
               "keeps them all",
               counted(trace.rows.size() - kept.size(), "row"),
               differing > 0
                   ? fmt::format(", {} with other values (--where picks one series of several)",
                                 grouped(differing))
                   : ""));
    trace.rows = std::move(kept);
  }

  bool needs_resampling() {
    constexpr double kSameRate = 1.03;
    constexpr double kSameLength = 1.25;
    if (by_ == PairBy::time) return true;
    const Instant physical_step = usual_interval(physical_);
    const Instant digital_step = usual_interval(digital_);
    const bool same_rate = ratio_of(physical_step, digital_step) <= kSameRate;
    // Either may have stopped just short of its next row.
    const Instant longer = std::max(span_of(physical_), span_of(digital_));
    const Instant shorter = std::min(span_of(physical_), span_of(digital_));
    const bool same_length =
        longer <= kSameLength * shorter ||
        (longer - shorter < std::max(physical_step, digital_step) && longer < 2 * shorter);
    const bool same_rows = ratio_of(physical_.rows.size(), digital_.rows.size()) <= kSameRate;
    // At one usual rate, a solver's extra steps or a log's lost rows still change the count.
    if (!same_rows && (same_rate ? longer <= kSameRate * shorter : same_length)) return true;
    if (longer <= kSameRate * shorter && drift_apart(0.05L * longer + 2 * physical_step))
      note(digital_, fmt::format("its rows lie at other times than those of {}, and are compared "
                                 "in their order; --by time goes by the clock",
                                 physical_.file));
    if (!same_rate && longer > kSameRate * shorter) {
      const bool slow = span_of(digital_) == longer;
      note(slow ? digital_ : physical_,
           fmt::format("it lasts {:.4g} times as long as {}, at another rate. Rows are compared in "
                       "their order, which hides {}; --by time compares by the clock, and "
                       "--time-unit gives each file's unit",
                       ratio_of(longer, shorter), (slow ? physical_ : digital_).file,
                       slow ? "a twin that is too slow" : "a twin that is too fast"));
    }
    return false;
  }

  /// True if two rows of the same number are further apart in time than this, counted from the
  /// first.
  bool drift_apart(Instant most) const {
    for (std::size_t i = 0; i < std::min(physical_.rows.size(), digital_.rows.size()); ++i) {
      if (std::abs((physical_.rows[i].time - physical_.rows[0].time) -
                   (digital_.rows[i].time - digital_.rows[0].time)) > most)
        return true;
    }
    return false;
  }

  // An alignment slides over a constant lag.
  void note_late_start() {
    const Instant later = digital_.rows.front().time - physical_.rows.front().time;
    if (clock_shift() == 0 &&
        std::abs(later) > 1.5 * std::max(usual_interval(physical_), usual_interval(digital_)))
      note(digital_,
           fmt::format("by its clock it starts {:.6g}{} {} than {}, which the alignment does not "
                       "count against it; --by rows takes no times",
                       static_cast<double>(std::abs(later)), digital_.time_unit == 1 ? " s" : "",
                       later > 0 ? "later" : "earlier", physical_.file));
  }

  /// What to add to the digital times. Clocks that have no time in common are started together.
  Instant clock_shift() const {
    const bool overlap = digital_.rows.front().time < physical_.rows.back().time &&
                         physical_.rows.front().time < digital_.rows.back().time;
    return overlap ? 0 : physical_.rows.front().time - digital_.rows.front().time;
  }

  /// A row goes with its partner in the other trace, or it would show as a gap.
  void leave_out_missing(bool timed, bool resampling) {
    std::array<std::set<std::size_t>, 2> partners;
    const bool by_clock = timed && physical_.rows.size() > 1 && digital_.rows.size() > 1 &&
                          ratio_of(usual_interval(physical_), usual_interval(digital_)) < 1.25;
    for (std::size_t side = 0; side < 2; ++side) {
      const Trace& own = *both_[side];
      const Trace& other = *both_[1 - side];
      const auto count =
          static_cast<std::size_t>(std::ranges::count(own.rows, true, &Snapshot::missing));
      if (count == 0) continue;
      note(own,
           fmt::format("{} with a missing value left out{}, by --skip-missing",
                       counted(count, "row"), resampling ? "" : ", and the same of " + other.file));
      const Instant shift = by_clock ? (side == 0 ? -1 : 1) * clock_shift() : 0;
      const Instant reach = by_clock ? usual_interval(other) / 2 : 0;
      for (std::size_t i = 0; i < own.rows.size() && !resampling; ++i) {
        if (!own.rows[i].missing) continue;
        const Instant time = own.rows[i].time + shift;
        const std::size_t partner =
            by_clock ? std::ranges::lower_bound(other.rows, time - reach, {}, &Snapshot::time) -
                           other.rows.begin()
                     : i;
        if (partner < other.rows.size() && (!by_clock || other.rows[partner].time <= time + reach))
          partners[1 - side].insert(partner);
      }
    }
    for (std::size_t side = 0; side < 2; ++side) {
      for (const std::size_t partner : partners[side]) both_[side]->rows[partner].missing = true;
      std::erase_if(both_[side]->rows, std::mem_fn(&Snapshot::missing));
      if (both_[side]->rows.empty())
        throw InputError({both_[side]->file},
                         "no row is left once the missing values are left out");
    }
  }

  void bring_to_one_rate() {
    const Instant shift = clock_shift();
    if (shift != 0)
      note(digital_, fmt::format("it has no time in common with {}, so both are counted from their "
                                 "first rows; --by rows takes no times",
                                 physical_.file));
    const bool by_count = ratio_of(usual_interval(physical_), usual_interval(digital_)) < 1.5;
    const bool digital_is_finer = by_count ? (digital_.rows.size() - 1) * span_of(physical_) >=
                                                 (physical_.rows.size() - 1) * span_of(digital_)
                                           : usual_interval(digital_) < usual_interval(physical_);
    Trace& fine = digital_is_finer ? digital_ : physical_;
    Trace& coarse = digital_is_finer ? physical_ : digital_;
    note(fine,
         fmt::format("its {} are interpolated at the times of the {} of {}; --by rows compares "
                     "them as they are",
                     counted(fine.rows.size(), "row"), grouped(coarse.rows.size()), coarse.file));
    if (const std::size_t lost =
            resample(fine, coarse, digital_is_finer ? shift : -shift, digital_is_finer);
        lost > 0)
      note(coarse, fmt::format("{} left out where {} has a hole; --by rows keeps them",
                               counted(lost, "row"), fine.file));
    if (fine.rows.empty() || coarse.rows.empty())
      throw InputError({coarse.file}, "none of its times lies near one of " + fine.file +
                                          "; --by rows compares the rows in their order");
  }

  Trace& physical_;
  Trace& digital_;
  std::array<Trace*, 2> both_;
  PairBy by_;
  Notes& notes_;
};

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

TimedTraces pair_up(Trace physical, Trace digital, TracePair scoring, PairBy by, Notes& notes) {
  const std::array rows_read{physical.rows.size(), digital.rows.size()};
  Pairing pairing(physical, digital, by, notes);
  const bool by_time = pairing.arrange();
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
  return {std::move(scoring),
          times_of(physical),
          times_of(digital),
          as_utf8(unpacked_name(digital.file).stem().string()),
          by_time,
          rows_read};
}

}  // namespace dronetwin
