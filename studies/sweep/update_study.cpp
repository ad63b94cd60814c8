#include "studies/sweep/update_study.hpp"

#include <algorithm>
#include <cmath>

#include "sim/random.hpp"

namespace dronetwin {

std::vector<Time> UpdateStudy::start_ticks() const {
  const Draws draws(0, Purpose::start_time, 0);
  std::vector<Time> ticks(as_size(starts));
  for (Id i = 0; i < std::ssize(ticks); ++i)
    ticks[as_size(i)] = draws.below(static_cast<Index>(latest_start), i);
  std::ranges::sort(ticks);
  return ticks;
}

UpdateTrials::UpdateTrials(const UpdateStudy& study, const Scenario& scenario, Pulse pulse)
    : study_(study),
      unattended_(running_free(scenario, scenario.manager.twin)),
      pulse_(std::move(pulse)) {}

Lockstep UpdateTrials::updated(Lockstep worlds, UpdateStrategy strategy) {
  Scenario scenario = worlds.scenario();
  scenario.manager.update = strategy;
  worlds.reconfigure(scenario);
  worlds.update_now();
  return worlds;
}

void UpdateTrials::tick_until(Time ticks, Lockstep& worlds) const {
  while (worlds.ticks() < ticks) {
    if (worlds.tick().time % 128 == 0) pulse_(0);
  }
}

std::array<double, kStrategyCount> UpdateTrials::from(Time start, const Observer& observe) {
  tick_until(start, unattended_);
  Lockstep drifted = updated(unattended_, UpdateStrategy::all);
  tick_until(start + study_.apart, drifted);
  std::array<double, kStrategyCount> deviations{};
  for (std::size_t i = 0; i < kStrategyCount; ++i) {
    const auto strategy = static_cast<UpdateStrategy>(i);
    Lockstep worlds = updated(drifted, strategy);
    std::uint64_t gap = 0;
    for (Time scored = 0; scored < study_.scored; ++scored) {
      const Tick tick = worlds.tick();
      gap += coverage_gap(coverage(worlds.physical()), worlds.twin().forecast().median);
      if (observe) observe(strategy, tick);
      if (tick.time % 128 == 0) pulse_(0);
    }
    deviations[i] = mean_utility(gap, study_.scored, full_coverage(worlds.physical()));
  }
  return deviations;
}

}  // namespace dronetwin
