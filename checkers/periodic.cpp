#include "checkers/common.hpp"

namespace dronetwin {

extern const Checker kPeriodicChecker{
    .name = "periodic",
    .help = "Steps since the last update: a threshold of 9 updates every 10 steps",
    .distance = [](const Comparison& now) { return static_cast<double>(now.steps_since_update); },
    .recall = Recall::since_update,
    .bytes = no_bytes,
    .threshold = 9,
    .thresholds =
        [](const World&) {
          return std::vector<double>{0,  1,  2,  3,  4,  5,  6,  7,  9,   11,
                                     14, 19, 24, 29, 39, 49, 74, 99, 199, 499};
        },
    .lists_all_thresholds = true,
    .needs = Needs::clock,
};

}  // namespace dronetwin
