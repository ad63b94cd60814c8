#include "cli/study_command.hpp"

#include <fstream>

#include "cli/console.hpp"
#include "cli/progress_line.hpp"

namespace dronetwin {
namespace {

/// In pieces, since a summary grows with the scenarios.
void print_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string piece(std::size_t{1} << 16, '\0');
  while (file.read(piece.data(), std::ssize(piece)).gcount() > 0)
    print({piece.data(), static_cast<std::size_t>(file.gcount())});
}

void print_report(const Arguments& arguments, const Report& report) {
  for (const std::string& note : report.notes) print_note(note);
  if (arguments.has("--json") && !report.summary_file.empty())
    return print_file(report.summary_file);
  print_result(arguments, report.summary, report.text);
}

}  // namespace

Context context_from(const Arguments& arguments, const std::function<Identity()>& identity) {
  Context context{progress_line};
  if (const auto out = arguments.find("--out"))
    context.folder = claim_folder(out->text(), identity(), arguments.has("--force"));
  return context;
}

void deliver(const Arguments& arguments, const Context& context, const Report& report,
             const std::function<void()>& also) {
  std::exception_ptr failure;
  const auto attempt = [&](const std::function<void()>& step) {
    try {
      step();
    } catch (const std::exception&) {
      if (!failure) failure = std::current_exception();
    }
  };
  if (context.folder) attempt([&] { save(report, *context.folder); });
  // A summary that went into the folder is lost with it.
  const bool has_summary = !failure || report.summary_file.empty();
  attempt(also);
  if (has_summary) attempt([&] { print_report(arguments, report); });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dronetwin
