dronetwin_folder(sim USES dronetwin_agents WITH hwy::hwy
  SOURCES
    deciding.cpp differences.cpp drone_grid.cpp fleet_size.cpp generate.cpp presence.cpp
    random.cpp recording.cpp sightings.cpp sparse_differences.cpp state.cpp step.cpp
    world.cpp)
dronetwin_vector_code(step.cpp differences.cpp)
