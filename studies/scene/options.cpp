#include "studies/scene/options.hpp"

#include <fmt/format.h>

namespace dronetwin {
namespace {

std::optional<Duration> duration_of(const Given& given, const Bounds& bounds) {
  if (!given) return std::nullopt;
  const std::optional<Duration> duration = parse_duration(given->text());
  if (!duration || !duration->in_seconds) return Duration{given->number(bounds)};
  return Duration{Field(exact(duration->amount), given->place()).number(bounds), true};
}

TrackColumns named_columns(const ImportOptions& given) {
  TrackColumns columns{.id = given.id.text(),
                       .time = given.time.text(),
                       .units_per_degree = given.units_per_degree.number(),
                       .row_per_frame = static_cast<bool>(given.row_per_frame)};
  if (given.time)
    refuse({given.row_per_frame}, "is for a file without times, so it cannot go with --time");
  const Given* first = nullptr;
  const auto take = [&](const Given& flag, const Given* partner, PositionForm form, bool degrees) {
    if (partner != nullptr && !flag != !*partner)
      throw InputError(
          fmt::format("found only one of {} and {}; expected both", flag.flag, partner->flag));
    if (!flag) return;
    if (first != nullptr)
      throw InputError(fmt::format("found both {} and {}; expected one way to name the positions",
                                   first->flag, flag.flag));
    first = &flag;
    const std::string text = flag.text().value();
    std::tie(columns.position, columns.form, columns.degrees) =
        std::tuple(std::vector{text}, form, degrees);
    if (partner != nullptr) columns.position.push_back(partner->text().value());
    if (!columns.has_boxes()) return;
    const std::vector<std::string_view> names = split(text, ',');
    if (names.size() != 4) flag->expected("four columns, with commas between");
    columns.position.assign(names.begin(), names.end());
  };
  take(given.x, &given.y, PositionForm::pair, false);
  take(given.lon, &given.lat, PositionForm::pair, true);
  take(given.xy, nullptr, PositionForm::cell, false);
  take(given.lon_lat, nullptr, PositionForm::cell, true);
  take(given.lat_lon, nullptr, PositionForm::swapped_cell, true);
  take(given.box, nullptr, PositionForm::box, false);
  take(given.corners, nullptr, PositionForm::corners, false);
  return columns;
}

}  // namespace

ImportSettings import_settings(const ImportOptions& given) {
  return {.columns = named_columns(given),
          .table = given.csv.settings(),
          .step = duration_of(given.step, positive_up_to(1e18)),
          .from = given.from.field(),
          .to = given.to.field(),
          .max_gap = duration_of(given.max_gap, {0, 1e18}),
          .scale = given.scale.value(),
          .drones = given.drones.value(),
          .range = given.range.number(),
          .seed = given.seed.value(),
          .keep_strays = static_cast<bool>(given.keep_strays),
          .keep_pauses = static_cast<bool>(given.keep_pauses),
          .edits = given.scenario.edits()};
}

}  // namespace dronetwin
