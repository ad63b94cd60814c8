#pragma once

#include <string>

#include "studies/parallel.hpp"

namespace dronetwin {

/// Shows done, rate and time left on a terminal's standard error, once a job has taken a moment.
/// The line is wiped when the last copy goes. It throws `Interrupted` after Ctrl-C. `unit` is a
/// plural.
Progress progress_line(std::string_view unit);

}  // namespace dronetwin
