#include "twin/manager_settings.hpp"

#include "checkers/common.hpp"

namespace dronetwin {

std::vector<const Checker*> ManagerSettings::checkers() const {
  std::vector<const Checker*> listed(rules.size());
  std::ranges::transform(rules, listed.begin(), &Rule::checker);
  return listed;
}

std::uint64_t reading_bytes(const ManagerSettings& manager, const World& world,
                            const State& physical) {
  std::uint64_t bytes = 0;
  for (const Rule& rule : manager.rules) {
    const Checker& checker = *rule.checker;
    bytes += (manager.is_per_drone() && checker.drones_bytes ? checker.drones_bytes
                                                             : checker.bytes)(world, physical);
    if (rule.target_deviation && !checker.reads.utility) bytes += kBytesPerNumber;
  }
  return bytes;
}

}  // namespace dronetwin
