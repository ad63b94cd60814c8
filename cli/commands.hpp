#pragma once

#include "cli/command.hpp"

// A file each.
namespace dronetwin {

Command run_command();
Command scene_command();
Command whatif_command();
Command schedule_command();
Command fidelity_command();
Command audit_command();
Command infer_command();
/// Starts dronetwin-gui, which takes the same options.
Command gui_command();

/// `dronetwin`, with all of them.
Command dronetwin_program();

}  // namespace dronetwin
