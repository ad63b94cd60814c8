// Stands in for studies/threads.cpp under the thread sanitizer. That cannot see how a oneTBB that
// was built without it hands work over, and reports races. Suppressing those would hide ours too.
#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <future>
#include <mutex>
#include <vector>

#include "studies/pipeline.hpp"

namespace dronetwin {
namespace {

/// There are several on any machine, since one thread has no races.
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

}  // namespace

void run_pipeline(const std::function<std::optional<Batch>()>& cut,
                  const std::function<Delivery(Batch)>& attempt,
                  const std::function<void(const Delivery&)>& deliver) {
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

}  // namespace dronetwin
