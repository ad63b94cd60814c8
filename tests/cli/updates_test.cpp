#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "support/expect.hpp"

namespace dronetwin::test {
namespace {

TEST(UpdateFlags, AreRefusedWhereTheyCannotWorkTogether) {
  const Sandbox box;
  for (const char* command : {"run", "sweep --seeds 1 --out o"}) {
    for (const auto& [flags, message] :
         {std::pair("--checker priority --manager per-drone", "expected --manager central"),
          {"--checker dead-reckoning --manager per-drone", "expected --manager central"},
          {"--checker priority --window 2", "expected --window 1"},
          {"--checker dead-reckoning --window 2", "expected --window 1"},
          {"--target-bytes 8 --manager per-drone", "--manager central"},
          {"--target-bytes 0", "expected a"},
          {"--set manager.bits=1", "from 2 to 32"},
          {"--set manager.bits=33", "from 2 to 32"},
          {"--set manager.heartbeat=0", "expected a"},
          {"--checker priority --set 'changes=[{after: 3, set: {manager.mode: per-drone}}]'",
           "expected --manager central"},
          {"--coding zip", "compact"}})
      expect_refusal(box.run(fmt::format("dronetwin {} --steps 5 {}", command, flags)), message);
  }
  for (const std::string command : {"run walkers", "sweep --scene walkers --out o"})
    expect_refusal(
        box.run("dronetwin " + command + " --target-deviation 0.1 --set threats.seen_only=true"),
        "nobody knows the number of objects");
  for (const std::string other : {"rate", "deviation"})
    expect_refusal(box.run("dronetwin run --target-bytes 8 --target-" + other + " 0.1"), "target");
  expect_refusal(box.run("dronetwin run --checker priority --steps 9 --set "
                         "'changes=[{after: 3, set: {manager.window: 2}}]'"),
                 "expected --window 1");
}

TEST(UpdateFlags, LetPriorityBeatHavingNoTwinOnEightBytesATick) {
  const Sandbox box;
  double error = 0;
  double without_a_twin = 0;
  for (int number = 1; number <= 6; ++number) {
    const Json run = box.json(
        fmt::format("dronetwin run scene{} --condition III --measure ahead --checker priority "
                    "--coding compact --update keep --target-bytes 8",
                    number));
    EXPECT_LE(run["bytes_total"], 8 * 1020);
    EXPECT_EQ(run["tuning"]["spent"], run["bytes_total"]);
    error += run.at("error").get<double>();
    without_a_twin += run.at("persistence_error").get<double>();
  }
  EXPECT_LT(error, 0.8 * without_a_twin);
}

TEST(UpdateFlags, LeaveAPerfectTwinAloneHoweverCoarseTheCoding) {
  const Sandbox box;
  for (const char* bits : {"3", "8"})
    EXPECT_EQ(box.json(std::string("dronetwin run scene4 --condition none --checker priority "
                                   "--coding compact --threshold 0 --set manager.bits=") +
                       bits)["updates"],
              0);
}

TEST(UpdateFlags, KeepBytesForUpdatesWhereReadingsWouldTakeThemAll) {
  const Sandbox box;
  // A reading of regret has 8 bytes, and an update about 1,200.
  for (const char* target : {"7.9", "8", "12"})
    EXPECT_GE(box.json(std::string("dronetwin run scene4 --checker regret --target-bytes ") +
                       target)["updates"],
              5)
        << target;
}

TEST(UpdateFlags, DoNotChargeANewTargetForWhatWasQueued) {
  EXPECT_EQ(Sandbox().json(
                "dronetwin run scene1 --steps 200 --set link.rate=100 --set "
                "'changes=[{after: 50, set: {manager.target_bytes: 2}}]'")["tuning"]["ticks_over"],
            0);
}

TEST(UpdateFlags, LetOvertakenRecordsCount) {
  // No packet takes longer under this jitter than under that delay, and none is lost.
  const auto error = [](const std::string& link) {
    return Sandbox()
        .json(
            "dronetwin run walkers --condition III --measure position --checker dead-reckoning "
            "--threshold 1 --coding compact --update keep --set " +
            link)
        .at("error")
        .get<double>();
  };
  EXPECT_LT(error("link.jitter=4"), 0.9 * error("threats.delay=4"));
}

}  // namespace
}  // namespace dronetwin::test
