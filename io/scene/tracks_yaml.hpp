#pragma once

#include "io/text/field.hpp"
#include "sim/recording.hpp"

// The section `tracks` of a scene.
namespace dronetwin {

SharedRecording read_recording(const Field& section);
void append_recording(const Recording& recording, std::string& text);

}  // namespace dronetwin
