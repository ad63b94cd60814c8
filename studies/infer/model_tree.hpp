#pragma once

#include "io/text/field.hpp"
#include "studies/infer/devs.hpp"

namespace dronetwin {

/// Reads atomic and coupled models to any depth, and follows every output through the couplings.
void read_model_tree(const Field& document, devs::CoupledModel& model,
                     std::vector<std::string>& range_keys);

}  // namespace dronetwin
