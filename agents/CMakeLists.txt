dronetwin_folder(agents USES Boost::headers
  SOURCES
    link_graph.cpp teams.cpp)
