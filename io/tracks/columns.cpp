#include "io/tracks/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"
#include "io/tracks/motion.hpp"

namespace dronetwin {
namespace {

// Names in lower case, of letters and digits alone. The best kinds come first.
using Kinds = std::initializer_list<std::string_view>;
const Kinds kIds{
    "trackid trajectoryid trajid trajectory objectid objid agentid agent personid "
    "pedestrianid pedid pid vehicleid vehid vehicle vehicleref mmsi individuallocalidentifier "
    "individualid individual animalid animal icao24 particle shipid vesselid taxiid busid carid "
    "playerid player walker walkerid",
    "id track entityid deviceid userid uid name ident",
    "tripid trip taglocalidentifier tagid tag callsign tracker"};
const Kinds kXs{"x xm",
                "posx positionx xpos xposition xcenter xcentre centerx centrex cx xcoord coordx "
                "localx worldx easting utmeasting east",
                "globalx"};
const Kinds kYs{"y ym",
                "posy positiony ypos yposition ycenter ycentre centery centrey cy ycoord coordy "
                "localy worldy northing utmnorthing north",
                "globaly"};
const Kinds kLatitudes{
    "lat latitude locationlat",
    "gpslat gpslatitude latdeg latitudedeg decimallatitude positionlat latitudee7 late7"};
const Kinds kLongitudes{
    "lon lng long longitude locationlong",
    "gpslon gpslng gpslongitude londeg longitudedeg decimallongitude positionlong positionlon "
    "longitudee7 lone7"};

class ColumnFinder {
 public:
  ColumnFinder(const CsvTable& table, TrackColumns named)
      : table_(table), sample_(table.sample()), found_(std::move(named)) {
    for (const std::string_view name : table.header()) plain_.push_back(plain_name(name));
  }

  FixColumns find() {
    FixColumns columns{.units_per_degree = found_.units_per_degree};
    found_.x ? take_position(table_.column(*found_.x), table_.column(found_.y.value()), columns)
             : find_position(columns);
    columns.id = found_.id ? table_.column(*found_.id) : find_id();
    columns.time = found_.time ? table_.column(*found_.time) : find_time(columns);
    if (!problem_.empty()) ask_for_columns(table_, found_, problem_);
    return columns;
  }

 private:
  std::string name(std::size_t column) const { return in_quotes(table_.header()[column]); }

  /// The search goes on, so that a dialog can offer the rest.
  void lack(const std::string& problem) {
    if (problem_.empty()) problem_ = problem;
  }
  void lack_column(std::string_view what, std::string_view flags) {
    lack(lacking_column_text(table_, what, flags));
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
      if (columns.size() > 1 && !have_same_cells(sample_, columns[0], columns[1]))
        lack(fmt::format("both {} and {} could serve; choose with {} COLUMN", name(columns[0]),
                         name(columns[1]), flag));
      if (!columns.empty()) return columns.front();
    }
    return std::nullopt;
  }

  void take_position(std::size_t x, std::size_t y, FixColumns& columns) {
    found_.x = table_.header()[columns.x = x];
    found_.y = table_.header()[columns.y = y];
    columns.degrees = found_.degrees;
  }

  void find_position(FixColumns& columns) {
    const auto longitude = best_of(kLongitudes, "--lon");
    const auto latitude = best_of(kLatitudes, "--lat");
    found_.degrees = longitude && latitude;
    const auto x = found_.degrees ? longitude : best_of(kXs, "--x");
    const auto y = found_.degrees ? latitude : best_of(kYs, "--y");
    if (!x || !y) return find_position_among_pairs(columns);
    take_position(*x, *y, columns);
    if (const auto plane = of_kind(*kXs.begin()); found_.degrees && !plane.empty())
      table_.note(fmt::format("positions are from {} and {}, not from {}; --x and --y choose those",
                              name(*y), name(*x), name(plane.front())));
  }

  /// True for neighbours such as `car_x` and `car_y`, or for one name over two columns.
  bool starts_pair(std::size_t column) const {
    const std::string& one = plain_[column];
    const std::string& other = plain_[column + 1];
    const auto [x, y] = std::ranges::mismatch(one, other);
    const bool differ_in_axis = x != one.end() && y != other.end() && *x == 'x' && *y == 'y' &&
                                std::equal(x + 1, one.end(), y + 1, other.end());
    constexpr auto kOtherVectors = std::to_array<std::string_view>(
        {"vel", "speed", "acc", "gyr", "mag", "force", "rot", "quat", "size", "dir"});
    const bool is_no_position =
        one.size() < 3 || std::ranges::any_of(kOtherVectors, [&](std::string_view word) {
          return one.find(word) != std::string::npos;
        });
    return !is_no_position && (differ_in_axis || table_.header()[column + 1].empty());
  }

  void find_position_among_pairs(FixColumns& columns) {
    std::vector<std::size_t> pairs;
    for (std::size_t column = 0; column + 1 < plain_.size(); ++column) {
      if (starts_pair(column)) pairs.push_back(column);
    }
    const bool has_ids = found_.id || std::ranges::any_of(kIds, [&](std::string_view kind) {
                           return !of_kind(kind).empty();
                         });
    if (pairs.size() > 1 && !has_ids)
      throw InputError(
          {table_.name()},
          fmt::format("found a wide table, with two columns for each object, such as {} and {}; "
                      "expected a row for each object and time, with the columns id, time, x and y",
                      name(pairs[0]), name(pairs[1])));
    if (pairs.size() != 1 || table_.header()[pairs[0] + 1].empty())
      return lack_column("positions", "--x and --y, or --lat and --lon");
    take_position(pairs[0], pairs[0] + 1, columns);
    table_.note(fmt::format("positions are from {} and {}; --x and --y name other columns",
                            name(columns.x), name(columns.y)));
  }

  std::size_t find_time(const FixColumns& columns) {
    ColumnChooser chooser(table_);
    chooser.group_by(columns.id);
    try {
      const std::size_t time = chooser.need(roles::kTime);
      found_.time = table_.header()[time];
      return time;
    } catch (const Question& question) {
      lack(question.what());
      return 0;
    }
  }

  std::optional<std::size_t> find_id() {
    std::optional<std::size_t> chosen;
    for (const std::string_view names : kIds) {
      const bool has_better = chosen.has_value();
      for (const std::size_t column : of_kind(names)) {
        const std::size_t count = distinct_values(sample_, column);
        // A `name` may label a few places, where a plain id is only missing from untracked rows.
        if ((count == 1 || plain_[column] == "name") && is_mostly_missing(sample_, column))
          continue;
        if (count == table_.rows() || (count == sample_.rows() && plain_[column] == "id")) {
          if (count > 1)
            table_.note(fmt::format(
                "the column {} only counts rows, so it is not the id; --id says otherwise",
                name(column)));
        } else if (!chosen) {
          chosen = column;
        } else if (const std::size_t both = distinct_values(sample_, column, chosen);
                   both == count && both == distinct_values(sample_, *chosen)) {
          continue;  // They tell the same tracks apart.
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
    return chosen;
  }

  const CsvTable& table_;
  const CsvTable& sample_;
  TrackColumns found_;
  std::vector<std::string> plain_;
  std::string problem_;
};

}  // namespace

FixColumns find_fix_columns(const CsvTable& table, const TrackColumns& named) {
  return ColumnFinder(table, named).find();
}

ColumnChoice choice_of(const CsvTable& table, const FixColumns& columns) {
  const std::vector<std::string> header(table.header().begin(), table.header().end());
  return {header,
          {columns.id ? std::optional(header[*columns.id]) : std::nullopt, header[columns.time],
           header[columns.x], header[columns.y], columns.degrees, columns.units_per_degree}};
}

std::string lacking_column_text(const CsvTable& table, std::string_view what,
                                std::string_view flags) {
  return fmt::format("found no column of {}; name it with {}. The columns are: {}", what, flags,
                     shortened(joined(table.header()), 300));
}

void ask_for_columns(const CsvTable& table, const TrackColumns& found, const std::string& problem) {
  throw ColumnsNeeded(InputError({table.name()}, problem),
                      {{table.header().begin(), table.header().end()}, found});
}

std::vector<std::string_view> usual_column_names() {
  return {"x", "lat", "latitude", "location-lat", "timestamp", "time", "frame"};
}

}  // namespace dronetwin
