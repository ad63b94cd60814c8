#include "studies/infer/objective.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {

Objective::Objective(std::vector<devs::Unknown> ranges, bool whole_numbers, std::uint64_t seed,
                     Pulse pulse)
    : unknowns(std::move(ranges)), whole(whole_numbers), seed_(seed), pulse_(std::move(pulse)) {
  best = random_candidate();
}

void Objective::aim_at(Distance distance) {
  distance_ = std::move(distance);
  least = devs::kNever;
  (*this)(best);
}

double Objective::operator()(Candidate candidate) {
  for (std::size_t i = 0; i < candidate.size(); ++i)
    candidate[i] = std::clamp(whole ? std::round(candidate[i]) : candidate[i], unknowns[i].low,
                              unknowns[i].high);
  const double distance = distance_(candidate);
  const auto count = static_cast<double>(++evaluations);
  if (distance < least) {
    if (curve.size() > 1 && count < 1.01 * curve[curve.size() - 2].x) curve.pop_back();
    curve.push_back({count, distance});
    least = distance;
    best = std::move(candidate);
  }
  pulse_(1);
  return distance;
}

Candidate Objective::random_candidate() {
  Candidate candidate;
  for (const devs::Unknown& unknown : unknowns) {
    const double value = std::lerp(unknown.low, unknown.high, uniform());
    candidate.push_back(whole ? std::round(value) : value);
  }
  return candidate;
}

}  // namespace dronetwin
