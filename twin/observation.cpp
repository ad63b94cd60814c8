#include "twin/observation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>
#include <stdexcept>
#include <string>

#include "agents/behaviour.hpp"
#include "sim/presence.hpp"
#include "sim/step.hpp"

namespace dronetwin {
namespace {

void demand(bool holds, const std::string& part, const std::string& expected) {
  if (!holds) throw std::invalid_argument(part + ": expected " + expected);
}

void check_rows(const std::string& part, std::size_t found, std::size_t rows) {
  if (found != rows)
    throw std::invalid_argument(part + ": found " + std::to_string(found) + " rows; expected " +
                                std::to_string(rows));
}

void check_positions(const std::string& part, std::span<const Vec2> points, std::size_t rows,
                     Vec2 size) {
  check_rows(part, points.size(), rows);
  for (std::size_t row = 0; row < rows; ++row) {
    if (!is_inside(points[row], size))
      throw std::invalid_argument(
          part + ": row " + std::to_string(row) +
          " is not inside the scene's world, which runs from 0 to its width and its height");
  }
}

Index drone_of_id(const World& world, std::int64_t id, const std::string& part) {
  const auto found = std::ranges::lower_bound(world.drones, id, {}, &SceneDrone::id);
  if (found == world.drones.end() || found->id != id)
    throw std::invalid_argument(part + ": no drone has the id " + std::to_string(id));
  return static_cast<Index>(found - world.drones.begin());
}

Index key_of_id(const World& world, const State& state, std::int64_t id, const std::string& part) {
  const auto places = std::views::iota(Index{0}, state.roster.count);
  const auto id_of = [&](Index place) { return id_at(world, state, place); };
  const auto found = std::ranges::lower_bound(places, id, {}, id_of);
  if (found == places.end() || id_of(*found) != id)
    throw std::invalid_argument(part + ": no object has the id " + std::to_string(id));
  return state.roster.key(*found);
}

/// The move that brought an object to `at`, turned round if the next one would leave the world.
Vec2 velocity_from_move(const World& world, Vec2 from, Vec2 at) {
  const Vec2 move = at - from;
  const Vec2 next = at + move;
  if (world.open) return move;
  return {next.x < 0 || next.x > world.size.x ? -move.x : move.x,
          next.y < 0 || next.y > world.size.y ? -move.y : move.y};
}

/// T1 hides the bias of an object that moves as the scene has it. Any other is reported as it
/// moves.
Vec2 reported_heading(const World& world, Index object, Vec2 velocity, double heading_bias) {
  const double speed = world.speed(object);
  const Vec2 heading = direction_of(world.objects[object].heading);
  if (speed == 0) return heading;
  const Vec2 own = biased_velocity(heading, speed, heading_bias);
  const auto is_mirrored = [&](double a, double b) {
    return std::abs(std::abs(a) - std::abs(b)) < 1e-9 * speed;
  };
  if (!is_mirrored(velocity.x, own.x) || !is_mirrored(velocity.y, own.y))
    return velocity * (1 / speed);
  return {velocity.x * own.x < 0 ? -heading.x : heading.x,
          velocity.y * own.y < 0 ? -heading.y : heading.y};
}

std::vector<Index> observed_keys(const World& world, const Observation& seen) {
  const std::string in_order = "each object's id once, in rising order";
  if (!world.open) {
    if (seen.object_ids) check_rows("object_ids", seen.object_ids->size(), world.objects.size());
    demand(!seen.object_ids ||
               std::ranges::equal(*seen.object_ids, world.objects, {}, {}, &SceneObject::id),
           "object_ids", in_order);
    std::vector<Index> keys(world.objects.size());
    std::iota(keys.begin(), keys.end(), 0);
    return keys;
  }
  demand(seen.object_ids.has_value(), "object_ids",
         "them, since the objects of this scene come and go");
  demand(seen.objects.size() <= kMaxObjects, "objects", "at most " + std::to_string(kMaxObjects));
  const std::vector<Id>& ids = *seen.object_ids;
  check_rows("object_ids", ids.size(), seen.objects.size());
  demand(std::ranges::adjacent_find(ids, std::greater_equal{}) == ids.end() &&
             (ids.empty() || (ids.front() >= 0 && ids.back() < kNoIndex)),
         "object_ids", in_order);
  return {ids.begin(), ids.end()};
}

void observe_objects(const World& world, const Observation& seen, const State* just_before,
                     double heading_bias, State& state) {
  const std::vector<Index> keys = observed_keys(world, seen);
  check_positions("objects", seen.objects, keys.size(), world.size);
  if (seen.velocities) check_rows("velocities", seen.velocities->size(), keys.size());
  std::vector<PresentObject> objects;
  for (std::size_t row = 0; row < keys.size(); ++row) {
    const Index earlier = just_before != nullptr ? just_before->roster.place(keys[row]) : kNoIndex;
    const Index own = state.roster.place(keys[row]);
    Vec2 velocity = own == kNoIndex ? Vec2{} : state.velocities[own];
    if (earlier != kNoIndex)
      velocity = velocity_from_move(world, just_before->objects[earlier], seen.objects[row]);
    if (seen.velocities) velocity = (*seen.velocities)[row];
    if (!(squared_length(velocity) <= 1e18))
      throw std::invalid_argument("velocities: expected speeds of at most 1e9");
    objects.push_back({keys[row], seen.objects[row], velocity});
  }
  if (world.open) return set_present_objects(objects, state);
  for (const auto& [object, position, velocity] : objects) {
    state.objects.set(object, position);
    state.velocities.set(object, velocity);
    state.headings.set(object, reported_heading(world, object, velocity, heading_bias));
  }
}

void observe_sightings(const World& world, std::span<const std::uint8_t> sees, State& state) {
  const Index objects = state.roster.count;
  demand(sees.size() == world.drones.size() * objects, "sees",
         "a row for each drone, and a column for each object");
  std::vector<Sighting> pairs;
  for (std::size_t cell = 0; cell < sees.size(); ++cell) {
    if (sees[cell] != 0)
      pairs.push_back(
          sighting(static_cast<Index>(cell / objects), static_cast<Index>(cell % objects)));
  }
  state.sightings.assign(pairs, world.drone_count(), objects, world.model.k);
}

Pheromones observed_pheromones(std::span<const double> matrix, Index drones) {
  demand(matrix.size() == std::size_t{drones} * drones, "pheromones",
         "a row and a column for each drone");
  std::vector<Pheromones::Link> links;
  for (Index a = 0; a < drones; ++a) {
    for (Index b = a + 1; b < drones; ++b) {
      const double weight = matrix[a * drones + b];
      const bool fits = weight >= 0 && weight <= 1e100 && weight == matrix[b * drones + a];
      if (!fits)
        throw std::invalid_argument(
            "pheromones: expected a symmetric matrix of weights from 0 to 1e100");
      if (weight > 0) links.push_back({a, b, weight});
    }
  }
  return Pheromones(drones, links);
}

void observe_messages(const World& world, std::span<const SceneMessage> seen, State& state) {
  std::vector<Message> messages;
  for (const auto& [to, from, object, time] : seen) {
    if (time > state.time || to == from)
      throw std::invalid_argument(
          "messages: expected each to go to another drone, no later than the twin's time, which "
          "is " +
          std::to_string(state.time));
    messages.push_back({time, key_of_id(world, state, object, "messages"),
                        static_cast<std::uint16_t>(drone_of_id(world, from, "messages")),
                        static_cast<std::uint16_t>(drone_of_id(world, to, "messages"))});
  }
  std::ranges::sort(messages, posted_before);
  messages.erase(std::unique(messages.begin(), messages.end()), messages.end());
  state.messages.clear();
  for (const Message& message : messages) state.messages.post(message);
}

void observe_actions(const World& world, const Observation& seen, State& state) {
  using enum ActionKind;
  check_rows("actions", seen.actions.value().size(), world.drones.size());
  if (seen.moves) check_rows("moves", seen.moves->size(), world.drones.size());
  for (std::size_t drone = 0; drone < world.drones.size(); ++drone) {
    const auto [kind, object, caller] = seen.actions.value()[drone];
    demand(kind >= 0 && kind <= static_cast<int>(stay), "actions", "kinds from 0 to 6");
    Action& action = state.actions[drone];
    action = {static_cast<ActionKind>(kind)};
    if (action.kind == move) {
      demand(seen.moves.has_value(), "moves", "them, since an action is of the kind move");
      action.move = seen.moves.value()[drone];
      demand(squared_length(action.move) <= 1e20, "moves", "lengths of at most 1e10");
    } else if (action.kind != random_walk && action.kind != stay) {
      action.object = key_of_id(world, state, object, "actions");
    }
    if (action.kind == respond_and_follow)
      action.caller = static_cast<std::uint16_t>(drone_of_id(world, caller, "actions"));
  }
}

/// The system's drones may have other behaviours than the scene says, and so other memories.
Memories observed_memories(const World& world, std::span<const double> rows) {
  const std::size_t width = rows.size() / std::max<Index>(world.drone_count(), 1);
  demand(rows.size() == width * world.drone_count() && width <= kLargestMemory, "memory",
         "a row for each drone, of at most " + std::to_string(kLargestMemory) + " values");
  demand(
      std::ranges::all_of(rows, [](double value) { return std::abs(value) <= kLargestRemembered; }),
      "memory", "values from -1e100 to 1e100");
  // The rows of a mixed fleet are filled up with zeros, which are no part of any memory.
  Memories memories = world.blank_memories;
  bool fits = width == memories.widest();
  for (Index drone = 0; fits && drone < world.drone_count(); ++drone)
    fits =
        std::ranges::all_of(rows.subspan(drone * width, width).subspan(memories.of(drone).size()),
                            [](double value) { return value == 0; });
  if (!fits) memories = Memories(std::vector(world.drone_count(), static_cast<Index>(width)));
  for (Index drone = 0; drone < world.drone_count(); ++drone)
    memories.assign(drone, rows.subspan(drone * width, width));
  return memories;
}

/// Guesses where a drone was before its move. If the twin's drone has ended up at nearly the same
/// place, both are taken to have come the same way. Otherwise nothing is known of the move.
Vec2 likely_origin(const World& world, Vec2 seen, Vec2 twin_before, Vec2 twin) {
  const bool is_near = length(seen - twin) <= world.model.walk_speed / 2;
  return is_near ? twin_before + (seen - twin) : seen;
}

}  // namespace

State observed_state(const World& world, const Observation& seen, const State& twin,
                     const Points& twin_before_step, const State& before, double heading_bias) {
  check_positions("drones", seen.drones, world.drones.size(), world.size);
  State state = twin;
  const bool follows_on = before.time + 1 == twin.time;
  observe_objects(world, seen, follows_on ? &before : nullptr, heading_bias, state);

  // Drones sense before they move, and so from where they were last seen.
  for (Index drone = 0; drone < world.drone_count(); ++drone)
    state.drones.set(drone, follows_on
                                ? before.drones[drone]
                                : likely_origin(world, seen.drones[drone], twin_before_step[drone],
                                                twin.drones[drone]));
  sense(world, state);
  for (Index drone = 0; drone < world.drone_count(); ++drone)
    state.drones.set(drone, seen.drones[drone]);

  if (seen.sees) observe_sightings(world, *seen.sees, state);
  if (seen.pheromones)
    state.pheromones = observed_pheromones(*seen.pheromones, world.drone_count());
  if (seen.messages) observe_messages(world, *seen.messages, state);
  if (seen.actions) observe_actions(world, seen, state);
  if (seen.memory) state.memories = observed_memories(world, *seen.memory);
  return state;
}

}  // namespace dronetwin
