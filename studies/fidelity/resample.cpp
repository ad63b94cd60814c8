#include "studies/fidelity/resample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "studies/fidelity/timeline.hpp"

namespace dronetwin {
namespace {

/// A stretch without rows is a hole if it is so many times as long as the usual intervals.
constexpr Instant kHole = 10;

Instant interval_after(const Trace& trace, std::size_t row) {
  return trace.rows[row + 1].time - trace.rows[row].time;
}

/// True if the interval after a row is far longer than its neighbours on both sides. Where the rate
/// changes, it is longer only than those on one side.
bool stands_out(const Trace& trace, std::size_t row) {
  constexpr std::size_t kNeighbours = 5;
  const auto is_longer_than = [&](std::size_t first, std::size_t end) {
    std::vector<Instant> near;
    for (std::size_t i = first; i < end; ++i) near.push_back(interval_after(trace, i));
    return near.empty() || interval_after(trace, row) > kHole * median_interval(std::move(near));
  };
  return is_longer_than(row - std::min(row, kNeighbours), row) &&
         is_longer_than(row + 1, std::min(row + 1 + kNeighbours, trace.rows.size() - 1));
}

/// Gives the usual interval of a twin. If it takes far longer steps for a twentieth of its time or
/// more, as a solver may, this gives the length of those.
Instant pace_of(const Trace& digital) {
  const Instant usual = usual_interval(digital);
  std::vector<Instant> slow;
  Instant slow_time = 0;
  for (std::size_t row = 0; row + 1 < digital.rows.size(); ++row) {
    if (interval_after(digital, row) > kHole * usual && !stands_out(digital, row))
      slow_time += slow.emplace_back(interval_after(digital, row));
  }
  return 20 * slow_time > digital.end() - digital.start() ? median_interval(std::move(slow))
                                                          : usual;
}

/// Gives the values of a trace at any time between its ends.
class Sampler {
 public:
  enum class Found { values, missing, hole };

  /// It will be asked about once in every `step`. The real system is not guessed at over more than
  /// two steps, while a twin is taken to move evenly unless its trace has a hole.
  Sampler(const Trace& trace, Instant step, bool is_twin)
      : trace_(trace),
        is_twin_(is_twin),
        own_step_(usual_interval(trace)),
        step_(std::max(step, own_step_)) {
    // At one rate, two rows that are so close stand for the same moment.
    const bool same_rate = !trace.holds && step < 1.03L * own_step_;
    same_moment_ = same_rate ? own_step_ / 10 : 1e-6L * std::min(step, own_step_);
    slack_ = trace.holds ? same_moment_ : std::min(own_step_ / 2, step_ / 10);
  }

  bool reaches(Instant time) const {
    return time >= trace_.rows.front().time - slack_ && time <= trace_.rows.back().time + slack_;
  }

  /// Says what the trace has between a row and the next.
  Found after(std::size_t row) const {
    const Instant length = interval_after(trace_, row);
    if (trace_.rows[row].lapse && length > std::max(1.5L * own_step_, 1.001L * step_))
      return Found::missing;
    const bool is_hole = length > 2.001L * step_ &&
                         (!is_twin_ || (length > kHole * own_step_ && stands_out(trace_, row)));
    return is_hole ? Found::hole : Found::values;
  }

  /// Gives the nearest row of that moment, or else the last before it, or else the first.
  std::size_t row_at(Instant time) const {
    const std::vector<Trace::Snapshot>& rows = trace_.rows;
    const std::size_t next =
        std::ranges::upper_bound(rows, time, {}, &Trace::Snapshot::time) - rows.begin();
    if (next == 0) return 0;
    const bool is_nearer =
        next < rows.size() &&
        rows[next].time - time <= std::min(same_moment_, time - rows[next - 1].time);
    return is_nearer ? next : next - 1;
  }

  Found at(Instant time) const {
    const std::size_t row = row_at(time);
    if (is_at(row, time)) return Found::values;
    if (!trace_.holds) return after(row);
    return time >= trace_.rows[row].lapse.value_or(INFINITY) ? Found::missing : Found::values;
  }

  Trace::Snapshot values_at(Instant time) {
    const std::size_t row = row_at(time);
    Trace::Snapshot between = trace_.rows[row];
    if (is_at(row, time)) return between;
    ++made_up;
    const Trace::Snapshot& next = trace_.rows[row + 1];
    const auto share = static_cast<double>((time - between.time) / (next.time - between.time));
    for (std::size_t i = 0; i < between.values.size() && !trace_.holds; ++i) {
      if (!trace_.exact[i]) between.values[i] = std::lerp(between.values[i], next.values[i], share);
    }
    between.time = time;
    const std::optional<double> from = parse_number(between.label);
    const std::optional<double> to = parse_number(next.label);
    if (from && to)
      between.label = fmt::format("{:.15g}", std::lerp(*from, *to, share));
    else if (trace_.on_calendar)
      between.label = iso_date(time - trace_.shift);
    return between;
  }

  std::size_t made_up = 0;  ///< It has given so many rows that the trace does not have.

 private:
  bool is_at(std::size_t row, Instant time) const {
    return time - trace_.rows[row].time <= same_moment_ || row + 1 == trace_.rows.size();
  }

  const Trace& trace_;
  bool is_twin_;
  Instant own_step_;
  Instant step_;
  Instant same_moment_ = 0;
  Instant slack_ = 0;
};

/// Gives the side whose times are used: 0 for the physical one, and none if both hold their values.
std::optional<std::size_t> leading_side(const Trace& physical, const Trace& digital) {
  if (physical.holds && digital.holds) return std::nullopt;
  if (physical.holds || digital.holds) return physical.holds ? 1 : 0;
  const Instant own = usual_interval(physical);
  const Instant other = pace_of(digital);
  if (own == 0 || other == 0) return own == 0 ? 0 : 1;
  if (std::max(own, other) >= 1.5L * std::min(own, other)) return own > other ? 0 : 1;
  // At about one rate, it is the one with fewer rows in the same time.
  return (digital.rows.size() - 1) * (physical.end() - physical.start()) * (1 + 1e-9L) >=
                 (physical.rows.size() - 1) * (digital.end() - digital.start())
             ? 0
             : 1;
}

class Resampling {
 public:
  Resampling(const Trace& physical, const Trace& digital)
      : traces_{&physical, &digital},
        from_(std::max(physical.start(), digital.start())),
        to_(std::min(physical.end(), digital.end())),
        leader_(leading_side(physical, digital)),
        step_(leader_ == 0   ? usual_interval(physical)
              : leader_ == 1 ? pace_of(digital)
                             : (to_ - from_) / even_steps()),
        samplers_{Sampler(physical, step_, false), Sampler(digital, step_, true)} {
    if (!leader_) {
      for (std::size_t i = 0; i <= (step_ > 0 ? even_steps() : 0); ++i) take(from_ + i * step_);
      return;
    }
    for (const Instant time : times_of(*leader_)) take(time);
    if (!taken_[0].empty()) return;
    // The whole of the finer trace may lie between two rows of the other.
    leader_ = 1 - *leader_;
    lost_ = {};
    for (const Trace::Snapshot& row : traces_[*leader_]->rows) take(row.time);
  }

  Agreement agreement() const {
    if (taken_[0].empty()) return {};
    const auto steady = std::ranges::count_if(
        taken_[0], [&](const auto& row) { return traces_[0]->agree(row, taken_[0].front()); });
    const auto times = static_cast<double>(taken_[0].size());
    return {static_cast<double>(agreeing_) / times, static_cast<double>(steady) / times};
  }

  /// Gives the traces that it was made from their new rows.
  TraceCoverage hand_over(Trace& physical, Trace& digital, Notes& notes) {
    if (taken_[1].empty())
      throw Question({digital.file},
                     "it has no values at any time at which " + physical.file + " has some",
                     {by_rows_answer()});
    TraceCoverage coverage = what_is_covered();
    note_what_was_done(coverage, notes);
    physical.rows = std::move(taken_[0]);
    digital.rows = std::move(taken_[1]);
    return coverage;
  }

 private:
  using Found = Sampler::Found;

  /// Two traces that hold their values are compared so often that each value weighs by its time.
  std::size_t even_steps() const {
    const std::size_t rows = std::max(traces_[0]->rows.size(), traces_[1]->rows.size());
    return std::max(rows, std::clamp<std::size_t>(20 * rows, 1000, 20'000));
  }

  void take(Instant time) {
    if (!samplers_[0].reaches(time) || !samplers_[1].reaches(time)) return;
    const Found own = samplers_[0].at(time);
    const Found other = samplers_[1].at(time);
    if (own != Found::values || other == Found::missing) {
      ++lost_[own != Found::values ? 0 : 1];
      return;
    }
    taken_[0].push_back(samplers_[0].values_at(time));
    if (other == Found::hole) return;
    taken_[1].push_back(samplers_[1].values_at(time));
    agreeing_ += traces_[0]->agree(taken_[0].back(), taken_[1].back()) ? 1 : 0;
  }

  /// Gives the times at which the traces are compared if this side leads.
  std::vector<Instant> times_of(std::size_t side) {
    const std::vector<Trace::Snapshot>& rows = traces_[side]->rows;
    const std::vector<Trace::Snapshot>& physical = traces_[0]->rows;
    // The short steps of a solver must not outweigh its long ones.
    is_thinned_ = side == 1 && step_ > usual_interval(*traces_[1]);
    std::vector<Instant> times;
    std::size_t filled = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (!is_thinned_ || times.empty() || rows[row].time - times.back() > 0.75L * step_)
        times.push_back(rows[row].time);
      if (side == 0 || row + 1 == rows.size() || samplers_[1].after(row) == Found::values) continue;
      // The physical trace goes on where the twin has no rows.
      const Instant end = std::min(rows[row + 1].time - step_ / 2, to_);
      for (Instant time = std::max(rows[row].time + step_, from_);
           time <= end && ++filled < kMostTraceRows;) {
        time = samplers_[0].at(time) == Found::values
                   ? times.emplace_back(time) + step_
                   : physical[samplers_[0].row_at(time) + 1].time;
      }
    }
    if (side == 1 && !traces_[0]->holds) add_sparse_physical_rows(times);
    return times;
  }

  /// Adds the time of each physical row beside a hole, unless one near it is judged already.
  void add_sparse_physical_rows(std::vector<Instant>& times) {
    const std::vector<Trace::Snapshot>& rows = traces_[0]->rows;
    const Sampler& physical = samplers_[0];
    const auto is_judged = [&](Instant time) {
      return physical.reaches(time) && physical.at(time) == Found::values;
    };
    std::vector<Instant> added;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Instant time = rows[row].time;
      if ((row == 0 || physical.after(row - 1) == Found::values) &&
          (row + 1 == rows.size() || physical.after(row) == Found::values))
        continue;
      if ((added.empty() || time - added.back() > step_ / 2) &&
          std::none_of(std::ranges::lower_bound(times, time - step_ / 2),
                       std::ranges::upper_bound(times, time + step_ / 2), is_judged))
        added.push_back(time);
    }
    sparse_rows_ = added.size();
    std::ranges::inplace_merge(times, times.insert(times.end(), added.begin(), added.end()));
  }

  TraceCoverage what_is_covered() const {
    TraceCoverage coverage;
    const Trace& physical = *traces_[0];
    // A value that holds weighs by its time. Samples are counted, as one may have a stray time.
    const Instant whole = physical.holds ? physical.end() - physical.start() : physical.rows.size();
    Instant uncovered = 0;
    for (const std::size_t side : {0, 1}) {
      const std::vector<Trace::Snapshot>& rows = traces_[side]->rows;
      const auto is_shared = [&](const auto& row) { return samplers_[1 - side].reaches(row.time); };
      const auto first = std::ranges::partition_point(
          rows, [&](const auto& row) { return row.time < from_ && !is_shared(row); });
      const auto last = std::ranges::partition_point(
          rows, [&](const auto& row) { return row.time <= to_ || is_shared(row); });
      for (const auto& [rest, length] :
           {std::pair(std::span(rows.begin(), first), from_ - rows.front().time),
            std::pair(std::span(last, rows.end()), rows.back().time - to_)}) {
        // The finer trace has rows between any two that are compared, so as many may overhang.
        if (rest.empty() || (side != leader_ && length < 0.999L * step_)) continue;
        coverage.outside.push_back({side == 0, rest.size(), rest.front().label, rest.back().label});
        if (side == 0) uncovered += physical.holds ? length : rest.size();
      }
    }
    const auto covered = static_cast<double>(uncovered > 0 ? 1 - uncovered / whole : 1);
    coverage.percent =
        100 * covered *
        (static_cast<double>(taken_[1].size()) / static_cast<double>(taken_[0].size() + lost_[1]));
    return coverage;
  }

  void note_what_was_done(const TraceCoverage& coverage, Notes& notes) const {
    std::array<std::size_t, 2> outside{};
    for (const TraceCoverage::Rest& rest : coverage.outside)
      outside[rest.is_physical ? 0 : 1] += rest.rows;
    for (const std::size_t side : {0, 1}) {
      const Trace& trace = *traces_[side];
      const std::string& other = traces_[1 - side]->file;
      const auto note = [&](const std::string& text) { notes.push_back(trace.file + ": " + text); };
      if (outside[side] > 0)
        note(fmt::format("{} outside the period of {} left out; --by rows compares them all",
                         counted(outside[side], "row"), other));
      if (trace.holds)
        note(
            "it has a row only where a value changes, so each value holds until the next row; "
            "--logged samples takes the rows for samples");
      else if (side != leader_ &&
               (samplers_[side].made_up > 0 ||
                taken_[side].size() + outside[side] + lost_[side] + 1 < trace.rows.size()))
        note(fmt::format(
            "its {} are interpolated at the times of the {} of {}; --by rows compares "
            "them as they are",
            counted(trace.rows.size(), "row"), grouped(traces_[1 - side]->rows.size()), other));
      if (lost_[side] > 0 && side != leader_)
        note(fmt::format("it has no values at the times of {} of {}, which are left out too",
                         counted(lost_[side], "row"), other));
      if (side == 0 && sparse_rows_ > 0)
        note(
            fmt::format("where its rows lie further apart than those of {}, they are compared at "
                        "their own times",
                        other));
      if (side == 1 && is_thinned_)
        note("its steps differ widely in length, so it is compared about once in each long step");
      if (side == 1 && taken_[1].size() < taken_[0].size())
        note(fmt::format("it has holes at the times of {} of {}, which count as gaps",
                         counted(taken_[0].size() - taken_[1].size(), "row"), other));
    }
  }

  std::array<const Trace*, 2> traces_;
  Instant from_;
  Instant to_;
  std::optional<std::size_t> leader_;
  Instant step_;
  std::array<Sampler, 2> samplers_;
  std::array<std::vector<Trace::Snapshot>, 2> taken_{};
  std::array<std::size_t, 2> lost_{};  ///< Each trace had no values at so many of the times.
  std::size_t agreeing_ = 0;
  std::size_t sparse_rows_ = 0;
  bool is_thinned_ = false;
};

}  // namespace

TraceCoverage resample(Trace& physical, Trace& digital, Notes& notes) {
  return Resampling(physical, digital).hand_over(physical, digital, notes);
}

Agreement agreement_by_time(const Trace& physical, const Trace& digital) {
  return Resampling(physical, digital).agreement();
}

}  // namespace dronetwin
