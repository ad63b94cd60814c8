cmake_minimum_required(VERSION 3.22)
project(dronetwin VERSION 1.1.0 LANGUAGES CXX
  DESCRIPTION "A testbed for when a digital twin must be brought back in line")

option(DRONETWIN_TESTS "Build the tests and benchmarks" OFF)
option(DRONETWIN_PYTHON "Build the Python package" OFF)
option(DRONETWIN_WERROR "Treat warnings as errors" OFF)
option(DRONETWIN_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(DRONETWIN_SANITIZE_THREADS "Build with the thread sanitizer, and plain threads for oneTBB" OFF)
option(DRONETWIN_FUZZ "Build the fuzzer; needs Clang" OFF)

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/folders.cmake)

# Each folder may use only those before it.
add_subdirectory(agents)
add_subdirectory(sim)
add_subdirectory(checkers)
add_subdirectory(twin)
add_subdirectory(io)
add_subdirectory(studies)
add_subdirectory(cli)
add_subdirectory(gui)
if(DRONETWIN_PYTHON)
  add_subdirectory(python)
endif()

if(DRONETWIN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DRONETWIN_TESTS OR DRONETWIN_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

include(cmake/install.cmake)
include(cmake/package.cmake)
