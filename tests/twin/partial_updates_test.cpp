#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/scene/write.hpp"
#include "studies/run/history.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

// Whole runs whose updates tell of only some drones and objects, or tell of them coarsely.
namespace dronetwin::test {
namespace {

Scenario any_run_that_chooses(const char* name, std::uint64_t seed, Scenario scenario) {
  scenario = with_any_packets(std::move(scenario));
  ManagerSettings& manager = scenario.manager;
  const Checker* checker = find_checker(name);
  manager.rules = {{checker, checker->threshold * static_cast<double>(1 + seed % 4) / 2}};
  manager.mode = ManagerMode::central;
  manager.window = 1;
  return scenario;
}

TEST(ChosenRecords, KeepAPerfectTwinPerfectOnAnyLink) {
  std::uint64_t updates = 0;
  for (std::uint64_t seed = 1; seed <= 120; ++seed) {
    const bool reckons = seed % 4 != 0;
    Scenario scenario = any_run_that_chooses(reckons ? "dead-reckoning" : "priority", seed,
                                             with_random_fleet(random_scenario(seed, 7, 12)));
    scenario.threats.heading_bias = 0;
    ManagerSettings& manager = scenario.manager;
    manager.coding = Coding::exact;
    if (!manager.twin->simulates || !reckons) manager.twin = &kReplicaTwin;
    if (manager.update == UpdateStrategy::clear) manager.update = UpdateStrategy::keep;
    Lockstep worlds(scenario);
    while (worlds.ticks() < 80) {
      worlds.tick();
      ASSERT_TRUE(worlds.physical() == worlds.digital()) << seed << " at " << worlds.ticks();
    }
    ASSERT_TRUE(reckons || worlds.metrics().updates == 0) << seed;
    updates += worlds.metrics().updates;
  }
  EXPECT_GE(updates, 2000);
}

/// A closed world has no record of an object that has gone out of sight since.
bool stands_in_for(const Records& fresh, Records old, const Lockstep& worlds) {
  if (worlds.scenario().threats.seen_only && !worlds.physical().roster.open)
    std::erase_if(old.objects, [&](Index key) {
      return !has_bit(worlds.physical().sightings.sensed.row(0), key);
    });
  return std::ranges::includes(fresh.drones, old.drones) &&
         std::ranges::includes(fresh.objects, old.objects);
}

TEST(ChosenRecords, AreSentAgainIfTheirUpdateIsReplacedOrPriorityLosesIt) {
  int replaced = 0;
  int made_up_for = 0;
  for (std::uint64_t seed = 1; seed <= 160; ++seed) {
    const bool reckons = seed % 2 == 0;
    Lockstep worlds(
        any_run_that_chooses(reckons ? "dead-reckoning" : "priority", seed, random_world(seed)));
    Records last;
    bool is_lost = false;
    while (worlds.ticks() < 100) {
      const Tick tick = worlds.tick();
      if (const Records& due = worlds.driver().due(); due.any()) {
        replaced += tick.updated ? 0 : 1;
        made_up_for += is_lost ? 1 : 0;
        ASSERT_TRUE((tick.updated && !is_lost) || stands_in_for(due, last, worlds))
            << seed << " at " << worlds.ticks();
        last = due;
        is_lost = false;
      }
      // Behind a queue, the update that is lost in this tick may be the one before its own.
      const bool is_of_the_last = !tick.updated || !worlds.scenario().link.has_limit();
      is_lost = is_lost || (!reckons && tick.lost > 0 && is_of_the_last);
    }
  }
  EXPECT_GE(replaced, 300);
  EXPECT_GE(made_up_for, 100);
}

// The copy takes the lost update for granted, so only the missing acknowledgement can repeat it.
TEST(ChosenRecords, OfPriorityAreRepeatedWhenTheirAcknowledgementIsOverdue) {
  Lockstep worlds(from_yaml(R"(
format: 3
model: {walk_speed: 0}
threats: {delay: 2, loss: 1}
manager: {checker: priority}
changes: [{after: 4, set: {threats.loss: 0}}]
drones: [{x: 10, y: 10}]
tracks:
  max_gap: 50
  fixes: |
    1 1 30 30
    1 30 30 30
    2 3 40 40
    2 30 40 40
)"));
  std::vector<Time> sent;
  while (worlds.ticks() < 20) {
    const Tick tick = worlds.tick();
    if (tick.updated) sent.push_back(tick.time);
    EXPECT_EQ(worlds.digital().roster.count, tick.time < 3 + 4 + 2 ? 1 : 2) << tick.time;
  }
  EXPECT_THAT(sent, testing::ElementsAre(3, 3 + 4));
}

TEST(Ensemble, CorrectsInEachMemberOnlyWhatItWasTold) {
  for (const char* manager :
       {"checker: priority", "checker: dead-reckoning, coding: compact, update: keep",
        "checker: state, mode: per-drone"}) {
    Lockstep worlds(
        scene("scene4",
              {"threats=III", fmt::format("manager={{twin: ensemble, members: 5, {}}}", manager)}));
    int own_guesses = 0;
    int corrections = 0;
    for (std::vector<State> before; worlds.ticks() < 60;) {
      const auto note_members = [&](const Lockstep& now) {
        before.assign(now.twin().ensemble.members().begin(), now.twin().ensemble.members().end());
      };
      if (!worlds.tick(note_members).updated) continue;
      const Records& told = worlds.twin().updated_by;
      const State& first = worlds.digital();
      for (std::size_t i = 0; i < before.size(); ++i) {
        const State& member = worlds.twin().ensemble.members()[i];
        for (Index drone = 0; drone < worlds.told_world().drone_count(); ++drone) {
          const Vec2 was = before[i].drones[drone];
          if (was != first.drones[drone]) ++(told.has_drone(drone) ? corrections : own_guesses);
          // A member guesses at the rounding, which is at most 0.1.
          ASSERT_LE(
              length(member.drones[drone] - (told.has_drone(drone) ? first.drones[drone] : was)),
              told.has_drone(drone) ? 0.5 : 0)
              << manager;
        }
        for (Index object = 0; object < first.roster.count; ++object) {
          ASSERT_TRUE(told.has_object(object) ||
                      (member.objects[object] == before[i].objects[object] &&
                       member.velocities[object] == before[i].velocities[object]))
              << manager;
        }
      }
    }
    EXPECT_GE(std::min(own_guesses, corrections), 50) << manager;
  }
}

TEST(LearningTwin, FindsTheBiasFromRoundedAndPartialUpdates) {
  for (const char* manager :
       {"checker: periodic", "checker: periodic, bits: 6", "checker: priority",
        "checker: dead-reckoning", "checker: periodic, mode: per-drone"}) {
    Lockstep worlds(scene(
        "scene4",
        {"threats=I",
         fmt::format("manager={{twin: learning, coding: compact, update: keep, {}}}", manager)}));
    worlds.run_until(1000);
    const BiasEstimate bias = bias_estimate(worlds);
    EXPECT_NEAR(bias.truth, 3, 1e-9);
    EXPECT_LT(bias.error, 0.6) << manager;
  }
}

TEST(Ensemble, FindsOutFromPositionsAloneWhetherItSharesTheWalk) {
  for (const char* checker : {"periodic", "priority", "dead-reckoning"}) {
    for (const bool shares : {true, false}) {
      Lockstep worlds(scene("scene4", {shares ? "threats=II" : "threats=III",
                                       fmt::format("manager={{twin: ensemble, members: 3, coding: "
                                                   "compact, update: keep, checker: {}}}",
                                                   checker)}));
      worlds.run_until(300);
      double mean = 0;
      for (; worlds.ticks() < 800; worlds.tick())
        mean += worlds.twin().ensemble.trust().walk() / 500;
      EXPECT_NEAR(mean, shares ? 1 : 0, 0.3) << checker;
    }
  }
}

TEST(ASavedRun, ReadsBackWithAllThatItsPacketsHold) {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    Scenario scenario = with_any_packets(random_world(seed));
    scenario.manager.members = 3;  // A file cannot have fewer.
    Lockstep worlds(scenario);
    worlds.run_until(10);
    const std::string text = scenario_yaml(worlds.saved());
    const Scenario read = from_yaml(text);
    ASSERT_TRUE(read.manager == worlds.scenario().manager) << text;
    ASSERT_TRUE(read.threats == worlds.scenario().threats) << text;
    ASSERT_EQ(figures_of(run_scenario(read)), figures_of(run_scenario(worlds.saved()))) << text;
  }
}

}  // namespace
}  // namespace dronetwin::test
