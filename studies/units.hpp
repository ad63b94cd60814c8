#pragma once

#include <optional>
#include <string_view>

// The units of measured values, as the columns of a table name them.
namespace dronetwin {

/// Turns a number in one unit into the same amount in another.
struct Conversion {
  double factor = 1;
  double offset = 0;  ///< Only temperatures have one.

  double operator()(double value) const { return value * factor + offset; }
  bool changes_nothing() const { return factor == 1 && offset == 0; }
};

/// True for a usual unit such as `kW`, `in`, `°C` or `km/h`.
bool is_known_unit(std::string_view unit);
/// Gives nothing unless both units are known, and measure the same quantity.
std::optional<Conversion> conversion(std::string_view from, std::string_view to);

}  // namespace dronetwin
