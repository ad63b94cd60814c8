#include "io/tracks/motion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "io/csv/evidence.hpp"
#include "io/csv/times.hpp"
#include "io/tracks/table_fixes.hpp"

namespace dronetwin {
namespace {

/// A fix, with its row in the table.
struct SampledFix {
  RawTracks::Entry fix;
  std::size_t row = 0;
  bool follows = false;  ///< The fix before it is of the same track.
};

/// Takes some stretches of fixes that follow each other. Of a single track it takes an even sample.
std::vector<SampledFix> sample_fixes(const CsvTable& table, const RawTracks& raw, bool single) {
  constexpr std::size_t kStretches = 5;
  constexpr std::size_t kLength = 2000;
  const std::size_t stride = single ? raw.fixes.size() / (kStretches * kLength) + 1 : 1;
  const std::size_t period = std::max(kLength, raw.fixes.size() / kStretches);
  std::vector<SampledFix> sample;
  for (std::size_t i = 0; i < raw.fixes.size(); i += stride) {
    if (!single && i % period >= kLength) continue;
    const RawTracks::Entry& fix = raw.fixes[i];
    const bool is_next = i > 0 && (single || period == kLength || i % period > 0);
    sample.push_back({fix, table.row_on_line(raw.origins[fix.origin].line),
                      is_next && sample.back().fix.track == fix.track});
  }
  return sample;
}

double mean_of(std::span<const double> values) {
  return values.empty() ? INFINITY
                        : std::accumulate(values.begin(), values.end(), 0.0) /
                              static_cast<double>(values.size());
}

/// How the sampled fixes move, if each value of a column is a track of its own.
struct Split {
  std::size_t column = 0;
  std::vector<double> within{};  ///< These are the moves of those smaller tracks.
  /// These are the distances where the value changes, from the fix before or the first of its time.
  std::vector<double> across{};
  std::size_t collisions = 0;  ///< So many of the moves `within` take no time.
};

Split split_by(const CsvTable& table, std::span<const SampledFix> sample,
               std::optional<std::size_t> column) {
  const auto value = [&](std::size_t i) {
    return column ? table.cell(sample[i].row, *column) : "";
  };
  Split split{column.value_or(0)};
  std::unordered_map<std::string_view, std::size_t> last;
  std::size_t first_of_time = 0;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    const RawTracks::Entry& fix = sample[i].fix;
    const auto distance_to = [&](std::size_t other) {
      return length(fix.position - sample[other].fix.position);
    };
    if (!sample[i].follows && !last.empty()) last = {};
    if (!sample[i].follows || sample[i - 1].fix.time != fix.time) first_of_time = i;
    if (sample[i].follows && value(i) != value(i - 1))
      split.across.push_back(distance_to(std::min(first_of_time, i - 1)));
    const std::size_t before = std::exchange(last.try_emplace(value(i), i).first->second, i);
    if (before == i) continue;
    split.within.push_back(distance_to(before));
    split.collisions += sample[before].fix.time == fix.time ? 1 : 0;
  }
  return split;
}

double diagonal_of(std::span<const SampledFix> sample) {
  const auto extent = [&](double Vec2::*axis) {
    const auto [low, high] = std::ranges::minmax(
        sample, {}, [&](const SampledFix& at) { return at.fix.position.*axis; });
    return high.fix.position.*axis - low.fix.position.*axis;
  };
  return length({extent(&Vec2::x), extent(&Vec2::y)});
}

/// True if a split parts objects that lie far from each other, and that the tracks mix up.
bool untangles(const Split& split, const Split& whole, bool collide, double diagonal) {
  if (5 * split.across.size() < 2 * whole.within.size()) return false;
  const double move = median_interval(split.within);
  const double apart = median_interval(split.across);
  // An object that only ever stands at stations is not several objects.
  return apart > 3 * move && apart > 0.02 * diagonal &&
         (collide ? 10 * split.collisions < whole.collisions : move > 0);
}

[[noreturn]] void refuse_merged_tracks(const CsvTable& table, const FixColumns& columns,
                                       const TrackColumns& found, std::size_t column) {
  const std::string name = in_quotes(table.header()[column]);
  if (!columns.id)
    ask_for_columns(table, found,
                    fmt::format("found no usual column of ids, but {} tells several tracks apart; "
                                "name it or another with --id COLUMN",
                                name));
  const std::string problem =
      fmt::format("found one {} in several places at once, and the column {} tells those apart",
                  in_quotes(found.id.value()), name);
  if (tells_rows_apart(table.sample(), column, columns.time))
    ask_for_columns(table, found, problem + "; name it with --id COLUMN");
  throw InputError(
      {table.name()},
      fmt::format("{}, so the file holds several runs; choose one, as with --where {}={}", problem,
                  shortened(table.header()[column], 40), shortened(table.label(0, column), 40)));
}

}  // namespace

double mean_move(const CsvTable& sample, const FixColumns& columns) {
  Notes unheard;
  try {
    const RawTracks raw = read_points(sample, columns, unheard);
    return mean_of(split_by(sample, sample_fixes(sample, raw, false), std::nullopt).within);
  } catch (const InputError&) {
    return INFINITY;
  }
}

void look_for_merged_tracks(const CsvTable& table, const FixColumns& columns,
                            const RawTracks& raw) {
  const std::vector<SampledFix> sample = sample_fixes(table, raw, !columns.id);
  const Split whole = split_by(table, sample, std::nullopt);
  if (sample.empty()) return;
  const bool collide = 4 * whole.collisions > whole.within.size();
  const double diagonal = diagonal_of(sample);
  std::optional<Split> best;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    if (column == columns.id || column == columns.time || column == columns.x ||
        column == columns.y)
      continue;
    Split split = split_by(table, sample, column);
    // Tracks of one or two fixes would fit any column.
    if (4 * split.within.size() < 3 * sample.size()) continue;
    const bool helps = columns.id ? untangles(split, whole, collide, diagonal)
                                  : 3 * mean_of(split.within) < mean_of(whole.within);
    if (helps && (!best || mean_of(split.within) < 0.5 * mean_of(best->within)))
      best = std::move(split);
  }
  if (best && (collide || !columns.id))
    refuse_merged_tracks(table, columns, raw.columns.found, best->column);
  if (best)
    table.warn(fmt::format(
        "its tracks jump to and fro, and the column {} tells the sides apart. If it stands for "
        "several objects, --id or --where can name it",
        in_quotes(table.header()[best->column])));
}

}  // namespace dronetwin
