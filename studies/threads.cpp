// All use of oneTBB is here, since it is slow to compile.
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "base/heartbeat.hpp"
#include "studies/pipeline.hpp"

namespace dronetwin {
namespace {

/// Wraps work so that it has this thread's listener on any thread.
auto with_heartbeat(const auto& work) {
  return [&work, listener = Heartbeat::listener()](const auto&... arguments) {
    const Heartbeat heartbeat(listener);
    return work(arguments...);
  };
}

}  // namespace

void with_threads(std::size_t most, const std::function<void()>& work) {
  tbb::task_arena(static_cast<int>(std::clamp<std::size_t>(most, 1, thread_count())))
      .execute(with_heartbeat(work));
}

std::size_t thread_count() { return tbb::this_task_arena::max_concurrency(); }

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::parallel_for(std::size_t{0}, count, with_heartbeat(work));
}

void run_pipeline(const std::function<std::optional<Batch>()>& cut,
                  const std::function<Delivery(Batch)>& attempt,
                  const std::function<void(const Delivery&)>& deliver) {
  const auto cut_or_stop = [&](tbb::flow_control& flow) {
    const std::optional<Batch> batch = cut();
    if (!batch) flow.stop();
    return batch.value_or(Batch{});
  };
  tbb::parallel_pipeline(
      4 * thread_count(),
      tbb::make_filter<void, Batch>(tbb::filter_mode::serial_in_order, cut_or_stop) &
          tbb::make_filter<Batch, Delivery>(tbb::filter_mode::parallel, with_heartbeat(attempt)) &
          tbb::make_filter<Delivery, void>(tbb::filter_mode::serial_in_order, deliver));
}

}  // namespace dronetwin
