#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <random>

#include "io/csv/dates.hpp"
#include "io/files/builtin.hpp"
#include "studies/infer/study.hpp"
#include "support/answers.hpp"
#include "support/expect.hpp"
#include "support/logs.hpp"

namespace dronetwin::test {
namespace {

constexpr const char* kPumpModel = R"(states:
  resting: {after: [1, 400], output: start, next: pumping}
  pumping: {after: [1, 400], output: stop, next: resting})";

constexpr const char* kPressModel = R"(components:
  belt: {outputs: [out], states: {moving: {after: [1, 15], output: part, next: moving}}}
  press:
    inputs: [in]
    states: {idle: {when: {part: busy}}, busy: {after: [0.1, 40], output: pressed, next: idle}}
couplings: [{from: belt.out, to: press.in}]
select: [press, belt])";

constexpr const char* kTwoBeltsModel = R"(components:
  left: {outputs: [out], states: {moving: {after: [1, 30], output: bolt, next: moving}}}
  right: {outputs: [out], states: {moving: {after: [1, 30], output: nut, next: moving}}}
  robot:
    inputs: [in]
    states:
      idle: {when: {bolt: holding}}
      holding: {when: {nut: joining}}
      joining: {after: [0.1, 10], output: joined, next: idle}
couplings: [{from: left.out, to: robot.in}, {from: right.out, to: robot.in}])";

constexpr const char* kTwoLampsModel = R"(components:
  a: {states: {dark: {after: [1, 60], output: lit, next: bright}, bright: {after: [1, 60], output: out, next: dark}}}
  b: {states: {dark: {after: [1, 60], output: lit, next: bright}, bright: {after: [1, 60], output: out, next: dark}}})";

/// The model's events from `from` to `to`, on a clock that is `ahead`.
std::vector<ObservedEvents> logged(const devs::CoupledModel& model, const Candidate& truth,
                                   double from, double to, double ahead = 0) {
  std::vector<ObservedEvents> observed = logged_events(model, truth, to);
  for (ObservedEvents& events : observed) {
    std::erase_if(events.times, [&](double time) { return time < from; });
    for (double& time : events.times) time += ahead;
  }
  std::erase_if(observed, [](const ObservedEvents& events) { return events.times.empty(); });
  return observed;
}

devs::CoupledModel model_from(const std::string& yaml) { return ModelFile({"", yaml}).model; }

auto values_near(const Candidate& truth, double tolerance) {
  return testing::Pointwise(testing::DoubleNear(tolerance), truth);
}

TEST(InferStart, IsAnywhereInTheRunOfSeveralComponents) {
  const std::string greenhouse = open_named(kModels, Field("greenhouse", {})).source.text;
  std::mt19937 random(1);
  for (const auto& [yaml, truth] :
       std::vector<std::pair<std::string, Candidate>>{{kPumpModel, {47, 13}},
                                                      {kPressModel, {10.3, 4.3}},
                                                      {kTwoBeltsModel, {17.3, 7.9, 2.2}},
                                                      {kTwoLampsModel, {21.7, 5.2, 9.1, 31.4}},
                                                      {greenhouse, {15, 9, 1.5, 3}}}) {
    const devs::CoupledModel model = model_from(yaml);
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      const double from = std::uniform_real_distribution(100.0, 5000.0)(random);
      const Inference found =
          infer(model, logged(model, truth, from, from + 400, -from), {.seed = seed}, {});
      EXPECT_THAT(found.values, values_near(truth, 0.01)) << yaml << from;
      EXPECT_GT(found.agreement.explained(), 0.95) << yaml << from;
      EXPECT_THAT(found.undetermined, testing::IsEmpty()) << yaml << from;
    }
  }
}

TEST(InferStart, IsFreeForPpoToo) {
  const devs::CoupledModel model = model_from(kPumpModel);
  const Inference found =
      infer(model, logged(model, {47, 13}, 20, 500, -20), {.method = InferenceMethod::ppo}, {});
  EXPECT_EQ(found.start, LogStart::free);
  EXPECT_THAT(found.values, values_near({47, 13}, 0.2));
}

TEST(InferStart, ALogThatDriftsAndPausesGivesItsTypicalTimes) {
  for (std::uint32_t seed = 1; seed <= 3; ++seed) {
    std::mt19937 random(seed);
    std::vector<ObservedEvents> observed{{"start"}, {"stop"}};
    double time = 0;
    for (int cycle = 0; cycle < 150; ++cycle) {
      time += cycle == 70 ? 9000 : 0;
      observed[0].times.push_back(time += std::normal_distribution(200.0, 12.0)(random));
      observed[1].times.push_back(time += std::normal_distribution(80.0, 8.0)(random));
    }
    const Inference found = infer(model_from(kPumpModel), observed, {.seed = seed}, {});
    EXPECT_EQ(found.start, LogStart::pieces);
    EXPECT_THAT(found.values, values_near({200, 80}, 5));
    EXPECT_GT(found.agreement.explained(), kWellExplained);
  }
}

TEST(InferStart, DriftDoesNotBlurAShortTimeBetweenTwoEvents) {
  for (std::uint32_t seed = 1; seed <= 5; ++seed) {
    std::mt19937 random(seed);
    std::vector<ObservedEvents> observed{{"part"}, {"pressed"}};
    double time = 0;
    for (int cycle = 0; cycle < 300; ++cycle) {
      observed[0].times.push_back(time += std::normal_distribution(8.0, 0.8)(random));
      observed[1].times.push_back(time + 2);
    }
    EXPECT_NEAR(infer(model_from(kPressModel), observed, {.seed = seed}, {}).values[0], 2, 0.02);
  }
}

TEST(InferFit, FindsAQueueWithMissingEventsFromEverySeed) {
  const devs::CoupledModel model = model_from(kPressModel);
  for (std::uint32_t seed = 1; seed <= 10; ++seed) {
    std::mt19937 random(seed);
    std::vector<ObservedEvents> observed = logged(model, {10.3, 4.3}, 0, 500);
    for (ObservedEvents& events : observed)
      std::erase_if(events.times, [&](double /*time*/) { return random() % 6 == 0; });
    const Inference found = infer(model, observed, {.seed = seed}, {});
    EXPECT_THAT(found.values, values_near({10.3, 4.3}, 0.01)) << seed;
    EXPECT_GT(found.agreement.explained(), kWellExplained) << seed;
  }
}

TEST(InferFit, NamesEveryCombinationThatIsUndetermined) {
  const auto loose = [](const std::string& yaml, const Candidate& truth, double ahead) {
    const devs::CoupledModel model = model_from(yaml);
    return infer(model, logged(model, truth, 0, 300, ahead), {}, {}).undetermined;
  };
  // 2a + b is known, and c.
  const std::string weighted = R"(parameters: {a: [1, 9], b: [1, 9], c: [1, 9]}
states:
  in: {after: a, next: turn}
  turn: {after: b, next: back}
  back: {after: a, output: home, next: wait}
  wait: {after: c, output: away, next: in})";
  // Only when the log's clock is the model's does it show how long warming takes.
  const std::string warming = R"(states:
  warm: {after: [1, 30], next: run}
  run: {after: [1, 9], output: tick, next: run})";
  const std::string alike = R"(states:
  long: {after: [2, 20], output: tick, next: short}
  short: {after: [2, 20], output: tick, next: long})";
  EXPECT_THAT(loose(weighted, {3, 5, 2}, 0), testing::ElementsAre(0, 1));
  EXPECT_THAT(loose(weighted, {3, 5, 2}, 1e6), testing::ElementsAre(0, 1));
  EXPECT_THAT(loose(warming, {20, 7}, 1e6), testing::ElementsAre(0));
  EXPECT_THAT(loose(alike, {11, 7}, 1e6), testing::ElementsAre(0, 1));
  EXPECT_THAT(loose(kPumpModel, {47, 13}, 1e6), testing::IsEmpty());
}

TEST(InferProperties, NoConclusionDependsOnTheUnitTheClockOrTheLength) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) {
      return std::uniform_real_distribution(low, high)(random);
    };
    const Candidate truth{between(5, 40), between(5, 40), between(5, 40)};
    for (const auto& [unit, ahead, length] :
         std::vector<std::array<double, 3>>{{1, 0, 1},
                                            {1e-3, 0, 1},
                                            {3600, 31, 1},
                                            {1, between(1, 99), 1},
                                            {1, 3e7, 1},
                                            {1, 17, 20}}) {
      const devs::CoupledModel model = model_from(
          fmt::format("states: {{fill: {{after: [{0}, {1}], next: heat}}, heat: {{after: [{0}, "
                      "{1}], output: hot, "
                      "next: pour}}, pour: {{after: [{0}, {1}], output: empty, next: fill}}}}",
                      unit, 99 * unit));
      const auto steady = logged(model, {truth[0] * unit, truth[1] * unit, truth[2] * unit}, 0,
                                 1500 * length * unit, ahead * unit);
      std::vector<ObservedEvents> jittered = steady;
      std::vector<ObservedEvents> haphazard = steady;
      for (std::size_t kind = 0; kind < steady.size(); ++kind) {
        for (double& time : jittered[kind].times) time += between(-0.2, 0.2) * unit;
        for (double& time : haphazard[kind].times)
          time = (ahead + between(0, 1500 * length)) * unit;
        std::ranges::sort(haphazard[kind].times);
      }
      SCOPED_TRACE(fmt::format("seed {}, unit {}, ahead {}, length {}", seed, unit, ahead, length));
      const Inference found = infer(model, jittered, {.seed = seed}, {});
      EXPECT_NEAR((found.values[0] + found.values[1]) / unit, truth[0] + truth[1], 0.2);
      EXPECT_NEAR(found.values[2] / unit, truth[2], 0.2);
      EXPECT_THAT(found.undetermined, testing::ElementsAre(0, 1));
      EXPECT_EQ(found.agreement.explained(), 1);
      if (seed == 1) {
        EXPECT_LT(infer(model, haphazard, {}, {}).agreement.explained(), kWellExplained);
      }
    }
  }
}

TEST(DevsTies, AreDecidedAlikeInEveryUnit) {
  const auto order = [](const std::string& select, double step, double three_steps) {
    const Table table = simulated_events(model_from(fmt::format(R"(components:
  belt: {{outputs: [out], states: {{moving: {{after: {0}, output: part, next: moving}}}}}}
  press:
    inputs: [in]
    states: {{idle: {{when: {{part: [{{before: {0}, next: busy}}, slow]}}}},
             slow: {{after: {1}, output: late, next: idle}}, busy: {{after: {1}, output: pressed, next: idle}}}}
couplings: [{{from: belt.out, to: press.in}}]
select: [{2}])",
                                                                step, three_steps, select)),
                                         {}, 5000 * step);
    std::string letters;
    for (const Row& row : table.rows) letters += std::get<std::string>(row[2].value)[2];
    return letters;
  };
  // Going first, the press is free for every third part at once. Else it waits for the fourth.
  EXPECT_EQ(std::ranges::count(order("press", 1, 3), 'e'), 1665);
  EXPECT_EQ(std::ranges::count(order("belt", 1, 3), 'e'), 0);
  for (const char* select : {"press", "belt"}) {
    for (const auto& [step, three] : {std::pair(0.1, 0.3), {0.7, 2.1}, {1.1e-5, 3.3e-5}})
      EXPECT_TRUE(order(select, step, three) == order(select, 1, 3)) << select << step;
  }
}

/// A pump that rests for 47 and runs for 13, as files have it.
class InferLogs : public testing::Test {
 protected:
  InferLogs() { box.write("pump.yaml", kPumpModel); }

  /// `row` is given each event's time and name.
  void write_log(std::string text,
                 const std::function<std::string(int time, const char* event)>& row) const {
    for (int time = 47; time < 600; time += 60) text += row(time, "start") + row(time + 13, "stop");
    box.write("log.csv", text);
  }
  Json fit(const std::string& flags = "") const {
    return box.json("dronetwin infer pump.yaml --trace log.csv " + flags);
  }
  /// Gives the notes.
  std::string expect_right(const std::string& flags = "", double tolerance = 1e-3) const {
    const Json summary = fit(flags);
    EXPECT_NEAR(summary["parameters"]["resting"].get<double>(), 47, tolerance) << flags;
    EXPECT_NEAR(summary["parameters"]["pumping"].get<double>(), 13, tolerance) << flags;
    EXPECT_GT(summary["explained"].get<double>(), 0.9) << flags;
    return summary["notes"].dump();
  }
  void expect_refusal(const std::string& flags, const std::string& advice) const {
    const Outcome outcome = box.run("dronetwin infer pump.yaml --trace log.csv " + flags);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, testing::HasSubstr(advice));
  }

  const Sandbox box;
};

TEST_F(InferLogs, HaveAnyClockAndColumns) {
  write_log("time,event\n",
            [](int time, const char* event) { return fmt::format("{},{}\n", time, event); });
  EXPECT_EQ(expect_right(), "[]");
  write_log("time,event\n",
            [](int time, const char* event) { return fmt::format("{},{}\n", time - 80, event); });
  EXPECT_THAT(expect_right(), testing::HasSubstr("--start 0"));
  expect_refusal("--start 0", "no later than the first event");
  EXPECT_EQ(expect_right("--start=-80"), "[]");
  EXPECT_THAT(fit("--start=-105")["notes"].dump(), testing::HasSubstr("a poor fit"));

  write_log("Timestamp,what\n", [](int time, const char* event) {
    return fmt::format("{},{}\n", iso_date(1'750'000'000 + 60 * time), event);
  });
  EXPECT_THAT(expect_right(), testing::HasSubstr("taken for minutes"));
  expect_right("--model-unit min");
  EXPECT_EQ(fit("--model-unit min --start " + iso_date(1'750'000'000))["explained"], 1);
  write_log("code,when,event\n", [](int time, const char* event) {
    return fmt::format("{},{}000,Pump\n", event, 1'750'000'000 + time);
  });
  expect_refusal("", "--time names");
  EXPECT_THAT(expect_right("--time when --event code"), testing::HasSubstr("milliseconds"));
}

TEST_F(InferLogs, ShowTheModelsUnitOrGetAQuestion) {
  const auto write_in = [&](int seconds) {
    write_log("time,event\n", [=](int time, const char* event) {
      return fmt::format("{},{}\n", iso_date(1'750'000'000 + seconds * time), event);
    });
  };
  for (const auto& [seconds, name] : {std::pair(1, "seconds"), {3600, "hours"}, {86'400, "days"}}) {
    write_in(seconds);
    EXPECT_THAT(expect_right(), testing::HasSubstr(std::string("taken for ") + name));
  }
  // In both hours and days, these ranges are far wider than is needed.
  box.write("pump.yaml", R"(states:
  resting: {after: [0, 1000], output: start, next: pumping}
  pumping: {after: [0, 1000], output: stop, next: resting})");
  write_in(60);
  const auto commands =
      offered_commands(box, "dronetwin infer pump.yaml --trace log.csv", "ranges");
  EXPECT_NEAR(box.json(commands.at(0))["parameters"]["resting"].get<double>(), 47, 1e-2);
}

TEST_F(InferLogs, GetAnswersThatLeadToTheRightValues) {
  const auto first_answer = [&](const std::string& cause) {
    const auto commands = offered_commands(box, "dronetwin infer pump.yaml --trace log.csv", cause);
    return box.json(commands.at(0))["parameters"]["resting"].get<double>();
  };
  write_log("time,event\n", [](int time, const char* event) {
    return fmt::format("{},{}\n", time, event == std::string("stop") ? "halt" : event);
  });
  EXPECT_NEAR(first_answer("halt"), 47, 1e-3);
  std::string samples = "time,last\n";
  for (int time = 20; time < 700; ++time)
    samples += fmt::format("{},{}\n", time, time % 60 >= 47 ? "start" : "stop");
  box.write("log.csv", samples);
  EXPECT_NEAR(first_answer("repeat the one before"), 47, 1e-3);
}

TEST_F(InferLogs, HaveRowsThatAreUnknownMissingRepeatedOrNewestFirst) {
  write_log("time,event\n100,oiled\n",
            [](int time, const char* event) { return fmt::format("{},{}\n", time, event); });
  expect_refusal("", "--skip-unknown");
  EXPECT_THAT(expect_right("--skip-unknown"), testing::HasSubstr("oiled"));
  write_log("time,event\n100,NA\n,stop\n",
            [](int time, const char* event) { return fmt::format("{},{}\n", time, event); });
  expect_refusal("", "--skip-missing");
  EXPECT_THAT(expect_right("--skip-missing"), testing::HasSubstr("2 missing values"));
  write_log("time,event\n", [](int time, const char* event) {
    return fmt::format("{0},{1}\n{0},{1}\n", 1000 - time,
                       event == std::string("stop") ? "start" : "stop");
  });
  EXPECT_THAT(expect_right(), testing::AllOf(testing::HasSubstr("--keep-repeats"),
                                             testing::HasSubstr("not oldest first")));
  EXPECT_THAT(fit("--keep-repeats")["notes"].dump(), testing::HasSubstr("a poor fit"));
}

TEST_F(InferLogs, HaveSamplesOfAState) {
  std::string text = "time,running,state\n";
  for (int time = 20; time < 700; ++time) {
    const bool on = time % 60 >= 47;
    text += fmt::format("{},{},{}\n", time, on, on ? "pumping" : "resting");
  }
  box.write("log.csv", text);
  EXPECT_THAT(expect_right(), testing::HasSubstr("read as states"));
  expect_refusal("--event state", "--state names");
  EXPECT_THAT(expect_right("--rename true=start --rename false=stop"),
              testing::HasSubstr(R"(\"state\" is read as states)"));
  expect_refusal("--state running", "--rename");
  expect_right("--state running --rename true=pumping --rename false=resting");
  EXPECT_THAT(fit("--event running --rename true=start --rename false=stop")["notes"].dump(),
              testing::HasSubstr("with --state"));
}

TEST_F(InferLogs, HaveChangesOfTheStatesOfSeveralThings) {
  write_log("entity_id,state,last_changed\nswitch.pump,resting,30\nsensor.level,4.5,30\n",
            [](int time, const char* event) {
              // It comes back with a change that happened earlier.
              if (time == 227)
                return std::string("switch.pump,unavailable,200\nswitch.pump,pumping,236\n");
              return fmt::format("switch.pump,{},{}\n",
                                 event == std::string("start") ? "pumping" : "resting", time);
            });
  expect_refusal("", "--where");
  EXPECT_THAT(expect_right("--where entity_id=switch.pump --skip-missing"),
              testing::HasSubstr("1 change"));
}

TEST_F(InferLogs, AreNotOfferedTheRowsOfASenderThatTheModelLacks) {
  box.write("lamps.yaml", kTwoLampsModel);
  box.write("log.csv", "time,component,event\n1,a,lit\n2,door,open\n3,b,lit\n4,a,out\n");
  EXPECT_THAT(offered_commands(box, "dronetwin infer lamps.yaml --trace log.csv", "door"),
              testing::ElementsAre(testing::HasSubstr("--skip-unknown")));
}

}  // namespace
}  // namespace dronetwin::test
