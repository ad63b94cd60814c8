#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <optional>
#include <utility>
#include <vector>

#include "studies/study.hpp"

namespace dronetwin {

/// Shows the stages of studies as one progress. Each stage in turn fills the next of `shares`.
inline Context in_stages(const Progress& progress, std::vector<double> shares) {
  return {[progress, shares = std::move(shares), stage = std::size_t{0},
           from = 0.0](std::string_view /*unit*/) mutable -> Progress {
    const double share = stage < shares.size() ? shares[stage++] : 0;
    return [=, start = std::exchange(from, from + share)](double done, double total) {
      progress(start + share * done / total, 1);
    };
  }};
}

/// One job at a time on another thread, with progress. It is cancelled when this goes.
template <class Result>
class Background {
 public:
  Background() = default;
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  ~Background() { cancel(); }

  /// `job` must own all that it reads.
  void start(std::function<Result(const Progress&)> job) {
    cancel();
    cancelled_ = false;
    share_ = 0;
    const Progress progress = [this](double done, double total) {
      if (cancelled_) throw std::runtime_error("cancelled");
      share_ = done / total;
    };
    future_ = std::async(std::launch::async, [job = std::move(job), progress] {
      std::optional<Result> result;
      // A job leaves one core to the window.
      with_threads(thread_count() - 1, [&] { result = job(progress); });
      return *std::move(result);
    });
  }
  void cancel() {
    cancelled_ = true;
    if (running()) future_.wait();
    future_ = {};
  }

  bool running() const { return future_.valid(); }
  double share_done() const { return share_; }
  /// The result, once. Throws what the job threw.
  std::optional<Result> take() {
    if (!running() || future_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
      return std::nullopt;
    return future_.get();
  }

 private:
  std::atomic<bool> cancelled_ = false;
  std::atomic<double> share_ = 0;
  std::future<Result> future_;
};

/// A background job, and its latest result.
template <class Result>
struct Study {
  void start(std::function<Result(const Progress&)> work) {
    started = true;
    job.start(std::move(work));
  }
  void poll() {
    if (std::optional<Result> done = job.take()) result = std::move(done);
  }
  /// For another scene.
  void forget() {
    job.cancel();
    result.reset();
    started = false;
  }

  Background<Result> job;
  std::optional<Result> result;
  bool started = false;
};

}  // namespace dronetwin
