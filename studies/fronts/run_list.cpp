#include "studies/fronts/run_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <numeric>
#include <unordered_map>

#include "base/heartbeat.hpp"
#include "base/memory_limit.hpp"
#include "io/csv/evidence.hpp"
#include "io/text/numbers.hpp"
#include "studies/fronts/run_status.hpp"

namespace dronetwin {
namespace {

using RowAmounts = std::vector<std::optional<double>>;

/// A checker may be called `total` too, so the numbers must bear out the name.
bool sums_up_runs(const RunList& list, const RowAmounts& updates, std::uint32_t row) {
  const CsvTable& table = list.table;
  const std::string_view first = table.cell(row, 0);
  if (row < 2 || !is_named_like(first,
                                "# all total* grandtotal sum summe gesamt mean average avg "
                                "mittelwert median min max std sd count"))
    return false;
  double sum = 0;
  double count = 0;
  bool shares_its_seed = false;
  const RunColumns::Column seed = list.columns.seed;
  for (std::uint32_t above = 0; above < row; ++above) {
    if (table.cell(above, 0) == first) return false;
    shares_its_seed =
        shares_its_seed || (seed && table.label(above, *seed) == table.label(row, *seed));
    if (is_missing(table.cell(above, list.columns.updates))) continue;
    sum += updates[above].value_or(0);
    ++count;
  }
  if (seed && !first.empty() && !shares_its_seed && !tells_rows_apart(table, *seed)) return true;
  const double own = updates[row].value_or(0);
  const bool is_mean = own != std::floor(own) && std::abs(own - sum / count) < 1e-3 * own;
  return is_mean || (own > 0 && own == sum && !(shares_its_seed && is_constant(table, *seed)));
}

class RunLister {
 public:
  RunLister(const CsvTable& table, const RunColumns& columns, bool skips_holes)
      : table_(table), skips_holes_(skips_holes), list_{table, columns}, rows_(table.rows()) {
    std::iota(rows_.begin(), rows_.end(), 0);
  }

  RunList list() && {
    const RunColumns& columns = list_.columns;
    const RowAmounts updates = amounts(columns.updates);
    while (sums_up_runs(list_, updates, rows_.back())) {
      table_.note(
          fmt::format("line {} sums up the others, and is left out", table_.line(rows_.back())));
      rows_.pop_back();
    }
    leave_out_unfinished();
    const RowAmounts errors = amounts(columns.error);
    const RowAmounts steps = amounts(columns.step);
    list_.bytes = amounts(columns.bytes);
    list_.free = amounts(columns.free);
    list_.least = amounts(columns.least);
    list_.persistence = amounts(columns.persistence);
    require(columns.updates, updates);
    require(columns.error, errors);
    require(columns.free, list_.free);
    require(columns.least, list_.least);
    require(columns.persistence, list_.persistence);
    require(columns.bytes, list_.bytes, skips_holes_);
    if (columns.seed && skips_holes_)
      leave_out(*columns.seed,
                [&](auto row) { return is_missing(table_.cell(row, *columns.seed)); });
    const std::vector<std::uint32_t> checkers = read_checkers(updates);
    const RowAmounts thresholds = read_thresholds(checkers);
    if (rows_.empty()) throw InputError({table_.name()}, "found no row that has all its values");
    const std::vector<std::uint32_t> seeds = read_seeds();
    const auto or_zero = [](const RowAmounts& of, std::uint32_t row) {
      return of.empty() ? 0 : of[row].value_or(0);
    };
    list_.runs.reserve(rows_.size());
    for (const std::uint32_t row : rows_)
      list_.runs.push_back({row,
                            0,
                            checkers[row],
                            seeds[row],
                            or_zero(thresholds, row),
                            or_zero(steps, row),
                            {*updates[row], *errors[row], 0, or_zero(list_.bytes, row)}});
    return std::move(list_);
  }

 private:
  RowAmounts amounts(RunColumns::Column column) const {
    Heartbeat::count(table_.rows());
    return column ? table_.numbers(*column).values : RowAmounts();
  }

  void leave_out(std::size_t column, const auto& lacks) {
    std::vector<std::uint32_t> lacking;
    std::ranges::copy_if(rows_, std::back_inserter(lacking), lacks);
    list_.note_left_out(lacking, "no value in the column " + column_in_quotes(table_, column));
    if (!lacking.empty()) std::erase_if(rows_, lacks);
  }

  void require(RunColumns::Column column, const RowAmounts& values, bool in_each_row = true) {
    if (!column) return;
    if (in_each_row) leave_out(*column, [&](std::uint32_t row) { return !values[row]; });
    for (const std::uint32_t row : rows_) {
      if (values[row].value_or(0) < 0)
        Field(table_.cell(row, *column), table_.place(row, *column))
            .expected("a number, 0 or more");
    }
  }

  void leave_out_unfinished() {
    for (const std::size_t column : list_.columns.others) {
      const std::vector<std::uint32_t> unfinished = unfinished_rows(table_, column, rows_);
      if (unfinished.empty()) continue;
      list_.note_left_out(unfinished,
                          fmt::format("a {} such as {}; --ignore {} keeps such runs",
                                      column_in_quotes(table_, column),
                                      in_quotes(table_.cell(unfinished.front(), column)),
                                      flag_value_for(table_, column)));
      std::erase_if(rows_, [&](auto row) { return std::ranges::binary_search(unfinished, row); });
    }
  }

  std::vector<std::uint32_t> read_checkers(const RowAmounts& updates) {
    const std::size_t column = list_.columns.checker;
    CellLabels labels = labels_in(table_, column).value();
    const auto is_nameless = [&](std::uint32_t row) {
      return labels.names[labels.of_row[row]].empty();
    };
    // pandas reads the name None as a missing value, and saves it as an empty cell.
    leave_out(column, [&](std::uint32_t row) { return is_nameless(row) && updates[row] != 0; });
    if (std::ranges::any_of(rows_, is_nameless)) {
      table_.note("runs without a checker and without updates are taken for the checker none");
      const auto place_of = [&](std::string_view name) {
        return static_cast<std::uint32_t>(std::ranges::find(labels.names, name) -
                                          labels.names.begin());
      };
      if (place_of("none") == labels.names.size()) labels.names.emplace_back("none");
      std::ranges::replace(labels.of_row, place_of(""), place_of("none"));
    }
    list_.checkers = std::move(labels.names);
    return std::move(labels.of_row);
  }

  std::optional<double> threshold_in(std::uint32_t row, bool is_needed) const {
    for (const std::size_t column : list_.columns.thresholds) {
      const std::optional<double> number = table_.try_number(row, column);
      if (number && std::abs(*number) <= 1e150) return *number + 0.0;
      if (is_needed && !skips_holes_ && !is_missing(table_.cell(row, column)))
        Field(table_.cell(row, column), table_.place(row, column)).expected("a number");
    }
    return std::nullopt;
  }

  /// A checker may have no threshold at all. If it has some, a run without one is not complete.
  RowAmounts read_thresholds(std::span<const std::uint32_t> checkers) {
    RowAmounts thresholds(table_.rows());
    std::vector<bool> is_free(list_.checkers.size());
    for (std::size_t i = 0; i < is_free.size(); ++i)
      is_free[i] = is_never_updated(list_.checkers[i]);
    std::vector<bool> has_some(is_free.size());
    for (const std::uint32_t row : rows_) {
      thresholds[row] = threshold_in(row, !is_free[checkers[row]]);
      if (thresholds[row]) has_some[checkers[row]] = true;
    }
    std::vector<bool>& lacks = list_.lacks_threshold = std::vector<bool>(is_free.size());
    for (const std::uint32_t row : rows_) {
      if (has_some[checkers[row]] || is_free[checkers[row]] || lacks[checkers[row]]) continue;
      lacks[checkers[row]] = true;
      table_.note(fmt::format("the checker {} has no threshold, so it is listed at 0",
                              in_quotes(list_.checkers[checkers[row]])));
    }
    if (!list_.columns.thresholds.empty())
      leave_out(list_.columns.thresholds.front(), [&](std::uint32_t row) {
        return !thresholds[row] && has_some[checkers[row]] && !is_free[checkers[row]];
      });
    return thresholds;
  }

  /// Numbers come first and in their order, so that the order of the rows changes no result.
  std::vector<std::uint32_t> read_seeds() {
    const RunColumns::Column column = list_.columns.seed;
    CellLabels labels = column ? labels_in(table_, *column).value()
                               : CellLabels{{""}, std::vector<std::uint32_t>(table_.rows())};
    std::vector<std::tuple<double, std::string_view, std::uint32_t>> order;
    std::vector<std::uint32_t> places(labels.names.size(), UINT32_MAX);
    for (const std::uint32_t row : rows_) {
      const std::uint32_t label = labels.of_row[row];
      if (places[label] == 0 || is_missing(labels.names[label])) continue;
      places[label] = 0;
      const double number = table_.try_number(row, *column).value_or(INFINITY);
      const bool is_exact = whole_from(-kLargestWhole, kLargestWhole).contains(number);
      order.emplace_back(number, is_exact ? std::string_view() : labels.names[label], label);
    }
    std::ranges::sort(order);
    for (std::size_t i = 0; i < order.size(); ++i) {
      const auto& [number, text, label] = order[i];
      if (i == 0 || number != std::get<0>(order[i - 1]) || text != std::get<1>(order[i - 1]))
        list_.seeds.push_back(text.empty() ? Cell(static_cast<std::int64_t>(number)) : Cell(text));
      places[label] = static_cast<std::uint32_t>(list_.seeds.size() - 1);
    }
    for (const std::uint32_t row : rows_) {
      std::uint32_t& seed = labels.of_row[row];
      seed = places[seed];
      if (seed != UINT32_MAX) continue;
      seed = static_cast<std::uint32_t>(list_.seeds.size());
      list_.seeds.emplace_back();
    }
    return std::move(labels.of_row);
  }

  const CsvTable& table_;
  bool skips_holes_;
  RunList list_;
  std::vector<std::uint32_t> rows_;  ///< These have not been left out.
};

}  // namespace

std::optional<CellLabels> labels_in(const CsvTable& table, std::size_t column, std::size_t most) {
  CellLabels labels;
  labels.of_row.reserve(table.rows());
  std::unordered_map<std::string, std::uint32_t> places;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Heartbeat::count(1);
    const std::string_view cell = table.cell(row, column);
    if (row > 0 && cell == table.cell(row - 1, column)) {
      labels.of_row.push_back(labels.of_row.back());
      continue;
    }
    const auto [place, is_new] =
        places.try_emplace(unquoted(cell) == cell ? table.label(row, column)
                                                  : plain_label(unquoted(cell), DecimalMark::point),
                           places.size());
    if (is_new) labels.names.emplace_back(unquoted(cell));
    if (labels.names.size() > most) return std::nullopt;
    labels.of_row.push_back(place->second);
  }
  return labels;
}

std::string_view unquoted(std::string_view cell) {
  const bool is_quoted =
      cell.size() > 1 && cell.front() == cell.back() && (cell[0] == '"' || cell[0] == '\'');
  return is_quoted ? cell.substr(1, cell.size() - 2) : cell;
}

bool is_never_updated(std::string_view checker) { return same_name(checker, "none"); }

void RunList::sort() {
  Heartbeat::count(runs.size());
  std::ranges::sort(runs, [](const ListedRun& one, const ListedRun& other) {
    return std::tie(one.scenario, one.checker, one.threshold, one.seed, one.step, one.row) <
           std::tie(other.scenario, other.checker, other.threshold, other.seed, other.step,
                    other.row);
  });
}

void RunList::note_left_out(std::span<const std::uint32_t> rows, std::string_view reason) const {
  if (rows.empty()) return;
  std::map<std::string_view, std::size_t> counts;
  for (const std::uint32_t row : rows) ++counts[unquoted(table.cell(row, columns.checker))];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [checker, count] : counts)
    parts.push_back(fmt::format("{} of {}", count, in_quotes(checker)));
  table.note(fmt::format("left out {} ({}), from line {} on, for {}", counted(rows.size(), "row"),
                         shortened(fmt::to_string(fmt::join(parts, ", ")), 200),
                         table.line(std::ranges::min(rows)), reason));
}

std::string RunList::setting_text(const ListedRun& run) const {
  const std::string& name = checkers[run.checker];
  return in_quotes(name) +
         (is_never_updated(name) ? "" : fmt::format(" at the threshold {}", run.threshold));
}

void refuse_too_many_runs(const CsvTable& table, std::size_t runs, std::size_t results) {
  constexpr double kBytesOfAResult = 5000;
  constexpr double kBytesOfARun = 500;
  if (kBytesOfAResult * static_cast<double>(results) + kBytesOfARun * static_cast<double>(runs) >
      memory_limit())
    throw InputError(
        {table.name()},
        fmt::format("scoring this table could need more than the limit of {} of memory; expected "
                    "fewer runs, or a part of them by --where",
                    bytes_for_people(memory_limit())));
}

RunList list_runs(const CsvTable& table, const RunColumns& columns, bool skips_holes) {
  return RunLister(table, columns, skips_holes).list();
}

}  // namespace dronetwin
