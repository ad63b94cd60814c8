#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>

#include "io/scene/write.hpp"
#include "support/heap.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

// Whole runs over a link, against formulas and against runs that must give the same.
namespace dronetwin::test {
namespace {

/// The drone calls nobody, so that an update always has 16 + 24 bytes.
Scenario lone_drone(std::initializer_list<std::string> assignments) {
  return with(from_yaml(R"(
model: {k: 1, team: 1, follow_speed: 0, walk_speed: 0}
threats: none
drones: [{x: 25, y: 25}]
objects: [{x: 25, y: 25, heading: 0, speed: 0}]
)"),
              assignments);
}

Scenario updated_in_every(Time period, std::initializer_list<std::string> assignments) {
  return with(
      lone_drone({"manager.checker=periodic", fmt::format("manager.threshold={}", period - 1)}),
      assignments);
}

TEST(Age, IsTheDelayAndHalfAPeriodOnAverage) {
  for (const char* site : {"manager.site=twin", "manager.site=sender"}) {
    for (const Time period : {1, 2, 7}) {
      for (const Time delay : {0, 1, 10}) {
        SCOPED_TRACE(fmt::format("{}, a period of {}, a delay of {}", site, period, delay));
        Lockstep worlds(updated_in_every(period, {site, fmt::format("threats.delay={}", delay)}));
        // The age rises from 1 until the first update arrives, and whole periods follow.
        const Time rise = period + delay - 1;
        worlds.run_until(rise + 30 * period);
        const double mean = static_cast<double>(delay) + static_cast<double>(period - 1) / 2;
        const Metrics metrics = worlds.metrics();
        EXPECT_NEAR(
            metrics.age * static_cast<double>(worlds.ticks()),
            static_cast<double>(rise * (rise + 1)) / 2 + 30 * static_cast<double>(period) * mean,
            1e-9);
        EXPECT_EQ(metrics.peak_age, rise);
        EXPECT_EQ(metrics.latency, delay);
      }
    }
  }
}

// A mean of loss / (1 - loss) updates in a row were lost before any tick.
TEST(Age, GrowsByAPeriodForEachUpdateThatWasLost) {
  for (const double loss : {0.2, 0.6}) {
    const Metrics metrics = run_scenario(updated_in_every(
        3, {"threats.delay=2", fmt::format("threats.loss={}", loss), "run.steps=90000"}));
    const double expected = 2 + 1 + 3 * loss / (1 - loss);
    EXPECT_NEAR(metrics.age, expected, 0.03 * expected);
    EXPECT_EQ(metrics.updates, 30'000);
  }
}

TEST(Age, CountsFromTheStartAndLeavesNoLatencyIfNothingArrives) {
  const Metrics metrics = run_scenario(updated_in_every(2, {"threats.loss=1", "run.steps=9"}));
  EXPECT_EQ(metrics.age, 5);
  EXPECT_EQ(metrics.peak_age, 9);
  EXPECT_EQ(metrics.latency, std::nullopt);
  EXPECT_EQ(metrics.bytes_sent, 4 * 40);
}

// The object leaves the drone's range in tick 4, and the twin, which holds still, covers it until
// it gets an update of that tick or later. That of tick 6 arrives in tick 8.
TEST(Age, OfIncorrectInformationCountsTheTicksSinceTheUtilitiesWereEqual) {
  const Scenario scenario =
      updated_in_every(3, {"objects=[{x: 31.5, y: 25, heading: 0, speed: 1}]", "manager.twin=hold",
                           "run.steps=10", "threats.delay=2"});
  EXPECT_EQ(run_scenario(scenario).aoii, (1 + 2 + 3 + 4) / 10.0);
  EXPECT_EQ(run_scenario(with(scenario, {"threats.delay=0"})).aoii, (1 + 2) / 10.0);
  EXPECT_EQ(run_scenario(with(scenario, {"threats.loss=1"})).aoii,
            (1 + 2 + 3 + 4 + 5 + 6 + 7) / 10.0);
}

TEST(Latency, IsTheTicksToLeaveAndTheDelayAndHalfTheJitter) {
  const Scenario scenario = updated_in_every(
      10, {"link.rate=7.5", "link.header=6", "threats.delay=3", "run.steps=20000"});
  EXPECT_EQ(run_scenario(scenario).latency, 7 - 1 + 3) << "46 bytes need 7 ticks";
  EXPECT_NEAR(run_scenario(with(scenario, {"link.jitter=5"})).latency.value(), 9 + 2.5, 0.15);
}

/// The twin is wrong in every tick, so its manager asks as often as it may.
Scenario always_wrong(std::initializer_list<std::string> assignments) {
  return with(
      lone_drone({"model.walk_speed=0.01", "objects=[{x: 5, y: 5, heading: 0, speed: 0}]",
                  "threats.walk_noise=true", "manager.checker=state", "manager.threshold=0"}),
      assignments);
}

TEST(AnOpenUpdate, LetsAManagerUpdateOnceInARoundTrip) {
  for (const Time delay : {1, 4}) {
    for (const bool at_the_twin : {true, false}) {
      Lockstep worlds(always_wrong({at_the_twin ? "manager.site=twin" : "manager.site=sender",
                                    fmt::format("threats.delay={}", delay)}));
      const Time first = at_the_twin ? 1 + 2 * delay : 1;
      const Time period = 2 * delay + (at_the_twin ? 1 : 0);
      for (Time tick = 1; tick <= 60; ++tick)
        ASSERT_EQ(worlds.tick().updated, tick >= first && (tick - first) % period == 0) << tick;
    }
  }
}

TEST(AHeader, IsPaidForEveryPacketOfEachKind) {
  const auto bytes_with = [](std::initializer_list<std::string> assignments) {
    const Metrics metrics =
        run_scenario(with(always_wrong({"link.header=7", "run.steps=10"}), assignments));
    return std::array{metrics.bytes_compared, metrics.bytes_sent};
  };
  using testing::ElementsAre;
  EXPECT_THAT(bytes_with({}), ElementsAre(10 * (16 + 7 + 7), 10 * (40 + 7)));
  EXPECT_THAT(bytes_with({"manager.site=sender"}), ElementsAre(0, 10 * (40 + 7 + 7)));
  for (const char* site : {"manager.site=twin", "manager.site=sender"}) {
    EXPECT_THAT(bytes_with({site, "manager.checker=periodic", "manager.threshold=4"}),
                ElementsAre(0, 2 * (40 + 7)));
  }
}

TEST(ADeadLink, HoldsNoMoreMemoryTheLongerItLasts) {
  const std::string gap = "link.trace={name: gap, milliseconds: '100000000'}";
  for (const std::string& link :
       {std::string("link.burst=1000000"), std::string("link.rate=0.001"), gap}) {
    for (const char* manager :
         {"checker: state", "checker: state, site: sender, update: keep",
          "checker: periodic, update: keep", "checker: state, mode: per-drone",
          "checker: periodic, mode: per-drone", "checker: doubt, twin: ensemble, members: 3",
          "checker: regret, target_deviation: 0.05",
          "checker: regret, target_rate: 0.1, site: sender, twin: learning"}) {
      Lockstep worlds(
          scene("scene1", {fmt::format("manager={{{}}}", manager), "threats.delay=3", link,
                           link.starts_with("link.burst") ? "threats.loss=1" : "threats.loss=0"}));
      const std::ptrdiff_t at_the_start = bytes_held();
      worlds.run_until(300);
      const std::ptrdiff_t early = bytes_held() - at_the_start;
      worlds.run_until(3000);
      EXPECT_LE(bytes_held() - at_the_start, early + 8000) << link << ", " << manager;
      EXPECT_EQ(worlds.metrics().peak_age, 3000);
    }
  }
}

Scenario on_an_ideal_link(std::uint64_t seed) {
  Scenario scenario = random_threatened_scenario(seed);
  std::mt19937_64 random(seed);
  draw_manager(scenario, random);
  scenario.threats.loss = 0;
  scenario.threats.delay = 0;
  scenario.steps = 80;
  scenario.measure = measures()[seed / 4 % 4];
  return scenario;
}

/// Runs both, which may differ only in their bytes, and gives their metrics. The second's twin
/// assumes these values, and that run must use an exchange if it has any.
std::pair<Metrics, Metrics> expect_the_same_twin(const Scenario& first, const Scenario& second,
                                                 const ModelValues& assumed = {}) {
  Lockstep one(first);
  Lockstep other(second);
  if (!assumed.empty()) other.assume(assumed);
  EXPECT_TRUE(assumed.empty() || other.driver().link() != nullptr);
  bool is_the_same = true;
  while (is_the_same && one.ticks() < first.steps) {
    is_the_same = one.tick().updated == other.tick().updated && one.digital() == other.digital() &&
                  one.threshold(0) == other.threshold(0);
  }
  EXPECT_TRUE(is_the_same) << "in tick " << one.ticks() << " of\n" << scenario_yaml(second);
  EXPECT_TRUE(one.account() == other.account()) << scenario_yaml(second);
  Metrics metrics = other.metrics();
  metrics.bytes_compared = one.metrics().bytes_compared;
  metrics.bytes_sent = one.metrics().bytes_sent;
  EXPECT_EQ(figures_of(metrics), figures_of(one.metrics())) << scenario_yaml(second);
  return {one.metrics(), other.metrics()};
}

TEST(AnIdealLink, GivesTheResultsOfOneWithOnlyAHeaderOrAHugeRate) {
  std::set<std::pair<ManagerSite, std::string>> met;
  for (std::uint64_t seed = 1; seed <= 300 && !HasFailure(); ++seed) {
    const Scenario ideal = on_an_ideal_link(seed);
    Scenario real = ideal;
    real.link = {.header = 5};
    const auto [plain, with_header] = expect_the_same_twin(ideal, real);
    EXPECT_GE(with_header.bytes_sent, plain.bytes_sent + 5 * plain.updates);
    real.link = {.rate = 1e12};
    EXPECT_EQ(figures_of(expect_the_same_twin(ideal, real).second), figures_of(plain))
        << scenario_yaml(real);
    if (plain.updates == 0) continue;
    for (const std::string& trait : traits_of(ideal.manager))
      met.emplace(ideal.manager.site, trait);
  }
  EXPECT_EQ(met.size(), 2 * kManagerTraits);
}

// A header would change what `priority` decides, and a rate adds a time stamp
// to a compact packet. So each manager is made to use an exchange in a way that it does not notice.
TEST(AnIdealLink, GivesTheResultsOfAnExchangeWhateverPacketsHold) {
  int with_chosen_records = 0;
  for (std::uint64_t seed = 1; seed <= 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Scenario ideal = with_any_packets(random_world(seed));
    make_the_link_ideal(ideal);
    ideal.steps = 60;
    ManagerSettings& manager = ideal.manager;
    const bool is_at_the_twin = manager.runs_at() == ManagerSite::twin;
    const bool has_header = is_at_the_twin && manager.coding == Coding::compact;
    // Over an exchange, a manager at the twin must guess at the size of an update. On an ideal link
    // it knows that size, so it tunes to a target of bytes in another way.
    if (is_at_the_twin) manager.rules[0].target_bytes.reset();
    Scenario real = ideal;
    if (is_at_the_twin)
      real.link = has_header ? LinkSettings{.header = 5} : LinkSettings{.rate = 1e12};
    ModelValues assumed;
    if (!is_at_the_twin) assumed["range"] = {&Model::range, ideal.scene.model.range};
    const auto [plain, exchanged] = expect_the_same_twin(ideal, real, assumed);
    EXPECT_TRUE(has_header || figures_of(exchanged) == figures_of(plain)) << scenario_yaml(real);
    with_chosen_records += manager.chooses_records() && plain.updates > 5 ? 1 : 0;
  }
  EXPECT_GE(with_chosen_records, 50);
}

TEST(AnIdealLink, GivesBothSitesTheSameResults) {
  std::set<std::string> met;
  for (std::uint64_t seed = 1001; seed <= 1150 && !HasFailure(); ++seed) {
    Scenario at_the_twin = on_an_ideal_link(seed);
    at_the_twin.manager.site = ManagerSite::twin;
    Scenario at_the_sender = at_the_twin;
    at_the_sender.manager.site = ManagerSite::sender;
    const auto [twin, sender] = expect_the_same_twin(at_the_twin, at_the_sender);
    EXPECT_EQ(sender.bytes_compared, 0);
    EXPECT_EQ(sender.bytes_sent, twin.bytes_sent);
    if (twin.updates == 0) continue;
    for (const std::string& trait : traits_of(at_the_twin.manager)) met.insert(trait);
  }
  EXPECT_EQ(met.size(), kManagerTraits);
}

}  // namespace
}  // namespace dronetwin::test
