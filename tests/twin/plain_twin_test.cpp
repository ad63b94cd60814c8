#include "support/plain_twin.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <random>

#include "io/scene/write.hpp"
#include "support/plain_manager.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

/// All but `doubt`, which needs an ensemble.
constexpr std::array kPlainCheckers{"knowledge",   "state",    "state-all", "action",
                                    "action-fine", "goal",     "regret",    "stimulus",
                                    "time",        "periodic", "none"};

/// A random scene, threats and manager, with more loss and delay than is usual.
Scenario random_mix(std::uint64_t seed, ManagerMode mode, const std::vector<const char*>& names) {
  Scenario scenario = random_threatened_scenario(seed);
  std::mt19937_64 random(seed + 1'000'000);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  scenario.threats.walk_noise = random() % 3 == 0;
  scenario.threats.loss = random() % 2 == 0 ? between(0, 0.7) : 0;
  scenario.threats.delay = random() % 2 == 0 ? static_cast<Time>(1 + random() % 6) : 0;
  scenario.manager.mode = mode;
  scenario.manager.rules.clear();
  for (const char* name : names) {
    const Checker* checker = find_checker(name);
    scenario.manager.rules.push_back({checker, checker->threshold * between(0.2, 4)});
  }
  return scenario;
}

/// For a failure's message, in which `Metrics` would be mere bytes.
auto figures_of(const Metrics& metrics) {
  return std::tuple(metrics.updates, metrics.deviation, metrics.forecast_deviation,
                    metrics.utility_physical, metrics.utility_digital, metrics.bytes_compared,
                    metrics.bytes_sent, metrics.calls);
}

/// Compares the two on 40 mixes, and checks that those put the manager and the network to work.
void expect_agreement(std::uint64_t first_seed, ManagerMode mode,
                      const std::vector<const char*>& names) {
  SCOPED_TRACE(testing::PrintToString(names));
  plain::Traffic traffic;
  int runs_with_both_decisions = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + 40; ++seed) {
    const Scenario scenario = random_mix(seed, mode, names);
    const Metrics expected = plain::run(scenario, traffic);
    ASSERT_EQ(figures_of(run_scenario(scenario)), figures_of(expected)) << scenario_yaml(scenario);
    const auto checks = static_cast<std::uint64_t>(scenario.steps / scenario.manager.interval);
    if (expected.updates > 0 && expected.updates < checks) ++runs_with_both_decisions;
  }
  const std::string_view only = names.size() == 1 ? names.front() : "";
  if (only == "none") return;
  EXPECT_GE(runs_with_both_decisions, 5);
  if (mode == ManagerMode::central) {
    EXPECT_GE(traffic.late_and_whole, 10);
    return;
  }
  EXPECT_GE(traffic.lost_from_some_senders, 10);
  EXPECT_GE(traffic.late_from_some_drones, 10);
  // Periodic managers all send together, and seldom before the last update has arrived.
  if (only == "periodic") return;
  EXPECT_GE(traffic.of_those_with_more_on_the_way, 10);
}

TEST(PlainTwin, AgreesWithTheEngineUnderACentralManager) {
  for (std::size_t i = 0; i < kPlainCheckers.size(); ++i)
    expect_agreement(1000 + 40 * i, ManagerMode::central, {kPlainCheckers[i]});
}

TEST(PlainTwin, AgreesWithTheEngineUnderAManagerPerDrone) {
  for (std::size_t i = 0; i < kPlainCheckers.size(); ++i)
    expect_agreement(2000 + 40 * i, ManagerMode::per_drone, {kPlainCheckers[i]});
}

TEST(PlainTwin, AgreesWithTheEngineWhenAnyOfSeveralCheckersMayAsk) {
  std::uint64_t first_seed = 3000;
  for (const ManagerMode mode : {ManagerMode::central, ManagerMode::per_drone}) {
    for (const std::vector<const char*>& names : {std::vector{"knowledge", "regret", "periodic"},
                                                  {"goal", "state", "time"},
                                                  {"none", "action-fine", "state-all"},
                                                  {"regret", "regret", "action", "stimulus"}})
      expect_agreement(first_seed += 40, mode, names);
  }
}

TEST(PlainTwin, AgreesWithTheEngineOnMixedFleetsAndHiddenBehaviours) {
  constexpr std::array kCheckers{"memory", "action-fine", "knowledge", "action", "time"};
  int updated_by_memory = 0;
  for (std::uint64_t seed = 6000; seed < 6200; ++seed) {
    const ManagerMode mode = seed % 3 == 0 ? ManagerMode::per_drone : ManagerMode::central;
    Scenario scenario = with_random_fleet(random_mix(seed, mode, {kCheckers[seed % 5]}));
    if (scenario.scene.drones.size() > 8) continue;  // The plain assignment would take too long.
    if (seed % 4 == 0) scenario = with(scenario, {"threats.hidden.behaviour=patrol"});
    if (seed % 7 == 0)
      scenario = with(scenario, {"model.behaviour=patrol", "threats.hidden.radio=9"});
    const Metrics expected = plain::run(scenario);
    ASSERT_EQ(figures_of(run_scenario(scenario)), figures_of(expected)) << scenario_yaml(scenario);
    updated_by_memory += seed % 5 == 0 && expected.updates > 0 ? 1 : 0;
  }
  EXPECT_GE(updated_by_memory, 5);
}

TEST(PlainTwin, AgreesWithTheEngineByEveryMeasure) {
  for (std::uint64_t seed = 5000; seed < 5160; ++seed) {
    const ManagerMode mode = seed % 3 == 0 ? ManagerMode::per_drone : ManagerMode::central;
    Scenario scenario = random_mix(seed, mode, {kPlainCheckers[seed % kPlainCheckers.size()]});
    scenario.measure = measures()[seed % 4];
    scenario.horizon = static_cast<Time>(1 + seed % 9);
    const Metrics expected = plain::run(scenario);
    const Metrics found = run_scenario(scenario);
    ASSERT_NEAR(found.error.value(), expected.error.value(), 1e-11) << scenario_yaml(scenario);
    ASSERT_EQ(found.persistence_error, expected.persistence_error) << scenario_yaml(scenario);
  }
}

std::vector<double> utilities_of_members(const Lockstep& worlds) {
  std::vector<double> utilities{utility(worlds.digital())};
  for (const State& member : worlds.twin().ensemble.members()) utilities.push_back(utility(member));
  return utilities;
}

TEST(PlainTwin, AgreesOnWhenTheDoubtOfAnEnsembleAsks) {
  std::uint64_t updates = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Scenario scenario = random_mix(seed, ManagerMode::central, {"doubt"});
    scenario.manager.twin = &kEnsembleTwin;
    scenario.manager.members = static_cast<Index>(2 + seed % 7);
    SCOPED_TRACE(seed);
    Lockstep worlds(scenario);
    plain::Window window;
    for (double doubt = 0; worlds.ticks() < scenario.steps;) {
      std::vector<double> utilities;
      const Tick tick =
          worlds.tick([&](const Lockstep& now) { utilities = utilities_of_members(now); });
      // A late update arrives before the check, and one that is sent changes nothing yet.
      if (scenario.threats.delay > 0) utilities = utilities_of_members(worlds);
      doubt += plain::doubt(utilities);
      ASSERT_EQ(tick.updated,
                window.asks(doubt, scenario.manager.rules[0], scenario.manager, worlds.ticks()))
          << "in tick " << worlds.ticks();
      if (!tick.updated) continue;
      doubt = 0;
      window = {};
    }
    EXPECT_EQ(worlds.metrics().bytes_compared, 0);
    updates += worlds.metrics().updates;
  }
  EXPECT_GE(updates, 20);
}

// The drones stand still, and each sees one object. In the twin those go north. The real ones also
// drift west, by 1 and by 0.75 a tick. A drone sends when its last two misses add up to over 4.5.
//
//   tick   arrives        miss of drone 0   miss of drone 1   sends
//   2                     2                 1.5
//   3                     3                 2.25              drone 0: x = 7
//   4                     4                 3                 drone 1: x = 37
//   5      that of 3      2                 3.75              drone 0: x = 5
//   6      that of 4      3                 1.5               drone 1: x = 35.5
//   7      that of 5      2                 2.25              drone 0: x = 3
TEST(LateUpdatesFromSomeDrones, CorrectWhatThoseSawAndUndoNoEarlierOne) {
  const Scenario scenario = from_yaml(R"(
model: {follow_speed: 0, respond_speed: 0, walk_speed: 0, team: 1}
threats: {heading_bias: 45, delay: 2}
manager: {mode: per-drone, checker: state, threshold: 4.5, window: 2}
run: {steps: 7}
drones: [{x: 10, y: 10}, {x: 40, y: 30}]
objects:
  - {x: 10, y: 8, heading: 90}
  - {x: 40, y: 28, heading: 90, speed: 0.75}
  - {x: 25, y: 40, heading: 90}
)");
  struct Row {
    bool sends;
    std::array<Vec2, 3> objects;  ///< in the twin; nobody sees the last, so it keeps its x
  };
  Lockstep worlds(scenario);
  for (const auto& [sends, objects] :
       {Row{false, {{{10, 9}, {40, 28.75}, {25, 41}}}},
        Row{false, {{{10, 10}, {40, 29.5}, {25, 42}}}},
        Row{true, {{{10, 11}, {40, 30.25}, {25, 43}}}}, Row{true, {{{10, 12}, {40, 31}, {25, 44}}}},
        Row{true, {{{7, 13}, {40, 31.75}, {25, 45}}}}, Row{true, {{{7, 14}, {37, 32.5}, {25, 46}}}},
        Row{true, {{{5, 15}, {37, 33.25}, {25, 47}}}}}) {
    SCOPED_TRACE(fmt::format("tick {}", worlds.ticks() + 1));
    EXPECT_EQ(worlds.tick().updated, sends);
    for (Index i = 0; i < objects.size(); ++i)
      EXPECT_NEAR(length(worlds.digital().objects[i] - objects[i]), 0, 1e-9) << "object " << i;
  }
  for (const Metrics& metrics : {worlds.metrics(), plain::run(scenario)}) {
    EXPECT_EQ(metrics.updates, 5);
    EXPECT_EQ(metrics.bytes_sent, 5 * (16 + 8 + 24)) << "a position, a link and an object";
    EXPECT_EQ(metrics.bytes_compared, 7 * 2 * (16 + 16)) << "each drone and its object";
  }
}

}  // namespace
}  // namespace dronetwin::test
