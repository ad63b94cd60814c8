#include "twin/belief.hpp"

#include <algorithm>
#include <utility>

namespace dronetwin {

void Belief::note_twin(const Shown& tick, Time oldest,
                       const std::function<bool(Time)>& is_under_way) {
  if (!shown_.empty() && !is_under_way(shown_.back().time)) shown_.pop_back();
  shown_.push_back(tick);
  if (const auto reading = std::exchange(reading_, std::nullopt))
    note_reading(reading->first, reading->second);
  while (!shown_.empty() && shown_.front().time < oldest) shown_.pop_front();
}

void Belief::note_reading(Time time, Coverage physical) {
  const auto then = std::ranges::lower_bound(shown_, time, {}, &Shown::time);
  if (then == shown_.end()) {
    reading_ = {time, physical};
  } else if (then->time == time) {
    // A tick whose reading never came is charged what this one had before its update. A gap mostly
    // grows, so that errs on the safe side.
    const auto missed = static_cast<Coverage>(then->scored - spent_.scored_ticks - 1);
    spent_.gaps +=
        coverage_gap(physical, then->updated) + missed * coverage_gap(physical, then->predicted);
    spent_.scored_ticks = then->scored;
  }
}

}  // namespace dronetwin
