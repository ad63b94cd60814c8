#include "twin/follower.hpp"

namespace dronetwin {

Follower::Follower(const Setup& setup, const PhysicalSource& source)
    : twin_(source.state, setup.scenario.manager),
      forecast_(source.state),
      scorecard_(source.state) {
  load(setup, source, kWholeWorld, UpdateStrategy::all);
}

void Follower::predict(const Setup& setup) {
  scorecard_.begin_tick();
  twin_.step(setup.digital);
  forecast_ = twin_.forecast();
  prediction_ = forecast_.median;
}

std::uint64_t Follower::load(const Setup& setup, const PhysicalSource& source,
                             const Senders& senders, UpdateStrategy strategy) {
  thread_local Update update;  // kept, so that an update need not allocate
  setup.address(update, strategy, senders, source.observed);
  if (update.is_complete()) {
    setup.load(update, source.state, twin_.state);
    twin_.take_in({setup.digital, update, senders});
    note_update();
  } else {
    setup.compose(update, source.state);
    receive(setup, update, senders);
  }
  return update.bytes(source.state);
}

void Follower::receive(const Setup& setup, const Update& update, const Senders& senders) {
  twin_.receive(setup.digital, update, senders);
  note_update();
}

void Follower::note_update() {
  scorecard_.forget_future();
  forecast_ = Forecast(twin_.state);  // Every member of an ensemble has the update's sightings.
}

void Follower::reconfigure(const Setup& before, const Setup& setup) {
  twin_.be_told(before.digital, setup.digital, setup.scenario.manager);
  scorecard_.forget_future();
}

}  // namespace dronetwin
