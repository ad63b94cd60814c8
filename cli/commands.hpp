#pragma once

#include "cli/command.hpp"

// A file each.
namespace dronetwin {

Command run_command();
Command scene_command();

/// `dronetwin`, with all of them.
Command dronetwin_program();

}  // namespace dronetwin
