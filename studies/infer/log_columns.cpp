#include "studies/infer/log_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/chooser.hpp"

namespace dronetwin {
namespace {

constexpr auto kEventColumns = std::to_array<std::string_view>(
    {"event", "events", "event_name", "event_type", "action", "activity", "message"});
constexpr auto kStateColumns =
    std::to_array<std::string_view>({"state", "status", "mode", "phase", "value"});
constexpr auto kSenderColumns = std::to_array<std::string_view>(
    {"entity_id", "entity", "source", "sender", "sensor", "sensor_id", "device", "device_id"});

std::optional<std::size_t> first_named(const CsvTable& table, Names names) {
  for (const std::string_view name : names) {
    if (const auto column = find_name(table.header(), name)) return column;
  }
  return std::nullopt;
}

/// Its different values, as far as they are few.
std::set<std::string_view> values_in(const CsvTable& table, std::size_t column) {
  std::set<std::string_view> values;
  for (std::size_t row = 0; row < table.rows() && values.size() < 1000; ++row)
    values.insert(table.cell(row, column));
  std::erase_if(values, is_missing);
  return values;
}

/// The column with most of the model's words, or else one with a usual name.
void guess_value_column(const CsvTable& table, const ModelNames& names, LogColumns& columns) {
  std::optional<std::size_t> best;
  std::size_t most = 0;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    if (column == columns.time || column == columns.component) continue;
    std::size_t events = 0;
    std::size_t words = 0;
    for (const std::string_view value : values_in(table, column)) {
      events += names.meaning("", value, false) ? 1 : 0;
      words += names.meaning("", value, true) ? 1 : 0;
    }
    if (words <= most) continue;
    most = words;
    best = column;
    columns.are_states = words > events;
  }
  if (!best) best = first_named(table, kEventColumns);
  if (!best) best = first_named(table, kStateColumns);
  columns.values = {
      best ? *best
           : table.column("event", "--event names a column of events, and --state one of states")};
  const std::string_view name = table.header()[columns.values[0]];
  columns.are_states = columns.are_states || find_name(kStateColumns, name);
  table.note(fmt::format(
      columns.are_states
          ? fmt::runtime("the column {} is read as states, whose changes are the "
                         "events; --event takes each row for one")
          : fmt::runtime("the column {} is read as events; --event or --state says otherwise"),
      in_quotes(name)));
}

std::optional<std::size_t> guess_component_column(const CsvTable& table, const ModelNames& names,
                                                  const LogColumns& columns) {
  const std::optional<std::size_t> column = first_named(table, kSenderColumns);
  if (!column || std::ranges::count(columns.values, *column) > 0) return std::nullopt;
  const std::set<std::string_view> senders = values_in(table, *column);
  const auto known = static_cast<std::size_t>(std::ranges::count_if(
      senders, [&](std::string_view sender) { return names.component(sender).has_value(); }));
  const std::string name = in_quotes(table.header()[*column]);
  // The states of several things, read as those of one, would seem to change all the time.
  if (known == senders.size() ? known > 0 : columns.are_states && senders.size() > 1) {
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
  columns.component =
      format.component ? table.column(*format.component) : table.find_column("component");
  for (const std::string& name : format.states) columns.values.push_back(table.column(name));
  if (format.event) columns.values = {table.column(*format.event)};

  ColumnChooser chooser(table);
  for (const std::size_t column : columns.values) chooser.reserve(column);
  columns.time = chooser.need(roles::kEventTime, format.time);

  if (columns.values.empty()) {
    if (const auto event = table.find_column("event")) {
      columns.values = {*event};
    } else {
      guess_value_column(table, names, columns);
    }
  }
  if (!columns.component) columns.component = guess_component_column(table, names, columns);
  return columns;
}

}  // namespace dronetwin
