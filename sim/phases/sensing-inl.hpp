// Who sees what, and how many objects are covered.

namespace dronetwin::HWY_NAMESPACE {

HWY_INLINE Mask sees(Reals drone_x, Reals drone_y, Reals squared_range, Vec2 object) {
  return squared_lengths(all(object.x) - drone_x, all(object.y) - drone_y) < squared_range;
}

/// Every drone against every object, a vector of drones at a time.
HWY_INLINE void sense_objects(Compact /*size*/, const World& world, State& state) {
  const std::size_t drones = world.drones.size();
  const std::size_t objects = state.roster.count;
  const double* object_x = state.objects.x.data();
  const double* object_y = state.objects.y.data();
  Word* drones_of = state.sightings.drones_of.data();
  for (std::size_t first = 0; first < drones; first += kLanes) {
    const Reals x = load(&state.drones.x[first]);
    const Reals y = load(&state.drones.y[first]);
    const Reals squared_range = load(&world.squared_range[first]);
    const Word earlier_drones = bit(first) - 1;
    Words in_view = hn::Zero(kWords);
    Words object_bit = hn::Set(kWords, 1);
    for (std::size_t object = 0; object < objects; ++object) {
      const Mask seen = sees(x, y, squared_range, {object_x[object], object_y[object]});
      in_view = hn::IfThenElse(hn::RebindMask(kWords, seen), in_view | object_bit, in_view);
      object_bit = object_bit + object_bit;
      drones_of[object] = (drones_of[object] & earlier_drones) | bits_of(seen) << first;
    }
    hn::Store(in_view, kWords, state.sightings.objects_of.data() + first);
  }

  Word sensed = 0;
  Index covered = 0;
  const Words too_few = hn::Set(kWords, world.model.k - 1);
  for (std::size_t first = 0; first < objects; first += kLanes) {
    const Words viewers = hn::PopulationCount(hn::Load(kWords, drones_of + first));
    sensed |= bits_of(hn::RebindMask(kReals, viewers > hn::Zero(kWords))) << first;
    covered += static_cast<Index>(hn::CountTrue(kWords, viewers > too_few));
  }
  *state.sightings.sensed.data() = sensed;
  state.sightings.covered = covered;
}

/// Each object against the drones in the cells around it.
HWY_INLINE void sense_objects(Large /*size*/, const World& world, State& state) {
  Sightings& sightings = state.sightings;
  sightings.objects_of.clear();
  sightings.drones_of.clear();
  sightings.sensed.clear();
  sightings.covered = 0;
  const DroneGrid grid(world, state.drones);
  for (Index object = 0; object < state.roster.count; ++object) {
    const Vec2 position = state.objects[object];
    Index viewers = 0;
    for (const auto [begin, end] : grid.near(position)) {
      for (std::size_t first = begin; first < end; first += kLanes) {
        const Mask seen = sees(hn::LoadU(kReals, &grid.x[first]), hn::LoadU(kReals, &grid.y[first]),
                               hn::LoadU(kReals, &grid.squared_range[first]), position);
        const Mask in_stretch = hn::FirstN(kReals, std::min(end - first, kLanes));
        for_each_bit(std::array{bits_of(hn::And(seen, in_stretch))}, [&](Index lane) {
          const Index drone = grid.drone[first + lane];
          set_bit(sightings.objects_of.row(drone), object);
          set_bit(sightings.drones_of.row(object), drone);
          ++viewers;
        });
      }
    }
    if (viewers > 0) set_bit(sightings.sensed.row(0), object);
    if (viewers >= world.model.k) ++sightings.covered;
  }
}

bool any_drone_sees(const World& world, const State& state, Vec2 point) {
  for (std::size_t i = 0; i < world.drones.size(); i += kLanes) {
    const Mask seen = sees(load(&state.drones.x[i]), load(&state.drones.y[i]),
                           load(&world.squared_range[i]), point);
    if (!hn::AllFalse(kReals, seen)) return true;
  }
  return false;
}

}  // namespace dronetwin::HWY_NAMESPACE
