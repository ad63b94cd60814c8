// Evaporation and deposit, and the ranking of a drone's links.

namespace dronetwin::HWY_NAMESPACE {

HWY_INLINE Reals renewed(Reals weights, Reals shared, Reals evaporation, Reals deposit) {
  const Reals next = evaporation * weights + deposit * shared;
  return hn::IfThenZeroElse(next < all(kFaintestWeight), next);
}

/// This conversion is exact below 2^52, and quick where the processor cannot convert 64-bit
/// integers.
HWY_INLINE Reals to_reals(Words counts) {
  const Reals offset = all(0x1p52);
  return hn::Or(hn::BitCast(kReals, counts), offset) - offset;
}

HWY_INLINE void update_pheromones(Compact /*size*/, const World& world, State& state) {
  const std::size_t drones = world.drones.size();
  const std::size_t stride = state.pheromones.stride();
  const Word* objects_of = state.sightings.objects_of.words();
  const Reals evaporation = all(world.model.evaporation);
  const Reals deposit = all(world.model.deposit);
  const auto renew_all = [&](const Word* sets, auto count_members) HWY_ATTR {
    for (std::size_t first = 0; first < drones; first += kLanes) {
      const Words theirs = hn::Load(kWords, sets + first);
      double* weights = state.pheromones.data() + first;
      for (std::size_t drone = 0; drone < drones; ++drone, weights += stride) {
        const Reals shared = to_reals(count_members(theirs & hn::Set(kWords, sets[drone])));
        store(renewed(load(weights), shared, evaporation, deposit), weights);
      }
    }
  };
#if HWY_TARGET == HWY_AVX2
  // AVX2 counts bits by looking up four at a time. Up to 32 can be spread out for that beforehand.
  if (state.roster.count <= kWordBits / 2) {
    PerDrone<Compact, Word> spread;
    for (std::size_t i = 0; i < drones; i += kLanes) {
      const Words set = hn::Load(kWords, objects_of + i);
      hn::Store(
          (set | hn::ShiftLeft<32>(hn::ShiftRight<4>(set))) & hn::Set(kWords, 0x0f0f0f0f0f0f0f0f),
          kWords, &spread[i]);
    }
    renew_all(spread.data(), [](Words nibbles) HWY_ATTR {
      alignas(16) static constexpr std::array<std::uint8_t, 16> kBitsOfNibble{
          0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
      const hn::Repartition<std::uint8_t, decltype(kWords)> bytes;
      return hn::SumsOf8(hn::TableLookupBytes(hn::LoadDup128(bytes, kBitsOfNibble.data()),
                                              hn::BitCast(bytes, nibbles)));
    });
  } else
#endif
    renew_all(objects_of, [](Words sets) HWY_ATTR { return hn::PopulationCount(sets); });
  for (std::size_t drone = 0; drone < drones; ++drone)
    state.pheromones.data()[drone * (stride + 1)] = 0;
}

HWY_INLINE void update_matrix(const World& world, State& state) {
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
    Heartbeat::count(stride / kWordBits);
    shared[drone] = 0;
    double* weights = state.pheromones.data() + drone * stride;
    for (std::size_t i = 0; i < stride; i += kLanes) {
      store(renewed(load(weights + i), load(&shared[i]), evaporation, deposit), weights + i);
      store(all(0), &shared[i]);
    }
  }
}

/// Counts the objects that one drone at a time shares with each of the others.
class SharedObjects {
 public:
  HWY_INLINE explicit SharedObjects(Index drones) { std::fill_n(count_.begin(), drones, 0); }

  /// Gives the drones that share any. Each of their counts must be taken.
  HWY_INLINE std::span<const Index> count(const Sightings& sightings, Index drone) {
    std::size_t partners = 0;
    count_[drone] = 1;  // so that it is not listed
    for (const Index object : sightings.objects_of.row(drone).listed) {
      for (const Index other : sightings.drones_of.row(object).listed) {
        partners_[partners] = other;
        partners += count_[other]++ == 0 ? 1 : 0;
      }
    }
    count_[drone] = 0;
    return {partners_.data(), partners};
  }
  HWY_INLINE Index take(Index other) { return std::exchange(count_[other], 0); }

 private:
  PerDrone<Large, Index> count_;
  PerDrone<Large, Index> partners_;
};

/// Writes the lists anew. `most_new` bounds the entries that they gain.
HWY_INLINE void update_lists(const World& world, std::size_t most_new, State& state) {
  thread_local Pheromones::Lists spare;  // so that a step need not allocate
  Pheromones::Lists& lists = state.pheromones.lists();
  if (spare.others.size() <= lists.others.size() + most_new) {
    spare.others.resize(lists.others.size() + most_new + 1);
    spare.weights.resize(spare.others.size());
  }
  std::uint16_t* others = spare.others.data();
  double* weights = spare.weights.data();
  const double evaporation = world.model.evaporation;
  const double deposit = world.model.deposit;
  SharedObjects shared(world.drone_count());
  Index end = 0;
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    const std::span<const Index> partners = shared.count(state.sightings, drone);
    const Index first = end;
    for (Index i = std::exchange(lists.starts[drone], first), old_end = lists.starts[drone + 1];
         i < old_end; ++i) {
      others[end] = lists.others[i];
      weights[end] = evaporation * lists.weights[i] + deposit * shared.take(lists.others[i]);
      end += weights[end] < kFaintestWeight ? 0 : 1;
    }
    for (const Index other : partners) {
      const double weight = deposit * shared.take(other);
      if (weight < kFaintestWeight) continue;
      Index place = end++;
      for (; place > first && others[place - 1] > other; --place) {
        others[place] = others[place - 1];
        weights[place] = weights[place - 1];
      }
      others[place] = static_cast<std::uint16_t>(other);
      weights[place] = weight;
    }
  }
  lists.starts.back() = end;
  lists.others.resize(end);
  lists.weights.resize(end);
  std::copy_n(others, end, lists.others.begin());
  std::copy_n(weights, end, lists.weights.begin());
}

HWY_INLINE void update_pheromones(Large /*size*/, const World& world, State& state) {
  Pheromones& pheromones = state.pheromones;
  std::size_t most_new = 0;
  for (Index object = 0; !pheromones.is_matrix() && object < state.roster.count; ++object) {
    const std::size_t viewers = state.sightings.drones_of.row(object).listed.size();
    most_new += viewers * viewers - viewers;
  }
  if (pheromones.is_crowded_with(pheromones.lists().others.size() + most_new / 4))
    pheromones.become_matrix();
  pheromones.is_matrix() ? update_matrix(world, state) : update_lists(world, most_new, state);
}

/// Gives the `n`th largest weight of a row, in every lane. The zeros of the diagonal and the
/// padding rank last, so they do not change it.
template <class Size>
HWY_INLINE Reals nth_strongest(std::span<const double> row, Index n) {
  if (n > 2) {
    PerDrone<Size, double> sorted;
    sorted[n - 1] = 0;  // GCC cannot see that the row is at least so long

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

/// Links that are not listed have the weight 0, and so are tied where fewer than `n` are listed.
HWY_INLINE auto rank_listed_links(const World& world, const Pheromones& pheromones, Index drone,
                                  Index n) {
  const Pheromones::Lists& lists = pheromones.lists();
  const std::span<const double> weights(lists.weights.data() + lists.starts[drone],
                                        lists.weights.data() + lists.starts[drone + 1]);
  double cut = 0;
  if (n > 2 && weights.size() >= n) {
    cut = hn::GetLane(nth_strongest<Large>(weights, n));
  } else if (n <= 2) {
    double strongest = 0;
    for (const double weight : weights) {
      cut = std::max(cut, std::min(strongest, weight));
      strongest = std::max(strongest, weight);
    }
    if (n < 2) cut = strongest;
  }
  RankedLinks<words_for(Large::kMostDrones)> links;
  pheromones.for_each_link(drone, [&](Index other, double weight) {
    if (weight >= cut) set_bit(weight > cut ? links.stronger : links.tied, other);
  });
  const auto everyone = world.all_drones.row(0);
  for (std::size_t w = 0; cut == 0 && w < everyone.size(); ++w)
    links.tied[w] = everyone[w] & ~links.stronger[w];
  clear_bit(links.tied, drone);
  return links;
}

template <class Size>
HWY_INLINE auto rank_links_of(const World& world, const Pheromones& pheromones, Index drone,
                              Index n) {
  if constexpr (std::is_same_v<Size, Large>) {
    if (!pheromones.is_matrix()) return rank_listed_links(world, pheromones, drone, n);
  }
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
