#pragma once

#include <numeric>
#include <utility>

#include "agents/behaviour.hpp"
#include "sim/random.hpp"
#include "sim/state.hpp"

namespace dronetwin {

/// Shows a behaviour the world as one drone after the other perceives it, during one step.
class StateView final : public Drone {
 public:
  /// The lists that a view hands out. They outlive it, so that a step need not allocate.
  struct Lists {
    std::vector<SeenObject> objects;
    std::vector<SeenObject> targets;
    std::vector<Neighbour> neighbours;
    std::vector<HelpCall> calls;     ///< These are the calls of all drones, one after the other.
    std::vector<Index> call_starts;  ///< This is empty until some drone asks for its calls.
    std::vector<Index> called;
  };

  StateView(const World& world, State& state, Seeds seeds, Lists& lists)
      : world_(world),
        state_(state),
        lists_(lists),
        own_draws_(seeds.choices, Purpose::behaviour, state.time),
        pick_draws_(seeds.choices, Purpose::pick_object, state.time),
        walk_draws_(seeds.walk, Purpose::walk, state.time),
        important_(important_objects(world, state)) {
    lists.call_starts.clear();
  }

  /// Makes this the view of another drone.
  void look_from(Index drone) {
    self_ = drone;
    has_objects_ = has_targets_ = has_neighbours_ = false;
    lists_.called.clear();
  }
  bool reaches(Index other) const {
    return other != self_ && squared_length(state_.drones[other] - position()) <=
                                 world_.model.radio * world_.model.radio;
  }

  const Model& model() const override { return world_.model; }
  Vec2 world_size() const override { return world_.size; }
  Time time() const override { return state_.time; }
  Index fleet_size() const override { return world_.drone_count(); }
  Id id_of_drone(Index index) const override { return world_.drones[index].id; }
  Id id_of_object(Index key) const override { return world_.object_id(key); }
  Index index() const override { return self_; }
  Vec2 position() const override { return state_.drones[self_]; }
  std::span<double> memory() override { return state_.memories.of(self_); }

  std::span<const SeenObject> objects() override {
    if (!std::exchange(has_objects_, true)) {
      lists_.objects.clear();
      for_each_bit(state_.sightings.objects_of.row(self_),
                   [&](Index place) { lists_.objects.push_back(seen_at(place)); });
    }
    return lists_.objects;
  }
  std::span<const SeenObject> targets() override {
    if (!std::exchange(has_targets_, true)) {
      lists_.targets.clear();
      add_targets_of(self_, lists_.targets);
    }
    return lists_.targets;
  }
  void add_targets_of(Index drone, std::vector<SeenObject>& list) const override {
    Members in_view = state_.sightings.objects_of.row(drone);
    in_view.bits &= important_[0];
    for_each_bit(in_view, [&](Index place) {
      if (has_bit(important_, place)) list.push_back(seen_at(place));
    });
  }
  std::span<const Neighbour> neighbours() override {
    if (!std::exchange(has_neighbours_, true)) {
      lists_.neighbours.clear();
      for (Index other = 0, end = fleet_size(); other < end; ++other) {
        if (reaches(other))
          lists_.neighbours.push_back(
              {other, id_of_drone(other), state_.drones[other], &world_.behaviour(other)});
      }
    }
    return lists_.neighbours;
  }
  std::span<const HelpCall> calls() override {
    if (lists_.call_starts.empty()) sort_calls();
    const Index first = lists_.call_starts[self_];
    return std::span(lists_.calls).subspan(first, lists_.call_starts[self_ + 1] - first);
  }
  double link(Index other) const override { return state_.pheromones.weight(self_, other); }
  double strongest_link() const override {
    double strongest = 0;
    state_.pheromones.for_each_link(
        self_, [&](Index /*other*/, double weight) { strongest = std::max(strongest, weight); });
    return strongest;
  }
  bool is_seen_by(const SeenObject& object, Index drone) const override {
    return has_bit(state_.sightings.drones_of.row(state_.roster.place(object.key)), drone);
  }

  double random(Id which) const override { return own_draws_.uniform(id_of_drone(self_), which); }
  Index pick(Index choices) const override {
    return pick_draws_.below(choices, id_of_drone(self_));
  }
  /// Gives the course of the random walk, which may have any length.
  Vec2 walk_course() const { return walk_draws_.in_disc(id_of_drone(self_)); }
  Vec2 walk_direction() const override {
    const Vec2 course = walk_course();
    return course * (1 / length(course));
  }

  void call(Index other) override {
    assert(other < fleet_size());
    if (reaches(other)) lists_.called.push_back(other);
  }
  std::any& cache() override { return cache_; }

 private:
  SeenObject seen_at(Index place) const {
    const Index key = state_.roster.key(place);
    return {key, id_of_object(key), state_.objects[place],
            count_bits(state_.sightings.drones_of.row(place)), has_bit(important_, place)};
  }

  /// This is a counting sort by recipient, from the back. Calls of this step cannot be read yet.
  void sort_calls() {
    const std::span<const Message> all = state_.messages.all();
    const auto readable = all.first(all.size() - count_new_calls(state_));
    std::vector<Index>& starts = lists_.call_starts;
    starts.assign(fleet_size() + 1, 0);
    for (const Message& message : readable) ++starts[message.to];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    lists_.calls.resize(readable.size());
    for (std::size_t i = readable.size(); i-- > 0;) {
      const auto [time, object, from, to] = readable[i];
      lists_.calls[--starts[to]] = {from, object, state_.objects[state_.roster.place(object)],
                                    time};
    }
  }

  const World& world_;
  State& state_;
  Lists& lists_;
  Draws own_draws_;
  Draws pick_draws_;
  Draws walk_draws_;
  std::span<const Word> important_;
  std::any cache_;
  Index self_ = 0;
  bool has_objects_ = false;
  bool has_targets_ = false;
  bool has_neighbours_ = false;
};

}  // namespace dronetwin
