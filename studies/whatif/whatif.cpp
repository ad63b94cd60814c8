#include "studies/whatif/whatif.hpp"

#include <algorithm>
#include <cmath>

#include "studies/replication.hpp"

namespace dronetwin {
namespace {

/// The twin takes on the values, and so does the physical world unless the command is lost. What is
/// hidden stays as it is.
Lockstep after_command(Lockstep worlds, const ModelValues& values, bool lost) {
  if (lost) {
    worlds.assume(values);
    return worlds;
  }
  Scenario commanded = worlds.scenario();
  commanded.scene.model = with_values(commanded.scene.model, values);
  worlds.reconfigure(commanded);
  return worlds;
}

Aftermath play_out(Lockstep worlds, Time horizon, const Pulse& pulse) {
  Aftermath aftermath;
  for (Time ticks = 1; ticks <= horizon; ++ticks) {
    const Tick tick = worlds.tick();
    aftermath.utility_physical += tick.utility_physical / static_cast<double>(horizon);
    aftermath.forecast_deviation +=
        std::abs(tick.utility_physical - tick.utility_digital) / static_cast<double>(horizon);
    if (tick.updated && ++aftermath.updates == 1) aftermath.first_update = ticks;
    pulse(1);
  }
  return aftermath;
}

/// Sees only the twin's state and model. Every candidate meets the same random futures.
std::vector<double> forecast(const World& known, const State& twin, std::uint64_t seed,
                             const WhatIfQuestion& question, const Pulse& pulse) {
  std::vector<double> utilities(question.seeds);
  for_each_in_parallel(utilities.size(), [&](std::size_t fork) {
    World world = known;
    world.seeds.walk = world.seeds.choices = replication_seed(seed, twin.time, fork);
    utilities[fork] = mean_utility_ahead(world, twin, question.horizon);
    pulse(static_cast<double>(question.horizon));
  });
  return utilities;
}

}  // namespace

WhatIfAnswer ask_what_if(const Scenario& scenario, const WhatIfQuestion& question,
                         const Progress& progress) {
  WhatIfAnswer answer{{{}}};
  const auto horizons =
      static_cast<double>((question.candidates.size() + 1) * (question.seeds + 1) + 2);
  const Pulse pulse = pulse_for(progress, static_cast<double>(question.at) +
                                              horizons * static_cast<double>(question.horizon));
  Lockstep worlds(scenario);
  worlds.run_until(question.at, {.done = [&](const Lockstep&, const Tick&) { pulse(1); }});

  const Model& present = worlds.told_world().model;
  for (const ModelValues& values : question.candidates) {
    if (!(with_values(present, values) == present)) answer.ranking.push_back({values});
  }
  std::vector<double> unchanged;
  for (RankedCandidate& candidate : answer.ranking) {
    const Lockstep fork = after_command(worlds, candidate.values, false);
    const std::vector<double> utilities =
        forecast(fork.digital_world(), fork.digital(), scenario.seed, question, pulse);
    if (unchanged.empty()) unchanged = utilities;
    for (std::size_t i = 0; i < utilities.size(); ++i) {
      candidate.predicted.add(utilities[i]);
      candidate.gain.add(utilities[i] - unchanged[i]);
    }
    candidate.realised = play_out(fork, question.horizon, pulse).utility_physical;
  }
  std::ranges::stable_sort(answer.ranking, std::greater{}, [](const RankedCandidate& candidate) {
    return candidate.predicted.mean();
  });

  const ModelValues& best = answer.ranking.front().values;
  answer.command_lost =
      Draws(scenario.seed, Purpose::lose_command, worlds.physical().time).uniform(0) <
      question.command_loss;
  answer.if_delivered = play_out(after_command(worlds, best, false), question.horizon, pulse);
  answer.if_lost = play_out(after_command(worlds, best, true), question.horizon, pulse);
  return answer;
}

}  // namespace dronetwin
