#pragma once

#include "studies/fidelity/trace_file.hpp"

// How the times of two traces are brought to one unit and one origin.
namespace dronetwin {

/// Gives both traces the same year and unit, as far as either knows them, and has their times rise.
void share_year_and_unit(Trace& physical, Trace& digital, Notes& notes);

/// Settles a unit that is not known, or asks if the durations of the traces leave it in doubt.
void settle_unknown_unit(Trace& physical, Trace& digital, Notes& notes);

/// Moves the digital times if they have no period in common with the physical ones.
void share_origin(const Trace& physical, Trace& digital, Notes& notes);

}  // namespace dronetwin
