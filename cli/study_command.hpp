#pragma once

#include "cli/command.hpp"
#include "studies/report.hpp"
#include "studies/study.hpp"

namespace dronetwin {

/// Progress on a terminal, Ctrl-C, and the folder of `--out`, which `identity` is asked for.
Context context_from(const Arguments& arguments, const std::function<Identity()>& identity);

/// As `--threads` says, or all.
std::size_t threads_from(const Arguments& arguments);

/// The notes, and then the summary under `--json`, or else the text.
void print_report(const Arguments& arguments, const Report& report);

/// Reads a study's request, runs it, saves its report under `--out`, and prints it.
void conduct(const Arguments& arguments, const auto& read_request) {
  with_threads(threads_from(arguments), [&] {
    const auto request = read_request(arguments);
    const Context context = context_from(arguments, [&] { return identity_of(request); });
    const Report report = report_of(request, run_study(request, context));
    if (context.folder) save(report, *context.folder);
    print_report(arguments, report);
  });
}

}  // namespace dronetwin
