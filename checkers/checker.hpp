#pragma once

#include <any>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "checkers/choice.hpp"
#include "checkers/forecast.hpp"

namespace dronetwin {

/// Gives a checker's memory, which starts as `T{}`.
template <class T>
T& remembered_in(std::any& memory) {
  return memory.has_value() ? std::any_cast<T&>(memory) : memory.emplace<T>();
}

/// Two worlds at the same time.
struct Comparison {
  const World& world;  ///< This gives the counts, which both worlds share.
  const State& physical;
  const State& digital;  ///< In an ensemble, this is the first member.
  const Forecast& forecast;
  Time steps_since_update;
  std::any& memory;  ///< The checker keeps this for one manager. It is copied with the run.

  template <class T>
  T& remembered() const {
    return remembered_in<T>(memory);
  }
};

/// What a checker's distance depends on, beside the two worlds as they are.
enum class Recall {
  nothing,
  since_update,  ///< It uses the steps since the last update, or a memory that updates empty.
  whole_run,     ///< It uses a memory that lasts.
  outside,       ///< It uses something outside the run, so a sweep does one run after the other.
};

/// What a checker must have to measure. That decides where it runs, and what crosses the link.
enum class Needs : std::uint8_t {
  clock,     ///< It only counts the ticks, which the sender can do by itself.
  system,    ///< It looks at the physical world alone, which the sender can do as well.
  twin,      ///< It looks at the twin alone.
  readings,  ///< It compares the twin with the physical world.
};

/// A way to measure how far the twin has strayed. Sweeps call it from several threads.
struct Checker {
  using Bytes = std::function<std::uint64_t(const World&, const State& physical)>;

  std::string name;
  std::string help;
  /// Each manager calls this once in each tick.
  std::function<double(const Comparison&)> distance;
  Recall recall = Recall::whole_run;
  /// This gives the bytes that the physical world must send in one tick for that comparison.
  Bytes bytes;
  /// A run uses this threshold unless it names another.
  double threshold;
  /// A sweep tries these thresholds unless it names others.
  std::function<std::vector<double>(const World&)> thresholds;
  /// The manager of one drone measures this. Without it, each such manager measures `distance`.
  std::function<double(const Comparison&, Index drone)> drone_distance{};
  /// This gives what all those managers together read in one tick, where that is not `bytes`.
  Bytes drones_bytes{};
  bool needs_ensemble = false;
  /// Without this, `bytes` is only the most that it could read, and no verdict by bytes ranks it.
  bool knows_its_bytes = true;
  /// Its distance moves in steps, and no threshold between two of `thresholds` would do better.
  bool lists_all_thresholds = false;
  Needs needs = Needs::readings;
  /// If its distance is a gap in utility that is added up since the last update, this gives the gap
  /// of one tick. Runs of a sweep can then share it, though each loses other readings.
  Coverage (*gap)(const Comparison&) = nullptr;
  /// These say what the checker compares, and so what a compact reading holds. An outside system
  /// may show only positions.
  struct Reads {
    bool utility = false;
    bool positions = false;  ///< Its distance is then a length, in the units of the world.
    bool pheromones = false;
    bool actions = false;
    bool messages = false;
    bool memories = false;
    bool sightings = false;
    bool unseen_objects = false;  ///< The positions are also those of objects that no drone sensed.

    bool operator==(const Reads&) const = default;
  } reads{};
  /// A checker that chooses records has this in place of `distance`, and runs at the sender. It is
  /// given a score of 0 for each drone and object. Its distance is the largest finite score.
  std::function<void(const Choice&, RecordScores&)> score{};
  /// If it is given, this is told of each update that is sent, and of the twin's first state.
  void (*note_sent)(const State& told, const Records&, std::any& memory) = nullptr;
  /// Its scores are gains for each byte, so the records must also pay for their packet.
  bool scores_by_byte = false;

  bool chooses_records() const { return score != nullptr; }
  bool never_updates() const { return name == "none"; }
};

/// Measures a distance outside a run, with nothing remembered.
inline double distance_between(const Checker& checker, const World& world, const State& physical,
                               const State& digital, Time steps_since_update = 0) {
  std::any memory;
  return checker.distance(
      {world, physical, digital, Forecast(digital), steps_since_update, memory});
}

/// Lists every checker in the order in which they are shown, with the built-in ones first.
std::vector<const Checker*> checkers();

/// Gives the paper's own checker, `knowledge`.
const Checker* default_checker();

/// Finds the checker with this name, or returns null.
const Checker* find_checker(std::string_view name);

/// Results give this name to the best possible schedule, so no checker can have it.
inline constexpr std::string_view kBoundName = "bound";

/// Adds a checker for the life of the process, from any thread. It takes the place of an added one
/// of the same name, which runs under way keep. Throws `std::invalid_argument` if a part is
/// missing, or if the name is taken by a built-in one or would need quotes in a file.
const Checker* register_checker(Checker checker);

}  // namespace dronetwin
