#include "studies/fidelity/tables.hpp"

#include <nlohmann/json.hpp>

namespace dronetwin {

Columns<AlignedRow> alignment_columns(const TimedTraces& timed) {
  Columns<AlignedRow> columns{{"operation", [](const AlignedRow& row) {
                                 return kOperationNames[static_cast<std::size_t>(row.operation)];
                               }}};
  const auto add_both = [&](const std::string& ending, const auto& physical, const auto& digital) {
    columns.push_back({"physical" + ending, [physical](const AlignedRow& row) {
                         return row.has_physical() ? Cell(physical(row.physical)) : Cell();
                       }});
    columns.push_back({"digital" + ending, [digital](const AlignedRow& row) {
                         return row.has_digital() ? Cell(digital(row.digital)) : Cell();
                       }});
  };
  const auto row_in = [](const TraceTimes& times) {
    return [&times](std::size_t row) { return times.row_in_file(row) + 1; };
  };
  const auto from = [](const auto& values) {
    return [&values](std::size_t row) { return values[row]; };
  };
  add_both("_row", row_in(timed.physical), row_in(timed.digital));
  add_both("_time", from(timed.physical.labels), from(timed.digital.labels));
  columns.push_back({"similarity", [&](const AlignedRow& row) {
                       return row.has_physical() && row.has_digital()
                                  ? timed.traces.similarity(row.physical, row.digital).value_or(0)
                                  : Cell();
                     }});
  for (const TraceColumn& column : timed.traces.columns) {
    column.exact
        ? add_both(":" + column.name, from(column.physical_texts), from(column.digital_texts))
        : add_both(":" + column.name, from(column.physical), from(column.digital));
  }
  return columns;
}

Table comparison_table(const Json& results) {
  const auto cell_of = [](const Json& value) {
    return value.is_string()   ? value.get<std::string>()
           : value.is_number() ? value.get<double>()
                               : Cell();
  };
  Columns<Json> columns;
  const auto add = [&](const std::string& key) {
    columns.push_back({key, [=](const Json& result) { return cell_of(result[key]); }});
  };
  // The MADs stand before `by`, and the keys that follow it.
  std::vector<std::string> last_keys;
  for (const auto& item : results.front().items()) {
    if (!item.value().is_primitive()) continue;
    item.key() == "by" || !last_keys.empty() ? last_keys.push_back(item.key()) : add(item.key());
  }
  for (const auto& mad : results.front()["mad"].items())
    columns.push_back({"mad:" + mad.key(), [=, key = mad.key()](const Json& result) {
                         return cell_of(result["mad"][key]);
                       }});
  for (const std::string& key : last_keys) add(key);
  return table_of("fidelity", columns, results);
}

}  // namespace dronetwin
