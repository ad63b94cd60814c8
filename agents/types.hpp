#pragma once

#include "base/sizes.hpp"

namespace dronetwin {

using Time = std::int64_t;
/// What a scene calls a drone or an object. A world's arrays are in order of id.
using Id = std::int64_t;

inline constexpr std::size_t kMaxDrones = 4096;
inline constexpr std::size_t kMaxObjects = 100'000;

}  // namespace dronetwin
