// The desktop program carries out an order on a thread.
#include <atomic>
#include <future>
#include <mutex>
#include <utility>

#include "base/heartbeat.hpp"
#include "gui/model/background.hpp"

namespace dronetwin {

struct RunningOrder::Work {
  OrderOutcome run(const Order& order) {
    const Heartbeat::Listener stop_if_asked = [&] {
      if (cancelled) throw std::runtime_error("cancelled");
    };
    const Heartbeat heartbeat(&stop_if_asked);
    const auto progress = [&](double done, double total) {
      stop_if_asked();
      share = done / total;
    };
    const auto deliver = [&](const RowNumbers& more) {
      const std::scoped_lock lock(mutex);
      rows.insert(rows.end(), more.begin(), more.end());
    };
    OrderOutcome result;
    // The work leaves one core to the window.
    with_threads(thread_count() - 1, [&] { result = carry_out(order, progress, deliver); });
    return result;
  }

  std::atomic<bool> cancelled = false;
  std::atomic<double> share = 0;
  std::mutex mutex;
  RowNumbers rows;
  std::future<OrderOutcome> outcome;  ///< It comes last, since its end waits for the thread.
};

RunningOrder::RunningOrder(const Order& order) : work_(std::make_unique<Work>()) {
  work_->outcome = std::async(std::launch::async, &Work::run, work_.get(), order);
}

RunningOrder::~RunningOrder() { work_->cancelled = true; }

double RunningOrder::share_done() const { return work_->share; }

bool RunningOrder::has_ended() const {
  return work_->outcome.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

RowNumbers RunningOrder::take_rows() {
  const std::scoped_lock lock(work_->mutex);
  return std::exchange(work_->rows, {});
}

OrderOutcome RunningOrder::take_outcome() { return work_->outcome.get(); }

}  // namespace dronetwin
