#pragma once

#include "io/csv/table.hpp"
#include "studies/infer/observed.hpp"

namespace dronetwin {

/// Gives the seconds in the model's unit of time. That is `usual` if the model can be
/// as slow and as fast in it as the log, whose times are in seconds here. Else it is the one unit
/// that suits the model's ranges, with a note. If several may, it asks.
double find_model_unit(const CsvTable& table, const devs::CoupledModel& model,
                       std::span<const ObservedEvents> observed, double usual);

}  // namespace dronetwin
