#include <gmock/gmock.h>

#include "agents/behaviour.hpp"
#include "io/scene/write.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

// Runs that are copied or changed while packets are under way.
namespace dronetwin::test {
namespace {

bool has_packets_under_way(const Lockstep& worlds) {
  return worlds.driver().link() != nullptr && !worlds.driver().link()->is_empty();
}

Scenario with_any_link_and_manager(Scenario scenario, std::mt19937_64& random) {
  draw_link(scenario, random, 1500);
  draw_manager(scenario, random);
  if (random() % 2 == 0) draw_contents(scenario, random);
  return scenario;
}

/// Changes one thing, or updates by hand. `limit` has the last word on the new settings.
void meddle(Lockstep& worlds, std::mt19937_64& random, const auto& limit) {
  Scenario changed = worlds.scenario();
  ManagerSettings& manager = changed.manager;
  switch (random() % 9) {
    case 0:
      draw_link(changed, random, 1500);
      break;
    case 1:
      make_the_link_ideal(changed);
      break;
    case 2:
      draw_manager(changed, random);
      break;
    case 3:
      manager.site = manager.site == ManagerSite::twin ? ManagerSite::sender : ManagerSite::twin;
      break;
    case 4:
      if (manager.target() || manager.chooses_records()) return;
      manager.mode = manager.is_per_drone() ? ManagerMode::central : ManagerMode::per_drone;
      break;
    case 5:
      changed.scene.model.behaviour = behaviours()[random() % 8];
      break;
    case 6:
      changed.scene.model.range = static_cast<double>(4 + random() % 10);
      changed.scene.model.object_speed = static_cast<double>(random() % 3);
      break;
    case 7:
      draw_contents(changed, random);
      break;
    default:
      worlds.update_now();
      return;
  }
  limit(changed);
  forget_stale_state(worlds.scenario(), changed);
  worlds.reconfigure(changed);
}

TEST(PacketsUnderWay, LetACopyContinueExactlyAndLeaveTheOriginalAlone) {
  int copied_with_packets = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    std::mt19937_64 random(seed);
    const Scenario scenario = with_any_link_and_manager(random_world(seed), random);
    auto original = std::make_unique<Lockstep>(scenario);
    original->run_until(static_cast<Time>(20 + seed % 30));
    copied_with_packets += has_packets_under_way(*original) ? 1 : 0;
    Lockstep copy = *original;
    // The original runs first and is then gone, so the copy can lean on nothing of it.
    original->run_until(80);
    const std::string expected = figures_of(original->metrics());
    const State twin = original->digital();
    const double threshold = original->threshold(0);
    original.reset();
    copy.run_until(80);
    ASSERT_EQ(figures_of(copy.metrics()), expected) << scenario_yaml(scenario);
    ASSERT_TRUE(copy.digital() == twin) << scenario_yaml(scenario);
    ASSERT_EQ(copy.threshold(0), threshold) << scenario_yaml(scenario);
  }
  EXPECT_GE(copied_with_packets, 100);
}

TEST(PacketsUnderWay, SurviveAnyChangeAndLeaveTheTwinInThePresent) {
  int changed_with_packets = 0;
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    Lockstep worlds(with_any_link_and_manager(random_world(seed), random));
    for (Time age = 0; worlds.ticks() < 100;) {
      const Metrics before = worlds.metrics();
      worlds.tick();
      while (random() % 4 == 0) {
        changed_with_packets += has_packets_under_way(worlds) ? 1 : 0;
        meddle(worlds, random, [](Scenario&) {});
      }
      ASSERT_EQ(worlds.digital().time, worlds.physical().time) << worlds.ticks();
      ASSERT_GE(worlds.twin().age(), 0) << worlds.ticks();
      ASSERT_LE(worlds.twin().age(), age + 1) << "no update is forgotten in " << worlds.ticks();
      age = worlds.twin().age();
      ASSERT_GE(worlds.metrics().bytes_sent, before.bytes_sent) << worlds.ticks();
      ASSERT_GE(worlds.metrics().bytes_compared, before.bytes_compared) << worlds.ticks();
    }
  }
  EXPECT_GE(changed_with_packets, 3000);
}

/// Leaves out the settings under which a twin goes wrong with no threat. A twin that learns takes a
/// change of the range or the speed for evidence, on any link, so a run has only one of the two.
void keep_the_twin_faithful(Scenario& scenario, const Model& first, bool may_learn) {
  ManagerSettings& manager = scenario.manager;
  manager.coding = Coding::exact;
  if (may_learn) {
    scenario.scene.model.range = first.range;
    scenario.scene.model.object_speed = first.object_speed;
  }
  if (!may_learn || !manager.twin->simulates) manager.twin = &kReplicaTwin;
  if (!manager.twin->has_members())
    std::erase_if(manager.rules, [](const Rule& rule) { return rule.checker->needs_ensemble; });
  if (manager.update == UpdateStrategy::clear) manager.update = UpdateStrategy::keep;
  // Few other checkers would ever ask.
  if (manager.rules.empty() || (manager.rules.size() < 3 && !manager.target()))
    manager.rules.push_back({find_checker("periodic"), 3});
}

TEST(PacketsUnderWay, KeepAPerfectTwinPerfectThroughAnyChange) {
  int late_arrivals = 0;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    std::mt19937_64 random(seed);
    Scenario scenario = with_any_link_and_manager(random_scenario(seed, 6, 10), random);
    scenario.threats.heading_bias = 0;
    const auto limit = [&](Scenario& changed) {
      keep_the_twin_faithful(changed, scenario.scene.model, seed % 2 == 0);
    };
    limit(scenario);
    Lockstep worlds(scenario);
    while (worlds.ticks() < 100) {
      const Tick tick = worlds.tick();
      late_arrivals += tick.arrived > 0 && tick.age > 0 ? 1 : 0;
      while (random() % 5 == 0) meddle(worlds, random, limit);
      ASSERT_TRUE(worlds.physical() == worlds.digital()) << seed << " at " << worlds.ticks();
    }
  }
  EXPECT_GE(late_arrivals, 1000);
}

TEST(PacketsUnderWay, ArriveAsTheyWouldHaveWhenTheLinkChanges) {
  Lockstep worlds(scene("scene1", {"manager.checker=none", "threats.delay=6",
                                   "changes=[{after: 3, update: true},"
                                   " {after: 4, set: {threats.delay: 0, threats.loss: 1}}]"}));
  for (Time tick = 1; tick <= 12; ++tick) EXPECT_EQ(worlds.tick().age, tick < 9 ? tick : tick - 3);
  EXPECT_EQ(worlds.metrics().latency, 6);
}

}  // namespace
}  // namespace dronetwin::test
