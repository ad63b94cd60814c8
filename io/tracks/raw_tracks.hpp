#pragma once

#include <map>
#include <unordered_map>

#include "io/csv/times.hpp"
#include "io/tracks/track_columns.hpp"
#include "sim/recording.hpp"

namespace dronetwin {

/// What lies before a fix. In a `rest` the interval is long, but the object stays where it is.
enum class Passage : std::uint8_t { move, rest, absence };

struct RawFix {
  double time = 0;  ///< This counts from the file's `first_time`.
  Vec2 position{};  ///< This is the longitude and the latitude, if they are in degrees.
  std::uint32_t track = 0;
  int line = 0;
  std::uint32_t row = 0;            ///< This counts from 1 in a table, and is 0 in XML.
  Passage passage = Passage::move;  ///< A reader sets an absence where the file says so.

  /// Gives words such as `row 12 (line 14)`.
  std::string place() const;
};
using RawFixes = std::span<RawFix>;

/// Splits fixes wherever a track ends, and between any two that do not `belong` together.
std::vector<RawFixes> runs_in(RawFixes all, const auto& belong) {
  std::vector<RawFixes> runs;
  for (std::size_t first = 0, end = 1; first < all.size(); first = end++) {
    while (end < all.size() && all[end - 1].track == all[end].track &&
           belong(all[end - 1], all[end]))
      ++end;
    runs.push_back(all.subspan(first, end - first));
  }
  return runs;
}
/// A usual value comes from a sample. An odd stride keeps out of step with objects that take turns.
inline std::size_t stride_for(std::size_t fixes) { return fixes / 20'000 | 1U; }
/// Gives the median interval between the fixes of a track, or 0 if there is none.
double usual_interval_of(std::span<const RawFix> fixes);

/// The box around some places.
struct PlaceBox {
  Vec2 low{INFINITY, INFINITY};
  Vec2 high{-INFINITY, -INFINITY};

  void add(Vec2 at);
  double diagonal() const { return length(high - low); }
  double distance_to(Vec2 at) const;
};

/// Fixes as a file has them, in its units.
class RawTracks : public FileNotes {
 public:
  using FileNotes::FileNotes;

  /// Refuses more fixes or tracks than the limits.
  void add(std::string_view name, Instant time, RawFix fix);
  std::uint32_t track_called(std::string_view name);
  /// After the last fix, leaves out those that stand for none, and sorts by track, time and row.
  void settle();

  std::vector<RawFixes> tracks() {
    return runs_in(fixes, [](auto&, auto&) { return true; });
  }
  /// These give degrees roughly in metres, which is enough to tell a leap.
  Vec2 move(const RawFix& from, const RawFix& to) const;
  double distance(const RawFix& from, const RawFix& to) const { return length(move(from, to)); }
  /// Widens a box of places that are measured from the `anchor`.
  PlaceBox box_around(std::span<const RawFix> some, PlaceBox box = {}) const;
  std::string time_text(double time) const;

  TrackColumns columns;
  std::vector<RawFix> fixes;
  std::vector<std::string> names;                   ///< There is one for each track.
  std::map<std::uint32_t, std::uint32_t> whole_of;  ///< This gives the track that a part is from.
  RawFix anchor;                                    ///< This fix has a middling latitude.
  Instant first_time = 0;
  TimeScale clock;
  bool counts_frames = false;
  std::map<std::string, std::size_t> left_out;  ///< This counts rows by the words that say why.

 private:
  void drop(const std::string& reason, const auto& is_no_fix);
  void drop_impossible_places();
  void drop_unassigned();

  double narrowing_ = 1;  ///< A degree of longitude is this share of one of latitude.
  std::unordered_map<std::string, std::uint32_t> track_of_;
};

/// Refuses a file with more than the limit of fixes, by a count that needs no parsing.
void refuse_too_many_fixes(const std::string& file, std::size_t count);

/// Only a header holds these names.
inline constexpr auto kUsualTrackColumns = std::to_array<std::string_view>(
    {"x", "lat", "latitude", "location-lat", "timestamp", "time", "frame"});
/// `choice` has the columns that the user named, and gets the others as they are found.
RawTracks read_track_table(Source source, TableSettings options, bool keeps_strays,
                           ColumnChoice& choice, Notes& notes);

/// Gives the name of the first element without its prefix, if the text is XML.
std::string_view xml_root(std::string_view text);
RawTracks read_gpx(const Source& source, Notes& notes);
/// The positions are in degrees or not as `degrees` says, or else as the file shows.
RawTracks read_sumo(const Source& source, std::optional<bool> degrees, Notes& notes);

}  // namespace dronetwin
