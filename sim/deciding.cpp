#include "sim/deciding.hpp"

#include <memory>

#include "sim/drone_view.hpp"

namespace dronetwin {
namespace {

/// Sends the calls that a drone has made. Returns true if there were any.
bool post_calls(Index caller, Index object, std::vector<Index>& called, State& state) {
  if (!std::ranges::is_sorted(called)) std::ranges::sort(called);
  called.erase(std::unique(called.begin(), called.end()), called.end());
  for (const Index helper : called)
    state.messages.post({state.time, object, static_cast<std::uint16_t>(caller),
                         static_cast<std::uint16_t>(helper)});
  return !called.empty();
}

/// Gives the course and the speed of an action. A move is cut to the speed of the walk.
std::pair<Vec2, double> course_of(Action& action, const StateView& drone, const State& state) {
  const Model& model = drone.model();
  if (action.has_object())
    return {state.objects[state.roster.place(action.object)] - drone.position(),
            action.speed_towards_object(model)};
  if (action.kind == ActionKind::random_walk) return {drone.walk_course(), model.walk_speed};
  const Vec2 wanted = action.move;
  const double distance = length(wanted);
  if (distance > model.walk_speed) action.move = wanted * (model.walk_speed / distance);
  return {wanted, std::min(distance, model.walk_speed)};
}

}  // namespace

void decide_by_behaviour(const World& world, State& state, Seeds seeds, CourseSpans courses) {
  assert(state.memories.has_shape_of(world.blank_memories));
  // These are kept so as not to allocate. A behaviour may step a world of its own, so a step takes
  // them out while it uses them.
  using Scratch = std::pair<StateView::Lists, std::vector<Message>>;
  thread_local std::unique_ptr<Scratch> kept;
  std::unique_ptr<Scratch> scratch = kept ? std::move(kept) : std::make_unique<Scratch>();
  auto& [lists, papers_calls] = *scratch;
  const std::span<const Message> posted = state.messages.sent_after(state.time - 1);
  papers_calls.assign(posted.begin(), posted.end());
  state.messages.drop_sent_after(state.time - 1);

  StateView view(world, state, seeds, lists);
  auto next_call = papers_calls.cbegin();
  // The highest drone goes first, which is the mailbag's order. No decision depends on another.
  for (Index drone = world.drone_count(); drone-- > 0;) {
    view.look_from(drone);
    const Behaviour& behaviour = world.behaviour(drone);
    for (; next_call != papers_calls.cend() && next_call->from == drone; ++next_call) {
      if (!behaviour.decide) view.call(next_call->to);
    }
    Action& action = state.actions[drone];
    if (behaviour.decide) action = behaviour.decide(view);
    if (action.follows())
      action.kind = post_calls(drone, action.object, lists.called, state)
                        ? ActionKind::notify_and_follow
                        : ActionKind::follow;
    const auto [course, speed] = course_of(action, view, state);
    courses.x[drone] = course.x;
    courses.y[drone] = course.y;
    courses.speed[drone] = speed;
  }
  kept = std::move(scratch);
}

}  // namespace dronetwin
