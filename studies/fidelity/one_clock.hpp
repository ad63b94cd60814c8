#pragma once

#include "studies/fidelity/trace_file.hpp"

// How the times of two traces are brought to one unit and one origin.
namespace dronetwin {

/// Gives both traces the same year and unit, as far as either knows them, and has their times rise.
void share_year_and_unit(Trace& physical, Trace& digital, Notes& notes);

/// Settles a unit that is not known, or asks if the durations or the values leave it in doubt.
void settle_unknown_unit(Trace& physical, Trace& digital, Notes& notes);

/// Asks if the twin's dates may be those of its computer, which ran at its own speed. The traces
/// must be in order, and share their origin.
void ask_about_wall_clock(const Trace& physical, const Trace& digital);

/// Moves the digital times if they have no period in common with the physical ones.
void share_origin(const Trace& physical, Trace& digital, Notes& notes);

}  // namespace dronetwin
