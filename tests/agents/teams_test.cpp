#include "agents/teams.hpp"

#include <gmock/gmock.h>

#include "base/bits.hpp"

namespace dronetwin::test {
namespace {

TEST(Teams, AreTheDronesJoinedByStrongLinks) {
  Pheromones pheromones(5);
  pheromones.set_weight(0, 3, 2);
  pheromones.set_weight(3, 4, 0.6);
  pheromones.set_weight(1, 2, 0.5);
  EXPECT_THAT(teams(pheromones, 0.5), testing::ElementsAre(0, 1, 2, 0, 0));
  EXPECT_THAT(teams(pheromones, 0), testing::ElementsAre(0, 1, 1, 0, 0));
}

TEST(Bits, FindTheNthCommonMemberAcrossWords) {
  const std::array<Word, 2> a{0b11111111, 0b110};
  const std::array<Word, 2> b{0b11111010, 0b101};
  EXPECT_EQ(count_common(a, b), 7);
  EXPECT_EQ(nth_common(a, b, 0), 1);
  EXPECT_EQ(nth_common(a, b, 5), 7);
  EXPECT_EQ(nth_common(a, b, 6), 66);
}

}  // namespace
}  // namespace dronetwin::test
