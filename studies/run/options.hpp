#pragma once

#include "studies/study.hpp"

namespace dronetwin {

struct RunOptions : OptionTable {
  using OptionTable::OptionTable;

  Given scene = add(positional(scene_option()));
  ScenarioOptions scenario = include<ScenarioOptions>();
  Given save_state =
      add({"save_state", "FILE", "Writes the physical world at the end of the run, as a scene",
           Kind::path});
  OutputOptions output = include<OutputOptions>("out force");
};

}  // namespace dronetwin
