#include "io/csv/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "io/csv/dialect.hpp"

namespace dronetwin {
namespace {

bool holds_in_rows(const CsvTable& table, std::size_t first, const auto& holds) {
  for (std::size_t row = first; row < table.rows(); ++row) {
    if (!holds(row)) return false;
  }
  return true;
}

}  // namespace

std::vector<std::uint32_t> groups_by(const CsvTable& table, std::optional<std::size_t> column) {
  std::vector<std::uint32_t> groups(table.rows());
  std::unordered_map<std::string, std::uint32_t> numbers;
  for (std::size_t row = 0; column && row < table.rows(); ++row) {
    const bool goes_on = row > 0 && table.cell(row, *column) == table.cell(row - 1, *column);
    groups[row] =
        goes_on ? groups[row - 1]
                : numbers.try_emplace(table.label(row, *column), numbers.size()).first->second;
  }
  return groups;
}

std::size_t distinct_values(const CsvTable& table, std::size_t column,
                            std::optional<std::size_t> with) {
  const std::vector<std::uint32_t> one = groups_by(table, column);
  // The groups are numbered from 0 without a gap.
  if (!with && !one.empty()) return std::ranges::max(one) + 1;
  const std::vector<std::uint32_t> other = groups_by(table, with);
  std::vector<std::uint64_t> pairs(table.rows());
  for (std::size_t row = 0; row < pairs.size(); ++row)
    pairs[row] = std::uint64_t{one[row]} << 32U | other[row];
  std::ranges::sort(pairs);
  return pairs.size() - std::ranges::unique(pairs).size();
}

bool tells_rows_apart(const CsvTable& table, std::size_t column, std::optional<std::size_t> with) {
  return 10 * distinct_values(table, column, with) >= 9 * table.rows();
}

bool is_mostly_missing(const CsvTable& table, std::size_t column) {
  std::size_t missing = 0;
  for (std::size_t row = 0; row < table.rows(); ++row)
    missing += is_missing(table.cell(row, column)) ? 1 : 0;
  return 2 * missing > table.rows();
}

bool is_constant(const CsvTable& table, std::size_t column) {
  return holds_in_rows(table, 1, [&](std::size_t row) {
    return table.label(row, column) == table.label(0, column);
  });
}

bool have_same_cells(const CsvTable& table, std::size_t one, std::size_t other) {
  return holds_in_rows(
      table, 0, [&](std::size_t row) { return table.cell(row, one) == table.cell(row, other); });
}

bool holds_whole_numbers(const CsvTable& table, std::size_t column) {
  return holds_in_rows(table, 0, [&](std::size_t row) {
    const double value = table.try_number(row, column).value_or(NAN);
    return value == std::floor(value) || is_missing(table.cell(row, column));
  });
}

bool steps_evenly(const CsvTable& table, std::size_t column) {
  const auto step_to = [&](std::size_t row) {
    return table.try_number(row, column).value_or(NAN) -
           table.try_number(row - 1, column).value_or(NAN);
  };
  return holds_in_rows(table, 2, [&](std::size_t row) {
    return std::abs(step_to(row) - step_to(1)) < 1e-6 * std::abs(step_to(1));
  });
}

bool counts_up(const CsvTable& table, std::size_t column) {
  const auto value = [&](std::size_t row) { return table.try_number(row, column).value_or(NAN); };
  return holds_in_rows(table, 1, [&](std::size_t row) { return value(row) > value(row - 1); }) &&
         holds_whole_numbers(table, column);
}

std::size_t first_with_value(const CsvTable& table, std::size_t column) {
  std::size_t row = 0;
  while (row + 1 < table.rows() && is_missing(table.cell(row, column))) ++row;
  return row;
}

std::string name_in_words(std::string_view written) {
  std::string words;
  unsigned char last = 0;
  // Letters outside ASCII stay, so that a name in another script is not taken for none.
  const auto is_letter = [](unsigned char c) { return c >= 0x80 || std::isalnum(c) != 0; };
  for (const unsigned char c : without_unit(written)) {
    const bool starts_word = !is_letter(last) || (std::islower(last) != 0 && std::isupper(c) != 0);
    if (is_letter(c)) (words += starts_word && !words.empty() ? "_" : "") += static_cast<char>(c);
    last = c;
  }
  return lowered(words);
}

std::string plain_name(std::string_view written) {
  std::string name = name_in_words(written);
  std::erase(name, '_');
  return name;
}

}  // namespace dronetwin
