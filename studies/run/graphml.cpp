#include "studies/run/graphml.hpp"

#include <boost/graph/graphml.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <sstream>

#include "agents/link_graph.hpp"
#include "agents/teams.hpp"

namespace dronetwin {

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
  per_drone("x", [&](Vertex drone) { return worlds.physical().drones.x[drone]; });
  per_drone("y", [&](Vertex drone) { return worlds.physical().drones.y[drone]; });
  per_drone("team", [&](Vertex drone) { return static_cast<int>(team[drone]); });
  properties.property("weight", get(boost::edge_weight, graph));
  properties.property("weight_digital", boost::make_function_property_map<Edge>(
                                            [&](Edge link) { return weight_in(digital, link); }));

  std::ostringstream text;
  text.imbue(std::locale::classic());
  boost::write_graphml(text, graph, properties, true);
  return text.str();
}

}  // namespace dronetwin
