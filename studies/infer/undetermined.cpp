#include "studies/infer/undetermined.hpp"

#include <algorithm>
#include <numeric>

namespace dronetwin {
namespace {

using Slopes = std::vector<double>;

double inner(const Slopes& one, const Slopes& other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

void add_scaled(std::vector<double>& to, double factor, const std::vector<double>& from) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * from[i];
}

/// Steps of such a size leave the rounding of the simulated times as it is.
double power_of_two_below(double value) { return std::ldexp(1.0, std::ilogb(value)); }

/// How each paired event moves with each unknown. Events that lose their partner are left out.
std::vector<Slopes> event_slopes(TraceDistance& distance, const Candidate& values,
                                 const Candidate& nudges) {
  const std::vector<double> base = distance.agreement(values).differences;
  std::vector<bool> lost(base.size());
  std::vector<Slopes> columns;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double step = power_of_two_below(nudges[i] / (100 * static_cast<double>(base.size())));
    const auto towards = [&](double change) {
      Candidate moved = values;
      moved[i] += change;
      Slopes slopes = distance.agreement(moved).differences;
      double size = 0;
      for (std::size_t row = 0; row < base.size(); ++row) {
        slopes[row] = (slopes[row] - base[row]) / change;
        if (!std::isnan(base[row]))
          size += std::isnan(slopes[row]) ? nudges[i] / step : std::abs(slopes[row]);
      }
      return std::pair(size, slopes);
    };
    // At a tie, the events jump on one side.
    auto side = towards(step);
    if (values[i] >= step) {
      if (auto below = towards(-step); below.first < side.first) side = std::move(below);
    }
    for (std::size_t row = 0; row < base.size(); ++row)
      lost[row] = lost[row] || std::isnan(side.second[row]);
    columns.push_back(std::move(side.second));
  }
  for (Slopes& column : columns) {
    for (std::size_t row = 0; row < base.size(); ++row) column[row] = lost[row] ? 0 : column[row];
  }
  return columns;
}

/// Changes of the unknowns that move no event, by Gram and Schmidt. The largest part of each is 1.
std::vector<Candidate> still_directions(std::vector<Slopes> columns) {
  std::vector<Candidate> still;
  std::vector<std::pair<std::size_t, Candidate>> basis;  // a column, and the change that gives it
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Candidate change(columns.size());
    change[i] = 1;
    for (const auto& [other, its_change] : basis) {
      const double share =
          inner(columns[i], columns[other]) / inner(columns[other], columns[other]);
      add_scaled(columns[i], -share, columns[other]);
      add_scaled(change, -share, its_change);
    }
    if (inner(columns[i], columns[i]) > 1e-6 * static_cast<double>(columns[i].size())) {
      basis.emplace_back(i, std::move(change));
      continue;
    }
    const double largest = std::max(std::ranges::max(change), -std::ranges::min(change));
    for (double& part : change) part /= largest;
    still.push_back(std::move(change));
  }
  return still;
}

}  // namespace

std::vector<std::size_t> undetermined(TraceDistance& distance, const Candidate& values,
                                      std::size_t count, bool whole_numbers) {
  const std::vector<devs::Unknown>& ranges = distance.unknowns();
  Candidate nudges;
  for (const devs::Unknown& range : ranges)
    nudges.push_back(whole_numbers ? 1
                                   : power_of_two_below(std::min((range.high - range.low) / 100,
                                                                 distance.shortest_miss() / 2)));
  const double least = std::pow(distance(values), 2);
  const auto fits_as_well = [&](const Candidate& moved, double nudge) {
    return std::ranges::min(moved) >= 0 &&
           std::abs(std::pow(distance(moved), 2) - least) <= 1e-3 * nudge * nudge + 1e-10 * least;
  };
  const auto allows = [&](std::size_t i, double value) {
    return value >= ranges[i].low && value <= ranges[i].high;
  };
  std::vector<bool> loose(values.size());
  for (std::size_t i = 0; i < count; ++i) {
    for (const double nudge : {nudges[i], -nudges[i]}) {
      Candidate moved = values;
      moved[i] += nudge;
      loose[i] = loose[i] || (allows(i, moved[i]) && fits_as_well(moved, nudge));
    }
    for (std::size_t other = 0; other < i; ++other) {
      const double nudge = std::min(nudges[i], nudges[other]);
      Candidate traded = values;
      std::swap(traded[i], traded[other]);
      if (std::abs(values[i] - values[other]) >= nudge && allows(i, traded[i]) &&
          allows(other, traded[other]) && fits_as_well(traded, nudge))
        loose[i] = loose[other] = true;
    }
  }
  for (const Candidate& direction :
       whole_numbers ? std::vector<Candidate>()
                     : still_directions(event_slopes(distance, values, nudges))) {
    const auto takes_part = [&](std::size_t i) { return std::abs(direction[i]) > 1e-3; };
    double nudge = devs::kNever;
    for (std::size_t i = 0; i < values.size(); ++i)
      nudge = takes_part(i) ? std::min(nudge, nudges[i]) : nudge;
    // The slopes do not see which of two events comes first, so the distance has the last word.
    for (const double step : {nudge, -nudge}) {
      Candidate moved = values;
      add_scaled(moved, step, direction);
      for (std::size_t i = 0; i < values.size(); ++i)
        moved[i] = takes_part(i) ? moved[i] : values[i];
      if (!fits_as_well(moved, nudge)) continue;
      for (std::size_t i = 0; i < values.size(); ++i) loose[i] = loose[i] || takes_part(i);
    }
  }
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < count; ++i) {
    if (loose[i]) found.push_back(i);
  }
  return found;
}

}  // namespace dronetwin
