#include <benchmark/benchmark.h>

#include "agents/behaviour.hpp"
#include "bench/timing.hpp"
#include "sim/generate.hpp"
#include "sim/step.hpp"
#include "support/plain_world.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

/// Each round has another seed, so that the processor cannot learn the branches by heart.
void step_against_plain(benchmark::State& bench) {
  constexpr int kSteps = 1000;
  Scenario scenario = scene(paper_scene(static_cast<int>(bench.range(0))));
  double ours = 0;
  double theirs = 0;
  while (bench.KeepRunning()) {
    ++scenario.seed;
    const World world = physical_world(scenario);
    State state = initial_state(world, scenario.scene, 3);
    plain::Simulation simulation(scenario.scene, world.model, world.seeds, 3);
    ours += seconds_for([&] {
      for (int i = 0; i < kSteps; ++i) step(world, state);
    });
    theirs += seconds_for([&] {
      for (int i = 0; i < kSteps; ++i) simulation.step();
    });
  }
  const double steps = static_cast<double>(bench.iterations()) * kSteps;
  bench.counters["engine_ns"] = 1e9 * ours / steps;
  bench.counters["plain_ns"] = 1e9 * theirs / steps;
  bench.counters["ratio"] = theirs / ours;
}
BENCHMARK(step_against_plain)->ArgName("scene")->Arg(4)->Arg(5)->Unit(benchmark::kMillisecond);

/// Times the step of one behaviour, by its place in the list, against that of the paper's.
void step_by_behaviour(benchmark::State& bench) {
  constexpr int kSteps = 1000;
  Scenario scenario = scene(paper_scene(4));
  const std::array rivals{behaviours().at(bench.range(0)), default_behaviour()};
  std::array<double, 2> seconds{};
  while (bench.KeepRunning()) {
    ++scenario.seed;
    for (std::size_t i = 0; i < rivals.size(); ++i) {
      scenario.scene.model.behaviour = rivals[i];
      const World world = physical_world(scenario);
      State state = initial_state(world, scenario.scene, 3);
      seconds[i] += seconds_for([&] {
        for (int done = 0; done < kSteps; ++done) step(world, state);
      });
    }
  }
  bench.SetLabel(rivals[0]->name);
  bench.counters["times_the_papers"] = seconds[0] / seconds[1];
}
BENCHMARK(step_by_behaviour)->DenseRange(1, 7)->Unit(benchmark::kMillisecond);

void measure_run(benchmark::State& bench, Scenario scenario) {
  reset_peak_memory();
  double seconds = 0;
  while (bench.KeepRunning()) {
    ++scenario.seed;
    seconds += seconds_for([&] { benchmark::DoNotOptimize(run_scenario(scenario)); });
  }
  const double ticks = static_cast<double>(bench.iterations() * scenario.steps);
  bench.counters["tick_us"] = 1e6 * seconds / ticks;
  bench.counters["ticks_per_s"] = ticks / seconds;
  bench.counters["peak_MB"] = peak_megabytes();
}

void run_by_length(benchmark::State& bench) {
  measure_run(bench, scene("scene4", {"run.steps=" + std::to_string(bench.range(0))}));
}
BENCHMARK(run_by_length)
    ->ArgName("steps")
    ->Arg(10'000)
    ->Arg(1'000'000)
    ->Unit(benchmark::kMillisecond);

void run_by_size(benchmark::State& bench) {
  const auto drones = static_cast<Index>(bench.range(0));
  measure_run(bench, {.scene = generate_scene(drones, static_cast<Index>(bench.range(1)),
                                              size_at_paper_density(drones), 1),
                      .steps = 300});
}
BENCHMARK(run_by_size)
    ->ArgNames({"drones", "objects"})
    ->Args({10, 20})
    ->Args({100, 200})
    ->Args({100, 2000})
    ->Args({1000, 2000})
    ->Args({1000, 20000})
    ->Unit(benchmark::kMillisecond);

void run_assign_swarm(benchmark::State& bench) {
  measure_run(bench, scene("swarm", {"model.behaviour=assign", "model.radio=30", "run.steps=100"}));
}
BENCHMARK(run_assign_swarm)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace dronetwin::test
