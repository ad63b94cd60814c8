# One line for each behaviour, in the order in which they are shown. The file behaviours/NAME.cpp
# defines kNameBehaviour.
set(builtin
  pheromone
  solo
  broadcast
  nearest
  smooth
  assign
  patrol
  still
)
dronetwin_builtin_table(Behaviour ${builtin})

list(TRANSFORM builtin REPLACE ".+" "behaviours/\\0.cpp")
dronetwin_folder(agents USES dronetwin_base
  SOURCES
    assignment.cpp behaviour.cpp link_graph.cpp memories.cpp pheromones.cpp teams.cpp
    behaviours/common.cpp ${builtin})
target_include_directories(dronetwin_agents PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
