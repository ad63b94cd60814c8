#pragma once

#include "twin/coding/format.hpp"

namespace dronetwin {

/// Gives a twin what these records say, and leaves the rest of it alone. `from` holds their
/// contents, and `told` is the world as the twin was told it. Unless the update is whole, the twin
/// must be at its time.
void load_records(const World& told, const Format& format, const Records& records,
                  const State& from, State& twin);

}  // namespace dronetwin
