dronetwin_folder(learning USES dronetwin_sim
  SOURCES
    learner.cpp track.cpp)
