#include <algorithm>
#include <numeric>
#include <utility>

#include "io/csv/evidence.hpp"
#include "io/tracks/track_table.hpp"

// Objects move smoothly under the right id and time, and jump about under the wrong ones.
namespace dronetwin {
namespace {

/// Takes some stretches of fixes, each as a track of its own. Of a single track it takes every nth.
std::vector<RawFix> sample_fixes(const CsvTable& table, const RawTracks& raw) {
  constexpr std::size_t kStretches = 5;
  constexpr std::size_t kLength = 2000;
  const bool single = raw.names.size() == 1;
  const std::size_t period = std::max(kLength, raw.fixes.size() / kStretches);
  std::vector<RawFix> sample;
  for (std::size_t i = 0; i < raw.fixes.size(); i += single ? period / kLength : 1) {
    if (!single && i % period >= kLength) continue;
    RawFix& fix = sample.emplace_back(raw.fixes[i]);
    fix.row = static_cast<std::uint32_t>(table.row_on_line(fix.line));
    fix.track += single || period == kLength ? 0 : static_cast<std::uint32_t>(i / period);
  }
  return sample;
}

struct MoveList {
  std::vector<double> lengths{};
  double time = 0;
  std::size_t instant = 0;  ///< So many take no time.

  void add(double length, double interval) {
    lengths.push_back(length);
    time += interval;
    instant += interval == 0 ? 1 : 0;
  }
  double sum() const { return std::accumulate(lengths.begin(), lengths.end(), 0.0); }
  double mean() const {
    return lengths.empty() ? INFINITY : sum() / static_cast<double>(lengths.size());
  }
};

/// Gives the moves within the smaller tracks that the values of a column make, and those where the
/// value changes. The latter start at the fix before, or at the first of their time.
std::array<MoveList, 2> split_by(const CsvTable& table, const RawTracks& raw,
                                 std::span<const RawFix> sample,
                                 std::optional<std::size_t> column) {
  const auto value = [&](std::size_t i) {
    return column ? table.cell(sample[i].row, *column) : "";
  };
  std::array<MoveList, 2> moves;
  std::unordered_map<std::string_view, std::size_t> last;
  for (std::size_t i = 0, first_of_time = 0; i < sample.size(); ++i) {
    const RawFix& fix = sample[i];
    const bool follows = i > 0 && sample[i - 1].track == fix.track;
    if (!follows && !last.empty()) last = {};
    if (!follows || sample[i - 1].time != fix.time) first_of_time = i;
    if (follows && value(i) != value(i - 1))
      moves[1].add(raw.distance(sample[std::min(first_of_time, i - 1)], fix),
                   fix.time - sample[i - 1].time);
    const RawFix& before = sample[std::exchange(last.try_emplace(value(i), i).first->second, i)];
    if (&before != &fix) moves[0].add(raw.distance(before, fix), fix.time - before.time);
  }
  return moves;
}

/// Judges whether a split parts objects that the `whole` tracks mix up. The smoother, the better.
ColumnFit fit_as_id(const std::array<MoveList, 2>& split, const MoveList& whole, bool has_id,
                    double diagonal) {
  const auto& [within, across] = split;
  // Tracks of one or two fixes would fit any column.
  if (across.lengths.empty() || 4 * within.lengths.size() <= 3 * whole.lengths.size()) return {};
  const double move = median_interval(within.lengths);
  const double apart = median_interval(across.lengths);
  bool fits = apart > 3 * move && apart > 0.02 * diagonal;
  bool is_sure = fits;
  int doubts = 0;
  if (4 * whole.instant > whole.lengths.size()) {  // The objects are there at the same times.
    // The column may also count the rows within a coarse time, but not name who saw one object.
    doubts = fits || within.mean() < whole.mean() ? 0 : 1;
    fits = is_sure = 10 * within.instant < whole.instant && 10 * apart > move;
  } else if (10 * across.lengths.size() >= whole.lengths.size()) {  // They take turns.
    // An object that only ever stands at stations is not several.
    fits = is_sure = move > 0 && (3 * within.sum() < whole.sum() ||
                                  (fits && 5 * across.lengths.size() >= 2 * whole.lengths.size()));
  } else {  // They follow one another.
    fits = fits && !has_id && apart > 3 * within.mean();
    is_sure = across.sum() * within.time > 5 * within.sum() * across.time;
  }
  return {fits ? 1 / (1 + 1e6 * within.mean() / diagonal) : 0,
          is_sure ? ColumnFit::Strength::sure : ColumnFit::Strength::good, doubts};
}

}  // namespace

double mean_move(const CsvTable& sample, const TrackColumns& columns) {
  Notes unheard;
  try {
    const RawTracks raw = read_fixes_of(sample, columns, {}, unheard);
    return split_by(sample, raw, sample_fixes(sample, raw), std::nullopt)[0].mean();
  } catch (const InputError&) {
    return INFINITY;
  }
}

std::optional<std::size_t> find_id_by_motion(const CsvTable& table, const RawTracks& raw,
                                             bool may_ask) {
  const std::vector<RawFix> sample = sample_fixes(table, raw);
  const double diagonal = raw.box_around(sample).diagonal();
  const MoveList whole = split_by(table, raw, sample, std::nullopt)[0];
  ColumnChooser chooser(table);
  for (const std::string& name : raw.columns.position) chooser.reserve(table.column(name));
  const auto reserve = [&](const std::optional<std::string>& name) {
    return name ? std::optional(chooser.reserve(table.column(*name))) : std::nullopt;
  };
  const std::optional<std::size_t> time = reserve(raw.columns.time);
  const bool has_id = reserve(raw.columns.id).has_value();
  const auto judge = [&](std::size_t column) {
    return fit_as_id(split_by(table, raw, sample, column), whole, has_id, diagonal);
  };
  const auto found = chooser.best(roles::kOtherId, judge);
  const bool is_id = !has_id && !found.empty() &&
                     (found[0].fit.doubts == 0 || !table.try_number(0, found[0].column));
  if (is_id) return chooser.find(roles::kOtherId, {}, judge);
  if (found.empty() || !may_ask) return std::nullopt;
  const std::string name = flag_value_for(table, found[0].column);
  const std::string value = table.label(first_with_value(table, found[0].column), found[0].column);
  std::vector<Answer> answers;
  if (tells_rows_apart(table.sample(), found[0].column, time))
    answers.push_back({"it is the id", {{"--id", name}}});
  if (value.find('=') == std::string::npos)
    answers.push_back({"you want only its " + in_quotes(value), {{"--where", name + "=" + value}}});
  if (whole.instant == 0 || found[0].fit.doubts > 0)
    answers.push_back({"each track is one object", {{"--keep-strays"}}});
  table.ask("a track seems to be several objects, and the column " + in_quotes(name) +
                " tells those apart",
            answers);
}

}  // namespace dronetwin
