// The table of docs/behaviours.md, written down as plainly as it reads.
#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

#include "sim/random.hpp"
#include "support/plain_world.hpp"

namespace dronetwin::plain {

std::vector<std::optional<Index>> assign_by_brute_force(
    const std::vector<std::vector<double>>& costs) {
  struct Way {
    double cost = INFINITY;
    std::vector<std::optional<Index>> column_of{};
  };
  // For each set of rows, this is the cheapest way to pair just those with the columns so far.
  std::vector<Way> best(std::size_t{1} << costs.size());
  best[0] = {0, std::vector<std::optional<Index>>(costs.size())};
  for (Index column = 0; !costs.empty() && column < costs[0].size(); ++column) {
    for (std::size_t set = best.size(); set-- > 0;) {
      for (std::size_t row = 0; row < costs.size(); ++row) {
        const Way& without = best[set & ~(std::size_t{1} << row)];
        if ((set >> row & 1U) == 0 || !(without.cost + costs[row][column] < best[set].cost))
          continue;
        best[set] = {without.cost + costs[row][column], without.column_of};
        best[set].column_of[row] = column;
      }
    }
  }
  const auto rank = [&](std::size_t set) { return std::pair(-std::popcount(set), best[set].cost); };
  std::size_t chosen = 0;
  for (std::size_t set = 0; set < best.size(); ++set) {
    if (std::isfinite(best[set].cost) && rank(set) < rank(chosen)) chosen = set;
  }
  return best[chosen].column_of;
}

double Simulation::squared_distance(Index drone, Vec2 point) const {
  return squared_length(point - drones[drone].position);
}

bool Simulation::hears(Index drone, Index other) const {
  return squared_distance(drone, drones[other].position) <= model.radio * model.radio;
}

std::vector<Index> Simulation::targets_of(Index drone) const {
  std::vector<Index> targets = drones[drone].seen;
  std::erase_if(targets, [&](Index object) { return !important(objects[object]); });
  return targets;
}

std::vector<Index> Simulation::helpers_of(Index drone) const {
  const Drone& self = drones[drone];
  if (self.behaviour == "pheromone") return strongest_links(drone, model.team - 1);
  std::vector<Index> others;
  for (Index other = 0; other < drones.size(); ++other) {
    if (other != drone) others.push_back(other);
  }
  if (self.behaviour == "nearest") {
    std::ranges::sort(others, {}, [&](Index other) {
      return std::pair(squared_distance(drone, drones[other].position), other);
    });
    others.resize(std::min<std::size_t>(others.size(), model.team - 1));
  }
  if (self.behaviour == "smooth") {
    const Draws draws(seeds.choices, Purpose::behaviour, time);
    const double strongest = std::ranges::max(weights[drone]);
    std::erase_if(others, [&](Index other) {
      return draws.uniform(self.id, drones[other].id) >=
             (1 + weights[drone][other]) / (1 + strongest);
    });
  }
  return others;
}

void Simulation::follow_and_call(Index drone) {
  Drone& self = drones[drone];
  const std::vector<Index> targets = targets_of(drone);
  if (targets.empty()) {
    const Call* call = best_call(drone);
    if (call == nullptr) return;
    self.action = ActionKind::respond_and_follow;
    self.target = call->object;
    self.caller = call->from;
    return;
  }
  const Draws draws(seeds.choices, Purpose::pick_object, time);
  self.target = targets[draws.below(static_cast<Index>(targets.size()), self.id)];
  self.action = ActionKind::follow;
  const std::vector<Index>& viewers = objects[self.target].viewers;
  if (viewers.size() >= model.team) return;
  for (const Index helper : helpers_of(drone)) {
    if (std::ranges::count(viewers, helper) > 0 || !hears(drone, helper)) continue;
    calls.push_back({helper, drone, self.target, time});
    self.action = ActionKind::notify_and_follow;
  }
}

void Simulation::fly_straight(Drone& drone) const {
  const Vec2 old{drone.memory[0], drone.memory[1]};
  drone.action = ActionKind::move;
  drone.move = old * (model.walk_speed / length(old));
  const Vec2 next = drone.position + drone.move;
  if (length(old) > 0 && next.x >= 0 && next.y >= 0 && next.x <= size.x && next.y <= size.y) return;
  const Vec2 drawn = Draws(seeds.walk, Purpose::walk, time).in_disc(drone.id);
  const Vec2 direction = drawn * (1 / length(drawn));
  drone.memory = {direction.x, direction.y};
  drone.move = direction * model.walk_speed;
}

void Simulation::take_assigned_place(Index drone) {
  std::vector<Index> pool;
  std::set<Index> targets;
  for (Index other = 0; other < drones.size(); ++other) {
    if (drones[other].behaviour != "assign" || !hears(drone, other)) continue;
    pool.push_back(other);
    for (const Index target : targets_of(other)) targets.insert(target);
  }
  std::vector<Index> places;
  for (const Index target : targets) places.insert(places.end(), model.k, target);
  std::vector<std::vector<double>> costs(pool.size());
  for (std::size_t row = 0; row < pool.size(); ++row) {
    for (const Index target : places)
      costs[row].push_back(std::sqrt(squared_distance(pool[row], objects[target].position)));
  }
  const std::optional<Index> place =
      assign_by_brute_force(costs)[std::ranges::find(pool, drone) - pool.begin()];
  if (!place) return;
  Drone& self = drones[drone];
  self.target = places[*place];
  self.action =
      sees(self, objects[self.target].position) ? ActionKind::follow : ActionKind::approach;
}

void Simulation::decide(Index drone) {
  Drone& self = drones[drone];
  self.action = ActionKind::random_walk;
  self.move = {};
  self.memory.resize(self.behaviour == "patrol" ? 2 : 0);
  if (self.behaviour == "still") {
    self.action = ActionKind::stay;
  } else if (self.behaviour == "assign") {
    take_assigned_place(drone);
  } else if (self.behaviour != "solo" && self.behaviour != "patrol") {
    follow_and_call(drone);
  } else if (const std::vector<Index> targets = targets_of(drone); !targets.empty()) {
    self.action = ActionKind::follow;
    self.target = std::ranges::min(targets, {}, [&](Index object) {
      return squared_distance(drone, objects[object].position);
    });
  } else if (self.behaviour == "patrol") {
    fly_straight(self);
  }
}

}  // namespace dronetwin::plain
