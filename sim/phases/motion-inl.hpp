// How objects and drones move, and how the edges turn them back.

namespace dronetwin::HWY_NAMESPACE {

HWY_INLINE void move_objects_along(double size, std::size_t count, double* positions,
                                   double* velocities, double* headings) {
  for (std::size_t i = 0; i < count; i += kLanes) {
    const Reals velocity = load(velocities + i);
    const Reals moved = load(positions + i) + velocity;
    const Reals flip = hn::IfThenElseZero(outside(moved + velocity, all(size)), all(-0.0));
    store(hn::Xor(velocity, flip), velocities + i);
    store(hn::Xor(load(headings + i), flip), headings + i);
    store(mirrored_in(moved, size), positions + i);
  }
}

HWY_INLINE void move_objects(const World& world, State& state) {
  move_objects_along(world.size.x, world.objects.size(), state.objects.x.data(),
                     state.velocities.x.data(), state.headings.x.data());
  move_objects_along(world.size.y, world.objects.size(), state.objects.y.data(),
                     state.velocities.y.data(), state.headings.y.data());
}

/// Where each drone is going: `speed` along (`x`, `y`), which may have any length.
template <class Size>
struct Courses {
  PerDrone<Size, double> x;
  PerDrone<Size, double> y;
  PerDrone<Size, double> speed;
};

template <class Size>
HWY_INLINE void move_drones(const World& world, const Courses<Size>& courses, Points& drones) {
  const std::size_t count = world.drones.size();
  for (std::size_t i = 0; i < count; i += kLanes) {
    const Mask real = hn::FirstN(kReals, std::min(count - i, kLanes));
    const Reals x = hn::IfThenElseZero(real, load(&courses.x[i]));
    const Reals y = hn::IfThenElseZero(real, load(&courses.y[i]));
    const Reals length = hn::Sqrt(squared_lengths(x, y));
    // A drone exactly above its object stays there.
    const Reals scale = hn::IfThenElseZero(length > all(0), load(&courses.speed[i]) / length);
    store(mirrored_in(load(&drones.x[i]) + x * scale, world.size.x), &drones.x[i]);
    store(mirrored_in(load(&drones.y[i]) + y * scale, world.size.y), &drones.y[i]);
  }
}

}  // namespace dronetwin::HWY_NAMESPACE
