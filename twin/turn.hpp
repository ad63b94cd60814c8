#pragma once

#include <cstdint>

namespace dronetwin {

/// How a manager stands with its last update. It has one open at a time.
enum class Turn : std::uint8_t {
  free,
  waits,  ///< An update is open, and its answer is not overdue.
  owes,   ///< The sender's copy has taken an update whose acknowledgement is overdue.
};

/// Who wants an update in a tick: the sender's clock or dead reckoning, which wait for nothing, or
/// the manager.
class Wish {
 public:
  Wish() = default;
  /// Gives the wish of one rule, whose distance is or is not above its threshold.
  Wish(bool is_a_clock, bool exceeds, Turn turn)
      : bits_(static_cast<unsigned>(exceeds) * (is_a_clock           ? kClock
                                                : turn == Turn::free ? kManager
                                                                     : 0) |
              (!is_a_clock && turn == Turn::owes ? kManager : 0)) {}

  bool any() const { return bits_ != 0; }
  bool of_clock() const { return (bits_ & kClock) != 0; }
  bool of_manager() const { return (bits_ & kManager) != 0; }
  Wish& operator|=(Wish other) {
    bits_ |= other.bits_;
    return *this;
  }

 private:
  static constexpr unsigned kClock = 1;
  static constexpr unsigned kManager = 2;

  unsigned bits_ = 0;
};

}  // namespace dronetwin
