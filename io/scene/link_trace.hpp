#pragma once

#include "io/files/json.hpp"
#include "io/text/decode.hpp"
#include "io/text/field.hpp"
#include "link/capacity_trace.hpp"

namespace dronetwin {

/// Reads a file in the format of Mahimahi, which has a millisecond on each line.
SharedTrace read_trace(const Source& source);
/// Reads a trace that is written in place, or the file that the field names. A path starts from the
/// folder of the document in which it stands.
SharedTrace read_trace(const Field& field);

/// Gives the form in which a trace is written in place, so that what holds it needs no other file.
Json trace_json(const CapacityTrace& trace);

}  // namespace dronetwin
