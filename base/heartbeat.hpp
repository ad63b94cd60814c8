#pragma once

#include <cstddef>
#include <functional>
#include <utility>

// Lets long work be stopped from deep inside its loops, without passing a way to stop to each.
namespace dronetwin {

/// While it lives, this thread's work calls `listener` every now and then, which stops the work by
/// throwing. Work that is spread over other threads takes the listener along.
class Heartbeat {
 public:
  using Listener = std::function<void()>;

  /// The listener may be null, and must outlive this.
  explicit Heartbeat(const Listener* listener) : before_(std::exchange(listener_, listener)) {}
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;
  ~Heartbeat() { listener_ = before_; }

  static const Listener* listener() { return listener_; }

  /// Counts work, in units of about the step of one drone, and calls the listener after enough.
  static void count(std::size_t work) {
    constexpr std::size_t kWorkBetweenCalls = 4096;
    work_ += work;
    if (work_ < kWorkBetweenCalls) return;
    work_ = 0;
    if (listener_ != nullptr) (*listener_)();
  }

 private:
  static inline thread_local const Listener* listener_ = nullptr;
  static inline thread_local std::size_t work_ = 0;

  const Listener* before_;
};

}  // namespace dronetwin
