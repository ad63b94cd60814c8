#include "checkers/common.hpp"

namespace dronetwin {

// No threshold is negative, so a distance of 0 never exceeds one.
extern const Checker kNoneChecker{
    .name = "none",
    .help = "Never updates: the twin runs free",
    .distance = [](const Comparison&) { return 0.0; },
    .recall = Recall::nothing,
    .bytes = no_bytes,
    .threshold = 0,
    .thresholds = [](const World&) { return std::vector<double>{0}; },
    .needs = Needs::clock,
};

}  // namespace dronetwin
