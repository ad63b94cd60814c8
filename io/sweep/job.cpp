#include "io/sweep/job.hpp"

#include <algorithm>

#include "io/sweep/rows_file.hpp"

namespace dronetwin {

std::unique_ptr<SweepJob> make_job(const Experiment& experiment) {
  return experiment.update_study ? make_update_job(completed(experiment))
                                 : make_threshold_job(completed(experiment));
}

void execute_on_threads(const SweepJob& job, Batch rows, const Pulse& pulse,
                        const std::function<void(std::string_view)>& deliver) {
  for_each_batch(
      rows, [&](std::uint64_t first) { return job.batch_length(first, thread_count()); },
      [&](Batch batch) -> Delivery {
        return [&deliver, lines = job.rows(batch, pulse)] { deliver(lines); };
      });
}

Identity sweep_identity(const SweepJob& job) {
  return {ResultKind::sweep, experiment_yaml(job.scenarios().experiment()),
          [](const Source& old) { return experiment_yaml(completed(read_experiment(old))); }};
}

std::uint64_t complete_rows(const SweepJob& job, const SweepExecutor& execute,
                            const Progress& progress, OutputFolder& folder) {
  folder.commit();
  RowWriter file(folder.path() / kRowsFile, job.header(),
                 [&](std::uint64_t row, std::string_view line) {
                   if (row >= job.size()) return false;
                   const std::string start = job.row_start(row);
                   if (!line.starts_with(start)) return false;
                   line.remove_prefix(start.size() - 1);
                   const std::size_t count = job.numbers_per_row();
                   return static_cast<std::size_t>(std::ranges::count(line, ',')) == count &&
                          !last_numbers(line, count).empty();
                 });
  const std::uint64_t found = file.rows();
  execute(job, {found, job.size() - found},
          pulse_for(progress, static_cast<double>(job.size()), static_cast<double>(found)),
          [&](std::string_view lines) { file.append(lines); });
  file.sync();
  return found;
}

}  // namespace dronetwin
