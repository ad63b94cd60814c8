#pragma once

#include <algorithm>
#include <cmath>

#include "support/plain_world.hpp"
#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

namespace dronetwin::plain {

/// Scores each tick, also by the scenario's measure and by assuming that nothing changes.
class Judge {
 public:
  Judge(const Scenario& scenario, const Simulation& real)
      : scenario_(scenario), real_{real.covered()} {}

  /// Takes the two worlds before anything arrives in a tick.
  void add_forecast(const Simulation& real, const Simulation& twin) {
    metrics.utility_physical += real.covered();
    metrics.calls += static_cast<double>(std::ranges::count(real.calls, real.time, &Call::time));
    metrics.utility_digital += twin.covered();
    metrics.forecast_deviation += std::abs(real.covered() - twin.covered());
  }

  /// Takes the two worlds at the end of a tick, and the time of the twin's newest update.
  void add(const Simulation& real, const Simulation& twin, Time newest) {
    const int gap = std::abs(real.covered() - twin.covered());
    metrics.deviation += gap;
    wrong_for_ = gap == 0 ? 0 : wrong_for_ + 1;
    metrics.aoii += wrong_for_;
    metrics.age += static_cast<double>(real.time - newest);
    metrics.peak_age = std::max<std::uint64_t>(metrics.peak_age, real.time - newest);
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

  /// Turns the sums into means. Call it once.
  Metrics result() {
    // So far these are whole numbers, which add up without rounding.
    const auto steps = static_cast<double>(scenario_.steps);
    for (double* mean : {&metrics.utility_physical, &metrics.utility_digital,
                         &metrics.forecast_deviation, &metrics.deviation})
      *mean /= steps * static_cast<double>(scenario_.scene.objects.size());
    for (double* mean : {&metrics.calls, &metrics.age, &metrics.aoii}) *mean /= steps;
    const std::string& name = scenario_.measure->name;
    const auto mean_gap = [&](const std::vector<int>& predictions, std::size_t first_due) {
      double sum = 0;
      for (std::size_t due = first_due; due < real_.size(); ++due)
        sum += std::abs(real_[due] - predictions[due - first_due]);
      return sum / static_cast<double>((real_.size() - first_due) * scenario_.scene.objects.size());
    };
    if (name == "deviation") metrics.error = metrics.deviation;
    if (name == "position") metrics.error = distance_ / steps;
    if (name == "forecast") {
      metrics.error = metrics.forecast_deviation;
      metrics.persistence_error = mean_gap(real_, 1);
    }
    if (name == "ahead") {
      metrics.error = mean_gap(predicted_, scenario_.horizon + 1);
      metrics.persistence_error = mean_gap({real_.begin() + 1, real_.end()}, scenario_.horizon + 1);
    }
    return metrics;
  }

  Metrics metrics;

 private:
  const Scenario& scenario_;
  std::vector<int> real_;       ///< These are the objects covered, from the start on.
  std::vector<int> predicted_;  ///< These are the predictions, from the first tick on.
  double distance_ = 0;
  int wrong_for_ = 0;
};

}  // namespace dronetwin::plain
