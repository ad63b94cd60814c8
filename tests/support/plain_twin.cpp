#include "support/plain_twin.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

#include "sim/random.hpp"
#include "support/plain_world.hpp"

namespace dronetwin::plain {
namespace {

double distance(std::string_view checker, const Simulation& real, const Simulation& twin) {
  const std::size_t drones = real.drones.size();
  double sum = 0;
  if (checker == "knowledge") {
    for (std::size_t a = 0; a < drones; ++a) {
      for (std::size_t b = 0; b < a; ++b)
        sum += std::pow(real.weights[a][b] - twin.weights[a][b], 2);
    }
    return std::sqrt(sum);
  }
  if (checker == "state") {
    for (std::size_t i = 0; i < drones; ++i)
      sum += squared_length(real.drones[i].position - twin.drones[i].position);
    for (std::size_t i = 0; i < real.objects.size(); ++i) {
      if (!real.objects[i].viewers.empty())
        sum += squared_length(real.objects[i].position - twin.objects[i].position);
    }
    return std::sqrt(sum);
  }
  if (checker == "action") {
    for (std::size_t i = 0; i < drones; ++i)
      sum += real.drones[i].action != twin.drones[i].action ? 1 : 0;
    return drones == 0 ? 0 : sum / static_cast<double>(drones);
  }
  return std::abs(real.covered() - twin.covered()) / static_cast<double>(real.objects.size());
}

/// The physical world as the twin is told it.
Simulation report(const Simulation& real, const Simulation& known, const Scenario& scenario) {
  const Threats& threats = scenario.threats;
  const auto clamped = [&](Vec2 p) {
    return Vec2{std::clamp(p.x, 0.0, real.size.x), std::clamp(p.y, 0.0, real.size.y)};
  };
  const auto noisy = [&](const auto& entity, Purpose purpose) {
    if (threats.sensor_noise == 0) return entity.position;
    return clamped(entity.position +
                   Draws(scenario.seed, purpose, real.time).normal_pair(entity.id) *
                       threats.sensor_noise);
  };
  Simulation told = real;
  told.model = known.model;
  told.seeds = known.seeds;
  for (std::size_t i = 0; i < told.drones.size(); ++i) {
    told.drones[i].range = known.drones[i].range;
    told.drones[i].position = noisy(told.drones[i], Purpose::drone_noise);
  }
  const Draws errors(scenario.seed, Purpose::position_error, real.time);
  for (std::size_t i = 0; i < told.objects.size(); ++i) {
    Object& object = told.objects[i];
    object.speed = known.objects[i].speed;
    object.velocity = object.heading * object.speed;
    const Vec2 position = object.position = noisy(object, Purpose::object_noise);
    if (threats.position_error == 0 || !object.viewers.empty()) continue;
    for (int draw = 0; draw <= 64; ++draw) {
      object.position =
          clamped(position + errors.in_square(object.id, draw) * threats.position_error);
      if (std::ranges::none_of(
              told.drones, [&](const Drone& drone) { return told.sees(drone, object.position); }))
        break;
    }
  }
  return told;
}

void load(Simulation told, UpdateStrategy strategy, Simulation& twin) {
  if (strategy == UpdateStrategy::keep) told.weights = twin.weights;
  if (strategy == UpdateStrategy::clear) {
    for (std::vector<double>& row : told.weights) std::ranges::fill(row, 0);
  }
  twin = std::move(told);
}

}  // namespace

Metrics run(const Scenario& scenario) {
  const Threats& threats = scenario.threats;
  const ManagerSettings& manager = scenario.manager;
  const Rule& rule = manager.rules.front();
  const std::uint64_t seed = scenario.seed;
  const std::uint64_t twin_choices =
      threats.agent_noise ? Draws(seed, Purpose::twin_choices, 0).bits(0) : seed;
  Simulation real(scenario.scene, physical_model(scenario), {seed, seed}, threats.heading_bias);
  Simulation twin(scenario.scene, scenario.scene.model, {seed, twin_choices}, 0);
  twin = report(real, twin, scenario);

  const bool keeps = manager.update == UpdateStrategy::keep;
  Tally tally;
  std::deque<double> window;
  std::deque<Simulation> on_their_way;
  for (Time tick = 1; tick <= scenario.steps; ++tick) {
    real.step();
    twin.step();
    ++tally.ticks;
    tally.covered_physical += real.covered();
    tally.covered_digital += twin.covered();
    tally.forecast_gap += std::abs(real.covered() - twin.covered());
    if (!on_their_way.empty() && on_their_way.front().time + threats.delay == real.time) {
      load(on_their_way.front(), keeps ? UpdateStrategy::all : manager.update, twin);
      on_their_way.pop_front();
      while (twin.time < real.time) twin.step();
    }
    window.push_back(distance(rule.checker->name, real, twin));
    if (std::ssize(window) > manager.window) window.pop_front();
    if (tick % manager.interval == 0 &&
        std::accumulate(window.begin(), window.end(), 0.0) > rule.limit()) {
      ++tally.updates;
      window.clear();
      const bool arrives = Draws(seed, Purpose::lose_update, real.time).uniform(0) >= threats.loss;
      if (arrives && threats.delay > 0) {
        on_their_way.push_back(report(real, twin, scenario));
        if (keeps) on_their_way.back().weights = twin.weights;
      }
      if (arrives && threats.delay == 0) load(report(real, twin, scenario), manager.update, twin);
    }
    tally.gap += std::abs(real.covered() - twin.covered());
  }
  return tally.metrics(real.objects.size(), 0);
}

}  // namespace dronetwin::plain
