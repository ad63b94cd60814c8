#include "twin/twin_past.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace dronetwin {

namespace {

/// Takes the twin through the events, and then on to `time`.
void live_through(std::span<const TwinPast::Event> events, Time time, Twin& twin,
                  std::shared_ptr<const Setup>& setup) {
  const auto step_to = [&](Time end) {
    while (twin.state.time < end) twin.step(setup->digital);
  };
  for (const TwinPast::Event& event : events) {
    const bool replaces_everything = event.records.is_whole() &&
                                     event.bulletin->format().is_complete() &&
                                     event.bulletin->format().strategy != UpdateStrategy::keep;
    if (!replaces_everything) step_to(event.time);
    if (event.bulletin) {
      twin.receive(setup->digital, *event.bulletin, event.records);
    } else {
      twin.be_told(setup->digital, event.setup->digital, event.setup->scenario.manager);
      setup = event.setup;
    }
  }
  step_to(time);
}

}  // namespace

void TwinPast::add(Event event) {
  assert(event.time >= twin_.state.time);
  const auto order = [](const Event& each) { return std::tuple(each.time, each.stage); };
  const auto place = std::ranges::upper_bound(events_, order(event), {}, order);
  events_.insert(place, std::move(event));
}

void TwinPast::forget_before(Time time) {
  const auto end = std::ranges::lower_bound(events_, time, {}, &Event::time);
  live_through({events_.begin(), end}, time, twin_, setup_);
  events_.erase(events_.begin(), end);
}

void TwinPast::replay(Time time, Twin& twin) const {
  assert(time >= twin_.state.time);
  twin = twin_;
  std::shared_ptr<const Setup> setup = setup_;
  live_through({events_.begin(), std::ranges::upper_bound(events_, time, {}, &Event::time)}, time,
               twin, setup);
}

}  // namespace dronetwin
