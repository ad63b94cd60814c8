dronetwin_folder(checkers USES dronetwin_sim
  SOURCES
    action.cpp action_fine.cpp common.cpp goal.cpp knowledge.cpp none.cpp periodic.cpp state.cpp
    state_all.cpp stimulus.cpp table.cpp time.cpp)
