#include "studies/estimate.hpp"

#include <gmock/gmock.h>

#include <array>
#include <cmath>

namespace dronetwin::test {
namespace {

TEST(Estimate, HasStudentsInterval) {
  Estimate estimate;
  estimate.add(1);
  EXPECT_FALSE(estimate.ci95());
  for (const double value : {2, 3, 4, 5}) estimate.add(value);
  EXPECT_EQ(estimate.mean(), 3);
  EXPECT_NEAR(estimate.ci95().value_or(0), 2.776445 * 0.707107, 1e-5);
  EXPECT_TRUE(estimate.clear_of_zero());
}

TEST(Estimate, OfAShareAllowsForItsWhole) {
  // Each value is exactly half of its base, so their ratio is certain though neither is.
  NormalisedEstimate halves;
  for (const double base : {2, 4, 9}) halves.add(base / 2, base);
  EXPECT_NEAR(halves.with_slope(-0.5).ci95().value(), 0, 1e-7);
  EXPECT_NEAR(halves.with_slope(0).ci95().value(), 4.302653 * std::sqrt(3.25 / 3), 1e-5);
}

TEST(Jackknife, OfAMeanIsStudentsInterval) {
  // These are the means of 1 to 5, with each left out.
  EXPECT_NEAR(jackknife_ci95(std::array{3.5, 3.25, 3.0, 2.75, 2.5}).value(), 2.776445 * 0.707107,
              1e-5);
  EXPECT_FALSE(jackknife_ci95(std::array{1.0}));
  EXPECT_FALSE(jackknife_ci95(std::array<double, 3>{1, NAN, 2}));
}

}  // namespace
}  // namespace dronetwin::test
