#include "agents/link_graph.hpp"

namespace dronetwin {

LinkGraph link_graph(const Pheromones& pheromones, double weakest) {
  LinkGraph graph(pheromones.drones());
  for (Index a = 0; a < pheromones.drones(); ++a) {
    pheromones.for_each_link(a, [&](Index b, double weight) {
      if (b > a && weight > weakest) add_edge(a, b, weight, graph);
    });
  }
  return graph;
}

}  // namespace dronetwin
