#include "studies/fronts/run_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/csv/evidence.hpp"
#include "studies/estimate.hpp"
#include "studies/fronts/run_guesses.hpp"
#include "studies/fronts/run_list.hpp"

namespace dronetwin {
namespace {

class RunColumnChooser {
 public:
  RunColumnChooser(const CsvTable& table, const RunColumnNames& names)
      : table_(table), names_(names), chooser_(table) {}

  RunColumns choose() && {
    take_named();
    columns_.scene = own("scene");
    columns_.condition = own("condition");
    columns_.twin = own("twin");
    columns_.bytes_known = own("bytes_known");
    columns_.all_thresholds = own("all_thresholds");
    take_needed();
    if (!names_.bytes) columns_.bytes = find_numbers(roles::kBytes);
    if (!names_.step) take_step();
    if (!names_.seed) take_seed();
    take_baselines();
    if (table_.find_column("seed_free_deviation") && table_.find_column("bytes_compared")) {
      take_swept_keys();
    } else {
      take_others();
    }
    return std::move(columns_);
  }

 private:
  using Column = RunColumns::Column;
  using Strength = ColumnFit::Strength;

  std::string_view name_of(std::size_t column) const { return table_.header()[column]; }

  /// Takes an optional column that dronetwin itself writes.
  Column own(std::string_view name) {
    const Column column = table_.find_column(name);
    return column && !chooser_.is_reserved(*column) ? Column(chooser_.reserve(*column)) : Column();
  }

  void take_named() {
    const auto take = [&](const ColumnChooser::Name& name, std::string_view flag) -> Column {
      if (!name) return std::nullopt;
      return chooser_.reserve(table_.column(*name, fmt::format("{} names it", flag)));
    };
    needed_.checker = take(names_.checker, roles::kChecker.flag);
    for (const std::string& name : names_.thresholds)
      needed_.thresholds.push_back(take(name, roles::kThreshold.flag).value());
    needed_.updates = take(names_.updates, roles::kUpdateCount.flag);
    needed_.error = take(names_.error, roles::kError.flag);
    columns_.seed = take(names_.seed, roles::kSeed.flag);
    columns_.bytes = take(names_.bytes, roles::kBytes.flag);
    columns_.step = take(names_.step, roles::kRunStep.flag);
    columns_.is_seed_named = columns_.seed.has_value();
    columns_.is_step_named = columns_.step.has_value();
    for (const std::string& name : names_.by) {
      const Column column = table_.column(name, "--by names it");
      if (column != table_.find_column("scene") && column != table_.find_column("condition") &&
          std::ranges::count(columns_.by, column) == 0)
        columns_.by.push_back(chooser_.reserve(*column));
    }
    for (const std::string& name : names_.ignored) {
      if (take(name, "--ignore") == columns_.seed) columns_.seed.reset();
    }
  }

  /// Of `error` and `Error`, the one that is spelt as the role's first name wins.
  ColumnFit fit_if(bool fits, const Role& role, std::size_t column) const {
    const bool is_exact = name_of(column) == role.names.substr(0, role.names.find(';'));
    return {!fits ? 0 : is_exact ? 1 : 0.9};
  }

  Column find_numbers(const Role& role) {
    return chooser_.find(role, {}, [&](std::size_t column) {
      return fit_if(is_mostly_numbers(table_, column), role, column);
    });
  }

  void take_needed() {
    if (table_.find_column("update_after") && !table_.find_column("updates"))
      throw InputError(
          {table_.name()},
          "these runs of an update_study compare ways to apply one update, so they "
          "have no checkers and no costs to rank; their verdict is in the summary.json "
          "beside them");
    if (!needed_.checker)
      needed_.checker = chooser_.find(roles::kChecker, {}, [&](std::size_t column) {
        const bool fits = is_named_like(name_of(column), roles::kChecker.names) ||
                          (is_named_like(name_of(column), roles::kChecker.hints) &&
                           !tells_rows_apart(table_.sample(), column));
        return fit_if(fits, roles::kChecker, column);
      });
    if (!needed_.updates) needed_.updates = find_numbers(roles::kUpdateCount);
    if (!needed_.error) needed_.error = find_numbers(roles::kError);
    if (names_.thresholds.empty()) take_thresholds();
    if (!needed_.checker || !needed_.updates || !needed_.error || needed_.thresholds.empty())
      ask_for_run_columns(table_, chooser_, needed_, names_.seed.has_value());
    columns_.checker = needed_.checker.value();
    columns_.thresholds = needed_.thresholds;
    columns_.updates = needed_.updates.value();
    columns_.error = needed_.error.value();
  }

  /// True if no run has a value in both columns. A twin that is never updated may have any.
  bool take_turns(std::size_t one, std::size_t other) const {
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (!is_missing(table_.cell(row, one)) && !is_missing(table_.cell(row, other)) &&
          !(needed_.checker && is_never_updated(unquoted(table_.cell(row, *needed_.checker)))))
        return false;
    }
    return true;
  }

  /// A tuner writes a column for each parameter, which is empty where a checker does not have it.
  void take_thresholds() {
    const Role& role = roles::kThreshold;
    std::vector<std::size_t>& taken = needed_.thresholds;
    const auto judge = [&](std::size_t column) {
      const bool is_exact = taken.empty() && name_of(column) == "threshold";
      ColumnFit fit = fit_if(
          (is_exact || is_mostly_numbers(table_, column)) &&
              std::ranges::all_of(taken, [&](std::size_t one) { return take_turns(one, column); }),
          role, column);
      if (!taken.empty() && fit.share > 0 && !is_named_like(name_of(column), roles::kResultNames) &&
          !take_turns(column, column) && !take_turns(taken.front(), taken.front()))
        fit.strength = Strength::sure;
      return fit;
    };
    while (true) {
      const std::vector tied = chooser_.best(role, judge);
      if (tied.empty()) return;
      if (tied.size() > 1 && take_turns(tied[0].column, tied[1].column)) {
        taken.push_back(chooser_.reserve(tied[0].column));
        table_.note(fmt::format("some thresholds are taken from the column {}; {} names others",
                                column_in_quotes(table_, taken.back()), role.flag));
      } else {
        taken.push_back(chooser_.find(role, {}, judge).value());
      }
    }
  }

  /// Under a name such as `iteration`, the values must show that it counts the steps of a run.
  /// Either the updates start near 0 with it and add up, or most runs end on one last step.
  bool counts_steps(std::size_t column) const {
    const CsvTable& sample = table_.sample();
    std::map<double, std::pair<std::size_t, Estimate>> updates_at;
    for (std::size_t row = 0; row < sample.rows(); ++row) {
      const std::optional<double> step = sample.try_number(row, column);
      if (!step) continue;
      ++updates_at[*step].first;
      updates_at[*step].second.add(sample.try_number(row, columns_.updates).value_or(0));
    }
    if (updates_at.size() < 2) return false;
    const auto& [first_step, first] = *updates_at.begin();
    const auto& last = updates_at.rbegin()->second;
    return 5 * last.first > 3 * sample.rows() ||
           (updates_at.size() > 2 && first_step <= 1 && first.first > 2 &&
            3 * first.second.mean() < last.second.mean());
  }

  void take_step() {
    const Role& role = roles::kRunStep;
    const auto judge = [&](std::size_t column) {
      return ColumnFit{
          is_mostly_numbers(table_, column) &&
                  (is_named_like(name_of(column), role.names)
                       ? holds_whole_numbers(table_.sample(), column)
                       : is_named_like(name_of(column), role.hints) && counts_steps(column))
              ? 1.0
              : 0.0};
    };
    columns_.step = chooser_.find(role, {}, judge);
  }

  /// A number of the run serves as a seed that no other run has.
  void take_seed() {
    const CsvTable& sample = table_.sample();
    const auto tells_repeats_apart = [&](std::size_t column) {
      const std::size_t values = distinct_values(sample, column);
      return values > 1 &&
             (tells_rows_apart(sample, column) ||
              distinct_values(sample, column, columns_.checker) >
                  std::max(values, distinct_values(sample, columns_.checker)) ||
              columns_.thresholds.empty() ||
              values > distinct_values(sample, columns_.checker, columns_.thresholds.front()));
    };
    const Role& role = roles::kSeed;
    columns_.seed = chooser_.find(role, {}, [&](std::size_t column) {
      const bool is_plain = is_named_like(name_of(column), role.names);
      return fit_if((is_plain || is_named_like(name_of(column), role.hints)) &&
                        !is_mostly_missing(sample, column) &&
                        (is_plain || tells_repeats_apart(column)),
                    role, column);
    });
  }

  /// A sweep gives the baselines of each of its errors.
  void take_baselines() {
    const auto is = [&](std::string_view name) {
      return table_.find_column(name) == columns_.error;
    };
    if (is("error")) {
      columns_.measure = own("measure");
      if (columns_.measure) columns_.error_name = table_.cell(0, *columns_.measure);
      columns_.free = own("seed_free_error");
      columns_.least = !columns_.measure || columns_.error_name == "deviation"
                           ? own("seed_least_deviation")
                           : own("seed_least_error");
      columns_.persistence = own("persistence_error");
    } else if (is("deviation")) {
      columns_.error_name = "deviation";
      columns_.free = own("seed_free_deviation");
      columns_.least = own("seed_least_deviation");
    } else if (is("forecast_deviation")) {
      columns_.error_name = "forecast";
      columns_.free = own("seed_free_deviation");
      columns_.least = own("seed_least_forecast_deviation");
    }
  }

  /// A sweep writes its keys between the seed and the updates, and only results after that.
  void take_swept_keys() {
    const std::size_t seed = table_.find_column("seed").value_or(SIZE_MAX);
    for (std::size_t column = 0; column < table_.header().size(); ++column) {
      if (chooser_.is_reserved(column)) continue;
      if ((column > seed && column < columns_.updates) ||
          name_of(column).find('.') != std::string_view::npos) {
        if (!is_constant(table_, column)) columns_.by.push_back(column);
      } else if (!is_named_like(name_of(column), roles::kSweptResultNames)) {
        columns_.others.push_back(column);
      }
    }
  }

  void take_others() {
    for (std::size_t column = 0; column < table_.header().size(); ++column) {
      if (chooser_.is_reserved(column)) continue;
      const std::string_view name = name_of(column);
      if (!columns_.bytes && !columns_.bytes_known && is_named_like(name, "bytes* *_bytes"))
        table_.note(fmt::format("the column {} is not read; {} names it for a verdict by bytes",
                                in_quotes(name), roles::kBytes.flag));
      columns_.others.push_back(column);
    }
  }

  const CsvTable& table_;
  const RunColumnNames& names_;
  ColumnChooser chooser_;
  NeededRunColumns needed_;
  RunColumns columns_;
};

}  // namespace

RunColumns choose_run_columns(const CsvTable& table, const RunColumnNames& names) {
  return RunColumnChooser(table, names).choose();
}

bool is_mostly_numbers(const CsvTable& table, std::size_t column) {
  constexpr std::size_t kEnough = 200;
  std::size_t values = 0;
  std::size_t numbers = 0;
  for (std::size_t row = 0; row < table.rows() && values < kEnough; ++row) {
    const std::string_view cell = table.cell(row, column);
    if (is_missing(cell)) continue;
    ++values;
    numbers += table.quantity(row, column) || mark_sign(cell) != MarkSign::none ? 1 : 0;
  }
  return numbers > 0 && 2 * numbers >= values;
}

std::string column_in_quotes(const CsvTable& table, std::size_t column) {
  return in_quotes(flag_value_for(table, column));
}

}  // namespace dronetwin
