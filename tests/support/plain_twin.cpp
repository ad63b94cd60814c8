#include "support/plain_twin.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "sim/random.hpp"
#include "support/plain_manager.hpp"
#include "support/plain_update.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::plain {
namespace {

/// A drone, or nothing for the central manager.
using Sender = std::optional<Index>;

/// What was sent in one tick and not lost.
struct Update {
  Simulation told;
  std::vector<Sender> senders;

  bool is_whole() const { return !senders.front(); }
};

struct LateUpdate {
  Update update;
  Simulation twin_then;  ///< the twin at the time of sending, to which the update belongs
};

Seeds twin_seeds(const Scenario& scenario) {
  const auto seed = [&](bool is_its_own, Purpose purpose) {
    return is_its_own ? Draws(scenario.seed, purpose, 0).bits(0) : scenario.seed;
  };
  return {.walk = seed(scenario.threats.walk_noise, Purpose::twin_walk),
          .choices = seed(scenario.threats.agent_noise, Purpose::twin_choices)};
}

std::vector<Manager> managers_of(const Scenario& scenario) {
  if (scenario.manager.mode == ManagerMode::central)
    return {Manager(scenario.manager, std::nullopt)};
  std::vector<Manager> managers;
  managers.reserve(scenario.scene.drones.size());
  for (Index drone = 0; drone < scenario.scene.drones.size(); ++drone)
    managers.emplace_back(scenario.manager, drone);
  return managers;
}

/// The way from the physical world to the twin, on which updates are lost or held up.
class Network {
 public:
  Network(const Scenario& scenario, Traffic& traffic) : scenario_(scenario), traffic_(traffic) {}

  void send(std::vector<Sender> senders, const Simulation& real, Simulation& twin) {
    const Draws draws(scenario_.seed, Purpose::packet, real.time);
    const std::size_t lost = std::erase_if(senders, [&](Sender drone) {
      return draws.uniform(drone ? real.drones[*drone].id : 0) < scenario_.threats.loss;
    });
    if (senders.empty()) return;
    if (lost > 0) ++traffic_.lost_from_some_senders;
    Update update{report(real, twin, scenario_), std::move(senders)};
    if (scenario_.threats.delay == 0) return load(std::move(update), twin);
    on_their_way_.push_back({std::move(update), twin});
  }

  /// The twin goes back to the time of an update that arrives now, and simulates forward again.
  void deliver_late(Simulation& twin) {
    const Time now = twin.time;
    if (on_their_way_.empty() ||
        on_their_way_.front().twin_then.time + scenario_.threats.delay > now)
      return;
    LateUpdate arrived = std::move(on_their_way_.front());
    on_their_way_.pop_front();
    count(arrived.update);
    twin = std::move(arrived.twin_then);
    load(std::move(arrived.update), twin);
    while (twin.time < now) {
      twin.step();
      // A later update from other drones must not undo this one.
      for (LateUpdate& later : on_their_way_) {
        if (!later.update.is_whole() && later.twin_then.time == twin.time) later.twin_then = twin;
      }
    }
  }

 private:
  void load(Update update, Simulation& twin) const {
    const UpdateStrategy strategy = scenario_.manager.update;
    if (update.is_whole()) return load_world(std::move(update.told), strategy, twin);
    for (const Sender drone : update.senders) load_drone(update.told, *drone, strategy, twin);
  }

  void count(const Update& late) {
    if (late.is_whole()) {
      ++traffic_.late_and_whole;
    } else if (late.senders.size() < late.told.drones.size()) {
      ++traffic_.late_from_some_drones;
      if (!on_their_way_.empty()) ++traffic_.of_those_with_more_on_the_way;
    }
  }

  const Scenario& scenario_;
  Traffic& traffic_;
  std::deque<LateUpdate> on_their_way_;
};

/// Gives the error of each tick by the scenario's measure, and of assuming that nothing changes.
class Judge {
 public:
  Judge(const Scenario& scenario, const Simulation& real)
      : scenario_(scenario), real_{real.covered()} {}

  /// Takes the two worlds after a tick's update.
  void add(const Simulation& real, const Simulation& twin) {
    real_.push_back(real.covered());
    if (scenario_.measure->name == "ahead") {
      Simulation future = twin;
      for (Time tick = 0; tick < scenario_.horizon; ++tick) future.step();
      predicted_.push_back(future.covered());
    }
    for (std::size_t i = 0; scenario_.measure->name == "position" && i < real.drones.size(); ++i) {
      const Vec2 apart = real.drones[i].position - twin.drones[i].position;
      distance_ += std::hypot(apart.x, apart.y) / static_cast<double>(real.drones.size());
    }
  }

  void fill_in(Metrics& metrics) const {
    const std::string& name = scenario_.measure->name;
    const auto mean_gap = [&](const std::vector<int>& predictions, std::size_t first_due) {
      double sum = 0;
      for (std::size_t due = first_due; due < real_.size(); ++due)
        sum += std::abs(real_[due] - predictions[due - first_due]);
      return sum / static_cast<double>((real_.size() - first_due) * scenario_.scene.objects.size());
    };
    if (name == "deviation") metrics.error = metrics.deviation;
    if (name == "position") metrics.error = distance_ / static_cast<double>(scenario_.steps);
    if (name == "forecast") {
      metrics.error = metrics.forecast_deviation;
      metrics.persistence_error = mean_gap(real_, 1);
    }
    if (name == "ahead") {
      metrics.error = mean_gap(predicted_, scenario_.horizon + 1);
      metrics.persistence_error = mean_gap({real_.begin() + 1, real_.end()}, scenario_.horizon + 1);
    }
  }

 private:
  const Scenario& scenario_;
  std::vector<int> real_;       ///< These are the objects covered, from the start on.
  std::vector<int> predicted_;  ///< These are the predictions, from the first tick on.
  double distance_ = 0;
};

}  // namespace

Metrics run(const Scenario& scenario) {
  Traffic ignored;
  return run(scenario, ignored);
}

Metrics run(const Scenario& scenario, Traffic& traffic) {
  Simulation real(scenario.scene, physical_model(scenario), {scenario.seed, scenario.seed},
                  scenario.threats.heading_bias);
  Simulation twin(scenario.scene, scenario.scene.model, twin_seeds(scenario), 0);
  twin = report(real, twin, scenario);
  std::vector<Manager> managers = managers_of(scenario);
  Network network(scenario, traffic);
  Judge judge(scenario, real);

  Metrics metrics;
  for (Time tick = 1; tick <= scenario.steps; ++tick) {
    real.step();
    twin.step();
    metrics.utility_physical += real.covered();
    metrics.calls += static_cast<double>(std::ranges::count(real.calls, real.time, &Call::time));
    metrics.utility_digital += twin.covered();
    metrics.forecast_deviation += std::abs(real.covered() - twin.covered());
    network.deliver_late(twin);
    std::vector<Sender> senders;
    for (Manager& manager : managers) {
      if (!manager.sends(real, twin, tick)) continue;
      senders.push_back(manager.drone());
      metrics.bytes_sent += bytes_sent(real, scenario.manager.update, manager.drone());
    }
    if (!senders.empty()) {
      ++metrics.updates;
      network.send(std::move(senders), real, twin);
    }
    metrics.deviation += std::abs(real.covered() - twin.covered());
    judge.add(real, twin);
  }
  for (const Manager& manager : managers) metrics.bytes_compared += manager.bytes_read();
  // So far these are whole numbers of objects, which add up without rounding.
  for (double* mean : {&metrics.utility_physical, &metrics.utility_digital,
                       &metrics.forecast_deviation, &metrics.deviation})
    *mean /= static_cast<double>(scenario.steps) * static_cast<double>(real.objects.size());
  metrics.calls /= static_cast<double>(scenario.steps);
  judge.fill_in(metrics);
  return metrics;
}

}  // namespace dronetwin::plain
