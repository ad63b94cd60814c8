// Steps the engine from each tick that the paper's authors recorded, and compares with their next.
#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "io/text/strings.hpp"
#include "sim/step.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

struct RecordedTick {
  Scene scene;
  std::array<std::set<Index>, 5> seen;
  std::array<std::vector<std::string_view>, 5> actions;
};

double recorded_number(std::string_view text) { return std::stod(std::string(text)); }
Id recorded_id(std::string_view text) { return static_cast<Id>(recorded_number(text)); }

void add_recorded(std::string_view section, const std::vector<std::string_view>& parts,
                  RecordedTick& tick) {
  Scene& scene = tick.scene;
  const auto position = [&] { return Vec2{recorded_number(parts[1]), recorded_number(parts[2])}; };
  if (section == "cam") scene.drones.push_back({recorded_id(parts[0]), position()});
  if (section == "graph")
    scene.pheromones.push_back(
        {recorded_id(parts[0]), recorded_id(parts[1]), recorded_number(parts[2])});
  if (section == "msg")
    scene.messages.push_back({scene.drones.back().id, recorded_id(parts[1]), recorded_id(parts[2]),
                              recorded_id(parts[0])});
  if (section == "act") tick.actions.at(scene.drones.back().id) = parts;
  if (section == "objs") {
    const Id id = recorded_id(parts[0]);
    scene.objects.resize(10);
    scene.objects.at(id) = {id, position(), recorded_number(parts[3])};
    if (scene.pheromones.empty())
      tick.seen.at(scene.drones.back().id).insert(static_cast<Index>(id));
  }
}

std::vector<RecordedTick> parse_recording(std::string_view text) {
  std::vector<RecordedTick> ticks;
  for (const std::string_view line : split(trimmed(text), '\n')) {
    const std::vector<std::string_view> cells = split(trimmed(line), ',');
    ticks.resize(recorded_id(cells[0]));
    ticks.back().scene.time = std::ssize(ticks);
    std::string_view section;
    for (const std::string_view cell : cells) {
      if (cell.starts_with('{'))
        add_recorded(section, split(cell.substr(1, cell.size() - 2), '|'), ticks.back());
      if (!cell.empty() && std::isalpha(cell.front()) != 0) section = cell;
    }
  }
  return ticks;
}

/// True if rounding to 0.01 could change who sees what.
bool too_close_to_call(const Scene& scene) {
  for (const SceneDrone& drone : scene.drones) {
    for (const SceneObject& object : scene.objects) {
      if (std::abs(std::sqrt(squared_length(drone.position - object.position)) - 10) < 0.015)
        return true;
    }
  }
  return false;
}

void expect_recorded_action(const State& state, Index drone, const RecordedTick& next) {
  const std::vector<std::string_view>& recorded = next.actions[drone];
  const Action& action = state.actions[drone];
  if (recorded[0] == "rand") {
    EXPECT_EQ(action.kind, ActionKind::random_walk);
  } else if (recorded[0] == "re") {
    EXPECT_EQ(action, (Action{ActionKind::respond_and_follow,
                              static_cast<std::uint16_t>(recorded_id(recorded[1])),
                              static_cast<Index>(recorded_id(recorded[2]))}));
    EXPECT_LT(std::sqrt(squared_length(state.drones[drone] - next.scene.drones[drone].position)),
              0.03);
  } else {
    ASSERT_GE(action.kind, ActionKind::follow);
    // Whether a call goes out depends on the object, which is drawn at random.
    if (action.object != recorded_id(recorded.back()) || state.time < 30) return;
    EXPECT_EQ(action.kind, recorded[0] == "n" ? ActionKind::notify_and_follow : ActionKind::follow);
  }
}

TEST(AuthorsRecording, EachTickFollowsFromTheOneBefore) {
  SKIP_WITHOUT_REFERENCE_DATA("drones");
  const std::string text = read_file(reference_data("drones/scene1-recorded.txt").value_or(""));
  const std::vector<RecordedTick> ticks = parse_recording(text);
  int compared = 0;
  for (std::size_t i = 0; i + 1 < ticks.size(); ++i) {
    const RecordedTick& next = ticks[i + 1];
    SCOPED_TRACE(next.scene.time);
    // Their true velocities are not recorded, so the objects are put where they moved to.
    Scene scene = ticks[i].scene;
    scene.objects = next.scene.objects;
    scene.model.object_speed = 0;
    if (too_close_to_call(scene)) continue;
    ++compared;
    const World world(scene, scene.model, {});
    State state = initial_state(world, scene);
    step(world, state);
    for (Index drone = 0; drone < 5; ++drone) {
      std::set<Index> seen;
      for_each_bit(state.sightings.objects_of.row(drone),
                   [&](Index object) { seen.insert(object); });
      ASSERT_EQ(seen, next.seen[drone]);
      expect_recorded_action(state, drone, next);
    }
    for (const SceneLink& link : next.scene.pheromones) {
      ASSERT_NEAR(state.pheromones.weight(world.drone_index(link.a), world.drone_index(link.b)),
                  link.weight, 2e-6);
    }
  }
  EXPECT_GT(compared, 900);
}

}  // namespace
}  // namespace dronetwin::test
