#include <gmock/gmock.h>

#include <numeric>
#include <random>
#include <set>

#include "agents/assignment.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;

/// Tries every order of the rows or the columns, whichever are more.
double least_total(const std::vector<double>& costs, Index rows, Index columns) {
  std::vector<Index> order(std::max(rows, columns));
  std::iota(order.begin(), order.end(), 0);
  double least = INFINITY;
  do {
    double total = 0;
    for (Index i = 0; i < std::min(rows, columns); ++i)
      total += rows <= columns ? costs[i * columns + order[i]] : costs[order[i] * columns + i];
    least = std::min(least, total);
  } while (std::ranges::next_permutation(order).found);
  return least;
}

TEST(Assignment, PairsAsManyAsItCanAtTheLeastCostOfAllPermutations) {
  for (std::uint64_t seed = 0; seed < 490; ++seed) {
    std::mt19937_64 dice(seed);
    const auto rows = static_cast<Index>(seed % 7);
    const auto columns = static_cast<Index>(seed / 7 % 7);
    std::vector<double> costs(std::size_t{rows} * columns);
    // Half of the matrices have few distinct values, and so many ties.
    for (double& cost : costs) cost = static_cast<double>(dice() % (seed < 245 ? 4 : 100'000));
    const std::vector<Index> column_of = cheapest_assignment(costs, rows, columns);
    ASSERT_EQ(column_of.size(), rows);
    std::set<Index> used;
    double total = 0;
    for (Index row = 0; row < rows; ++row) {
      if (column_of[row] == kNoIndex) continue;
      ASSERT_TRUE(used.insert(column_of[row]).second) << seed;
      total += costs.at(row * columns + column_of[row]);
    }
    EXPECT_EQ(used.size(), std::min(rows, columns)) << seed;
    EXPECT_EQ(total, least_total(costs, rows, columns)) << seed;
  }
}

TEST(Assignment, GivesATieToTheFirst) {
  EXPECT_THAT(cheapest_assignment(std::array{2.0, 1.0, 1.0}, 1, 3), ElementsAre(1));
  EXPECT_THAT(cheapest_assignment(std::array{2.0, 1.0, 1.0}, 3, 1),
              ElementsAre(kNoIndex, 0, kNoIndex));
  EXPECT_THAT(cheapest_assignment(std::array{1.0, 1.0, 1.0, 1.0}, 2, 2), ElementsAre(0, 1));
}

}  // namespace
}  // namespace dronetwin::test
