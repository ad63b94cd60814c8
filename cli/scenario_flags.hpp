#pragma once

#include <array>

#include "cli/command.hpp"
#include "io/scene/edit.hpp"
#include "io/scene/read.hpp"
#include "studies/parallel.hpp"

// The flags that every command with a scene shares.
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

Option scene_option(std::string name);
Option condition_option();
Option set_option();
Option out_option(std::string_view contents);
Option force_option();
Option threads_option();
ThreadLimit thread_limit_from(const Arguments& arguments);

/// `before`, then `--condition` to `--set`, then `after`.
std::vector<Option> with_scenario_options(std::vector<Option> before,
                                          const std::vector<Option>& after);

/// For a command that was given no `--scene`: refuses those flags, but for `except`, and `also`
/// some.
void refuse_scenario_flags(const Arguments& arguments, std::initializer_list<const char*> also,
                           std::initializer_list<std::string_view> except = {});

/// What those flags change, in the order in which they apply.
std::vector<Edit> scenario_edits(const Arguments& arguments);

/// The scene under SCENE or `--scene`, with the flags applied.
NamedScenario scenario_from(const Arguments& arguments);

}  // namespace dronetwin
