#include "io/tracks/tidy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "io/csv/times.hpp"
#include "io/scene/settings.hpp"
#include "io/tracks/checks.hpp"
#include "io/tracks/given_times.hpp"
#include "io/tracks/local_plane.hpp"

namespace dronetwin {
namespace {

using Entry = RawTracks::Entry;

class Tidier {
 public:
  Tidier(RawTracks raw, const ImportSettings& options)
      : raw_(std::move(raw)), fixes_(raw_.fixes), options_(options) {}

  TidyTracks tidy() {
    for (const auto& [reason, count] : raw_.left_out)
      raw_.note(fmt::format("{} {} left out", counted(count, "row"), reason));
    if (fixes_.empty()) raw_.fail("found no fix with an id, a time and a position");
    merge_repeated_times();
    set_the_clock();
    check_far_fixes(raw_, max_gap_, options_.keep_strays);
    raw_.in_degrees() ? project() : check_if_like_degrees();
    const Vec2 size = move_into_the_world();
    check_jumps(raw_, max_gap_, size);
    SharedRecording recording{std::make_shared<const Recording>(numbered_tracks(), max_gap_, end_)};
    judge(*recording);
    return {std::move(recording), size, step_ / raw_.written_unit};
  }

 private:
  void merge_repeated_times() {
    std::size_t kept = 0;
    std::size_t repeats = 0;
    std::size_t elsewhere = 0;
    std::optional<Entry> example;
    for (std::size_t first = 0, end = 0; first < fixes_.size(); first = end) {
      while (end < fixes_.size() && fixes_[end].track == fixes_[first].track &&
             fixes_[end].time == fixes_[first].time)
        ++end;
      repeats += end - first - 1;
      if (fixes_[first].position != fixes_[end - 1].position && elsewhere++ == 0)
        example = fixes_[end - 1];
      fixes_[kept++] = fixes_[first + (end - first - 1) / 2];
    }
    fixes_.resize(kept);
    if (repeats == 0) return;
    std::string text =
        counted(repeats, "row") + " left out whose track has another at the same time";
    if (example)
      text += fmt::format(
          ". At {} the places differ, as in {}, and the middle one counts. If they are different "
          "objects or runs, --id or --where can tell them apart; --time can name finer times",
          counted(elsewhere, "time"), raw_.place_of(*example));
    20 * elsewhere > kept ? raw_.warn(text) : raw_.note(text);
  }

  double usual_interval() const {
    std::vector<double> intervals;
    for (std::size_t i = 1; i < fixes_.size(); ++i) {
      if (fixes_[i].track == fixes_[i - 1].track)
        intervals.push_back(fixes_[i].time - fixes_[i - 1].time);
    }
    if (intervals.empty() && !options_.step)
      raw_.fail("every track has one fix, so nothing moves; --id may name a better column");
    if (intervals.empty()) return 0;
    // 0.3 - 0.2 is to be 0.1.
    return parse_number(fmt::format("{:.9g}", median_interval(std::move(intervals)))).value();
  }

  std::string time_text(double time) const {
    return raw_.on_calendar ? iso_date(raw_.first_time + time)
                            : fmt::format("{:.12g}", static_cast<double>(raw_.first_time + time));
  }

  /// Makes objects absent between the segments of their tracks, and gives the longest interval that
  /// is then no gap. Where no length tells the breaks from other intervals, it splits the tracks.
  double part_segments(double median, double max_gap) {
    const auto interval_to = [&](std::size_t i) { return fixes_[i].time - fixes_[i - 1].time; };
    std::vector<std::size_t> breaks;
    double longest_other = 0;
    for (std::size_t i = 1; i < fixes_.size(); ++i) {
      if (fixes_[i].track != fixes_[i - 1].track || interval_to(i) > max_gap) continue;
      if (interval_to(i) > 1.5 * median && raw_.origins[fixes_[i].origin].starts_segment) {
        breaks.push_back(i);
      } else {
        longest_other = std::max(longest_other, interval_to(i));
      }
    }
    if (breaks.empty()) return max_gap;
    const double shortest = interval_to(std::ranges::min(breaks, {}, interval_to));
    if (longest_other < 0.99 * shortest) return (longest_other + shortest) / 2;
    for (std::size_t part = breaks.size(); part-- > 0;) {
      const std::uint32_t old = fixes_[breaks[part]].track;
      const std::uint32_t track = raw_.track_called(
          fmt::format("{} from {}", raw_.names[old], time_text(fixes_[breaks[part]].time)));
      for (std::size_t i = breaks[part]; i < fixes_.size() && fixes_[i].track == old; ++i)
        fixes_[i].track = track;
    }
    raw_.note(fmt::format("a new track starts at each of {} between segments; --max-gap joins them",
                          counted(breaks.size(), "short break")));
    return max_gap;
  }

  /// Times become steps from 1. Of the fixes outside, only those stay that lead into the recording
  /// or out of it.
  void set_the_clock() {
    const double median = usual_interval();
    step_ = options_.step ? raw_duration(raw_, *options_.step) : median;
    const double longest = options_.max_gap ? raw_duration(raw_, *options_.max_gap)
                                            : part_segments(median, std::max(10 * median, step_));
    max_gap_ = std::min(std::round(longest / step_ * 1e6) / 1e6, 1e18);
    const Entry first = std::ranges::min(fixes_, {}, &Entry::time);
    const Entry last = std::ranges::max(fixes_, {}, &Entry::time);
    const auto limit = [&](const std::optional<Field>& given, double otherwise) {
      return given ? raw_time(raw_, *given, first.time, last.time) : otherwise;
    };
    const double from = limit(options_.from, first.time);
    const double to = std::min(limit(options_.to, last.time), last.time);
    const double steps = std::floor((to - from) / step_ + 1e-6);
    if (!(steps >= 1) || to < first.time)
      raw_.fail(fmt::format(
          "found less than one step of {:.6g} between --from and --to; the fixes run from {} to {}",
          step_ / raw_.written_unit, time_text(first.time), time_text(last.time)));
    if (steps > kLongestRecording)
      raw_.fail(
          fmt::format("found {:.4g} steps from {} to {}, which is more than the limit of {}; give "
                      "a longer --step, or --from and --to",
                      steps, time_text(from), time_text(to), grouped(kLongestRecording)));
    end_ = 1 + static_cast<Time>(steps);
    for (Entry& fix : fixes_)
      fix.time = std::round((1 + std::clamp((fix.time - from) / step_, -1e9, 1e9)) * 1e6) / 1e6;

    const auto end = static_cast<double>(end_);
    const auto joins = [&](const Entry& a, const Entry& b) {
      return a.track == b.track && !is_gap(b.time - a.time, max_gap_) && a.time < end && b.time > 1;
    };
    std::vector<Entry> used;
    used.reserve(fixes_.size());
    for (std::size_t i = 0; i < fixes_.size(); ++i) {
      const Entry& fix = fixes_[i];
      const bool counts = (fix.time >= 1 && fix.time <= end) ||
                          (i > 0 && joins(fixes_[i - 1], fix)) ||
                          (i + 1 < fixes_.size() && joins(fix, fixes_[i + 1]));
      if (counts && (used.empty() || used.back().track != fix.track || used.back().time < fix.time))
        used.push_back(fix);
    }
    if (used.empty())
      raw_.fail(fmt::format("no fix lies between --from and --to; they run from {} to {}",
                            time_text(first.time), time_text(last.time)));
    if (used.size() < fixes_.size())
      raw_.note(fmt::format(
          "{} outside the steps from {} to {} left out; --from, --to and --step set those",
          counted(fixes_.size() - used.size(), "row"), time_text(from),
          time_text(from + steps * step_)));
    fixes_ = std::move(used);
  }

  void project() {
    constexpr double kFar = 1.5e6;
    LocalPlane plane;
    for (const Entry& fix : fixes_) plane.add(fix.position);
    plane.settle();
    double farthest = 0;
    for (Entry& fix : fixes_) {
      fix.position = plane.metres(fix.position);
      farthest = std::max(farthest, length(fix.position));
    }
    if (farthest > kFar)
      raw_.note(
          fmt::format("fixes lie up to {:.0f} km from their middle at {:.2f}° {:.2f}°, where a "
                      "plane stretches distances by over 1%",
                      farthest / 1000, plane.middle().y, plane.middle().x));
  }

  void check_if_like_degrees() {
    const Vec2 first = fixes_.front().position;
    const auto lie_within = [&](double reach) {
      return std::ranges::all_of(
          fixes_, [&](const Entry& fix) { return length(fix.position - first) < reach; });
    };
    const TrackColumns& columns = raw_.columns.found;
    if (std::abs(first.x) > 180 || std::abs(first.y) > 90 || length(first) <= 10 || !columns.x ||
        options_.scale != 1 || !lie_within(1) || lie_within(1e-12))
      return;
    const std::string advice =
        fmt::format("If they are degrees, give --lon {} --lat {}", *columns.x, columns.y.value());
    if (lie_within(0.01))
      raw_.fail("its positions look like degrees, and are too close together for lengths. " +
                advice + "; if they are lengths, --scale can spread them");
    raw_.warn("its positions look like degrees, and are taken as lengths. " + advice);
  }

  /// Gives its size. Positions keep nine digits, which halves the scene's file.
  Vec2 move_into_the_world() {
    Vec2 low = fixes_.front().position;
    Vec2 high = low;
    for (const Entry& fix : fixes_) {
      low = {std::min(low.x, fix.position.x), std::min(low.y, fix.position.y)};
      high = {std::max(high.x, fix.position.x), std::max(high.y, fix.position.y)};
    }
    const double longer = std::max(high.x - low.x, high.y - low.y) * options_.scale;
    if (longer == 0) raw_.fail("every fix is at the same place");
    if (longer < 0.01 || longer > kLongestDistance)
      raw_.fail(fmt::format(
          "the fixes spread over {:.3g}; expected from 0.01 to 1e9, which --scale can make it",
          longer));
    const double parts = std::pow(10, std::max(0.0, 8 - std::floor(std::log10(longer))));
    const auto placed = [&](Vec2 at) {
      return Vec2{std::round((at.x - low.x) * options_.scale * parts) / parts,
                  std::round((at.y - low.y) * options_.scale * parts) / parts};
    };
    for (Entry& fix : fixes_) fix.position = placed(fix.position);
    Vec2 size = placed(high);
    if (double& shorter = size.x < size.y ? size.x : size.y;
        shorter < std::max(1e-3 * longer, 1e-3)) {
      shorter = longer / 10;
      raw_.note("the fixes lie on a line, so the world is made a tenth as wide as it is long");
    }
    return size;
  }

  /// Ids that are whole numbers stay. Others are numbered as they first appear.
  std::vector<RecordedTrack> numbered_tracks() const {
    std::vector<RecordedTrack> tracks;
    std::set<double> ids;
    for (std::size_t i = 0; i < fixes_.size(); ++i) {
      if (i == 0 || fixes_[i].track != fixes_[i - 1].track) {
        RecordedTrack& track =
            tracks.emplace_back(RecordedTrack{.name = raw_.names[fixes_[i].track]});
        const double id = parse_number(track.name).value_or(-1);
        if (whole_from(0, kLargestTrackId).contains(id) && ids.insert(id).second)
          track.id = static_cast<Index>(id);
      }
      tracks.back().fixes.push_back({fixes_[i].time, fixes_[i].position});
    }
    if (ids.size() == tracks.size()) {
      for (RecordedTrack& track : tracks) track.name.clear();
      std::ranges::sort(tracks, {}, &RecordedTrack::id);
      return tracks;
    }
    std::ranges::sort(tracks, {}, [](const RecordedTrack& track) {
      return std::tie(track.fixes.front().time, track.name);
    });
    for (Index id = 0; id < tracks.size(); ++id) tracks[id].id = id;
    return tracks;
  }

  void judge(const Recording& recording) {
    if (recording.most_present() == 0)
      raw_.fail("no track is present at any step; give a shorter --step or a longer --max-gap");
    if (recording.most_present() > kMaxObjects)
      raw_.fail("found more than the limit of " + counted(kMaxObjects, "object") + " at once");
    std::set<Index> present;
    Time occupied = 0;
    Time until = 0;
    for (const Recording::Stay& stay : recording.stays()) {
      present.insert(stay.id);
      occupied += std::max<Time>(stay.last - std::max(until, stay.first - 1), 0);
      until = std::max(until, stay.last);
    }
    if (present.size() < recording.tracks().size())
      raw_.note(fmt::format("{} too short to be present at any step; a shorter --step shows more",
                            counted(recording.tracks().size() - present.size(), "track")));
    if (recording.stays().size() > present.size())
      raw_.note(fmt::format("objects are absent in {} longer than {:.6g}; --max-gap sets that",
                            counted(recording.stays().size() - present.size(), "gap"),
                            max_gap_ * step_ / raw_.written_unit));
    if (4 * occupied < 3 * end_)
      raw_.note(fmt::format(
          "no object is present in {:.0f}% of the steps; --from and --to choose a busier part",
          std::floor(100 - 100 * static_cast<double>(occupied) / static_cast<double>(end_))));
  }

  RawTracks raw_;
  std::vector<Entry>& fixes_;
  const ImportSettings& options_;
  double step_ = 0;     ///< in the unit of the raw times
  double max_gap_ = 0;  ///< in steps
  Time end_ = 0;
};

}  // namespace

TidyTracks tidy_tracks(RawTracks raw, const ImportSettings& options) {
  return Tidier(std::move(raw), options).tidy();
}

}  // namespace dronetwin
