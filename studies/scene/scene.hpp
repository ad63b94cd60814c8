#pragma once

#include "io/text/options.hpp"
#include "studies/report.hpp"

// Scenes themselves. There is no method and no folder here, so each goes straight to its report.
namespace dronetwin {

Report list_scenes(const Arguments& arguments);
/// Checks a scene, and writes it again if a file is named for that.
Report convert_scene(const Arguments& arguments);
Report make_scene(const Arguments& arguments);
Report import_scene(const Arguments& arguments);

}  // namespace dronetwin
