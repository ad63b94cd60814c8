#pragma once

#include "io/text/decode.hpp"
#include "io/text/field.hpp"
#include "studies/infer/devs.hpp"

namespace dronetwin {

inline constexpr int kModelFormat = 1;

/// A DEVS model as docs/infer.md describes it.
struct ModelFile {
  explicit ModelFile(const Source& source);

  /// The same model with these values in place of its ranges.
  std::string with_values(std::span<const double> values) const;
  /// Refuses the model if, with these values, it loops without time passing before `until`.
  void refuse_loops(std::span<const double> values, double until) const;

  Field document;
  devs::CoupledModel model;
  std::vector<std::string> range_keys;  ///< where each unknown's range stands
};

}  // namespace dronetwin
