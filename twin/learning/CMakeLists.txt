dronetwin_folder(learning USES dronetwin_sim
  SOURCES
    draw_trust.cpp habits.cpp kalman_filter.cpp kalman_learner.cpp learner.cpp path_learner.cpp
    range_fit.cpp)
