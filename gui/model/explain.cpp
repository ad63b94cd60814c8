#include "gui/model/explain.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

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

std::string reason_for_action(const World& world, const State& state, Index drone) {
  const Action& action = state.actions[drone];
  if (action.kind == ActionKind::random_walk)
    return "Explores: it sees no important object, and has no call to answer.";
  const Id object = world.object_id(action.object);
  if (action.kind == ActionKind::respond_and_follow) {
    return fmt::format(
        "Answers drone {}, its strongest caller, about object {}: it sees no important one itself.",
        world.drones[action.caller].id, object);
  }
  const Index place = state.roster.place(action.object);
  const Index viewers = place == kNoIndex ? 0 : count_bits(state.sightings.drones_of.row(place));
  const std::string follows = fmt::format("Follows object {}, seen by {} with {} wanted", object,
                                          viewers, world.model.team);
  if (action.kind == ActionKind::follow)
    return follows + (viewers >= world.model.team ? "." : "; its strongest links see it already.");
  std::vector<std::string> called;
  for (const Message& message : state.messages.sent_by(drone, state.time))
    called.push_back(std::to_string(world.drones[message.to].id));
  return fmt::format("{}, so it calls drone{} {}.", follows, called.size() == 1 ? "" : "s",
                     first_few(called, 6, ""));
}

}  // namespace

DroneAccount explain_drone(const World& world, const State& state, Index drone, bool has_acted) {
  std::vector<std::string> seen;
  for_each_bit(state.sightings.objects_of.row(drone), [&](Index object) {
    seen.push_back(fmt::format("{}{}", world.object_id(state.roster.key(object)),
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
  return {has_acted ? reason_for_action(world, state, drone) : "Has not acted yet.",
          first_few(seen, 10, "nothing"), first_few(calls, 2, "none"), first_few(links, 3, "none"),
          fmt::format("{:.2f}, {:.2f}", state.drones[drone].x, state.drones[drone].y)};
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
