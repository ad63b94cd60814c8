#pragma once

#include "core.hpp"
#include "studies/study.hpp"

namespace dronetwin {

/// Does `work` on a thread of its own, while this one lets other Python threads run, hears Ctrl-C
/// and calls `show(unit, done, total)` now and then. What either of those raises stops the work.
void run_watched(const py::object& show, const std::function<void(const Context&)>& work);

}  // namespace dronetwin
