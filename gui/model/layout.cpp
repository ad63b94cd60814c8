#include "gui/model/layout.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "io/text/input_error.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostUndoSteps = 200;

template <class List>
auto* with_id(List& list, Id id) {
  const auto found = std::ranges::find(list, id, &List::value_type::id);
  return found == list.end() ? nullptr : &*found;
}

template <class Item>
Id add_with_lowest_free_id(std::vector<Item>& list, std::size_t limit, std::string_view noun) {
  if (list.size() == limit) throw InputError("a scene may have at most " + counted(limit, noun));
  std::set<Id> taken;
  for (const Item& item : list) taken.insert(item.id);
  Id id = 0;
  while (taken.contains(id)) ++id;
  list.push_back({id, {}});
  return id;
}

}  // namespace

const SceneDrone* Layout::drone(const std::optional<Entity>& entity) const {
  return entity && entity->kind == Entity::Kind::drone ? with_id(draft_.drones, entity->id)
                                                       : nullptr;
}

const SceneObject* Layout::object(const std::optional<Entity>& entity) const {
  return entity && entity->kind == Entity::Kind::object ? with_id(draft_.objects, entity->id)
                                                        : nullptr;
}

std::optional<Entity> Layout::at(Vec2 point, double reach) const {
  std::optional<Entity> nearest;
  const auto search = [&](const auto& list, Entity::Kind kind) {
    for (const auto& item : list) {
      if (length(item.position - point) > reach) continue;
      reach = length(item.position - point);
      nearest = {kind, item.id};
    }
  };
  search(draft_.objects, Entity::Kind::object);
  search(draft_.drones, Entity::Kind::drone);
  return nearest;
}

Entity Layout::add(Entity::Kind kind, Vec2 point) {
  if (kind == Entity::Kind::object && draft_.tracks)
    throw InputError("the objects of this scene follow its tracks");
  const Entity added{kind, kind == Entity::Kind::drone
                               ? add_with_lowest_free_id(draft_.drones, kMaxDrones, "drone")
                               : add_with_lowest_free_id(draft_.objects, kMaxObjects, "object")};
  move(added, point);
  return added;
}

void Layout::remove(Entity entity) {
  const Id id = entity.id;
  if (entity.kind == Entity::Kind::object) {
    if (draft_.objects.size() == 1) throw InputError("a scene needs at least one object");
    std::erase_if(draft_.objects, [id](const SceneObject& object) { return object.id == id; });
    std::erase_if(draft_.messages,
                  [id](const SceneMessage& message) { return message.object == id; });
    return;
  }
  std::erase_if(draft_.drones, [id](const SceneDrone& drone) { return drone.id == id; });
  std::erase_if(draft_.pheromones,
                [id](const SceneLink& link) { return link.a == id || link.b == id; });
  std::erase_if(draft_.messages, [id](const SceneMessage& message) {
    return message.to == id || message.from == id;
  });
}

void Layout::move(Entity entity, Vec2 point) {
  Vec2& position = entity.kind == Entity::Kind::drone
                       ? with_id(draft_.drones, entity.id)->position
                       : with_id(draft_.objects, entity.id)->position;
  // To a thousandth or finer of the world, which keeps the file readable.
  const double steps =
      std::pow(10, 3 - std::floor(std::log10(std::max(draft_.size.x, draft_.size.y))));
  position = kept_inside({std::round(point.x * steps) / steps, std::round(point.y * steps) / steps},
                         draft_.size);
}

void Layout::turn(Id object, double heading) {
  SceneObject& turned = *with_id(draft_.objects, object);
  turned.heading = heading - 360 * std::floor(heading / 360);
  turned.velocity.reset();
}

void Layout::set_speed(Id object, std::optional<double> speed) {
  SceneObject& changed = *with_id(draft_.objects, object);
  changed.speed = speed;
  changed.velocity.reset();
}

void Layout::set_range(Id drone, std::optional<double> range) {
  with_id(draft_.drones, drone)->range = range;
}

void Layout::set_behaviour(Id drone, const Behaviour* behaviour) {
  with_id(draft_.drones, drone)->own_behaviour = behaviour;
}

void Layout::resize(Vec2 size) {
  draft_ = committed_;  // so that growing it again in the same drag puts everything back
  if (draft_.tracks)
    size = {std::max(size.x, draft_.tracks->extent().x),
            std::max(size.y, draft_.tracks->extent().y)};
  draft_.size = size;
  for (SceneDrone& drone : draft_.drones) drone.position = kept_inside(drone.position, size);
  for (SceneObject& object : draft_.objects) object.position = kept_inside(object.position, size);
}

bool Layout::commit() {
  if (draft_ == committed_) return false;
  if (past_.size() == kMostUndoSteps) past_.pop_front();
  past_.push_back(std::move(committed_));
  future_.clear();
  committed_ = draft_;
  return true;
}

bool Layout::travel(std::deque<Scene>& from, std::deque<Scene>& to) {
  if (from.empty()) return false;
  to.push_back(std::move(committed_));
  draft_ = committed_ = std::move(from.back());
  from.pop_back();
  return true;
}

}  // namespace dronetwin
