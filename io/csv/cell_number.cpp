#include "io/csv/cell_number.hpp"

#include <algorithm>
#include <array>

#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Where the number ends and the unit begins; the cell's length if it has none.
std::size_t unit_start(std::string_view cell) {
  for (std::size_t i = 1; i < cell.size(); ++i) {
    const std::string_view rest = cell.substr(i);
    const bool exponent = (rest[0] == 'e' || rest[0] == 'E') && is_digit(cell[i - 1]) &&
                          rest.size() > 1 &&
                          (is_digit(rest[1]) || rest[1] == '-' || rest[1] == '+');
    const bool sign_or_blank = rest.starts_with("\u00a0") || rest.starts_with("\u202f") ||
                               rest.starts_with("\u2019") ||
                               (static_cast<unsigned char>(rest[0]) & 0xc0U) == 0x80U;
    if (!exponent && !sign_or_blank &&
        std::string_view("0123456789.,' +-").find(rest[0]) == std::string_view::npos)
      return i;
  }
  return cell.size();
}

/// Such as `cm`, `°C` and `m/s2`, but not the rest of a time or of a code.
bool is_unit(std::string_view text) {
  constexpr std::size_t kLongest = 12;
  if (text.empty()) return true;
  if (text.back() == '2' || text.back() == '3') text.remove_suffix(1);
  return text.size() <= kLongest &&
         text.find_first_of("0123456789:;,=_\"") == std::string_view::npos &&
         !text.starts_with('/');
}

bool groups_in_threes(std::string_view whole, char separator) {
  if (whole.find(separator) == std::string_view::npos) return true;
  whole.remove_prefix(std::min(whole.find_first_of("0123456789"), whole.size()));
  const std::vector<std::string_view> groups = split(whole, separator);
  return groups.size() > 1 && !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0' &&
         std::ranges::all_of(std::span(groups).subspan(1), [](std::string_view group) {
           return group.size() == 3 && std::ranges::all_of(group, is_digit);
         });
}

}  // namespace

std::optional<Quantity> read_quantity(std::string_view cell, DecimalMark mark) {
  const bool pointed = mark == DecimalMark::point;
  if (pointed) {
    if (const auto plain = parse_number(cell)) return Quantity{*plain};
  }
  const std::size_t start_of_unit = unit_start(cell);
  const std::string_view unit = cell.substr(start_of_unit);
  if (!is_unit(unit)) return std::nullopt;
  std::string digits(trimmed(cell.substr(0, start_of_unit)));
  const char decimal = pointed ? '.' : ',';
  const char other = pointed ? ',' : '.';
  for (const std::string_view blank : {" ", "'", "\u00a0", "\u202f", "\u2019"}) {
    for (std::size_t at = 0; (at = digits.find(blank, at)) != std::string::npos;)
      digits.replace(at, blank.size(), 1, other);
  }
  const std::size_t whole_end = std::min(digits.find(decimal), digits.size());
  if (digits.find(other, whole_end) != std::string::npos ||
      !groups_in_threes(std::string_view(digits).substr(0, whole_end), other))
    return std::nullopt;
  std::erase(digits, other);
  std::ranges::replace(digits, ',', '.');
  const std::optional<double> value = parse_number(digits);
  return value ? std::optional(Quantity{*value, unit}) : std::nullopt;
}

MarkSign mark_sign(std::string_view cell) {
  const std::size_t last = cell.find_last_of(",.");
  if (last == std::string_view::npos) return MarkSign::none;
  const bool as_point = read_quantity(cell, DecimalMark::point).has_value();
  const bool as_comma = read_quantity(cell, DecimalMark::comma).has_value();
  if (as_point && as_comma)
    return cell[last] == '.' ? MarkSign::point_or_thousands : MarkSign::comma_or_thousands;
  return as_point ? MarkSign::point : as_comma ? MarkSign::comma : MarkSign::none;
}

std::string plain_label(std::string_view cell, DecimalMark mark) {
  const std::size_t last = cell.find_last_not_of('0');
  if (last == 0 || last == std::string_view::npos) return std::string(cell);
  if (mark == DecimalMark::comma) {
    std::string whole(cell[last] == ',' ? cell.substr(0, last) : cell);
    if (whole.find_first_not_of("-0123456789.") == std::string::npos && read_quantity(cell, mark)) {
      std::erase(whole, '.');
      return whole;
    }
  }
  return std::string(cell[last] == '.' && parse_number(cell) ? cell.substr(0, last) : cell);
}

bool is_missing(std::string_view cell) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"na", "n/a", "#n/a", "<na>", "nan", "-nan", "nat", "null", "none", "undefined",
       "unavailable", "unknown", "missing", "-", "--", "\\n", "ø"});
  return cell.empty() || (!is_digit(cell.back()) && find_name(kWords, cell));
}

}  // namespace dronetwin
