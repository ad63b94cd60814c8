#include "support/plain_checkers.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

namespace dronetwin::plain {
namespace {

/// Adds up a term over the drones that a manager looks after.
auto sum_over(const Simulation& world, std::optional<Index> drone, const auto& term) {
  if (drone) return term(*drone);
  decltype(term(0)) sum = 0;
  for (Index each = 0; each < world.drones.size(); ++each) sum += term(each);
  return sum;
}

bool in_view(const Object& object, std::optional<Index> drone) {
  return drone ? std::ranges::count(object.viewers, *drone) > 0 : !object.viewers.empty();
}

std::vector<Index> notified_by(const Simulation& world, Index drone) {
  std::vector<Index> helpers;
  for (const Call& call : world.calls) {
    if (call.from == drone && call.time == world.time) helpers.push_back(call.to);
  }
  return helpers;
}

double links_apart(const Simulation& real, const Simulation& twin, std::optional<Index> drone) {
  return std::sqrt(sum_over(real, drone, [&](Index a) {
    // The central manager takes each pair once.
    const std::size_t others = drone ? real.drones.size() : a;
    double sum = 0;
    for (Index b = 0; b < others; ++b) sum += std::pow(real.weights[a][b] - twin.weights[a][b], 2);
    return sum;
  }));
}

double positions_apart(const Simulation& real, const Simulation& twin, std::optional<Index> drone,
                       bool all_objects) {
  double sum = sum_over(real, drone, [&](Index i) {
    return squared_length(real.drones[i].position - twin.drones[i].position);
  });
  for (Index i = 0; i < real.objects.size(); ++i) {
    if (all_objects || in_view(real.objects[i], drone))
      sum += squared_length(real.objects[i].position - twin.objects[i].position);
  }
  return std::sqrt(sum);
}

/// Algorithm 4 of the paper, case by case.
double fine_actions_apart(const Simulation& real, const Simulation& twin, Index drone) {
  using enum ActionKind;
  const Drone& a = real.drones[drone];
  const Drone& b = twin.drones[drone];
  const auto are = [&](ActionKind one, ActionKind other) {
    return (a.action == one && b.action == other) || (a.action == other && b.action == one);
  };
  const bool same_object = a.target == b.target;
  if (are(random_walk, random_walk) || are(stay, stay)) return 0;
  if (are(move, move))
    return a.move == b.move ? 0 : length(a.move - b.move) / (length(a.move) + length(b.move));
  if (are(follow, follow) || are(approach, approach)) return same_object ? 0 : 1;
  if (are(respond_and_follow, respond_and_follow))
    return 0.4 - (a.caller == b.caller ? 0.2 : 0) - (same_object ? 0.2 : 0);
  if (are(notify_and_follow, notify_and_follow)) {
    const std::vector<Index> ours = notified_by(real, drone);
    const std::vector<Index> theirs = notified_by(twin, drone);
    double common = 0;
    for (const Index helper : ours) common += std::ranges::count(theirs, helper) > 0 ? 1 : 0;
    const auto larger = static_cast<double>(std::max(ours.size(), theirs.size()));
    return 0.5 * (1 - common / larger) + (same_object ? 0 : 0.5);
  }
  if (are(follow, notify_and_follow)) return same_object ? 0.5 : 1;
  return 1;
}

/// A kind, an object unless it walks, a caller if it responds, and the helpers that it called.
std::size_t labels_of_action(const Simulation& world, Index drone) {
  const ActionKind kind = world.drones[drone].action;
  if (kind == ActionKind::random_walk || kind == ActionKind::stay) return 1;
  if (kind == ActionKind::move) return 5;  // Its two numbers are as large as four labels.
  return kind == ActionKind::respond_and_follow ? 3 : 2 + notified_by(world, drone).size();
}

double memories_apart(const Simulation& real, const Simulation& twin, std::optional<Index> drone) {
  return std::sqrt(sum_over(real, drone, [&](Index i) {
    std::vector<double> ours = real.drones[i].memory;
    std::vector<double> theirs = twin.drones[i].memory;
    ours.resize(2);
    theirs.resize(2);
    return std::pow(ours[0] - theirs[0], 2) + std::pow(ours[1] - theirs[1], 2);
  }));
}

int covered_for(const Simulation& world, std::optional<Index> drone) {
  if (!drone) return world.covered();
  return static_cast<int>(std::ranges::count_if(world.objects, [&](const Object& object) {
    return in_view(object, drone) && object.viewers.size() >= world.model.k;
  }));
}

}  // namespace

double distance(std::string_view checker, const Simulation& real, const Simulation& twin,
                std::optional<Index> drone, SinceUpdate& since_update) {
  const auto share = [&](const auto& term) {
    const double sum = sum_over(real, drone, [&](Index i) { return static_cast<double>(term(i)); });
    return drone || real.drones.empty() ? sum : sum / static_cast<double>(real.drones.size());
  };
  const auto gap = [&] { return std::abs(covered_for(real, drone) - covered_for(twin, drone)); };
  const auto objects = static_cast<double>(real.objects.size());

  if (checker == "knowledge") return links_apart(real, twin, drone);
  if (checker == "memory") return memories_apart(real, twin, drone);
  if (checker == "state") return positions_apart(real, twin, drone, false);
  if (checker == "state-all") return positions_apart(real, twin, drone, true);
  if (checker == "action")
    return share([&](Index i) { return real.drones[i].action != twin.drones[i].action; });
  if (checker == "action-fine")
    return share([&](Index i) { return fine_actions_apart(real, twin, i); });
  if (checker == "goal") return gap() / objects;
  if (checker == "regret") return (since_update.gaps += gap()) / objects;
  if (checker == "stimulus")
    return share([&](Index i) { return real.drones[i].seen != twin.drones[i].seen; });
  if (checker == "time")
    return share(
        [&](Index i) { return !std::ranges::is_permutation(real.calls_to(i), twin.calls_to(i)); });
  if (checker == "periodic") return ++since_update.ticks;
  if (checker == "none") return 0;
  throw std::invalid_argument("the plain twin has no checker " + std::string(checker));
}

std::uint64_t bytes_compared(std::string_view checker, const Simulation& real,
                             std::optional<Index> drone) {
  const std::size_t all = real.drones.size();
  const std::size_t drones = drone ? 1 : all;
  if (checker == "knowledge") return 8 * (drone ? all - 1 : all * (all - 1) / 2);
  if (checker == "state") {
    const auto seen = [&](const Object& object) { return in_view(object, drone); };
    return 16 * (drones + std::ranges::count_if(real.objects, seen));
  }
  if (checker == "state-all") return 16 * (drones + real.objects.size());
  if (checker == "memory")
    return 8 * sum_over(real, drone, [&](Index i) { return real.drones[i].memory.size(); });
  if (checker == "action") return 4 * drones;
  if (checker == "action-fine")
    return 4 * sum_over(real, drone, [&](Index i) { return labels_of_action(real, i); });
  if (checker == "goal" || checker == "regret") return 8;
  if (checker == "stimulus")
    return 4 * sum_over(real, drone, [&](Index i) { return real.drones[i].seen.size(); });
  if (checker == "time")
    return 16 * sum_over(real, drone, [&](Index i) { return real.calls_to(i).size(); });
  return 0;
}

double doubt(std::vector<double> utilities) {
  std::ranges::sort(utilities);
  // Either of two in the middle gives the same sum.
  const double median = utilities[utilities.size() / 2];
  double sum = 0;
  for (const double member : utilities) sum += std::abs(member - median);
  return sum / static_cast<double>(utilities.size());
}

}  // namespace dronetwin::plain
