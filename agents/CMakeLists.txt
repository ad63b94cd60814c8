dronetwin_folder(agents USES Boost::headers
  SOURCES
    link_graph.cpp pheromones.cpp teams.cpp)
