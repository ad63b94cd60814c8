#include "studies/run/graphml.hpp"

#include <boost/graph/graphml.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <sstream>

#include "agents/link_graph.hpp"
#include "agents/teams.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {

namespace {

/// Boost's own maps print six digits.
template <class Key>
class ExactProperty final : public boost::dynamic_property_map {
 public:
  explicit ExactProperty(std::function<double(Key)> value) : value_(std::move(value)) {}
  boost::any get(const boost::any& key) override { return value_(boost::any_cast<Key>(key)); }
  std::string get_string(const boost::any& key) override {
    return exact(value_(boost::any_cast<Key>(key)));
  }
  void put(const boost::any& /*key*/, const boost::any& /*value*/) override {}
  const std::type_info& key() const override { return typeid(Key); }
  const std::type_info& value() const override { return typeid(double); }

 private:
  std::function<double(Key)> value_;
};

template <class Key>
void add_exact(boost::dynamic_properties& properties, const char* name,
               std::function<double(Key)> value) {
  properties.insert(name, boost::shared_ptr<boost::dynamic_property_map>(
                              new ExactProperty<Key>(std::move(value))));
}

}  // namespace

std::string pheromones_graphml(const Lockstep& worlds) {
  using Vertex = LinkGraph::vertex_descriptor;
  using Edge = LinkGraph::edge_descriptor;
  const Pheromones& physical = worlds.physical().pheromones;
  const Pheromones& digital = worlds.digital().pheromones;
  LinkGraph graph = link_graph(physical);
  const LinkGraph twin = link_graph(digital);
  const auto weight_in = [](const Pheromones& pheromones, Edge link) {
    return pheromones.weight(static_cast<Index>(link.m_source), static_cast<Index>(link.m_target));
  };
  for (const Edge link : boost::make_iterator_range(edges(twin))) {
    if (weight_in(physical, link) == 0)
      add_edge(source(link, twin), target(link, twin), 0.0, graph);
  }

  const std::vector<Index> team = teams(physical, kTeamLink);
  boost::dynamic_properties properties;
  const auto per_drone = [&](const char* name, auto value) {
    properties.property(name, boost::make_function_property_map<Vertex>(value));
  };
  per_drone("drone", [&](Vertex drone) { return worlds.physical_world().drones[drone].id; });
  add_exact<Vertex>(properties, "x",
                    [&](Vertex drone) { return worlds.physical().drones.x[drone]; });
  add_exact<Vertex>(properties, "y",
                    [&](Vertex drone) { return worlds.physical().drones.y[drone]; });
  per_drone("team", [&](Vertex drone) { return static_cast<int>(team[drone]); });
  add_exact<Edge>(properties, "weight", [&](Edge link) { return weight_in(physical, link); });
  add_exact<Edge>(properties, "weight_digital",
                  [&](Edge link) { return weight_in(digital, link); });

  std::ostringstream text;
  text.imbue(std::locale::classic());
  boost::write_graphml(text, graph, properties, true);
  return text.str();
}

}  // namespace dronetwin
