#pragma once

#include "agents/behaviour.hpp"

// Several behaviours share these helpers.
namespace dronetwin {

/// Finds the drone's nearest target, or returns null. Of equally near ones it takes the lowest id.
const SeenObject* nearest_target(Drone& drone);

/// Follows a target that is picked at random, and lets `call_helpers` call if fewer than a team
/// see it. Without a target, it answers the call whose object is nearest, or else explores.
Action follow_or_answer(Drone& drone, void (*call_helpers)(Drone&, const SeenObject& target));

/// The words in which a behaviour that calls for help explains itself.
struct CallerWords {
  std::string_view calls;   ///< This says whom it calls.
  std::string_view silent;  ///< This says why it calls nobody, though the team is not full.
  std::string_view answers = "that is the nearest object that it was called to";

  std::string operator()(const Deed& deed) const;
};

}  // namespace dronetwin
