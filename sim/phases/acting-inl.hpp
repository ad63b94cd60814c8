// Lets every drone decide as the paper's does, and sets its course.

namespace dronetwin::HWY_NAMESPACE {

/// Finds the message that each drone would answer.
template <class Size>
class BestMessages {
 public:
  HWY_INLINE BestMessages(const World& world, const State& state) {
    for (std::size_t i = 0; i < world.drones.size(); i += kLanes) {
      store(all(-1), &weight_[i]);
      hn::Store(hn::Zero(kWords), kWords, &place_[i]);
    }
    const std::span<const Message> messages = state.messages.all();
    for (Word place = 0; place < messages.size(); ++place) {
      const Message& message = messages[as_size(place)];
      const double weight = Size::kRowWords == 1
                                ? state.pheromones.row(message.to)[message.from]
                                : state.pheromones.weight(message.to, message.from);
      const double best = weight_[message.to];
      // Among equal links the later message wins; see `posted_before`. Written without a branch.
      const Word keep = static_cast<Word>(weight >= best) - 1;
      place_[message.to] = (place_[message.to] & keep) | (place & ~keep);
      weight_[message.to] = std::max(weight, best);
    }
  }

  HWY_INLINE const Message* of(Index drone, const Mailbag& mailbag) const {
    return weight_[drone] < 0 ? nullptr : &mailbag.all()[as_size(place_[drone])];
  }

 private:
  PerDrone<Size, double> weight_;
  PerDrone<Size, Word> place_;
};

/// The `DroneView` of drone `self`.
template <class Size>
struct View {
  const World& world;
  State& state;
  const BestMessages<Size>& best_messages;
  std::span<const Word, Size::kRowWords> important;
  Draws object_draws;
  Draws tie_draws;
  Index self = 0;

  Id id() const { return world.drones[self].id; }
  Index others() const { return world.drone_count() - 1; }
  auto objects_in_view() const { return Size::row(state.sightings.objects_of, self); }
  auto important_objects() const { return important; }
  auto viewers_of(Index object) const { return Size::row(state.sightings.drones_of, object); }
  auto rank_links(Index n) const { return rank_links_of<Size>(world, state.pheromones, self, n); }
  const Message* best_message() const { return best_messages.of(self, state.messages); }
  Index key_of(Index place) const { return state.roster.key(place); }
  Index draw_object(Index choices) const { return object_draws.below(choices, id()); }
  Index draw_tie(Index choices, Index draw) const { return tie_draws.below(choices, id(), draw); }
  void send(Index to, Index object) const {
    state.messages.post({.time = state.time,
                         .object = object,
                         .from = static_cast<std::uint16_t>(self),
                         .to = static_cast<std::uint16_t>(to)});
  }
};

template <class Size>
HWY_INLINE void decide_as_in_the_paper(const World& world, State& state, Seeds seeds,
                                       Courses<Size>& courses) {
  const Model& model = world.model;
  const std::array speed_of_kind{model.walk_speed, model.respond_speed, model.follow_speed,
                                 model.follow_speed};
  const BestMessages<Size> best_messages(world, state);
  const Draws walk_draws(seeds.walk, Purpose::walk, state.time);
  View<Size> view{world,
                  state,
                  best_messages,
                  important_objects<Size::kRowWords>(world, state),
                  Draws(seeds.choices, Purpose::pick_object, state.time),
                  Draws(seeds.choices, Purpose::break_tie, state.time)};
  // The highest drone goes first, which is the mailbag's order. No decision depends on another.
  for (Index drone = world.drone_count(); drone-- > 0;) {
    view.self = drone;
    const Action action = decide_by_pheromones(view, model.team);
    const Vec2 course =
        action.kind == ActionKind::random_walk
            ? walk_draws.in_disc(view.id())
            : state.objects[state.roster.place(action.object)] - state.drones[drone];
    courses.x[drone] = course.x;
    courses.y[drone] = course.y;
    courses.speed[drone] = speed_of_kind[static_cast<std::size_t>(action.kind)];
    // It is built anew, since a copy of the whole would wait for its parts to reach memory.
    state.actions[drone] = {action.kind, action.caller, action.object};
  }
}

}  // namespace dronetwin::HWY_NAMESPACE
