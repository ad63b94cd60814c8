// Who sees what, and how many objects are covered.

namespace dronetwin::HWY_NAMESPACE {

HWY_INLINE Mask sees(Reals drone_x, Reals drone_y, Reals squared_range, Vec2 object) {
  return squared_lengths(all(object.x) - drone_x, all(object.y) - drone_y) < squared_range;
}

/// Tests so many vectors of drones, from the drone `first`, against every object.
template <std::size_t Vectors>
HWY_INLINE void sense_by(std::size_t first, const World& world, State& state) {
  struct Watchers {
    Reals x, y, squared_range;
    Words in_view;
  };
  std::array<Watchers, Vectors> groups;
  HWY_UNROLL(3)
  for (std::size_t i = 0; i < Vectors; ++i) {
    const std::size_t drone = first + i * kLanes;
    groups[i] = {load(&state.drones.x[drone]), load(&state.drones.y[drone]),
                 load(&world.squared_range[drone]), hn::Zero(kWords)};
  }
  const double* object_x = state.objects.x.data();
  const double* object_y = state.objects.y.data();
  Word* drones_of = state.sightings.drones_of.words();
  // It starts from the last object, so that each bit is shifted into its place.
  for (std::size_t object = state.roster.count; object-- > 0;) {
    Word viewers = 0;
    HWY_UNROLL(3)
    for (std::size_t i = 0; i < Vectors; ++i) {
      auto& [x, y, squared_range, in_view] = groups[i];
      const Mask seen = sees(x, y, squared_range, {object_x[object], object_y[object]});
      const auto lanes = hn::RebindMask(kWords, seen);
      const Words shifted = in_view + in_view;
      // AVX-512 can add under a mask. Elsewhere a mask is a vector of -1 and 0 already.
      in_view = kIsAvx512 ? hn::IfThenElse(lanes, shifted | hn::Set(kWords, 1), shifted)
                          : shifted - hn::VecFromMask(kWords, lanes);
      viewers |= bits_of(seen) << (i * kLanes);
    }
    drones_of[object] = first == 0 ? viewers : drones_of[object] | viewers << first;
  }
  HWY_UNROLL(3)
  for (std::size_t i = 0; i < Vectors; ++i)
    hn::Store(groups[i].in_view, kWords, state.sightings.objects_of.words() + first + i * kLanes);
}

/// Tests every drone against every object, a vector of drones at a time.
HWY_INLINE void sense_objects(Compact /*size*/, const World& world, State& state) {
  constexpr std::size_t kVectors = 3;
  std::size_t first = 0;
  for (; first + (kVectors - 1) * kLanes < world.drones.size(); first += kVectors * kLanes)
    sense_by<kVectors>(first, world, state);
  if (first + kLanes < world.drones.size()) {
    sense_by<2>(first, world, state);
  } else if (first < world.drones.size()) {
    sense_by<1>(first, world, state);
  }

  const Word* drones_of = state.sightings.drones_of.words();
  Word sensed = 0;
  Index covered = 0;
  // AVX-512 counts the bits of eight words at once. Without it, one word at a time is faster.
  for (Index block = 0; kIsAvx512 && block < state.roster.count; block += kLanes) {
    const Words viewers = hn::PopulationCount(hn::Load(kWords, drones_of + block));
    sensed |= bits_of(hn::RebindMask(kReals, viewers > hn::Zero(kWords))) << block;
    covered +=
        static_cast<Index>(hn::CountTrue(kWords, viewers > hn::Set(kWords, world.model.k - 1)));
  }
  for (Index object = 0; !kIsAvx512 && object < state.roster.count; ++object) {
    sensed |= static_cast<Word>(drones_of[object] != 0) << object;
    covered += count_word(drones_of[object]) >= world.model.k ? 1 : 0;
  }
  *state.sightings.sensed.data() = sensed;
  state.sightings.covered = covered;
  state.sightings.k = world.model.k;
}

/// Tests each object against the drones in the cells around it.
HWY_INLINE void sense_objects(Large /*size*/, const World& world, State& state) {
  thread_local std::vector<Sighting> kept;  // so that a step need not allocate
  std::vector<Sighting>& pairs = kept;
  std::size_t found = 0;
  const DroneGrid grid(world, state.drones);
  for (Index object = 0; object < state.roster.count; ++object) {
    if (pairs.size() < found + world.drones.size() + kLanes)
      pairs.resize(2 * (found + world.drones.size() + kLanes));
    Sighting* out = pairs.data();
    const Vec2 position = state.objects[object];
    const auto look = [&](std::size_t first, std::size_t end) HWY_ATTR {
      const Word seen =
          bits_of(sees(hn::LoadU(kReals, &grid.x[first]), hn::LoadU(kReals, &grid.y[first]),
                       hn::LoadU(kReals, &grid.squared_range[first]), position)) &
          (bit(std::min(end - first, kLanes)) - 1);
      // Each is written, and kept only if it is seen. Without AVX-512, `Compress` is slower.
      HWY_UNROLL(8)
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        out[found] = sighting(grid.drone[first + lane], object);
        found += seen >> lane & 1U;
      }
    };
    // The first vector of a stretch is taken even if it is empty, which saves a mispredicted
    // branch.
    for (const auto [begin, end] : grid.near(position)) {
      look(begin, end);
      for (std::size_t first = begin + kLanes; first < end; first += kLanes) look(first, end);
    }
    for (std::size_t first = grid.far_sighted().begin; first < grid.far_sighted().end;
         first += kLanes)
      look(first, grid.far_sighted().end);
  }
  state.sightings.assign({pairs.data(), found}, world.drone_count(), state.roster.count,
                         world.model.k);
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
