#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "twin/model_values.hpp"

namespace dronetwin {

/// What pulls the two worlds apart. Everything is off by default.
struct Threats {
  double heading_bias = 0;    ///< T1: objects move this many degrees left of their heading.
  double position_error = 0;  ///< T2: an unseen object is misplaced by up to this on each axis.
  bool agent_noise = false;   ///< T3: the twin's drones make other random choices.
  ModelValues hidden{};       ///< The physical world uses these in place of the scene's model.
  double sensor_noise = 0;    ///< This is the standard deviation of each position in an update.
  double loss = 0;            ///< An update is lost with this probability.
  Time delay = 0;             ///< An update arrives this many steps late.
  bool walk_noise = false;    ///< The twin has other draws for the random walk too.
  bool seen_only = false;     ///< Updates and readings lack the objects that no drone senses.

  /// Returns true if the twin gets some of the random draws of the physical world.
  bool share_draws() const { return !agent_noise || !walk_noise; }
  bool operator==(const Threats&) const = default;
};

enum class Condition { none, one, two, three };
inline constexpr std::array<std::string_view, 4> kConditionNames{"none", "I", "II", "III"};

Threats threats_of(Condition condition);
/// Replaces T1 to T3 and `walk_noise` by those of a condition. Only `none` clears the rest too.
Threats under_condition(Condition condition, Threats threats);
/// Finds the condition that would leave these threats as they are.
std::optional<Condition> condition_within(const Threats& threats);
/// Names the condition that has exactly these threats, or "custom".
std::string_view condition_name(const Threats& threats);

}  // namespace dronetwin
