#pragma once

#include "cli/command.hpp"
#include "studies/sweep/job.hpp"

namespace dronetwin {

/// `sweep`, with its runs done by `execute`.
Command sweep_command(SweepExecutor execute);

/// `dronetwin-mpi`, which has only that command.
Command mpi_program(SweepExecutor execute);

}  // namespace dronetwin
