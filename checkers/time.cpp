#include <algorithm>
#include <bitset>
#include <boost/iterator/function_output_iterator.hpp>

#include "checkers/common.hpp"

namespace dronetwin {

extern const Checker kTimeChecker{
    .name = "time",
    .help = "Share of drones that remember different messages",
    .distance =
        [](const Comparison& now) {
          const auto real = now.physical.messages.all();
          const auto twin = now.digital.messages.all();
          std::bitset<kMaxDrones> differs;
          const auto mark = [&](const Message& unmatched) { differs.set(unmatched.to); };
          std::set_symmetric_difference(real.begin(), real.end(), twin.begin(), twin.end(),
                                        boost::make_function_output_iterator(mark), posted_before);
          return mean_over_drones(now.world, [&](Index drone) { return differs.test(drone); });
        },
    .bytes = [](const World&, const State& physical) -> std::uint64_t {
      return kBytesPerMessage * physical.messages.all().size();
    },
    .threshold = 0.25,
    .thresholds = drone_share_thresholds,
};

}  // namespace dronetwin
