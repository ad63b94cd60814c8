#include <gmock/gmock.h>

#include <thread>

#include "checkers/common.hpp"
#include "io/scene/write.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

/// Its distance is the number of ticks that it remembers.
Checker tick_counter(const std::string& name, Recall recall) {
  return {.name = name,
          .help = "Counts",
          .distance = [](const Comparison& now) { return ++now.remembered<double>(); },
          .recall = recall,
          .bytes = [](const World&, const State&) { return std::uint64_t{1}; },
          .threshold = 9,
          .thresholds = euclidean_thresholds};
}

Scenario under(const Checker& checker) {
  Scenario scenario = scene("scene1", {"run.steps=100"});
  scenario.manager.rules = {{&checker}};
  return scenario;
}

TEST(CheckerMemory, LastsAsLongAsItsCheckerSays) {
  EXPECT_EQ(run_scenario(under(tick_counter("a", Recall::since_update))).updates, 10);
  EXPECT_EQ(run_scenario(under(tick_counter("a", Recall::whole_run))).updates, 91);
}

TEST(CheckerMemory, IsCopiedWithTheRun) {
  const Checker checker = tick_counter("a", Recall::whole_run);
  Lockstep worlds(under(checker));
  worlds.run_until(5);
  Lockstep fork = worlds;
  worlds.run_until(50);
  fork.tick();
  EXPECT_EQ(fork.measurements()[0].distance, 6);
  EXPECT_EQ(worlds.measurements()[0].distance, 50);
}

TEST(CheckerMemory, IsKeptInASweep) {
  const Checker brief = tick_counter("a", Recall::since_update);
  const Checker lasting = tick_counter("b", Recall::whole_run);
  const std::vector<Rule> rules{{&lasting, 9}, {&brief, 4}, {&lasting, 50}, {&brief, 9}};
  std::vector<std::uint64_t> updates;
  for (const Metrics& run : run_each_rule(under(brief), rules, [](double) {}))
    updates.push_back(run.updates);
  EXPECT_THAT(updates, testing::ElementsAre(91, 20, 50, 10));
}

// In a process of its own, since a checker stays registered.
void in_own_process(const std::function<void()>& test) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT((test(), std::_Exit(testing::Test::HasFailure() ? 1 : 0)), testing::ExitedWithCode(0),
              "");
}

TEST(RegisteredChecker, GoesByItsNameInScenes) {
  in_own_process([] {
    register_checker(tick_counter("counter", Recall::whole_run));
    const Scenario first = scene("scene1", {"manager.checker=Counter", "run.steps=100"});
    EXPECT_EQ(from_yaml(scenario_yaml(first)), first);
    register_checker(tick_counter("counter", Recall::since_update));
    EXPECT_EQ(run_scenario(first).updates, 91) << "a scenario keeps the one that it was read with";
    EXPECT_EQ(run_scenario(from_yaml(scenario_yaml(first))).updates, 10);
  });
}

TEST(RegisteredChecker, CanComeFromAnyThread) {
  in_own_process([] {
    const std::size_t before = checkers().size();
    const auto add_many = [](const std::string& stem) {
      for (int i = 0; i < 200; ++i)
        register_checker(tick_counter(stem + std::to_string(i), Recall::nothing));
    };
    std::thread other(add_many, "a");
    add_many("b");
    other.join();
    EXPECT_EQ(checkers().size(), before + 400);
  });
}

TEST(RegisteredChecker, NeedsAFreeAndPlainNameAndAllItsParts) {
  for (const char* name : {"", "knowledge", "bound", "null", "Upper", "a b", "1st"})
    EXPECT_THROW(register_checker(tick_counter(name, Recall::nothing)), std::invalid_argument)
        << name;
  Checker partial = tick_counter("partial", Recall::nothing);
  partial.distance = nullptr;
  EXPECT_THROW(register_checker(partial), std::invalid_argument);
}

}  // namespace

}  // namespace dronetwin::test
