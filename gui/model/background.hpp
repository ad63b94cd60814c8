#pragma once

#include <chrono>

#include "gui/model/orders.hpp"

namespace dronetwin {

/// An order that is being carried out, on a thread of the desktop program or in a worker of the
/// browser. Destroying it stops the work.
class RunningOrder {
 public:
  explicit RunningOrder(const Order& order);
  RunningOrder(const RunningOrder&) = delete;
  RunningOrder& operator=(const RunningOrder&) = delete;
  ~RunningOrder();

  double share_done() const;
  /// Returns true once the work has ended, whether well or not.
  bool has_ended() const;
  /// Gives the runs of a sweep that were done since the last call.
  RowNumbers take_rows();
  /// Gives the outcome of work that has ended, or throws its error.
  OrderOutcome take_outcome();

 private:
  struct Work;
  std::unique_ptr<Work> work_;
};

/// Carries out one order at a time.
class Background {
 public:
  void start(const Order& order);
  void cancel() { running_.reset(); }

  bool running() const { return running_ != nullptr; }
  double share_done() const { return running() ? running_->share_done() : 0; }
  /// Estimates the time that is left from the pace so far. At the very start there is no estimate.
  std::optional<double> seconds_left() const;
  /// Hands a sweep's new runs to `deliver`. Gives the outcome once, or throws the work's error.
  std::optional<OrderOutcome> take(const RowDelivery& deliver = {});

 private:
  std::unique_ptr<RunningOrder> running_;
  std::chrono::steady_clock::time_point started_at_;
};

/// Work of one kind, and its latest result, which stays until another one is complete.
template <class Kind>
struct Study {
  void start(Kind next) {
    job.start(next);
    started = std::move(next);
  }
  /// Returns true if there is a new result.
  bool poll(const RowDelivery& deliver = {}) {
    std::optional<OrderOutcome> done = job.take(deliver);
    if (!done) return false;
    result = std::get<typename Kind::Result>(*std::move(done));
    order = started;
    return true;
  }

  Background job;
  std::optional<Kind> started;
  std::optional<typename Kind::Result> result;
  std::optional<Kind> order;  ///< The result is of this one.
};

}  // namespace dronetwin
