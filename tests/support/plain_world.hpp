#pragma once

#include <optional>
#include <string>
#include <vector>

#include "agents/behaviour.hpp"
#include "sim/world.hpp"

// docs/model.md, written down as plainly as it reads. It shares only the random draws and the
// direction of a heading with the engine.
namespace dronetwin::plain {

struct Drone {
  Id id = 0;
  Vec2 position;
  double range = 0;
  std::string behaviour;
  std::vector<double> memory{};
  std::vector<Index> seen{};
  ActionKind action = ActionKind::random_walk;
  Index target = 0;  ///< the object that it moves towards, unless it walks
  Index caller = 0;  ///< whom it answers, if it responds
  Vec2 move{};
};

struct Object {
  Id id = 0;
  Vec2 position;
  Vec2 velocity;
  Vec2 heading;
  double speed = 0;
  std::vector<Index> viewers{};
};

struct Call {
  Index to = 0;
  Index from = 0;
  Index object = 0;
  Time time = 0;

  bool operator==(const Call&) const = default;
};

/// Gives each row's column in the cheapest of all assignments that pair as many as possible. It
/// tries every set of rows, of which there must be few.
std::vector<std::optional<Index>> assign_by_brute_force(
    const std::vector<std::vector<double>>& costs);

struct Simulation {
  Simulation(const Scene& scene, const Model& parameters, Seeds draws, double heading_bias);

  void step();
  void sense();
  int covered() const;
  bool sees(const Drone& drone, Vec2 point) const;
  std::vector<Call> calls_to(Index drone) const;

  Vec2 size;
  Model model;
  Seeds seeds;
  Time time = 0;
  std::vector<Drone> drones;
  std::vector<Object> objects;
  std::vector<Call> calls;
  std::vector<std::vector<double>> weights;

 private:
  void move_objects();
  bool important(const Object& object) const;
  std::vector<Index> strongest_links(Index drone, std::size_t count) const;
  const Call* best_call(Index drone) const;
  void move(Drone& drone) const;

  // plain_behaviours.cpp has these.
  void decide(Index drone);
  double squared_distance(Index drone, Vec2 point) const;
  bool hears(Index drone, Index other) const;
  std::vector<Index> targets_of(Index drone) const;
  std::vector<Index> helpers_of(Index drone) const;
  void follow_and_call(Index drone);
  void fly_straight(Drone& drone) const;
  void take_assigned_place(Index drone);

  void update_pheromones();
};

}  // namespace dronetwin::plain
