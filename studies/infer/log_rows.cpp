#include "studies/infer/log_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/chooser.hpp"
#include "io/csv/times.hpp"

namespace dronetwin {
namespace {

/// Reads a log's words, and counts what it leaves out.
class WordReader {
 public:
  WordReader(const CsvTable& table, const LogColumns& columns, const LogFormat& format,
             const ModelNames& names)
      : table_(table), columns_(columns), format_(format), names_(names) {}

  /// None if the row is left out.
  std::optional<std::string_view> sender(std::size_t row, std::size_t value_column) {
    if (!columns_.component)
      return columns_.are_states ? names_.component(table_.header()[value_column]).value_or("")
                                 : "";
    const std::size_t column = *columns_.component;
    const std::optional<std::string_view> found = names_.component(table_.cell(row, column));
    if (!found)
      leave_out(row, column, [&] {
        return unknown_name("component", table_.cell(row, column), names_.components()) +
               ". --where picks the rows of one";
      });
    return found;
  }

  LogRow value(std::size_t row, std::size_t column, std::string_view component, Instant time) {
    const std::string_view word = table_.cell(row, column);
    const bool states = columns_.are_states;
    if (const auto meaning = names_.meaning(component, word, states))
      return {time, LogRow::Word::known, *meaning};
    return {time, leave_out(row, column, [&] {
              return unknown_name(states ? "state" : "event", word,
                                  names_.words(component, states)) +
                     (!states && names_.meaning(component, word, true)
                          ? ". It is a state, and --state names a column of states"
                          : "");
            })};
  }

  void miss() { ++missing_; }

  void note_what_is_left_out() const {
    if (missing_ > 0)
      table_.note(fmt::format("--skip-missing left out {}", counted(missing_, "missing value")));
    if (unknown_ > 0)
      table_.note(
          fmt::format("--skip-unknown left out {} that the model has no name for, such as {}; "
                      "--rename gives one",
                      counted(unknown_, "value"), in_quotes(first_unknown_)));
  }

 private:
  /// Offers the model's names that the column lacks, and to leave the row out.
  std::vector<Answer> ways_past(std::size_t row, std::size_t column) const {
    constexpr std::size_t kMostOffered = 3;
    const bool is_sender = column == columns_.component;
    std::vector<std::string_view> unused =
        is_sender ? names_.components() : names_.words("", columns_.are_states);
    const CsvTable& sample = table_.sample();
    for (std::size_t other = 0; other < sample.rows() && !unused.empty(); ++other) {
      const std::string_view word = sample.cell(other, column);
      if (is_sender)
        std::erase(unused, names_.component(word).value_or(""));
      else if (const auto meaning = names_.meaning("", word, columns_.are_states))
        std::erase(unused, meaning->name);
    }
    const std::string_view word = table_.cell(row, column);
    std::vector<Answer> answers;
    // If the model knows other senders of this log, it is their rows that count.
    if (is_sender && unused.size() == names_.components().size())
      answers.push_back(
          {fmt::format("only the rows of {} count", in_quotes(word)),
           {{"--where", fmt::format("{}={}", flag_value_for(table_, column), word)}}});
    for (const std::string_view name : Names(unused).first(std::min(kMostOffered, unused.size()))) {
      if (!name.empty())
        answers.push_back({fmt::format("the model calls it {}", in_quotes(name)),
                           {{"--rename", fmt::format("{}={}", word, name)}}});
    }
    answers.push_back({"such rows can be left out", {{"--skip-unknown"}}});
    return answers;
  }

  LogRow::Word leave_out(std::size_t row, std::size_t column,
                         const std::function<std::string()>& problem) {
    if (is_missing(table_.cell(row, column))) {
      table_.allow_missing(row, column);
      miss();
      return LogRow::Word::missing;
    }
    if (!format_.skip_unknown)
      throw Question(table_.place(row, column),
                     problem() + ". --rename VALUE=NAME gives the model's name",
                     ways_past(row, column));
    if (unknown_++ == 0) first_unknown_ = table_.cell(row, column);
    return LogRow::Word::unknown;
  }

  const CsvTable& table_;
  const LogColumns& columns_;
  const LogFormat& format_;
  const ModelNames& names_;
  std::size_t missing_ = 0;
  std::size_t unknown_ = 0;
  std::string_view first_unknown_;
};

bool same_state(const LogRow& one, const LogRow& other) {
  return one.word == other.word && one.meaning.name == other.meaning.name;
}

/// The median time between samples; 0 if most rows are changes, and so were written as they
/// happened.
Instant sampling_interval(const std::vector<LogRow>& rows) {
  std::vector<Instant> steps;
  std::size_t repeats = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].time == rows[i - 1].time) continue;
    steps.push_back(rows[i].time - rows[i - 1].time);
    repeats += same_state(rows[i], rows[i - 1]) ? 1 : 0;
  }
  if (2 * repeats <= steps.size()) return 0;
  return nth_smallest(steps, steps.size() / 2);
}

}  // namespace

std::vector<LogChannel> read_channels(const CsvTable& table, const LogColumns& columns,
                                      const TimeColumn& times, const LogFormat& format,
                                      const ModelNames& names) {
  WordReader reader(table, columns, format, names);
  std::map<std::pair<std::size_t, std::string_view>, std::vector<LogRow>> rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!times.values[row]) {
      reader.miss();
      continue;
    }
    for (const std::size_t column : columns.values) {
      if (const auto sender = reader.sender(row, column))
        rows[{column, *sender}].push_back(reader.value(row, column, *sender, *times.values[row]));
    }
  }
  reader.note_what_is_left_out();
  std::vector<LogChannel> channels;
  for (auto& [source, own] : rows) {
    if (!std::ranges::is_sorted(own, {}, &LogRow::time))
      table.note("its rows are not oldest first, and are put in the order of their times");
    // Rows of the same time are then in the right order too.
    if (own.front().time > own.back().time) std::ranges::reverse(own);
    std::ranges::stable_sort(own, {}, &LogRow::time);
    channels.push_back({source.first, source.second, std::move(own)});
  }
  return channels;
}

void keep_changes(const CsvTable& table, LogChannel& channel) {
  const Instant interval = sampling_interval(channel.rows);
  // In a log of samples, a missing value is no more than a longer step.
  if (interval > 0)
    std::erase_if(channel.rows,
                  [](const LogRow& row) { return row.word == LogRow::Word::missing; });
  std::vector<LogRow> changes;
  std::size_t untimed = 0;
  for (std::size_t i = 1, last = 0; i < channel.rows.size(); ++i) {
    LogRow row = channel.rows[i];
    if (row.word == LogRow::Word::missing) continue;
    const LogRow& before = channel.rows[last];
    const bool after_gap = interval > 0 ? row.time - before.time > 3 * interval : last + 1 < i;
    last = i;
    if (same_state(row, before) || before.word == LogRow::Word::missing) continue;
    row.time -= interval / 2;
    if (after_gap) {
      ++untimed;
    } else {
      changes.push_back(row);
    }
  }
  const std::string name =
      in_quotes(channel.component.empty() ? table.header()[channel.column] : channel.component);
  if (interval > 0)
    table.note(fmt::format(
        "{} is sampled at intervals of {:.4g}, so each change is put half of that before its row; "
        "--event takes rows as they are",
        name, static_cast<double>(interval)));
  if (untimed > 0)
    table.note(fmt::format("left out {} of {} in a gap of the log, at an unknown time",
                           counted(untimed, "change"), name));
  channel.rows = std::move(changes);
}

}  // namespace dronetwin
