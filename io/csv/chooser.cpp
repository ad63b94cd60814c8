#include "io/csv/chooser.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <map>

#include "base/heartbeat.hpp"
#include "io/csv/evidence.hpp"
#include "io/csv/times.hpp"

namespace dronetwin {
namespace {

using Candidate = ColumnChooser::Candidate;
using Strength = ColumnFit::Strength;

/// With this, a column is chosen only if nothing else fits. Its reader then names what is wrong.
constexpr double kLastResort = 1e-9;
constexpr std::size_t kMostOffers = 4;
constexpr std::size_t kMostCandidates = 100;

/// Gives the number of semicolons before the first of `names` that matches.
std::optional<std::size_t> rank_among(std::string_view written, std::string_view names) {
  const std::string words = name_in_words(written);
  const std::string letters = words.empty() ? "#" : plain_name(written);
  std::size_t rank = 0;
  for (std::string_view name : split(names, ' ')) {
    const bool ends_kind = name.ends_with(';');
    name.remove_suffix(ends_kind ? 1 : 0);
    const std::string& form = name.find('_') == std::string_view::npos ? letters : words;
    if (name == form || (name.find('*') != std::string_view::npos &&
                         fnmatch(std::string(name).c_str(), form.c_str(), 0) == 0))
      return rank;
    rank += ends_kind ? 1 : 0;
  }
  return std::nullopt;
}

/// A clock gives each row of a group its own time, in order, and all groups share it.
ColumnFit fit_as_clock(const TimeColumn& times, std::span<const std::uint32_t> group_of) {
  std::map<std::uint32_t, std::vector<Instant>> groups;
  std::array<double, 2> changes{};  // These count the falls and the rises.
  for (std::size_t row = 0; row < group_of.size(); ++row) {
    if (!times.values[row]) continue;
    std::vector<Instant>& group = groups[group_of[row]];
    if (!group.empty() && group.back() != times.values[row])
      ++changes[times.values[row] > group.back() ? 1 : 0];
    group.push_back(*times.values[row]);
  }
  std::vector<Instant> intervals;
  std::vector<Instant> starts;
  std::vector<Instant> durations;
  for (auto& [number, group] : groups) {
    std::ranges::sort(group);
    for (std::size_t i = 1; i < group.size(); ++i) {
      if (group[i] > group[i - 1]) intervals.push_back(group[i] - group[i - 1]);
    }
    starts.push_back(group.front());
    durations.push_back(group.back() - group.front());
  }
  const double distinct =
      static_cast<double>(groups.size() + intervals.size()) / static_cast<double>(group_of.size());
  if (intervals.empty()) return {distinct == 1 ? 1 : kLastResort, Strength::weak, 2};
  // Numbers out of order may be how long each row took, and those that start anew a group's age.
  const auto [fewer, more] = std::ranges::minmax(changes);
  const bool is_ordered = times.rescaled || times.on_calendar || 9 * fewer <= more;
  const auto [first, last] = std::ranges::minmax(starts);
  const bool starts_anew = groups.size() > 1 && last - first <= 0.05L * median_interval(durations);
  const bool is_even = intervals.size() > 1 && nth_smallest(intervals, intervals.size() * 3 / 4) <
                                                   1.01L * std::ranges::min(intervals);
  const bool advances = times.on_calendar || distinct > (is_ordered ? 0.5 : is_even ? 0.9 : 1);
  return {distinct, advances ? Strength::good : Strength::weak, !is_ordered + starts_anew};
}

ColumnFit fit_as_times(const CsvTable& sample, std::size_t column,
                       std::optional<std::size_t> groups, bool must_advance,
                       bool is_plainly_named) {
  const std::string_view first = sample.cell(first_with_value(sample, column), column);
  if (sample.header()[column].empty() && holds_whole_numbers(sample, column) &&
      parse_number(first).value_or(0) < kEarliestUnixTime) {
    const bool counts_rows =
        groups && !is_constant(sample, *groups) && distinct_values(sample, column) == sample.rows();
    return {counts_rows ? 0 : 2 * kLastResort, Strength::weak};
  }
  const bool is_date = !parse_number(first) && reads_as_date(first);
  try {
    const TimeColumn times = read_times(sample, column, {groups});
    ColumnFit fit = fit_as_clock(times, groups_by(sample, groups));
    if (is_date && fit.strength == Strength::good) fit.strength = Strength::sure;
    fit.is_partial = is_date && !times.on_calendar;
    if (!must_advance) fit = {is_plainly_named || fit.doubts == 0 ? 1 : kLastResort, fit.strength};
    return fit;
  } catch (const InputError&) {
    // A bad cell further down must not hand the role to a worse column.
    if (is_plainly_named && (is_date || parse_number(first))) return {1};
    return {is_date || is_plainly_named ? kLastResort : 0,
            is_date ? Strength::sure : Strength::weak};
  }
}

bool holds_numbers(const CsvTable& sample, std::size_t column) {
  std::string_view first = sample.cell(first_with_value(sample, column), column);
  if (first.find_first_of("NSEW") == 0) first = trimmed(first.substr(1));
  return read_quantity(first, DecimalMark::point) || read_quantity(first, DecimalMark::comma);
}

}  // namespace

ColumnChooser::ColumnChooser(const CsvTable& table)
    : table_(table), reserved_(table.header().size()) {}

std::size_t ColumnChooser::reserve(std::size_t column) {
  reserved_[column] = true;
  return column;
}

ColumnFit ColumnChooser::fit_of(const Role& role, std::size_t column, bool is_plainly_named) const {
  const CsvTable& sample = table_.sample();
  const ColumnFit unfit{is_plainly_named ? kLastResort : 0, Strength::weak};
  if (role.values == Values::labels)
    return is_mostly_missing(sample, column) ? unfit : ColumnFit{1};
  if (role.values == Values::numbers)
    return holds_numbers(sample, column) ? ColumnFit{is_constant(sample, column) ? 0.8 : 1} : unfit;
  if (role.values != Values::groups)
    return fit_as_times(sample, column, groups_, role.values == Values::clock, is_plainly_named);
  const std::size_t count = distinct_values(sample, column);
  // A `name` may label a few places, where an id is only missing from rows that were not tracked.
  const bool is_sparse = (count == 1 || is_named_like(table_.header()[column], "name")) &&
                         is_mostly_missing(sample, column);
  const bool counts_rows =
      count == sample.rows() && distinct_values(table_, column) == table_.rows();
  const bool has_fractions = sample.try_number(0, column) && !holds_whole_numbers(sample, column);
  return {is_sparse || counts_rows ? 0.0 : 1.0,
          has_fractions || count == 1 ? Strength::weak : Strength::good};
}

std::vector<Candidate> ColumnChooser::candidates(const Role& role, const Judge& judge) const {
  constexpr std::size_t kFirstHint = 10;
  constexpr std::size_t kUnusual = 20;
  constexpr double kUnusualWeight = 0.2;
  const bool takes_dates = role.values == Values::times || role.values == Values::clock;
  std::vector<Candidate> found;
  for (std::size_t column = 0; column < reserved_.size(); ++column) {
    Heartbeat::count(100);
    if (reserved_[column]) continue;
    const std::string_view name = table_.header()[column];
    const std::optional<std::size_t> plain = rank_among(name, role.names);
    const std::optional<std::size_t> hint =
        plain || is_named_like(name, role.others) ? std::nullopt : rank_among(name, role.hints);
    const bool is_unusual = !plain && !hint;
    if (is_unusual && !judge &&
        !(takes_dates &&
          reads_as_date(table_.cell(first_with_value(table_.sample(), column), column))))
      continue;
    ColumnFit fit = judge ? judge(column) : fit_of(role, column, plain.has_value());
    if (is_unusual) fit.share *= fit.strength == Strength::sure ? kUnusualWeight : 0;
    const std::size_t rank = plain  ? (fit.is_partial ? kFirstHint - 1 : *plain)
                             : hint ? kFirstHint + *hint
                                    : kUnusual;
    if (fit.share > 0) found.push_back({column, rank, plain.has_value(), fit});
  }
  double most = 0;
  for (const Candidate& candidate : found) most = std::max(most, candidate.fit.share);
  std::erase_if(found,
                [&](const Candidate& candidate) { return candidate.fit.share < 0.75 * most; });
  // Two clocks give much the same result, so there the first is as good as any.
  std::ranges::stable_sort(found, {}, [&](const Candidate& one) {
    return std::pair(one.rank, takes_dates ? 0 : -one.fit.share);
  });
  found.resize(std::min(found.size(), kMostCandidates));
  return found;
}

std::vector<Candidate> ColumnChooser::best(const Role& role, const Judge& judge) const {
  const std::vector<Candidate> all = candidates(role, judge);
  if (all.empty()) return {};
  const Candidate& first = all.front();
  const Candidate surest =
      std::ranges::min(all, {}, [](const Candidate& one) { return one.fit.doubts; });
  if (surest.column != first.column && !surest.fit.is_partial)
    return first.is_plainly_named ? std::vector{first, surest} : std::vector{surest};
  std::vector tied{first};
  if (role.values == Values::times || role.values == Values::clock) return tied;
  const CsvTable& sample = table_.sample();
  for (const Candidate& other : std::span(all).subspan(1)) {
    if (other.rank != first.rank || other.fit.share != first.fit.share ||
        tied.size() == kMostOffers)
      break;
    if (role.values == Values::numbers
            ? !have_same_cells(sample, first.column, other.column)
            : groups_by(sample, first.column) != groups_by(sample, other.column))
      tied.push_back(other);
  }
  return tied;
}

Answer ColumnChooser::answer_with(const Role& role, std::size_t column) const {
  return {fmt::format("the {} are in {}", role.noun, in_quotes(flag_value_for(table_, column))),
          {{std::string(role.flag), flag_value_for(table_, column)}}};
}

std::size_t ColumnChooser::take(const Role& role, const std::vector<Candidate>& tied,
                                const Judge& judge) {
  const auto name = [&](const Candidate& one) {
    return in_quotes(flag_value_for(table_, one.column));
  };
  std::vector<Answer> answers(tied.size());
  for (std::size_t i = 0; i < tied.size(); ++i) answers[i] = answer_with(role, tied[i].column);
  const char* const doubt = ". The first is out of order, or starts anew with each track";
  if (tied.size() > 1)
    table_.ask(fmt::format("both {} and {} could hold the {}{}", name(tied[0]), name(tied[1]),
                           role.noun, tied[0].fit.doubts > tied[1].fit.doubts ? doubt : ""),
               answers);
  reserve(tied[0].column);
  const std::vector<Candidate> others =
      role.values == Values::groups ? candidates(role, judge) : std::vector<Candidate>();
  if (!others.empty() ||
      !(tied[0].is_plainly_named || (groups_ && names_frames(table_.header()[tied[0].column]))))
    table_.note("the {} are taken from the column {}{}; {} names another", role.noun, name(tied[0]),
                others.empty() ? "" : ", and not from " + name(others[0]), role.flag);
  return tied[0].column;
}

std::optional<std::size_t> ColumnChooser::find(const Role& role, const Name& named,
                                               const Judge& judge) {
  if (named) return reserve(table_.column(*named));
  const std::vector<Candidate> tied = best(role, judge);
  if (tied.empty() || (!tied[0].is_plainly_named && tied[0].fit.strength == Strength::weak))
    return std::nullopt;
  return take(role, tied, judge);
}

std::size_t ColumnChooser::need(const Role& role, const Name& named, std::vector<Answer> otherwise,
                                const Judge& judge) {
  if (named) return reserve(table_.column(*named));
  if (const std::vector<Candidate> tied = best(role, judge); !tied.empty())
    return take(role, tied, judge);
  std::vector<Answer> answers = offers(role);
  answers.insert(answers.end(), otherwise.begin(), otherwise.end());
  table_.ask(fmt::format("found no column of {}; {} names one. {}", role.noun, role.flag,
                         columns_text(table_)),
             std::move(answers));
}

std::vector<Answer> ColumnChooser::offers(const Role& role) const {
  std::vector<Answer> answers;
  for (std::size_t column = 0; column < std::min(reserved_.size(), kMostCandidates); ++column) {
    if (reserved_[column] || answers.size() == kMostOffers) continue;
    const ColumnFit fit = fit_of(role, column, false);
    if (fit.share > 0.5 && fit.strength != Strength::weak)
      answers.push_back(answer_with(role, column));
  }
  return answers;
}

bool is_named_like(std::string_view written, std::string_view names) {
  return rank_among(written, names).has_value();
}

bool names_frames(std::string_view written) { return is_named_like(written, roles::kFrameNames); }

std::string flag_value_for(const CsvTable& table, std::size_t column) {
  const std::string_view name = table.header()[column];
  const bool helps =
      !name.empty() && printable(name) == name && std::ranges::count(table.header(), name) == 1;
  return helps ? std::string(name) : std::to_string(column + 1);
}

std::string columns_text(const CsvTable& table) {
  return "The columns are: " + shortened(joined(table.header()), 300);
}

}  // namespace dronetwin
