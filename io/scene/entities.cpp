#include "io/scene/entities.hpp"

#include "agents/memories.hpp"
#include "io/scene/settings.hpp"
#include "io/text/number_blocks.hpp"

namespace dronetwin {
namespace {

constexpr Bounds kWeightBounds{0, 1e100};

Id whole_in_block(double value, const std::function<Place()>& where) {
  return static_cast<Id>(within(whole_from(0, kLargestWhole), value, where));
}

template <class Entity>
void read_id_or_position(std::string_view key, const Field& value, Entity& entity) {
  if (key == "id") entity.id = read_id(value);
  if (key == "x") entity.position.x = read_coordinate(value);
  if (key == "y") entity.position.y = read_coordinate(value);
}

template <class Entity>
std::vector<Entity> read_entities(const Field& list, Names keys) {
  std::vector<Entity> entities;
  for (const Field& item : list.items()) {
    const Mapping values = item.mapping(keys);
    Entity entity{.id = std::ssize(entities),
                  .position = {read_coordinate(values.at("x")), read_coordinate(values.at("y"))}};
    for (const auto& [key, value] : values.entries()) read_key(key, value, entity);
    if (values.find("vx").has_value() != values.find("vy").has_value()) {
      item.fail("found half a velocity; expected both vx and vy, or neither");
    }
    entities.push_back(entity);
  }
  return entities;
}

}  // namespace

Id read_id(const Field& field) { return field.whole<Id>(0, kLargestWhole); }
double read_heading(const Field& field) { return field.number({-1e6, 1e6}); }
double read_weight(const Field& field) { return field.number(kWeightBounds); }

double read_coordinate(const Field& field) {
  // Whether it is inside the world is checked once the world's size is final.
  const auto value = field.is_scalar() ? parse_number(field.text()) : std::nullopt;
  return (value ? *value : field.number({0, kLongestDistance})) + 0.0;
}

void read_key(std::string_view key, const Field& value, SceneDrone& drone) {
  read_id_or_position(key, value, drone);
  if (key == "range") drone.range = value.number(kRangeBounds);
  if (key == "behaviour")
    drone.own_behaviour =
        value.is_scalar() && same_name(value.text(), "none") ? nullptr : read_behaviour(value);
  if (key != "memory") return;
  drone.memory.clear();
  for (const Field& item : value.items())
    drone.memory.push_back(item.number({-kLargestRemembered, kLargestRemembered}));
}

void read_key(std::string_view key, const Field& value, SceneObject& object) {
  constexpr Bounds kVelocity{-1e12, 1e12};
  read_id_or_position(key, value, object);
  if (key == "heading") object.heading = read_heading(value);
  if (key == "speed") object.speed = value.number(kSpeedBounds);
  const Vec2 velocity = object.velocity.value_or(Vec2{});
  if (key == "vx") object.velocity = {value.number(kVelocity), velocity.y};
  if (key == "vy") object.velocity = {velocity.x, value.number(kVelocity)};
}

std::vector<SceneDrone> read_drones(const Field& list) {
  return read_entities<SceneDrone>(list, kDroneKeys);
}
std::vector<SceneObject> read_objects(const Field& list) {
  return read_entities<SceneObject>(list, kObjectKeys);
}

std::vector<SceneLink> read_links(const Field& list) {
  std::vector<SceneLink> links;
  if (list.is_scalar()) {
    for_each_number_row(
        list, std::to_array<std::string_view>({"a", "b", "weight"}),
        [&](auto row, const auto& where) {
          links.push_back({whole_in_block(row[0], where), whole_in_block(row[1], where),
                           within(kWeightBounds, row[2], where)});
        });
    return links;
  }
  for (const Field& item : list.items()) {
    const Mapping link = item.mapping({"a", "b", "weight"});
    links.push_back({read_id(link.at("a")), read_id(link.at("b")), read_weight(link.at("weight"))});
  }
  return links;
}

std::vector<SceneMessage> read_messages(const Field& list) {
  std::vector<SceneMessage> messages;
  if (list.is_scalar()) {
    for_each_number_row(
        list, std::to_array<std::string_view>({"to", "from", "object", "time"}),
        [&](auto row, const auto& where) {
          messages.push_back({whole_in_block(row[0], where), whole_in_block(row[1], where),
                              whole_in_block(row[2], where), whole_in_block(row[3], where)});
        });
    return messages;
  }
  for (const Field& item : list.items()) {
    const Mapping message = item.mapping({"to", "from", "object", "time"});
    messages.push_back({read_id(message.at("to")), read_id(message.at("from")),
                        read_id(message.at("object")),
                        message.at("time").whole<Time>(0, kLargestWhole)});
  }
  return messages;
}

}  // namespace dronetwin
