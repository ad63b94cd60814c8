#include "studies/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>

#include "studies/pipeline.hpp"

namespace dronetwin {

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
