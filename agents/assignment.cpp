// The Hungarian method, by shortest augmenting paths (Jonker and Volgenant, 1987). The flows of
// Boost.Graph would have to build a graph for each of these small problems.
#include "agents/assignment.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "base/heartbeat.hpp"

namespace dronetwin {
namespace {

/// Gives each of a few seekers one of at least as many places.
class Matcher {
 public:
  void reset(Index seekers, Index places) {
    seeker_price_.assign(seekers, 0);
    place_of_.assign(seekers, kNoIndex);
    place_price_.assign(places, 0);
    seeker_at_.assign(places, kNoIndex);
    reached_from_.resize(places);
  }

  /// Adds a seeker, and moves earlier ones along the cheapest path that ends at a free place.
  void add(Index newcomer, const auto& cost) {
    Heartbeat::count(seeker_at_.size() / 8);
    const Index free = find_path(newcomer, cost);
    seeker_price_[newcomer] += distance_[free];
    for (Index place = 0; place < settled_.size(); ++place) {
      if (settled_[place] == 0 || place == free) continue;
      seeker_price_[seeker_at_[place]] += distance_[free] - distance_[place];
      place_price_[place] -= distance_[free] - distance_[place];
    }
    for (Index place = free; place != kNoIndex;) {
      const Index seeker = seeker_at_[place] = reached_from_[place];
      std::swap(place_of_[seeker], place);
    }
  }

  const std::vector<Index>& place_of() const { return place_of_; }
  const std::vector<Index>& seeker_at() const { return seeker_at_; }

 private:
  /// This is Dijkstra's search. The prices keep every reduced cost at 0 or more.
  Index find_path(Index seeker, const auto& cost) {
    distance_.assign(seeker_at_.size(), INFINITY);
    settled_.assign(seeker_at_.size(), 0);
    for (double so_far = 0;;) {
      const double offset = so_far - seeker_price_[seeker];
      Index nearest = kNoIndex;
      so_far = INFINITY;
      for (Index place = 0; place < settled_.size(); ++place) {
        if (settled_[place] != 0) continue;
        const double through = offset + cost(seeker, place) - place_price_[place];
        reached_from_[place] = through < distance_[place] ? seeker : reached_from_[place];
        distance_[place] = std::min(distance_[place], through);
        nearest = distance_[place] < so_far ? place : nearest;
        so_far = std::min(so_far, distance_[place]);
      }
      settled_[nearest] = 1;
      if (seeker_at_[nearest] == kNoIndex) return nearest;
      seeker = seeker_at_[nearest];
    }
  }

  std::vector<double> seeker_price_;
  std::vector<double> place_price_;
  std::vector<Index> place_of_;
  std::vector<Index> seeker_at_;
  std::vector<double> distance_;
  std::vector<Index> reached_from_;
  std::vector<Index> settled_;
};

}  // namespace

std::vector<Index> cheapest_assignment(std::span<const double> costs, Index rows, Index columns) {
  assert(costs.size() == std::size_t{rows} * columns);
  thread_local Matcher kept;  // It is kept so as not to allocate.
  Matcher& matcher = kept;
  const auto cost = [&](std::size_t row, Index column) { return costs[row * columns + column]; };
  matcher.reset(std::min(rows, columns), std::max(rows, columns));
  if (rows <= columns) {
    for (Index row = 0; row < rows; ++row) matcher.add(row, cost);
    return matcher.place_of();
  }
  for (Index column = 0; column < columns; ++column)
    matcher.add(column, [&](Index seeker, Index place) { return cost(place, seeker); });
  return matcher.seeker_at();
}

}  // namespace dronetwin
