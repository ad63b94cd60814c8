#include "io/scene/check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "agents/behaviour.hpp"
#include "base/arithmetic.hpp"
#include "base/memory_limit.hpp"
#include "io/scene/fleet.hpp"
#include "io/scene/settings.hpp"
#include "io/text/numbers.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {
namespace {

using IdSet = std::unordered_set<Id>;

/// One entry of one of the scene's lists.
struct ListEntry {
  const SceneOrigin& origin;
  std::string_view list;
  std::size_t index = 0;

  [[noreturn]] void fail(std::string_view key, std::string_view problem) const {
    const auto lines = origin.lines.find(list);
    const bool known = lines != origin.lines.end() && index < lines->second.size();
    throw InputError({origin.file, known ? lines->second[index] : 0,
                      fmt::format("{}[{}]{}{}", list, index, key.empty() ? "" : ".", key)},
                     problem);
  }

  void require_id(std::string_view key, Id id, const IdSet& ids, std::string_view noun) const {
    if (!ids.contains(id))
      fail(key, fmt::format("found {0}, but no {1} has that id; expected the id of one of the {1}s",
                            id, noun));
  }

  void require_inside(std::string_view axis, double value, double size) const {
    if (value >= 0 && value <= size) return;
    fail(axis, fmt::format("found {}, which is outside the world; expected a number from 0 to {}",
                           value, size));
  }
};

template <class Entity>
IdSet check_entities(const std::vector<Entity>& entities, std::size_t limit, Vec2 size,
                     ListEntry entry) {
  IdSet ids;
  for (const Entity& entity : entities) {
    if (entry.index == limit)
      entry.fail("", fmt::format("found more than the limit of {} {}", grouped(limit), entry.list));
    if (!ids.insert(entity.id).second)
      entry.fail("id", fmt::format("the id {} is repeated; expected each id once", entity.id));
    entry.require_inside("x", entity.position.x, size.x);
    entry.require_inside("y", entity.position.y, size.y);
    ++entry.index;
  }
  return ids;
}

/// Gives the objects of the messages that are present at the scene's time.
IdSet check_tracks(const Scenario& scenario, const std::string& file) {
  const Scene& scene = scenario.scene;
  const Recording& recording = *scene.tracks;
  if (!scene.objects.empty())
    throw InputError({file, 0, "objects"}, "found beside tracks; expected one of the two");
  if (recording.extent().x > scene.size.x || recording.extent().y > scene.size.y)
    throw InputError(
        {file, 0, "tracks"},
        fmt::format("they reach to ({}, {}), which is outside the world of {} × {}",
                    recording.extent().x, recording.extent().y, scene.size.x, scene.size.y));
  // A world that was saved at the end is valid, though it cannot go on.
  if (const Time left = steps_left(scene).value(); scenario.steps > std::max<Time>(left, 1))
    throw InputError({file, 0, "run.steps"},
                     fmt::format("found {}, but the recording has only {} left", scenario.steps,
                                 counted(left, "step")));
  if (scenario.threats.hidden.contains("object_speed"))
    throw InputError({file, 0, "threats.hidden.object_speed"},
                     "the objects of this scene follow its tracks, so it would change nothing");
  IdSet present;
  for (const SceneMessage& message : scene.messages) {
    const RecordedTrack* track = recording.find(message.object);
    if (track != nullptr && recording.position(*track, scene.time)) present.insert(message.object);
  }
  return present;
}

void check_memories(const Scenario& scenario, ListEntry entry) {
  const Model model = physical_model(scenario);
  for (const SceneDrone& drone : scenario.scene.drones) {
    const Behaviour& behaviour = drone.behaviour(model);
    if (!drone.memory.empty() && drone.memory.size() != behaviour.memory)
      entry.fail("memory", fmt::format("found {}; expected {}, as the behaviour {} keeps",
                                       counted(drone.memory.size(), "value"),
                                       behaviour.memory == 0 ? "none" : grouped(behaviour.memory),
                                       behaviour.name));
    ++entry.index;
  }
}

void check_links(const Scene& scene, const IdSet& drones, ListEntry entry) {
  // A bit a pair, since there may be millions.
  std::unordered_map<Id, std::size_t> place;
  for (const Id id : drones) place.emplace(id, place.size());
  std::vector<bool> linked(scene.pheromones.empty() ? 0 : place.size() * place.size());
  for (const SceneLink& link : scene.pheromones) {
    entry.require_id("a", link.a, drones, "drone");
    entry.require_id("b", link.b, drones, "drone");
    if (link.a == link.b)
      entry.fail("b",
                 fmt::format("found a link from drone {} to itself; expected two drones", link.a));
    const std::size_t pair =
        place[std::min(link.a, link.b)] * place.size() + place[std::max(link.a, link.b)];
    if (linked[pair]) {
      entry.fail("", fmt::format("the link between {} and {} is repeated; expected each pair once",
                                 link.a, link.b));
    }
    linked[pair] = true;
    ++entry.index;
  }
}

void check_messages(const Scene& scene, const IdSet& drones, const IdSet& objects,
                    ListEntry entry) {
  std::set<std::tuple<Id, Id, Time>> sent;
  for (const SceneMessage& message : scene.messages) {
    entry.require_id("to", message.to, drones, "drone");
    entry.require_id("from", message.from, drones, "drone");
    entry.require_id("object", message.object, objects, "object");
    if (message.to == message.from)
      entry.fail("to", fmt::format("found a message from drone {} to itself; expected two drones",
                                   message.to));
    if (message.time > scene.time) {
      entry.fail(
          "time",
          fmt::format("found {}, which is in the future; expected at most the scene's time, {}",
                      message.time, scene.time));
    }
    if (!sent.emplace(message.to, message.from, message.time).second) {
      entry.fail(
          "", fmt::format(
                  "the message from {} to {} at time {} is repeated; expected at most one a step",
                  message.from, message.to, message.time));
    }
    ++entry.index;
  }
}

void check_target(const ManagerSettings& manager, const Target& target, const std::string& file) {
  const Place place{file, 0, target_key(target.kind)};
  const Rule& rule = manager.rules.front();
  for (const Target::Kind other : kTargetKinds) {
    if (other != target.kind && rule.*member_for(other))
      throw InputError(place, fmt::format("found beside {}, but one threshold cannot keep to both; "
                                          "expected one target. Set the other to none",
                                          target_key(other)));
  }
  if (manager.rules.size() > 1)
    throw InputError(place,
                     "found beside several rules under manager.any; a target moves one "
                     "threshold, so expected one checker");
  if (rule.checker->never_updates())
    throw InputError(
        place,
        "found with the checker none, which has no threshold to move; expected another checker");
  if (manager.mode == ManagerMode::per_drone)
    throw InputError(place,
                     "found under per-drone managers, none of which knows what the others "
                     "have spent; expected --manager central");
}

void check_each_stage(const Scenario& scenario, const std::string& file,
                      void (*check)(const Scenario&, const std::string&)) {
  for_each_stage(scenario, [&](const Scenario& stage, Time after) {
    const std::string when = (file.empty() ? "after " : ", after ") + counted(after, "tick");
    check(stage, after == 0 ? file : file + when);
  });
}

}  // namespace

void check_manager(const ManagerSettings& manager, const std::string& file) {
  if (const std::optional<Target> target = manager.target()) check_target(manager, *target, file);
  for (const Checker* checker : manager.checkers()) {
    const auto refuse = [&](std::string_view reason) {
      throw InputError({file, 0, "manager.checker"},
                       fmt::format("found {}, which {}", checker->name, reason));
    };
    if (checker->needs_ensemble && !manager.twin->has_members())
      refuse("reads the members of an ensemble; expected --twin ensemble");
    if (checker->chooses_records() && manager.is_per_drone())
      refuse("chooses among the records of the whole fleet; expected --manager central");
    if (checker->chooses_records() && manager.window > 1)
      refuse("judges each record by the present tick alone; expected --window 1");
  }
}

void check_settings(const Scenario& scenario, const std::string& file) {
  for (const Model& model : {scenario.scene.model, physical_model(scenario)}) {
    if (model.important_for + model.unimportant_for > 0) continue;
    throw InputError({file, 0, "important_for"},
                     "found 0, and unimportant_for is 0 too; expected one of them above 0");
  }
  const double loss = scenario.threats.loss;
  if (const auto burst = scenario.link.burst; burst && !is_within(shortest_burst(loss), *burst))
    throw InputError({file, 0, "link.burst"},
                     fmt::format("found {}, but outages that short cannot take {} of the ticks, as "
                                 "threats.loss says; expected at least {:.6g}, or none",
                                 *burst, loss, shortest_burst(loss)));
  check_manager(scenario.manager, file);
  if (scenario.threats.seen_only && scenario.scene.tracks &&
      scenario.manager.rules.front().target_deviation)
    throw InputError({file, 0, "manager.target_deviation"},
                     "found with threats.seen_only on recorded tracks, where nobody knows the "
                     "number of objects, and so the utility; expected a target of bytes or a rate");
}

void check_scenario(const Scenario& scenario, const SceneOrigin& origin) {
  const Scene& scene = scenario.scene;
  if (scene.objects.empty() && !scene.tracks) {
    throw InputError({origin.file, 0, "objects"},
                     "found no object; expected at least one, since utility is a share of them");
  }
  const IdSet drones = check_entities(scene.drones, kMaxDrones, scene.size, {origin, "drones"});
  const IdSet objects =
      scene.tracks ? check_tracks(scenario, origin.file)
                   : check_entities(scene.objects, kMaxObjects, scene.size, {origin, "objects"});
  check_memories(scenario, {origin, "drones"});
  check_links(scene, drones, {origin, "pheromones"});
  check_messages(scene, drones, objects, {origin, "messages"});
  check_each_stage(scenario, origin.file, check_settings);
}

void check_fleet_sizes(const Scenario& scenario, const std::string& file) {
  check_each_stage(scenario, file, [](const Scenario& stage, const std::string& name) {
    for (const Model& model : {stage.scene.model, physical_model(stage)})
      check_fleet_size(stage.scene, model, name);
    check_memory(stage, name);
  });
}

void check_memory(const Scenario& scenario, const std::string& file, double twins) {
  const double needed = run_bytes(scenario, twins);
  if (needed <= memory_limit()) return;
  // It names each setting whose usual value would at least halve the need.
  std::vector<std::string> causes;
  for (const Setting& row : settings()) {
    if (row.kind != Setting::Kind::number || !is_set(row.access.get(scenario))) continue;
    Scenario usual = scenario;
    const SettingValue value = row.access.get(Scenario{});
    if (value == row.access.get(scenario)) continue;
    row.access.set(usual, value);
    if (2 * run_bytes(usual, twins) < needed) causes.emplace_back(row.key);
  }
  if (causes.empty() && scenario.manager.twin->has_members())
    causes.emplace_back("manager.members");
  throw InputError({file},
                   fmt::format("this could need {} of memory, which is more than the limit of {}; "
                               "expected fewer drones or objects{}{}",
                               bytes_for_people(needed), bytes_for_people(memory_limit()),
                               causes.empty() ? "" : ", or a lower ", fmt::join(causes, " or ")));
}

void check_horizon(const Scenario& scenario) {
  if (scenario.measure->kind != Measure::Kind::ahead || scenario.horizon < scenario.steps) return;
  throw InputError(fmt::format(
      "found a horizon of {} in a run of {}, so no prediction would come due; expected a shorter "
      "--horizon or more --steps",
      counted(scenario.horizon, "tick"), counted(scenario.steps, "step")));
}

void check_recording_lasts(const Scene& scene, Time ticks, std::string_view cause) {
  const std::optional<Time> left = steps_left(scene);
  if (!left || ticks <= *left) return;
  if (*left == 0)
    throw InputError(
        fmt::format("the recording ends at time {}, so no step is left. Save the world earlier, "
                    "with fewer --steps",
                    scene.tracks->end()));
  throw InputError(fmt::format("found {} by {}, but the recording has only {} left",
                               counted(ticks, "step"), cause, grouped(*left)));
}

}  // namespace dronetwin
