#pragma once

#include "cli/command.hpp"
#include "studies/report.hpp"
#include "studies/study.hpp"

namespace dronetwin {

/// Progress on a terminal, Ctrl-C, and the folder of `--out`, which `identity` is asked for.
Context context_from(const Arguments& arguments, const std::function<Identity()>& identity);

/// Saves the report if there is a folder, does what is `also` to be saved, and prints the notes and
/// the summary or the text. Each happens even if another fails; the first failure is then thrown.
void deliver(
    const Arguments& arguments, const Context& context, const Report& report,
    const std::function<void()>& also = [] {});

/// Reads a study's request, runs it, saves its report under `--out`, and prints it.
void conduct(const Arguments& arguments, const auto& read_request) {
  with_threads(threads_from(arguments), [&] {
    const auto request = read_request(arguments);
    const Context context = context_from(arguments, [&] { return identity_of(request); });
    deliver(arguments, context, report_of(request, run_study(request, context)));
  });
}

}  // namespace dronetwin
