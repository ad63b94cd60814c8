#include <gmock/gmock.h>

#include <cmath>

#include "io/files/builtin.hpp"
#include "studies/infer/events.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/infer/study.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

std::string events_of(const std::string& yaml, double until,
                      const std::vector<double>& values = {}) {
  const ModelFile file({"m.yaml", yaml});
  file.refuse_loops(values, until);
  const std::string csv = csv_text(simulated_events(file.model, values, until));
  return csv.substr(csv.find('\n') + 1);
}

const std::string kGreenhouse = open_named(kModels, Field("greenhouse", {})).source.text;

TEST(Devs, RunsThePapersExample) {
  EXPECT_EQ(events_of(kGreenhouse, 27, {12, 12, 2, 3}),
            "12,light,turn_off\n14,hvac,to_cool\n24,light,turn_on\n27,hvac,to_heat\n");
}

TEST(Devs, SelectDecidesBetweenAnInternalAndAnExternalTransition) {
  // Cooling is ready just as the light comes on, which interrupts it if the light goes first.
  EXPECT_EQ(events_of(kGreenhouse, 2, {1, 1, 1, 1}), "1,light,turn_off\n2,light,turn_on\n");
  const std::string hvac_first =
      kGreenhouse.substr(0, kGreenhouse.find("select:")) + "select: [hvac]";
  EXPECT_EQ(events_of(hvac_first, 2, {1, 1, 1, 1}),
            "1,light,turn_off\n2,hvac,to_cool\n2,light,turn_on\n");
}

TEST(Devs, RoutesThroughNestedModelsAndSeesTheElapsedTime) {
  const std::string nested = R"(
components:
  source:
    outputs: [out]
    components: {clock: {outputs: [out], elapsed: 1, states: {wait: {after: 3, output: tick, next: wait}}}}
    couplings: [{from: clock.out, to: out, translate: {tick: beat}}]
  sink:
    inputs: [in]
    components:
      judge:
        inputs: [in]
        states:
          idle: {when: {in.knock: [{before: 2.5, next: soon}, late]}}
          soon: {after: 0, output: soon, next: idle}
          late: {after: 1, output: late, next: idle}
    couplings: [{from: in, to: judge.in, translate: {beat: knock}}]
couplings: [{from: source.out, to: sink.in}])";
  EXPECT_EQ(events_of(nested, 8),
            "2,source.clock,tick\n2,sink.judge,soon\n5,source.clock,tick\n6,sink.judge,late\n8,"
            "source.clock,tick\n8,sink.judge,soon\n");
}

TEST(Devs, AnAtomicModelEndsInAPassiveState) {
  EXPECT_EQ(events_of("states: {a: {after: 2, output: done, next: b}, b: {after: .inf}}", 99),
            "2,model,done\n");
}

TEST(DevsFile, NamesEachFault) {
  const auto broken = [](const std::string& from, const std::string& to) {
    std::string text = kGreenhouse;
    return refusal([&] {
      events_of(text.replace(text.find(from), from.size(), to), 99, {1, 1, 1, 1});
    });
  };
  EXPECT_THAT(broken("next: cooling", "next: coolin"),
              HasSubstr("m.yaml:17: components.hvac.states.prepare_cooling.next: unknown state "
                        "\"coolin\"; did you mean \"cooling\""));
  EXPECT_THAT(broken("to: hvac.com", "to: hvac.cmd"), HasSubstr("unknown input port \"cmd\""));
  EXPECT_THAT(broken("from: light.out", "from: lamp.out"), HasSubstr("unknown component \"lamp\""));
  EXPECT_THAT(broken("output: to_cool", "output: err.to_cool"),
              HasSubstr("unknown output port \"err\""));
  EXPECT_THAT(broken("turn_on: tmp_up", "turn_on: up"), HasSubstr("no output reaches"));
  EXPECT_THAT(broken("[0, 24]", "[5, 2]"), HasSubstr("above 5"));
  EXPECT_THAT(broken("[0, 24]", "-1"), HasSubstr("from 0"));
  EXPECT_THAT(
      refusal([] { events_of("states: {a: {after: 0, next: b}, b: {after: 0, next: a}}", 1); }),
      HasSubstr("without time passing"));
  const std::string echo = R"(
components:
  a: &echo {inputs: [in], outputs: [out], states: {call: {after: 0, output: hi, next: wait}, wait: {when: {hi: call}}}}
  b: {<<: *echo, initial: wait}
couplings: [{from: a.out, to: b.in}, {from: b.out, to: a.in}])";
  EXPECT_THAT(refusal([&] { events_of(echo, 1); }),
              HasSubstr("loops without time passing, at time 0"));
}

TEST(DevsFile, IsWrittenBackWithItsValues) {
  EXPECT_EQ(events_of(ModelFile({"", kGreenhouse}).with_values(std::array{5.5, 7.0, 1.0, 2.0}), 50),
            events_of(kGreenhouse, 50, {5.5, 7, 1, 2}));
}

TEST(TraceDistance, IsTheNormOfTheDifferencesAndCountsWhatHasNoPartner) {
  const ModelFile file({"", "states: {a: {after: [0, 99], output: tick, next: a}}"});
  const auto distance = [&](std::vector<double> times, double period) {
    return TraceDistance(
        file.model, std::array{ObservedEvents{"tick", "", std::move(times)}})(std::array{period});
  };
  EXPECT_EQ(distance({10, 20, 30}, 10), 0);
  EXPECT_NEAR(distance({10, 20, 30}, 11), std::sqrt(1 + 4 + 9), 1e-12);
  EXPECT_EQ(distance({10, 20, 40, 50}, 10), 5);
  EXPECT_NEAR(distance({10, 20, 30, 40}, 20), std::sqrt(25 + 25), 1e-12);
  EXPECT_GT(distance({10, 20, 30}, 0), distance({10, 20, 30}, 0.1));
}

}  // namespace
}  // namespace dronetwin::test
