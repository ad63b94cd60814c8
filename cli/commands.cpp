#include "cli/commands.hpp"

#include "cli/introductions.hpp"
#include "studies/catalogue.hpp"

namespace dronetwin {

Command dronetwin_program() {
  Command program{
      .name = "dronetwin",
      .summary = "When must a digital twin be brought back in line with the real system?",
      .introduction = introduction_to(""),
      .example = "dronetwin run scene1 --checker knowledge --threshold 5",
      .subcommands = {gui_command()}};
  Command scene{.name = "scene",
                .summary = "List, check, convert, generate and import scenes",
                .introduction = introduction_to("scene"),
                .example = "dronetwin scene list"};
  for (const CatalogueEntry& study : studies())
    (study.name.starts_with("scene ") ? scene : program)
        .subcommands.push_back(study_command(study.name));
  program.subcommands.push_back(std::move(scene));
  return program;
}

Command mpi_program(const SweepExecutor& execute) {
  Command sweep = study_command("sweep", execute);
  sweep.example = "mpirun -n 8 dronetwin-mpi sweep paper --out results";
  return {.name = "dronetwin-mpi",
          .summary = "dronetwin's sweep, spread over MPI ranks",
          .introduction = sweep.introduction,
          .example = sweep.example,
          .subcommands = {sweep}};
}

}  // namespace dronetwin
