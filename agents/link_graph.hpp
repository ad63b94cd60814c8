#pragma once

// Boost.Graph is slow to compile: include this from source files only.
#include <boost/graph/adjacency_list.hpp>

#include "agents/pheromones.hpp"

namespace dronetwin {

/// A graph whose vertices are the indices of drones, and whose edges are their links.
using LinkGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_weight_t, double>>;

/// Builds the pheromone graph, with an edge for every weight above `weakest`.
LinkGraph link_graph(const Pheromones& pheromones, double weakest = 0);

}  // namespace dronetwin
