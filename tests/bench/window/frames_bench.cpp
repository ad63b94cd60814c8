// Run under: xvfb-run -s "-screen 0 1920x1080x24"
#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>
#include <thread>

#include "bench/timing.hpp"
#include "gui/dashboard.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

/// The longest frame is how long input may have to wait.
void frames(benchmark::State& bench, const char* name, View view, double speed) {
  Session session({name, scene(name, {"run.steps=1e9"})}, name);
  Dashboard dashboard(session, Vec2{1920, 1080});
  session.seek(200);
  dashboard.still();
  session.playing = true;
  session.view = view;
  session.speed = speed;
  if (view == View::pareto) session.sweep();
  double longest = 0;
  while (bench.KeepRunning()) longest = std::max(longest, seconds_for([&] { dashboard.frame(); }));
  bench.counters["frames_per_s"] = {static_cast<double>(bench.iterations()),
                                    benchmark::Counter::kIsRate};
  bench.counters["longest_ms"] = 1000 * longest;
}
constexpr int kFrames = 100;
BENCHMARK_CAPTURE(frames, scene5, "scene5", View::worlds, 8)->Iterations(kFrames)->UseRealTime();
BENCHMARK_CAPTURE(frames, scene5_flat_out, "scene5", View::worlds, kFlatOut)
    ->Iterations(kFrames)
    ->UseRealTime();
BENCHMARK_CAPTURE(frames, scene5_sweeping, "scene5", View::pareto, 8)
    ->Iterations(kFrames)
    ->UseRealTime();
BENCHMARK_CAPTURE(frames, swarm, "swarm", View::worlds, 8)->Iterations(kFrames)->UseRealTime();
BENCHMARK_CAPTURE(frames, swarm_flat_out, "swarm", View::worlds, kFlatOut)
    ->Iterations(kFrames)
    ->UseRealTime();
BENCHMARK_CAPTURE(frames, swarm_knowledge, "swarm", View::knowledge, 8)
    ->Iterations(kFrames)
    ->UseRealTime();

void paused(benchmark::State& bench) {
  Session session(load_scenario("scene5"), "scene5");
  Dashboard dashboard(session, Vec2{1920, 1080});
  session.playing = false;
  while (dashboard.frame()) {
  }
  const std::clock_t before = std::clock();
  const double seconds = seconds_for([&] {
    while (bench.KeepRunning())
      std::this_thread::sleep_for(Dashboard::rest_after(dashboard.frame()));
  });
  bench.counters["cpu_percent"] =
      100 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC / seconds;
}
BENCHMARK(paused)->Iterations(200);

}  // namespace
}  // namespace dronetwin::test
