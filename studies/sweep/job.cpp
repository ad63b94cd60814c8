#include "studies/sweep/job.hpp"

namespace dronetwin {

std::unique_ptr<SweepJob> make_job(const Experiment& experiment) {
  return experiment.update_study ? make_update_job(completed(experiment))
                                 : make_threshold_job(completed(experiment));
}

void execute_on_threads(const SweepJob& job, Batch rows, const Pulse& pulse,
                        const RowDelivery& deliver) {
  with_threads(job.scenarios().most_threads(), [&] {
    for_each_batch(
        rows, [&](std::uint64_t first) { return job.batch_length(first, thread_count()); },
        [&](Batch batch) -> Delivery {
          return [&deliver, numbers = job.work(batch, pulse)] { deliver(numbers); };
        });
  });
}

}  // namespace dronetwin
