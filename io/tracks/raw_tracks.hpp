#pragma once

#include <map>
#include <unordered_map>

#include "io/csv/options.hpp"
#include "io/csv/times.hpp"
#include "io/text/decode.hpp"
#include "io/text/notes.hpp"
#include "io/tracks/track_columns.hpp"
#include "sim/recording.hpp"

namespace dronetwin {

/// Fixes as a file has them, in its units.
class RawTracks {
 public:
  struct Entry {
    std::uint32_t track = 0;
    std::uint32_t origin = 0;  ///< This is its place in `origins`.
    double time = 0;           ///< This counts from `first_time`.
    Vec2 position;             ///< This is the longitude and the latitude, if they are in degrees.
  };
  /// Where a fix stands in its file.
  struct Origin {
    int line = 0;
    std::uint32_t row = 0;        ///< This counts from 1 in a table, and is 0 in XML.
    bool starts_segment = false;  ///< The file says that the recording was interrupted before it.
  };

  /// `notes` must outlive this.
  RawTracks(std::string file_name, Notes& notes) : file(std::move(file_name)), notes_(&notes) {}
  /// Refuses more fixes or tracks than the limits.
  void add(std::string_view name, Instant time, Vec2 position, Origin origin);
  std::uint32_t track_called(std::string_view name);
  /// Counts a fix that cannot be used, by the words that say why.
  void leave_out(const std::string& reason) { ++left_out[reason]; }
  /// After the last fix, leaves out those at no place on Earth, and sorts by track and time.
  void settle();

  bool in_degrees() const { return columns.found.degrees; }
  /// Gives words such as `row 12 (line 14)`.
  std::string place_of(const Entry& fix) const;
  void note(const std::string& text) const { notes_->push_back(file + ": " + text); }
  void warn(const std::string& text) const { notes_->push_back(as_warning(file + ": " + text)); }
  [[noreturn]] void fail(const std::string& problem) const { throw InputError({file}, problem); }

  std::string file;
  ColumnChoice columns;
  std::vector<Entry> fixes;
  std::vector<Origin> origins;
  std::vector<std::string> names;  ///< There is one for each track.
  Instant first_time = 0;
  bool on_calendar = false;
  bool is_of_a_film = false;  ///< Its format counts frames, whatever its columns are called.
  DateForm date_form;
  std::optional<double>
      time_unit;            ///< One unit of the times has this many seconds, if it is known.
  double written_unit = 1;  ///< One of the file's Unix times has this many seconds.
  std::map<std::string, std::size_t> left_out;

 private:
  void drop_impossible_places();

  Notes* notes_;
  std::unordered_map<std::string, std::uint32_t> track_of_;
};

/// Refuses a file with more than the limit of fixes, by a count that needs no parsing.
void refuse_too_many_fixes(const std::string& file, std::size_t count);

/// Reads a table with a header, or one of the known formats without.
RawTracks read_track_table(Source source, const TrackColumns& columns, TableSettings options,
                           Notes& notes);

/// Gives the name of the first element without its prefix, if the text is XML.
std::string_view xml_root(std::string_view text);
RawTracks read_gpx(const Source& source, Notes& notes);
/// The positions are in degrees or not as `degrees` says, or else as the file shows.
RawTracks read_sumo(const Source& source, std::optional<bool> degrees, Notes& notes);

}  // namespace dronetwin
