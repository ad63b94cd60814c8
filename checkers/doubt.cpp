#include "checkers/common.hpp"

namespace dronetwin {

extern const Checker kDoubtChecker{
    .name = "doubt",
    .help =
        "How far an ensemble's members disagree, added up since the last update. It reads nothing",
    .distance =
        [](const Comparison& now) { return now.remembered<double>() += now.forecast.doubt; },
    .recall = Recall::since_update,
    .bytes = [](const World&, const State&) { return std::uint64_t{0}; },
    .threshold = 0.3,
    .thresholds = summed_gap_thresholds,
    .needs_ensemble = true,
};

}  // namespace dronetwin
