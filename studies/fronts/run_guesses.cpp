#include "studies/fronts/run_guesses.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/csv/evidence.hpp"
#include "studies/fronts/run_columns.hpp"

namespace dronetwin {
namespace {

/// Names one column after the other, each time the one whose values fit best.
class RunColumnGuess {
 public:
  /// For the first role that is lacking, it passes over `rank` better columns.
  RunColumnGuess(const CsvTable& table, const ColumnChooser& chooser, NeededRunColumns known,
                 std::size_t rank)
      : table_(table), sample_(table.sample()), known_(std::move(known)), rank_(rank) {
    constexpr std::size_t kMostTried = 60;
    for (std::size_t column = 0; column < table.header().size() && free_.size() < kMostTried;
         ++column) {
      if (!chooser.is_reserved(column) &&
          !is_named_like(table.header()[column], roles::kSeed.names))
        free_.push_back(column);
    }
  }

  /// Gives nothing if no column fits the checkers, the updates or the errors.
  std::optional<Answer> answer(bool has_seed) && {
    const auto need = [&](std::optional<std::size_t>& column, const Role& role, auto score) {
      if (!column) column = take(role, score);
      return column.has_value();
    };
    if (!need(known_.checker, roles::kChecker, &RunColumnGuess::as_checker) ||
        !need(known_.updates, roles::kUpdateCount, &RunColumnGuess::as_updates) ||
        !need(known_.error, roles::kError, &RunColumnGuess::as_error))
      return std::nullopt;
    if (known_.thresholds.empty()) {
      while (const auto column = take(roles::kThreshold, &RunColumnGuess::as_threshold))
        known_.thresholds.push_back(*column);
    }
    if (!has_seed && !answer_.flags.empty()) take(roles::kSeed, &RunColumnGuess::as_seed);
    answer_.condition = fmt::to_string(fmt::join(conditions_, ", "));
    return answer_;
  }

 private:
  std::optional<std::size_t> take(const Role& role,
                                  double (RunColumnGuess::*score)(std::size_t) const) {
    std::vector<std::pair<double, std::size_t>> fitting;
    for (const std::size_t column : free_) {
      if (const double fit = (this->*score)(column); fit > 0) fitting.emplace_back(-fit, column);
    }
    std::ranges::sort(fitting);
    const std::size_t rank = std::exchange(rank_, 0);
    if (rank >= fitting.size()) return std::nullopt;
    const std::size_t column = fitting[rank].second;
    std::erase(free_, column);
    conditions_.push_back(fmt::format("the {} {}in {}", role.noun,
                                      conditions_.empty() ? "are " : "",
                                      column_in_quotes(table_, column)));
    answer_.flags.push_back({std::string(role.flag), flag_value_for(table_, column)});
    return column;
  }

  /// Gives Kendall's correlation of two columns, among the runs of one checker at a time.
  double concordance(std::size_t one, std::size_t other) const {
    constexpr std::size_t kComparedRows = 150;
    struct Pair {
      std::string_view checker;
      double one;
      double other;
    };
    std::vector<Pair> pairs;
    // A prime stride does not fall in step with the loops that wrote the table.
    for (std::size_t i = 0; i < std::min(kComparedRows, sample_.rows()); ++i) {
      const std::size_t row = i * 100'003 % sample_.rows();
      const std::optional<double> first = sample_.try_number(row, one);
      const std::optional<double> second = sample_.try_number(row, other);
      if (first && second) pairs.push_back({sample_.cell(row, *known_.checker), *first, *second});
    }
    double sum = 0;
    double count = 0;
    for (const Pair& a : pairs) {
      for (const Pair& b : pairs) {
        if (a.checker != b.checker || a.one == b.one || a.other == b.other) continue;
        sum += (a.one < b.one) == (a.other < b.other) ? 1 : -1;
        ++count;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  double share_of_distinct(std::size_t column) const {
    return static_cast<double>(distinct_values(sample_, column)) /
           static_cast<double>(sample_.rows());
  }

  bool is_figure(std::size_t column) const {
    return is_mostly_numbers(sample_, column) && !is_mostly_missing(sample_, column) &&
           !is_constant(sample_, column) && !counts_up(sample_, column);
  }

  /// A result has many values, and a twin that is never updated has one too.
  double as_result(std::size_t column) const {
    std::size_t filled = 0;
    for (std::size_t row = 0; row < sample_.rows(); ++row)
      filled += sample_.try_number(row, column).value_or(-1) >= 0 ? 1 : 0;
    const bool is_parameter = is_named_like(table_.header()[column], roles::kParameterNames);
    return (is_parameter ? 0 : 1) + share_of_distinct(column) / 2 +
           2 * static_cast<double>(filled) / static_cast<double>(sample_.rows());
  }

  double as_checker(std::size_t column) const {
    if (tells_rows_apart(sample_, column) || is_mostly_missing(sample_, column)) return 0;
    const bool is_text = !is_mostly_numbers(sample_, column);
    bool has_none = false;
    for (std::size_t row = 0; row < sample_.rows(); ++row)
      has_none = has_none || is_named_like(sample_.cell(row, column), "none never");
    return (is_text ? 3 : 1) + (has_none ? 2 : 0) + (is_constant(sample_, column) ? 0 : 1) -
           share_of_distinct(column);
  }

  /// More updates buy a smaller error, so some other column must fall as they rise.
  double as_updates(std::size_t column) const {
    if (!is_figure(column)) return 0;
    double trade = known_.error ? -concordance(column, *known_.error) : -1;
    for (const std::size_t other : free_) {
      if (!known_.error && other != column) trade = std::max(trade, -concordance(column, other));
    }
    return as_result(column) + trade + (holds_whole_numbers(sample_, column) ? 1 : 0);
  }

  double as_error(std::size_t column) const {
    if (!is_figure(column)) return 0;
    return as_result(column) - concordance(column, *known_.updates) +
           (holds_whole_numbers(sample_, column) ? 0 : 0.25);
  }

  /// A threshold moves the updates one way and the error the other, and is run more than once.
  double as_threshold(std::size_t column) const {
    if (!is_mostly_numbers(sample_, column) ||
        is_named_like(table_.header()[column], roles::kResultNames))
      return 0;
    for (std::size_t row = 0; row < sample_.rows(); ++row) {
      const auto is_filled = [&](std::size_t in) { return !is_missing(sample_.cell(row, in)); };
      if (is_filled(column) && std::ranges::any_of(known_.thresholds, is_filled)) return 0;
    }
    const double trade =
        std::abs(concordance(column, *known_.updates) - concordance(column, *known_.error)) / 2;
    return trade > 0.4 ? 1 + trade - share_of_distinct(column) / 2 : 0;
  }

  /// A seed is a whole number that tells the repeats of a setting apart, and counts from 0 or 1.
  double as_seed(std::size_t column) const {
    if (!holds_whole_numbers(sample_, column) || is_constant(sample_, column) ||
        tells_rows_apart(sample_, column))
      return 0;
    std::map<std::vector<std::string_view>, std::set<std::string_view>> seeds_of_setting;
    double largest = 0;
    for (std::size_t row = 0; row < sample_.rows(); ++row) {
      std::vector setting{sample_.cell(row, *known_.checker)};
      for (const std::size_t threshold : known_.thresholds)
        setting.push_back(sample_.cell(row, threshold));
      if (!seeds_of_setting[setting].insert(sample_.cell(row, column)).second) return 0;
      largest = std::max(largest, sample_.try_number(row, column).value_or(0));
    }
    const bool counts = largest <= static_cast<double>(distinct_values(sample_, column));
    const bool repeats = 3 * seeds_of_setting.size() <= 2 * sample_.rows();
    return counts && repeats ? 2 - share_of_distinct(column) : 0;
  }

  const CsvTable& table_;
  const CsvTable& sample_;
  NeededRunColumns known_;
  std::size_t rank_;
  std::vector<std::size_t> free_;
  std::vector<std::string> conditions_;
  Answer answer_;
};

}  // namespace

void ask_for_run_columns(const CsvTable& table, const ColumnChooser& chooser,
                         const NeededRunColumns& known, bool has_seed) {
  constexpr std::size_t kMostAnswers = 3;
  std::vector<std::string_view> nouns;
  std::vector<std::string_view> flags;
  for (const auto& [role, is_known] : {std::pair(&roles::kChecker, known.checker.has_value()),
                                       {&roles::kThreshold, !known.thresholds.empty()},
                                       {&roles::kUpdateCount, known.updates.has_value()},
                                       {&roles::kError, known.error.has_value()}}) {
    if (is_known) continue;
    nouns.push_back(role->noun);
    flags.push_back(role->flag);
  }
  has_seed = has_seed || std::ranges::any_of(table.header(), [](std::string_view name) {
               return is_named_like(name, roles::kSeed.names);
             });
  std::vector<Answer> answers;
  for (std::size_t rank = 0; rank < (nouns.size() == 1 ? kMostAnswers : 1); ++rank) {
    std::optional<Answer> answer = RunColumnGuess(table, chooser, known, rank).answer(has_seed);
    if (!answer || answer->flags.empty()) break;
    answers.push_back(std::move(*answer));
  }
  if (answers.empty() && known.checker && known.updates && known.error) return;
  throw Question(
      {table.name()},
      fmt::format("found no column of {}; {} name{}. {}", joined(nouns, " or "), joined(flags),
                  flags.size() == 1 ? "s one" : " them", columns_text(table)),
      std::move(answers));
}

}  // namespace dronetwin
