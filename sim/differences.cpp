#include "sim/differences.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/differences.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "sim/lanes-inl.hpp"

namespace dronetwin::HWY_NAMESPACE {

/// Adds `terms(i)` into one running sum for each place of a block, and then those as a tree.
template <class Terms>
HWY_INLINE double sum_in_fixed_order(std::size_t count, Terms terms) {
  std::array<Reals, kBlock / kLanes> running;
  HWY_UNROLL(8)
  for (Reals& sum : running) sum = all(0);
  for (std::size_t block = 0; block < count; block += kBlock) {
    HWY_UNROLL(8)
    for (std::size_t part = 0; part < running.size(); ++part) {
      running[part] = running[part] + terms(block + part * kLanes);
    }
  }
  alignas(kBlock * sizeof(double)) std::array<double, kBlock> sums;
  HWY_UNROLL(8)
  for (std::size_t part = 0; part < running.size(); ++part) {
    store(running[part], &sums[part * kLanes]);
  }
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

double between_arrays(std::span<const double> a, std::span<const double> b) {
  return sum_in_fixed_order(a.size(), [&](std::size_t i) HWY_ATTR {
    const Reals difference = load(&a[i]) - load(&b[i]);
    return difference * difference;
  });
}

double between_points(const Points& a, const Points& b, std::span<const Word> chosen) {
  return sum_in_fixed_order(a.x.size(), [&](std::size_t i) HWY_ATTR {
    const Word bits = chosen.empty() ? ~Word{0} : chosen[i / kWordBits] >> (i % kWordBits);
    return hn::IfThenElseZero(mask_of(bits), squared_lengths(load(&a.x[i]) - load(&b.x[i]),
                                                             load(&a.y[i]) - load(&b.y[i])));
  });
}

}  // namespace dronetwin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dronetwin {

HWY_EXPORT(between_arrays);
HWY_EXPORT(between_points);

double squared_difference(std::span<const double> a, std::span<const double> b) {
  assert(a.size() == b.size() && a.size() % kBlock == 0);
  return HWY_DYNAMIC_DISPATCH(between_arrays)(a, b);
}

double squared_difference(const Points& a, const Points& b) {
  return squared_difference(a, b, std::span<const Word>());
}

double squared_difference(const Points& a, const Points& b, std::span<const Word> chosen) {
  assert(a.x.size() == b.x.size());
  return HWY_DYNAMIC_DISPATCH(between_points)(a, b, chosen);
}

}  // namespace dronetwin
#endif
