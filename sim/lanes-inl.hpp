// The vocabulary of the vector code. Like every -inl.hpp this has no include guard: it is compiled
// once for each instruction set, by a source file that has included what it needs.

namespace dronetwin::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::CappedTag<double, kBlock> kReals;
inline constexpr hn::CappedTag<Word, kBlock> kWords;
inline constexpr std::size_t kLanes = hn::MaxLanes(kReals);
inline constexpr bool kIsAvx512 = kLanes == 8;
using Reals = hn::Vec<decltype(kReals)>;
using Words = hn::Vec<decltype(kWords)>;
using Mask = hn::Mask<decltype(kReals)>;

HWY_INLINE Reals load(const double* from) { return hn::Load(kReals, from); }
HWY_INLINE void store(Reals values, double* to) { hn::Store(values, kReals, to); }
HWY_INLINE Reals all(double value) { return hn::Set(kReals, value); }
HWY_INLINE Reals squared_lengths(Reals x, Reals y) { return x * x + y * y; }

/// Gives a bit for each lane of the mask.
HWY_INLINE Word bits_of(Mask mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kReals, mask, bytes.data());
  return bytes[0];
}

/// Selects the lanes whose bit is set among the lowest of `bits`.
HWY_INLINE Mask mask_of(Word bits) {
  alignas(64) static constexpr std::array<Word, kBlock> kLaneBits{1, 2, 4, 8, 16, 32, 64, 128};
  return hn::RebindMask(kReals,
                        hn::TestBit(hn::Set(kWords, bits), hn::Load(kWords, kLaneBits.data())));
}

HWY_INLINE Mask outside(Reals at, Reals size) { return hn::Or(hn::Lt(at, all(0)), at > size); }

/// Does what `fold_into` does, in every lane.
HWY_INLINE Reals mirrored_in(Reals at, double size) {
  const Reals positive = hn::Abs(at);
  const Reals mirrored = hn::IfThenElse(positive > all(size), all(2 * size) - positive, positive);
  if (HWY_LIKELY(hn::AllFalse(kReals, mirrored < all(0)))) return mirrored;
  // Some move is longer than the world.
  alignas(kBlock * sizeof(double)) std::array<double, kLanes> lanes;
  store(at, lanes.data());
  for (double& lane : lanes) lane = fold_into(lane, size);
  return load(lanes.data());
}

}  // namespace dronetwin::HWY_NAMESPACE
