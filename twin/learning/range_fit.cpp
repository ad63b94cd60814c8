#include <algorithm>
#include <cmath>
#include <numeric>

#include "learning/range_fit.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kFewestMisses = 6;

/// Drones sense before they move, and are reported after. A move towards an object that is seen can
/// be taken back, unless it overshot. So can a reported move, unless it may have met an edge.
std::optional<Vec2> place_before_moving(const World& world, const State& update, Index drone) {
  const Action& action = update.actions[drone];
  const Vec2 at = update.drones[drone];
  if (action.kind == ActionKind::random_walk) return std::nullopt;
  if (!action.has_object()) {
    const Vec2 onwards = at + action.move;
    return is_inside(onwards, world.size) ? std::optional(at - action.move) : std::nullopt;
  }
  const Index target = update.roster.place(action.object);
  if (target == kNoIndex || !has_bit(update.sightings.sensed.row(0), target)) return std::nullopt;
  const double speed = action.speed_towards_object(world.model);
  const Vec2 away = at - update.objects[target];
  if (length(away) <= speed) return std::nullopt;
  return at + away * (speed / length(away));
}

}  // namespace

void RangeFit::learn(const World& world, const State& update, std::span<const Index> drones) {
  constexpr std::size_t kMostDrones = 16;
  const std::size_t stride = drones.size() / (kMostDrones + 1) + 1;
  for (std::size_t i = as_size(update.time) % stride; i < drones.size(); i += stride)
    misses_ += add_looks(world, update, drones[i]);
  // A fit sorts all the looks, and noise brings some misses in every update.
  if (misses_ >= (range_ ? 1 : kFewestMisses)) refit(world.model.range);
}

std::size_t RangeFit::add_looks(const World& world, const State& update, Index drone) {
  const std::optional<Vec2> from = place_before_moving(world, update, drone);
  if (!from || world.drones[drone].range) return 0;
  const double believed = range_.value_or(world.model.range);
  std::size_t misses = 0;
  const Members in_view = update.sightings.objects_of.row(drone);
  // Only where some drone saw an object is its position more than a guess.
  const std::span<const Word> sensed = update.sightings.sensed.row(0);
  for (Index word = 0; word < sensed.size(); ++word) {
    // Looks far from the edge of the range say nothing. They are left out without a branch, which
    // would often be mispredicted.
    std::array<double, kWordBits> squares;
    std::array<bool, kWordBits> seens;
    std::size_t count = 0;
    for_each_bit(std::array{sensed[word]}, [&](Index place) {
      const Index object = word * kWordBits + place;
      const double squared = squared_length(update.objects[object] - *from);
      const bool seen =
          in_view.listed.empty() ? (in_view.bits >> place & 1U) != 0 : has_bit(in_view, object);
      squares[count] = squared;
      seens[count] = seen;
      count += static_cast<std::size_t>(seen) * (squared >= 0.25 * believed * believed) +
               static_cast<std::size_t>(!seen) * (squared <= 2.25 * believed * believed);
    });
    for (std::size_t i = 0; i < count; ++i) {
      const Look look{static_cast<float>(std::sqrt(squares[i])), seens[i]};
      misses += (look.distance < believed) != look.seen ? 1 : 0;
      looks_.add(look);
    }
  }
  return misses;
}

// The cut that gets the fewest looks wrong, halfway between its two neighbours.
void RangeFit::refit(double told) {
  misses_ = 0;
  std::vector<Look> sorted = looks_.items();
  std::ranges::sort(sorted, {},
                    [](const Look& look) { return std::pair(look.distance, look.seen); });
  auto wrong = static_cast<std::size_t>(std::ranges::count(sorted, true, &Look::seen));
  std::size_t fewest = wrong;
  std::size_t wrong_as_told = 0;
  double best = sorted.front().distance;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    wrong_as_told += (sorted[i].distance < told) != sorted[i].seen ? 1 : 0;
    sorted[i].seen ? --wrong : ++wrong;
    if (wrong >= fewest) continue;
    fewest = wrong;
    best = i + 1 < sorted.size() ? std::midpoint<double>(sorted[i].distance, sorted[i + 1].distance)
                                 : 1.01 * sorted[i].distance;
  }
  const bool clearly_better = wrong_as_told >= kFewestMisses + 3 * fewest && best > 0;
  range_ = clearly_better ? std::optional(best) : std::nullopt;
}

}  // namespace dronetwin
