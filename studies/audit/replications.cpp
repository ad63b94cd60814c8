#include "studies/audit/replications.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"
#include "io/csv/times.hpp"
#include "studies/units.hpp"

namespace dronetwin {
namespace {

/// Something that a column may be instead of a replication.
struct OtherUse {
  const Role& role;
  std::string_view called;
  bool (*has_values)(const CsvTable& table, std::size_t column, std::size_t observed);
};

bool holds_row_numbers(const CsvTable& table, std::size_t column, std::size_t observed) {
  const auto counts = [&](std::size_t which) {
    // A few rows may look like that by chance.
    return (table.rows() >= 5 && steps_evenly(table, which)) ||
           (table.rows() >= 10 && counts_up(table, which));
  };
  // R's readr calls a column without a name ...1, and a name in words loses both these signs.
  const std::string_view name = table.header()[column];
  return name.starts_with("...") || name.ends_with('#') || (counts(column) && !counts(observed));
}

bool holds_moments(const CsvTable& table, std::size_t column, std::size_t observed) {
  if (!table.quantity(0, column)) return reads_as_date(table.cell(0, column));
  return table.try_number(0, column).value_or(0) > kEarliestUnixTime &&
         table.try_number(0, observed).value_or(0) < 1e6;
}

bool holds_one_label(const CsvTable& table, std::size_t column, std::size_t observed) {
  return table.rows() >= 20 && is_constant(table, column) && !is_constant(table, observed);
}

constexpr std::string_view kSummary = "a summary of the others";
const std::array kOtherUses{OtherUse{roles::kRowTime, "the time", holds_moments},
                            OtherUse{roles::kRowIndex, "an index", holds_row_numbers},
                            OtherUse{roles::kRowSummary, kSummary, nullptr},
                            OtherUse{roles::kRowLabel, "a label", holds_one_label}};

/// True for a name such as `q05`, `p97.5`, `95%` or `upper`.
bool names_quantile(std::string_view name) {
  const std::string letters = plain_name(name);
  const std::size_t end = letters.find_last_not_of("0123456789") + 1;
  return name.ends_with('%') || is_named_like(name, "lower upper *_lower *_upper") ||
         (end < letters.size() &&
          is_among(letters.substr(0, end), "q p pct perc quantile percentile"));
}

/// Takes quantiles for summaries, unless the replications themselves have such names.
void mark_quantiles(const CsvTable& table, std::size_t observed,
                    std::vector<std::string_view>& uses) {
  std::vector<std::size_t> quantiles;
  std::size_t others = 0;
  for (std::size_t column = 0; column < uses.size(); ++column) {
    if (column == observed || !uses[column].empty()) continue;
    if (names_quantile(table.header()[column]))
      quantiles.push_back(column);
    else if (!table.header()[column].empty() && table.quantity(0, column))
      ++others;
  }
  if (others < 2) return;
  for (const std::size_t column : quantiles) uses[column] = kSummary;
}

/// Says of each column what it is, if that is no replication.
std::vector<std::string_view> other_uses(const CsvTable& table, std::size_t observed) {
  const std::size_t width = table.header().size();
  std::vector<std::string_view> uses(width);
  std::vector<bool> by_values(width);
  ColumnChooser chooser(table);
  chooser.reserve(observed);
  for (const OtherUse& use : kOtherUses) {
    const auto judge = [&](std::size_t column) {
      const bool fits = use.has_values != nullptr && use.has_values(table, column, observed);
      return ColumnFit{1, fits ? ColumnFit::Strength::sure : ColumnFit::Strength::weak};
    };
    for (auto found = chooser.candidates(use.role, judge); !found.empty();
         found = chooser.candidates(use.role, judge)) {
      for (const ColumnChooser::Candidate& one : found) {
        uses[chooser.reserve(one.column)] = use.called;
        by_values[one.column] = one.fit.strength == ColumnFit::Strength::sure;
      }
    }
  }
  mark_quantiles(table, observed, uses);
  if (width <= 2 || std::ranges::count(uses, "") > 1) return uses;
  // No replication would be left, so what most columns are or are called is what the twin gives.
  for (const OtherUse& use : kOtherUses) {
    for (const bool sure : {false, true}) {
      std::vector<std::size_t> alike;
      for (std::size_t column = 0; column < width; ++column) {
        if (uses[column] == use.called && by_values[column] == sure) alike.push_back(column);
      }
      if (2 * alike.size() < width) continue;
      for (const std::size_t column : alike) uses[column] = "";
    }
  }
  return uses;
}

Answer with_each(std::string condition, const char* flag, const CsvTable& table,
                 std::span<const std::size_t> columns) {
  Answer answer{std::move(condition), {}};
  for (const std::size_t column : columns)
    answer.flags.push_back({flag, flag_value_for(table, column)});
  return answer;
}

/// Asks whether these columns are replications, if there are any. `sign` says why they may not be.
void ask_about(const CsvTable& table, std::span<const std::size_t> columns, std::string_view sign) {
  if (columns.empty()) return;
  std::vector<std::string> names;
  for (const std::size_t column : columns) names.push_back(in_quotes(table.header()[column]));
  const bool is_one = columns.size() == 1;
  std::vector answers{with_each(is_one ? "it is no replication" : "they are no replications",
                                "--ignore", table, columns),
                      with_each(is_one ? "it is one" : "they are", "--keep", table, columns)};
  throw Question({table.name()},
                 fmt::format("the values of {} {}",
                             shortened(fmt::format("{}", fmt::join(names, ", ")), 200), sign),
                 std::move(answers));
}

std::vector<std::size_t> replication_columns(const CsvTable& table, std::size_t observed,
                                             const DecisionColumns& columns,
                                             const std::vector<bool>& kept) {
  std::vector<bool> ignored(kept.size());
  for (const std::string& name : columns.ignored) ignored[table.column(name)] = true;
  const std::vector<std::string_view> uses = other_uses(table, observed);
  std::vector<std::size_t> chosen;
  std::vector<std::size_t> texts;
  for (std::size_t column = 0; column < kept.size(); ++column) {
    const std::string_view name = table.header()[column];
    const auto is_text = [&](std::size_t row) {
      return !table.quantity(row, column) && !is_missing(table.cell(row, column));
    };
    if (column == observed || ignored[column]) continue;
    if (name.empty()) {
      if (!table.cell(0, column).empty())
        table.note(fmt::format("column {} has no name, so it is taken for an index and left out",
                               column + 1));
    } else if (!uses[column].empty() && !kept[column]) {
      table.note(
          fmt::format("the column {} is taken for {} and left out; --keep makes it a replication",
                      in_quotes(name), uses[column]));
    } else {
      (is_text(0) && is_text(table.rows() - 1) ? texts : chosen).push_back(column);
    }
  }
  if (!texts.empty())
    throw Question(table.place(0, texts[0]),
                   fmt::format("found {}; expected a number", in_quotes(table.cell(0, texts[0]))),
                   {with_each("columns of text are no replications", "--ignore", table, texts)});
  if (chosen.empty())
    throw InputError(
        {table.name()},
        fmt::format("found only the column {}; expected the replications in further columns",
                    in_quotes(table.header()[observed])));
  return chosen;
}

/// Brackets may also hold the name of a model, as in `flow (run 2)`.
bool seems_a_unit(const std::string& unit) {
  return is_known_unit(unit) || (!unit.empty() && unit.size() <= 6 &&
                                 unit.find_first_of("0123456789 ") == std::string::npos);
}

/// True if a column's unit is neither that of what was observed nor that of most replications, and
/// one of those two is shared.
bool has_odd_unit(const NumberColumn& column, std::span<const NumberColumn> all,
                  const std::string& observed) {
  const auto sharing = [&](const std::string& unit) {
    return static_cast<std::size_t>(std::ranges::count_if(all, [&](const NumberColumn& other) {
      const std::optional<Conversion> change = conversion(other.unit, unit);
      return change ? change->changes_nothing() : other.unit == unit;
    }));
  };
  const std::optional<Conversion> change = conversion(column.unit, observed);
  if (!seems_a_unit(column.unit) || column.unit == observed ||
      (change && change->changes_nothing()))
    return false;
  if (!change && is_known_unit(column.unit) && is_known_unit(observed)) return true;
  return 2 * sharing(column.unit) <= all.size() &&
         std::ranges::any_of(all, [&](const NumberColumn& other) {
           return seems_a_unit(other.unit) &&
                  (other.unit == observed || 2 * sharing(other.unit) > all.size());
         });
}

/// Replications are alike. This marks each that lies far from the others, or that alone is the
/// highest or the lowest in nearly every row.
std::vector<bool> find_strays(std::span<const NumberColumn> columns, std::size_t rows) {
  constexpr std::size_t kMostTried = 2000;
  std::vector<std::vector<double>> distances(columns.size());
  std::vector<std::size_t> highest(columns.size());
  std::vector<std::size_t> lowest(columns.size());
  std::size_t tried = 0;
  for (std::size_t row = 0; row < rows; row += rows / kMostTried + 1) {
    std::vector<std::pair<double, std::size_t>> values;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (const std::optional<double>& value = columns[i].values[row])
        values.emplace_back(*value, i);
    }
    if (values.size() < 3) continue;
    ++tried;
    std::ranges::sort(values);
    const std::size_t last = values.size() - 1;
    const double middle = (values[last / 2].first + values[(last + 1) / 2].first) / 2;
    for (const auto& [value, i] : values) distances[i].push_back(std::abs(value - middle));
    lowest[values[0].second] += values[0].first < values[1].first ? 1 : 0;
    highest[values[last].second] += values[last].first > values[last - 1].first ? 1 : 0;
  }
  const auto quartile = [&](std::size_t i, std::size_t n) {
    return distances[i].size() < 6 ? 0 : nth_smallest(distances[i], n * distances[i].size() / 4);
  };
  std::vector<double> spreads(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) spreads[i] = quartile(i, 3);
  const double spread = nth_smallest(spreads, columns.size() / 2);
  const auto is_nearly_all = [&](std::size_t count) {
    return tried >= 20 && 10 * count >= 9 * tried;
  };
  // Replications that are sorted within each row have both a highest and a lowest column.
  const bool are_sorted =
      std::ranges::any_of(highest, is_nearly_all) && std::ranges::any_of(lowest, is_nearly_all);
  std::vector<bool> strays(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i)
    strays[i] = (spread > 0 && quartile(i, tried < 20 ? 1 : 2) > 4 * spread) ||
                (!are_sorted && (is_nearly_all(highest[i]) || is_nearly_all(lowest[i])));
  return strays;
}

}  // namespace

std::size_t observed_column(const CsvTable& table, const DecisionColumns& columns) {
  try {
    return table.column(columns.observed, "--observed names the column of what was observed");
  } catch (const InputError& error) {
    ColumnChooser chooser(table);
    for (std::size_t column = 0; column < table.header().size(); ++column) {
      for (const OtherUse& use : kOtherUses) {
        if (is_named_like(table.header()[column], use.role.names)) chooser.reserve(column);
      }
    }
    throw Question({}, error.what(), chooser.offers(roles::kObserved));
  }
}

std::vector<NumberColumn> read_replications(const CsvTable& table, std::size_t observed,
                                            const std::string& unit,
                                            const DecisionColumns& columns) {
  std::vector<bool> kept(table.header().size());
  for (const std::string& name : columns.kept) kept[table.column(name)] = true;
  const std::vector<std::size_t> chosen = replication_columns(table, observed, columns, kept);
  const auto those_that = [&](const auto& are_doubtful) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (!kept[chosen[i]] && are_doubtful(i)) found.push_back(chosen[i]);
    }
    return found;
  };
  std::vector<NumberColumn> read;
  read.reserve(chosen.size());
  for (const std::size_t column : chosen) read.push_back(table.numbers(column));
  ask_about(table, those_that([&](std::size_t i) { return has_odd_unit(read[i], read, unit); }),
            "are in another unit than the rest");
  for (NumberColumn& column : read) {
    const std::optional<Conversion> change = conversion(column.unit, unit);
    if (!change && seems_a_unit(column.unit) && seems_a_unit(unit) && column.unit != unit)
      table.note(fmt::format("the units {} and {} are taken to mean the same", in_quotes(unit),
                             in_quotes(column.unit)));
    if (!change || change->changes_nothing()) continue;
    table.note(fmt::format("replications in {} are converted to {}, like what was observed",
                           column.unit, unit));
    for (std::optional<double>& value : column.values) {
      if (value) value = (*change)(*value);
    }
  }
  const std::vector<bool> strays = find_strays(read, table.rows());
  ask_about(table, those_that([&](std::size_t i) { return strays[i]; }),
            "lie apart from the other replications in most rows");
  return read;
}

}  // namespace dronetwin
