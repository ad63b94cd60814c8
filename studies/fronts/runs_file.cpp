#include "studies/fronts/runs_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "base/heartbeat.hpp"
#include "base/memory_limit.hpp"
#include "io/csv/table.hpp"
#include "io/scene/describe.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostTabledRuns = 5'000'000;
constexpr std::size_t kMostTabledCheckers = 200;

bool is_free(std::string_view checker) { return same_name(checker, "none"); }

/// A column of numbers, if the table has it.
struct Amounts {
  Amounts(const CsvTable& table, std::optional<std::size_t> found,
          const Bounds& bounds = {0, 1e150})
      : column(found) {
    if (!column) return;
    values = table.numbers(*column).values;
    for (std::size_t row = 0; row < values.size(); ++row) {
      if (values[row] && !bounds.contains(*values[row]))
        Field(table.cell(row, *column), table.place(row, *column))
            .expected(bounds.whole ? "a whole number, 0 or more" : "a number, 0 or more");
    }
  }
  bool lacks(std::size_t row) const { return column && !values[row]; }
  double operator[](std::size_t row) const { return column ? values[row].value_or(0) : 0; }

  std::optional<std::size_t> column;
  std::vector<std::optional<double>> values;
};

/// A sweep's runs.csv marks the runs of a checker with a target by nothing but their label.
bool is_label_of_tuned_runs(std::string_view label) {
  return std::ranges::any_of(
      kTargetKinds, [&](Target::Kind kind) { return label.ends_with(tuned_name("", kind)); });
}

class RunsReader {
 public:
  RunsReader(const CsvTable& table, std::optional<double> target)
      : table_(table), target_(target) {}

  RunsTable read() && {
    for (const char* name : {"scene", "condition", "twin"}) {
      const std::optional<std::size_t> column = table_.find_column(name);
      if (column || runs_.label_names.empty()) runs_.label_names.emplace_back(name);
      if (column || label_columns_.empty()) label_columns_.push_back(column);
    }
    for (const std::string_view name : table_.header()) {
      if (!bytes_.column && !bytes_known_ && name.size() >= 5 &&
          same_name(name.substr(0, 5), "bytes"))
        table_.note(
            fmt::format("the column {} is not read; call it bytes_total for a verdict by bytes",
                        in_quotes(name)));
    }
    for (std::size_t row = 0; row < table_.rows(); ++row) add(row);
    if (runs_.scenarios.empty()) fail("found no row that has all its values");
    name_scenarios();
    for (TabledScenario& scenario : runs_.scenarios) keep_whole_seeds(scenario);
    for (TabledScenario& scenario : runs_.scenarios) find_baselines(scenario);
    return std::move(runs_);
  }

 private:
  [[noreturn]] void fail(const std::string& problem) const {
    throw InputError({table_.name()}, problem);
  }

  std::size_t needed_column(std::string_view name) const {
    if (const std::optional<std::size_t> column = table_.find_column(name)) return *column;
    fail(
        fmt::format("found no column {}; a table of runs needs checker, threshold, seed, updates, "
                    "and error or deviation",
                    in_quotes(name)));
  }
  std::size_t error_column() const {
    const std::optional<std::size_t> deviation = table_.find_column("deviation");
    return deviation && !table_.find_column("error") ? *deviation : needed_column("error");
  }
  bool is_deviation() const { return errors_.column == table_.find_column("deviation"); }
  std::optional<std::size_t> beside_error(const char* name) const {
    return is_deviation() ? std::nullopt : table_.find_column(name);
  }

  std::optional<bool> flag(std::size_t row, std::optional<std::size_t> column) const {
    if (!column || table_.cell(row, *column).empty()) return std::nullopt;
    if (const std::optional<double> number = table_.try_number(row, *column);
        number == 0 || number == 1)
      return number == 1;
    return Field(table_.cell(row, *column), table_.place(row, *column)).flag();
  }

  /// The rows of `none` need no threshold.
  std::optional<double> threshold_of(std::size_t row) const {
    if (const auto number = table_.try_number(row, threshold_);
        number && std::abs(*number) <= 1e150)
      return *number + 0.0;
    if (is_free(table_.cell(row, checker_))) return 0;
    if (!table_.cell(row, threshold_).empty() && !table_.options().skip_missing)
      Field(table_.cell(row, threshold_), table_.place(row, threshold_)).expected("a number");
    table_.allow_missing(row, threshold_);
    return std::nullopt;
  }

  TabledScenario& scenario_of(std::size_t row) {
    std::vector<std::string> labels;
    labels.reserve(label_columns_.size());
    for (const std::optional<std::size_t> column : label_columns_)
      labels.emplace_back(column ? table_.text(row, *column) : "all runs");
    const auto [place, is_new] = places_.try_emplace(labels, runs_.scenarios.size());
    if (is_new) runs_.scenarios.push_back({labels, "", ""});
    return runs_.scenarios[place->second];
  }

  /// The runs, the fronts and the summary are all held in memory.
  void refuse_too_much(std::size_t rows) const {
    constexpr double kBytesOfAResult = 5000;
    constexpr double kBytesOfARun = 500;
    if (kBytesOfAResult * static_cast<double>(results_) + kBytesOfARun * static_cast<double>(rows) >
        most_bytes_)
      fail(
          fmt::format("scoring this table could need more than the limit of {} of memory; expected "
                      "fewer runs, or a part of them by --where",
                      bytes_for_people(most_bytes_)));
  }

  void add(std::size_t row) {
    Heartbeat::count(1);
    const std::optional<double> threshold = threshold_of(row);
    const auto needed = {&seeds_, &updates_, &errors_, &bytes_, &free_, &least_, &persistence_};
    if (!threshold ||
        std::ranges::any_of(needed, [&](const Amounts* of) { return of->lacks(row); }))
      return table_.note("rows with a missing value are left out, by --skip-missing");
    if (measure_ && table_.cell(row, *measure_) != table_.cell(0, *measure_))
      throw InputError(table_.place(row, *measure_),
                       "found a second measure; pick one with --where");
    TabledScenario& scenario = scenario_of(row);
    const std::string_view name = table_.text(row, checker_);
    auto checker = std::ranges::find(scenario.checkers, name, &TabledScenario::Checker::name);
    if (checker == scenario.checkers.end()) {
      checker =
          scenario.checkers.insert(checker, {std::string(name), is_label_of_tuned_runs(name)});
      ++results_;
    }
    refuse_too_much(row);
    if (scenario.checkers.size() > kMostTabledCheckers)
      fail("found more than the limit of " + counted(kMostTabledCheckers, "checker"));
    checker->has_bytes = checker->has_bytes && flag(row, bytes_known_).value_or(true);
    checker->has_all_thresholds = flag(row, all_thresholds_).value_or(false);
    const auto seed = static_cast<std::uint64_t>(seeds_[row]);
    if (!checker->runs[*threshold]
             .emplace(seed, RunFigures{updates_[row], errors_[row], 0, bytes_[row]})
             .second)
      throw InputError(
          table_.place(row, *seeds_.column),
          fmt::format("found a second run of {} at the threshold {} on the seed {}; expected "
                      "one. If another column tells them apart, call it scene or use --where",
                      in_quotes(name), *threshold, seed));
    const bool by_deviation = !measure_ || table_.cell(row, *measure_) == "deviation";
    scenario.baselines[seed] = {free_[row], (by_deviation ? least_deviation_ : least_)[row],
                                persistence_[row]};
  }

  /// Twins compete with each other on one scene and condition, as in a sweep.
  void name_scenarios() {
    const bool has_twin = runs_.label_names.back() == "twin";
    const bool twins_differ =
        has_twin && std::ranges::any_of(runs_.scenarios, [&](const TabledScenario& other) {
          return other.labels.back() != runs_.scenarios.front().labels.back();
        });
    for (TabledScenario& scenario : runs_.scenarios) {
      scenario.problem = fmt::to_string(
          fmt::join(scenario.labels.begin(), scenario.labels.end() - (has_twin ? 1 : 0), ", "));
      if (twins_differ) scenario.design = scenario.labels.back();
      by_problem_[scenario.problem].push_back(&scenario);
    }
  }

  const std::vector<TabledScenario*>& rivals_of(const TabledScenario& scenario) const {
    return by_problem_.at(scenario.problem);
  }

  std::string place_of(const TabledScenario& scenario) const {
    return by_problem_.size() > 1 ? " in " + scenario.problem : "";
  }

  /// A lead is paired by seed, so all that compete must have run on the same seeds.
  void keep_whole_seeds(TabledScenario& scenario) {
    const std::vector<TabledScenario*>& rivals = rivals_of(scenario);
    std::set<std::uint64_t> seeds;
    for (const TabledScenario* rival : rivals) {
      for (const auto& entry : rival->baselines) seeds.insert(entry.first);
    }
    for (const TabledScenario::Checker& checker : scenario.checkers) {
      for (const auto& [threshold, by_seed] : checker.runs) {
        std::erase_if(seeds, [&, &runs = by_seed, at = threshold](std::uint64_t seed) {
          if (runs.contains(seed)) return false;
          const std::string lack =
              fmt::format("found no run of {} at the threshold {} on the seed {}{}",
                          in_quotes(checker.name), at, seed, place_of(scenario));
          if (!table_.options().skip_missing)
            fail(lack +
                 "; expected every setting on the same seeds. --skip-missing leaves out such a "
                 "seed");
          table_.note(lack + ", so that seed is left out there, by --skip-missing");
          for (TabledScenario* rival : rivals) rival->baselines.erase(seed);
          return true;
        });
      }
    }
    if (seeds.empty()) fail("found no seed on which every setting was run" + place_of(scenario));
  }

  void find_baselines(TabledScenario& scenario) {
    const TabledScenario::Checker* free = nullptr;
    double most_updates = 1;
    double largest_error = 0;
    for (const TabledScenario* rival : rivals_of(scenario)) {
      for (const TabledScenario::Checker& checker : rival->checkers) {
        if (free == nullptr && is_free(checker.name)) free = &checker;
        for (const auto& by_seed : checker.runs) {
          for (const auto& [seed, run] : by_seed.second) {
            if (!scenario.baselines.contains(seed)) continue;
            most_updates = std::max(most_updates, run.updates);
            largest_error = std::max(largest_error, run.error);
            runs_.runs += rival == &scenario ? 1 : 0;
          }
        }
      }
    }
    const bool has_free = free != nullptr || free_.column;
    if (!has_free && !target_)
      fail("found no rows of the checker none" + place_of(scenario) +
           ", to take the target from; add them, or give --max-error");
    for (auto& [seed, baselines] : scenario.baselines) {
      if (!has_free) baselines.free = largest_error;
      if (free == nullptr || free_.column) continue;
      Estimate error;
      for (const auto& by_seed : free->runs) error.add(by_seed.second.at(seed).error);
      baselines.free = error.mean();
    }
    const std::string measure(measure_         ? table_.cell(0, *measure_)
                              : is_deviation() ? "deviation"
                                               : "error");
    scenario.judging = {.measure = measure,
                        .title = measure == "deviation" ? measure : "error",
                        .steps = most_updates,
                        .fixed_target = target_,
                        .free_title = has_free ? "free error" : "largest error",
                        .is_simulated = false,
                        .has_bytes = bytes_.column.has_value(),
                        .has_persistence = persistence_.column.has_value()};
  }

  const CsvTable& table_;
  std::optional<double> target_;
  std::size_t checker_ = needed_column("checker");
  std::size_t threshold_ = needed_column("threshold");
  Amounts seeds_{table_, needed_column("seed"), whole_from(0, kLargestWhole)};
  Amounts updates_{table_, needed_column("updates")};
  Amounts errors_{table_, error_column()};
  Amounts bytes_{table_, table_.find_column("bytes_total")};
  // A sweep's own runs.csv has these too.
  std::optional<std::size_t> bytes_known_ = table_.find_column("bytes_known");
  std::optional<std::size_t> all_thresholds_ = table_.find_column("all_thresholds");
  std::optional<std::size_t> measure_ = beside_error("measure");
  Amounts free_{table_,
                table_.find_column(is_deviation() ? "seed_free_deviation" : "seed_free_error")};
  Amounts least_{table_, beside_error("seed_least_error")};
  Amounts least_deviation_{table_, table_.find_column("seed_least_deviation")};
  Amounts persistence_{table_, beside_error("persistence_error")};

  std::vector<std::optional<std::size_t>> label_columns_;
  std::map<std::vector<std::string>, std::size_t> places_;
  std::map<std::string, std::vector<TabledScenario*>> by_problem_;
  double most_bytes_ = memory_limit();
  std::size_t results_ = 0;  ///< Each checker of each scenario has one.
  RunsTable runs_;
};

}  // namespace

RunsTable read_runs(Source source, const TableSettings& settings, std::optional<double> target,
                    Notes& notes) {
  constexpr auto kExpected = std::to_array<std::string_view>({"checker", "threshold", "updates"});
  TableSettings every_row = settings;
  every_row.keep_totals =
      true;  // No row of runs sums up the others, even if its numbers happen to.
  const CsvTable table(std::move(source), kExpected, kMostTabledRuns, every_row, notes);
  return RunsReader(table, target).read();
}

}  // namespace dronetwin
