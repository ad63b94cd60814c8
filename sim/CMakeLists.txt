dronetwin_folder(sim USES dronetwin_agents WITH hwy::hwy)
dronetwin_vector_code(step.cpp differences.cpp)
