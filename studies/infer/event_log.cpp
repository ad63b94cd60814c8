#include "studies/infer/event_log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/csv/chooser.hpp"
#include "studies/infer/events.hpp"
#include "studies/infer/log_rows.hpp"
#include "studies/infer/model_unit.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostLogRows = 5'000'000;
constexpr Instant kLatestTime = 1e12;

/// By component, name, and whether that is a state.
using TimesByKind =
    std::map<std::tuple<std::string_view, std::string_view, bool>, std::vector<Instant>>;

/// Gives the events with their times since `origin`, multiplied by `scale`.
std::vector<ObservedEvents> events_since(const TimesByKind& kinds, Instant origin, Instant scale) {
  std::vector<ObservedEvents> observed;
  for (const auto& [kind, own] : kinds) {
    const auto [component, name, is_state] = kind;
    ObservedEvents& events = observed.emplace_back(ObservedEvents{
        .event = std::string(name), .component = std::string(component), .is_state = is_state});
    for (const Instant time : own)
      events.times.push_back(static_cast<double>((time - origin) * scale));
  }
  return observed;
}

/// How many of the model's units are in one of the log's.
Instant model_units_in(const CsvTable& table, const TimeColumn& times, const LogFormat& format,
                       const devs::CoupledModel& model, const TimesByKind& kinds) {
  if (format.model_unit && !times.unit) {
    std::vector<Answer> answers;
    for (const char* unit : {"ms", "s", "min", "h", "d"})
      answers.push_back({fmt::format("they are in {}", unit), {{"--time-unit", unit}}});
    throw Question({table.name()}, "its times have no unit to turn into --model-unit", answers);
  }
  // Plain numbers are in the model's unit, whatever that is.
  if (!times.unit) return 1;
  if (format.model_unit) return Instant{*times.unit} / *format.model_unit;
  const bool is_plain = !times.on_calendar && !times.rescaled && format.table.time_units.empty();
  const double usual = is_plain ? *times.unit : 1;
  const double unit = find_model_unit(
      table, model, events_since(kinds, kinds.begin()->second.front(), *times.unit), usual);
  if (!is_plain && unit == usual)
    table.note("the model's times are taken for seconds; --model-unit says otherwise");
  return Instant{*times.unit} / unit;
}

Instant given_start(const Field& start, const TimeColumn& times, const TableSettings& options) {
  if (const auto number = parse_number(trimmed(start.text()))) return *number;
  const std::optional<Timestamp> stamp =
      DateReader(options.dates.value_or(DateOrder::day_first)).read(start.text());
  if (!stamp || stamp->has_date != times.on_calendar)
    start.expected(times.on_calendar ? "free, pieces, or a date such as 2025-03-01T08:00:00Z"
                                     : "free, pieces, or a time on the log's clock, such as 0");
  return stamp->seconds;
}

/// One event may well come many times in a row, but hardly all of them.
bool looks_sampled(const LogChannel& channel) {
  std::map<std::string_view, std::ptrdiff_t> surplus;  // of repeats over changes
  for (std::size_t i = 1; i < channel.rows.size(); ++i) {
    const std::string_view name = channel.rows[i].meaning.name;
    if (!name.empty()) surplus[name] += name == channel.rows[i - 1].meaning.name ? 1 : -1;
  }
  return surplus.size() > 1 &&
         std::ranges::all_of(surplus, [](const auto& word) { return word.second > 1; });
}

// A fast model can pair most samples with something, so a poor fit would not show this mistake.
void question_samples(const CsvTable& table, const LogChannel& channel, const LogFormat& format) {
  if (!looks_sampled(channel)) return;
  const std::string name = flag_value_for(table, channel.column);
  const std::string doubt =
      fmt::format("most rows of the column {} repeat the one before", in_quotes(name));
  if (!format.event && table.find_column("event") != channel.column)
    throw Question({table.name()}, doubt,
                   {{"they are samples of a state", {{"--state", name}}},
                    {"each row is an event", {{"--event", name}}}});
  table.note(doubt + "; if they are samples, name it with --state");
}

TimesByKind times_by_kind(const CsvTable& table, const std::vector<LogChannel>& channels,
                          const ModelNames& names, bool keep_repeats) {
  TimesByKind kinds;
  std::size_t repeated = 0;
  std::size_t count = 0;
  for (const LogChannel& channel : channels) {
    for (const auto& [time, word, meaning] : channel.rows) {
      if (word != LogRow::Word::known) continue;
      std::vector<Instant>& times = kinds[{channel.component, meaning.name, meaning.is_state}];
      if (!keep_repeats && !times.empty() && times.back() == time) {
        const std::size_t most = names.most_at_once(channel.component, meaning.name);
        if (most > 0 && times.size() >= most && times[times.size() - most] == time) {
          ++repeated;
          continue;
        }
      }
      times.push_back(time);
      if (++count > kMostEvents)
        throw InputError({table.name()}, "found more than the limit of " +
                                             counted(kMostEvents, "event") +
                                             "; --state reads samples of a state");
    }
  }
  for (auto& [kind, times] : kinds) std::ranges::sort(times);  // two columns may share a kind
  if (repeated > 0)
    table.note(fmt::format("left out {} of an event at the same time; --keep-repeats keeps them",
                           counted(repeated, "repeat")));
  return kinds;
}

}  // namespace

EventLog read_log(Source source, const devs::CoupledModel& model, const LogFormat& format,
                  Notes& notes) {
  const CsvTable table(std::move(source), log_header_names(format), kMostLogRows, format.table,
                       notes);
  const ModelNames names(model, format.renamed);
  const LogColumns columns = find_log_columns(table, format, names);
  const TimeColumn times = read_times(table, columns.time);
  std::vector<LogChannel> channels = read_channels(table, columns, times, format, names);
  for (LogChannel& channel : channels)
    columns.are_states ? keep_changes(table, channel) : question_samples(table, channel, format);
  const TimesByKind kinds = times_by_kind(table, channels, names, format.keep_repeats);
  if (kinds.empty())
    throw InputError(
        {table.name()},
        columns.are_states
            ? "found no change into a state of the model; --event takes each row for an event"
            : "found no event of the model; --rename VALUE=NAME gives the model's name for one");

  Instant first = kinds.begin()->second.front();
  Instant last = first;
  for (const auto& [kind, own] : kinds) {
    first = std::min(first, own.front());
    last = std::max(last, own.back());
  }
  const Instant scale = model_units_in(table, times, format, model, kinds);
  EventLog log;
  log.counts_from_zero =
      format.start || (!times.on_calendar && first >= 0 && last * scale <= kLatestTime);
  const Instant origin = format.start           ? given_start(*format.start, times, format.table)
                         : log.counts_from_zero ? 0
                                                : first;
  if (format.start && origin > first)
    format.start->expected("a time no later than the first event");
  if ((last - origin) * scale > kLatestTime)
    throw InputError({table.name()},
                     "it ends beyond the limit of 1e12 after the model's start; see --time-unit, "
                     "--model-unit and --start");
  log.observed = events_since(kinds, origin, scale);
  return log;
}

}  // namespace dronetwin
