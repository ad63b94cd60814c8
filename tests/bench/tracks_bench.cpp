#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <nlohmann/json.hpp>

#include "bench/timing.hpp"
#include "io/tracks/import.hpp"
#include "support/sandbox.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

/// Ships as an AIS export has them, in order of time: each stays for 100 fixes, and 50 are there at
/// once.
std::string ships_csv(int tracks) {
  std::string text = "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName\n";
  for (int time = 0; time < 2 * tracks + 100; ++time) {
    const std::string date = iso_date(1.7e9 + 10.0 * time);
    for (int ship = std::max(0, (time - 98) / 2); ship <= time / 2 && ship < tracks; ++ship) {
      const Vec2 at = direction_of(37.0 * ship) * (0.002 * (time - 2 * ship - 50)) +
                      direction_of(101.0 * ship) * 0.1;
      text += fmt::format("{},{},{:.5f},{:.5f},12.3,45.6,44,SHIP {}\n", 211'000'000 + ship, date,
                          55 + at.y, 10 + at.x, ship);
    }
  }
  return text;
}

void import_a_million_fixes(benchmark::State& bench) {
  const Sandbox box;
  box.write("ships.csv", ships_csv(10'000));
  while (bench.KeepRunning()) {
    Json summary;
    bench.counters["import_s"] =
        seconds_for([&] { summary = box.json("dronetwin scene import ships.csv ships.yaml"); });
    bench.counters["open_s"] = seconds_for([&] { box.json("dronetwin run ships.yaml --steps 1"); });
    rusage children{};
    getrusage(RUSAGE_CHILDREN, &children);
    bench.counters["peak_MB"] = static_cast<double>(children.ru_maxrss) / 1000;
    bench.counters["fixes"] = summary["fixes"].get<double>();
  }
}
BENCHMARK(import_a_million_fixes)->Iterations(1)->Unit(benchmark::kSecond);

/// A tick among 10,000 tracks against one among 500, with as many present.
void tick_by_tracks(benchmark::State& bench) {
  const auto microseconds = [](int tracks) {
    const Scenario scenario = import_tracks({"ships.csv", ships_csv(tracks)}, {}).scenario;
    const int repeats = 10'000 / tracks;
    return 1e6 * seconds_for([&] {
             for (int i = 0; i < repeats; ++i) benchmark::DoNotOptimize(run_scenario(scenario));
           }) /
           static_cast<double>(repeats * scenario.steps);
  };
  while (bench.KeepRunning()) {
    const double few = microseconds(500);
    const double many = microseconds(10'000);
    bench.counters = {{"few_us", few}, {"many_us", many}, {"ratio", many / few}};
  }
}
BENCHMARK(tick_by_tracks)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace

}  // namespace dronetwin::test
