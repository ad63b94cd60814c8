#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dronetwin {

enum class DecimalMark { point, comma };

/// A number as a cell holds it, such as `1,250.5` or `10 cm`.
struct Quantity {
  double value = 0;
  std::string_view unit{};
};

/// The other mark, a space or an apostrophe may stand between thousands.
std::optional<Quantity> read_quantity(std::string_view cell, DecimalMark mark);

/// What a cell shows of its file's decimal mark.
enum class MarkSign { none, point, comma, point_or_thousands, comma_or_thousands };
MarkSign mark_sign(std::string_view cell);

/// Gives `1` for `1.0`, and any other text as it is. Beside decimal commas, it also gives `1` for
/// `1,0`, and `1000` for `1.000`.
std::string plain_label(std::string_view cell, DecimalMark mark);

/// Empty, or such as NA, NaN, null, unavailable and unknown.
bool is_missing(std::string_view cell);

}  // namespace dronetwin
