#include "agents/teams.hpp"

#include <boost/graph/connected_components.hpp>

#include "agents/link_graph.hpp"

namespace dronetwin {

std::vector<Index> teams(const Pheromones& pheromones, double weakest) {
  std::vector<Index> team(pheromones.drones());
  boost::connected_components(link_graph(pheromones, weakest), team.data());
  return team;
}

}  // namespace dronetwin
