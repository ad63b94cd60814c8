#include "studies/fidelity/read.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace dronetwin {
namespace {

std::vector<std::string> texts_of(const CsvTable& table, std::size_t column) {
  std::vector<std::string> texts(table.rows());
  for (std::size_t row = 0; row < texts.size(); ++row) texts[row] = table.text(row, column);
  return texts;
}

/// Numbers each distinct value. 1.0 is 1, and letter case does not matter, so TRUE is true.
std::vector<double> coded(const CsvTable& table, std::size_t column,
                          std::map<std::string, double>& codes) {
  std::vector<double> values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::optional<double> number = table.try_number(row, column);
    std::string value = number && std::abs(*number) <= kLargestWhole
                            ? exact(*number + 0.0)
                            : lowered(table.text(row, column));
    if (value == "true" || value == "false") value = value == "true" ? "1" : "0";
    values.push_back(codes.emplace(value, codes.size()).first->second);
  }
  return values;
}

}  // namespace

TraceTimes read_times(const CsvTable& table, const std::optional<std::string>& time) {
  const std::vector<std::string_view>& header = table.header();
  const std::size_t column =
      time ? table.column(*time) : std::ranges::find_if(header, [](std::string_view name) {
                                     return lowered(name).starts_with("time");
                                   }) - header.begin();
  TraceTimes times;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::optional<double> value =
        column < header.size() ? table.try_number(row, column) : static_cast<double>(row + 1);
    times.labels.push_back(value && std::abs(*value) <= kLargestWhole
                               ? exact(*value)
                               : std::string(table.text(row, column)));
    if (value) times.values.push_back(*value);
  }
  if (times.values.size() < table.rows() || !std::ranges::is_sorted(times.values)) {
    times.values.resize(table.rows());
    std::iota(times.values.begin(), times.values.end(), 1);
  } else if (column < header.size()) {
    times.name = header[column];
  }
  return times;
}

void read_columns(const CsvTable& physical, const CsvTable& digital, TracePair& traces) {
  for (TraceColumn& column : traces.columns) {
    std::map<std::string, double> codes;
    const auto read = [&](const CsvTable& table) {
      return column.exact ? coded(table, table.column(column.name), codes)
                          : table.numbers(table.column(column.name));
    };
    column.physical = read(physical);
    column.digital = read(digital);
    if (!column.exact) continue;
    column.physical_texts = texts_of(physical, physical.column(column.name));
    column.digital_texts = texts_of(digital, digital.column(column.name));
  }
}

}  // namespace dronetwin
