#include "cli/commands.hpp"

#include "cli/sweep.hpp"

namespace dronetwin {

Command dronetwin_program() {
  return {.name = "dronetwin",
          .summary = "When must a digital twin be brought back in line with the real system?",
          .example = "dronetwin run scene1 --checker knowledge --threshold 5",
          .subcommands = {run_command(), sweep_command(execute_on_threads), scene_command(),
                          gui_command(), whatif_command(), schedule_command(), fidelity_command(),
                          audit_command(), infer_command()}};
}

}  // namespace dronetwin
