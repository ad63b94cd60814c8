#include "io/csv/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/evidence.hpp"
#include "io/csv/times.hpp"

namespace dronetwin {
namespace {

/// How surely a name is that of the time.
enum class TimeRank { none, index, frames, vague, brief, usual, with_unit, exact };

TimeRank rank_by_name(std::string_view written) {
  const std::string name = plain_name(written);
  if (name.empty()) return TimeRank::index;
  if (is_among(name, "time timestamp datetime")) return TimeRank::exact;
  if (name.starts_with("timestamp") ||
      (name.starts_with("time") &&
       (seconds_in(name.substr(4)) || is_among(name, "timeutc timegmt timelocal"))))
    return TimeRank::with_unit;
  if (name.ends_with("timestamp") || name.ends_with("datetime") ||
      is_among(name,
               "lastchanged lastupdated simtime simulationtime elapsedtime unixtime createdat "
               "recordedat zeit"))
    return TimeRank::usual;
  if (is_among(name, "t ts date datum epoch elapsed seconds") || name.starts_with("date"))
    return TimeRank::brief;
  if (name.starts_with("time") || name.ends_with("time") || name.ends_with("date") ||
      name.ends_with("dates"))
    return TimeRank::vague;
  return names_frames(written) ? TimeRank::frames : TimeRank::none;
}

struct TimeCandidate {
  std::size_t column = 0;
  TimeRank rank = TimeRank::none;
  /// Its values rise or fall within each track, or they are dates, or they lie on a grid.
  bool advances = false;
  bool is_in_order = false;  ///< The rows of each track are nearly all sorted by it.
  double distinct = 1;  ///< This share of the rows has a time that no earlier one of its track has.
  /// The tracks start this far apart, in units of their usual duration. It needs two tracks.
  std::optional<double> stagger{};

  bool is_plainly_named() const { return rank > TimeRank::vague; }
};

std::vector<TimeCandidate> time_candidates(const CsvTable& table, const TimeSearch& search) {
  std::vector<TimeCandidate> candidates;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    TimeRank rank = rank_by_name(table.header()[column]);
    if (rank == TimeRank::none || std::ranges::count(search.except, column) > 0) continue;
    // An index of dates, fractions or Unix times does more than count the rows.
    if (rank == TimeRank::index && (table.try_number(0, column).value_or(0) > kEarliestUnixTime ||
                                    !holds_whole_numbers(table, column)))
      rank = TimeRank::vague;
    candidates.push_back({column, rank});
  }
  std::ranges::stable_sort(candidates, std::greater{}, &TimeCandidate::rank);
  return candidates;
}

/// Gives the times of each track, in the order of the file.
std::vector<std::vector<Instant>> times_by_track(const TimeColumn& times,
                                                 std::span<const std::uint32_t> track_of) {
  std::vector<std::vector<Instant>> tracks(std::ranges::max(track_of) + 1);
  for (std::size_t row = 0; row < track_of.size(); ++row) {
    if (times.values[row]) tracks[track_of[row]].push_back(*times.values[row]);
  }
  std::erase(tracks, std::vector<Instant>());
  return tracks;
}

void weigh(const CsvTable& sample, const TimeSearch& search, TimeCandidate& candidate) {
  TimeColumn times;
  try {
    times = read_times(sample, candidate.column, search.id);
  } catch (const InputError&) {
    return;  // If it is chosen all the same, the reader gives this error.
  }
  double rises = 0;
  double falls = 0;
  double rows = 0;
  std::vector<Instant> intervals;
  std::vector<Instant> starts;
  std::vector<Instant> durations;
  for (std::vector<Instant>& track : times_by_track(times, groups_by(sample, search.id))) {
    for (std::size_t i = 1; i < track.size(); ++i) {
      rises += track[i] > track[i - 1] ? 1 : 0;
      falls += track[i] < track[i - 1] ? 1 : 0;
    }
    std::ranges::sort(track);
    for (std::size_t i = 1; i < track.size(); ++i) {
      if (track[i] > track[i - 1]) intervals.push_back(track[i] - track[i - 1]);
    }
    rows += static_cast<double>(track.size());
    starts.push_back(track.front());
    durations.push_back(track.back() - track.front());
  }
  candidate.distinct = static_cast<double>(starts.size() + intervals.size()) / std::max(rows, 1.0);
  if (intervals.empty()) {
    candidate.advances = candidate.distinct == 1;
    return;
  }
  const Instant usual = median_interval(intervals);
  const auto on_grid = std::ranges::count_if(
      intervals, [&](Instant interval) { return std::abs(interval - usual) < 0.01L * usual; });
  // A trace may have a column of small counts, such as a step of a process, that is not its time.
  const bool repeats = search.table == TimeSearch::Table::trace && candidate.distinct < 0.9;
  candidate.is_in_order = std::min(rises, falls) <= 0.1 * (rises + falls);
  candidate.advances =
      times.rescaled || times.on_calendar ||
      (candidate.is_in_order && (!repeats || candidate.rank != TimeRank::frames)) ||
      (!repeats && 4 * on_grid >= 3 * std::ssize(intervals) && on_grid > 1);
  if (const Instant duration = median_interval(durations); starts.size() > 1 && duration > 0)
    candidate.stagger = (std::ranges::max(starts) - std::ranges::min(starts)) / duration;
}

class TimeChoice {
 public:
  TimeChoice(const CsvTable& table, const TimeSearch& search)
      : table_(table), search_(search), all_(time_candidates(table, search)), left_(all_) {}

  FoundTime choose() {
    if (all_.empty()) return {};
    const bool of_tracks = search_.table == TimeSearch::Table::tracks;
    if (all_.front().is_plainly_named() && (!of_tracks || all_.size() == 1)) {
      explain(all_.front());
      return {all_.front().column};
    }
    const CsvTable& sample = table_.sample();
    for (TimeCandidate& candidate : left_) weigh(sample, search_, candidate);
    pass_over("does not advance", [](const TimeCandidate& candidate) {
      return !candidate.advances && !candidate.is_plainly_named();
    });
    if (of_tracks) weigh_tracks(sample);
    // A reader that needs times is better off with a doubtful column than with none.
    if (left_.empty() && search_.table != TimeSearch::Table::trace &&
        all_.front().rank != TimeRank::index)
      left_ = {all_.front()};
    if (left_.empty()) return {};
    explain(left_.front());
    FoundTime found{left_.front().column, rival_};
    for (const TimeCandidate& other : left_) {
      if (other.is_in_order && !left_.front().is_in_order) found.in_order.push_back(other.column);
    }
    return found;
  }

 private:
  std::string name(const TimeCandidate& candidate) const {
    const std::string_view written = table_.header()[candidate.column];
    return written.empty() ? "the unnamed index" : in_quotes(written);
  }

  void pass_over(std::string_view reason, const auto& fails) {
    if (!left_.empty() && left_.front().column == all_.front().column && fails(left_.front()))
      why_not_first_ = reason;
    std::erase_if(left_, fails);
  }

  void weigh_tracks(const CsvTable& sample) {
    const bool has_several = search_.id && !is_constant(sample, *search_.id);
    const bool has_named = !left_.empty() && left_.front().rank != TimeRank::index;
    pass_over("only counts the rows", [&](const TimeCandidate& candidate) {
      return candidate.rank == TimeRank::index &&
             (has_named ||
              (has_several && distinct_values(sample, candidate.column) == sample.rows()));
    });
    if (left_.empty()) return;
    const double finest = std::ranges::max(left_, {}, &TimeCandidate::distinct).distinct;
    pass_over("repeats within a track",
              [&](const TimeCandidate& candidate) { return candidate.distinct < 0.75 * finest; });
    // Where every track starts at one value of a column, and at its own value of another, the
    // first may be the age of the track.
    const auto is_staggered = [](const TimeCandidate& candidate) {
      return candidate.stagger.value_or(0) > 0.5;
    };
    const auto staggered = std::ranges::find_if(left_, is_staggered);
    if (left_.front().stagger != 0 || staggered == left_.end()) return;
    if (left_.front().is_plainly_named() || left_.front().rank == staggered->rank) {
      rival_ = staggered->column;
    } else {
      pass_over("starts anew with each track", std::not_fn(is_staggered));
    }
  }

  void explain(const TimeCandidate& chosen) const {
    const auto frames = std::ranges::find(all_, TimeRank::frames, &TimeCandidate::rank);
    const bool of_tracks = search_.table == TimeSearch::Table::tracks;
    if (chosen.column != all_.front().column) {
      table_.note(fmt::format("the time is {}, since {} {}; --time names another column",
                              name(chosen), name(all_.front()), why_not_first_));
    } else if (of_tracks && frames != all_.end() && frames->column != chosen.column) {
      table_.note(fmt::format("the time is {}, not {}; --time chooses another", name(chosen),
                              name(*frames)));
    } else if (search_.table == TimeSearch::Table::log ||
               (!chosen.is_plainly_named() && (!of_tracks || chosen.rank != TimeRank::frames))) {
      table_.note(fmt::format("the column {} is taken for the time; --time names another",
                              in_quotes(table_.header()[chosen.column])));
    }
  }

  const CsvTable& table_;
  const TimeSearch& search_;
  std::vector<TimeCandidate> all_;  ///< The best name comes first.
  std::vector<TimeCandidate> left_;
  std::string_view why_not_first_;
  std::optional<std::size_t> rival_;
};

}  // namespace

bool names_frames(std::string_view written) {
  return is_among(plain_name(written),
                  "frame frameid frameno framenumber frameindex frameidx frames fr step tick");
}

FoundTime find_time_column(const CsvTable& table, const TimeSearch& search) {
  return TimeChoice(table, search).choose();
}

}  // namespace dronetwin
