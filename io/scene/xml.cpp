#include "io/scene/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>
#include <set>
#include <unordered_map>

#include "io/scene/check.hpp"
#include "io/scene/entities.hpp"
#include "io/scene/settings.hpp"

namespace dronetwin {
namespace {

/// Before the parser builds a tree of ten times the file's size.
void refuse_huge_documents(const Source& source) {
  constexpr std::size_t kMostTags = 3'000'000;
  if (source.text.size() > kLargestDocument)
    throw InputError({source.name}, "the file is larger than the limit of 64 MiB");
  std::size_t tags = 0;
  std::size_t cameras = 0;
  for (std::size_t at = 0; (at = source.text.find('<', at)) != std::string::npos; ++at) {
    if (same_name(std::string_view(source.text).substr(at, 8), "<camera ") &&
        ++cameras > kMaxDrones)
      throw InputError({source.name, 0, "cameras"},
                       "found more than the limit of " + counted(kMaxDrones, "drone"));
    if (++tags > kMostTags)
      throw InputError({source.name}, "found more than the limit of " + counted(kMostTags, "tag"));
  }
}

class XmlSceneReader {
 public:
  explicit XmlSceneReader(const Source& source) : origin_{source.name} {
    for (std::size_t at = 0; (at = source.text.find('\n', at)) != std::string::npos; ++at) {
      line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
    }
    // The text is decoded already, whatever its declaration says.
    const pugi::xml_parse_result parsed = document_.load_buffer(
        source.text.data(), source.text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw InputError({source.name, line_at(parsed.offset)},
                       "this is not valid XML: " + lowered(parsed.description()));
    }
  }

  Scenario read() {
    const std::vector<pugi::xml_node> roots = children(document_, {"scenario"});
    if (roots.size() > 1)
      throw InputError(place_of(roots[1]),
                       "this element is repeated; expected one scene in a file");
    if (const auto time = attributes(roots.front(), {"time"}).find("time")) {
      scenario_.scene.time = static_cast<Time>(time->number(setting("time").bounds));
    }
    for (const pugi::xml_node part :
         children(roots.front(), {"cameras", "graph", "uncovered_objects"})) {
      if (is(part, "cameras")) read_cameras(part);
      if (is(part, "graph")) read_graph(part);
      if (is(part, "uncovered_objects")) read_object_list(part);
    }
    check_scenario(scenario_, origin_);
    std::ranges::sort(scenario_.scene.objects, {}, &SceneObject::id);
    std::erase_if(scenario_.scene.pheromones,
                  [](const SceneLink& link) { return link.weight == 0; });
    return scenario_;
  }

 private:
  using Keys = std::initializer_list<std::string_view>;

  static bool is(pugi::xml_node element, std::string_view name) {
    return same_name(element.name(), name);
  }

  int line_at(std::ptrdiff_t offset) const {
    return 1 + static_cast<int>(std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin());
  }
  Place place_of(pugi::xml_node element) const {
    return {origin_.file, line_at(element.offset_debug()), shortened(element.name(), 60)};
  }
  void note_line(const std::string& list, pugi::xml_node element) {
    origin_.lines[list].push_back(line_at(element.offset_debug()));
  }

  std::vector<pugi::xml_node> children(pugi::xml_node parent, Keys allowed) const {
    std::vector<pugi::xml_node> elements;
    for (const pugi::xml_node child : parent.children()) {
      if (child.type() != pugi::node_element)
        Field(as_utf8(child.value()), place_of(parent)).expected("only elements");
      Field(child.name(), place_of(child)).choice("element", {allowed.begin(), allowed.size()});
      elements.push_back(child);
    }
    return elements;
  }

  Mapping attributes(pugi::xml_node element, Keys allowed) const {
    const Place place = place_of(element);
    Node node{Node::Kind::mapping};
    std::set<std::string> seen;
    for (const pugi::xml_attribute attribute : element.attributes()) {
      const std::string name = lowered(attribute.name());
      if (name.starts_with("xml") || name.starts_with("xsi:")) continue;
      if (!seen.insert(name).second)
        throw InputError(place, fmt::format("the attribute {} is repeated; expected each once",
                                            in_quotes(name)));
      node.children.push_back(
          {name, place.line,
           std::make_shared<const Node>(Node{Node::Kind::scalar, as_utf8(attribute.value())})});
    }
    return Field(std::make_shared<const Node>(std::move(node)), place).mapping(allowed);
  }

  static Vec2 position(const Mapping& values) {
    return {read_coordinate(values.at("x")), read_coordinate(values.at("y"))};
  }

  void read_cameras(pugi::xml_node list) {
    for (const pugi::xml_node camera : children(list, {"camera"})) {
      const Mapping values = attributes(camera, {"id", "x", "y"});
      const Id id = read_id(values.at("id"));
      scenario_.scene.drones.push_back({id, position(values)});
      note_line("drones", camera);
      for (const pugi::xml_node part : children(camera, {"objects", "messages"})) {
        is(part, "objects") ? read_object_list(part) : read_inbox(part, id);
      }
    }
  }

  /// An object is listed under every camera that sees it. `is_important` follows from the time.
  void read_object_list(pugi::xml_node list) {
    std::vector<SceneObject>& objects = scenario_.scene.objects;
    for (const pugi::xml_node element : children(list, {"object"})) {
      const Mapping values = attributes(element, {"id", "x", "y", "angle", "is_important"});
      const SceneObject object{read_id(values.at("id")), position(values),
                               read_heading(values.at("angle"))};
      const auto [first, is_new] = place_of_object_.emplace(object.id, objects.size());
      if (is_new) {
        objects.push_back(object);
        note_line("objects", element);
      } else if (objects[first->second] != object) {
        values.at("id").fail(
            fmt::format("the id {} is repeated with another position or angle than on line {}; "
                        "expected the same",
                        object.id, origin_.lines["objects"][first->second]));
      }
    }
  }

  void read_inbox(pugi::xml_node list, Id owner) {
    for (const pugi::xml_node element : children(list, {"message"})) {
      const Mapping values = attributes(element, {"time", "camera_id", "object_id"});
      scenario_.scene.messages.push_back({owner, read_id(values.at("camera_id")),
                                          read_id(values.at("object_id")),
                                          values.at("time").whole<Time>(0, kLargestWhole)});
      note_line("messages", element);
    }
  }

  void read_graph(pugi::xml_node graph) {
    for (const pugi::xml_node edge : children(graph, {"edge"})) {
      const Mapping values = attributes(edge, {"source_id", "target_id", "strength"});
      scenario_.scene.pheromones.push_back({read_id(values.at("source_id")),
                                            read_id(values.at("target_id")),
                                            read_weight(values.at("strength"))});
      note_line("pheromones", edge);
    }
  }

  pugi::xml_document document_;
  std::vector<std::ptrdiff_t> line_ends_;
  SceneOrigin origin_;
  Scenario scenario_;
  std::unordered_map<Id, std::size_t> place_of_object_;
};

}  // namespace

Scenario read_xml_scenario(const Source& source) {
  refuse_huge_documents(source);
  return XmlSceneReader(source).read();
}

}  // namespace dronetwin
