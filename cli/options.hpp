#pragma once

#include "cli/command.hpp"
#include "io/scene/arguments.hpp"

// The options that several commands share.
namespace dronetwin {

Option scene_option(std::string name);
Option condition_option();
Option set_option();
Option out_option(std::string_view contents);
Option force_option();
Option threads_option();

/// `before`, then `--condition` to `--set`, then `after`.
std::vector<Option> with_scenario_options(std::vector<Option> before,
                                          const std::vector<Option>& after);

/// `before`, then the flags of a table that is read, then `after`.
std::vector<Option> with_table_options(std::vector<Option> before,
                                       const std::vector<Option>& after);

}  // namespace dronetwin
