#include "gui/model/background.hpp"

namespace dronetwin {

void Background::start(const Order& order) {
  cancel();
  started_at_ = std::chrono::steady_clock::now();
  running_ = std::make_unique<RunningOrder>(order);
}

std::optional<double> Background::seconds_left() const {
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started_at_;
  const double share = share_done();
  return share > 0 && taken.count() > 0.5 ? std::optional(taken.count() * (1 - share) / share)
                                          : std::nullopt;
}

std::optional<OrderOutcome> Background::take(const RowDelivery& deliver) {
  if (!running()) return std::nullopt;
  // This is asked first, so that no run can come between the last rows and the end.
  const bool has_ended = running_->has_ended();
  if (deliver) deliver(running_->take_rows());
  if (!has_ended) return std::nullopt;
  const std::unique_ptr<RunningOrder> ended = std::move(running_);
  return ended->take_outcome();
}

}  // namespace dronetwin
