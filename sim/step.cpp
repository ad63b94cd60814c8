#include "sim/step.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "agents/behaviours/pheromone.hpp"
#include "base/heartbeat.hpp"
#include "sim/deciding.hpp"
#include "sim/drone_grid.hpp"
#include "sim/presence.hpp"
#include "sim/random.hpp"

// Highway compiles this file once for each instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/step.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "sim/lanes-inl.hpp"
#include "sim/phases/sizes-inl.hpp"
//
#include "sim/phases/motion-inl.hpp"
#include "sim/phases/pheromones-inl.hpp"
#include "sim/phases/sensing-inl.hpp"
//
#include "sim/phases/acting-inl.hpp"

namespace dronetwin::HWY_NAMESPACE {

template <class Size>
HWY_FLATTEN void step_sized(const World& world, State& state, Seeds seeds) {
  ++state.time;
  if (!world.open) move_objects(world, state);
  sense_objects(Size{}, world, state);
  state.messages.drop_sent_up_to(state.time - world.model.message_life);
  Courses<Size> courses;
  if (world.has_papers_drones) decide_as_in_the_paper(world, state, seeds, courses);
  if (!world.is_papers_fleet)
    decide_by_behaviour(world, state, seeds, {courses.x, courses.y, courses.speed});
  update_pheromones(Size{}, world, state);
  // The weights do not depend on the move. It comes last so that the courses have reached memory.
  move_drones(world, courses, state.drones);
}

void step_world(const World& world, State& state, Seeds seeds) {
  if (world.open) move_open_objects(world, state);  // first, since their number decides the size
  is_compact(world.drones.size(), state.roster.count) ? step_sized<Compact>(world, state, seeds)
                                                      : step_sized<Large>(world, state, seeds);
}

void sense_world(const World& world, State& state) {
  is_compact(world.drones.size(), state.roster.count) ? sense_objects(Compact{}, world, state)
                                                      : sense_objects(Large{}, world, state);
}

}  // namespace dronetwin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dronetwin {

HWY_EXPORT(step_world);
HWY_EXPORT(sense_world);
HWY_EXPORT(any_drone_sees);

void step(const World& world, State& state, Seeds seeds) {
  Heartbeat::count(world.drones.size() + state.roster.count + state.messages.all().size());
  HWY_DYNAMIC_DISPATCH(step_world)(world, state, seeds);
}

void sense(const World& world, State& state) { HWY_DYNAMIC_DISPATCH(sense_world)(world, state); }

bool in_range_of_any_drone(const World& world, const State& state, Vec2 point) {
  return HWY_DYNAMIC_DISPATCH(any_drone_sees)(world, state, point);
}

}  // namespace dronetwin
#endif
