#include "io/tracks/track_columns.hpp"

#include <fmt/ranges.h>

#include "io/text/strings.hpp"

namespace dronetwin {

Answer TrackColumns::as_answer() const {
  std::vector<Answer::Flag> flags;
  std::vector<std::string> words;
  const auto add = [&](const char* flag, const char* role, const std::string& column) {
    flags.push_back({flag, column});
    words.push_back(fmt::format("{} {}", role, in_quotes(column)));
  };
  if (id) add("--id", "id", *id);
  if (time) add("--time", "time", *time);
  if (row_per_frame) flags.push_back({"--row-per-frame"});
  if (has_boxes()) {
    add(form == PositionForm::box ? "--box" : "--corners", "the boxes in",
        fmt::format("{}", fmt::join(position, ",")));
  } else if (form == PositionForm::swapped_cell) {
    add("--lat-lon", "latitude and longitude in", position[0]);
  } else if (form == PositionForm::cell) {
    add(degrees ? "--lon-lat" : "--xy", degrees ? "longitude and latitude in" : "x and y in",
        position[0]);
  } else if (!position.empty()) {
    add(degrees ? "--lon" : "--x", degrees ? "longitude" : "x", position[0]);
    add(degrees ? "--lat" : "--y", degrees ? "latitude" : "y", position[1]);
  }
  std::string all;
  for (const std::string& word : words)
    all += (all.empty() ? "" : &word == &words.back() ? " and " : ", ") + word;
  return {"the fixes are from " + all, flags};
}

Answer TrackColumns::in_unit(bool are_degrees) const {
  const PositionForm plain = position.size() == 1 ? PositionForm::cell : form;
  return {are_degrees ? "they are longitudes and latitudes" : "they are lengths",
          TrackColumns{{}, {}, position, are_degrees, plain}.as_answer().flags,
          "--x --y --lat --lon --xy --lat-lon --lon-lat"};
}

}  // namespace dronetwin
