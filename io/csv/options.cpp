#include "io/csv/options.hpp"

#include "io/text/decode.hpp"

namespace dronetwin {

TableSettings TableSettings::of_file(std::size_t index) const {
  TableSettings own = *this;
  own.one_of_several = true;
  if (time_units.size() > 1) own.time_units = {time_units[std::min(index, time_units.size() - 1)]};
  return own;
}

TableSettings CsvOptions::settings() const {
  TableSettings table{.dates = dates.choice(),
                      .skip_missing = static_cast<bool>(skip_missing),
                      .keep_totals = static_cast<bool>(keep_totals)};
  constexpr auto kMarks = std::to_array<std::string_view>({"point", "comma", ".", ","});
  if (decimal)
    table.decimal = static_cast<DecimalMark>(decimal->choice("decimal mark", kMarks) % 2);
  if (time_unit) {
    for (const std::string_view unit : split(time_unit->text(), ',')) {
      if (!seconds_in(unit))
        time_unit->expected("ns, us, ms, s, min, h or d; or one for each file, such as us,s");
      table.time_units.push_back(*seconds_in(unit));
    }
  }
  for (const Field& assignment : where.all) {
    const auto [column, value] =
        column_and_value(assignment, "COLUMN=VALUE, such as entity_id=sensor.hall");
    table.where.push_back({column, value.text()});
  }
  return table;
}

std::pair<std::string, Field> column_and_value(const Field& assignment, std::string_view form) {
  const std::string text = as_utf8(assignment.text());
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos || equals == 0) assignment.expected(form);
  return {text.substr(0, equals), Field(text.substr(equals + 1), assignment.place())};
}

}  // namespace dronetwin
