#include "twin/driver.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <utility>

namespace dronetwin {

Driver::Driver(std::shared_ptr<const Setup> setup, const PhysicalSource& source)
    : Driver(std::move(setup), source, {}) {
  runs_.push_back({Manager(scenario().manager, source.state)});
}

Driver::Driver(std::shared_ptr<const Setup> setup, const PhysicalSource& source,
               std::span<const Rule> rules)
    : setup_(std::move(setup)),
      follower_(*setup_, source.state),
      full_(full_coverage(source.state)) {
  ManagerSettings settings = scenario().manager;
  for (const Rule& rule : rules) {
    settings.rules = {rule};
    runs_.push_back({Manager(settings, source.state), runs_.size()});
  }
}

Driver::Driver(const Driver& other, std::vector<Run> runs)
    : setup_(other.setup_),
      follower_(other.follower_),
      runs_(std::move(runs)),
      full_(other.full_),
      ticks_(other.ticks_),
      checked_(other.checked_) {}

bool Driver::tick(const PhysicalSource& source, const Hooks& hooks) {
  predict();
  follower_.score(*setup_, source.state, hooks.on_forecast);
  const Senders& senders = check(source);
  if (runs_.size() > 1) split_off_dissenters(source, hooks);
  send(source, senders);
  return senders.any();
}

void Driver::predict() {
  for (Run& run : runs_) run.manager.end_tick(follower_, ticks_);
  follower_.predict(*setup_);
  ++ticks_;
  checked_ = false;
}

void Driver::observe(const PhysicalSource& source) {
  if (ticks_ > 0 && !follower_.scorecard().tick_is_scored()) follower_.score(*setup_, source.state);
  send(source, kNobody);
}

const Senders& Driver::check(const PhysicalSource& source) {
  if (!checked_) {
    for (Run& run : runs_) run.manager.check(*setup_, source.state, follower_, ticks_);
    checked_ = true;
  }
  return manager().due();
}

const Senders& Driver::due() const { return checked_ ? manager().due() : kNobody; }

void Driver::send(const PhysicalSource& source, const Senders& senders) {
  if (senders.any()) {
    for (Run& run : runs_) run.manager.restart(senders);
  }
  follower_.send_update(*setup_, source.state, senders, source.observed);
}

// The first run stays where it is, so references to its decision hold.
void Driver::split_off_dissenters(const PhysicalSource& source, const Hooks& hooks) {
  const auto gather_like = [&](auto first) {
    return std::partition(first + 1, runs_.end(), [&](const Run& run) {
      return run.manager.due() == first->manager.due();
    });
  };
  const auto leaving = gather_like(runs_.begin());
  for (auto first = leaving; first != runs_.end();) {
    const auto end = gather_like(first);
    Driver branch(*this, {std::move_iterator(std::exchange(first, end)), std::move_iterator(end)});
    branch.send(source, branch.due());
    hooks.on_split(std::move(branch));
  }
  runs_.erase(leaving, runs_.end());
}

void Driver::reconfigure(std::shared_ptr<const Setup> setup, const PhysicalSource& source) {
  assert(runs_.size() == 1);
  const std::shared_ptr<const Setup> before = std::exchange(setup_, std::move(setup));
  follower_.reconfigure(*before, *setup_, source.state);
  runs_.front().manager.reconfigure(scenario().manager, spending_of(follower_, ticks_));
}

Metrics Driver::metrics_of(const Run& run) const {
  return follower_.tally().metrics(*scenario().measure, full_, run.manager.bytes_compared());
}

void Driver::collect(std::span<Metrics> by_rule) const {
  for (const Run& run : runs_) by_rule[run.place] = metrics_of(run);
}

}  // namespace dronetwin
