#include "studies/parallel.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

namespace dronetwin {

#ifndef DRONETWIN_SANITIZE_THREADS

void with_threads(std::size_t most, const std::function<void()>& work) {
  tbb::task_arena(static_cast<int>(std::clamp<std::size_t>(most, 1, thread_count()))).execute(work);
}

std::size_t thread_count() { return tbb::this_task_arena::max_concurrency(); }

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::parallel_for(std::size_t{0}, count, work);
}

namespace {

/// Cuts batches one at a time, attempts several at once, and delivers them in order.
void run_pipeline(const auto& cut, const auto& attempt, const auto& deliver) {
  const auto cut_or_stop = [&](tbb::flow_control& flow) {
    const std::optional<Batch> batch = cut();
    if (!batch) flow.stop();
    return batch.value_or(Batch{});
  };
  tbb::parallel_pipeline(
      4 * thread_count(),
      tbb::make_filter<void, Batch>(tbb::filter_mode::serial_in_order, cut_or_stop) &
          tbb::make_filter<Batch, Delivery>(tbb::filter_mode::parallel, attempt) &
          tbb::make_filter<Delivery, void>(tbb::filter_mode::serial_in_order, deliver));
}

}  // namespace

#else

// The thread sanitizer cannot see how a oneTBB that was built without it hands work over, and takes
// that for races. Suppressing those would hide ours too, which have oneTBB in their stacks. So
// plain threads stand in for it here.
namespace {

/// Several on any machine, since one thread has no races.
thread_local std::size_t allowed_threads = 4;

std::future<void> start_thread(std::size_t allowed, const std::function<void()>& work) {
  return std::async(std::launch::async, [allowed, &work] {
    allowed_threads = allowed;
    work();
  });
}

void on_every_thread(const std::function<void()>& work) {
  std::vector<std::future<void>> threads(allowed_threads);
  for (std::future<void>& thread : threads) thread = start_thread(allowed_threads, work);
  for (std::future<void>& thread : threads) thread.get();
}

void run_pipeline(const auto& cut, const auto& attempt, const auto& deliver) {
  // One lock for both would order the cutting and the delivering, which oneTBB does not.
  std::mutex cutting;
  std::mutex delivering;
  std::condition_variable next_turn;
  std::uint64_t batches_cut = 0;
  std::uint64_t batches_delivered = 0;
  on_every_thread([&] {
    while (true) {
      std::unique_lock cut_lock(cutting);
      const std::optional<Batch> batch = cut();
      if (!batch) return;
      const std::uint64_t turn = batches_cut++;
      cut_lock.unlock();
      const Delivery delivery = attempt(*batch);
      std::unique_lock delivery_lock(delivering);
      next_turn.wait(delivery_lock, [&] { return batches_delivered == turn; });
      deliver(delivery);
      ++batches_delivered;
      next_turn.notify_all();
    }
  });
}

}  // namespace

void with_threads(std::size_t most, const std::function<void()>& work) {
  start_thread(std::clamp<std::size_t>(most, 1, thread_count()), work).get();
}

std::size_t thread_count() { return allowed_threads; }

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  // Relaxed, so that taking an item orders nothing that could hide a race.
  std::atomic<std::size_t> next = 0;
  on_every_thread([&] {
    for (std::size_t item = 0; (item = next.fetch_add(1, std::memory_order_relaxed)) < count;)
      work(item);
  });
}

#endif

Pulse pulse_for(Progress progress, double total, double done) {
  if (!progress) return [](double /*more*/) {};
  return [progress = std::move(progress), total,
          sum = std::make_shared<std::atomic<double>>(done)](double more) {
    progress(std::min(sum->fetch_add(more, std::memory_order_relaxed) + more, total), total);
  };
}

void for_each_batch(Batch all, const std::function<std::uint64_t(std::uint64_t first)>& length_from,
                    const std::function<Delivery(Batch)>& work) {
  // A failure is carried to its place in the order, so that all batches before it are delivered.
  std::atomic<bool> failing = false;
  std::exception_ptr failure;
  std::uint64_t next = all.first;
  const auto cut = [&]() -> std::optional<Batch> {
    if (next == all.end() || failing) return std::nullopt;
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
  run_pipeline(cut, attempt, deliver);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dronetwin
