dronetwin_folder(learning USES dronetwin_sim
  SOURCES
    learner.cpp path_learner.cpp range_fit.cpp track.cpp)
