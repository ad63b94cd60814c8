#include <atomic>
#include <future>
#include <mutex>

#include "watched.hpp"

namespace dronetwin {
namespace {

class Watch {
 public:
  Progress stage(std::string_view unit) {
    const std::scoped_lock lock(mutex_);
    unit_ = unit;
    return [this](double done_now, double of) {
      if (cancelled.load(std::memory_order_relaxed)) throw std::runtime_error("cancelled");
      done.store(done_now, std::memory_order_relaxed);
      total.store(of, std::memory_order_relaxed);
    };
  }
  std::string unit() {
    const std::scoped_lock lock(mutex_);
    return unit_;
  }

  std::atomic<bool> cancelled = false;
  std::atomic<double> done = 0;
  std::atomic<double> total = 0;

 private:
  std::mutex mutex_;
  std::string unit_;
};

}  // namespace

void run_watched(const py::object& show, const std::function<void(const Context&)>& work) {
  Watch watch;
  std::future<void> outcome = std::async(std::launch::async, [&] {
    // The thread keeps one Python state, and a checker need not make a new one in each tick.
    const py::gil_scoped_acquire lock;
    const py::gil_scoped_release unlocked;
    work({[&](std::string_view unit) { return watch.stage(unit); }});
  });
  const auto is_over = [&] {
    const py::gil_scoped_release unlocked;
    return outcome.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };
  try {
    while (!is_over()) {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      show(watch.unit(), watch.done.load(), watch.total.load());
    }
  } catch (...) {
    watch.cancelled = true;
    const py::gil_scoped_release unlocked;
    outcome.wait();
    throw;
  }
  outcome.get();
}

}  // namespace dronetwin
