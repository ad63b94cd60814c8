#include "io/tracks/headerless.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/evidence.hpp"
#include "io/tracks/coordinates.hpp"
#include "io/tracks/motion.hpp"

namespace dronetwin {
namespace {

constexpr BoxFormat kMot{"MOTChallenge or VisDrone", 1, 0, 2, false, 6, 0, "flagged to be ignored"};
constexpr BoxFormat kStanford{"the Stanford Drone Dataset", 0, 5, 1, true, 6, 1, "marked as lost"};

/// Gives flags that the values support, or an empty string.
std::string suggested_flags(const CsvTable& sample) {
  constexpr std::size_t kMostTried = 3;
  std::vector<std::size_t> positions;
  std::vector<std::size_t> others;
  for (std::size_t column = 0; column < sample.header().size() && positions.size() < 2; ++column) {
    const bool has_fractions = sample.try_number(0, column) && !holds_whole_numbers(sample, column);
    // The first two columns are the id and the time, which may have fractions too.
    if (has_fractions && column >= 2) {
      if (!is_constant(sample, column)) positions.push_back(column);
    } else if (others.size() < kMostTried) {
      others.push_back(column);
    }
  }
  if (positions.size() < 2 || positions[1] != positions[0] + 1) return "";
  std::vector<std::tuple<double, std::size_t, std::size_t>> readings;
  for (const std::size_t id : others) {
    for (const std::size_t time : others) {
      if (id != time && tells_rows_apart(sample, id, time))
        readings.emplace_back(mean_move(sample, {id, time, positions[0], positions[1]}), id, time);
    }
  }
  std::ranges::sort(readings);
  if (readings.size() < 2) return "";
  const auto [move, id, time] = readings[0];
  if (!(kClearlySmoother * move < std::get<0>(readings[1]))) return "";
  return fmt::format(
      ". Objects move smoothly with --id {} --time {} --x {} --y {}; if those two are degrees, "
      "name them with --lon and --lat",
      id + 1, time + 1, positions[0] + 1, positions[1] + 1);
}

/// Four numbers are a frame and an id in ETH's order, but PedPy writes the id first. Objects that
/// move side by side look smooth in the wrong order too, so the other order is never assumed.
FixColumns four_columns(const CsvTable& table, const CsvTable& sample, const TrackColumns& named) {
  const FixColumns frame_first{1, 0, 2, 3};
  const double as_eth = mean_move(sample, frame_first);
  const double swapped = mean_move(sample, {0, 1, 2, 3});
  // Frames that skip, as 0, 10, 20 do, are no ids.
  const double ids_span = std::abs(sample.try_number(sample.rows() - 1, 0).value_or(0) -
                                   sample.try_number(0, 0).value_or(0));
  const bool first_skips = ids_span > 4 * static_cast<double>(distinct_values(sample, 0));
  if (kClearlySmoother * swapped < as_eth && !first_skips)
    ask_for_columns(table, named,
                    "found 4 columns and no header, and either of the first two could be the id; "
                    "choose with --id 1 --time 2, or with --time 1 --id 2");
  table.note(
      "it is read as ETH/UCY: frame, id, x and y; --time, --id, --x and --y take other columns by "
      "number");
  return frame_first;
}

}  // namespace

std::variant<FixColumns, BoxFormat> recognise_format(const CsvTable& table,
                                                     const TrackColumns& named) {
  if (named.units_per_degree) refuse_units_per_degree(table);  // Each known format has lengths.
  const CsvTable& sample = table.sample();
  const std::size_t width = table.header().size();
  std::size_t numbers = 0;
  while (numbers < width && (table.try_number(0, numbers) || is_missing(table.cell(0, numbers))))
    ++numbers;
  if (named.id || named.time) {
    if (width != 4)
      throw InputError({table.name()},
                       "found --id or --time without --x and --y; expected all four to read its "
                       "columns as points, or none to read a known format");
    const std::string id = named.id.value_or(named.time == "2" ? "1" : "2");
    return find_fix_columns(table, {id, named.time.value_or(id == "1" ? "2" : "1"), "3", "4"});
  }
  if (width == 4 && numbers == 4) return four_columns(table, sample, named);
  const auto is_zero = [&](std::size_t column) {
    return sample.try_number(0, column) == 0 && is_constant(sample, column);
  };
  if (width == 8 && numbers == 8 && is_zero(3) && is_zero(6)) {
    table.note(
        "it is read as ETH's obsmat: frame, id, x, z, y and a velocity; --time, --id, --x and --y "
        "take other columns by number");
    return FixColumns{1, 0, 2, 4};
  }
  if (width == 10 && numbers == 9) return kStanford;
  if ((width == 9 || width == 10) && numbers >= 8 && table.separator() == ',') return kMot;
  ask_for_columns(table, named,
                  fmt::format("found {} and no header, which is no known format; name them by "
                              "number with --id, --time, --x and --y{}",
                              counted(width, "column"), suggested_flags(sample)));
}

}  // namespace dronetwin
