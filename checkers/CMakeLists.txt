# One line for each checker, in the order in which they are shown. The file NAME.cpp defines
# kNameChecker.
set(builtin
  knowledge
  state
  state_all
  action
  action_fine
  goal
  stimulus
  time
  periodic
  none
  regret
  doubt
  memory
  dead_reckoning
  priority
)

dronetwin_builtin_table(Checker ${builtin})

list(TRANSFORM builtin APPEND .cpp)
dronetwin_folder(checkers USES dronetwin_sim
  SOURCES common.cpp measure.cpp records.cpp registry.cpp ${builtin})
target_include_directories(dronetwin_checkers PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
