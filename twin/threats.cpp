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

Threats under_condition(Condition condition, Threats threats) {
  if (condition == Condition::none) return {};
  const Threats named = threats_of(condition);
  threats.heading_bias = named.heading_bias;
  threats.position_error = named.position_error;
  threats.agent_noise = named.agent_noise;
  threats.walk_noise = named.walk_noise;
  return threats;
}

std::optional<Condition> condition_within(const Threats& threats) {
  for (std::size_t i = 0; i < kConditionNames.size(); ++i) {
    const auto condition = static_cast<Condition>(i);
    if (threats == under_condition(condition, threats)) return condition;
  }
  return std::nullopt;
}

std::string_view condition_name(const Threats& threats) {
  for (std::size_t i = 0; i < kConditionNames.size(); ++i) {
    if (threats == threats_of(static_cast<Condition>(i))) return kConditionNames[i];
  }
  return "custom";
}

}  // namespace dronetwin
