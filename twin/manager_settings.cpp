#include "twin/manager_settings.hpp"

namespace dronetwin {

std::vector<const Checker*> ManagerSettings::checkers() const {
  std::vector<const Checker*> listed(rules.size());
  std::ranges::transform(rules, listed.begin(), &Rule::checker);
  return listed;
}

}  // namespace dronetwin
