#pragma once

#include "io/scene/options.hpp"
#include "io/scene/settings.hpp"
#include "io/tracks/import.hpp"

namespace dronetwin {

inline Option yaml_to_write() {
  return positional({"out", "", "The YAML file to write", Option::Kind::path},
                    Option::Use::required);
}

struct ConvertOptions : OptionTable {
  using OptionTable::OptionTable;

  Given scene = add(positional(scene_option(), Use::required));
  Given out = add(yaml_to_write());
  ScenarioOptions scenario = include<ScenarioOptions>("set");
};

struct GenerateOptions : OptionTable {
  using OptionTable::OptionTable;

  Given out = add(yaml_to_write());
  GivenNumber<Index> drones = add_number<Index>(
      {"drones", "M", "The number of drones", Kind::text, Use::required}, {0, kMaxDrones});
  GivenNumber<Index> objects = add_number<Index>(
      {"objects", "N", "The number of objects", Kind::text, Use::required}, {1, kMaxObjects});
  GivenNumber<double> size = add_number<double>({"size", "S",
                                                 "The side of the world. By default it is 50, or "
                                                 "more if the drones would otherwise be crowded"},
                                                setting("world.width").bounds);
  GivenNumber<std::uint64_t> seed = add_number<std::uint64_t>(
      {"seed", "S", "Decides where everything is placed"}, {0, kLargestWhole}, 1);
  ScenarioOptions scenario = include<ScenarioOptions>("set");
};

struct ImportOptions : OptionTable {
  using OptionTable::OptionTable;

  Given file = add(positional({"file", "",
                               "The tracks, as CSV, ETH/UCY, MOTChallenge, VisDrone, Stanford "
                               "Drone Dataset, GPX or SUMO; or the built-in walkers",
                               Kind::table},
                              Use::required));
  Given out = add(yaml_to_write());
  Given id =
      add({"id", "COLUMN",
           "The column that tells the tracks apart. Columns without a header go by their numbers"});
  Given time = add({"time", "COLUMN", "The column of times or of frames"});
  Given x = add({"x", "COLUMN", "The column of x, where positions are lengths"});
  Given y = add({"y", "COLUMN", "The column of y, which goes with --x"});
  Given lat = add({"lat", "COLUMN",
                   "The column of latitudes, where positions are in degrees. They become metres"});
  Given lon = add({"lon", "COLUMN", "The column of longitudes, which goes with --lat"});
  Given xy = add({"xy", "COLUMN", "A column whose cells hold both x and y, such as (3, 4)"});
  Given lat_lon =
      add({"lat_lon", "COLUMN", "A column whose cells hold a latitude and then a longitude"});
  Given lon_lat =
      add({"lon_lat", "COLUMN", "A column whose cells hold a longitude and then a latitude"});
  Given box = add({.name = "box",
                   .value = "LEFT,TOP,WIDTH,HEIGHT",
                   .help = "The four columns of a bounding box, whose centre is the position",
                   .joiner = ','});
  Given corners = add({.name = "corners",
                       .value = "LEFT,TOP,RIGHT,BOTTOM",
                       .help = "The four columns of a bounding box that is given by two corners",
                       .joiner = ','});
  Given row_per_frame =
      add_switch("row_per_frame",
                 "Reads a file without times, in which each row of a track is the next frame");
  GivenNumber<double> units_per_degree = add_number<double>(
      {"units_per_degree", "N", "Divides latitudes and longitudes by this, such as 1e7"},
      {1, 1e12});
  Given step = add({"step", "DURATION",
                    "The duration of one step, in the file's unit or with one such as 20s. A file "
                    "of dates counts seconds. By default it is the usual interval between fixes, "
                    "or less if drones could not follow the objects"});
  Given from = add({"from", "TIME",
                    "The time or date at which to start. By default it is that of the first fix"});
  Given to = add(
      {"to", "TIME", "The time or date at which to end. By default it is that of the last fix"});
  Given max_gap = add({"max_gap", "DURATION",
                       "An object is absent during a longer gap between its fixes. By default this "
                       "is 10 of its own usual intervals, unless it rests"});
  Given keep_strays = add_switch(
      "keep_strays",
      "Keeps the fixes that a track reaches at an impossible speed or time, and cuts no track");
  Given keep_pauses =
      add_switch("keep_pauses",
                 "Keeps the time in which no object moves, even if that is most of the recording");
  GivenNumber<double> scale = add_number<double>(
      {"scale", "S", "Multiplies all positions, for example by the metres of a pixel"},
      positive_up_to(1e12), ImportSettings().scale);
  GivenNumber<Index> drones = add_number<Index>({"drones", "N", "The number of drones"},
                                                {0, kMaxDrones}, ImportSettings().drones);
  GivenNumber<double> range =
      add_number<double>({"range", "R",
                          "How far the drones see. By default this is a fifth of the side of a "
                          "square that is as large as the world"},
                         kRangeBounds);
  GivenNumber<std::uint64_t> seed = add_number<std::uint64_t>(
      {"seed", "S", "Decides where the drones start"}, {0, kLargestWhole}, ImportSettings().seed);
  Given picture = add(
      {"picture", "FILE.svg",
       "Draws the tracks, and how many objects are present over time, into this file", Kind::path});
  CsvOptions csv = include<CsvOptions>("where decimal dates time_unit keep_totals");
  ScenarioOptions scenario = include<ScenarioOptions>("set");
};

ImportSettings import_settings(const ImportOptions& given);

}  // namespace dronetwin
