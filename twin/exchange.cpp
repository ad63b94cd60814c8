#include "twin/exchange.hpp"

#include <algorithm>
#include <utility>

namespace dronetwin {

namespace {

constexpr RulesThatNeed kClockRules{Needs::clock};
constexpr RulesThatNeed kWatchingRules{Needs::twin, Needs::readings};

bool aims_at_a_deviation(const ManagerSettings& settings) {
  return settings.rules.front().target_deviation.has_value();
}

}  // namespace

Exchange::Exchange(const Run& run)
    : protocol_(run.settings(), run.setup->physical.drone_count(),
                run.setup->channel.at(run.follower.twin().state.time)) {
  place_copy(run);
}

void Exchange::place_copy(const Run& run) {
  if (!run.settings().watches_at(ManagerSite::sender)) return copy_.reset();
  if (!copy_) copy_.emplace(run.follower.twin());
}

std::span<const Turn> Exchange::turns(const Run& run, const auto& turn_of) {
  turns_.resize(run.managers.front().places());
  for (Index place = 0; place < turns_.size(); ++place) turns_[place] = turn_of(place);
  return turns_;
}

void Exchange::begin_tick(const Run& run) {
  // A tick in which an outside system was not observed has had no round yet.
  if (run.ticks > 0 && !run.follower.scorecard().tick_is_scored())
    carry(run, Round::after_decision);
  if (run.managers.front().has_target()) enter_tick_in_belief(run);
  keep_the_past(run.follower.twin(), run.setup);
  protocol_.begin_tick(run.setup->channel.after(protocol_.link().state()));
  if (copy_) copy_->step(run.setup->of_the_sender());
}

void Exchange::check(const Run& run, const PhysicalSource& source) {
  const Setup& setup = *run.setup;
  const ManagerSettings& settings = run.settings();
  if (settings.reads_over_the_link())
    protocol_.send_reading(setup.channel, reading_bytes(settings, setup.physical, source.state),
                           {source.reading(setup)});
  carry(run, Round::before_decision);

  const std::span<const Turn> now =
      turns(run, [this](Index place) { return protocol_.turn(place); });
  // These rules read nothing, so the twin stands in for the physical world.
  const State& twin = run.follower.twin().state;
  const Sight blind{setup.physical, twin, twin, run.follower.forecast()};
  const bool looks_at_the_twin = !copy_ && settings.needs(Needs::twin) &&
                                 std::ranges::count(now, Turn::waits) < std::ssize(now);
  for (Manager& manager : run.managers) {
    manager.measure(blind, kClockRules);
    if (looks_at_the_twin) manager.measure(blind, {Needs::twin}, now);
  }
  if (copy_) measure_at_the_sender(run, source);
  const Outlook known = belief_ ? outlook(run) : Outlook{};
  for (Manager& manager : run.managers) manager.decide(run.ticks, known, now);
}

void Exchange::measure_at_the_sender(const Run& run, const PhysicalSource& source) {
  const Twin& twin = copy_.value().twin();
  const Forecast forecast = twin.forecast();
  const Sight sight{run.setup->physical, source.sensed(*run.setup), twin.state, forecast};
  for (Manager& manager : run.managers) manager.measure(sight, kWatchingRules);
  copy_->see(coverage(source.state));
  gap_ = coverage_gap(coverage(source.state), forecast.median);
}

const Senders& Exchange::pass_on(const Run& run) {
  const Manager& manager = run.managers.front();
  due_.whole_world = false;
  due_.drones.clear();
  for (Index place = 0; place < manager.places(); ++place) {
    if (belief_ && !copy_ && manager.wish(place).of_manager())
      belief_->note_request(protocol_.now());
    if (!protocol_.must_send(run.setup->channel, place, manager.wish(place))) continue;
    due_.whole_world = !run.settings().is_per_drone();
    if (run.settings().is_per_drone()) due_.drones.push_back(place);
  }
  return due_;
}

bool Exchange::send(const Run& run, const PhysicalSource& source, const Senders& senders) {
  bool is_new = false;
  if (senders.any()) {
    const Setup& setup = *run.setup;
    const auto update = std::make_shared<Update>();
    setup.address(*update, run.settings().update, senders, source.observed);
    setup.compose(*update, source.state);
    if (copy_) {
      if (aims_at_a_deviation(run.settings())) copy_->await(protocol_.turn(0));
      copy_->take(setup.of_the_sender(), *update);
    }
    // If it replaces another, this count is one too high, which errs on the safe side.
    const Cargo cargo{{}, update, stage_, run.follower.tally().updates + 1};
    if (senders.whole_world) {
      is_new =
          protocol_.send_update(setup.channel, kWholeStream, update->bytes(source.state), cargo);
    } else {
      const std::span<const std::uint64_t> bytes = update->bytes_of_parts(source.state);
      for (std::size_t part = 0; part < bytes.size(); ++part)
        is_new =
            protocol_.send_update(setup.channel, senders.drones[part] + 1, bytes[part], cargo) ||
            is_new;
    }
    for (Manager& manager : run.managers)
      manager.restart(senders.among(manager.places()), copy_ ? kAllRules : kClockRules);
  }
  carry(run, Round::after_decision);
  return is_new;
}

void Exchange::carry(const Run& run, Round round) {
  protocol_.carry(
      run.setup->channel, round, [&](Parcel& update) { take_update(run, update); },
      [&](const Parcel& reading) { take_reading(run, reading); },
      [&](const Packet& lost) {
        if (lost.stream == kWholeStream ||
            std::exchange(last_part_lost_, lost.queued) != lost.queued)
          ++run.follower.tally().losses;
      });
  apply_arrivals(run, protocol_.now());
}

void Exchange::take_update(const Run& run, Parcel& parcel) {
  Cargo& cargo = parcel.cargo.contents;
  const bool is_whole = parcel.stream == kWholeStream;
  if (!copy_) {
    if (belief_) belief_->note_update(parcel.queued, cargo.updates_so_far);
    gap_ = 0;
    const Index places = run.managers.front().places();
    const Index first = is_whole ? 0 : parcel.stream - 1;
    const Index end = is_whole ? places : run.settings().is_per_drone() ? first + 1 : first;
    for (Index place = first; place < end; ++place) {
      if (!protocol_.is_newest(place, parcel.queued)) continue;
      for (Manager& manager : run.managers) manager.restart(std::array{place}, kWatchingRules);
    }
  }
  if (arrived_.empty() || arrived_.back().cargo.update != cargo.update)
    arrived_.push_back({std::move(cargo), {is_whole}});
  if (!is_whole) arrived_.back().senders.drones.push_back(parcel.stream - 1);
}

void Exchange::apply_arrivals(const Run& run, Time reading_in_hand) {
  if (arrived_.empty()) return;
  const Time now = protocol_.now();
  bool any_is_late = false;
  for (auto& [cargo, senders] : arrived_) {
    std::ranges::sort(senders.drones);
    const Time time = cargo.update->contents.time;
    any_is_late = any_is_late || time < now || cargo.stage < stage_;
    if (!any_is_late) run.follower.receive(*run.setup, *cargo.update, senders);
    if (past_) past_->add({time, cargo.stage, std::move(cargo.update), std::move(senders)});
    ++run.follower.tally().arrivals;
  }
  arrived_.clear();
  if (!any_is_late) return;
  TwinPast& past = past_.value();
  past.forget_before(std::min(oldest_under_way(false), reading_in_hand));
  run.follower.rewrite([&](Twin& twin) { past.replay(now, twin); });
}

void Exchange::take_reading(const Run& run, const Parcel& parcel) {
  if (!run.settings().reads_over_the_link()) return;
  const Time time = parcel.queued;
  apply_arrivals(run, time);
  const State& physical = *parcel.cargo.contents.reading;
  if (belief_ && aims_at_a_deviation(run.settings()))
    belief_->note_reading(time, coverage(physical));
  const std::span<const Turn> heeding = turns(
      run, [&](Index place) { return protocol_.heeds(place, time) ? Turn::free : Turn::waits; });
  if (std::ranges::count(heeding, Turn::free) == 0) return;

  const auto compare_with = [&](const State& digital, const Forecast& forecast) {
    const Sight sight{run.setup->physical, physical, digital, forecast};
    for (Manager& manager : run.managers) manager.measure(sight, {Needs::readings}, heeding);
    gap_ = coverage_gap(coverage(physical), forecast.median);
  };
  if (time == protocol_.now())
    return compare_with(run.follower.twin().state, run.follower.forecast());
  TwinPast& past = past_.value();
  past.forget_before(std::min(oldest_under_way(true), time));
  if (const Twin* then = past.at(time)) return compare_with(then->state, then->forecast());
  Twin then = run.follower.twin();
  past.replay(time, then);
  compare_with(then.state, then.forecast());
}

Time Exchange::oldest_under_way(bool only_updates) const {
  Time oldest = protocol_.now();
  for (const auto* parcels : {&protocol_.link().queue(), &protocol_.link().to_twin()}) {
    for (const Packet& packet : *parcels) {
      if (!only_updates || packet.kind == PacketKind::update)
        oldest = std::min(oldest, packet.queued);
    }
  }
  return oldest;
}

bool Exchange::has_reading_under_way(Time time) const {
  const auto is_it = [time](const Packet& packet) {
    return packet.kind == PacketKind::reading && packet.queued == time;
  };
  const auto& link = protocol_.link();
  // It is one of the latest.
  return std::any_of(link.to_twin().rbegin(), link.to_twin().rend(), is_it) ||
         std::ranges::any_of(link.queue(), is_it);
}

void Exchange::keep_the_past(const Twin& present, const std::shared_ptr<const Setup>& setup) {
  if (protocol_.link().queue().empty() && protocol_.link().to_twin().empty()) return past_.reset();
  if (!past_) past_.emplace(present, setup);
}

void Exchange::enter_tick_in_belief(const Run& run) {
  const Tally& tally = run.follower.tally();
  if (!belief_) {
    belief_.emplace(spending_of(tally, run.ticks));
    // A request from before the target may still bring an update.
    if (!copy_ && protocol_.turn(0) == Turn::waits) belief_->note_request(protocol_.now());
    return;
  }
  if (!aims_at_a_deviation(run.settings()) || !run.follower.scorecard().tick_is_scored()) return;
  const auto scored = static_cast<Time>(tally.ticks);
  if (!copy_)
    return belief_->note_twin(
        {protocol_.now(), scored, run.follower.prediction(), run.follower.forecast().median},
        oldest_under_way(false), [this](Time time) { return has_reading_under_way(time); });

  const Channel& channel = run.setup->channel;
  const std::optional<Time> left = protocol_.departure(0);
  const bool should_have_arrived =
      left && 2 * (protocol_.now() - *left) >= channel.delay() + channel.longest_flight();
  belief_->note_gaps(scored, copy_->end_tick(protocol_.turn(0), should_have_arrived));
}

Outlook Exchange::outlook(const Run& run) const {
  Spending before = belief_.value().spent();
  before.ticks = run.ticks - 1;
  // The sender can count its own updates.
  if (copy_ || !run.settings().watches()) before.updates = run.follower.tally().updates;
  return {before, gap_};
}

void Exchange::reconfigure(const Run& run, const std::shared_ptr<const Setup>& before) {
  const ManagerSettings& settings = run.settings();
  const Time now = protocol_.now();
  keep_the_past(run.follower.twin(), before);
  if (++stage_; past_) past_->add({.time = now, .stage = stage_, .setup = run.setup});
  protocol_.change_channel(run.setup->channel);
  protocol_.reconfigure(settings, run.setup->physical.drone_count());
  place_copy(run);
  const ManagerSettings& old = before->scenario.manager;
  const bool starts_anew = settings.target() != old.target() || settings.site != old.site ||
                           settings.watches() != old.watches();
  if (starts_anew) belief_.reset();
  if (copy_) copy_->be_told(before->of_the_sender(), run.setup->of_the_sender(), settings);
}

}  // namespace dronetwin
