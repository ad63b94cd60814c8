// Evaporation and deposit, and the ranking of a drone's links.

namespace dronetwin::HWY_NAMESPACE {

HWY_INLINE Reals renewed(Reals weights, Reals shared, Reals evaporation, Reals deposit) {
  const Reals next = evaporation * weights + deposit * shared;
  return hn::IfThenZeroElse(next < all(kFaintestWeight), next);
}

/// Exact below 2^52, and quick where the processor cannot convert 64-bit integers.
HWY_INLINE Reals to_reals(Words counts) {
  const Reals offset = all(0x1p52);
  return hn::Or(hn::BitCast(kReals, counts), offset) - offset;
}

HWY_INLINE void update_pheromones(Compact /*size*/, const World& world, State& state) {
  const std::size_t drones = world.drones.size();
  const std::size_t stride = state.pheromones.stride();
  const Word* objects_of = state.sightings.objects_of.data();
  const Reals evaporation = all(world.model.evaporation);
  const Reals deposit = all(world.model.deposit);
  for (std::size_t first = 0; first < drones; first += kLanes) {
    const Words theirs = hn::Load(kWords, objects_of + first);
    double* weights = state.pheromones.data() + first;
    for (std::size_t drone = 0; drone < drones; ++drone, weights += stride) {
      const Reals shared =
          to_reals(hn::PopulationCount(theirs & hn::Set(kWords, objects_of[drone])));
      const Mask itself = mask_of(bit(drone) >> first);
      store(renewed(load(weights), hn::IfThenZeroElse(itself, shared), evaporation, deposit),
            weights);
    }
  }
}

HWY_INLINE void update_pheromones(Large /*size*/, const World& world, State& state) {
  const std::size_t stride = state.pheromones.stride();
  const Sightings& sightings = state.sightings;
  const Reals evaporation = all(world.model.evaporation);
  const Reals deposit = all(world.model.deposit);
  PerDrone<Large, double> shared;
  std::fill_n(shared.begin(), stride, 0.0);
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    for_each_bit(sightings.objects_of.row(drone), [&](Index object) {
      for_each_bit(sightings.drones_of.row(object), [&](Index other) { shared[other] += 1; });
    });
    shared[drone] = 0;
    double* weights = state.pheromones.data() + drone * stride;
    for (std::size_t i = 0; i < stride; i += kLanes) {
      store(renewed(load(weights + i), load(&shared[i]), evaporation, deposit), weights + i);
      store(all(0), &shared[i]);
    }
  }
}

/// The `n`th largest weight of a row, in every lane. The zeros of the diagonal and the padding
/// rank last, so they do not change it.
template <class Size>
HWY_INLINE Reals nth_strongest(std::span<const double> row, Index n) {
  if (n > 2) {
    PerDrone<Size, double> sorted;
    std::ranges::copy(row, sorted.begin());
    std::nth_element(sorted.begin(), &sorted[n - 1], sorted.data() + row.size(), std::greater{});
    return all(sorted[n - 1]);
  }
  Reals first = all(0);
  Reals second = all(0);
  for (std::size_t i = 0; i < row.size(); i += kLanes) {
    const Reals weights = load(&row[i]);
    second = hn::Max(second, hn::Min(first, weights));
    first = hn::Max(first, weights);
  }
  const Reals strongest = hn::MaxOfLanes(kReals, first);
  const Mask at_top = first == strongest;
  if (hn::CountTrue(kReals, at_top) >= n) return strongest;
  return hn::MaxOfLanes(kReals, hn::IfThenElse(at_top, second, first));
}

template <class Size>
HWY_INLINE auto rank_links_of(const World& world, const Pheromones& pheromones, Index drone,
                              Index n) {
  const std::span<const double> row = pheromones.row(drone);
  const Reals cut = nth_strongest<Size>(row, n);
  RankedLinks<words_for(Size::kMostDrones)> links;
  for (Index i = 0; i < row.size(); i += kLanes) {
    const Reals weights = load(&row[i]);
    links.stronger[word_of(links.stronger, i)] |= bits_of(weights > cut) << (i % kWordBits);
    links.tied[word_of(links.tied, i)] |= bits_of(weights == cut) << (i % kWordBits);
  }
  const auto everyone = world.all_drones.row<Size::kRowWords>(0);
  for (std::size_t w = 0; w < everyone.size(); ++w) links.tied[w] &= everyone[w];
  clear_bit(links.tied, drone);
  return links;
}

}  // namespace dronetwin::HWY_NAMESPACE
