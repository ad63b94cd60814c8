#include <fmt/format.h>

#include "gui/dashboard_model.hpp"
#include "io/scene/settings.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST_F(DashboardModel, GoesThroughLessonsAsAClickerDoesAndNeverPastAPause) {
  const auto step = [&](void (Session::*go)()) {
    (session.*go)();
    finish_seeking();
    return fmt::format("{} {} {}", session.lesson->lesson.title.substr(0, 2),
                       session.lesson->trying ? "trial" : "first", session.timeline.tick());
  };
  session.start_lesson(load_lesson(Field("2", {})));
  for (const char* expected :
       {"T1 first 0", "T1 first 100", "T1 trial 0", "T1 trial 100", "T2 first 0"})
    EXPECT_EQ(step(&Session::lesson_forward), expected);
  EXPECT_EQ(step(&Session::lesson_back), "T1 trial 100");
  session.playing = true;
  session.advance(1, kNoDeadline);
  EXPECT_EQ(std::pair(session.timeline.tick(), session.playing), std::pair(Time{100}, false));
  for (const char* expected : {"T1 first 100", "T1 first 0", "Co trial 120"})
    EXPECT_EQ(step(&Session::lesson_back), expected);
}

TEST_F(DashboardModel, EveryLessonPausesWhereWhatItSaysHasHappened) {
  ASSERT_GE(builtin_files(kLessons).size(), 6);
  for (const BuiltinFile& file : builtin_files(kLessons)) {
    session.start_lesson(load_lesson(Field(file.name, {})));
    EXPECT_EQ(session.lesson->lesson.title, file.summary());
    for (const bool trial : {false, true}) {
      session.play_lesson(trial);
      EXPECT_EQ(std::exchange(session.playing, true), trial) << "a lesson waits for Start";
      EXPECT_EQ(session.pinned.has_value(), trial);
      while (session.playing) session.advance(1, kNoDeadline);
      EXPECT_EQ(session.timeline.tick(), session.lesson->lesson.pause_at);
      EXPECT_THAT(broken_claims(session.lesson->run(), session.worlds()), testing::IsEmpty())
          << file.name;
    }
    EXPECT_FALSE(session.lesson->run().claims.empty());
    EXPECT_THAT(broken_claims(session.lesson->lesson.first, session.worlds()),
                testing::Not(testing::IsEmpty()))
        << "the trial must change something in " << file.name;
  }
}

TEST_F(DashboardModel, ResetInALessonKeepsTheRunThatTheUserPinned) {
  session.start_lesson(load_lesson(Field("2", {})));
  go_to(30);
  session.toggle_pin();
  go_to(session.lesson->lesson.pause_at);
  session.reset();
  EXPECT_EQ(session.pinned.value().worlds.ticks(), 30);
}

TEST_F(DashboardModel, EveryLessonReachesItsSecondRunByItsControlsAndReset) {
  for (const BuiltinFile& file : builtin_files(kLessons)) {
    const Lesson lesson = load_lesson(Field(file.name, {}));
    for (const Time tick : {Time{5}, lesson.pause_at}) {
      session.start_lesson(lesson);
      go_to(tick);
      for (const std::string& key : lesson.controls)
        session.set(key, setting(key).access.get(lesson.trial.scenario));
      session.reset();
      EXPECT_TRUE(session.timeline.script() == lesson.trial.scenario)
          << file.name << " at " << tick;
    }
  }
}

TEST_F(DashboardModel, ResetKeepsSavedVelocitiesUntilTheSceneChangesTheBias) {
  go_to(10);
  const Scenario saved =
      with(session.worlds().saved(), {"changes=[{after: 20, set: {threats.heading_bias: 9}}]"});
  session.load({"saved", saved}, "");
  go_to(30);
  session.reset();
  EXPECT_TRUE(session.timeline.script() == saved);
}

TEST_F(DashboardModel, ResetLeavesTheScenesOwnChangesAtTheirTicksUnlessTheyAreOverridden) {
  const std::string fog = "changes=[{after: 20, set: {threats.hidden.range: 7}}]";
  session.load({"fog", scene("scene4", {fog})}, "");
  for (const Time tick : {10, 30}) {
    go_to(tick);
    session.reset();
    EXPECT_TRUE(session.timeline.script() == scene("scene4", {fog})) << tick;
  }
  go_to(30);
  session.set("threats.hidden.range", 9.0);
  session.reset();
  EXPECT_TRUE(session.timeline.script() == scene("scene4", {"threats.hidden.range=9"}));
}

TEST(Lessons, HaveAControlForWhatTheyAsk) {
  for (const BuiltinFile& file : builtin_files(kLessons)) {
    const Lesson lesson = load_lesson(Field(file.name, {}));
    const Setting& control = setting(lesson.controls.at(0));
    EXPECT_NE(control.access.get(lesson.first.scenario), control.access.get(lesson.trial.scenario))
        << file.name;
  }
}

TEST(Lessons, RefuseAChartThatWouldNotBeShown) {
  const auto with_keys = [](const std::string& keys) {
    return refusal([&] {
      read_lesson(
          {"",
           {"a.yaml",
            keys +
                "\ntitle: a\nscene: pair\nwatch: a\npause_at: 5\nthen: a\ntry: {ask: a, then: a}"},
           {}});
    });
  };
  EXPECT_THAT(with_keys("chart: bias"), HasSubstr("has no chart \"bias\""));
  EXPECT_THAT(with_keys("chart: utility\nview: race"), HasSubstr("worlds and overlay"));
  EXPECT_THAT(with_keys("figures: [updates, updates]"), HasSubstr("twice"));
}

TEST(Lessons, TheTwelfthHoldsOnOtherSeeds) {
  const Lesson lesson = load_lesson(Field("12", {}));
  for (std::uint64_t seed = 2; seed <= 11; ++seed) {
    const auto outcome = [&](Scenario run) {
      run.seed = seed;
      run.steps = lesson.pause_at;
      return run_scenario(run);
    };
    const Metrics at_the_twin = outcome(lesson.first.scenario);
    const Metrics at_the_sender = outcome(lesson.trial.scenario);
    EXPECT_GT(at_the_twin.bytes_compared, at_the_twin.bytes_sent) << seed;
    EXPECT_LT(at_the_sender.latency.value(), at_the_twin.latency.value()) << seed;
    EXPECT_LT(at_the_sender.age, at_the_twin.age) << seed;
  }
}

TEST(Lessons, TheThirteenthIsRightAboutTheCodingAloneAndHoldsOnOtherSeeds) {
  const Lesson lesson = load_lesson(Field("13", {}));
  for (int seed = 1; seed <= 10; ++seed) {
    const auto outcome = [&](const Scenario& run) {
      return run_scenario(with(
          run, {fmt::format("run.seed={}", seed), fmt::format("run.steps={}", lesson.pause_at)}));
    };
    const Metrics exact = outcome(lesson.first.scenario);
    const double compact =
        outcome(with(lesson.first.scenario, {"manager.coding=compact"})).error.value();
    const double chosen = outcome(lesson.trial.scenario).error.value();
    EXPECT_LT(chosen, exact.error.value() / 2) << seed;
    EXPECT_GT(exact.error.value() - compact, compact - chosen) << seed;
    if (seed > 1) continue;
    EXPECT_NEAR(compact, 0.034, 0.0005);
    EXPECT_FALSE(exact.beats_persistence());
  }
}

TEST(Lessons, CanExpectTheDistanceOfACheckerThatChoosesRecordsIfTheyUseIt) {
  const auto with_checker = [](const std::string& name) {
    return read_lesson({"",
                        {"a.yaml",
                         "title: a\nscene: scene4\nwatch: a\npause_at: 5\nthen: a\n"
                         "expect: {dead-reckoning: [0.1, 9]}\ntry: {ask: a, then: a}\n"
                         "set: {manager.checker: " +
                             name + "}"},
                        {}});
  };
  const LessonRun run = with_checker("dead-reckoning").first;
  Lockstep worlds(run.scenario);
  worlds.run_until(5);
  EXPECT_THAT(broken_claims(run, worlds), testing::IsEmpty());
  EXPECT_EQ(measure_figure("priority", worlds), 0);
  EXPECT_THAT(refusal([&] { with_checker("state"); }), HasSubstr("dead-reckoning"));
}

TEST(Lessons, CanShowAControlOfTheLink) {
  const Lesson lesson =
      read_lesson({"",
                   {"a.yaml",
                    "title: a\nscene: pair\nwatch: a\npause_at: 5\nthen: a\ncontrol: link.rate\n"
                    "try: {ask: a, then: a, set: {link.rate: 9}, chart: age}"},
                   {}});
  EXPECT_THAT(lesson.controls, testing::ElementsAre("link.rate"));
}

TEST(Lessons, TheFifthPausesWellInsideTheWorld) {
  const Lesson lesson = load_lesson(Field("5", {}));
  Lockstep worlds(lesson.first.scenario);
  worlds.run_until(lesson.pause_at);
  for (const State* state : {&worlds.physical(), &worlds.digital()})
    EXPECT_TRUE((Box{{5, 5}, {45, 45}}.contains(state->objects[0])));
}

}  // namespace
}  // namespace dronetwin::test
