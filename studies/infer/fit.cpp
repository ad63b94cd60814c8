#include "studies/infer/fit.hpp"

#include <algorithm>
#include <cmath>

#include "studies/infer/ppo.hpp"
#include "studies/infer/search.hpp"

namespace dronetwin {
namespace {

struct FitStage {
  double end = 0;
  std::size_t events = 0;
};

/// A small error in a period adds up along a trace, so a long one fits only in a narrow valley. Its
/// beginning is fitted first, and then ever more of it.
std::vector<FitStage> fit_stages(std::span<const ObservedEvents> observed) {
  const std::vector<double> times = all_times(observed);
  std::vector<FitStage> stages;
  for (std::size_t count = 10 * observed.size(); 2 * count < times.size(); count *= 8)
    stages.push_back({times[count], count});
  stages.push_back({devs::kNever, times.size()});
  return stages;
}

/// Later stages only refine, and each of their evaluations costs more.
std::uint64_t stage_budget(std::uint64_t most, std::uint64_t spent, std::size_t stage,
                           std::size_t stages) {
  const std::uint64_t left = most - std::min(most, spent);
  return spent + (stage == 0 ? (stages == 1 ? left : left / 2)
                             : left >> std::min<std::size_t>(2 * stage, 8));
}

/// The times between early events that are near each other, in rising order. There is at least one.
std::vector<double> observed_gaps(std::span<const ObservedEvents> observed) {
  std::vector<double> gaps;
  const auto add = [&](const std::vector<double>& times, std::size_t lag) {
    for (std::size_t i = lag; i < std::min<std::size_t>(times.size(), 300); ++i) {
      if (times[i] > times[i - lag]) gaps.push_back(times[i] - times[i - lag]);
    }
  };
  const std::vector<double> times = all_times(observed);
  // Neighbours count double, since most time advances lie between them.
  for (const std::size_t lag : std::to_array<std::size_t>({1, 1, 2, 3})) add(times, lag);
  for (const ObservedEvents& events : observed) add(events.times, 1);
  if (gaps.empty()) gaps.push_back(std::max(times.back(), 1e-9));
  std::ranges::sort(gaps);
  return gaps;
}

void take_result(const Objective& objective, Inference& inference) {
  inference.values = objective.best;
  inference.distance = objective.least;
  inference.evaluations = objective.evaluations;
  inference.best_so_far = objective.curve;
}

}  // namespace

Inference LogFitter::by_search(LogStart start, const Candidate& first) const {
  constexpr std::size_t kMostToExplore = 1000;  // events; beyond them, new starts cost too much
  const std::vector<FitStage> stages = fit_stages(observed);
  const std::vector<double> gaps = observed_gaps(observed);
  std::optional<TraceDistance> distance(std::in_place, model, observed, stages[0].end, start);
  Objective objective(distance->unknowns(), settings.whole_numbers, settings.seed, pulse);
  std::ranges::copy(first, objective.best.begin());
  Inference inference{.values = {}, .start = start};
  for (std::size_t stage = 0; stage < stages.size(); ++stage) {
    const auto [end, events] = stages[stage];
    objective.aim_at(std::ref(distance.emplace(model, observed, end, start)));
    const std::uint64_t budget =
        stage_budget(settings.most_evaluations, objective.evaluations, stage, stages.size());
    const bool explore = stage == 0 || events <= kMostToExplore;
    const double step = 0.1 / static_cast<double>(events);
    if (start == LogStart::fixed) {
      minimise_by_search(objective, budget);
      if (!settings.whole_numbers && distance->agreement(objective.best).explained() < 0.98) {
        refine(objective, gaps, step, budget);
        if (explore) minimise_from_gaps(objective, gaps, budget);
      }
    } else {
      refine(objective, gaps, start == LogStart::pieces ? 0.02 : step, budget);
      if (explore) minimise_from_gaps(objective, gaps, budget);
      if (stage == 0) minimise_by_search(objective, budget);
    }
    if (stage == 0) inference.cut_short = objective.least > 0 && objective.evaluations >= budget;
  }
  take_result(objective, inference);
  if (start == LogStart::pieces) {
    objective.aim_at([&](std::span<const double> values) { return distance->of_gaps(values); });
    refine(objective, gaps, 0.02,
           stage_budget(settings.most_evaluations, objective.evaluations, 1, 2));
    inference.values = objective.best;
    inference.distance = (*distance)(objective.best);
    inference.evaluations = objective.evaluations;
  }
  inference.agreement = distance->agreement(inference.values);
  return inference;
}

Inference LogFitter::by_ppo(LogStart start, const Candidate& phases) const {
  Objective objective(model.unknowns, settings.whole_numbers, settings.seed, pulse);
  Inference inference{.values = {}, .start = start};
  inference.policy =
      settings.policy ? less_certain(*settings.policy)
                      : random_policy(model.unknowns.size(), [&] { return objective.uniform(); });
  const auto with_phases = [&](std::span<const double> values) {
    Candidate all(values.begin(), values.end());
    all.insert(all.end(), phases.begin(), phases.end());
    return all;
  };
  std::optional<TraceDistance> distance;
  const std::vector<FitStage> stages = fit_stages(observed);
  for (std::size_t stage = 0; stage < stages.size(); ++stage) {
    distance.emplace(model, observed, stages[stage].end, start);
    objective.aim_at(
        [&](std::span<const double> values) { return (*distance)(with_phases(values)); });
    const std::uint64_t budget =
        stage_budget(settings.most_evaluations, objective.evaluations, stage, stages.size());
    PpoSettings ppo = settings.ppo;
    ppo.step_scale = std::pow(0.2, stage);
    std::ranges::copy(minimise_by_ppo(objective, *inference.policy, ppo, budget),
                      std::back_inserter(inference.episode_gains));
    if (stage == 0) inference.cut_short = objective.least > 0 && objective.evaluations >= budget;
  }
  take_result(objective, inference);
  inference.values = with_phases(objective.best);
  inference.agreement = distance->agreement(inference.values);
  return inference;
}

}  // namespace dronetwin
