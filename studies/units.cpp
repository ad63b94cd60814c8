#include "studies/units.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <string>

#include "io/csv/dates.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

struct KnownUnit {
  std::string quantity;
  double size = 1;
  double zero = 0;  ///< Its 0 lies here on the scale of the quantity's first unit.
};

struct UnitRow {
  std::string_view names;
  std::string_view quantity;
  double size = 1;
  double zero = 0;
};

/// These may follow a prefix.
constexpr auto kMetricUnits = std::to_array<UnitRow>({{"m", "length"},
                                                      {"g", "mass"},
                                                      {"l L", "volume"},
                                                      {"W w", "power"},
                                                      {"J", "energy"},
                                                      {"Wh wh WH", "energy", 3600},
                                                      {"Pa pa", "pressure"},
                                                      {"bar", "pressure", 1e5},
                                                      {"V", "voltage"},
                                                      {"A", "current"},
                                                      {"Ah", "charge"},
                                                      {"N", "force"},
                                                      {"Nm", "torque"},
                                                      {"Hz", "frequency"},
                                                      {"rad", "angle"}});
constexpr auto kOtherUnits = std::to_array<UnitRow>(
    {{"metre metres meter meters", "length"},
     {"in inch inches", "length", 0.0254},
     {"ft feet", "length", 0.3048},
     {"mi miles", "length", 1609.344},
     {"t", "mass", 1e6},
     {"lb lbs", "mass", 453.59237},
     {"m3 m^3 m³", "volume", 1000},
     {"psi", "pressure", 6894.757293168},
     {"rpm", "frequency", 1.0 / 60},
     {"deg °", "angle", std::numbers::pi / 180},
     {"kph kmh", "length/time", 1 / 3.6},
     {"mph", "length/time", 0.44704},
     {"kt knots", "length/time", 1852.0 / 3600},
     {"s2 s^2 s²", "time²"},
     {"°C ºC ℃ degC C Celsius celsius", "temperature"},
     {"K Kelvin kelvin", "temperature", 1, -273.15},
     {"°F ºF ℉ degF F Fahrenheit fahrenheit", "temperature", 5.0 / 9, -160.0 / 9}});
constexpr auto kUnitPrefixes = std::to_array<std::pair<std::string_view, double>>({{"", 1},
                                                                                   {"n", 1e-9},
                                                                                   {"u", 1e-6},
                                                                                   {"µ", 1e-6},
                                                                                   {"μ", 1e-6},
                                                                                   {"m", 1e-3},
                                                                                   {"c", 1e-2},
                                                                                   {"d", 0.1},
                                                                                   {"h", 100},
                                                                                   {"k", 1e3},
                                                                                   {"K", 1e3},
                                                                                   {"M", 1e6},
                                                                                   {"G", 1e9}});

/// Letter case matters, since mW is not MW.
std::optional<KnownUnit> unit_among(std::span<const UnitRow> rows, std::string_view name,
                                    double prefix) {
  for (const UnitRow& row : rows) {
    if (std::ranges::count(split(row.names, ' '), name) > 0)
      return KnownUnit{std::string(row.quantity), prefix * row.size, row.zero};
  }
  return std::nullopt;
}

std::optional<KnownUnit> simple_unit(std::string_view name) {
  name = trimmed(name);
  if (const auto seconds = seconds_in(name)) return KnownUnit{"time", *seconds};
  for (const auto& [prefix, size] : kUnitPrefixes) {
    if (!name.starts_with(prefix)) continue;
    if (auto unit = unit_among(kMetricUnits, name.substr(prefix.size()), size)) return unit;
  }
  return unit_among(kOtherUnits, name, 1);
}

std::optional<KnownUnit> known_unit(std::string_view name) {
  const std::size_t slash = name.find('/');
  if (slash == std::string_view::npos) return simple_unit(name);
  const std::optional<KnownUnit> above = simple_unit(name.substr(0, slash));
  const std::optional<KnownUnit> below = simple_unit(name.substr(slash + 1));
  if (!above || !below) return std::nullopt;
  return KnownUnit{above->quantity + "/" + below->quantity, above->size / below->size};
}

}  // namespace

bool is_known_unit(std::string_view unit) { return known_unit(unit).has_value(); }

std::optional<Conversion> conversion(std::string_view from, std::string_view to) {
  const std::optional<KnownUnit> source = known_unit(from);
  const std::optional<KnownUnit> target = known_unit(to);
  if (!source || !target || source->quantity != target->quantity) return std::nullopt;
  return Conversion{source->size / target->size, (source->zero - target->zero) / target->size};
}

}  // namespace dronetwin
