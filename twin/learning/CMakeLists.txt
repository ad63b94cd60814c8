dronetwin_folder(learning USES dronetwin_sim
  SOURCES
    draw_trust.cpp habits.cpp learner.cpp path_learner.cpp range_fit.cpp track.cpp)
# Unrolled, the filter's 4 by 4 loops stay in registers, and share their divisions.
target_compile_options(dronetwin_learning PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O3>)
