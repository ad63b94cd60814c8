#include "studies/fronts/case_evidence.hpp"

#include <map>
#include <set>
#include <unordered_map>

#include "base/heartbeat.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

struct Tally {
  double count = 0;
  double sum = 0;
  double squares = 0;

  void add(double value) {
    ++count;
    sum += value;
    squares += value * value;
  }
  double mean() const { return sum / count; }
  double spread() const { return squares - sum * mean(); }
};

/// A value such as `20` or `large` was chosen. One such as `node3` or `0.3847` only names a seed.
bool looks_chosen(std::string_view label) {
  const std::size_t first = label.find_first_of("123456789");
  return first == std::string_view::npos ||
         (parse_number(label) && label.find_last_of("123456789") <= first + 1);
}

/// Judges one column in one scenario.
class CaseJudge {
 public:
  CaseJudge(ListedRuns runs, const CaseValues& values, CaseName name, std::size_t scenarios)
      : values_(values), name_(name), scenarios_(static_cast<double>(scenarios)) {
    std::unordered_map<std::uint32_t, std::uint32_t> value_of_seed;
    std::unordered_map<std::uint32_t, std::size_t> runs_with;
    std::size_t count = 0;
    std::size_t most = 0;
    bool follows_seed = true;
    for_each_stretch(runs, &ListedRun::setting_key, [&](ListedRuns repeats) {
      if (!values.applies_to(repeats.front())) return;
      Heartbeat::count(repeats.size());
      cells_.push_back(repeats);
      count += repeats.size();
      for (const ListedRun& run : repeats) {
        most = std::max(most, ++runs_with[values.of(run)]);
        follows_seed &=
            value_of_seed.try_emplace(run.seed, values.of(run)).first->second == values.of(run);
      }
    });
    distinct_ = runs_with.size();
    has_few_values_ = distinct_ <= kFewValues || 2 * most > count;
    has_repeats_ = 2 * count >= 3 * cells_.size();
    const bool shares_seeds = count >= 2 * value_of_seed.size();
    is_grid_ = shares_seeds && has_repeats_;
    groups_seeds_ = shares_seeds && follows_seed;
    if (!has_repeats_) join_neighbours();
  }

  CaseSign sign() const {
    std::map<std::uint32_t, std::vector<ListedRuns>> mixed;
    std::set<std::size_t> sizes;
    std::size_t pairs = 0;
    for (const ListedRuns cell : cells_) {
      const auto counts = values_.counts_in({&cell, 1});
      for (const auto& entry : counts) sizes.insert(entry.second);
      pairs += counts.size();
      if (counts.size() > 1) mixed[cell.front().checker].push_back(cell);
    }
    const bool may_be_set = name_ != CaseName::incidental;
    if (mixed.empty() && may_be_set)
      return has_repeats_ && breaks_a_front() ? CaseSign::likely : CaseSign::possible;
    // A setting that was swept has seeds of its own, or else comes with most thresholds.
    const bool is_crossed = may_be_set && !is_grid_ && 5 * pairs >= 3 * cells_.size() * distinct_;
    const bool looks_swept = groups_seeds_ || is_crossed;
    if (name_ == CaseName::parameter)
      return looks_swept || has_few_values_ || !is_grid_ ? CaseSign::likely : CaseSign::possible;
    if (!looks_swept && !has_few_values_) return CaseSign::none;
    if (is_crossed && has_repeats_ && sizes.size() == 1) return CaseSign::likely;
    // Each checker is tested by itself, since a case may help one and harm another.
    const double level = 0.01 / (2 * static_cast<double>(mixed.size()) * scenarios_);
    for (const auto& entry : mixed) {
      for (const auto figure : {&RunFigures::updates, &RunFigures::error}) {
        const Contrast contrast = contrast_of(entry.second, figure, looks_swept);
        if (stands_apart(contrast) || (looks_swept && is_significant(contrast, level)))
          return CaseSign::likely;
      }
    }
    return may_be_set ? CaseSign::possible : CaseSign::none;
  }

 private:
  static constexpr std::size_t kFewValues = 6;

  /// A figure of some runs, as the logarithm of its ratio to that of the usual value at its
  /// setting.
  struct Contrast {
    std::map<std::uint32_t, Tally> by_value{};  ///< Runs on one seed count as one here.
    double settings = 0;                        ///< It is 1 if the runs share their seeds.
    double noise = 0;  ///< This is the standard deviation of the runs with the usual value.
    double noise_degrees = 0;
  };

  /// Where each threshold was run once, its neighbours stand in for its repeats.
  void join_neighbours() {
    std::vector<ListedRuns> wider;
    for (const ListedRuns cell : cells_) {
      if (wider.empty() || wider.back().size() >= 3 * distinct_ ||
          wider.back().front().checker != cell.front().checker)
        wider.push_back(cell);
      else
        wider.back() = ListedRuns(wider.back().data(), wider.back().size() + cell.size());
    }
    cells_ = std::move(wider);
  }

  /// True if the updates follow the threshold within each value, but jump back between two.
  bool breaks_a_front() const {
    struct Course {
      std::map<std::uint32_t, double> last_with{};
      double last = 0;
      int trend = 0;
      bool jumps_up = false;
      bool jumps_down = false;
    };
    std::map<std::uint32_t, Course> courses;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      Tally updates;
      for (const ListedRun& run : cells_[i]) updates.add(run.figures.updates);
      const std::uint32_t value = values_.of(cells_[i].front());
      Course& course = courses[cells_[i].front().checker];
      if (!course.last_with.empty() && value != values_.of(cells_[i - 1].front())) {
        course.jumps_up |= updates.mean() > 1.25 * course.last;
        course.jumps_down |= 1.25 * updates.mean() < course.last;
      }
      if (const auto own = course.last_with.find(value); own != course.last_with.end())
        course.trend += updates.mean() > own->second ? 1 : updates.mean() < own->second ? -1 : 0;
      course.last = course.last_with[value] = updates.mean();
    }
    return std::ranges::any_of(courses, [](const auto& entry) {
      const Course& course = entry.second;
      return course.trend < -1 ? course.jumps_up : course.trend > 1 && course.jumps_down;
    });
  }

  /// The `mixed` cells are of one checker. Unless it `keeps_values`, a long list of rare values
  /// counts as one.
  Contrast contrast_of(std::span<const ListedRuns> mixed, double RunFigures::*figure,
                       bool keeps_values) const {
    const std::uint32_t usual = values_.usual_in(mixed);
    std::map<std::pair<std::uint32_t, std::uint32_t>, Tally> by_seed;
    Contrast contrast;
    std::size_t runs = 0;
    double squares = 0;
    double degrees = 0;
    const auto checker_of = [](ListedRuns cell) { return cell.front().checker; };
    for (const ListedRuns cell :
         std::ranges::equal_range(cells_, checker_of(mixed.front()), {}, checker_of)) {
      Heartbeat::count(cell.size());
      Tally all;
      for (const ListedRun& run : cell) all.add(run.figures.*figure);
      // Small figures differ by large factors through chance alone.
      const double floor = all.mean() / 20 + (figure == &RunFigures::updates ? 2 : 1e-300);
      const auto size_of = [&](const ListedRun& run) {
        return std::log(run.figures.*figure + floor);
      };
      Tally own;
      for (const ListedRun& run : cell) {
        if (values_.of(run) == usual) own.add(size_of(run));
      }
      if (own.count == 0) continue;
      squares += std::max(0.0, own.spread());
      degrees += own.count - 1;
      if (own.count == all.count) continue;
      runs += cell.size();
      ++contrast.settings;
      for (const ListedRun& run : cell) {
        const std::uint32_t value = values_.of(run);
        const bool is_kept = keeps_values || distinct_ <= kFewValues || value == usual;
        by_seed[{is_kept ? value : UINT32_MAX, run.seed}].add(size_of(run) - own.mean());
      }
    }
    for (const auto& [key, own] : by_seed) contrast.by_value[key.first].add(own.mean());
    contrast.noise = std::sqrt(squares / std::max(1.0, degrees));
    contrast.noise_degrees = groups_seeds_ || !has_repeats_
                                 ? std::min(degrees, contrast.by_value[usual].count - 1)
                                 : degrees;
    if (by_seed.size() < runs) contrast.settings = 1;
    return contrast;
  }

  /// Asks for a gap of about four standard deviations. A column that only grades the results, such
  /// as a flag for a small error, leaves none so wide.
  bool stands_apart(const Contrast& contrast) const {
    std::vector<double> means;
    means.reserve(contrast.by_value.size());
    for (const auto& entry : contrast.by_value) means.push_back(entry.second.mean());
    std::ranges::sort(means);
    if (contrast.noise_degrees < 1)  // Nothing shows the noise.
      return has_repeats_ && means.back() - means.front() > std::log(2.0) &&
             (groups_seeds_ ? std::ranges::all_of(values_.labels.names, looks_chosen)
                            : distinct_ == 2);
    const double gap =
        std::max(std::log(1.3), 2 * students_factor(contrast.noise_degrees) * contrast.noise);
    return std::ranges::adjacent_find(
               means, [&](double low, double high) { return high - low > gap; }) != means.end();
  }

  /// This is an analysis of variance.
  static bool is_significant(const Contrast& contrast, double level) {
    Tally all;
    double within = 0;
    for (const auto& [value, own] : contrast.by_value) {
      all = {all.count + own.count, all.sum + own.sum, all.squares + own.squares};
      within += own.spread();
    }
    const double between = all.spread() - within;
    const double cases = static_cast<double>(contrast.by_value.size()) - 1;
    const double degrees = all.count - cases - contrast.settings;
    if (cases < 1 || degrees < 1) return false;
    const double effect = std::sqrt(std::max(0.0, between / all.count));
    const double ratio = between / cases / std::max(within / degrees, 1e-12);
    // With few seeds, even a large and plain difference would not pass the strict level.
    return effect > 0.01 && chance_of_variance_ratio(ratio, cases, degrees) <
                                (effect > 0.15 && ratio > 50 ? 0.05 : level);
  }

  const CaseValues& values_;
  CaseName name_;
  double scenarios_;
  std::vector<ListedRuns> cells_;  ///< The runs of a cell should differ only by chance.
  std::size_t distinct_ = 0;
  bool has_few_values_ = false;  ///< This also holds if most runs have the same one.
  bool has_repeats_ = false;
  bool is_grid_ = false;  ///< The settings were repeated on the same seeds.
  bool groups_seeds_ = false;
};

}  // namespace

std::optional<CaseValues> CaseValues::in(const RunList& list, std::size_t column,
                                         std::size_t most) {
  std::optional<CellLabels> labels = labels_in(list.table, column, most);
  if (!labels) return std::nullopt;
  CaseValues values{std::move(*labels), std::vector<bool>(list.checkers.size())};
  std::vector<bool> is_value;
  is_value.reserve(values.labels.names.size());
  for (const std::string& name : values.labels.names)
    is_value.push_back(!name.empty() && !is_among(name, "na nan null"));
  for (const ListedRun& run : list.runs) {
    if (is_value[values.of(run)]) values.by_checker[run.checker] = true;
  }
  return values;
}

bool CaseValues::varies_in(ListedRuns runs) const {
  const auto first =
      std::ranges::find_if(runs, [&](const ListedRun& run) { return applies_to(run); });
  return std::any_of(first, runs.end(), [&](const ListedRun& run) {
    return applies_to(run) && of(run) != of(*first);
  });
}

std::map<std::uint32_t, std::size_t> CaseValues::counts_in(
    std::span<const ListedRuns> parts) const {
  std::map<std::uint32_t, std::size_t> counts;
  for (const ListedRuns runs : parts) {
    for (const ListedRun& run : runs) ++counts[of(run)];
  }
  return counts;
}

std::uint32_t CaseValues::usual_in(std::span<const ListedRuns> parts) const {
  const auto counts = counts_in(parts);
  const auto rank = [&](const ListedRun& run) {
    return std::pair(applies_to(run), counts.at(of(run)));
  };
  ListedRun best = parts.front().front();
  for (const ListedRuns runs : parts)
    best = std::ranges::max(best, std::ranges::max(runs, {}, rank), {}, rank);
  return of(best);
}

CaseSign sign_of_cases(const RunList& list, const CaseValues& values, CaseName name) {
  CaseSign sign = CaseSign::none;
  for_each_stretch(list.runs, &ListedRun::scenario, [&](ListedRuns runs) {
    if (sign != CaseSign::likely && values.varies_in(runs))
      sign = std::max(sign, CaseJudge(runs, values, name, list.scenarios.size()).sign());
  });
  return sign;
}

}  // namespace dronetwin
