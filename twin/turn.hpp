#pragma once

#include <cstdint>

namespace dronetwin {

/// How a manager stands with its last update. It has one open at a time.
enum class Turn : std::uint8_t {
  free,
  waits,  ///< An update is open, and its answer is not overdue.
  owes,   ///< The sender's copy has taken an update whose acknowledgement is overdue.
};

/// Who wants an update in a tick.
struct Wish {
  bool of_clock = false;  ///< The sender's clock waits for nothing.
  bool of_manager = false;

  bool any() const { return of_clock || of_manager; }
};

/// Gives the wish of one rule, whose distance is or is not above its threshold.
inline Wish wish_of(bool is_a_clock, bool exceeds, Turn turn) {
  if (is_a_clock) return {.of_clock = exceeds};
  return {.of_manager = turn == Turn::owes || (exceeds && turn == Turn::free)};
}

}  // namespace dronetwin
