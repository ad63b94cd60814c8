#include "twin/physical_source.hpp"

#include <utility>

#include "checkers/common.hpp"
#include "twin/coding/exact.hpp"

namespace dronetwin {

namespace {

/// Gives a bulletin to fill in, which is the old one unless a packet or a copy of the run has that.
Bulletin& unshared(std::shared_ptr<Bulletin>& bulletin) {
  if (bulletin.use_count() != 1) bulletin = std::make_shared<Bulletin>();
  return *bulletin;
}

std::uint64_t exact_reading_bytes(const Setup& setup, const ManagerSettings& manager,
                                  const State& physical) {
  std::uint64_t bytes = 0;
  for (const Rule& rule : manager.rules) {
    const Checker& checker = *rule.checker;
    const bool is_by_drone = manager.is_per_drone() && checker.drones_bytes;
    bytes += (is_by_drone ? checker.drones_bytes : checker.bytes)(setup.physical, physical);
    if (rule.target_deviation && !checker.reads.utility) bytes += kBytesPerNumber;
    if (checker.reads.unseen_objects && setup.scenario.threats.seen_only)
      bytes -= (is_by_drone ? setup.physical.drone_count() : 1) * bytes_per_object(physical) *
               (physical.roster.count - count_bits(physical.sightings.sensed.row(0)));
  }
  return bytes;
}

void add_parts_read(const Rule& rule, bool per_drone, Parts& parts) {
  const Checker::Reads& reads = rule.checker->reads;
  parts.positions |= reads.positions;
  parts.utility |= reads.utility || rule.target_deviation;
  parts.actions |= reads.actions;
  parts.pheromones |= reads.pheromones;
  parts.memories |= reads.memories;
  parts.messages |= reads.messages;
  // The manager of one drone goes by what that drone sensed.
  parts.sightings |= reads.sightings || (per_drone && (reads.utility || reads.positions));
}

}  // namespace

PhysicalSource::Derived& PhysicalSource::present() const {
  if (std::exchange(derived_.time, state.time) != state.time) {
    derived_.sensed.reset();
    derived_.has_reading = derived_.has_bulletin = derived_.has_offer = false;
    derived_.reading_sizes.clear();
  }
  return derived_;
}

const std::shared_ptr<const State>& PhysicalSource::copy_as_sensed(const Setup& setup) const {
  Derived& now = present();
  if (!now.sensed) {
    auto copy = std::make_shared<State>(state);
    setup.add_noise(*copy);
    now.sensed = std::move(copy);
  }
  return now.sensed;
}

const std::shared_ptr<Bulletin>& PhysicalSource::coded_reading(const Setup& setup) const {
  Derived& now = present();
  if (!std::exchange(now.has_reading, true)) {
    Format format = setup.format();
    format.parts = kEveryPart;
    unshared(now.reading)
        .compose(format, setup.physical, setup.scenario.threats.seen_only,
                 [&](State& contents) { setup.add_noise(contents = state); });
  }
  return now.reading;
}

const std::shared_ptr<Bulletin>& PhysicalSource::composed(const Setup& setup) const {
  Derived& now = present();
  if (!std::exchange(now.has_bulletin, true))
    setup.compose(setup.format(observed), state, unshared(now.bulletin));
  return now.bulletin;
}

std::shared_ptr<const State> PhysicalSource::reading(const Setup& setup) const {
  if (setup.scenario.manager.coding == Coding::exact) return copy_as_sensed(setup);
  return {coded_reading(setup), &as_read(setup)};
}

std::uint64_t PhysicalSource::reading_bytes(const Setup& setup,
                                            const ManagerSettings& manager) const {
  return manager.coding == Coding::exact ? exact_reading_bytes(setup, manager, state)
                                         : compact_reading_bytes(setup, manager);
}

std::uint64_t PhysicalSource::compact_reading_bytes(const Setup& setup,
                                                    const ManagerSettings& manager) const {
  Parts parts;
  bool has_unseen = false;
  std::uint64_t declared = 0;
  for (const Rule& rule : manager.rules) {
    const Checker& checker = *rule.checker;
    if (rule.needs() != Needs::readings) continue;
    add_parts_read(rule, manager.is_per_drone(), parts);
    has_unseen = has_unseen || checker.reads.unseen_objects || !checker.knows_its_bytes;
    // A user's checker says at most how much it reads, and not what.
    if (!checker.knows_its_bytes) {
      parts = kEveryPart;
    } else if (checker.reads == Checker::Reads{}) {
      declared += checker.bytes(setup.physical, state);
    }
  }
  if (parts == Parts{}) return declared;
  const Bulletin& all = *coded_reading(setup);
  for (const auto& [known_parts, known_unseen, bytes] : derived_.reading_sizes) {
    if (known_parts == parts && known_unseen == has_unseen) return declared + bytes;
  }
  const std::uint64_t bytes =
      has_unseen || !parts.positions
          ? all.bytes(setup.physical, all.fullest(), parts)
          : all.bytes(setup.physical, all_that_was_sensed(all.contents()), parts);
  derived_.reading_sizes.emplace_back(parts, has_unseen, bytes);
  return declared + bytes;
}

Offer PhysicalSource::offer(const Setup& setup) const {
  const Bulletin& all = told(setup);
  const State& contents = all.contents();
  if (!std::exchange(derived_.has_offer, true)) {
    all.measure_each(setup.digital, derived_.sizes);
    // The second header is that of the acknowledgement.
    derived_.sizes.packet += 2 * static_cast<double>(setup.scenario.link.header);
    derived_.sensed_objects.assign(words_for(contents.roster.count), 0);
    for_each_bit(state.sightings.sensed.row(0), [&](Index place) {
      set_bit(derived_.sensed_objects, place_in(contents, state, place));
    });
  }
  const Scenario& scenario = setup.scenario;
  return {sensed(setup),
          contents,
          derived_.sizes,
          derived_.sensed_objects,
          scenario.threats.seen_only,
          scenario.threats.position_error,
          length(all.format().level_of(setup.digital.size)) / 2,
          scenario.manager.heartbeat};
}

std::uint64_t PhysicalSource::update_bytes(const Setup& setup, const Records& wanted) const {
  const bool needs_no_bulletin = wanted.is_whole() && !setup.scenario.threats.seen_only &&
                                 setup.scenario.manager.coding == Coding::exact;
  return needs_no_bulletin ? exact_bytes(setup.format(observed), state)
                           : told(setup).bytes(setup.digital, wanted);
}

}  // namespace dronetwin
