#include "studies/fronts/run_problems.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/arithmetic.hpp"
#include "io/text/numbers.hpp"
#include "io/text/question.hpp"
#include "studies/fronts/run_list.hpp"

namespace dronetwin {
namespace {

using TabledChecker = TabledScenario::Checker;
using TabledSetting = TabledScenario::Setting;

double mean_error_of(const SeededRuns& runs) {
  double sum = 0;
  for (const SeededRun& run : runs) sum += run.figures.error;
  return sum / static_cast<double>(runs.size());
}

std::string seed_text(const Cell& seed) {
  if (const auto* number = std::get_if<std::int64_t>(&seed.value)) return std::to_string(*number);
  const auto* text = std::get_if<std::string>(&seed.value);
  return text == nullptr ? "of a run without one" : in_quotes(*text);
}

/// Names one run that is lacking, so that the user can look for it.
std::string a_lacking_run(const TabledProblem& problem, std::span<const std::uint32_t> common) {
  std::uint32_t seed = UINT32_MAX;
  problem.for_each_setting([&](const TabledChecker&, const TabledSetting& setting) {
    for (const SeededRun& run : setting.runs) {
      if (!std::ranges::binary_search(common, run.seed)) seed = std::min(seed, run.seed);
    }
  });
  std::string text;
  problem.for_each_setting([&](const TabledChecker& checker, const TabledSetting& setting) {
    if (text.empty() && !std::ranges::binary_search(setting.runs, seed, {}, &SeededRun::seed))
      text = fmt::format("found no run of {} at the threshold {} on the seed {}{}",
                         in_quotes(checker.name), setting.threshold,
                         seed_text(problem.all.seeds[seed]), problem.place());
  });
  return text;
}

void note_copies(const TabledProblem& problem) {
  bool has_repeats = false;
  bool all_equal = true;
  problem.for_each_setting([&](const TabledChecker&, const TabledSetting& setting) {
    const SeededRuns& runs = setting.runs;
    has_repeats = has_repeats || runs.size() > 1;
    all_equal = all_equal && std::ranges::count(runs, runs.front().figures, &SeededRun::figures) ==
                                 std::ssize(runs);
  });
  if (has_repeats && all_equal)
    problem.table.note(fmt::format(
        "all repeats of each setting{} have the same results, so they say nothing of the noise. If "
        "the model is random, check that the seed reaches it",
        problem.place()));
}

/// Finds the checker `none`, or else one that never updates, if the target depends on it.
const TabledChecker* free_checker(const TabledProblem& problem) {
  const auto is_idle = [](const TabledSetting& setting) {
    return std::ranges::all_of(setting.runs,
                               [](const SeededRun& run) { return run.figures.updates == 0; });
  };
  const TabledChecker* idle = nullptr;
  for (const TabledScenario* rival : problem.rivals) {
    for (const TabledChecker& checker : rival->checkers) {
      if (is_never_updated(checker.name)) return &checker;
      if (idle == nullptr && std::ranges::all_of(checker.settings, is_idle)) idle = &checker;
    }
  }
  if (idle == nullptr || problem.rivals.front()->judging.fixed_target) return nullptr;
  problem.table.note(fmt::format("the checker {} has no updates, so the target is taken from it",
                                 in_quotes(idle->name)));
  return idle;
}

/// Its thresholds change nothing, so each seed has the mean of them.
SeededRuns free_runs(const TabledChecker& checker) {
  std::map<std::uint32_t, Estimate> errors;
  for (const TabledSetting& setting : checker.settings) {
    for (const SeededRun& run : setting.runs) errors[run.seed].add(run.figures.error);
  }
  SeededRuns runs;
  for (const auto& [seed, error] : errors) runs.push_back({seed, {.error = error.mean()}});
  return runs;
}

/// Offers an error at which the fronts overlap.
[[noreturn]] void ask_for_target(const TabledProblem& problem) {
  std::map<const TabledChecker*, std::pair<double, double>> ranges;
  problem.for_each_setting([&](const TabledChecker& checker, const TabledSetting& setting) {
    const double error = mean_error_of(setting.runs);
    auto& [low, high] = ranges.try_emplace(&checker, error, error).first->second;
    low = std::min(low, error);
    high = std::max(high, error);
  });
  double low = 0;
  double high = INFINITY;
  for (const auto& [checker, range] : ranges) {
    low = std::max(low, range.first);
    if (range.first < range.second) high = std::min(high, range.second);
  }
  const double middle = high <= low || std::isinf(high) ? 1.05 * low
                        : low > 0                       ? std::sqrt(low * high)
                                                        : high / 2;
  const std::string offer = fmt::format("{:.{}g}", middle, high > 4 * low && low > 0 ? 1 : 3);
  throw Question({problem.table.name()},
                 fmt::format("found no rows of the checker none{}, to take the target from; add "
                             "them, or give --max-error",
                             problem.place()),
                 {{fmt::format("an error of {}, which every checker reaches, will do", offer),
                   {{"--max-error", offer}}}});
}

/// Noise or delay can leave an error that no update removes. A sweep measures that least error.
void raise_target_to_floor(const TabledProblem& problem) {
  const SeededRuns* least = nullptr;
  double least_error = INFINITY;
  problem.for_each_setting([&](const TabledChecker&, const TabledSetting& setting) {
    if (const double error = mean_error_of(setting.runs); error < least_error) {
      least = &setting.runs;
      least_error = error;
    }
  });
  const Baselines plain{.free = mean_error_of(problem.rivals.front()->free)};
  if (is_within(least_error, plain.target()) || is_within(plain.free, least_error)) return;
  for (TabledScenario* rival : problem.rivals) {
    rival->least = *least;
    rival->judging.has_floor = true;
  }
  problem.table.note(
      fmt::format("no setting{} comes within a tenth of the free error, so the target is counted "
                  "from the least error, which is {:.4g}; --max-error sets another",
                  problem.place(), least_error));
}

}  // namespace

std::string TabledProblem::place() const {
  return all.problems.size() > 1 ? " in " + rivals.front()->problem : "";
}

void pair_by_seed(const TabledProblem& problem, bool insists) {
  std::vector<std::uint32_t> common;
  std::size_t settings = 0;
  std::size_t runs = 0;
  problem.for_each_setting([&](const TabledChecker&, const TabledSetting& setting) {
    if (settings++ == 0)
      std::ranges::transform(setting.runs, std::back_inserter(common), &SeededRun::seed);
    runs += setting.runs.size();
    if (std::ranges::equal(common, setting.runs, {}, {}, &SeededRun::seed)) return;
    std::erase_if(common, [&](std::uint32_t seed) {
      return !std::ranges::binary_search(setting.runs, seed, {}, &SeededRun::seed);
    });
  });
  const std::size_t paired = common.size() * settings;
  if (paired < runs && (insists ? paired > 0 : common.size() > 1 && 2 * paired >= runs)) {
    problem.table.note(fmt::format(
        "{}, so that seed is left out. The {} on which every setting ran leave {} of {}",
        a_lacking_run(problem, common), counted(common.size(), "seed"), paired,
        counted(runs, "run")));
    const auto keep_common = [&](SeededRuns& of) {
      std::erase_if(
          of, [&](const SeededRun& run) { return !std::ranges::binary_search(common, run.seed); });
    };
    problem.for_each_setting(
        [&](const TabledChecker&, TabledSetting& one) { keep_common(one.runs); });
    for (TabledScenario* rival : problem.rivals) {
      for (SeededRuns* of : {&rival->free, &rival->least, &rival->persistence}) keep_common(*of);
    }
  } else if (paired < runs) {
    for (TabledScenario* rival : problem.rivals) rival->judging.is_paired = false;
  }
  // A sweep knows whether its seeds matter.
  if (problem.rivals.front()->free.empty()) note_copies(problem);
}

void note_unpaired(const CsvTable& file, const RunsTable& table) {
  std::size_t unpaired = 0;
  std::string single;
  for (const std::vector<std::size_t>& rivals : table.problems) {
    if (table.scenarios[rivals.front()].judging.is_paired) continue;
    ++unpaired;
    for (const std::size_t rival : rivals) {
      for (const TabledChecker& checker : table.scenarios[rival].checkers) {
        for (const auto& [threshold, runs] : checker.settings) {
          if (single.empty() && runs.size() == 1 && !is_never_updated(checker.name))
            single = fmt::format(
                ". A cost has none if it rests on a setting with a single run, such as {} at the "
                "threshold {}",
                in_quotes(checker.name), threshold);
        }
      }
    }
  }
  if (unpaired == 0) return;
  file.note(
      fmt::format("the settings did not all run on the same seeds{}, so the intervals are those of "
                  "unpaired runs{}",
                  unpaired == table.problems.size()
                      ? ""
                      : fmt::format(" in {} of {} verdicts", unpaired, table.problems.size()),
                  single));
}

void find_baselines(const TabledProblem& problem) {
  double most_updates = 1;
  double largest_error = 0;
  problem.for_each_setting([&](const TabledChecker&, const TabledSetting& setting) {
    for (const SeededRun& run : setting.runs) {
      most_updates = std::max(most_updates, run.figures.updates);
      largest_error = std::max(largest_error, run.figures.error);
    }
  });
  for (TabledScenario* rival : problem.rivals) rival->judging.steps = most_updates;
  const TabledScenario& first = *problem.rivals.front();
  if (!first.free.empty()) return;
  const TabledChecker* free = free_checker(problem);
  if (free == nullptr && !first.judging.fixed_target) ask_for_target(problem);
  SeededRuns runs =
      free == nullptr ? first.checkers.front().settings.front().runs : free_runs(*free);
  if (free == nullptr) {
    if (!first.judging.is_paired) runs.resize(1);
    for (SeededRun& run : runs) run.figures = {.error = largest_error};
  }
  for (TabledScenario* rival : problem.rivals) {
    rival->free = runs;
    if (free == nullptr) rival->judging.free_title = "largest error";
  }
  if (!first.judging.fixed_target && first.least.empty()) raise_target_to_floor(problem);
}

}  // namespace dronetwin
