#include "studies/fronts/run_status.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "studies/fronts/run_list.hpp"

namespace dronetwin {
namespace {

enum class Ending { finished, unfinished, unknown };

Ending ending_by_word(std::string_view cell) {
  const std::string_view word = cell.substr(cell.rfind('.') + 1);  // As in TrialState.FAIL.
  if (is_named_like(word,
                    "finished complete completed success successful succeeded ok done passed"))
    return Ending::finished;
  return is_named_like(word,
                       "crash* fail* killed error* timeout timedout abort* cancel* interrupted "
                       "preempt* pruned running waiting pending queued scheduled incomplete oom "
                       "outofmemory")
             ? Ending::unfinished
             : Ending::unknown;
}

/// The name of a column says what its true and false mean.
Ending ending_of(std::string_view name, std::string_view cell) {
  const bool is_false = is_among(cell, "0 0.0 false no");
  const bool is_true = is_among(cell, "1 1.0 true yes");
  if (is_named_like(name, roles::kFailureNames)) {
    if (is_false || is_missing(cell)) return Ending::finished;
    if (is_true || !parse_number(cell) || is_named_like(name, "*code")) return Ending::unfinished;
    return Ending::unknown;
  }
  if (is_named_like(name, roles::kSuccessNames) && (is_true || is_false))
    return is_true ? Ending::finished : Ending::unfinished;
  return cell.empty() ? Ending::unknown : ending_by_word(cell);
}

bool may_tell_endings(const CsvTable& sample, std::size_t column, std::string_view name) {
  if (is_named_like(name, roles::kFailureNames) || is_named_like(name, roles::kSuccessNames) ||
      is_named_like(name, roles::kStatus.names) || is_named_like(name, roles::kStatus.hints))
    return true;
  constexpr std::size_t kMostEndings = 10;
  const std::optional<CellLabels> labels = labels_in(sample, column, kMostEndings);
  const auto has = [&](Ending ending) {
    return std::ranges::count(labels->names, ending, ending_by_word) > 0;
  };
  return !is_named_like(name, roles::kParameterNames) && labels && has(Ending::finished) &&
         has(Ending::unfinished);
}

}  // namespace

std::vector<std::uint32_t> unfinished_rows(const CsvTable& table, std::size_t column,
                                           std::span<const std::uint32_t> rows) {
  const std::string_view name = table.header()[column];
  if (!may_tell_endings(table.sample(), column, name)) return {};
  const CellLabels labels = labels_in(table, column).value();
  std::vector<Ending> endings;
  endings.reserve(labels.names.size());
  for (const std::string& label : labels.names) endings.push_back(ending_of(name, label));
  const auto ending_in = [&](std::uint32_t row) { return endings[labels.of_row[row]]; };
  const auto first = [&](Ending ending) { return std::ranges::find(rows, ending, ending_in); };
  const auto has = [&](Ending ending) { return first(ending) != rows.end(); };
  const bool is_plain = is_named_like(name, roles::kStatus.names);
  // Beside "finished", a word that is not known may be one more way to fail.
  const bool is_unclear = has(Ending::finished) && has(Ending::unknown);
  if (has(Ending::unknown) && is_named_like(name, roles::kFailureNames))
    return {};  // It counts something.
  if (!has(Ending::unfinished) && !(is_plain && is_unclear)) return {};
  const Ending good = has(Ending::finished) ? Ending::finished : Ending::unknown;
  std::vector<std::uint32_t> unfinished;
  std::ranges::copy_if(rows, std::back_inserter(unfinished),
                       [&](std::uint32_t row) { return ending_in(row) != good; });
  if (is_plain && !is_unclear && has(good)) return unfinished;
  const std::string flag_value = flag_value_for(table, column);
  std::vector<Answer> answers;
  if (has(good))
    answers.push_back(
        {"those runs did not finish",
         {{"--where", fmt::format("{}={}", flag_value, table.cell(*first(good), column))}}});
  answers.push_back({"they count like any other", {{"--ignore", flag_value}}});
  throw Question(table.place(unfinished.front(), column),
                 fmt::format("found {}, so {} may not have finished",
                             in_quotes(table.cell(unfinished.front(), column)),
                             counted(unfinished.size(), "run")),
                 std::move(answers));
}

}  // namespace dronetwin
