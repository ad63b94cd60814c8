#pragma once

#include "io/text/field.hpp"
#include "sim/recording.hpp"

// The section `tracks` of a scene.
namespace dronetwin {

SharedRecording read_recording(const Field& section);
std::string recording_yaml(const Recording& recording);

}  // namespace dronetwin
