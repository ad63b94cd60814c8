#include "twin/threats.hpp"

namespace dronetwin {

Threats threats_of(Condition condition) {
  switch (condition) {
    case Condition::one:
      return {.heading_bias = 3, .agent_noise = true};
    case Condition::two:
      return {.heading_bias = 3, .position_error = 5};
    case Condition::three:
      return {.heading_bias = 3, .agent_noise = true, .walk_noise = true};
    case Condition::none:
      break;
  }
  return {};
}

std::string_view condition_name(const Threats& threats) {
  for (std::size_t i = 0; i < kConditionNames.size(); ++i) {
    if (threats == threats_of(static_cast<Condition>(i))) return kConditionNames[i];
  }
  return "custom";
}

}  // namespace dronetwin
