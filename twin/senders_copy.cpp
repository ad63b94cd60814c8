#include "twin/senders_copy.hpp"

#include <utility>

namespace dronetwin {

void SendersCopy::step(const World& told) {
  own_utility_.reset();
  twin_.step(told);
  if (unconfirmed_) twin_.step(told, *unconfirmed_);
}

void SendersCopy::be_told(const World& before, const World& told, const ManagerSettings& settings) {
  twin_.be_told(before, told, settings);
  // These would not fit other behaviours, another kind of twin or another target.
  unconfirmed_.reset();
  at_stake_ = correction_ = 0;
}

void SendersCopy::settle(Turn turn) {
  if (turn == Turn::owes) correction_ += at_stake_;
  at_stake_ = 0;
}

void SendersCopy::await(Turn turn) {
  settle(turn);
  if (!unconfirmed_) unconfirmed_ = static_cast<const TwinWorlds&>(twin_);
}

std::int64_t SendersCopy::end_tick(Turn turn, bool should_have_arrived) {
  if (turn != Turn::waits) settle(turn);
  if (turn == Turn::free) unconfirmed_.reset();
  const auto gap_to = [&](const TwinWorlds& twin) {
    return own_utility_
               ? static_cast<std::int64_t>(coverage_gap(*own_utility_, twin.forecast().median))
               : 0;
  };
  const std::int64_t if_arrived = gap_to(twin_);
  const std::int64_t if_lost = unconfirmed_ ? gap_to(*unconfirmed_) : if_arrived;
  const std::int64_t presumed = turn == Turn::waits && should_have_arrived ? if_arrived : if_lost;
  at_stake_ += if_lost - presumed;
  return presumed + std::exchange(correction_, 0);
}

}  // namespace dronetwin
