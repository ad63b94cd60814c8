#include "studies/sweep/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/heartbeat.hpp"
#include "studies/sweep/rows_file.hpp"

namespace dronetwin {
namespace {

void work_from(std::uint64_t first, const SweepRequest& request, const Context& context,
               const RowDelivery& deliver) {
  const std::uint64_t size = request.job->size();
  request.execute(
      *request.job, {first, size - first},
      pulse_for(context.stage("runs"), static_cast<double>(size), static_cast<double>(first)),
      deliver);
}

SweepResult sweep_in_folder(const SweepRequest& request, const Context& context) {
  context.folder->commit();  // the experiment, so that a sweep that is cut short can go on
  RowsFile file(*request.job, *context.folder);
  const std::uint64_t found = file.rows();
  // Any that are there were made of rows that are gone.
  if (found < request.job->size()) context.folder->remove_reports();
  work_from(found, request, context, [&](const RowNumbers& numbers) { file.append(numbers); });
  file.sync();
  context.folder->drop_repeated_rows();
  Notes notes = request.job->scenarios().experiment().notes;
  if (const std::vector<std::string> old = context.folder->rows_set_aside(); !old.empty())
    notes.push_back(fmt::format(
        "the rows that another release or program{} wrote are kept, unchanged, in {}. This sweep "
        "did its own runs, and does not use them",
        request.own_code == "" ? "" : ", or an earlier form of your functions,",
        fmt::join(old, ", ")));
  SweepResult result =
      request.job->score([&] { return file.from_the_top(); }, request.budget, context, notes);
  result.folder = context.folder->path();
  result.done_before = found;
  result.tables.push_back(file.as_table());
  return result;
}

SweepResult sweep_in_memory(const SweepRequest& request, const Context& context) {
  const SweepJob& job = *request.job;
  RowNumbers all;
  work_from(0, request, context, [&](const RowNumbers& numbers) {
    all.insert(all.end(), numbers.begin(), numbers.end());
  });
  const auto from_the_top = [&]() -> RowReader {
    return [next = all.begin(), count = job.numbers_per_row()]() mutable {
      Heartbeat::count(count);
      next += static_cast<std::ptrdiff_t>(count);
      return RowNumbers(next - static_cast<std::ptrdiff_t>(count), next);
    };
  };
  SweepResult result =
      job.score(from_the_top, request.budget, context, job.scenarios().experiment().notes);
  Table& runs = result.tables.emplace_back(Table{"runs", job.columns()});
  for (const RowReader next = from_the_top(); runs.rows.size() < job.size();)
    runs.rows.push_back(job.row(runs.rows.size(), next()));
  return result;
}

}  // namespace

Identity identity_of(const SweepRequest& request) {
  const Experiment& experiment = request.job->scenarios().experiment();
  return {.kind = kSweepFolder,
          .text = experiment_yaml(experiment),
          .inputs = experiment.files,
          .rewritten =
              [](const Source& old) { return experiment_yaml(completed(read_experiment(old))); },
          .own_code = request.own_code};
}

SweepResult run_study(const SweepRequest& request, const Context& context) {
  return context.folder ? sweep_in_folder(request, context) : sweep_in_memory(request, context);
}

}  // namespace dronetwin
