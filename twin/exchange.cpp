#include "twin/exchange.hpp"

#include <algorithm>
#include <utility>

#include "twin/known.hpp"

namespace dronetwin {

namespace {

constexpr RulesThatNeed kSendersOwnRules{Needs::clock, Needs::system};
constexpr RulesThatNeed kWatchingRules{Needs::twin, Needs::readings};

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
  if (settings.reads_over_the_link()) send_reading(run, source);
  carry(run, Round::before_decision);

  const std::span<const Turn> now =
      turns(run, [this](Index place) { return protocol_.turn(place); });
  std::optional<Offer> made;
  const Offer* offer = settings.chooses_records() ? &made.emplace(source.offer(setup)) : nullptr;
  // These rules read nothing, so the twin stands in for the physical world.
  const State& twin = run.follower.twin().state;
  const Sight blind{setup.physical, twin, twin, run.follower.forecast(), offer};
  const bool looks_at_the_twin = !copy_ && settings.needs(Needs::twin) &&
                                 std::ranges::count(now, Turn::waits) < std::ssize(now);
  for (Manager& manager : run.managers) {
    manager.measure(blind, kSendersOwnRules);
    if (looks_at_the_twin) manager.measure(blind, {Needs::twin}, now);
  }
  if (copy_) measure_at_the_sender(run, source, offer);
  const Outlook known = belief_ ? outlook(run, source) : Outlook{};
  for (Manager& manager : run.managers) manager.decide(run.ticks, known, offer, now);
}

void Exchange::send_reading(const Run& run, const PhysicalSource& source) {
  const Setup& setup = *run.setup;
  const std::uint64_t bytes = source.reading_bytes(setup, run.settings());
  const std::uint64_t cost = bytes + setup.scenario.link.header;
  const Tuner* budget = run.managers.front().byte_budget();
  if (budget != nullptr && !budget->affords_reading(cost, outlook_of_the_system(run, source)))
    return;
  bytes_.queue_reading(cost, protocol_.send_reading(setup.channel, bytes,
                                                    {.reading = source.reading(setup),
                                                     .bytes_before = bytes_.queued()}));
}

void Exchange::measure_at_the_sender(const Run& run, const PhysicalSource& source,
                                     const Offer* offer) {
  const Twin& twin = copy_.value().twin();
  const Forecast forecast = twin.forecast();
  const Known physical(*run.setup, run.managers, source.sensed(*run.setup), twin.state);
  const Sight sight{run.setup->physical,    physical.state(), twin.state, forecast, offer,
                    twin.ensemble.members()};
  for (Manager& manager : run.managers) manager.measure(sight, kWatchingRules);
  copy_->see(coverage(source.state));
  gap_ = coverage_gap(coverage(source.state), forecast.median);
}

const Records& Exchange::pass_on(const Run& run, const PhysicalSource& source) {
  const Manager& manager = run.managers.front();
  due_.reset(Scope::nothing);
  for (Index place = 0; place < manager.places(); ++place) {
    if (belief_ && !copy_ && manager.wish(place).of_manager())
      belief_->note_request(protocol_.now());
    if (!protocol_.must_send(run.setup->channel, place, manager.wish(place))) continue;
    if (run.settings().is_per_drone()) {
      due_.scope = Scope::own;
      due_.drones.push_back(place);
    } else {
      due_ = with_open_records(run, source, manager.due());
    }
  }
  if (const Tuner* budget = manager.byte_budget(); budget != nullptr && due_.any()) {
    const Outlook known = outlook_of_the_system(run, source);
    if (!budget->affords(known.cost(due_), known.before)) due_.reset(Scope::nothing);
  }
  return due_;
}

Records Exchange::with_open_records(const Run& run, const PhysicalSource& source,
                                    const Records& wanted) const {
  if (!run.managers.front().chooses_records()) return kWholeWorld;
  Records records{Scope::chosen};
  records.add(wanted);
  if (!protocol_.is_waiting(0) && protocol_.turn(0) != Turn::owes) return records;
  records.add(open_);
  const Bulletin& bulletin = source.told(*run.setup);
  // An object may have gone out of sight since. In an open world its record then says so.
  if (!run.setup->physical.open)
    std::erase_if(records.objects, [&](Index key) { return !bulletin.fullest().has_object(key); });
  return records;
}

bool Exchange::send(const Run& run, const PhysicalSource& source, const Records& wanted) {
  const bool is_new = wanted.any() && queue_update(run, source, wanted);
  carry(run, Round::after_decision);
  return is_new;
}

bool Exchange::queue_update(const Run& run, const PhysicalSource& source, const Records& wanted) {
  const Setup& setup = *run.setup;
  const std::shared_ptr<const Bulletin> bulletin = source.bulletin(setup);
  if (copy_ && run.aims_at_a_deviation()) copy_->await(protocol_.turn(0));
  const auto queue = [&](Index stream, Records records) {
    const std::uint64_t bytes = bulletin->bytes(setup.digital, records);
    // If it replaces another, the count of updates is one too high, which errs on the safe side.
    const bool is_new = protocol_.send_update(setup.channel, stream, bytes,
                                              {{},
                                               bulletin,
                                               std::move(records),
                                               stage_,
                                               run.follower.tally().updates + 1,
                                               bytes_.queued()},
                                              wanted.scope == Scope::chosen);
    bytes_.queue_update(bytes + run.headers_of_an_update(), is_new);
    return is_new;
  };
  bool is_new = false;
  Records records;
  if (wanted.scope == Scope::own) {
    for (const Index drone : wanted.drones) {
      Records part;
      part.list_own(std::array{drone}, source.state);
      is_new = queue(drone + 1, std::move(part)) || is_new;
    }
    if (copy_) records.list_own(wanted.drones, source.state);
  } else {
    is_new = queue(kWholeStream, records = bulletin->records_for(wanted));
  }
  open_ = wanted.scope == Scope::chosen ? wanted : kWholeWorld;
  if (copy_) copy_->take(setup.of_the_sender(), *bulletin, records);
  for (Manager& manager : run.managers) {
    manager.restart_after(wanted, copy_ ? kAllRules : kSendersOwnRules);
    manager.note_sent(bulletin->contents(), records);
  }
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
    bytes_.hear_update(parcel.queued, cargo.bytes_before, parcel.bytes);
    gap_ = 0;
    const Index places = run.managers.front().places();
    const Index first = is_whole ? 0 : parcel.stream - 1;
    const Index end = is_whole ? places : run.settings().is_per_drone() ? first + 1 : first;
    for (Index place = first; place < end; ++place) {
      if (!protocol_.is_newest(place, parcel.queued)) continue;
      for (Manager& manager : run.managers) manager.restart(std::array{place}, kWatchingRules);
    }
  }
  // The drones' parts of one tick count as one update.
  if (is_whole || arrived_.empty() || arrived_.back().bulletin != cargo.bulletin ||
      arrived_.back().records.scope != Scope::own)
    return arrived_.push_back(std::move(cargo));
  for (const auto list : {&Records::drones, &Records::objects})
    std::ranges::copy(cargo.records.*list, std::back_inserter(arrived_.back().records.*list));
}

void Exchange::apply_arrivals(const Run& run, Time reading_in_hand) {
  if (arrived_.empty()) return;
  const Time now = protocol_.now();
  bool any_is_late = false;
  for (Cargo& cargo : arrived_) {
    for (std::vector<Index>* list : {&cargo.records.drones, &cargo.records.objects}) {
      std::ranges::sort(*list);
      list->erase(std::unique(list->begin(), list->end()), list->end());
    }
    const Time time = cargo.bulletin->contents().time;
    any_is_late = any_is_late || time < now || cargo.stage < stage_;
    if (!any_is_late) run.follower.receive(*run.setup, *cargo.bulletin, cargo.records);
    if (past_) past_->add({time, cargo.stage, std::move(cargo.bulletin), std::move(cargo.records)});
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
  bytes_.hear_reading(time, parcel.cargo.contents.bytes_before, parcel.bytes);
  const State& physical = *parcel.cargo.contents.reading;
  if (belief_ && run.aims_at_a_deviation()) belief_->note_reading(time, coverage(physical));
  const std::span<const Turn> heeding = turns(
      run, [&](Index place) { return protocol_.heeds(place, time) ? Turn::free : Turn::waits; });
  if (std::ranges::count(heeding, Turn::free) == 0) return;

  const auto compare_with = [&](const State& digital, const Forecast& forecast) {
    const Known known(*run.setup, run.managers, physical, digital);
    const Sight sight{run.setup->physical, known.state(), digital, forecast};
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

void Exchange::keep_the_past(const Twin& present, const std::shared_ptr<const Setup>& setup) {
  if (protocol_.link().queue().empty() && protocol_.link().to_twin().empty()) return past_.reset();
  if (!past_) past_.emplace(present, setup);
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
  const bool starts_anew = settings.target() != old.target() ||
                           settings.runs_at() != old.runs_at() ||
                           settings.watches() != old.watches();
  if (starts_anew) belief_.reset();
  if (settings.target() != old.target())
    bytes_.start_from(now, protocol_.link().traffic().bytes() + bytes_to_come(run) -
                               protocol_.bytes_of_requests(ManagerSite::sender));
  if (copy_) copy_->be_told(before->of_the_sender(), run.setup->of_the_sender(), settings);
}

}  // namespace dronetwin
