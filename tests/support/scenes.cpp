#include "support/scenes.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <random>

#include "agents/behaviour.hpp"
#include "io/scene/edit.hpp"
#include "io/scene/read.hpp"

namespace dronetwin::test {
namespace {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  double between(double low, double high) {
    return std::uniform_real_distribution(low, high)(engine_);
  }
  Index whole(Index low, Index high) { return std::uniform_int_distribution(low, high)(engine_); }
  bool one_in(Index n) { return whole(1, n) == 1; }
  Vec2 inside(Vec2 size) { return {between(0, size.x), between(0, size.y)}; }
  void shuffle(auto& list) { std::ranges::shuffle(list, engine_); }

 private:
  std::mt19937_64 engine_;
};

Model random_model(Dice& dice) {
  return {.k = dice.whole(1, 3),
          .team = dice.whole(1, 6),
          .range = dice.between(4, 14),
          .object_speed = dice.between(0, 3),
          .follow_speed = dice.between(0, 3),
          .respond_speed = dice.between(0, 4),
          .walk_speed = dice.between(0, 8),
          .important_for = dice.whole(1, 20),
          .unimportant_for = dice.whole(0, 20),
          .message_life = dice.whole(1, 7),
          .evaporation = dice.one_in(4) ? 0.01 : dice.between(0.5, 1),
          .deposit = dice.between(0.5, 2)};
}

}  // namespace

Scenario from_yaml(std::string_view text) {
  return read_scenario(decode("scene.yaml", std::string(text)));
}

Scenario with(const Scenario& scenario, std::initializer_list<std::string> assignments) {
  std::vector<Edit> edits;
  for (const std::string& assignment : assignments)
    edits.push_back(parse_edit(Field(assignment, {})));
  return edited(scenario, edits, "scene");
}

Scenario scene(std::string_view name, std::initializer_list<std::string> assignments) {
  return with(load_scenario(name).scenario, assignments);
}

Scenario random_scenario(std::uint64_t seed, Index drones, Index objects) {
  Dice dice(seed);
  const double side = 20 + 10 * std::sqrt(drones);
  Scene scene{.name = "random",
              .time = dice.whole(1, 500),
              .size = {dice.between(0.6, 1.4) * side, dice.between(0.6, 1.4) * side},
              .model = random_model(dice),
              .drones = {},
              .objects = {},
              .pheromones = {},
              .messages = {}};
  for (Id id = 0; scene.drones.size() < drones; id += dice.whole(1, 3)) {
    scene.drones.push_back({id, dice.inside(scene.size)});
    if (dice.one_in(8)) scene.drones.back().range = dice.between(1, 40);
  }
  for (Id id = 0; scene.objects.size() < objects; id += dice.whole(1, 3)) {
    scene.objects.push_back({id, dice.inside(scene.size),
                             dice.one_in(2) ? 90.0 * dice.whole(0, 4) : dice.between(0, 360)});
    if (dice.one_in(8)) scene.objects.back().speed = dice.between(0, 6);
  }
  dice.shuffle(scene.drones);
  dice.shuffle(scene.objects);
  for (Index i = 1; i < drones; ++i) {
    const Id self = scene.drones[i].id;
    const Id other = scene.drones[dice.whole(0, i - 1)].id;
    if (dice.one_in(2)) scene.pheromones.push_back({self, other, 0.5 * dice.whole(1, 3)});
    if (dice.one_in(2))
      scene.messages.push_back({self, other, scene.objects[dice.whole(0, objects - 1)].id,
                                scene.time - dice.whole(0, 1)});
  }
  return {.scene = scene,
          .threats = {.heading_bias = dice.between(-10, 10)},
          .steps = 120,
          .seed = seed};
}

Scenario random_threatened_scenario(std::uint64_t seed) {
  Dice dice(~seed);
  const Index drones = dice.whole(0, 14);
  Scenario scenario = random_scenario(seed, drones, dice.whole(1, 25));
  Threats& threats = scenario.threats;
  threats.agent_noise = dice.one_in(2);
  if (dice.one_in(2)) threats.position_error = dice.between(0, 6);
  if (dice.one_in(3)) threats.sensor_noise = dice.between(0, 1);
  if (dice.one_in(3)) threats.loss = dice.between(0, 0.7);
  if (dice.one_in(3)) threats.delay = dice.whole(1, 6);
  if (dice.one_in(3)) threats.hidden["range"] = {&Model::range, dice.between(4, 12)};
  if (dice.one_in(4)) threats.hidden["object_speed"] = {&Model::object_speed, dice.between(0, 2)};
  const Checker* checker =
      find_checker(std::array{"knowledge", "state", "action", "goal"}[seed % 4]);
  scenario.manager = {.rules = {{checker, checker->threshold * dice.between(0.2, 2)}},
                      .interval = dice.whole(1, 3),
                      .window = dice.whole(1, 3),
                      .update = static_cast<UpdateStrategy>(dice.whole(0, 2))};
  return scenario;
}

Scenario with_random_fleet(Scenario scenario) {
  constexpr Index kBuiltIn = 8;
  Dice dice(scenario.seed + 1000);
  const auto any_behaviour = [&] { return behaviours()[dice.whole(0, kBuiltIn - 1)]; };
  scenario.scene.model.behaviour = any_behaviour();
  if (dice.one_in(2)) scenario.scene.model.radio = dice.between(0, 30);
  const bool is_mixed = dice.one_in(2);
  for (SceneDrone& drone : scenario.scene.drones) {
    if (is_mixed && dice.one_in(2)) drone.own_behaviour = any_behaviour();
  }
  return scenario;
}

Scenario with_random_tracks(Scenario scenario) {
  constexpr double kMaxGap = 7;
  Dice dice(scenario.seed + 2000);
  Scene& scene = scenario.scene;
  const Time end = scene.time + scenario.steps;
  std::vector<RecordedTrack> tracks(2 * scene.objects.size());
  Index id = 0;
  for (RecordedTrack& track : tracks) {
    track.id = id += dice.one_in(10) ? dice.whole(2, 1'000'000) : dice.whole(2, 3);
    Vec2 at = dice.inside(scene.size);
    Time time =
        dice.one_in(3) ? scene.time : scene.time + dice.whole(0, 100) * scenario.steps / 100;
    for (Index left = dice.whole(2, 20); left > 0 && time <= end; --left) {
      track.fixes.push_back({static_cast<double>(time), at});
      at = kept_inside(at + Vec2{dice.between(-4, 4), dice.between(-4, 4)}, scene.size);
      time += dice.whole(1, 8);
    }
  }
  scene.tracks = {std::make_shared<const Recording>(std::move(tracks), kMaxGap, end)};
  scene.objects.clear();
  scene.messages.clear();
  scenario.threats.hidden.erase("object_speed");
  return scenario;
}

Scenario random_world(std::uint64_t seed) {
  Scenario scenario = random_threatened_scenario(seed);
  if (seed % 3 == 0) scenario = with_random_tracks(std::move(scenario));
  return seed % 4 == 0 ? with_random_fleet(std::move(scenario)) : scenario;
}

std::optional<std::filesystem::path> reference_data(std::string_view file) {
  const char* chosen = std::getenv("DRONETWIN_REFERENCE_DATA");
  const std::filesystem::path path = std::filesystem::path(DRONETWIN_SOURCE_DIR) /
                                     (chosen != nullptr ? chosen : "../shared/data") / file;
  return std::filesystem::exists(path) ? std::optional(path) : std::nullopt;
}

std::string paper_scene(int number) {
  const std::string name = "scene" + std::to_string(number);
  return reference_data("drones/" + name + ".xml").value_or(name).string();
}

std::string paper_scene_flags() {
  std::string flags;
  for (int number = 1; number <= 6; ++number) flags += " --scene '" + paper_scene(number) + "'";
  return flags;
}

std::vector<const Checker*> checkers_of_the_whole() {
  std::vector<const Checker*> listed = checkers();
  std::erase_if(listed, std::mem_fn(&Checker::chooses_records));
  return listed;
}

}  // namespace dronetwin::test
