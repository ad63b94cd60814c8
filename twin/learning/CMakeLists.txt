dronetwin_folder(learning USES dronetwin_sim WITH hwy::hwy
  SOURCES
    draw_trust.cpp habits.cpp kalman_filter.cpp kalman_learner.cpp kalman_update.cpp learner.cpp
    path_learner.cpp range_fit.cpp)
dronetwin_vector_code(kalman_update.cpp)
