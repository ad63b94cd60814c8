#include "twin/follower.hpp"

#include "twin/coding/exact.hpp"

namespace dronetwin {

Coverage gap_after(const Setup& setup, const PhysicalSource& source, Twin twin,
                   const Records& chosen) {
  twin.receive(setup.of_the_sender(), source.told(setup), source.told(setup).records_for(chosen));
  return coverage_gap(coverage(source.state), twin.forecast().median);
}

Follower::Follower(const Setup& setup, const PhysicalSource& source)
    : twin_(source.state, setup.scenario.manager),
      forecast_(source.state),
      scorecard_(source.state) {
  load_directly(setup, setup.first_format(), source.state);
}

void Follower::predict(const Setup& setup) {
  scorecard_.begin_tick();
  twin_.step(setup.digital);
  forecast_ = twin_.forecast();
  prediction_ = forecast_.median;
}

std::uint64_t Follower::load(const Setup& setup, const PhysicalSource& source,
                             const Records& wanted) {
  if (const Format format = setup.format(source.observed);
      wanted.is_whole() && format.is_complete() && !setup.scenario.threats.seen_only) {
    load_directly(setup, format, source.state);
    return exact_bytes(format, source.state);
  }
  const Bulletin& bulletin = source.told(setup);
  if (wanted.scope != Scope::own) {
    receive(setup, bulletin, bulletin.records_for(wanted));
    return bulletin.bytes(setup.digital, wanted);
  }
  // Each drone sends a packet of its own, so what two of them share is sent twice.
  thread_local Records records;  // kept, so that an update need not allocate
  std::uint64_t bytes = 0;
  for (const Index drone : wanted.drones) {
    records.list_own(std::array{drone}, source.state);
    bytes += bulletin.bytes(setup.digital, records);
  }
  records.list_own(wanted.drones, source.state);
  receive(setup, bulletin, records);
  return bytes;
}

void Follower::load_directly(const Setup& setup, const Format& format, const State& physical) {
  setup.load(format, physical, twin_.state);
  twin_.take_in({setup.digital, format, kWholeWorld});
  note_update();
}

void Follower::receive(const Setup& setup, const Bulletin& bulletin, const Records& records) {
  twin_.receive(setup.digital, bulletin, records);
  note_update();
}

void Follower::note_update() {
  scorecard_.forget_future();
  // After a whole update, every member of an ensemble has the same sightings.
  forecast_ = twin_.updated_by.is_whole() ? Forecast(twin_.state) : twin_.forecast();
}

void Follower::reconfigure(const Setup& before, const Setup& setup) {
  twin_.be_told(before.digital, setup.digital, setup.scenario.manager);
  scorecard_.forget_future();
}

}  // namespace dronetwin
