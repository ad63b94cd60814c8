#include "twin/metrics.hpp"

namespace dronetwin {

Metrics Tally::metrics(const Measure& measure, Coverage full, std::uint64_t bytes_compared) const {
  const auto mean = [full](Coverage total, std::uint64_t count) {
    return mean_utility(total, static_cast<Time>(count), full);
  };
  Metrics result{updates,
                 mean(gap, ticks),
                 mean(forecast_gap, ticks),
                 mean(covered_physical, ticks),
                 mean(covered_digital, ticks),
                 bytes_compared,
                 bytes_sent};
  if (ticks > 0) result.calls = static_cast<double>(calls) / static_cast<double>(ticks);
  const std::uint64_t judged = measure.kind == Measure::Kind::ahead ? predictions : ticks;
  if (judged == 0) return result;
  switch (measure.kind) {
    case Measure::Kind::deviation:
      result.error = result.deviation;
      break;
    case Measure::Kind::forecast:
      result.error = result.forecast_deviation;
      break;
    case Measure::Kind::ahead:
      result.error = mean(error.whole, judged);
      break;
    case Measure::Kind::of_states:
      result.error = error.value() / static_cast<double>(judged);
      break;
  }
  if (measure.is_forecast()) result.persistence_error = mean(persistence_gap, judged);
  return result;
}

}  // namespace dronetwin
