dronetwin_folder(cli USES dronetwin_studies WITH CLI11::CLI11
  SOURCES
    command_line.cpp commands.cpp console.cpp gui.cpp interrupt.cpp introductions.cpp
    progress_line.cpp study_command.cpp)
# CLI11 takes long to compile, and seldom needs to be compiled again.
set_source_files_properties(command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(dronetwin main.cpp)
target_link_libraries(dronetwin PRIVATE dronetwin_cli)

add_executable(dronetwin-manual manual_main.cpp)
target_link_libraries(dronetwin-manual PRIVATE dronetwin_cli)

if(MPI_CXX_FOUND)
  add_executable(dronetwin-mpi mpi_main.cpp)
  target_link_libraries(dronetwin-mpi PRIVATE dronetwin_cli MPI::MPI_CXX)
endif()
