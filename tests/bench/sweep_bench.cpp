#include <benchmark/benchmark.h>

#include <nlohmann/json.hpp>

#include "bench/timing.hpp"
#include "support/plain_twin.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

/// Times the whole command of the benchmark sweep, with its files and report.
double median_seconds(const Sandbox& box, const std::string& flags) {
  std::array<double, 7> seconds{};
  for (double& time : seconds) {
    box.run("rm -rf out");
    time = seconds_for([&] {
      box.json("dronetwin sweep paper --checker knowledge,state,action,goal --out out " + flags +
               paper_scene_flags());
    });
  }
  std::ranges::sort(seconds);
  return seconds[seconds.size() / 2];
}

void sweep_by_measure(benchmark::State& bench) {
  const Sandbox box;
  while (bench.KeepRunning()) {
    const double deviation = median_seconds(box, "--threads 1");
    for (const std::string measure : {"forecast", "ahead", "position"})
      bench.counters[measure] = median_seconds(box, "--threads 1 --measure " + measure) / deviation;
  }
}
BENCHMARK(sweep_by_measure)->Iterations(1)->Unit(benchmark::kSecond);

/// Compares that sweep with the same runs in the plain implementation.
void sweep_against_plain(benchmark::State& bench) {
  const Sandbox box;
  while (bench.KeepRunning()) {
    const double one = median_seconds(box, "--threads 1");
    const double two = median_seconds(box, "--threads 2");
    double plain_seconds = 0;
    const std::vector<CsvRecord> rows = box.csv("out/runs.csv");
    for (const CsvRecord& row : rows) {
      const Scenario scenario =
          scene(paper_scene(row.at("scene").back() - '0'),
                {"threats=" + row.at("condition"), "manager.checker=" + row.at("checker"),
                 "manager.threshold=" + row.at("threshold"), "run.seed=" + row.at("seed")});
      Metrics metrics;
      plain_seconds += seconds_for([&] { metrics = plain::run_without_a_link(scenario); });
      if (metrics.deviation != std::stod(row.at("deviation")))
        return bench.SkipWithError("the results differ");
    }
    bench.counters = {{"runs", static_cast<double>(rows.size())},
                      {"plain_s", plain_seconds},
                      {"one_thread_s", one},
                      {"two_threads_s", two},
                      {"ratio", plain_seconds / one},
                      {"ratio_of_threads", one / two}};
  }
}
BENCHMARK(sweep_against_plain)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace dronetwin::test
