#pragma once

#include "io/text/field.hpp"

namespace dronetwin {

/// The values of a flag such as `1,2,5`. Commas inside brackets and quotes do not separate.
std::vector<Field> comma_separated(const Field& text);

/// Numbers and ranges, `LOW:HIGH:COUNT` or `LOW:HIGH:COUNT:log`, in rising order and each once.
std::vector<double> read_series(std::span<const Field> items, const Bounds& bounds);

}  // namespace dronetwin
