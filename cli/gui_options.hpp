#pragma once

#include "studies/run/options.hpp"

namespace dronetwin {

enum class ThemeName { dark, light };
inline constexpr std::array<std::string_view, 2> kThemeNames{"dark", "light"};

/// The options of `dronetwin gui` and of dronetwin-gui.
struct GuiOptions : OptionTable {
  using OptionTable::OptionTable;

  RunOptions run = include<RunOptions>();
  Given lesson = add(
      {"lesson", "N", "Starts a built-in lesson by its number, or a lesson file", Kind::document});
  Given view = add({"view", "NAME",
                    "The first view: worlds, overlay, knowledge, race, pareto, trust or editor"});
  GivenNumber<Id> inspect =
      add_number<Id>({"inspect", "ID", "Selects this drone"}, {0, kLargestWhole});
  GivenChoice<ThemeName> theme =
      add_choice<ThemeName>({"theme", "NAME", "The colours: dark or light"}, "theme", kThemeNames);
  GivenNumber<double> scale = add_number<double>(
      {"scale", "X", "The size of text and controls. By default it suits the window"}, {0.5, 4});
  Given size = add({"size", "WxH", "The size of the window, such as 1280x720"});
  Given present = add_switch(
      "present", "Fills the screen with the worlds, the figures and the lesson, as the key P does");
  Given screenshot =
      add({"screenshot", "FILE",
           "Runs the steps, saves the window as PNG or the view as SVG, and exits", Kind::path});
  Given frames =
      add({"frames", "DIR", "Saves the window after each of the steps, and exits", Kind::path});
};

}  // namespace dronetwin
