#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <random>

#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/tracks/import.hpp"
#include "sim/presence.hpp"
#include "studies/sweep/bound.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

// A physical world that follows a recording, and a twin that never holds it.
namespace dronetwin::test {
namespace {

/// Two drones that stay where they are.
Scenario watched(const std::string& fixes, std::initializer_list<std::string> assignments = {}) {
  return with(from_yaml("format: 2\nmodel: {follow_speed: 0, respond_speed: 0, walk_speed: "
                        "0}\nmanager: {checker: none}\n"
                        "drones: [{x: 10, y: 10}, {x: 12, y: 10}]\ntracks:\n  fixes: |\n" +
                        fixes),
              assignments);
}

/// Walkers who come, turn and go. From `fork` on they do so otherwise.
Scenario random_crowd(std::uint64_t seed, int tracks, Time fork = 1000) {
  std::string text = "id,time,x,y\n0,0,0,0\n0,1,50,50\n";
  for (int id = 1; id <= tracks; ++id) {
    std::mt19937_64 random(seed * 1000 + id);
    std::uniform_real_distribution<double> unit;
    Vec2 at{50 * unit(random), 50 * unit(random)};
    double heading = 360 * unit(random);
    for (Time time = static_cast<Time>(random() % 110), stay = 5 + random() % 60;
         time <= 120 && stay-- > 0; ++time) {
      if (time >= fork && id % 3 == 0) break;
      at = at + direction_of(heading += 40 * (unit(random) - (time >= fork ? 0.1 : 0.5)));
      if (at.x > 0 && at.x < 50 && at.y > 0 && at.y < 50)
        text += fmt::format("{},{},{},{}\n", id, time, at.x, at.y);
    }
  }
  return import_tracks({"crowd.csv", text + "999,119,1,1\n999,120,2,2\n"}, {.max_gap = Duration{1}})
      .scenario;
}

TEST(RecordedWorld, HasATwinThatGoesStraightOnAndHearsOfNoOne) {
  // Object 1 turns north at time 3. Object 2 is there from 3 to 4, and object 4 leaves at 2.
  Lockstep worlds(
      watched("    1 0 40 20\n    1 3 46 20\n    1 9 46 26\n    2 3 11 11\n    2 4 11 12\n    4 1 "
              "11 9\n    4 2 11 9\n"));
  const auto keys = [](const State& state) { return state.roster.keys; };
  worlds.run_until(3);
  EXPECT_THAT(keys(worlds.physical()), testing::ElementsAre(1, 2));
  EXPECT_THAT(keys(worlds.digital()), testing::ElementsAre(1, 4));
  EXPECT_EQ(worlds.physical().objects[0], (Vec2{46, 21}));
  EXPECT_EQ(worlds.digital().objects[0], (Vec2{48, 20}));
  EXPECT_EQ(distance_between(*find_checker("state"), worlds.physical_world(), worlds.physical(),
                             worlds.digital()),
            10);
  EXPECT_DOUBLE_EQ(distance_between(*find_checker("state-all"), worlds.physical_world(),
                                    worlds.physical(), worlds.digital()),
                   std::sqrt(205.0));
  EXPECT_EQ(distance_between(*find_checker("stimulus"), worlds.physical_world(), worlds.physical(),
                             worlds.digital()),
            1);
  worlds.run_until(5);
  EXPECT_THAT(keys(worlds.digital()), testing::ElementsAre(4)) << "the other has left at the edge";
  EXPECT_EQ(worlds.digital_world().recording, nullptr);
  worlds.update_now();
  EXPECT_THAT(keys(worlds.digital()), testing::ElementsAre(1));
  EXPECT_EQ(worlds.digital().velocities[0], (Vec2{0, 1}));
  // Utilities by tick: 1/2, 1/2, 1/2, 0 and 0 against 1/2, 1/2, 1/2, 1/2 and 1.
  EXPECT_DOUBLE_EQ(worlds.metrics().forecast_deviation, 0.3);
}

TEST(RecordedWorld, ReportsItsLastMoveTurnedByT1) {
  const Lockstep worlds(watched("    1 0 20 20\n    1 9 38 20\n", {"threats.heading_bias=30"}));
  EXPECT_NEAR(worlds.digital().velocities[0].x, std::sqrt(3.0), 1e-12);
  EXPECT_NEAR(worlds.digital().velocities[0].y, -1, 1e-12);
}

TEST(RecordedWorld, HasTheUtilityOfAPlainCount) {
  for (const int tracks : {3, 60, 400}) {
    const Scenario scenario = random_crowd(1, tracks);
    Lockstep worlds(scenario);
    double sum = 0;
    while (worlds.ticks() < scenario.steps) {
      const Points drones = worlds.physical().drones;
      const Tick tick = worlds.tick();
      double present = 0;
      double covered = 0;
      for (const RecordedTrack& track : scenario.scene.tracks->tracks()) {
        const auto fix = std::ranges::find(track.fixes, static_cast<double>(tick.time), &Fix::time);
        if (fix == track.fixes.end()) continue;
        int viewers = 0;
        for (Index drone = 0; drone < 10; ++drone)
          viewers += length(drones[drone] - fix->position) < 10 ? 1 : 0;
        ++present;
        covered += viewers >= 2 ? 1 : 0;
      }
      ASSERT_EQ(tick.utility_physical, present == 0 ? 0 : covered / present)
          << tracks << " at " << tick.time;
      sum += tick.utility_physical;
      for (const Message& message : worlds.physical().messages.all())
        ASSERT_NE(worlds.physical().roster.place(message.object), kNoIndex);
    }
    EXPECT_NEAR(worlds.metrics().utility_physical, sum / static_cast<double>(scenario.steps),
                1e-10);
  }
}

TEST(RecordedWorld, KeepsItsFutureFromEveryTwin) {
  std::uint64_t seed = 0;
  for (const std::string_view twin : setting("manager.twin").choices()) {
    for (const char* mode : {"central", "per-drone"}) {
      for (const char* threats :
           {"threats=none", "threats=II", "threats={delay: 3, loss: 0.2, sensor_noise: 0.3}"}) {
        if (twin == "ensemble" && mode == std::string_view("per-drone")) continue;
        const std::string manager =
            fmt::format("manager={{twin: {}, mode: {}, checker: state}}", twin, mode);
        Lockstep one(with(random_crowd(++seed, 150), {manager, threats}));
        Lockstep other(with(random_crowd(seed, 150, 60), {manager, threats}));
        while (one.ticks() < 59) {
          one.tick();
          other.tick();
          ASSERT_TRUE(
              one.digital() == other.digital() &&
              std::ranges::equal(one.twin().ensemble.members(), other.twin().ensemble.members()))
              << manager << threats << " at " << one.ticks();
        }
        one.run_until(120);
        other.run_until(120);
        EXPECT_FALSE(one.digital() == other.digital());
        EXPECT_GT(one.metrics().updates, 5);
      }
    }
  }
}

TEST(RecordedWorld, ContinuesExactlyFromASavedState) {
  Lockstep worlds(with(random_crowd(2, 200), {"run.steps=50"}));
  worlds.run_until(50);
  Lockstep again(from_yaml(scenario_yaml(worlds.saved())));
  worlds.run_until(100);
  again.run_until(50);
  EXPECT_TRUE(again.physical() == worlds.physical());
}

TEST(RecordedWorld, IsSweptAsItIsRunAndNeverBeatsTheBound) {
  for (const char* threats : {"threats=none", "threats=I", "threats=II"}) {
    Scenario scenario = with(random_crowd(3, 250), {threats});
    ASSERT_TRUE(update_forgets_the_past(scenario));
    std::vector<Rule> rules;
    for (const Checker* checker : checkers_of_the_whole()) {
      for (const double times : {0.5, 2.0, 8.0})
        rules.push_back({checker, checker->threshold * times});
    }
    const std::vector<Metrics> swept = run_each_rule(scenario, rules, [](double) {});
    const Bound bound = least_deviations(bounded_scenario(scenario), [](double) {});
    for (std::size_t i = 0; i < rules.size(); ++i) {
      scenario.manager.rules = {rules[i]};
      ASSERT_EQ(swept[i], run_scenario(scenario)) << rules[i].checker->name;
      EXPECT_GE(swept[i].deviation, bound.deviation[swept[i].updates] - 1e-12);
      if (swept[i].updates == 0) {
        EXPECT_NEAR(swept[i].deviation, bound.deviation[0], 1e-5);
      }
    }
  }
}

TEST(RecordedWorld, TeachesTheLearningTwinToTakeBackATurn) {
  const auto error = [](const char* twin) {
    Lockstep worlds(with(scene("walkers"), {"threats.heading_bias=25",
                                            "manager={checker: periodic, threshold: 3}", twin}));
    double sum = 0;
    worlds.run_until(200, {.forecast = [&](const Lockstep& now) {
                       for (const PresentObject& object : present_objects(now.digital())) {
                         const Index place = now.physical().roster.place(object.key);
                         if (place != kNoIndex)
                           sum += length(object.position - now.physical().objects[place]);
                       }
                     }});
    return sum;
  };
  EXPECT_LT(error("manager.twin=learning"), 0.75 * error("manager.twin=replica"));
}

TEST(RecordedWorld, ReachesEveryRankUnderMpi) {
  const Sandbox box;
  const std::optional<std::string> mpi = on_three_ranks();
  if (!mpi) GTEST_SKIP() << "needs MPI, and for Open MPI 5 the right to unshare the network";
  box.json("dronetwin sweep --scene walkers --seeds 2 --thresholds 1,5 --out threads");
  box.json(*mpi + " sweep threads/experiment.yaml --out ranks");
  EXPECT_EQ(box.read("ranks/runs.csv"), box.read("threads/runs.csv"));
}

TEST(RecordedWorld, WorksInEveryCommandWithoutItsFile) {
  const Sandbox box;
  box.run("cp " + source_path("scenes/walkers.csv").string() + " w.csv");
  const Json run = box.json("dronetwin run w.csv --out run");
  EXPECT_THAT(run["notes"].dump(), testing::HasSubstr("scene import"));
  box.json("dronetwin sweep --scene w.csv --seeds 2 --thresholds 1,5 --bound --out sweep");
  const auto swept = box.files("sweep");
  box.run("rm w.csv; cp sweep/experiment.yaml e.yaml; sed -i '5,$d' sweep/runs.csv");
  EXPECT_EQ(box.json("dronetwin run run/config.yaml")["deviation"], run["deviation"]);
  box.json("dronetwin sweep e.yaml --out sweep");
  EXPECT_EQ(box.read("sweep/runs.csv"), swept.at("runs.csv"));
  EXPECT_THAT(box.read("run/physical.csv"), testing::HasSubstr(",,"));
  EXPECT_EQ(box.json("dronetwin fidelity run")["physical_rows"], run["steps"]);
  EXPECT_EQ(box.json("dronetwin audit --scene walkers --replications 9")["decisions"], 20);
  const Json whatif = box.json("dronetwin whatif walkers --seeds 2");
  EXPECT_EQ(whatif["at"].get<int>() + whatif["horizon"].get<int>(), run["steps"]);
  box.json("dronetwin schedule --scene walkers --cost 0.2 --seeds 1");
  box.json("dronetwin run walkers --save-state end.yaml");
  EXPECT_THAT(box.run("dronetwin run end.yaml").err, testing::HasSubstr("no step is left"));
}

}  // namespace

}  // namespace dronetwin::test
