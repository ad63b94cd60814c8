#include "studies/infer/infer.hpp"

#include <algorithm>
#include <cmath>

#include "studies/infer/ppo.hpp"
#include "studies/infer/search.hpp"

namespace dronetwin {
namespace {

/// A small error in a period adds up along a trace, so a long one fits only in a narrow valley. Its
/// beginning is fitted first, and then ever more of it.
std::vector<double> stage_ends(std::span<const ObservedEvents> observed) {
  std::vector<double> times;
  for (const ObservedEvents& events : observed)
    times.insert(times.end(), events.times.begin(), events.times.end());
  std::ranges::sort(times);
  std::vector<double> ends;
  for (std::size_t count = 10 * observed.size(); 2 * count < times.size(); count *= 8)
    ends.push_back(times[count]);
  ends.push_back(devs::kNever);
  return ends;
}

std::vector<std::size_t> undetermined(const Objective& objective, TraceDistance& distance) {
  std::vector<std::size_t> unknowns;
  for (std::size_t i = 0; i < objective.best.size(); ++i) {
    const auto& [name, low, high] = objective.unknowns[i];
    Candidate moved = objective.best;
    const double nudge = objective.whole ? 1 : (high - low) / 100;
    moved[i] += moved[i] + nudge <= high ? nudge : -nudge;
    if (distance(moved) == objective.least) unknowns.push_back(i);
  }
  return unknowns;
}

}  // namespace

Inference infer(const devs::CoupledModel& model, std::span<const ObservedEvents> observed,
                const InferenceSettings& settings, const Progress& progress) {
  Objective objective(model.unknowns, settings.whole_numbers, settings.seed,
                      pulse_for(progress, static_cast<double>(settings.most_evaluations)));
  Inference inference;
  if (settings.method == InferenceMethod::ppo)
    inference.policy =
        settings.policy ? less_certain(*settings.policy)
                        : random_policy(model.unknowns.size(), [&] { return objective.uniform(); });
  std::optional<TraceDistance> distance;
  const std::vector<double> ends = stage_ends(observed);
  for (std::size_t stage = 0; stage < ends.size(); ++stage) {
    objective.aim_at(std::ref(distance.emplace(model, observed, ends[stage])));
    // Later stages only refine, and each of their evaluations costs more.
    const std::uint64_t left =
        settings.most_evaluations - std::min(settings.most_evaluations, objective.evaluations);
    const std::uint64_t budget =
        objective.evaluations + (stage == 0 ? (ends.size() == 1 ? left : left / 2)
                                            : left >> std::min<std::size_t>(2 * stage, 8));
    if (!inference.policy) {
      minimise_by_search(objective, budget);
      continue;
    }
    PpoSettings ppo = settings.ppo;
    ppo.step_scale = std::pow(0.2, stage);
    std::ranges::copy(minimise_by_ppo(objective, *inference.policy, ppo, budget),
                      std::back_inserter(inference.episode_gains));
  }
  inference.undetermined = undetermined(objective, *distance);
  inference.values = objective.best;
  inference.distance = objective.least;
  inference.evaluations = objective.evaluations;
  inference.best_so_far = objective.curve;
  return inference;
}

}  // namespace dronetwin
