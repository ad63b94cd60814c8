#include <atomic>
#include <future>
#include <mutex>
#include <thread>

#include "base/heartbeat.hpp"
#include "watched.hpp"

namespace dronetwin {
namespace {

constexpr std::chrono::milliseconds kBetweenLooks{50};

/// How far the work is. Any thread may report to it, and the calling thread looks at it.
class Watch {
 public:
  explicit Watch(const py::object& show) : show_(show) {}

  Context context() {
    return {[this](std::string_view unit) {
      const std::scoped_lock lock(mutex_);
      unit_ = unit;
      return Progress([this](double done, double total) { report(done, total); });
    }};
  }

  /// Does the work on this thread, and stops it soon after a look has thrown.
  void run(const std::function<void(const Context&)>& work) {
    const Heartbeat::Listener listener = [this] { stop_if_asked(); };
    const Heartbeat heartbeat(&listener);
    work(context());
  }

  /// Hears Ctrl-C and shows the progress. What it throws stops the other threads too.
  void look() {
    const py::gil_scoped_acquire lock;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      show_(unit(), done_.load(), total_.load());
    } catch (...) {
      cancelled_ = true;
      throw;
    }
    last_look_ = std::chrono::steady_clock::now();
  }

 private:
  void report(double done, double total) {
    done_.store(done, std::memory_order_relaxed);
    total_.store(total, std::memory_order_relaxed);
    stop_if_asked();
  }

  void stop_if_asked() {
    if (cancelled_.load(std::memory_order_relaxed)) throw std::runtime_error("cancelled");
    if (std::this_thread::get_id() == caller_ &&
        std::chrono::steady_clock::now() - last_look_ > kBetweenLooks)
      look();
  }

  std::string unit() {
    const std::scoped_lock lock(mutex_);
    return unit_;
  }

  const py::object& show_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point last_look_ = std::chrono::steady_clock::now();
  std::atomic<bool> cancelled_ = false;
  std::atomic<double> done_ = 0;
  std::atomic<double> total_ = 0;
  std::mutex mutex_;
  std::string unit_;
};

}  // namespace

void run_watched(const py::object& show, bool calls_python,
                 const std::function<void(const Context&)>& work) {
  Watch watch(show);
  const py::gil_scoped_release unlocked;
  // A step that is under way uses this thread's scratch lists, which another run would overwrite.
  if (calls_python && !is_inside_a_behaviour()) return watch.run(work);
  // If a look throws, the future's destructor waits for the work to stop.
  std::future<void> outcome = std::async(std::launch::async, [&] { watch.run(work); });
  while (outcome.wait_for(kBetweenLooks) != std::future_status::ready) watch.look();
  outcome.get();
}

}  // namespace dronetwin
