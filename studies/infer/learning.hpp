#pragma once

#include "io/chart/chart.hpp"
#include "io/text/decode.hpp"
#include "studies/infer/infer.hpp"

// What an inference learned: its policy and its curve.
namespace dronetwin {

inline constexpr int kPolicyFormat = 1;

std::string policy_yaml(const Policy& policy);
/// It must be for that many unknowns.
Policy read_policy(const Source& source, std::size_t unknowns);

Figure learning_figure(const std::string& title, const Inference& inference);

}  // namespace dronetwin
