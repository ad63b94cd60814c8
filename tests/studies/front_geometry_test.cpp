#include <gmock/gmock.h>

#include "studies/fronts/front.hpp"
#include "studies/fronts/hull.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;

Front front_of(std::initializer_list<Tradeoff> points) {
  Front front;
  for (const Tradeoff& point : points) front.add(point);
  return front;
}

TEST(ParetoFront, DropsTiesDuplicatesAndWhatIsBeaten) {
  const Front front = front_of(
      {{50, 0.3}, {50, 0.1, 7}, {50, 0.1, 8}, {60, 0.1}, {20, 0.4}, {30, 0.3}, {10, 0.3}, {90, 0}});
  EXPECT_THAT(front.points(),
              ElementsAre(Tradeoff{10, 0.3}, Tradeoff{50, 0.1, 7}, Tradeoff{90, 0}));
}

TEST(Hypervolume, IsTheAreaOfAStaircase) {
  // The corners are (0.75, 0.1), (0.25, 0.5) and (0, 0.9).
  EXPECT_DOUBLE_EQ(front_of({{10, 0.3}, {50, 0.1}, {50, 0.1}, {90, 0}}).hypervolume({0.4, 100}),
                   0.25 * 0.9 + 0.5 * 0.5 + 0.25 * 0.1);
}

TEST(Hypervolume, IgnoresPointsOnOrBeyondTheReference) {
  EXPECT_EQ(front_of({{0, 0.6}, {5, 0.4}, {100, 0}}).hypervolume({0.4, 100}), 0);
  EXPECT_EQ(front_of({{0, 0.6}, {50, 0.2}}).hypervolume({0.4, 100}), 0.25);
  EXPECT_EQ(Front().hypervolume({0.4, 100}), 0);
}

TEST(Hypervolume, WithAFreeDeviationOfZeroCountsOnlyPerfectRuns) {
  EXPECT_EQ(front_of({{0, 0}}).hypervolume({0, 100}), 1);
  EXPECT_EQ(front_of({{0, 0.1}, {25, 0}}).hypervolume({0, 100}), 0.75);
}

TEST(Hull, PassesBelowASettingThatAMixOfTwoOthersBeats) {
  const std::vector<Vec2> hull =
      lower_hull({{0.5, 10}, {0.1, 100}, {0.3, 80}, {0.6, 10}, {0.1, 120}, {1, 0}});
  EXPECT_THAT(hull, ElementsAre(Vec2{0.1, 100}, Vec2{0.5, 10}, Vec2{1, 0}));
  EXPECT_DOUBLE_EQ(cost_on(hull, 0.3), 55);
  EXPECT_EQ(cost_on(hull, 0.1), 100);
  EXPECT_EQ(cost_on(hull, 7), 0);
  EXPECT_DOUBLE_EQ(cost_on(hull, 0), 122.5);
  // A fifth of the error costs ten times as much, from the second corner to the first and onwards.
  EXPECT_NEAR(likely_cost(hull, 0.02), 1000, 1e-9);
}

}  // namespace
}  // namespace dronetwin::test
