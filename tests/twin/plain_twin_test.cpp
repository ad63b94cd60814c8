#include "support/plain_twin.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <random>

#include "io/scene/write.hpp"
#include "support/links.hpp"
#include "support/plain_manager.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

/// All but `doubt`, which needs an ensemble.
constexpr std::array kPlainCheckers{"knowledge",   "state",    "state-all", "action",
                                    "action-fine", "goal",     "regret",    "stimulus",
                                    "time",        "periodic", "none"};

/// A random scene, threats, link and manager.
Scenario random_mix(std::uint64_t seed, ManagerMode mode, const std::vector<const char*>& names) {
  Scenario scenario = random_threatened_scenario(seed);
  std::mt19937_64 random(seed + 1'000'000);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  scenario.threats.walk_noise = random() % 3 == 0;
  draw_link(scenario, random, 1500);
  scenario.manager.site = random() % 2 == 0 ? ManagerSite::twin : ManagerSite::sender;
  scenario.manager.mode = mode;
  scenario.manager.rules.clear();
  for (const char* name : names) {
    const Checker* checker = find_checker(name);
    scenario.manager.rules.push_back({checker, checker->threshold * between(0.2, 4)});
  }
  return scenario;
}

/// Compares the two on so many mixes, and checks that those put the manager to work.
void expect_agreement(std::uint64_t first_seed, ManagerMode mode,
                      const std::vector<const char*>& names, plain::Events& events) {
  SCOPED_TRACE(testing::PrintToString(names));
  int runs_with_both_decisions = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + 40; ++seed) {
    const Scenario scenario = random_mix(seed, mode, names);
    const Metrics expected = plain::run(scenario, events);
    ASSERT_EQ(figures_of(run_scenario(scenario)), figures_of(expected)) << scenario_yaml(scenario);
    const auto checks = static_cast<std::uint64_t>(scenario.steps / scenario.manager.interval);
    if (expected.updates > 0 && expected.updates < checks) ++runs_with_both_decisions;
  }
  if (names.size() == 1 && names.front() == std::string_view("none")) return;
  EXPECT_GE(runs_with_both_decisions, 5);
}

void expect_all_that_a_link_can_do(const plain::Events& events) {
  EXPECT_GE(events.lost_updates, 100);
  EXPECT_GE(events.lost_requests, 100);
  EXPECT_GE(events.lost_acknowledgements, 100);
  EXPECT_GE(events.replaced_updates, 50);
  EXPECT_GE(events.replaced_readings, 100);
  EXPECT_GE(events.stale_readings, 100);
  EXPECT_GE(events.ignored_readings, 100);
  EXPECT_GE(events.ignored_requests, 20);
  EXPECT_GE(events.overdue_answers, 100);
  EXPECT_GE(events.overdue_acknowledgements, 100);
  EXPECT_GE(events.half_sent_at_the_end, 20);
}

TEST(PlainTwin, AgreesWithTheEngineUnderACentralManager) {
  plain::Events events;
  for (std::size_t i = 0; i < kPlainCheckers.size(); ++i)
    expect_agreement(1000 + 40 * i, ManagerMode::central, {kPlainCheckers[i]}, events);
  expect_all_that_a_link_can_do(events);
  EXPECT_GE(events.late_and_whole, 100);
}

TEST(PlainTwin, AgreesWithTheEngineUnderAManagerPerDrone) {
  plain::Events events;
  for (std::size_t i = 0; i < kPlainCheckers.size(); ++i)
    expect_agreement(2000 + 40 * i, ManagerMode::per_drone, {kPlainCheckers[i]}, events);
  expect_all_that_a_link_can_do(events);
  EXPECT_GE(events.late_parts, 100);
  EXPECT_GE(events.parts_behind_a_newer_one, 100);
}

TEST(PlainTwin, AgreesWithTheEngineWhenAnyOfSeveralCheckersMayAsk) {
  std::uint64_t first_seed = 3000;
  for (const ManagerMode mode : {ManagerMode::central, ManagerMode::per_drone}) {
    plain::Events events;
    for (const std::vector<const char*>& names : {std::vector{"knowledge", "regret", "periodic"},
                                                  {"periodic", "state"},
                                                  {"goal", "state", "time"},
                                                  {"none", "action-fine", "state-all"},
                                                  {"regret", "regret", "action", "stimulus"}})
      expect_agreement(first_seed += 40, mode, names, events);
    expect_all_that_a_link_can_do(events);
    EXPECT_GE(events.clock_beside_an_open_update, 100);
    EXPECT_GE(events.stale_acknowledgements, 20);
  }
}

// Only a clock sends again before an update has had time to arrive.
TEST(PlainTwin, AgreesWithTheEngineWhenUpdatesOvertakeEachOther) {
  for (const ManagerMode mode : {ManagerMode::central, ManagerMode::per_drone}) {
    plain::Events events;
    for (std::uint64_t seed = 7000; seed < 7040; ++seed) {
      Scenario scenario = random_mix(seed, mode, {"periodic", kPlainCheckers[seed % 9]});
      scenario.manager.rules[0].threshold = static_cast<double>(seed % 4);
      scenario.link.jitter += 5;
      ASSERT_EQ(figures_of(run_scenario(scenario)), figures_of(plain::run(scenario, events)))
          << scenario_yaml(scenario);
    }
    EXPECT_GE(events.stale_updates, 100);
    EXPECT_GE(events.stale_acknowledgements, 100);
  }
}

TEST(PlainTwin, NeedsNoPacketsToAgreeOnAnIdealLink) {
  for (std::uint64_t seed = 4000; seed < 4066; ++seed) {
    const ManagerMode mode = seed % 2 == 0 ? ManagerMode::per_drone : ManagerMode::central;
    Scenario scenario = random_mix(seed, mode, {kPlainCheckers[seed % kPlainCheckers.size()]});
    scenario.link = {};
    scenario.threats.loss = scenario.threats.sensor_noise = 0;
    scenario.threats.delay = 0;
    scenario.manager.site = ManagerSite::twin;
    const std::string expected = figures_of(plain::run_without_a_link(scenario));
    ASSERT_EQ(figures_of(plain::run(scenario)), expected) << scenario_yaml(scenario);
    ASSERT_EQ(figures_of(run_scenario(scenario)), expected) << scenario_yaml(scenario);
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

// A request takes the delay to reach the system, and its answer takes as long again.
TEST(PlainTwin, AgreesOnWhenTheDoubtOfAnEnsembleAsks) {
  std::uint64_t updates = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Scenario scenario = random_mix(seed, ManagerMode::central, {"doubt"});
    scenario.link = {};
    scenario.threats.loss = 0;
    scenario.manager.site = ManagerSite::twin;
    scenario.manager.twin = &kEnsembleTwin;
    scenario.manager.members = static_cast<Index>(2 + seed % 7);
    const Time delay = scenario.threats.delay;
    SCOPED_TRACE(seed);
    Lockstep worlds(scenario);
    plain::Window window;
    Time asked = -100;
    for (double doubt = 0; worlds.ticks() < scenario.steps;) {
      std::vector<double> utilities;
      const Tick tick =
          worlds.tick([&](const Lockstep& now) { utilities = utilities_of_members(now); });
      // A late update arrives before the check, and one that is sent changes nothing yet.
      if (delay > 0) utilities = utilities_of_members(worlds);
      if (worlds.ticks() >= asked + 2 * delay) {
        window.add(doubt += plain::doubt(utilities), scenario.manager);
        if (window.asks(scenario.manager.rules[0], scenario.manager, worlds.ticks())) {
          asked = worlds.ticks();
          doubt = 0;
          window = {};
        }
      }
      ASSERT_EQ(tick.updated, worlds.ticks() == asked + delay) << "in tick " << worlds.ticks();
    }
    EXPECT_EQ(worlds.metrics().bytes_compared, 0);
    updates += worlds.metrics().updates;
  }
  EXPECT_GE(updates, 20);
}

// The drones stand still, and each sees one object. In the twin those go north. The real ones also
// drift west, by 1 and by 0.75 a tick. A manager wants an update when its last two misses add up to
// over 4.5. That is first so with the miss of tick 3 for drone 0, and of tick 4 for drone 1.
Scenario two_drifting_objects(const std::string& site) {
  return with(from_yaml(R"(
model: {follow_speed: 0, respond_speed: 0, walk_speed: 0, team: 1, range: 14}
threats: {heading_bias: 45, delay: 2}
manager: {mode: per-drone, checker: state, threshold: 4.5, window: 2}
run: {steps: 10}
drones: [{x: 20, y: 10}, {x: 40, y: 30}]
objects:
  - {x: 20, y: 5, heading: 90}
  - {x: 40, y: 28, heading: 90, speed: 0.75}
  - {x: 45, y: 2, heading: 90}
)"),
              {"manager.site=" + site});
}

/// Says whether an update is sent in a tick, and where the twin then has the first two objects.
struct WorkedTick {
  bool sends;
  double first_x;
  double second_x;
};

/// Gives the metrics of the engine, with which the plain twin must agree.
Metrics expect_worked_ticks(const Scenario& scenario, const std::vector<WorkedTick>& table) {
  Lockstep worlds(scenario);
  for (const auto& [sends, first_x, second_x] : table) {
    EXPECT_EQ(worlds.tick().updated, sends) << "in tick " << worlds.ticks();
    const auto ticks = static_cast<double>(worlds.ticks());
    // Nobody sees the last object, so it keeps its x.
    const std::array objects{Vec2{first_x, 5 + ticks}, Vec2{second_x, 28 + 0.75 * ticks},
                             Vec2{45, 2 + ticks}};
    for (Index i = 0; i < objects.size(); ++i) {
      EXPECT_NEAR(length(worlds.digital().objects[i] - objects[i]), 0, 1e-9)
          << fmt::format("object {} in tick {}", i, ticks);
    }
  }
  EXPECT_EQ(figures_of(worlds.metrics()), figures_of(plain::run(scenario)));
  return worlds.metrics();
}

constexpr std::uint64_t kPositionLinkAndObject = 16 + 8 + 24;

//   tick   at the twin                          at the system                    age
//   5      the reading of 3: drone 0 is asked                                    5
//   6      the reading of 4: drone 1 is asked                                    6
//   7                                           drone 0 answers with x = 13      7
//   8                                           drone 1 answers with x = 34      8
//   9      the update of 7                                                       2
//   10     the update of 8                                                       2
TEST(LateUpdatesFromSomeDrones, ComeThreeDelaysAfterTheMissUnderManagersAtTheTwin) {
  const Metrics metrics = expect_worked_ticks(two_drifting_objects("twin"), {{false, 20, 40},
                                                                             {false, 20, 40},
                                                                             {false, 20, 40},
                                                                             {false, 20, 40},
                                                                             {false, 20, 40},
                                                                             {false, 20, 40},
                                                                             {true, 20, 40},
                                                                             {true, 20, 40},
                                                                             {false, 13, 40},
                                                                             {false, 13, 34}});
  EXPECT_EQ(metrics.updates, 2);
  EXPECT_EQ(metrics.bytes_sent, 2 * kPositionLinkAndObject);
  EXPECT_EQ(metrics.bytes_compared, 10 * 2 * (16 + 16)) << "each drone and its object";
  EXPECT_EQ(metrics.age, (36 + 2 + 2) / 10.0);
  EXPECT_EQ(metrics.peak_age, 8);
  EXPECT_EQ(metrics.latency, 2);
}

//   tick   misses of the copy   at the system                       at the twin       age
//   3      3     2.25           drone 0 sends x = 17                                  3
//   4      1     3              drone 1 sends x = 37                                  4
//   5      2     0.75                                               the update of 3   2
//   6      3     1.5            drone 0 must wait                   the update of 4   2
//   7      4     2.25           drone 0 is answered, sends x = 13                     3
//   8      1     3              drone 1 is answered, sends x = 34                     4
//   9      2     0.75                                               the update of 7   2
//   10     3     1.5            drone 0 must wait                   the update of 8   2
TEST(LateUpdatesFromSomeDrones, CorrectWhatThoseSawAndUndoNoEarlierOne) {
  const Metrics metrics = expect_worked_ticks(two_drifting_objects("sender"), {{false, 20, 40},
                                                                               {false, 20, 40},
                                                                               {true, 20, 40},
                                                                               {true, 20, 40},
                                                                               {false, 17, 40},
                                                                               {false, 17, 37},
                                                                               {true, 17, 37},
                                                                               {true, 17, 37},
                                                                               {false, 13, 37},
                                                                               {false, 13, 34}});
  EXPECT_EQ(metrics.updates, 4);
  EXPECT_EQ(metrics.bytes_sent, 4 * kPositionLinkAndObject);
  EXPECT_EQ(metrics.bytes_compared, 0);
  EXPECT_EQ(metrics.age, 25 / 10.0);
  EXPECT_EQ(metrics.peak_age, 4);
  EXPECT_EQ(metrics.latency, 2);
}

}  // namespace
}  // namespace dronetwin::test
