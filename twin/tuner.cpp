#include "twin/tuner.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

// The same constants serve every scene and checker. They were chosen on the built-in scenes.

/// The controller's time scale is this many ticks, plus this share of the time between updates.
constexpr double kScaleTicks = 10;
constexpr double kScaleCycles = 0.7;
constexpr double kIntegralGain = 0.15;
/// The proportional part moves the threshold by a factor of at most about 13.
constexpr double kLargestSurplus = 3;
/// The reserve is the allowance of this many ticks, plus this share of all ticks so far.
constexpr double kReserveTicks = 14;
constexpr double kReserveShare = 0.01;
constexpr double kReserveUpdates =
    2;  ///< Under a rate it is at least this many updates, and under bytes one.
/// Each time that the checker is overruled, the threshold gives way by this share.
constexpr double kGivingWay = 0.05;
/// In one time scale, the extremes of the recent distances move inwards by this share.
constexpr double kForgetting = 0.1;
/// The usual cost of an update moves by this share towards that of the latest.
constexpr double kShareOfLatestCost = 0.2;
constexpr double kLeastThreshold = 1e-100;
constexpr double kMostThreshold = 1e100;

/// This is close to the exponential, and has the same bits on every platform.
double growth(double exponent) {
  double factor = 1 + std::abs(exponent) / 8;
  for (int i = 0; i < 3; ++i) factor *= factor;
  return exponent < 0 ? 1 / factor : factor;
}

}  // namespace

void Tuner::start_from(double threshold) {
  level_ = threshold_ = threshold > 0 ? threshold : 1;
  largest_ = least_ = 0;
}

double Tuner::ticks_of(const Spending& spending) const {
  return static_cast<double>(is_a_budget() ? spending.ticks - start_.ticks
                                           : spending.scored_ticks - start_.scored_ticks);
}

double Tuner::spent_of(const Spending& spending) const {
  if (target_.kind == Target::Kind::rate)
    return static_cast<double>(spending.updates - start_.updates);
  if (target_.kind == Target::Kind::bytes)
    return static_cast<double>(spending.bytes - std::min(spending.bytes, start_.bytes));
  return spending.ticks == start_.ticks ? 0
                                        : static_cast<double>(spending.gaps - start_.gaps) / full_;
}

void Tuner::end_tick(const Spending& now) {
  // An update after the target was set has scored that tick anew.
  if (now.ticks == start_.ticks) start_.gaps = now.gaps;
  ticks_over_ = account(now).ticks_over;
}

double Tuner::ticks_between_updates(const Spending& before) const {
  constexpr double kLongest = 60;
  if (target_.kind == Target::Kind::rate) return 1 / target_.value;
  if (target_.kind == Target::Kind::bytes) return std::max(1.0, usual_cost_ / target_.value);
  const auto updates = static_cast<double>(before.updates - start_.updates);
  return std::min(kLongest, (ticks_of(before) + 1 + kScaleTicks) / (updates + 1));
}

double Tuner::reserve(double ticks, double cycle) const {
  const double updates = target_.kind == Target::Kind::rate ? kReserveUpdates
                         : is_a_budget()                    ? 1
                                                            : 0;
  return std::max(kReserveTicks + kReserveShare * ticks, updates * cycle);
}

void Tuner::adjust(double distance, const Spending& before) {
  const double ticks = ticks_of(before) + 1;
  const double cycle = ticks_between_updates(before);
  const double scale = kScaleTicks + kScaleCycles * cycle;
  // This and the reserve count in ticks' worth of allowance.
  const double left = (target_.allowance(ticks) - spent_of(before)) / target_.value;
  const double surplus =
      std::clamp((left - reserve(ticks, cycle)) / scale, -kLargestSurplus, kLargestSurplus);
  const double error = is_a_budget() ? -surplus : surplus;
  if (distance > 0) {
    largest_ = std::max(largest_ * (1 - kForgetting / scale), distance);
    least_ = least_ > 0 ? std::min(least_ * (1 + kForgetting / scale), distance) : distance;
  }
  // A threshold far outside the distances acts no differently, and would take long to come back.
  if (largest_ > 0) {
    const double moved = level_ * growth(kIntegralGain * error / scale);
    const bool is_too_quiet = is_a_budget() && surplus > 0 && ticks > cycle;
    level_ = std::min(moved, is_too_quiet ? 2 * largest_ : std::max(level_, 2 * largest_));
    level_ = std::clamp(std::max(level_, least_ / 2), kLeastThreshold, kMostThreshold);
  }
  threshold_ = level_ * growth(error);
}

bool Tuner::affords(std::uint64_t bytes, const Spending& before) const {
  return spent_of(before) + static_cast<double>(bytes) <= target_.allowance(ticks_of(before) + 1);
}

bool Tuner::affords_reading(std::uint64_t bytes, const Outlook& outlook) const {
  if (2 * static_cast<double>(bytes) <= target_.value) return affords(bytes, outlook.before);
  const auto kept =
      static_cast<std::uint64_t>(target_.value * reserve(ticks_of(outlook.before) + 1, 0));
  return affords(bytes + outlook.cost(kWholeWorld) + kept, outlook.before);
}

bool Tuner::decide(const Records& wanted, const Outlook& outlook) {
  const auto& [before, present_gap, cost, gap_after] = outlook;
  const bool asks = is_a_budget() ? wanted.any() : wanted.is_whole();
  const double allowance = target_.allowance(ticks_of(before) + 1);
  if (is_a_budget()) {
    if (!asks) return false;
    const bool is_rate = target_.kind == Target::Kind::rate;
    const double price = is_rate ? 1 : static_cast<double>(cost(wanted));
    usual_cost_ += (usual_cost_ == 0 ? 1 : kShareOfLatestCost) * (price - usual_cost_);
    if (spent_of(before) + price <= allowance) return true;
    const double updates_a_tick = is_rate ? target_.value : target_.value / price;
    level_ *= 1 + kGivingWay * std::min(1.0, kScaleTicks * updates_a_tick);
  } else {
    const Coverage gap = wanted.scope == Scope::chosen ? gap_after(wanted) : present_gap;
    // The margin covers the rounding of whoever adds up the deviations again.
    const bool can_bear =
        spent_of(before) + static_cast<double>(gap) / full_ <= allowance * (1 - 1e-9);
    if (asks || gap == 0 || can_bear) return asks;
    level_ *= 1 - kGivingWay;
    if (largest_ > 0) level_ = std::min(level_, 2 * largest_);
  }
  ++overruled_;
  return !asks;
}

TargetAccount Tuner::account(const Spending& now) const {
  TargetAccount account{target_,       target_.allowance(ticks_of(now)),
                        spent_of(now), ticks_over_,
                        overruled_,    start_.ticks};
  account.ticks_over += account.is_met() ? 0 : 1;
  return account;
}

}  // namespace dronetwin
