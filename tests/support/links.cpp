#include "support/links.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace dronetwin::test {

SharedTrace trace_of(std::vector<std::int64_t> milliseconds) {
  return {std::make_shared<const CapacityTrace>("made-up", std::move(milliseconds))};
}

void draw_link(Scenario& scenario, std::mt19937_64& random, double bytes) {
  const auto one_in = [&](std::uint64_t count) { return random() % count == 0; };
  const auto up_to = [&](std::uint64_t most) { return static_cast<Time>(1 + random() % most); };
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  const double loss = scenario.threats.loss = one_in(2) ? between(0, 0.6) : 0;
  scenario.threats.delay = one_in(3) ? 0 : up_to(5);
  LinkSettings& link = scenario.link = {};
  if (one_in(2)) link.rate = bytes * std::pow(10, between(-1.5, 0.5));
  if (one_in(3)) link.burst = std::max(1.0, shortest_burst(loss)) * between(1, 6);
  if (one_in(2)) link.jitter = up_to(6);
  if (one_in(2)) link.header = up_to(40);
  if (!one_in(4)) return;
  std::vector<std::int64_t> lines(up_to(12));
  for (std::int64_t& line : lines) line = up_to(1500);
  std::ranges::sort(lines);
  link.trace = trace_of(std::move(lines));
  if (one_in(2)) link.tick = between(0.02, 0.3);
}

void draw_manager(Scenario& scenario, std::mt19937_64& random) {
  constexpr std::array kCheckers{"knowledge", "state",       "state-all", "goal",     "regret",
                                 "stimulus",  "action-fine", "time",      "periodic", "doubt"};
  const auto one_in = [&](std::uint64_t count) { return random() % count == 0; };
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  ManagerSettings& manager = scenario.manager = {};
  manager.twin = kTwinKinds[random() % kTwinKinds.size()];
  manager.members = static_cast<Index>(2 + random() % 3);
  manager.site = one_in(2) ? ManagerSite::twin : ManagerSite::sender;
  manager.update = static_cast<UpdateStrategy>(random() % 3);
  if (one_in(3)) manager.interval = 2;
  if (one_in(3)) manager.window = 3;
  const bool is_an_ensemble = manager.twin->has_members();
  if (!is_an_ensemble && one_in(3)) manager.mode = ManagerMode::per_drone;

  const auto any_rule = [&] {
    const Checker* checker =
        find_checker(kCheckers[random() % (kCheckers.size() - (is_an_ensemble ? 0 : 1))]);
    return Rule{checker, checker->threshold * between(0.2, 2)};
  };
  manager.rules = {any_rule()};
  if (one_in(4))
    manager.rules.push_back(any_rule());
  else if (!manager.is_per_drone() && one_in(3))
    manager.rules[0].target_deviation = between(0.01, 0.1);
  else if (!manager.is_per_drone() && one_in(2))
    manager.rules[0].target_rate = between(0.02, 0.3);
}

void draw_contents(Scenario& scenario, std::mt19937_64& random) {
  const auto one_in = [&](std::uint64_t count) { return random() % count == 0; };
  const auto around = [&](double usual) {
    return usual * std::pow(10, std::uniform_real_distribution(-1.0, 1.0)(random));
  };
  ManagerSettings& manager = scenario.manager;
  scenario.threats.seen_only = one_in(3);
  if (scenario.threats.seen_only && scenario.scene.tracks)
    manager.rules[0].target_deviation.reset();
  manager.coding = one_in(3) ? Coding::exact : Coding::compact;
  manager.bits = static_cast<Index>(2 + random() % (one_in(2) ? 10 : 31));
  manager.heartbeat = static_cast<Time>(1 + random() % 40);
  if (manager.is_per_drone()) {
    if (one_in(2)) manager.twin = &kEnsembleTwin;
    return;
  }
  if (one_in(2)) {
    Rule& rule = manager.rules[random() % manager.rules.size()];
    rule.checker = find_checker(one_in(2) ? "priority" : "dead-reckoning");
    rule.threshold = around(rule.checker->threshold);
    manager.window = 1;
  }
  if (manager.rules.size() == 1 && one_in(3))
    manager.rules[0] = manager.rules[0].with_target(
        Target{Target::Kind::bytes, around(manager.coding == Coding::exact ? 200 : 20)});
}

Scenario with_any_packets(Scenario scenario) {
  std::mt19937_64 random(scenario.seed);
  draw_manager(scenario, random);
  draw_contents(scenario, random);
  draw_link(scenario, random, scenario.manager.coding == Coding::exact ? 1500 : 150);
  return scenario;
}

void make_the_link_ideal(Scenario& scenario) {
  scenario.link = {};
  scenario.threats.loss = 0;
  scenario.threats.delay = 0;
}

std::vector<std::string> traits_of(const ManagerSettings& manager) {
  return {std::string(manager.twin->name),
          std::string(kManagerModeNames[static_cast<std::size_t>(manager.mode)]),
          std::string(kUpdateStrategyNames[static_cast<std::size_t>(manager.update)]),
          std::string(manager.target() ? manager.target()->name() : "threshold")};
}

std::string figures_of(const Metrics& metrics) {
  return fmt::format(
      "updates {}, deviation {}, forecast_deviation {}, utility_physical {}, "
      "utility_digital {}, bytes_compared {}, bytes_sent {}, error {}, "
      "persistence_error {}, calls {}, age {}, peak_age {}, aoii {}, latency {}",
      metrics.updates, metrics.deviation, metrics.forecast_deviation, metrics.utility_physical,
      metrics.utility_digital, metrics.bytes_compared, metrics.bytes_sent,
      metrics.error.value_or(NAN), metrics.persistence_error.value_or(NAN), metrics.calls,
      metrics.age, metrics.peak_age, metrics.aoii, metrics.latency.value_or(NAN));
}

}  // namespace dronetwin::test
