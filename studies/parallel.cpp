#include "studies/parallel.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <exception>
#include <memory>

namespace dronetwin {

Pulse pulse_for(Progress progress, double total, double done) {
  if (!progress) return [](double /*more*/) {};
  return [progress = std::move(progress), total,
          sum = std::make_shared<std::atomic<double>>(done)](double more) {
    progress(std::min(sum->fetch_add(more, std::memory_order_relaxed) + more, total), total);
  };
}

void with_threads(std::size_t most, const std::function<void()>& work) {
  tbb::task_arena(static_cast<int>(std::clamp<std::size_t>(most, 1, thread_count()))).execute(work);
}

std::size_t thread_count() { return tbb::this_task_arena::max_concurrency(); }

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::parallel_for(std::size_t{0}, count, work);
}

void for_each_batch(Batch all, const std::function<std::uint64_t(std::uint64_t first)>& length_from,
                    const std::function<Delivery(Batch)>& work) {
  // A failure is carried to its place in the order, so that all batches before it are delivered.
  std::atomic<bool> failing = false;
  std::exception_ptr failure;
  std::uint64_t next = all.first;
  const auto cut = [&](tbb::flow_control& flow) {
    if (next == all.end() || failing) {
      flow.stop();
      return Batch{};
    }
    const Batch batch{next, std::min(length_from(next), all.end() - next)};
    next = batch.end();
    return batch;
  };
  const auto attempt = [&](Batch batch) -> Delivery {
    try {
      return work(batch);
    } catch (...) {
      failing = true;
      return [error = std::current_exception()] { std::rethrow_exception(error); };
    }
  };
  const auto deliver = [&](const Delivery& delivery) {
    try {
      if (!failure) delivery();
    } catch (...) {
      failing = true;
      failure = std::current_exception();
    }
  };
  tbb::parallel_pipeline(
      4 * thread_count(),
      tbb::make_filter<void, Batch>(tbb::filter_mode::serial_in_order, cut) &
          tbb::make_filter<Batch, Delivery>(tbb::filter_mode::parallel, attempt) &
          tbb::make_filter<Delivery, void>(tbb::filter_mode::serial_in_order, deliver));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dronetwin
