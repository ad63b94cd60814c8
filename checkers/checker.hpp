#pragma once

#include <any>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "checkers/forecast.hpp"

namespace dronetwin {

/// Two worlds at the same time.
struct Comparison {
  const World& world;  ///< for the counts, which both share
  const State& physical;
  const State& digital;  ///< of an ensemble, its first member
  const Forecast& forecast;
  Time steps_since_update;
  std::any& memory;  ///< the checker's own, for one manager; it is copied with the run

  /// That memory, which starts as `T{}`.
  template <class T>
  T& remembered() const {
    return memory.has_value() ? std::any_cast<T&>(memory) : memory.emplace<T>();
  }
};

/// What a checker's distance depends on, beside the two worlds as they are.
enum class Recall {
  nothing,
  since_update,  ///< the steps since the last update, and its memory, which each update empties
  whole_run,     ///< its memory, which lasts
  outside,  ///< also something that the run does not hold: a sweep does one run after the other
};

/// A way to measure how far the twin has strayed. Sweeps call it from several threads.
struct Checker {
  using Bytes = std::function<std::uint64_t(const World&, const State& physical)>;

  std::string name;
  std::string help;
  /// Called once in each tick by each manager.
  std::function<double(const Comparison&)> distance;
  Recall recall = Recall::whole_run;
  /// What the physical world must send in one tick for that comparison.
  Bytes bytes;
  /// Used when a run names none.
  double threshold;
  /// What a sweep tries when it names none.
  std::function<std::vector<double>(const World&)> thresholds;
  /// What the manager of one drone measures. Without it, each measures `distance`.
  std::function<double(const Comparison&, Index drone)> drone_distance{};
  /// What all those managers compare in one tick, where that is not `bytes`.
  Bytes drones_bytes{};
  bool needs_ensemble = false;
  /// What it compares beside positions, which the observation of an outside system may lack.
  struct {
    bool pheromones = false;
    bool actions = false;
    bool messages = false;
  } reads{};
};

/// The distance outside a run, with nothing remembered.
inline double distance_between(const Checker& checker, const World& world, const State& physical,
                               const State& digital, Time steps_since_update = 0) {
  std::any memory;
  return checker.distance(
      {world, physical, digital, Forecast(digital), steps_since_update, memory});
}

/// Every checker, in the order in which they are shown: the built-in ones first.
std::vector<const Checker*> checkers();

/// The paper's own.
const Checker* default_checker();

/// Null if there is none of that name.
const Checker* find_checker(std::string_view name);

/// What results call the best possible schedule, so no checker can have this name.
inline constexpr std::string_view kBoundName = "bound";

/// Adds a checker for the life of the process, from any thread. It takes the place of an added one
/// of the same name, which runs under way keep. Throws `std::invalid_argument` if a part is
/// missing, or if the name is taken by a built-in one or would need quotes in a file.
const Checker* register_checker(Checker checker);

}  // namespace dronetwin
