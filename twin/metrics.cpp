#include "twin/metrics.hpp"

namespace dronetwin {

Metrics Tally::metrics(const Measure& measure, Coverage full, const Traffic& traffic) const {
  using enum PacketKind;
  const auto mean = [full](Coverage total, std::uint64_t count) {
    return mean_utility(total, static_cast<Time>(count), full);
  };
  Metrics result{updates,
                 mean(gap, ticks),
                 mean(forecast_gap, ticks),
                 mean(covered_physical, ticks),
                 mean(covered_digital, ticks),
                 traffic[reading].bytes + traffic[request].bytes,
                 traffic[update].bytes + traffic[acknowledgement].bytes};
  const auto ratio = [](std::uint64_t sum, std::uint64_t count) {
    return count == 0 ? 0 : static_cast<double>(sum) / static_cast<double>(count);
  };
  result.calls = ratio(calls, ticks);
  result.age = ratio(ages.sum, ticks);
  result.peak_age = ages.peak;
  result.aoii = ratio(ages.incorrect_sum, ticks);
  if (traffic[update].arrivals > 0)
    result.latency = ratio(traffic[update].ticks_taken, traffic[update].arrivals);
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
