#pragma once

#include "io/scene/edit.hpp"
#include "io/scene/read.hpp"
#include "io/text/arguments.hpp"

// The arguments that every study of a scene shares.
namespace dronetwin {

/// A flag that is short for `--set KEY=`.
struct Shorthand {
  const char* flag;
  const char* value;
  const char* key;
};

inline constexpr auto kShorthands = std::to_array<Shorthand>({
    {"--checker", "NAME", "manager.checker"},
    {"--threshold", "X", "manager.threshold"},
    {"--interval", "Q", "manager.interval"},
    {"--window", "L", "manager.window"},
    {"--update", "HOW", "manager.update"},
    {"--twin", "KIND", "manager.twin"},
    {"--manager", "MODE", "manager.mode"},
    {"--steps", "N", "run.steps"},
    {"--seed", "S", "run.seed"},
});

/// For a command that was given no `--scene`: refuses those flags, but for `except`, and `also`
/// some.
void refuse_scenario_flags(const Arguments& arguments, std::initializer_list<const char*> also,
                           std::initializer_list<std::string_view> except = {});

/// What those flags change, in the order in which they apply.
std::vector<Edit> scenario_edits(const Arguments& arguments);

/// The scene under SCENE or `--scene`, with the flags applied.
NamedScenario scenario_from(const Arguments& arguments);

}  // namespace dronetwin
