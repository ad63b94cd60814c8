#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "agents/types.hpp"
#include "base/geometry.hpp"

namespace dronetwin {

inline constexpr std::size_t kMostFixes = 5'000'000;
inline constexpr std::size_t kMostTracks = 1'000'000;
inline constexpr Index kLargestTrackId = 2'000'000'000;
inline constexpr Time kLongestRecording = 10'000'000;

/// Where an object was recorded at one time.
struct Fix {
  double time = 0;  ///< This is on the scene's clock, which counts steps.
  Vec2 position;
  bool operator==(const Fix&) const = default;
};

struct RecordedTrack {
  Index id = 0;
  std::vector<Fix> fixes{};  ///< There is at least one, and their times rise.
  std::string name{};        ///< The imported file called it this, if not by its id.
  /// The object is absent before the fixes of these times, which rise, however short the gap is.
  std::vector<double> breaks{};
  bool operator==(const RecordedTrack&) const = default;
};

/// Times are rounded to a millionth of a step, which must not turn the longest interval allowed
/// into a gap.
constexpr bool is_gap(double interval, double max_gap) { return interval > max_gap + 2e-6; }

/// How objects really moved. An object is present from its first fix to its last, except inside a
/// gap longer than `max_gap` or before a break, and moves in a straight line between fixes.
class Recording {
 public:
  /// The tracks must be in order of id. `end` is the last time that was recorded.
  Recording(std::vector<RecordedTrack> tracks, double max_gap, Time end);

  std::span<const RecordedTrack> tracks() const { return tracks_; }
  double max_gap() const { return max_gap_; }
  Time end() const { return end_; }
  std::size_t fix_count() const { return fix_count_; }
  Index most_present() const { return most_present_; }
  /// Gives the corner of the box around all fixes that is farthest from (0, 0).
  Vec2 extent() const { return extent_; }

  /// Finds the track with this id, or returns null.
  const RecordedTrack* find(Id id) const;
  /// True if the object is not there between this fix and the one before.
  bool is_absent_before(const RecordedTrack& track, std::size_t fix) const;
  /// Gives an object's position, or nothing while it is absent.
  std::optional<Vec2> position(const RecordedTrack& track, Time time) const;

  /// The steps in which one object is present without a break.
  struct Stay {
    Time first = 0;
    Time last = 0;
    Index id = 0;
  };
  /// Lists all stays, in order of their first step and then of id.
  std::span<const Stay> stays() const { return stays_; }
  std::span<const Stay> arrivals_at(Time time) const;

  bool operator==(const Recording& other) const {
    return max_gap_ == other.max_gap_ && end_ == other.end_ && tracks_ == other.tracks_;
  }

 private:
  std::vector<RecordedTrack> tracks_;
  double max_gap_;
  Time end_;
  std::vector<Stay> stays_;
  std::size_t fix_count_ = 0;
  Index most_present_ = 0;
  Vec2 extent_;
};

/// A scene's recording, if it has one. Copies of the scene share it.
struct SharedRecording : std::shared_ptr<const Recording> {
  bool operator==(const SharedRecording& other) const {
    return get() == other.get() || (*this && other && **this == *other);
  }
};

}  // namespace dronetwin
