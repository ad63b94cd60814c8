#include "io/tracks/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/csv/dialect.hpp"
#include "io/csv/times.hpp"

namespace dronetwin {
namespace {

// Names in lower case, of letters and digits alone. The best kinds come first.
using Kinds = std::initializer_list<std::string_view>;
const Kinds kIds{
    "trackid trajectoryid trajid trajectory objectid objid agentid agent personid "
    "pedestrianid pedid pid vehicleid vehid vehicle vehicleref mmsi individuallocalidentifier "
    "individualid individual animalid animal icao24 particle shipid vesselid taxiid busid carid "
    "playerid walker walkerid",
    "id track entityid deviceid userid uid name ident",
    "tripid trip taglocalidentifier tagid tag callsign tracker"};
const Kinds kFrames{"frame frameid frameno framenumber frameindex frames step tick"};
const Kinds kXs{"x xm",
                "posx positionx xpos xposition xcenter xcentre centerx centrex cx xcoord coordx "
                "localx worldx easting utmeasting east",
                "globalx"};
const Kinds kYs{"y ym",
                "posy positiony ypos yposition ycenter ycentre centery centrey cy ycoord coordy "
                "localy worldy northing utmnorthing north",
                "globaly"};
const Kinds kLatitudes{"lat latitude locationlat",
                       "gpslat gpslatitude latdeg latitudedeg decimallatitude positionlat"};
const Kinds kLongitudes{
    "lon lng long longitude locationlong",
    "gpslon gpslng gpslongitude londeg longitudedeg decimallongitude positionlong positionlon"};

class ColumnFinder {
 public:
  ColumnFinder(const CsvTable& table, TrackColumns named)
      : table_(table), found_(std::move(named)) {
    for (const std::string_view name : table.header()) {
      std::string& plain = plain_.emplace_back(lowered(without_unit(name)));
      std::erase_if(plain, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    }
  }

  FixColumns find() {
    FixColumns columns;
    find_position(columns);
    columns.time = found_.time ? table_.column(*found_.time) : find_time();
    columns.id = found_.id ? table_.column(*found_.id) : find_id(columns.time);
    if (!columns.id && problem_.empty()) judge_single_track(columns);
    if (!problem_.empty())
      throw ColumnsNeeded(InputError({table_.name()}, problem_),
                          {table_.header().begin(), table_.header().end()}, found_);
    return columns;
  }

 private:
  std::string name(std::size_t column) const { return in_quotes(table_.header()[column]); }

  /// The search goes on, so that a dialog can offer the rest.
  void lack(const std::string& problem) {
    if (problem_.empty()) problem_ = problem;
  }
  void lack_column(std::string_view what, std::string_view flags) {
    lack(fmt::format("found no column of {}; name it with {}. The columns are: {}", what, flags,
                     shortened(joined(table_.header()), 300)));
  }

  std::vector<std::size_t> of_kind(std::string_view names) const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < plain_.size(); ++column) {
      if (is_among(plain_[column], names)) columns.push_back(column);
    }
    return columns;
  }

  std::optional<std::size_t> best_of(Kinds kinds, std::string_view flag) {
    for (const std::string_view names : kinds) {
      const std::vector<std::size_t> columns = of_kind(names);
      if (columns.size() > 1)
        lack(fmt::format("both {} and {} could serve; choose with {} COLUMN", name(columns[0]),
                         name(columns[1]), flag));
      if (!columns.empty()) return columns.front();
    }
    return std::nullopt;
  }

  void find_position(FixColumns& columns) {
    if (!found_.x) {
      const auto longitude = best_of(kLongitudes, "--lon");
      const auto latitude = best_of(kLatitudes, "--lat");
      found_.degrees = longitude && latitude;
      const auto x = found_.degrees ? longitude : best_of(kXs, "--x");
      const auto y = found_.degrees ? latitude : best_of(kYs, "--y");
      if (!x || !y) return lack_column("positions", "--x and --y, or --lat and --lon");
      found_.x = table_.header()[*x];
      found_.y = table_.header()[*y];
      if (const auto plane = of_kind(*kXs.begin()); found_.degrees && !plane.empty())
        table_.note(
            fmt::format("positions are from {} and {}, not from {}; --x and --y choose those",
                        name(*y), name(*x), name(plane.front())));
    }
    columns = {.x = table_.column(*found_.x),
               .y = table_.column(found_.y.value()),
               .degrees = found_.degrees};
  }

  std::size_t find_time() {
    const std::optional<std::size_t> clock = find_time_column(table_);
    const std::optional<std::size_t> frame = best_of(kFrames, "--time");
    if (!clock && !frame) {
      lack_column("times or frames", "--time");
      return 0;
    }
    const std::size_t time = clock ? *clock : *frame;
    if (clock && frame)
      table_.note(fmt::format("the time is {}, not {}; --time chooses another", name(*clock),
                              name(*frame)));
    found_.time = table_.header()[time];
    return time;
  }

  std::size_t distinct(std::size_t column, std::size_t other) const {
    constexpr std::size_t kSampledRows = 50'000;
    std::unordered_set<std::string> values;
    for (std::size_t row = 0; row < std::min(table_.rows(), kSampledRows); ++row)
      values.insert(
          std::string(table_.cell(row, column)).append("\n").append(table_.cell(row, other)));
    return values.size();
  }

  std::optional<std::size_t> find_id(std::size_t time) {
    const std::size_t sampled = std::min<std::size_t>(table_.rows(), 50'000);
    std::optional<std::size_t> chosen;
    for (const std::string_view names : kIds) {
      const bool has_better = chosen.has_value();
      for (const std::size_t column : of_kind(names)) {
        const std::size_t count = distinct(column, column);
        if (count == table_.rows() || (count == sampled && plain_[column] == "id")) {
          if (count > 1)
            table_.note(fmt::format(
                "the column {} only counts rows, so it is not the id; --id says otherwise",
                name(column)));
        } else if (!chosen) {
          chosen = column;
        } else if (const std::size_t both = distinct(column, *chosen);
                   both == count && both == distinct(*chosen, *chosen)) {
          continue;  // they tell the same tracks apart
        } else if (has_better) {
          table_.note(fmt::format("a track is one {}, and not one {}; --id chooses", name(*chosen),
                                  name(column)));
        } else {
          lack(fmt::format("both {} and {} could be the id of a track; choose with --id COLUMN",
                           name(*chosen), name(column)));
        }
      }
    }
    if (chosen) found_.id = table_.header()[*chosen];
    if (!chosen && 10 * distinct(time, time) < 9 * sampled)
      lack_column("ids, though times repeat", "--id");

    return chosen;
  }

  /// Several objects that take turns look like one that jumps about, unless some column tells them
  /// apart.
  void judge_single_track(const FixColumns& columns) {
    constexpr std::size_t kSampledRows = 5000;
    const TimeColumn times = read_times(table_, columns.time);
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < table_.rows(); row += table_.rows() / kSampledRows + 1) {
      if (times.values[row] && table_.quantity(row, columns.x) && table_.quantity(row, columns.y))
        rows.push_back(row);
    }
    std::ranges::sort(rows, {}, [&](std::size_t row) { return *times.values[row]; });
    // The mean step, and the number of paths, if each value of a column is one.
    const auto split_by = [&](std::optional<std::size_t> column) {
      std::unordered_map<std::string_view, Vec2> last;
      double sum = 0;
      for (const std::size_t row : rows) {
        const Vec2 at{table_.quantity(row, columns.x)->value,
                      table_.quantity(row, columns.y)->value};
        sum += length(
            at -
            std::exchange(
                last.try_emplace(column ? table_.cell(row, *column) : "", at).first->second, at));
      }
      return std::pair(
          sum / static_cast<double>(std::max<std::size_t>(rows.size() - last.size(), 1)),
          last.size());
    };
    const double as_one = split_by(std::nullopt).first;
    for (std::size_t column = 0; column < plain_.size(); ++column) {
      const auto [step, paths] = split_by(column);
      if (column != columns.x && column != columns.y && 4 * paths <= rows.size() &&
          3 * step < as_one)
        return lack(
            fmt::format("found no usual column of ids, but {} tells several tracks apart; name it "
                        "or another with --id COLUMN",
                        name(column)));
    }
    table_.note("no column has ids, so it is all one track; --id names such a column");
  }

  const CsvTable& table_;
  TrackColumns found_;
  std::vector<std::string> plain_;
  std::string problem_;
};

}  // namespace

FixColumns find_fix_columns(const CsvTable& table, const TrackColumns& named) {
  return ColumnFinder(table, named).find();
}

std::vector<std::string_view> usual_column_names() {
  return {"x", "lat", "latitude", "location-lat", "timestamp", "frame"};
}

}  // namespace dronetwin
