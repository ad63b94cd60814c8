#include "studies/fidelity/clocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"

namespace dronetwin {
namespace {

/// A column that was read as times on trial. Its notes count only if it is chosen.
struct TriedClock : TraceClock {
  Instant first = INFINITY;
  Instant last = -INFINITY;
  Notes notes{};
  std::vector<Answer> ways_to_read{};  ///< These would make it usable.

  bool is_dated() const { return times && times->on_calendar; }
  bool meets(const TriedClock& other) const { return first <= other.last && other.first <= last; }
};

using ClockPair = std::array<TriedClock, 2>;

/// Two clocks agree if they share so much of their period.
constexpr double kAgrees = 0.8;

/// Gives the share of their whole period that both cover. Clocks that do not meet start together.
double shared_period(const ClockPair& pair) {
  const auto& [one, other] = pair;
  if (!one.times || !other.times) return 0;
  const Instant shift = one.meets(other) ? 0 : one.first - other.first;
  const Instant whole =
      std::max(one.last, other.last + shift) - std::min(one.first, other.first + shift);
  const Instant both =
      std::min(one.last, other.last + shift) - std::max(one.first, other.first + shift);
  return whole > 0 ? static_cast<double>(both / whole) : 0;
}

/// Gives the date with its day and month exchanged, or as it is if there is no such date.
Instant with_day_for_month(Instant time) {
  std::string date = iso_date(time);
  std::swap_ranges(date.begin() + 5, date.begin() + 7, date.begin() + 8);
  const std::optional<Timestamp> swapped = DateReader(DateOrder::year_first).read(date);
  return swapped && std::abs(swapped->seconds - time) > 1 ? swapped->seconds : time;
}

ColumnChooser chooser_for(const TraceTable& file) {
  ColumnChooser chooser(file.table);
  // A column that is compared is the time only if it is called just that.
  for (const std::size_t column : file.compared) {
    if (!lowered(file.table.header()[column]).starts_with("time")) chooser.reserve(column);
  }
  return chooser;
}

/// Lists the columns that rise like a clock, though their names do not say that they are one. Those
/// whose names suggest it come first, and the others must rise by even steps.
std::vector<std::size_t> unnamed_clocks(const TraceTable& file) {
  std::vector<std::size_t> found;
  const auto is_hinted = [&](std::size_t column) {
    return is_named_like(file.table.header()[column], roles::kClockHints);
  };
  for (const Answer& offer : chooser_for(file).offers(roles::kTime)) {
    const std::size_t column = file.table.column(offer.flags.front().value);
    if (file.table.rows() > 2 && (is_hinted(column) || steps_evenly(file.table, column)))
      found.push_back(column);
  }
  std::ranges::stable_partition(found, is_hinted);
  return found;
}

class ClockChoice {
 public:
  using Places = std::array<std::size_t, 2>;

  ClockChoice(const TraceTable& physical, const TraceTable& digital, bool paired, Notes& notes)
      : files_{&physical, &digital},
        columns_{clock_columns(physical), clock_columns(digital)},
        paired_(paired),
        notes_(notes) {}

  std::array<std::optional<TraceClock>, 2> choose() {
    std::array<std::optional<TraceClock>, 2> clocks;
    if (columns_[0].empty() || columns_[1].empty()) {
      if (paired_) ask_about_unnamed();
      for (const std::size_t side : {0, 1}) {
        if (!columns_[side].empty()) clocks[side] = accept(side, read(side, columns_[side][0]));
      }
      return clocks;
    }
    ClockPair pair = best_pair();
    if (paired_) ask_about_unreadable(pair);
    return {accept(0, std::move(pair[0])), accept(1, std::move(pair[1]))};
  }

 private:
  const CsvTable& table(std::size_t side) const { return files_[side]->table; }
  std::string_view name(std::size_t side, std::size_t column) const {
    return table(side).header()[column];
  }
  bool is_plainly_named(std::size_t side, std::size_t column) const {
    return files_[side]->time || is_named_like(name(side, column), roles::kTimeNames);
  }

  TriedClock read(std::size_t side, std::size_t column, std::optional<Instant> near = {}) {
    TriedClock clock{{column}};
    std::swap(notes_, clock.notes);
    try {
      clock.times = read_times(table(side), column, {.near = near});
      for (const std::optional<Instant>& time : clock.times->values) {
        clock.first = std::min(clock.first, time.value_or(INFINITY));
        clock.last = std::max(clock.last, time.value_or(-INFINITY));
      }
    } catch (const Question& question) {
      clock.ways_to_read = question.answers;
      clock.why_unusable = question.cause;
    } catch (const InputError& error) {
      clock.why_unusable = error.what();
    }
    std::swap(notes_, clock.notes);
    return clock;
  }

  /// The dates of either file settle what those of the other leave open.
  ClockPair read_pair(Places columns) {
    ClockPair pair{read(0, columns[0]), read(1, columns[1])};
    for (const std::size_t side : {0, 1}) {
      TriedClock& own = pair[side];
      const TriedClock& other = pair[1 - side];
      if (!other.is_dated()) continue;
      if (!own.meets(other)) own = read(side, own.column, other.first);
      const Instant swapped = own.is_dated() ? with_day_for_month(own.first) : own.first;
      if (swapped == own.first || swapped > other.last ||
          swapped + (own.last - own.first) < other.first)
        continue;
      TriedClock again = read(side, own.column, swapped);
      if (again.first == own.first || !again.meets(other)) continue;
      if (own.meets(other)) {
        again.times.reset();
        again.why_unusable = fmt::format(
            "{}: its dates lie within those of {} whether the day or the month comes first",
            table(side).name(), table(1 - side).name());
        again.ways_to_read = {{"the day comes first", {{"--dates", "dmy"}}},
                              {"the month comes first", {{"--dates", "mdy"}}}};
      }
      own = std::move(again);
    }
    return pair;
  }

  /// The best names win, unless their clocks disagree and both files have another in common.
  ClockPair best_pair() {
    std::vector<Places> alike;
    for (const std::size_t one : columns_[0]) {
      for (const std::size_t other : columns_[1]) {
        if (names_frames(name(0, one)) == names_frames(name(1, other)))
          alike.push_back({one, other});
      }
    }
    const Places best = alike.empty() ? Places{columns_[0][0], columns_[1][0]} : alike.front();
    ClockPair first = read_pair(best);
    const auto second = std::ranges::find_if(alike, [&](const Places& pair) {
      return pair != best && (names_frames(name(0, pair[0])) ||
                              (!name(0, pair[0]).empty() && name(0, pair[0]) == name(1, pair[1])));
    });
    if (!paired_) return first;
    if (second == alike.end()) return unless_wall_clock(std::move(first), alike);
    ClockPair rival = read_pair(*second);
    if (!rival[0].meets(rival[1])) return first;
    const bool is_sound = is_plainly_named(0, best[0]) && is_plainly_named(1, best[1]) &&
                          first[0].times && first[1].times &&
                          (first[0].meets(first[1]) || first[0].is_dated() != first[1].is_dated());
    const double own = shared_period(first);
    const double other = shared_period(rival);
    if (!is_sound && other >= std::max(own, kAgrees)) return rival;
    if (own >= kAgrees || (is_sound && other < kAgrees)) return first;
    if (have_equal_cells(*second)) return rival;
    Answer by_best = answer_with(best);
    // Such dates would else raise the question whether they are the computer's.
    if (first[0].is_dated() && first[1].is_dated() && !first[0].meets(first[1]))
      by_best.flags.push_back({"--by", "time"});
    throw Question(
        {table(0).name()},
        fmt::format("{} and {} would pair its rows with those of {} in different ways",
                    in_quotes(name(0, best[0])), in_quotes(name(0, (*second)[0])), table(1).name()),
        {by_best, answer_with(*second)});
  }

  /// Dates that share neither a time nor their duration give way to clocks that last equally long.
  ClockPair unless_wall_clock(ClockPair first, std::span<const Places> others) {
    constexpr std::size_t kMostTried = 6;
    if (!first[0].is_dated() || !first[1].is_dated() || first[0].meets(first[1]) ||
        shared_period(first) >= kAgrees)
      return first;
    for (const Places& columns : others.first(std::min(others.size(), kMostTried))) {
      if (ClockPair rival = read_pair(columns); shared_period(rival) >= kAgrees) return rival;
    }
    return first;
  }

  Answer answer_with(Places columns) const {
    const std::string own = flag_value_for(table(0), columns[0]);
    const std::string other = flag_value_for(table(1), columns[1]);
    Answer answer{"the times are in " + in_quotes(own), {{"--time", own}}};
    if (other != own) answer.flags.push_back({"--pair", own + "=" + other});
    return answer;
  }

  bool have_equal_cells(Places columns) const {
    if (table(0).rows() != table(1).rows()) return false;
    for (std::size_t row = 0; row < table(0).rows(); ++row) {
      if (table(0).cell(row, columns[0]) != table(1).cell(row, columns[1])) return false;
    }
    return true;
  }

  /// Files with the same cells need no reading of them.
  void ask_about_unreadable(const ClockPair& pair) const {
    for (const TriedClock& clock : pair) {
      if (clock.times || have_equal_cells({pair[0].column, pair[1].column})) continue;
      std::vector<Answer> answers = clock.ways_to_read;
      answers.push_back(by_rows_answer());
      throw Question({}, clock.why_unusable, std::move(answers));
    }
  }

  /// True if two columns hold the same numbers, as far as both go.
  bool run_alike(Places columns) const {
    for (std::size_t row = 0; row < std::min(table(0).rows(), table(1).rows()); ++row) {
      const double one = table(0).try_number(row, columns[0]).value_or(NAN);
      const double other = table(1).try_number(row, columns[1]).value_or(NAN);
      if (!(std::abs(one - other) <= 1e-9 * std::abs(one))) return false;
    }
    return true;
  }

  /// Columns that rise in different ways may be clocks, whatever they are called.
  void ask_about_unnamed() const {
    const auto counts_rows = [&](std::size_t side, std::size_t column) {
      const auto number = [&](std::size_t row) { return table(side).try_number(row, column); };
      return table(side).rows() > 1 && number(0).value_or(2) <= 1 &&
             number(1) == number(0).value_or(0) + 1 && steps_evenly(table(side), column);
    };
    std::array<std::vector<std::size_t>, 2> clocks;
    for (const std::size_t side : {0, 1}) {
      clocks[side] = columns_[side].empty() ? unnamed_clocks(*files_[side]) : columns_[side];
      // An index says no more than the order of the rows, if each has its partner.
      if (columns_[side].empty() && table(0).rows() == table(1).rows())
        std::erase_if(clocks[side], [&](std::size_t column) {
          return is_named_like(name(side, column), roles::kRowIndex.names);
        });
      if (clocks[side].empty()) return;
    }
    const Places found{clocks[0][0], clocks[1][0]};
    if (run_alike(found) || (counts_rows(0, found[0]) && counts_rows(1, found[1]))) return;
    const std::size_t side = columns_[0].empty() ? 0 : 1;
    throw Question({table(side).name()},
                   fmt::format("the column {} rises like a clock, and differs from {} in {}",
                               in_quotes(name(side, found[side])),
                               in_quotes(name(1 - side, found[1 - side])), table(1 - side).name()),
                   {answer_with(found), by_rows_answer()});
  }

  TraceClock accept(std::size_t side, TriedClock clock) {
    if (paired_ && (!is_plainly_named(side, clock.column) || clock.column != columns_[side][0]))
      table(side).note(fmt::format("the times are taken from the column {}; --time names another",
                                   in_quotes(flag_value_for(table(side), clock.column))));
    for (const std::string& note : clock.notes) {
      if (std::ranges::count(notes_, note) == 0) notes_.push_back(note);
    }
    return {clock.column, std::move(clock.times), std::move(clock.why_unusable)};
  }

  std::array<const TraceTable*, 2> files_;
  std::array<std::vector<std::size_t>, 2> columns_;  ///< These may be the clock of each.
  bool paired_;
  Notes& notes_;
};

}  // namespace

std::vector<std::size_t> clock_columns(const TraceTable& file) {
  if (file.time) return {*file.time};
  std::vector<ColumnChooser::Candidate> found = chooser_for(file).candidates(roles::kTime);
  std::ranges::stable_sort(found, {}, [](const auto& one) { return one.fit.doubts; });
  std::vector<std::size_t> columns;
  for (const ColumnChooser::Candidate& one : found) {
    if (one.is_plainly_named || one.fit.strength != ColumnFit::Strength::weak)
      columns.push_back(one.column);
  }
  return columns;
}

Answer by_rows_answer() {
  return {"the rows are to be compared in their order", {{"--by", "rows"}}};
}

std::array<std::optional<TraceClock>, 2> choose_clocks(const TraceTable& physical,
                                                       const TraceTable& digital, bool paired,
                                                       Notes& notes) {
  return ClockChoice(physical, digital, paired, notes).choose();
}

}  // namespace dronetwin
