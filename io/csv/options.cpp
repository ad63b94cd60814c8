#include "io/csv/options.hpp"

#include "io/text/decode.hpp"

namespace dronetwin {

TableOptions TableOptions::of_file(std::size_t index) const {
  TableOptions own = *this;
  own.one_of_several = true;
  if (time_units.size() > 1) own.time_units = {time_units[std::min(index, time_units.size() - 1)]};
  return own;
}

TableOptions table_options(const Arguments& arguments) {
  TableOptions options{.skip_missing = arguments.has("--skip-missing"),
                       .keep_totals = arguments.has("--keep-totals")};
  if (const auto mark = arguments.find("--decimal"))
    options.decimal = static_cast<DecimalMark>(
        mark->choice("decimal mark",
                     std::to_array<std::string_view>({"point", "comma", ".", ","})) %
        2);
  if (const auto order = arguments.find("--dates"))
    options.dates = static_cast<DateOrder>(order->choice("order", kDateOrderNames));
  if (const auto units = arguments.find("--time-unit")) {
    for (const std::string_view unit : split(units->text(), ',')) {
      if (!seconds_in(unit))
        units->expected("ns, us, ms, s, min, h or d; or one for each file, such as us,s");
      options.time_units.push_back(*seconds_in(unit));
    }
  }
  for (const Field& assignment : arguments.all("--where")) {
    const auto [column, value] =
        column_and_value(assignment, "COLUMN=VALUE, such as entity_id=sensor.hall");
    options.where.push_back({column, value.text()});
  }
  return options;
}

void refuse_table_flags(const Arguments& arguments, std::initializer_list<const char*> also) {
  std::vector<const char*> flags(also);
  flags.insert(flags.end(), kTableFlags.begin(), kTableFlags.end());
  for (const char* flag : flags) {
    if (arguments.has(flag)) throw InputError(std::string(flag) + " goes only with a CSV file");
  }
}

std::pair<std::string, Field> column_and_value(const Field& assignment, std::string_view form) {
  const std::string text = as_utf8(assignment.text());
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos || equals == 0) assignment.expected(form);
  return {text.substr(0, equals), Field(text.substr(equals + 1), assignment.place())};
}

std::optional<std::string> column_flag(const Arguments& arguments, std::string_view flag) {
  return arguments.has(flag) ? std::optional(as_utf8(arguments.at(flag).text())) : std::nullopt;
}

}  // namespace dronetwin
