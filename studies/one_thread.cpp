// Stands in for threads.cpp in the browser. Threads there need headers that a plain web server does
// not send.
#include "studies/pipeline.hpp"

namespace dronetwin {

void with_threads(std::size_t /*most*/, const std::function<void()>& work) { work(); }

std::size_t thread_count() { return 1; }

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  for (std::size_t item = 0; item < count; ++item) work(item);
}

void run_pipeline(const std::function<std::optional<Batch>()>& cut,
                  const std::function<Delivery(Batch)>& attempt,
                  const std::function<void(const Delivery&)>& deliver) {
  while (const std::optional<Batch> batch = cut()) deliver(attempt(*batch));
}

}  // namespace dronetwin
