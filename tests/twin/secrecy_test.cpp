#include <gmock/gmock.h>

#include <set>

#include "agents/behaviour.hpp"
#include "io/scene/write.hpp"
#include "sim/presence.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"
#include "twin/driver.hpp"
#include "twin/simulated_source.hpp"

// What no packet holds must not reach the twin or its manager by any other way. Each test drives
// two runs whose physical worlds differ only in such things, and expects the same of both.
namespace dronetwin::test {
namespace {

using Disguise = std::function<void(const World&, State&)>;

/// Names the first thing in which two runs differ, or nothing.
std::string first_difference(const Driver& a, const Driver& b) {
  const auto figures = [](const RuleDistance& each) { return std::pair(each.sum, each.threshold); };
  if (!std::ranges::equal(a.measurements(), b.measurements(), {}, figures, figures))
    return "distance or threshold";
  if (a.due() != b.due()) return "decision";
  if (a.traffic().bytes() != b.traffic().bytes()) return "bytes";
  if (a.digital() != b.digital()) return "twin";
  return std::ranges::equal(a.twin().ensemble.members(), b.twin().ensemble.members()) ? ""
                                                                                      : "members";
}

/// Returns true if the twin got an update, and so had a chance to learn too much.
bool expect_unnoticed(const Scenario& scenario, const Disguise& disguise) {
  const auto setup = std::make_shared<const Setup>(scenario);
  SimulatedSource truth(*setup);
  PhysicalSource disguised(*setup);
  Driver one(setup, truth);
  Driver other(setup, disguised);
  std::string difference;
  while (difference.empty() && one.ticks() < 50) {
    truth.step(*setup);
    disguise(setup->physical, disguised.state = truth.state);
    one.tick(truth, {});
    other.tick(disguised, {});
    difference = first_difference(one, other);
  }
  EXPECT_EQ(difference, "") << "in tick " << one.ticks() << " of\n" << scenario_yaml(scenario);
  return one.metrics().latency.has_value();
}

/// Moves and turns each object that no drone senses now. An open world also gets some more of them.
void change_the_unseen(const World& world, State& state) {
  for (Index place = 0; place < state.roster.count; ++place) {
    if (has_bit(state.sightings.sensed.row(0), place)) continue;
    state.objects.set(place, state.objects[place] * 0.5);
    state.velocities.set(place, left_of(state.velocities[place]));
    if (!world.open) state.headings.set(place, left_of(state.headings[place]));
  }
  if (!world.open) return;
  std::vector<PresentObject> objects = present_objects(state);
  objects.insert(objects.begin(), {1, {1, 2}, {1, 0}});
  if (state.time % 5 < 3) objects.push_back({kLargestTrackId, {3, 4}, {0, 1}});
  change_present_objects(objects, state);
}

Scenario any_run_of(const Checker* checker, std::uint64_t seed) {
  Scenario scenario = with_any_packets(random_world(seed));
  if (seed % 5 < 2) make_the_link_ideal(scenario);
  ManagerSettings& manager = scenario.manager;
  manager.rules = {Rule{checker, checker->threshold / 2}.with_target(manager.target())};
  if (checker->needs_ensemble) manager.twin = &kEnsembleTwin;
  if (checker->chooses_records()) {
    manager.mode = ManagerMode::central;
    manager.window = 1;
  }
  return scenario;
}

TEST(SeenOnly, HidesAllOfTheObjectsThatNoDroneSenses) {
  std::uint64_t seed = 0;
  for (const char* name :
       {"knowledge", "state", "state-all", "action", "action-fine", "goal", "stimulus", "time",
        "periodic", "regret", "doubt", "memory", "dead-reckoning", "priority"}) {
    const Checker* checker = find_checker(name);
    std::set<std::tuple<bool, Coding>> met;
    for (int round = 0; round < 45 && !HasFailure(); ++round) {
      Scenario scenario = any_run_of(checker, ++seed);
      scenario.threats.seen_only = true;
      if (checker->name == "memory") scenario.scene.model.behaviour = find_behaviour("patrol");
      // On tracks the utility counts the unseen objects, so a target deviation is refused.
      if (scenario.scene.tracks) scenario.manager.rules[0].target_deviation.reset();
      if (expect_unnoticed(scenario, change_the_unseen))
        met.emplace(static_cast<bool>(scenario.scene.tracks), scenario.manager.coding);
    }
    EXPECT_TRUE(HasFailure() || met.size() >= 3) << checker->name;
  }
}

/// Changes the links, messages and memories, and moves each position within its level.
void change_what_is_not_coded(const World& world, Index bits, State& state) {
  const Vec2 level = world.size * (1 / (std::pow(2, bits) - 1));
  const auto nudge = [&](Points& points, Index count) {
    for (Index i = 0; i < count; ++i) {
      const Vec2 at{std::round(points[i].x / level.x) + 0.4,
                    std::round(points[i].y / level.y) - 0.4};
      points.set(i, world.clamped({at.x * level.x, at.y * level.y}));
    }
  };
  nudge(state.drones, world.drone_count());
  nudge(state.objects, state.roster.count);
  for (Index i = 1; i < world.drone_count(); ++i) state.pheromones.set_weight(0, i, 20);
  for (Index i = 0; !world.open && i < state.roster.count; ++i) state.velocities.set(i, {1, 2});
  state.messages.clear();
  state.memories.clear();
}

TEST(ACompactUpdateOfPositions, HidesTheDronesKnowledgeAndTheDigitsBelowItsRounding) {
  std::uint64_t seed = 1000;
  for (const char* name :
       {"periodic", "state", "state-all", "regret", "doubt", "dead-reckoning", "priority"}) {
    int updated = 0;
    for (int round = 0; round < 30 && !HasFailure(); ++round) {
      Scenario scenario = any_run_of(find_checker(name), ++seed);
      // Noise is added before the rounding, and a manager at the sender measures unrounded values.
      scenario.threats.sensor_noise = scenario.threats.position_error = 0;
      ManagerSettings& manager = scenario.manager;
      manager.site = ManagerSite::twin;
      manager.coding = Coding::compact;
      manager.update = round % 3 == 0 ? UpdateStrategy::clear : UpdateStrategy::keep;
      const auto disguise = [&](const World& world, State& state) {
        change_what_is_not_coded(world, manager.bits, state);
      };
      updated += expect_unnoticed(scenario, disguise) ? 1 : 0;
    }
    EXPECT_TRUE(HasFailure() || updated >= 10) << name;
  }
}

}  // namespace
}  // namespace dronetwin::test
