#pragma once

#include "io/chart/chart.hpp"
#include "sim/scene.hpp"

namespace dronetwin {

/// Gives a line for each stretch in which an object is present. Of a long recording, it gives an
/// even sample of the tracks and of their fixes.
std::vector<std::vector<Vec2>> track_lines(const Recording& recording);

/// Draws the tracks of a scene, and how many objects are present in each step.
Figure tracks_figure(const Scene& scene);

}  // namespace dronetwin
