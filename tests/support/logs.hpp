#pragma once

#include "studies/infer/event_log.hpp"
#include "studies/infer/events.hpp"

namespace dronetwin::test {

/// Of a log that needs no flags.
inline std::vector<ObservedEvents> read_events(Source source, const devs::CoupledModel& model) {
  Notes notes;
  return read_log(std::move(source), model, {}, notes).observed;
}

/// What the model's own log holds, by way of its text.
inline std::vector<ObservedEvents> logged_events(const devs::CoupledModel& model,
                                                 std::span<const double> values, double until) {
  return read_events({"", csv_text(simulated_events(model, values, until))}, model);
}

}  // namespace dronetwin::test
