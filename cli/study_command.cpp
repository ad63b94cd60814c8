#include <fstream>

#include "base/heartbeat.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "cli/introductions.hpp"
#include "cli/progress_line.hpp"
#include "studies/catalogue.hpp"
#include "studies/report.hpp"
#include "studies/run/state_file.hpp"

namespace dronetwin {
namespace {

/// In pieces, since a summary grows with the scenarios.
void print_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string piece(std::size_t{1} << 16, '\0');
  while (file.read(piece.data(), std::ssize(piece)).gcount() > 0)
    print({piece.data(), static_cast<std::size_t>(file.gcount())});
}

void print_report(const Arguments& arguments, const Report& report, bool is_saved = true) {
  for (const std::string& note : report.notes) print_note(note);
  if (wants_json(arguments) && !report.summary_file.empty())
    return is_saved ? print_file(report.summary_file) : report.summary_draft->read_back(print);
  print_result(arguments, report.summary, report.text + (is_saved ? report.text_once_saved : ""));
}

/// Saves the report if there is a folder, does what is `also` to be saved, and prints the report.
/// Each happens even if another fails, and the first failure is then thrown.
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
  const bool is_saved = !failure;
  attempt(also);
  attempt([&] { print_report(arguments, report, is_saved); });
  if (failure) std::rethrow_exception(failure);
}

void run_and_deliver(const Arguments& arguments, const auto& request) {
  const Context context{progress_line,
                        OutputOptions(arguments).claim([&] { return identity_of(request); })};
  StateFile state(arguments, context);
  const auto result = run_study(request, context);
  deliver(arguments, context, report_of(request, result), [&] {
    if constexpr (requires { result.worlds; }) state.save(result.worlds);
  });
}

void run_command(const CatalogueEntry& study, const Arguments& arguments,
                 const SweepExecutor& execute) {
  const Heartbeat::Listener listener = throw_if_interrupted;
  const Heartbeat heartbeat(&listener);
  if (study.report != nullptr) return print_report(arguments, study.report(arguments));
  with_threads(OutputOptions(arguments).threads.value_or(thread_count()), [&] {
    AnyRequest request = study.request(arguments);
    auto* const sweep = std::get_if<SweepRequest>(&request);
    if (sweep != nullptr) sweep->execute = execute;
    try {
      std::visit([&](const auto& one) { run_and_deliver(arguments, one); }, request);
    } catch (const Interrupted&) {
      if (sweep == nullptr) throw;
      throw Interrupted("interrupted; the same command goes on from here");
    }
  });
}

}  // namespace

Command study_command(std::string_view name, const SweepExecutor& execute) {
  const CatalogueEntry& study = find_study(name);
  Command command{
      .name = study.name.substr(study.name.find(' ') + 1),
      .summary = study.summary,
      .introduction = introduction_to(name),
      .example = study.example,
      .options = study.options,
      .run = [&study, execute](const Arguments& given) { run_command(study, given, execute); }};
  if (name == "sweep") {
    // Only Python has another place for all the rows.
    Option& out = *std::ranges::find(command.options, "out", &Option::name);
    out.use = Option::Use::required;
    out.help += ". An unfinished sweep in it is resumed";
  }
  return command;
}

}  // namespace dronetwin
