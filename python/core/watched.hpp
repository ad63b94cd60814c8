#pragma once

#include "core.hpp"
#include "studies/study.hpp"

namespace dronetwin {

/// Does `work`, and meanwhile lets other Python threads run, hears Ctrl-C and calls
/// `show(unit, done, total)` now and then. What either of those raises stops the work. Work that
/// `calls_python` stays on the calling thread, since the user's code may rely on that thread's
/// state.
void run_watched(const py::object& show, bool calls_python,
                 const std::function<void(const Context&)>& work);

}  // namespace dronetwin
