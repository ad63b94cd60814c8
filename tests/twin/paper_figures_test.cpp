#include <gtest/gtest.h>

#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

TEST(AuthorsScenes, HaveThePapersUtilityAndFreeDeviation) {
  SKIP_WITHOUT_REFERENCE_DATA("drones");
  constexpr std::array kUtility{.329, .356, .417, .416, .610, .405};
  const std::map<std::string, std::array<double, 6>> free_deviation{
      {"I", {.1436, .1452, .2224, .1343, .1165, .1416}},
      {"II", {.1519, .1519, .2167, .1449, .1250, .1475}}};
  for (const auto& [condition, published] : free_deviation) {
    for (int i = 0; i < 6; ++i) {
      SCOPED_TRACE("scene " + std::to_string(i + 1) + ", condition " + condition);
      Scenario scenario =
          scene(paper_scene(i + 1), {"threats=" + condition, "manager.checker=none"});
      double utility = 0;
      double deviation = 0;
      for (scenario.seed = 1; scenario.seed <= 5; ++scenario.seed) {
        const Metrics metrics = run_scenario(scenario);
        utility += metrics.utility_physical / 5;
        deviation += metrics.deviation / 5;
      }
      EXPECT_NEAR(utility, kUtility[i], 0.07);
      EXPECT_NEAR(deviation, published[i], 0.25 * published[i]);
    }
  }
}

}  // namespace
}  // namespace dronetwin::test
