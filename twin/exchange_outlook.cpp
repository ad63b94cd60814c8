// What each side of a link knows of its spending, which a manager with a target goes by.
#include <algorithm>

#include "twin/exchange.hpp"

namespace dronetwin {

bool Exchange::has_reading_under_way(Time time) const {
  const auto is_it = [time](const Packet& packet) {
    return packet.kind == PacketKind::reading && packet.queued == time;
  };
  const auto& link = protocol_.link();
  // It is one of the latest.
  return std::any_of(link.to_twin().rbegin(), link.to_twin().rend(), is_it) ||
         std::ranges::any_of(link.queue(), is_it);
}

void Exchange::enter_tick_in_belief(const Run& run) {
  const Tally& tally = run.follower.tally();
  if (!belief_) {
    belief_.emplace(spending_of(tally, run.ticks, 0));
    // A request from before the target may still bring an update.
    if (!copy_ && protocol_.turn(0) == Turn::waits) belief_->note_request(protocol_.now());
    return;
  }
  if (!run.aims_at_a_deviation() || !run.follower.scorecard().tick_is_scored()) return;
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

Outlook Exchange::outlook_of_the_system(const Run& run, const PhysicalSource& source) const {
  const auto cost = [this, &run, &source](const Records& wanted) {
    const std::uint64_t bytes =
        source.update_bytes(*run.setup, with_open_records(run, source, wanted)) +
        run.headers_of_an_update();
    return bytes - std::min(bytes, protocol_.is_waiting(0) ? bytes_.last_update() : 0);
  };
  return {{.ticks = run.ticks - 1,
           .updates = run.follower.tally().updates,
           .bytes = run.earlier_bytes + bytes_.queued() +
                    protocol_.bytes_of_requests(ManagerSite::sender)},
          0,
          cost};
}

Outlook Exchange::outlook(const Run& run, const PhysicalSource& source) const {
  Outlook known{belief_.value().spent(), gap_};
  known.before.ticks = run.ticks - 1;
  const Tuner* budget = run.managers.front().byte_budget();
  if (!run.settings().watches_at(ManagerSite::twin)) {
    // The sender can count its own updates and bytes.
    known.before.updates = run.follower.tally().updates;
    known.gap_after = [this, &run, &source](const Records& chosen) {
      return gap_after(*run.setup, source, copy_.value().twin(),
                       with_open_records(run, source, chosen));
    };
    return budget != nullptr ? outlook_of_the_system(run, source) : known;
  }
  if (budget == nullptr) return known;
  known.before.bytes = run.earlier_bytes +
                       bytes_.believed(protocol_.now(), budget->target().value) +
                       protocol_.bytes_of_requests(ManagerSite::twin);
  known.cost = [this, &run](const Records& /*wanted*/) {
    const Setup& setup = *run.setup;
    const std::uint64_t header = setup.scenario.link.header;
    if (bytes_.heard_update() > 0) return header + bytes_.heard_update();
    Bulletin own;  // Until an update has come, the twin goes by the size of its own state.
    setup.compose(setup.format(), run.follower.twin().state, own);
    return 2 * header + own.bytes(setup.digital, kWholeWorld);
  };
  return known;
}

std::uint64_t Exchange::bytes_to_come(const Run& run) const {
  const auto& link = protocol_.link();
  std::uint64_t bytes = 0;
  for (const Packet& packet : link.queue()) bytes += packet.bytes;
  const std::uint64_t acknowledgement =
      run.headers_of_an_update() - run.setup->scenario.link.header;
  for (const auto* parcels : {&link.queue(), &link.to_twin()})
    bytes += acknowledgement * std::ranges::count(*parcels, PacketKind::update, &Packet::kind);
  return bytes - link.bytes_of_first_that_left();
}

}  // namespace dronetwin
