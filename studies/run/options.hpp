#pragma once

#include "studies/study.hpp"

namespace dronetwin {

inline Option save_state_option() {
  return {"save_state", "FILE", "Writes the physical world at the end of the run, as a scene",
          Option::Kind::path};
}

struct RunOptions : OptionTable {
  using OptionTable::OptionTable;

  Given scene = add(positional(scene_option()));
  ScenarioOptions scenario = include<ScenarioOptions>();
  Given save_state = add(save_state_option());
  OutputOptions output = include<OutputOptions>("out force");
};

}  // namespace dronetwin
