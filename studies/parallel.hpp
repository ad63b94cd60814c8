#pragma once

#include <cstdint>
#include <functional>

// All use of oneTBB, which is slow to compile. No result depends on the number of threads.
namespace dronetwin {

/// Hears how much of a job is done, from any thread. It cancels the job by throwing.
using Progress = std::function<void(double done, double total)>;
/// Likewise, but hears how much more is done than at its last call.
using Pulse = std::function<void(double more)>;

/// A pulse that adds up for `progress`, which may be empty.
Pulse pulse_for(Progress progress, double total, double done = 0);

/// Does `work`, which then uses at most this many threads. Other callers are not affected.
void with_threads(std::size_t most, const std::function<void()>& work);

std::size_t thread_count();

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

/// A stretch of a numbered list of runs.
struct Batch {
  std::uint64_t first = 0;
  std::uint64_t count = 0;

  std::uint64_t end() const { return first + count; }
};

/// What is to be done with a batch's result, one batch at a time and in order.
using Delivery = std::function<void()>;

/// Cuts `all` into batches of the lengths that `length_from` gives, and works on a few at a time.
void for_each_batch(Batch all, const std::function<std::uint64_t(std::uint64_t first)>& length_from,
                    const std::function<Delivery(Batch)>& work);

}  // namespace dronetwin
