#include "agents/link_graph.hpp"

namespace dronetwin {

LinkGraph link_graph(const Pheromones& pheromones, double weakest) {
  LinkGraph graph(pheromones.drones());
  for (Index a = 0; a < pheromones.drones(); ++a) {
    for (Index b = a + 1; b < pheromones.drones(); ++b) {
      if (pheromones.weight(a, b) > weakest) add_edge(a, b, pheromones.weight(a, b), graph);
    }
  }
  return graph;
}

}  // namespace dronetwin
