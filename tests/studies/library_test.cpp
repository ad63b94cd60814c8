#include <gmock/gmock.h>

#include <future>

#include "studies/audit/study.hpp"
#include "studies/fidelity/study.hpp"
#include "studies/fronts/study.hpp"
#include "studies/infer/study.hpp"
#include "studies/report.hpp"
#include "studies/run/study.hpp"
#include "studies/schedule/study.hpp"
#include "studies/sweep/study.hpp"
#include "studies/whatif/study.hpp"
#include "support/expect.hpp"

namespace dronetwin::test {
namespace {

using Words = std::vector<std::pair<std::string, std::string>>;

Arguments arguments_of(const Words& words) {
  Arguments arguments;
  for (const auto& [name, value] : words) arguments.add(name, value);
  return arguments;
}

/// Runs a study with no folder, saves its report afterwards, and compares that with the command's
/// folder.
void expect_as_the_command(const Sandbox& box, const std::string& name, const Words& words,
                           const auto& read_request) {
  const auto request = read_request(arguments_of(words));
  const Report report = report_of(request, run_study(request, {}));
  save(report, *claim_folder(box / "library", identity_of(request), true));
  std::string command = "dronetwin " + name + " --force --out command";
  for (const auto& [flag, value] : words)
    command.append(" ").append(flag.starts_with('-') ? flag + " " : "").append(value);
  EXPECT_EQ(report.summary, box.json(command)) << command;
  EXPECT_TRUE(box.files("library") == box.files("command")) << command;
}

TEST(EveryStudy, RunsWithNoFolderAndSavesTheCommandsFiles) {
  const Sandbox box;
  expect_as_the_command(box, "run", {{"SCENE", "scene4"}, {"--steps", "50"}},
                        [](const Arguments& arguments) {
                          return RunRequest{run_request(arguments).scene, true};
                        });
  box.run("cp -r command run");
  expect_as_the_command(box, "fidelity", {{"TRACES", box / "run"}, {"--mad", "utility=0.01,0.1"}},
                        [](const Arguments& arguments) {
                          FidelityRequest request = fidelity_request(arguments);
                          request.detailed = true;
                          return request;
                        });
  expect_as_the_command(box, "sweep", {{"--steps", "60"}, {"--set", "model.k=1,2"}}, sweep_request);
  expect_as_the_command(box, "sweep",
                        {{"EXPERIMENT", "update-study"}, {"--scene", "pair"}, {"--seeds", "2"}},
                        sweep_request);
  box.json("dronetwin sweep --steps 60 --out sweep");
  expect_as_the_command(box, "fronts", {{"TABLE", box / "sweep/runs.csv"}}, fronts_request);
  expect_as_the_command(box, "whatif", {{"--seeds", "2"}}, whatif_request);
  expect_as_the_command(box, "schedule", {{"--trials", "9"}, {"--p", "0.3"}, {"--cost", "1"}},
                        trials_request);
  expect_as_the_command(box, "schedule", {{"--scene", "pair"}, {"--steps", "40"}, {"--cost", "1"}},
                        schedule_request);
  expect_as_the_command(box, "audit", {{"--scene", "pair"}, {"--replications", "5"}},
                        audit_request);
  expect_as_the_command(box, "infer", {{"MODEL", "greenhouse"}, {"--trace", "greenhouse"}},
                        infer_request);
  expect_as_the_command(box, "infer", {{"--scene", "scene4"}}, importance_request);
  box.write("m.yaml", "states: {a: {after: 2, output: tick, next: a}}");
  expect_as_the_command(box, "infer", {{"MODEL", box / "m.yaml"}, {"--simulate", "9"}},
                        simulation_request);
}

TEST(TheLibrary, GivesTheSameFromTwoThreadsAtOnce) {
  const auto sweep = [](const char* scene, std::size_t threads) {
    Json summary;
    with_threads(threads, [&] {
      summary = run_study(sweep_request(arguments_of({{"--scene", scene}})), {}).summary;
    });
    return summary;
  };
  std::future<Json> other = std::async(std::launch::async, sweep, "scene4", 1);
  const Json own = sweep("scene5", 2);
  EXPECT_EQ(other.get(), sweep("scene4", 2));
  EXPECT_EQ(own, sweep("scene5", 1));
}

TEST(TheLibrary, GuardsOnlyTheInputsOfThePresentRequest) {
  const Sandbox box;
  box.json("dronetwin run pair --steps 5 --out out");
  const RunRequest reads_it =
      run_request(arguments_of({{"SCENE", box / "out/config.yaml"}, {"--seed", "2"}}));
  EXPECT_THAT(refusal([&] { claim_folder(box / "out", identity_of(reads_it), true); }),
              testing::HasSubstr("this is an input"));
  EXPECT_EQ(refusal([&] { claim_folder(box / "out", identity_of(run_request({})), true); }), "");
}

TEST(TheLibrary, TakesNoTwoRequestsThatWereFilledInForTheSame) {
  const Sandbox box;
  const TrialsRequest request{{.trials = 3}};
  save(report_of(request, run_study(request, {})),
       *claim_folder(box / "out", identity_of(request), false));
  EXPECT_THAT(
      refusal([&] { claim_folder(box / "out", identity_of(TrialsRequest{{.trials = 4}}), false); }),
      testing::HasSubstr("other results"));
}

TEST(TheLibrary, StopsWhenItsWatcherThrows) {
  const Context stopping{[](std::string_view) -> Progress {
    return [](double, double) { throw std::range_error("stop"); };
  }};
  EXPECT_THROW(run_study(sweep_request({}), stopping), std::range_error);
  EXPECT_THROW(run_study(run_request({}), stopping), std::range_error);
  EXPECT_THROW(run_study(whatif_request({}), stopping), std::range_error);
}

TEST(EveryStudy, RefusesWhatItCannotAnswer) {
  const Sandbox box;
  for (const auto& [arguments, message] : std::map<std::string, std::string>{
           {"whatif --twin hold", "simulates nothing"},
           {"sweep update-study --max-updates 9 --out out", "takes no budget"},
           {"sweep --bound --steps 5001 --out out", "5,000 steps"},
           {"run walkers --set threats.hidden.object_speed=2", "would change nothing"}}) {
    expect_refusal(box.run("dronetwin " + arguments), message);
  }
}

}  // namespace
}  // namespace dronetwin::test
