// The vocabulary of the vector code. Like every -inl.hpp this has no include guard: it is compiled
// once for each instruction set, by a source file that has included what it needs.

namespace dronetwin::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::CappedTag<double, kBlock> kReals;
inline constexpr hn::CappedTag<Word, kBlock> kWords;
inline constexpr std::size_t kLanes = hn::MaxLanes(kReals);
using Reals = hn::Vec<decltype(kReals)>;
using Words = hn::Vec<decltype(kWords)>;
using Mask = hn::Mask<decltype(kReals)>;

HWY_INLINE Reals load(const double* from) { return hn::Load(kReals, from); }
HWY_INLINE void store(Reals values, double* to) { hn::Store(values, kReals, to); }
HWY_INLINE Reals all(double value) { return hn::Set(kReals, value); }
HWY_INLINE Reals squared_lengths(Reals x, Reals y) { return x * x + y * y; }

/// A bit a lane.
HWY_INLINE Word bits_of(Mask mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kReals, mask, bytes.data());
  return bytes[0];
}

/// The lanes whose bit is set among the lowest of `bits`.
HWY_INLINE Mask mask_of(Word bits) {
  const std::array<std::uint8_t, 8> bytes{static_cast<std::uint8_t>(bits & (bit(kLanes) - 1))};
  return hn::LoadMaskBits(kReals, bytes.data());
}

/// A world of at most 64 drones and 64 objects: every set is one word.
struct Compact {
  static constexpr std::size_t kRowWords = 1;
  static constexpr std::size_t kMostDrones = kWordBits;
};

struct Large {
  static constexpr std::size_t kRowWords = std::dynamic_extent;
  static constexpr std::size_t kMostDrones = kMaxDrones;
};

/// Scratch space of the step: on the stack, and left uninitialised.
template <class Size, class T>
struct alignas(kBlock * sizeof(double)) PerDrone : std::array<T, Size::kMostDrones> {};

}  // namespace dronetwin::HWY_NAMESPACE
