#include "studies/fronts/scatter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "studies/estimate.hpp"

namespace dronetwin {
namespace {

double variance_of(const Scatter::Part& part) {
  return std::inner_product(part.shifts.begin(), part.shifts.end(), part.shifts.begin(), 0.0);
}

}  // namespace

void Scatter::add(const Scatter& other, double times) {
  if (times == 0) return;
  is_known = is_known && other.is_known;
  for (const Part& more : other.parts) {
    auto own = std::ranges::lower_bound(parts, more.id, {}, &Part::id);
    if (own == parts.end() || own->id != more.id) own = parts.insert(own, {more.id, more.degrees});
    // The setting that brings more of the variance has more say in how well that is known.
    const double had = variance_of(*own);
    const double added = times * times * variance_of(more);
    if (added > 0 && own->degrees != more.degrees)
      own->degrees = (had + added) / (had / own->degrees + added / more.degrees);
    own->shifts.resize(std::max(own->shifts.size(), more.shifts.size()));
    for (std::size_t i = 0; i < more.shifts.size(); ++i) own->shifts[i] += times * more.shifts[i];
  }
}

double Scatter::variance() const {
  double sum = 0;
  for (const Part& part : parts) sum += variance_of(part);
  return sum;
}

std::optional<double> Scatter::ci95() const {
  const double total = variance();
  if (!is_known || !std::isfinite(total)) return std::nullopt;
  if (total == 0) return 0;
  double per_degree = 0;
  for (const Part& part : parts) {
    const double share = variance_of(part) / total;
    per_degree += share * share / part.degrees;
  }
  return students_factor(1 / per_degree) * std::sqrt(total);
}

}  // namespace dronetwin
