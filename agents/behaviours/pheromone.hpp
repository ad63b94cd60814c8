#pragma once

#include <array>
#include <concepts>

#include "agents/action.hpp"
#include "agents/mailbag.hpp"
#include "agents/set_table.hpp"
#include "base/bits.hpp"

// The behaviour of the paper's drones. It is a template, so that the step can compile it together
// with its own vector code.
namespace dronetwin {

/// A drone's links, split at the weight of its `n`th strongest.
template <std::size_t Words>
struct RankedLinks {
  std::array<Word, Words> stronger{};  ///< Fewer than `n` links are stronger.
  std::array<Word, Words> tied{};      ///< Together with the tied ones there are at least `n`.
};

/// The part of a `Drone` that this behaviour needs, with sets as bits. The step provides it.
template <class T>
concept DroneView = requires(T drone, Index n) {
  { drone.others() } -> std::same_as<Index>;
  { count_common(drone.objects_in_view(), drone.important_objects()) };
  { count_bits(drone.viewers_of(n)) };
  { drone.rank_links(n).tied };
  { drone.best_message() } -> std::same_as<const Message*>;
  { drone.draw_object(n) } -> std::same_as<Index>;
  { drone.draw_tie(n, n) } -> std::same_as<Index>;
  { drone.key_of(n) } -> std::same_as<Index>;
  drone.send(n, n);
};

/// Gives the drones at the end of the `count` strongest links, with ties drawn at random.
template <DroneView View>
auto strongest_links(const View& drone, Index count) {
  auto [chosen, tied] = drone.rank_links(count);
  const Index places = count - count_bits(chosen);
  const Index candidates = count_bits(tied);
  if (candidates == places) {
    for (std::size_t w = 0; w < chosen.size(); ++w) chosen[w] |= tied[w];
    return chosen;
  }
  for (Index draw = 0; draw < places; ++draw) {
    const Index winner = nth_common(tied, tied, drone.draw_tie(candidates - draw, draw));
    set_bit(chosen, winner);
    clear_bit(tied, winner);
  }
  return chosen;
}

/// If too few drones see an object, calls those with the strongest links to it. Returns true if a
/// message went out.
template <DroneView View>
bool call_for_help(const View& drone, Index object, Index team) {
  const auto viewers = drone.viewers_of(object);
  if (count_bits(viewers) >= team || drone.others() == 0) return false;
  auto called = strongest_links(drone, std::min(team - 1, drone.others()));
  remove_all(called, viewers);
  bool sent = false;
  for_each_bit(called, [&](Index helper) {
    drone.send(helper, drone.key_of(object));
    sent = true;
  });
  return sent;
}

/// Makes a drone's choice: it follows an important object, or else answers a call, or else
/// explores.
template <DroneView View>
Action decide_by_pheromones(const View& drone, Index team) {
  const auto in_view = drone.objects_in_view();
  const auto important = drone.important_objects();
  if (const Index choices = count_common(in_view, important); choices > 0) {
    const Index object = choices == 1 ? nth_common(in_view, important, 0)
                                      : nth_common(in_view, important, drone.draw_object(choices));
    const bool called = call_for_help(drone, object, team);
    return {.kind = called ? ActionKind::notify_and_follow : ActionKind::follow,
            .object = drone.key_of(object)};
  }
  if (const Message* call = drone.best_message()) {
    return {.kind = ActionKind::respond_and_follow, .caller = call->from, .object = call->object};
  }
  return {};
}

}  // namespace dronetwin
