#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/scene/write.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

// The promise of a target of bytes, as docs/tuning.md gives it.
namespace dronetwin::test {
namespace {

Scenario any_run_on_a_budget(std::uint64_t seed) {
  Scenario scenario = with_any_packets(random_world(seed));
  if (seed % 5 == 0) make_the_link_ideal(scenario);
  ManagerSettings& manager = scenario.manager;
  const double usual = manager.coding == Coding::exact ? 10 : 1;
  manager.mode = ManagerMode::central;
  manager.rules = {manager.rules[0].with_target(
      Target{Target::Kind::bytes, usual * 0.7 * std::pow(1.5, seed % 13)})};
  return scenario;
}

/// Returns true if the system is seen to have queued a packet in this tick.
bool has_just_spent(const Lockstep& worlds, const Tick& tick) {
  const auto is_new = [&](const Packet& packet) { return packet.queued == tick.time; };
  const auto* link = worlds.driver().link();
  return tick.updated || std::ranges::any_of(link->queue(), is_new) ||
         std::ranges::any_of(link->to_twin(), is_new);
}

TEST(ATargetOfBytes, HoldsAfterEveryTickButForRequestsThatTheSystemHadNotHeardOf) {
  int held_back = 0;
  for (std::uint64_t seed = 1; seed <= 500; ++seed) {
    const Scenario scenario = any_run_on_a_budget(seed);
    const double target = scenario.manager.rules[0].target_bytes.value();
    Lockstep worlds(scenario);
    const auto requests = [&] { return worlds.driver().traffic()[PacketKind::request]; };
    std::uint64_t heard_of = 0;
    while (worlds.ticks() < scenario.steps) {
      const std::uint64_t arrived = requests().arrivals * scenario.link.header;
      const Tick tick = worlds.tick();
      if (arrived > 0 && has_just_spent(worlds, tick)) heard_of = arrived;
      const std::uint64_t bytes = worlds.metrics().bytes_total();
      ASSERT_LE(static_cast<double>(bytes - (requests().bytes - heard_of)),
                target * static_cast<double>(worlds.ticks() + 20))
          << "in tick " << worlds.ticks() << " of\n"
          << scenario_yaml(scenario);
      ASSERT_EQ(worlds.account()->spent, bytes);
    }
    held_back += worlds.account()->overruled > 0 ? 1 : 0;
  }
  EXPECT_GE(held_back, 100);
}

TEST(ATargetOfBytes, HoldsFromTheTickInWhichItIsSetWhateverChangesLater) {
  for (std::uint64_t seed = 1001; seed <= 1200; ++seed) {
    SCOPED_TRACE(seed);
    Scenario scenario = any_run_on_a_budget(seed);
    // Without a header, no request is an exception.
    scenario.link.header = 0;
    Scenario before = with_any_packets(random_world(seed));
    before.link.header = 0;
    before.manager.rules[0].target_bytes.reset();
    if (seed % 2 == 0)
      before.manager = {.rules = {{find_checker("periodic"), 0}}, .mode = ManagerMode::per_drone};
    Lockstep worlds(before);
    worlds.run_until(29);
    // What was queued before the target leaves before it.
    before.link = {};
    worlds.reconfigure(before);
    worlds.tick();
    const std::uint64_t earlier = worlds.metrics().bytes_total();
    const std::optional<Target> target = scenario.manager.target();
    for (std::mt19937_64 random(seed); worlds.ticks() < 100;) {
      if (worlds.ticks() % 10 == 0) worlds.reconfigure(scenario);
      worlds.tick();
      ASSERT_LE(static_cast<double>(worlds.metrics().bytes_total() - earlier),
                target->value * static_cast<double>(worlds.ticks() - 30 + 20))
          << worlds.ticks();
      random() % 3 == 0 ? make_the_link_ideal(scenario) : draw_link(scenario, random, 300);
      scenario.link.header = 0;
      draw_contents(scenario, random);
      scenario.manager.site = random() % 2 == 0 ? ManagerSite::twin : ManagerSite::sender;
      scenario.manager.rules[0] = scenario.manager.rules[0].with_target(target);
    }
  }
}

// The system charges an acknowledgement in advance, also for an update that is then lost.
TEST(ATargetOfBytes, OwesNothingForTheLossesBeforeItWasSet) {
  Lockstep worlds(scene("scene4", {"threats={walk_noise: true, loss: 0.5}", "link.header=20",
                                   "manager={checker: priority, coding: compact, update: keep}",
                                   "changes=[{after: 500, set: {manager.target_bytes: 10}}]"}));
  worlds.run_until(700);
  EXPECT_THAT(worlds.account()->spent,
              testing::AllOf(testing::Gt(0.6 * 10 * 200), testing::Le(10 * 220)));
}

TEST(ATargetOfBytes, IsMostlyUsedByAManagerThatWouldSpendMore) {
  for (const char* manager :
       {"checker: priority", "checker: priority, twin: ensemble, members: 3",
        "checker: dead-reckoning", "checker: periodic", "checker: state, site: sender",
        "checker: regret", "checker: state"}) {
    for (const char* link :
         {"link.header=0", "link.header=4", "threats.delay=1", "threats.loss=0.2"}) {
      const Metrics metrics = run_scenario(scene(
          "scene4", {"threats=III", link, "run.steps=600",
                     fmt::format("manager={{coding: compact, update: keep, target_bytes: 8, {}}}",
                                 manager)}));
      EXPECT_GT(metrics.bytes_total(), 0.85 * 8 * 600) << manager << ", " << link;
      EXPECT_GT(metrics.updates, 5) << manager << ", " << link;
    }
  }
}

}  // namespace
}  // namespace dronetwin::test
