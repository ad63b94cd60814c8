#pragma once

#include "io/tracks/columns.hpp"
#include "io/tracks/raw_tracks.hpp"

// Turns the rows of a table into fixes, once it is known which column holds what.
namespace dronetwin {

RawTracks read_points(const CsvTable& table, const FixColumns& columns, Notes& notes);

/// Boxes in a picture, whose y runs downwards. Columns count from 0.
struct BoxFormat {
  std::string_view name;
  std::size_t id;
  std::size_t frame;
  std::size_t box;  ///< left and top; then right and bottom, or width and height
  bool has_corners;
  std::size_t flag;
  double flag_to_leave_out;
  std::string_view meaning;
};

RawTracks read_boxes(const CsvTable& table, const BoxFormat& format, Notes& notes);

}  // namespace dronetwin
