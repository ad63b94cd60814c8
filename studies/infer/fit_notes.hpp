#pragma once

#include "studies/infer/study.hpp"

// What a fit assumed, and how far it can be trusted.
namespace dronetwin {

/// Rounded down, so that 100% is all.
std::string explained_percent(const Inference& inference);

Notes start_notes(const InferRequest& request, const Inference& inference);

/// `advice` ends the note on a poor fit, unless the evaluations ran out.
Notes fit_notes(const Inference& inference, std::string_view advice);

}  // namespace dronetwin
