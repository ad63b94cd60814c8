// Large input works, or is refused by a stated limit, in a process with 2 GB of memory.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/heartbeat.hpp"
#include "studies/sweep/plan.hpp"
#include "support/expect.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

/// A sanitizer reserves far more addresses than any cap allows.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr std::string_view kCapped = "dronetwin ";
#else
constexpr std::string_view kCapped = "ulimit -v 2000000; dronetwin ";
#endif

std::string capped(std::string_view command) { return fmt::format("{}{}", kCapped, command); }

TEST(Limits, AllowALargeSwarmWhatFitsAndNameWhatDoesNot) {
  const Sandbox box;
  box.json("dronetwin scene generate --drones 4096 --objects 8192 big.yaml");
  box.json(capped("run big.yaml --twin ensemble --steps 3"));
  box.json(capped("run big.yaml --set threats.delay=28 --steps 30"));
  expect_refusal(box.run(capped("run big.yaml --set model.team=4096")), "a lower model.team");
  expect_refusal(box.run(capped("run big.yaml --set model.range=900 --set threats.delay=28")),
                 "a lower model.range or threats.delay");
}

TEST(Limits, EstimateALittleMoreThanAStateComesToHold) {
  for (const char* edit :
       {"model.team=3", "model.team=40", "model.evaporation=0.99", "model.range=20"}) {
    const Scenario scenario = scene("swarm", {edit, "run.steps=300", "manager.checker=none"});
    Lockstep worlds(scenario);
    worlds.run_until(scenario.steps);
    const State& state = worlds.physical();
    const std::size_t held = 10 * state.pheromones.lists().weights.size() +
                             8 * state.pheromones.matrix().size() +
                             state.messages.all().size_bytes();
    EXPECT_GT(state_bytes(scenario), held) << edit;
    EXPECT_LT(state_bytes(scenario), 12 * held) << edit;
  }
}

TEST(Limits, StopASmallPackedFileFromGrowingHuge) {
  const Sandbox box;
  box.run("yes '#' | head -c 40000000 | gzip > comments.csv.gz");
  expect_refusal(box.run(capped("run comments.csv.gz")), "100 times its size");
  box.run("(echo id,t,x,y; yes , | tr -d '\\n' | head -c 2000000) | gzip > commas.csv.gz");
  expect_refusal(box.run(capped("run commas.csv.gz")), "1,000,000 columns");
}

TEST(Limits, LetFrontsScoreVeryManyCheckers) {
  const Sandbox box;
  std::string table = "scene,checker,threshold,seed,updates,error\n";
  for (int place = 0; place < 125; ++place) {
    for (int checker = 0; checker < 200; ++checker)
      table +=
          fmt::format("s{},c{},1,1,{},{}\n", place, checker, 1 + checker, checker == 9 ? 2 : 1);
  }
  box.write("runs.csv", table);
  const Json summary = box.json(capped("fronts runs.csv --max-error 1"));
  ASSERT_EQ(summary["results"].size(), 25'000);
  EXPECT_EQ(summary["results"].back()["leads"].size(), 1);
  EXPECT_EQ(summary["results"].back()["leads"][0]["over"], "c0");
  EXPECT_THAT(summary["notes"][0].get<std::string>(), HasSubstr("only with the best"));
}

TEST(Heartbeat, StopsASweepInTheMiddleOfATickOnAnyThread) {
  const Plan plan(
      {.make = [](std::uint64_t) { return scene("swarm", {"model.behaviour=assign"}); }},
      {{find_checker("state")}}, {4});
  const Heartbeat::Listener stop = [] { throw std::range_error("stopped"); };
  const Heartbeat heartbeat(&stop);
  const auto work = [&](Batch batch) -> Delivery {
    plan.run(batch, [](double) { ADD_FAILURE() << "it went on to its next report of progress"; });
    return [] {};
  };
  EXPECT_THROW(for_each_batch(
                   {0, 4}, [](std::uint64_t) { return 1; }, work),
               std::range_error);
}

}  // namespace
}  // namespace dronetwin::test
