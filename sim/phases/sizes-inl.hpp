// The two sizes of world that the step is compiled for.

namespace dronetwin::HWY_NAMESPACE {

/// A world of at most 64 drones and 64 objects: every set is one word.
struct Compact {
  static constexpr std::size_t kRowWords = 1;
  static constexpr std::size_t kMostDrones = kWordBits;
  static std::span<const Word, 1> row(const SetTable& table, Index index) {
    return std::span<const Word, 1>(table.words() + index, 1);
  }
};

struct Large {
  static constexpr std::size_t kRowWords = std::dynamic_extent;
  static constexpr std::size_t kMostDrones = kMaxDrones;
  static Members row(const SetTable& table, Index index) { return table.row(index); }
};

/// Scratch space of the step: on the stack, and left uninitialised.
template <class Size, class T>
struct alignas(kBlock * sizeof(double)) PerDrone : std::array<T, Size::kMostDrones> {};

}  // namespace dronetwin::HWY_NAMESPACE
