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
  /// Its edges are `share` of each range.
  Simplex(Objective& objective, const Candidate& start, double share)
      : objective_(objective), vertices_{vertex(start)} {
    for (std::size_t i = 0; i < start.size(); ++i) {
      const devs::Unknown& unknown = objective.unknowns[i];
      const double edge =
          std::max(share * (unknown.high - unknown.low), objective.whole ? 1.0 : 0.0);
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
      if (high->at[i] - low->at[i] >
          (objective_.whole ? 0.3
                            : share * (objective_.unknowns[i].high - objective_.unknowns[i].low)))
        return false;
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

}  // namespace

void minimise_by_search(Objective& objective, std::uint64_t budget) {
  const std::size_t count = objective.unknowns.size();
  const auto descend = [&](const Candidate& start, double share, double precision) {
    Simplex simplex(objective, start, share);
    for (std::size_t steps = 0; steps < 300 * count && !simplex.has_shrunk_to(precision) &&
                                objective.evaluations < budget && objective.least > 0;
         ++steps)
      simplex.improve();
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
