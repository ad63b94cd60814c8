#include <algorithm>
#include <bitset>
#include <boost/iterator/function_output_iterator.hpp>

#include "checkers/common.hpp"

namespace dronetwin {
namespace {

std::bitset<kMaxDrones> inboxes_that_differ(const Comparison& now) {
  const auto real = now.physical.messages.all();
  const auto twin = now.digital.messages.all();
  std::bitset<kMaxDrones> differs;
  const auto mark = [&](const Message& unmatched) { differs.set(unmatched.to); };
  std::set_symmetric_difference(real.begin(), real.end(), twin.begin(), twin.end(),
                                boost::make_function_output_iterator(mark), posted_before);
  return differs;
}

}  // namespace

extern const Checker kTimeChecker{
    .name = "time",
    .help = "Share of drones that remember different messages",
    .distance =
        [](const Comparison& now) {
          return static_cast<double>(inboxes_that_differ(now).count()) /
                 std::max<Index>(now.world.drone_count(), 1);
        },
    .recall = Recall::nothing,
    .bytes = [](const World&, const State& physical) -> std::uint64_t {
      return kBytesPerMessage * physical.messages.all().size();
    },
    .threshold = 0.25,
    .thresholds = drone_share_thresholds,
    .drone_distance = [](const Comparison& now,
                         Index drone) { return inboxes_that_differ(now).test(drone) ? 1.0 : 0.0; },
    .lists_all_thresholds = true,
    .reads = {.messages = true},
};

}  // namespace dronetwin
