#pragma once

#include <map>
#include <unordered_map>

#include "io/csv/options.hpp"
#include "io/text/decode.hpp"
#include "io/text/notes.hpp"
#include "sim/recording.hpp"

namespace dronetwin {

/// Which columns of a table hold what. Those that are not named are found by their usual names.
struct TrackColumns {
  std::optional<std::string> id{};
  std::optional<std::string> time{};
  std::optional<std::string> x{};  ///< or the longitude
  std::optional<std::string> y{};
  bool degrees = false;
};

/// A table whose columns must be named, with what a dialog needs to ask for them.
class ColumnsNeeded : public InputError {
 public:
  ColumnsNeeded(const InputError& error, std::vector<std::string> names, TrackColumns so_far)
      : InputError(error), header(std::move(names)), found(std::move(so_far)) {}

  std::vector<std::string> header;
  TrackColumns found;
};

/// Fixes as a file has them: in any order, and in its units.
class RawTracks {
 public:
  struct Entry {
    std::uint32_t track = 0;
    double time = 0;  ///< after `origin`
    Vec2 position;    ///< longitude and latitude, if `degrees`
  };

  explicit RawTracks(std::string file_name) : file(std::move(file_name)) {}
  /// Refuses more fixes or tracks than the limits.
  void add(std::string_view name, Instant time, Vec2 position);
  /// Counts a fix that cannot be used, by the words that say why.
  void leave_out(const std::string& reason) { ++left_out[reason]; }

  std::string file;
  std::vector<Entry> fixes;
  std::vector<std::string> names;  ///< by track
  Instant origin = 0;
  bool degrees = false;
  bool on_calendar = false;
  DateOrder date_order = DateOrder::day_first;
  double written_unit = 1;  ///< of Unix times: the seconds in one of the file's numbers
  std::map<std::string, std::size_t> left_out;

 private:
  std::unordered_map<std::string, std::uint32_t> track_of_;
};

/// Refuses a file with more than the limit of fixes, by a count that needs no parsing.
void refuse_too_many_fixes(const std::string& file, std::size_t count);

/// CSV with a header; or ETH/UCY, MOTChallenge, VisDrone or the Stanford Drone Dataset.
RawTracks read_track_table(Source source, const TrackColumns& columns, TableSettings options,
                           Notes& notes);
/// True if it has rows of numbers, and perhaps a label, with no header above them.
bool lacks_header(std::string_view text);

/// The name of the first element, if the text is XML.
std::string_view xml_root(std::string_view text);
RawTracks read_gpx(const Source& source, Notes& notes);
RawTracks read_sumo(const Source& source, Notes& notes);

}  // namespace dronetwin
