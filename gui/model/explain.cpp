#include "gui/model/explain.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "agents/behaviour.hpp"
#include "io/scene/settings.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

std::string first_few(std::vector<std::string> items, std::size_t most, std::string_view if_empty) {
  if (items.empty()) return std::string(if_empty);
  const std::size_t more = items.size() - std::min(most, items.size());
  items.resize(items.size() - more);
  return fmt::format("{}{}", fmt::join(items, ", "),
                     more > 0 ? fmt::format(" and {} more", more) : "");
}

/// Says what a drone did, and assumes nothing about why.
std::string deed_text(const World& world, const State& state, Index drone, Index viewers) {
  const Action& action = state.actions[drone];
  const Id object = action.has_object() ? world.object_id(action.object) : 0;
  switch (action.kind) {
    case ActionKind::random_walk:
      return "Explores";
    case ActionKind::stay:
      return "Stays";
    case ActionKind::move:
      return fmt::format("Moves by ({:.2g}, {:.2g})", action.move.x, action.move.y);
    case ActionKind::approach:
      return fmt::format("Heads for object {}", object);
    case ActionKind::respond_and_follow:
      return fmt::format("Answers drone {} about object {}", world.drones[action.caller].id,
                         object);
    case ActionKind::follow:
    case ActionKind::notify_and_follow:
      break;
  }
  std::string follows = fmt::format("Follows object {}, seen by {}", object, viewers);
  if (action.kind == ActionKind::follow) return follows;
  std::vector<std::string> called;
  for (const Message& message : state.messages.sent_by(drone, state.time))
    called.push_back(std::to_string(world.drones[message.to].id));
  return fmt::format("{}, and calls {}", follows, first_few(called, 6, "for help"));
}

std::string action_text(const World& world, const State& state, Index drone, ActionSource source) {
  if (source == ActionSource::none) return "Has not acted yet.";
  if (source == ActionSource::untold) return "The last update did not say.";
  const Action& action = state.actions[drone];
  const Index place = action.has_object() ? state.roster.place(action.object) : kNoIndex;
  const Index viewers = place == kNoIndex ? 0 : count_bits(state.sightings.drones_of.row(place));
  const std::string deed = deed_text(world, state, drone, viewers);
  if (source == ActionSource::update) return deed + ", as the last update reported.";
  const Behaviour& behaviour = world.behaviour(drone);
  if (source == ActionSource::old_settings || !behaviour.reason) return deed + ".";
  return fmt::format("{}: {}.", deed, behaviour.reason({action.kind, viewers, world.model}));
}

std::string_view updating_text(const Lockstep& worlds) {
  const ManagerSettings& manager = worlds.scenario().manager;
  const bool is_instant = worlds.driver().setup().channel.is_instant();
  if (manager.chooses_records() && is_instant)
    return "A checker at the sender scores each drone and object, and sends only those above the "
           "threshold. The twin keeps its own guess at the rest.";
  if (manager.chooses_records())
    return manager.watches()
               ? "The system sends only the drones and objects that score above the threshold, and "
                 "then waits for the acknowledgement."
               : "The system sends only the drones and objects that score above the threshold, and "
                 "waits for no answer.";
  if (is_instant)
    return "A checker measures the distance between the two, and above the threshold the twin is "
           "updated. Fewer updates cost less, and let it stray further.";
  if (!manager.watches())
    return "No checker compares the two, so nothing waits for an answer. An update that is sent "
           "over the link may come late, or never.";
  if (manager.runs_at() == ManagerSite::sender)
    return "Above the threshold, the system sends an update. It then waits for the "
           "acknowledgement, and sends another if that is overdue.";
  return "Above the threshold, the twin asks for an update. It then measures nothing until that "
         "has come over the link, or is overdue.";
}

}  // namespace

std::string introduction(const Lockstep& worlds) {
  return fmt::format(
      "Camera drones try to cover moving objects, by having {} of them see each. The twin "
      "simulates them, but threats make it drift from the physical world. {}",
      worlds.physical_world().model.k, updating_text(worlds));
}

DroneAccount explain_drone(const World& world, const State& state, Index drone,
                           ActionSource source) {
  std::vector<std::string> seen;
  for_each_bit(state.sightings.objects_of.row(drone), [&](Index object) {
    seen.push_back(fmt::format("{}{}", id_at(world, state, object),
                               has_bit(important_objects(world, state), object) ? "★" : ""));
  });
  std::vector<std::string> calls;
  for (const Message& message : state.messages.all()) {
    if (message.to != drone) continue;
    calls.insert(calls.begin(),
                 fmt::format("{} about {} (age {})", world.drones[message.from].id,
                             world.object_id(message.object), state.time - message.time));
  }
  std::multimap<double, Id, std::greater<>> strongest;
  for (Index other = 0; other < world.drone_count(); ++other) {
    const double weight = state.pheromones.weight(drone, other);
    if (weight >= 0.005) strongest.emplace(weight, world.drones[other].id);
  }
  std::vector<std::string> links;
  links.reserve(strongest.size());
  for (const auto& [weight, id] : strongest)
    links.push_back(fmt::format("{} ({:.2f})", id, weight));
  std::vector<std::string> values(state.memories.of(drone).size());
  std::ranges::transform(state.memories.of(drone), values.begin(),
                         [](double value) { return fmt::format("{:.3g}", value); });
  return {world.behaviour(drone).name,
          action_text(world, state, drone, source),
          first_few(seen, 10, "nothing"),
          first_few(calls, 2, "none"),
          first_few(links, 3, "none"),
          fmt::format("{:.2f}, {:.2f}", state.drones[drone].x, state.drones[drone].y),
          first_few(values, 4, "")};
}

std::array<DroneAccount, 2> explain_in_both_worlds(const Lockstep& worlds, Index drone) {
  using enum ActionSource;
  const bool has_changed = std::ranges::any_of(worlds.script().changes, [&](const Change& change) {
    return change.after == worlds.ticks() && !change.steers_the_manager();
  });
  const ActionSource real = worlds.ticks() == 0 ? none : has_changed ? old_settings : behaviour;
  ActionSource digital = real;
  // A twin that only holds its updates keeps an old action if they tell of none.
  if (real != none && worlds.twin().shows_update_of(drone))
    digital = worlds.twin().was_told_actions ? update : untold;
  return {explain_drone(worlds.physical_world(), worlds.physical(), drone, real),
          explain_drone(worlds.digital_world(), worlds.digital(), drone, digital)};
}

std::string describe_teams(const World& world, std::span<const Index> team_of) {
  std::map<Index, std::vector<Id>> members;
  for (Index drone = 0; drone < team_of.size(); ++drone)
    members[team_of[drone]].push_back(world.drones[drone].id);
  std::vector<std::string> listed;
  for (const auto& [team, ids] : members) {
    if (ids.size() > 1) listed.push_back(fmt::format("{}", fmt::join(ids, " ")));
  }
  if (listed.empty()) return "No team";
  return counted(listed.size(), "team") +
         (team_of.size() > 16 ? "" : fmt::format(":  {}", fmt::join(listed, "  |  ")));
}

std::vector<ListedChange> list_changes(std::span<const Change> changes) {
  std::vector<ListedChange> listed;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const Change& change = changes[i];
    if (i == 0 || change.is_update() || change.key != changes[i - 1].key ||
        change.after != changes[i - 1].after)
      listed.push_back({i, 0, change.after, ""});
    ++listed.back().count;
    listed.back().text =
        change.is_update()
            ? "an update by hand"
            : fmt::format("{}{} = {}", change.key.starts_with("threats.hidden") ? "Hidden: " : "",
                          setting(change.key).label,
                          is_set(change.value) ? to_text(change.value) : "none");
  }
  return listed;
}

}  // namespace dronetwin
