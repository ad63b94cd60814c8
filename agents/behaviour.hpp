#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "agents/drone.hpp"

namespace dronetwin {

inline constexpr Index kLargestMemory = 10'000;

/// What a drone did, for a behaviour to explain.
struct Deed {
  ActionKind kind;
  Index viewers;  ///< So many drones see its object, if it has one.
  const Model& model;
};

/// The drones of a scene that have one behaviour, and what lies around them.
struct Crowd {
  double drones;
  double in_reach;  ///< On average, so many of them are within the radio of one, itself included.
  double objects_in_view;  ///< On average, one drone sees so many objects.
  double objects;
  const Model& model;
};

/// A rule by which a drone decides what to do. Sweeps call it from several threads.
struct Behaviour {
  enum class Calls { nobody, its_team, everyone };

  std::string name;
  std::string help;
  /// This is called once for each drone in each step. Its answer must depend on nothing but the
  /// `Drone`, since runs are copied, rewound and shared.
  std::function<Action(Drone&)> decide{};
  /// Each drone keeps this many values from step to step. They start at 0.
  Index memory = 0;
  Calls calls = Calls::its_team;
  /// It follows the target that `Drone::pick` draws, by which an ensemble can test its own draws.
  bool picks_at_random = false;
  /// This says why a drone did something, as in "it sees no important object".
  std::function<std::string(const Deed&)> reason{};
  /// This estimates the operations of one step, where they grow faster than the pairs of drones.
  std::function<double(const Crowd&)> work{};
};

/// Lists every behaviour in the order in which they are shown, with the built-in ones first.
std::vector<const Behaviour*> behaviours();

/// Finds the behaviour with this name, or returns null.
const Behaviour* find_behaviour(std::string_view name);

/// Adds a behaviour for the life of the process, from any thread. It takes the place of an added
/// one of the same name, which runs under way keep. Throws `std::invalid_argument` if it cannot
/// decide, if its memory is too large, or if the name is taken or would need quotes in a file.
const Behaviour* register_behaviour(Behaviour behaviour);

}  // namespace dronetwin
