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
)

set(entries "")
foreach(name IN LISTS builtin)
  string(REPLACE "_" ";" words ${name})
  string(APPEND entries " ENTRY(k")
  foreach(word IN LISTS words)
    string(SUBSTRING ${word} 0 1 first)
    string(SUBSTRING ${word} 1 -1 rest)
    string(TOUPPER ${first} first)
    string(APPEND entries ${first}${rest})
  endforeach()
  string(APPEND entries "Checker)")
endforeach()
file(CONFIGURE OUTPUT builtin_checkers.hpp CONTENT "#define DRONETWIN_CHECKERS(ENTRY)${entries}\n")

list(TRANSFORM builtin APPEND .cpp)
dronetwin_folder(checkers USES dronetwin_sim SOURCES common.cpp measure.cpp table.cpp ${builtin})
target_include_directories(dronetwin_checkers PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
