#include "studies/fronts/case_evidence.hpp"

#include <map>
#include <unordered_map>
#include <unordered_set>

#include "base/heartbeat.hpp"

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

/// Judges one column in one scenario.
class CaseJudge {
 public:
  CaseJudge(ListedRuns runs, const CaseValues& values, std::size_t scenarios)
      : values_(values), scenarios_(static_cast<double>(scenarios)) {
    std::unordered_map<std::uint32_t, std::uint32_t> value_of_seed;
    std::unordered_set<std::uint32_t> distinct;
    std::size_t count = 0;
    for_each_stretch(runs, &ListedRun::setting_key, [&](ListedRuns repeats) {
      if (!values.applies_to(repeats.front())) return;
      Heartbeat::count(repeats.size());
      cells_.push_back(repeats);
      count += repeats.size();
      for (const ListedRun& run : repeats) {
        distinct.insert(values.of(run));
        follows_seed_ &=
            value_of_seed.try_emplace(run.seed, values.of(run)).first->second == values.of(run);
      }
    });
    distinct_ = distinct.size();
    shares_seeds_ = count >= 2 * value_of_seed.size();
    has_one_seed_each_ = value_of_seed.size() == distinct_;
    has_repeats_ = 2 * count >= 3 * cells_.size();
  }

  CaseSign sign(CaseName name) && {
    const bool is_parameter = name == CaseName::parameter;
    const auto likely_if = [](bool is) { return is ? CaseSign::likely : CaseSign::possible; };
    const auto is_mixed = [&](ListedRuns cell) { return values_.varies_in(cell); };
    const bool groups_seeds = shares_seeds_ && follows_seed_;
    if (name == CaseName::repeats)
      return groups_seeds && changes_results() ? CaseSign::likely : CaseSign::none;
    if (groups_seeds) return likely_if(is_parameter || changes_results() || seeds_are_cases());
    if (has_repeats_ && std::ranges::none_of(cells_, is_mixed)) return likely_if(breaks_a_front());
    // In a grid of settings and seeds, what follows neither of them is a result.
    if (has_repeats_ && shares_seeds_) return CaseSign::none;
    if (!has_repeats_) join_neighbours();
    if (std::ranges::none_of(cells_, is_mixed)) return CaseSign::possible;
    if (is_parameter) return CaseSign::likely;
    // A setting that was swept comes with most thresholds, and equally often.
    std::map<std::size_t, double> pairs_of_size;
    double pairs = 0;
    for (const ListedRuns cell : cells_) {
      std::map<std::uint32_t, std::size_t> counts;
      for (const ListedRun& run : cell) ++counts[values_.of(run)];
      for (const auto& entry : counts) ++pairs_of_size[entry.second];
      pairs += static_cast<double>(counts.size());
    }
    const auto [size, usual] = *std::ranges::max_element(
        pairs_of_size, {}, [](const auto& entry) { return entry.second; });
    const bool is_crossed = pairs >= 0.6 * static_cast<double>(cells_.size() * distinct_);
    if (!is_crossed && (size == 1 || usual < 0.8 * pairs)) return CaseSign::none;
    return likely_if((has_repeats_ && usual == pairs) || changes_results());
  }

 private:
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

  /// With one seed for each value, nothing can be tested. But values that look chosen, on seeds
  /// whose results are a factor of two apart, are worth a question.
  bool seeds_are_cases() const {
    const auto looks_chosen = [](std::string_view label) {
      const std::size_t first = label.find_first_of("123456789");
      return first == std::string_view::npos || label.find_last_of("123456789") <= first + 1;
    };
    if (!has_one_seed_each_ || !std::ranges::all_of(values_.labels.names, looks_chosen))
      return false;
    std::map<std::uint32_t, RunFigures> sums;
    for (const ListedRuns cell : cells_) {
      for (const ListedRun& run : cell) {
        if (cell.size() == distinct_) sums[run.seed].add(run.figures);
      }
    }
    return !sums.empty() &&
           std::ranges::any_of(std::array{&RunFigures::updates, &RunFigures::error},
                               [&](auto figure) {
                                 const auto [low, high] = std::ranges::minmax_element(
                                     sums, {}, [&](const auto& sum) { return sum.second.*figure; });
                                 return high->second.*figure > 2 * low->second.*figure;
                               });
  }

  /// Tests each checker by itself, since a case may help one and harm another.
  bool changes_results() const {
    std::map<std::uint32_t, std::vector<ListedRuns>> mixed;
    for (const ListedRuns cell : cells_) {
      if (values_.varies_in(cell)) mixed[cell.front().checker].push_back(cell);
    }
    const double level = 0.01 / (2 * static_cast<double>(mixed.size()) * scenarios_);
    return std::ranges::any_of(mixed, [&](const auto& entry) {
      return differ(entry.second, &RunFigures::updates, level) ||
             differ(entry.second, &RunFigures::error, level);
    });
  }

  /// This is an analysis of variance, of each figure as a share of the mean at its setting. Runs on
  /// one seed are not independent, so they count as one.
  bool differ(std::span<const ListedRuns> cells, double RunFigures::*figure, double level) const {
    std::map<std::pair<std::uint32_t, std::uint32_t>, Tally> by_seed;
    std::size_t runs = 0;
    for (const ListedRuns cell : cells) {
      Heartbeat::count(cell.size());
      Tally all;
      for (const ListedRun& run : cell) all.add(run.figures.*figure);
      if (all.sum == 0) continue;
      runs += cell.size();
      for (const ListedRun& run : cell)
        by_seed[{values_.of(run), run.seed}].add(run.figures.*figure / all.mean() - 1);
    }
    Tally all;
    std::map<std::uint32_t, Tally> by_value;
    for (const auto& [key, own] : by_seed) {
      all.add(own.mean());
      by_value[key.first].add(own.mean());
    }
    double within = 0;
    for (const auto& entry : by_value) within += entry.second.spread();
    const double between = all.spread() - within;
    const double cases = static_cast<double>(by_value.size()) - 1;
    const double degrees =
        all.count - cases - static_cast<double>(by_seed.size() == runs ? cells.size() : 1);
    if (cases < 1 || degrees < 1) return false;
    const double effect = std::sqrt(std::max(0.0, between / all.count));
    const double ratio = between / cases / std::max(within / degrees, 1e-12);
    // With few seeds, even a large and plain difference would not pass the strict level.
    return effect > 0.01 && chance_of_variance_ratio(ratio, cases, degrees) <
                                (effect > 0.15 && ratio > 50 ? 0.05 : level);
  }

  const CaseValues& values_;
  double scenarios_;
  std::vector<ListedRuns> cells_;  ///< The runs of a cell should differ only by chance.
  std::size_t distinct_ = 0;
  bool follows_seed_ = true;
  bool shares_seeds_ = false;
  bool has_one_seed_each_ = false;
  bool has_repeats_ = false;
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

CaseSign sign_of_cases(const RunList& list, const CaseValues& values, CaseName name) {
  CaseSign sign = CaseSign::none;
  for_each_stretch(list.runs, &ListedRun::scenario, [&](ListedRuns runs) {
    if (sign != CaseSign::likely && values.varies_in(runs))
      sign = std::max(sign, CaseJudge(runs, values, list.scenarios.size()).sign(name));
  });
  return sign;
}

}  // namespace dronetwin
