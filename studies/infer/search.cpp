#include "studies/infer/search.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

struct Vertex {
  Candidate at;
  double distance = 0;
};

class Simplex {
 public:
  /// Its edges are `share` of each unknown's scale.
  Simplex(Objective& objective, const Candidate& start, Candidate scales, double share)
      : objective_(objective), scales_(std::move(scales)), vertices_{vertex(start)} {
    for (std::size_t i = 0; i < start.size(); ++i) {
      const devs::Unknown& unknown = objective.unknowns[i];
      const double edge = std::max(share * scales_[i], objective.whole ? 1.0 : 0.0);
      Candidate corner = start;
      corner[i] += start[i] + edge <= unknown.high ? edge : -edge;
      vertices_.push_back(vertex(std::move(corner)));
    }
    std::ranges::stable_sort(vertices_, {}, &Vertex::distance);
  }

  bool has_shrunk_to(double share) const {
    for (std::size_t i = 0; i < objective_.unknowns.size(); ++i) {
      const auto [low, high] =
          std::ranges::minmax_element(vertices_, {}, [i](const Vertex& one) { return one.at[i]; });
      if (high->at[i] - low->at[i] > (objective_.whole ? 0.3 : share * scales_[i])) return false;
    }
    return true;
  }

  void improve() {
    Vertex& worst = vertices_.back();
    Candidate centre(worst.at.size());
    for (const Vertex& other : std::span(vertices_).first(centre.size())) {
      for (std::size_t i = 0; i < centre.size(); ++i)
        centre[i] += other.at[i] / static_cast<double>(centre.size());
    }
    Vertex reflected = between(centre, worst.at, -1);
    if (reflected.distance < vertices_.front().distance) {
      worst = std::ranges::min(reflected, between(centre, worst.at, -2), {}, &Vertex::distance);
    } else if (reflected.distance < vertices_[centre.size() - 1].distance) {
      worst = std::move(reflected);
    } else if (Vertex contracted =
                   between(centre, worst.at, reflected.distance < worst.distance ? -0.5 : 0.5);
               contracted.distance < std::min(reflected.distance, worst.distance)) {
      worst = std::move(contracted);
    } else {
      for (Vertex& other : std::span(vertices_).subspan(1))
        other = between(vertices_.front().at, other.at, 0.5);
    }
    std::ranges::stable_sort(vertices_, {}, &Vertex::distance);
  }

 private:
  Vertex vertex(Candidate at) const {
    for (std::size_t i = 0; i < at.size(); ++i)
      at[i] = std::clamp(at[i], objective_.unknowns[i].low, objective_.unknowns[i].high);
    const double distance = objective_(at);
    return {std::move(at), distance};
  }
  Vertex between(Candidate from, const Candidate& to, double share) const {
    for (std::size_t i = 0; i < from.size(); ++i) from[i] += share * (to[i] - from[i]);
    return vertex(std::move(from));
  }

  Objective& objective_;
  Candidate scales_;
  std::vector<Vertex> vertices_;
};

void try_every_candidate(Objective& objective, std::uint64_t budget) {
  Candidate at;
  for (const devs::Unknown& unknown : objective.unknowns) at.push_back(unknown.low);
  for (std::size_t carry = 0;
       carry < at.size() && objective.least > 0 && objective.evaluations < budget;) {
    objective(at);
    for (carry = 0; carry < at.size() && ++at[carry] > objective.unknowns[carry].high; ++carry)
      at[carry] = objective.unknowns[carry].low;
  }
}

void descend_from(Objective& objective, const Candidate& start, Candidate scales, double share,
                  double precision, std::uint64_t budget) {
  Simplex simplex(objective, start, std::move(scales), share);
  for (std::size_t steps = 0;
       steps < 300 * objective.unknowns.size() && !simplex.has_shrunk_to(precision) &&
       objective.evaluations < budget && objective.least > 0;
       ++steps)
    simplex.improve();
}

/// The values themselves, since a range may be far wider than a valley.
Candidate own_scales(Candidate values, std::span<const double> gaps) {
  const double least = gaps[gaps.size() / 2] / 20;
  for (double& value : values) value = std::max(value, least);
  return values;
}

std::size_t draw_below(Objective& objective, std::size_t count) {
  return static_cast<std::size_t>(objective.uniform() * static_cast<double>(count));
}

/// One of the gaps within the unknown's range, or at times a part of one, as silent states take.
double draw_gap(Objective& objective, std::size_t unknown, std::span<const double> gaps) {
  const devs::Unknown& range = objective.unknowns[unknown];
  const std::span<const double> within(std::ranges::lower_bound(gaps, range.low),
                                       std::ranges::upper_bound(gaps, range.high));
  const double end = within.empty() ? range.high : within[draw_below(objective, within.size())];
  return within.empty() || objective.uniform() < 0.25
             ? std::lerp(range.low, end, objective.uniform())
             : end;
}

/// The best of many draws: of all values, or else of one, for which another may make up.
Candidate promising_start(Objective& objective, std::span<const double> gaps, bool afresh,
                          std::uint64_t budget) {
  const Candidate base = objective.best;
  Vertex best{base, devs::kNever};
  for (std::size_t draw = 0; draw < 15 * base.size() && objective.evaluations < budget; ++draw) {
    Candidate at = base;
    const std::size_t one = draw % at.size();
    for (std::size_t i = 0; i < at.size(); ++i) {
      if (afresh || i == one) at[i] = draw_gap(objective, i, gaps);
    }
    if (!afresh && std::abs(at[one] - base[one]) < 0.05 * base[one]) continue;
    if (const std::size_t other = draw_below(objective, 2 * at.size());
        !afresh && other < at.size() && other != one)
      at[other] -= at[one] - base[one];
    if (const double distance = objective(at); distance < best.distance) best = {at, distance};
  }
  return best.at;
}

}  // namespace

void refine(Objective& objective, std::span<const double> gaps, double share,
            std::uint64_t budget) {
  // A simplex can go flat before the end of a narrow valley, and a new one then goes on.
  for (double before = devs::kNever;
       objective.least < 0.999 * before && objective.least > 0 && objective.evaluations < budget;) {
    before = objective.least;
    const Candidate start = objective.best;
    descend_from(objective, start, own_scales(start, gaps), share, 1e-6 * share, budget);
  }
}

void minimise_from_gaps(Objective& objective, std::span<const double> gaps, std::uint64_t budget) {
  for (std::size_t fruitless = 0; fruitless < 12 + 4 * objective.unknowns.size() &&
                                  objective.evaluations < budget && objective.least > 0;
       ++fruitless) {
    const double before = objective.least;
    const Candidate start = promising_start(objective, gaps, fruitless % 2 == 0, budget);
    descend_from(objective, start, own_scales(start, gaps), 0.03, 1e-3, budget);
    if (objective.least >= 0.999 * before) continue;
    refine(objective, gaps, 0.003, budget);
    fruitless = 0;
  }
}

void minimise_by_search(Objective& objective, std::uint64_t budget) {
  const std::size_t count = objective.unknowns.size();
  Candidate widths;
  for (const devs::Unknown& unknown : objective.unknowns)
    widths.push_back(unknown.high - unknown.low);
  const auto descend = [&](const Candidate& start, double share, double precision) {
    descend_from(objective, start, widths, share, precision, budget);
  };
  for (std::size_t fruitless = 0;
       fruitless < 20 + 10 * count && objective.evaluations < budget && objective.least > 0;
       ++fruitless) {
    const double before = objective.least;
    // By turns anywhere, and the best with one value drawn again, which leaves a plateau in it.
    Candidate start = objective.random_candidate();
    if (fruitless % 2 == 0) {
      const std::size_t redrawn = fruitless / 2 % count;
      const double value = start[redrawn];
      start = objective.best;
      if (fruitless > 0) start[redrawn] = value;
    }
    descend(start, fruitless == 0 ? 0.02 : 0.15, 2e-3);
    if (objective.least >= 0.999 * before) continue;
    descend(objective.best, 0.01, 1e-7);
    fruitless = 0;
  }
  if (objective.whole) try_every_candidate(objective, budget);
}

}  // namespace dronetwin
