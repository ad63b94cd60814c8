#include "twin/driver.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <utility>

#include "twin/known.hpp"

namespace dronetwin {

namespace {

/// Moves the items from `first` on into a list of their own.
template <class T>
std::vector<T> cut_off(std::vector<T>& items, std::size_t first) {
  const auto start = items.begin() + static_cast<std::ptrdiff_t>(first);
  std::vector<T> rest(std::make_move_iterator(start), std::make_move_iterator(items.end()));
  items.erase(start, items.end());
  return rest;
}

}  // namespace

Driver::Driver(std::shared_ptr<const Setup> setup, const PhysicalSource& source)
    : Driver(std::move(setup), source, {}) {
  managers_.emplace_back(scenario().manager, source.state);
  managers_.back().note_sent(digital(), kWholeWorld);
  runs_.emplace_back();
  open_exchange();
}

Driver::Driver(std::shared_ptr<const Setup> setup, const PhysicalSource& source,
               std::span<const Rule> rules, std::size_t first_place)
    : setup_(std::move(setup)), follower_(*setup_, source), full_(full_coverage(source.state)) {
  ManagerSettings settings = scenario().manager;
  for (const Rule& rule : rules) {
    settings.rules = {rule};
    managers_.emplace_back(settings, source.state).note_sent(digital(), kWholeWorld);
    runs_.push_back({first_place + runs_.size()});
  }
  if (!rules.empty()) open_exchange();
}

Driver::Driver(const Driver& other, std::vector<Manager> managers, std::vector<Run> runs)
    : setup_(other.setup_),
      follower_(other.follower_),
      managers_(std::move(managers)),
      runs_(std::move(runs)),
      full_(other.full_),
      ticks_(other.ticks_),
      checked_(other.checked_),
      exchange_(other.exchange_) {}

void Driver::open_exchange() {
  if (!exchange_ && !setup_->is_direct()) exchange_.emplace(served());
}

void Driver::close_exchange() {
  for (Run& run : runs_) run.traffic += link()->traffic();
  exchange_.reset();
}

bool Driver::tick(const PhysicalSource& source, const Hooks& hooks) {
  predict();
  follower_.score_prediction(*setup_, source.state);
  if (hooks.on_forecast) hooks.on_forecast();
  decide(source);
  if (runs_.size() > 1) split_off_dissenters(source, hooks);
  return send(source, pass_on(source));
}

void Driver::predict() {
  if (exchange_ && setup_->is_direct() && exchange_->protocol().is_idle()) close_exchange();
  if (exchange_) exchange_->begin_tick(served());
  for (std::size_t run = 0; run < runs_.size(); ++run) {
    if (managers_[run].has_target()) managers_[run].end_tick(spending(run));
  }
  follower_.predict(*setup_);
  ++ticks_;
  checked_ = false;
}

void Driver::observe(const PhysicalSource& source) {
  if (ticks_ > 0 && !follower_.scorecard().tick_is_scored())
    follower_.score_prediction(*setup_, source.state);
  follower_.score_standing(*setup_, source.state);
}

const Records& Driver::check(const PhysicalSource& source) {
  if (checked_) return due();
  decide(source);
  return pass_on(source);
}

void Driver::decide(const PhysicalSource& source) {
  checked_ = true;
  if (exchange_) return exchange_->check(served(), source);
  const Setup& setup = *setup_;
  // Of managers that share a twin, those that look at the physical world all have the same site.
  const bool reads = std::ranges::any_of(managers_, &Manager::reads_over_the_link);
  const Known physical(setup, managers_, reads ? source.as_read(setup) : source.sensed(setup),
                       digital());
  std::optional<Offer> offer;
  if (std::ranges::any_of(managers_, &Manager::chooses_records)) offer.emplace(source.offer(setup));
  const Sight sight{setup.physical,       physical.state(),          digital(),
                    follower_.forecast(), offer ? &*offer : nullptr, twin().ensemble.members()};
  for (std::size_t run = 0; run < runs_.size(); ++run) {
    Manager& manager = managers_[run];
    if (manager.has_target()) {
      decide_by_target(run, source, sight);
      continue;
    }
    if (manager.reads_over_the_link())
      runs_[run].traffic.pass(PacketKind::reading, source.reading_bytes(setup, manager.settings()));
    manager.measure(sight, kAllRules);
    manager.decide(ticks_, kNoOutlook, sight.offer);
  }
}

void Driver::decide_by_target(std::size_t run, const PhysicalSource& source, const Sight& sight) {
  Manager& manager = managers_[run];
  Traffic& traffic = runs_[run].traffic;
  const Tally& tally = follower_.tally();
  Outlook outlook{
      {ticks_ - 1, static_cast<Time>(tally.ticks) - 1, follower_.scorecard().gap_before_tick(),
       tally.updates, traffic.bytes()},
      coverage_gap(coverage(source.state), sight.forecast.median),
      [&](const Records& wanted) { return source.update_bytes(*setup_, wanted); },
      [&](const Records& chosen) { return gap_after(*setup_, source, twin(), chosen); }};
  const std::uint64_t reading =
      manager.reads_over_the_link() ? source.reading_bytes(*setup_, manager.settings()) : 0;
  const Tuner* budget = manager.byte_budget();
  if (reading == 0 || budget == nullptr || budget->affords_reading(reading, outlook)) {
    traffic.pass(PacketKind::reading, reading);
    outlook.before.bytes += reading;
    manager.measure(sight, kAllRules);
  }
  manager.decide(ticks_, outlook, sight.offer);
}

const Records& Driver::pass_on(const PhysicalSource& source) {
  return exchange_ ? exchange_->pass_on(served(), source) : manager().due();
}

const Records& Driver::due() const {
  if (!checked_) return kNoRecords;
  return exchange_ ? exchange_->due() : manager().due();
}

bool Driver::send(const PhysicalSource& source, const Records& wanted) {
  const bool is_new = exchange_ ? exchange_->send(served(), source, wanted) : wanted.any();
  if (is_new) ++follower_.tally().updates;
  if (is_new && !exchange_) {
    const std::uint64_t bytes = follower_.load(*setup_, source, wanted);
    ++follower_.tally().arrivals;
    for (Run& run : runs_) run.traffic.pass(PacketKind::update, bytes);
    for (Manager& manager : managers_) {
      manager.restart_after(wanted, kAllRules);
      if (!manager.chooses_records()) continue;
      const Bulletin& bulletin = source.told(*setup_);
      manager.note_sent(bulletin.contents(), bulletin.records_for(wanted));
    }
  }
  follower_.score_standing(*setup_, source.state);
  return is_new;
}

// Each round gathers at the end those that decided as the last dissenter did.
void Driver::split_off_dissenters(const PhysicalSource& source, const Hooks& hooks) {
  for (std::size_t dissenter = runs_.size(); dissenter-- > 1;) {
    if (dissenter >= runs_.size() || managers_[dissenter].due() == manager().due()) continue;
    const Records decision = managers_[dissenter].due();
    std::size_t first = runs_.size();
    for (std::size_t run = dissenter; run > 0; --run) {
      if (managers_[run].due() != decision || run == --first) continue;
      std::swap(managers_[run], managers_[first]);
      std::swap(runs_[run], runs_[first]);
    }
    Driver branch(*this, cut_off(managers_, first), cut_off(runs_, first));
    branch.send(source, branch.pass_on(source));
    hooks.on_split(std::move(branch));
  }
}

void Driver::reconfigure(std::shared_ptr<const Setup> setup, const PhysicalSource& source) {
  assert(runs_.size() == 1);
  const std::shared_ptr<const Setup> before = std::exchange(setup_, std::move(setup));
  // A new target is not charged for what was queued before it.
  Spending committed = spending();
  if (exchange_) committed.bytes += exchange_->bytes_to_come(served());
  managers_.front().reconfigure(scenario().manager, committed);
  open_exchange();
  if (exchange_) exchange_->reconfigure(served(), before);
  follower_.reconfigure(*before, *setup_);
  follower_.score_standing(*setup_, source.state);
}

Traffic Driver::traffic_of(std::size_t run) const {
  Traffic traffic = runs_[run].traffic;
  if (exchange_) traffic += link()->traffic();
  return traffic;
}

Metrics Driver::metrics_of(std::size_t run) const {
  return follower_.tally().metrics(*scenario().measure, full_, traffic_of(run));
}

void Driver::collect(std::span<Metrics> by_rule) const {
  for (std::size_t run = 0; run < runs_.size(); ++run) by_rule[runs_[run].place] = metrics_of(run);
}

}  // namespace dronetwin
