#pragma once

#include <span>
#include <vector>

#include "base/geometry.hpp"

namespace dronetwin {

/// The places of marks, in groups that would hide each other: those within `reach` of a group's
/// first.
std::vector<std::vector<Index>> stacks_of(std::span<const Vec2> marks, double reach);

/// Moves two or three marks of this radius that lie on one spot apart, so that each can be seen.
std::vector<Vec2> fanned_out(std::vector<Vec2> marks, double radius);

/// The mark that a click picks. Where several lie together, each click picks the one after
/// `picked`. `kNoIndex` if none is within `reach`.
Index pick_mark(std::span<const Vec2> marks, Vec2 click, double reach, Index picked);

}  // namespace dronetwin
