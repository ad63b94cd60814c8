#include "studies/infer/log_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/chooser.hpp"

namespace dronetwin {
namespace {

/// Its different values, as far as they are few.
std::set<std::string_view> values_in(const CsvTable& table, std::size_t column) {
  std::set<std::string_view> values;
  for (std::size_t row = 0; row < table.rows() && values.size() < 1000; ++row)
    values.insert(table.cell(row, column));
  std::erase_if(values, is_missing);
  return values;
}

[[noreturn]] void ask_between(const CsvTable& table, std::span<const ColumnChooser::Candidate> tied,
                              const std::vector<bool>& has_states) {
  std::vector<Answer> answers;
  Answer all{"each holds states", {}};
  for (const ColumnChooser::Candidate& one : tied) {
    const std::string name = flag_value_for(table, one.column);
    answers.push_back({fmt::format("only {} counts", in_quotes(name)),
                       {{has_states[one.column] ? "--state" : "--event", name}}});
    if (has_states[one.column]) all.flags.push_back({"--state", name});
  }
  if (all.flags.size() == tied.size()) answers.insert(answers.begin(), all);
  throw Question({table.name()}, "several columns could hold the model's events or states",
                 std::move(answers));
}

/// Takes the column with most of the model's words, or else one with a usual name.
void choose_value_column(const CsvTable& table, ColumnChooser& chooser, const ModelNames& names,
                         LogColumns& columns) {
  std::vector<std::size_t> words(table.header().size());
  std::vector<bool> has_states(words.size());
  for (std::size_t column = 0; column < words.size(); ++column) {
    if (chooser.is_reserved(column)) continue;
    std::size_t events = 0;
    for (const std::string_view value : values_in(table, column)) {
      events += names.meaning("", value, false) ? 1 : 0;
      words[column] += names.meaning("", value, true) ? 1 : 0;
    }
    has_states[column] =
        words[column] > events || is_named_like(table.header()[column], roles::kStateNames);
  }
  const std::size_t most = std::ranges::max(words);
  const auto is_called_event = [&](std::size_t column) {
    return is_named_like(table.header()[column], "event");
  };
  const auto judge = [&](std::size_t column) {
    const bool fits = words[column] == most || (words[column] > 0 && is_called_event(column));
    return ColumnFit{fits ? 1.0 : 0,
                     most > 0 ? ColumnFit::Strength::sure : ColumnFit::Strength::weak};
  };
  const std::vector<ColumnChooser::Candidate> best = chooser.best(roles::kEvent, judge);
  if (best.empty())
    throw InputError({table.name()},
                     "found no column with the model's events or states; --event or --state names "
                     "one, and --rename VALUE=NAME gives the model's names. " +
                         columns_text(table));
  if (best.size() > 1) ask_between(table, best, has_states);
  const std::size_t column = chooser.reserve(best[0].column);
  columns.values = {column};
  if (is_called_event(column)) return;
  columns.are_states = has_states[column];
  table.note(fmt::format(
      columns.are_states
          ? fmt::runtime("the column {} is read as states, whose changes are the "
                         "events; --event takes each row for one")
          : fmt::runtime("the column {} is read as events; --event or --state says otherwise"),
      in_quotes(table.header()[column])));
}

/// True if each row names a component that can say what the row says.
bool names_senders(const CsvTable& table, std::size_t column, const ModelNames& names,
                   const LogColumns& columns) {
  constexpr std::size_t kMostTried = 1000;
  for (std::size_t row = 0; row < std::min(table.rows(), kMostTried); ++row) {
    const std::optional<std::string_view> sender = names.component(table.cell(row, column));
    const std::string_view word = table.cell(row, columns.values[0]);
    if (!sender || (names.meaning("", word, columns.are_states) &&
                    !names.meaning(*sender, word, columns.are_states)))
      return false;
  }
  return true;
}

std::optional<std::size_t> choose_component_column(const CsvTable& table,
                                                   const ColumnChooser& chooser,
                                                   const ModelNames& names,
                                                   const LogColumns& columns) {
  const auto judge = [&](std::size_t column) {
    return names_senders(table, column, names, columns) && values_in(table, column).size() > 1
               ? ColumnFit{1, ColumnFit::Strength::sure}
               : ColumnFit{0.1, ColumnFit::Strength::weak};
  };
  const std::vector<ColumnChooser::Candidate> found = chooser.candidates(roles::kSender, judge);
  if (found.empty()) return std::nullopt;
  const std::size_t column = found[0].column;
  if (found[0].rank == 0) return column;
  const std::set<std::string_view> senders = values_in(table, column);
  const bool are_known =
      !senders.empty() && std::ranges::all_of(senders, [&](std::string_view one) {
        return names.component(one).has_value();
      });
  const std::string name = in_quotes(table.header()[column]);
  // The states of several things, read as those of one, would seem to change all the time.
  if (are_known || (columns.are_states && senders.size() > 1)) {
    table.note(
        fmt::format("the column {} is read as components; --component says otherwise", name));
    return column;
  }
  if (senders.size() > 1)
    table.note(fmt::format(
        "the events of all {} values of the column {} are taken together; --where picks one, and "
        "--component tells them apart",
        senders.size(), name));
  return std::nullopt;
}

}  // namespace

std::vector<std::string_view> log_header_names(const LogFormat& format) {
  std::vector<std::string_view> names{"time", "timestamp", "event", "state"};
  if (format.time) names.emplace_back(*format.time);
  if (format.event) names.emplace_back(*format.event);
  names.insert(names.end(), format.states.begin(), format.states.end());
  return names;
}

LogColumns find_log_columns(const CsvTable& table, const LogFormat& format,
                            const ModelNames& names) {
  LogColumns columns{.are_states = !format.states.empty()};
  for (const std::string& name : format.states) columns.values.push_back(table.column(name));
  if (format.event) columns.values = {table.column(*format.event)};

  ColumnChooser chooser(table);
  for (const std::size_t column : columns.values) chooser.reserve(column);
  if (format.component) columns.component = chooser.reserve(table.column(*format.component));
  columns.time = chooser.need(roles::kEventTime, format.time);
  if (columns.values.empty()) choose_value_column(table, chooser, names, columns);
  if (!columns.component)
    columns.component = choose_component_column(table, chooser, names, columns);
  return columns;
}

}  // namespace dronetwin
