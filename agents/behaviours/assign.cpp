#include <algorithm>

#include "agents/assignment.hpp"
#include "agents/behaviours/common.hpp"

namespace dronetwin {

extern const Behaviour kAssignBehaviour;

namespace {

/// Who goes where, among some drones that pool their targets.
struct SharedPlan {
  std::vector<Index> drones;
  std::vector<SeenObject> targets{};
  Index places_per_target = 0;
  std::vector<Index> place_of{};  ///< Each drone has an entry, which may be `kNoIndex`.
};

/// Lists the drone itself and the neighbours of its own kind, in order of id.
void find_pool(Drone& drone, std::vector<Neighbour>& pool) {
  pool.clear();
  for (const Neighbour& other : drone.neighbours()) {
    if (other.behaviour == &kAssignBehaviour) pool.push_back(other);
  }
  pool.insert(std::ranges::lower_bound(pool, drone.index(), {}, &Neighbour::index),
              {.index = drone.index(), .position = drone.position()});
}

void make_plan(const Drone& drone, std::span<const Neighbour> pool, SharedPlan& plan) {
  plan.drones.resize(pool.size());
  std::ranges::transform(pool, plan.drones.begin(), &Neighbour::index);
  std::vector<SeenObject>& targets = plan.targets;
  targets.clear();
  targets.reserve(2 * pool.size());
  for (const Neighbour& member : pool) drone.add_targets_of(member.index, targets);
  std::ranges::sort(targets, {}, &SeenObject::key);
  targets.erase(std::ranges::unique(targets, {}, &SeenObject::key).begin(), targets.end());

  const auto drones = static_cast<Index>(pool.size());
  plan.places_per_target = std::min(drone.model().k, drones);
  const auto places = static_cast<Index>(targets.size() * plan.places_per_target);
  std::vector<double> distances(std::size_t{drones} * places);
  auto next = distances.begin();
  for (const Neighbour& member : pool) {
    for (const SeenObject& target : targets)
      next = std::fill_n(next, plan.places_per_target, length(target.position - member.position));
  }
  plan.place_of = cheapest_assignment(distances, drones, places);
}

Action take_a_place(Drone& drone) {
  thread_local std::vector<Neighbour> pool;  // It is kept so as not to allocate.
  find_pool(drone, pool);
  // Drones that have the same pool come to the same plan.
  std::any& cache = drone.cache();
  auto* plan = std::any_cast<SharedPlan>(&cache);
  if (plan == nullptr) plan = &cache.emplace<SharedPlan>();
  if (!std::ranges::equal(pool, plan->drones, {}, &Neighbour::index)) make_plan(drone, pool, *plan);

  const Index place =
      plan->place_of[std::ranges::lower_bound(plan->drones, drone.index()) - plan->drones.begin()];
  if (place == kNoIndex) return explore();
  const SeenObject& target = plan->targets[place / plan->places_per_target];
  return drone.is_seen_by(target, drone.index()) ? follow(target) : approach(target);
}

/// The Hungarian method takes at most so many operations for the plans of one step.
double work_of_plans(const Crowd& crowd) {
  const double plans = crowd.in_reach < crowd.drones ? crowd.drones : 1;
  const double places = std::min<double>(crowd.model.k, crowd.in_reach) *
                        std::min(crowd.objects, crowd.in_reach * crowd.objects_in_view);
  return plans * crowd.in_reach * places * std::min(crowd.in_reach, places);
}

}  // namespace

extern const Behaviour kAssignBehaviour{
    .name = "assign",
    .help = "Pools its targets with its neighbours', and takes its place in the shortest plan",
    .decide = take_a_place,
    .calls = Behaviour::Calls::nobody,
    .reason =
        [](const Deed& deed) {
          if (deed.kind == ActionKind::random_walk)
            return "the plan that it shares with its neighbours has no place for it";
          return deed.kind == ActionKind::follow
                     ? "the shortest plan gives it a place there"
                     : "a neighbour sees it, and the shortest plan gives this drone a place there";
        },
    .work = work_of_plans,
};

}  // namespace dronetwin
