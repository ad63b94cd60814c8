#include <benchmark/benchmark.h>

#include <cmath>

#include "bench/timing.hpp"
#include "io/files/builtin.hpp"
#include "sim/random.hpp"
#include "studies/audit/audit.hpp"
#include "studies/fidelity/fidelity.hpp"
#include "studies/infer/infer.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/infer/study.hpp"
#include "support/logs.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

/// A noisy wave against one that slowly falls behind it. Every metric and baseline is included.
void fidelity_by_rows(benchmark::State& bench) {
  TraceColumn column{.name = "x", .mad = 0.2};
  for (Time row = 0; row < bench.range(0); ++row) {
    const Vec2 noise = Draws(1, Purpose::object_noise, row).normal_pair(0) * 0.05;
    column.physical.push_back(std::sin(0.02 * static_cast<double>(row)) + noise.x);
    column.digital.push_back(std::sin(0.0196 * static_cast<double>(row)) + noise.y);
  }
  reset_peak_memory();
  while (bench.KeepRunning())
    benchmark::DoNotOptimize(measure_fidelity({{column}}, [](double /*more*/) {}));
  bench.counters["cells_per_s"] = {std::pow(bench.range(0), 2),
                                   benchmark::Counter::kIsIterationInvariantRate};
  bench.counters["peak_MB"] = peak_megabytes();
}
BENCHMARK(fidelity_by_rows)->Arg(1121)->Arg(10'000)->Arg(50'000)->Unit(benchmark::kMillisecond);

/// Not a speed: the share of default audits, over seeds, in which each test raises an alarm.
void audit_power(benchmark::State& bench, const char* threat) {
  Scenario scenario = scene(paper_scene(4), {"threats=none", threat});
  for (; bench.KeepRunning(); ++scenario.seed) {
    const Audit audit = audit_decisions(drone_decisions(scenario, {}, {}), {.seed = scenario.seed});
    for (const auto& [name, alarm] : {std::pair("ad", audit.misaligned),
                                      {"ks", audit.ks.p < 0.05},
                                      {"chart", !audit.outside.empty()},
                                      {"window", audit.first_alarm.has_value()}}) {
      bench.counters[name] = {bench.counters[name].value + (alarm ? 1 : 0),
                              benchmark::Counter::kAvgIterations};
    }
  }
}
constexpr int kAudits = 1000;
BENCHMARK_CAPTURE(audit_power, no_threat, "threats=none")->Iterations(kAudits);
BENCHMARK_CAPTURE(audit_power, range_8, "threats.hidden.range=8")->Iterations(kAudits);
BENCHMARK_CAPTURE(audit_power, bias_3, "threats.heading_bias=3")->Iterations(kAudits);
BENCHMARK_CAPTURE(audit_power, bias_10, "threats.heading_bias=10")->Iterations(kAudits);

/// The paper's example over ten seeds. `to_reach` is the evaluations until the distance is below
/// 0.3.
void inference(benchmark::State& bench, InferenceMethod method, double learning_rate,
               bool trained) {
  const ModelFile file(open_named(kModels, Field("greenhouse", {})).source);
  const std::vector<ObservedEvents> observed =
      read_events(open_named(kTraces, Field("greenhouse", {})).source, file.model);
  InferenceSettings settings{.method = method, .seed = 99, .ppo = {.learning_rate = learning_rate}};
  if (trained) {
    const Source related{
        "", csv_text(simulated_events(file.model, std::array{14.0, 9.0, 1.0, 3.0}, 170))};
    settings.policy = infer(file.model, read_events(related, file.model), settings, {}).policy;
  }
  std::map<std::string, double> sums;
  for (settings.seed = 1; bench.KeepRunning(); ++settings.seed) {
    const Inference found = infer(file.model, observed, settings, {});
    const auto near =
        std::ranges::find_if(found.best_so_far, [](Vec2 point) { return point.y < 0.3; });
    sums["evaluations"] += static_cast<double>(found.evaluations);
    sums["to_reach"] +=
        near == found.best_so_far.end() ? static_cast<double>(found.evaluations) : near->x;
    sums["recovered"] +=
        std::ranges::equal(found.values, std::array{12, 12, 2, 2},
                           [](double a, double b) { return std::abs(a - b) <= 0.05; })
            ? 1
            : 0;
  }
  for (const auto& [name, sum] : sums)
    bench.counters[name] = {sum, benchmark::Counter::kAvgIterations};
}
BENCHMARK_CAPTURE(inference, search, InferenceMethod::search, 0, false)
    ->Iterations(10)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(inference, ppo, InferenceMethod::ppo, 1e-3, false)
    ->Iterations(10)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(inference, ppo_from_a_policy, InferenceMethod::ppo, 1e-3, true)
    ->Iterations(10)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(inference, ppo_not_learning, InferenceMethod::ppo, 0, false)
    ->Iterations(10)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace dronetwin::test
