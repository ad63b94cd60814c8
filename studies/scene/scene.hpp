#pragma once

#include "io/text/arguments.hpp"
#include "studies/report.hpp"

// Scenes themselves. There is no method and no folder here, so each goes straight to its report.
namespace dronetwin {

Report list_scenes();
/// Reads SCENE, and writes it to OUT if that is given.
Report check_scene(const Arguments& arguments);
Report make_scene(const Arguments& arguments);
Report import_scene(const Arguments& arguments);

}  // namespace dronetwin
