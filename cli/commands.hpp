#pragma once

#include "cli/command.hpp"
#include "studies/sweep/job.hpp"

namespace dronetwin {

/// Makes the command for the study with this name. A sweep has its runs done by `execute`.
Command study_command(std::string_view name, const SweepExecutor& execute = execute_on_threads);

/// Makes the command that starts dronetwin-gui, which takes the same options.
Command gui_command();

/// Makes `dronetwin`, with all its commands.
Command dronetwin_program();

/// Makes `dronetwin-mpi`, whose only command is `sweep`.
Command mpi_program(const SweepExecutor& execute);

}  // namespace dronetwin
