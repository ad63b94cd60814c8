#include "checkers/common.hpp"

namespace dronetwin {
namespace {

/// Adds whole numbers and divides once, so that rounding cannot lift a sum over an equal threshold.
double summed_doubt(const Comparison& now) {
  struct Sum {
    Coverage spread = 0;
    Time members = 1;
    double earlier = 0;  ///< What was added up with other members, or would overflow.
  };
  Sum& sum = now.remembered<Sum>();
  const auto total = [&] {
    return sum.earlier + mean_utility(sum.spread, sum.members, full_coverage(now.digital));
  };
  if (sum.members != now.forecast.members || sum.spread > Coverage{1} << 62U)
    sum = {0, now.forecast.members, total()};
  sum.spread += now.forecast.spread;
  return total();
}

}  // namespace

extern const Checker kDoubtChecker{
    .name = "doubt",
    .help =
        "How far an ensemble's members disagree, added up since the last update. It reads nothing",
    .distance = summed_doubt,
    .recall = Recall::since_update,
    .bytes = no_bytes,
    .threshold = 0.3,
    .thresholds = summed_gap_thresholds,
    .needs_ensemble = true,
    .needs = Needs::twin,
};

}  // namespace dronetwin
