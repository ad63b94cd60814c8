find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
include(GoogleTest)

# Optimised like the engine: the plain implementation is also the baseline for speed.
add_library(dronetwin_support STATIC
    support/heap.cpp support/links.cpp support/plain_behaviours.cpp support/plain_checkers.cpp
    support/plain_link.cpp support/plain_manager.cpp support/plain_twin.cpp
    support/plain_update.cpp support/plain_world.cpp support/sandbox.cpp support/scenes.cpp)
set_source_files_properties(support/heap.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(dronetwin_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(dronetwin_support PUBLIC dronetwin_gui hwy::hwy)
target_compile_definitions(dronetwin_support PRIVATE
  DRONETWIN_SOURCE_DIR="${PROJECT_SOURCE_DIR}" DRONETWIN_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
  DRONETWIN_STOPPER="$<TARGET_FILE:dronetwin_stopper>")

add_library(dronetwin_stopper MODULE support/stopper.cpp)
target_link_libraries(dronetwin_stopper PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(dronetwin_support dronetwin_stopper)

add_executable(dronetwin-tests
    agents/assignment_test.cpp agents/behaviours_test.cpp agents/teams_test.cpp
    checkers/checkers_test.cpp checkers/dead_reckoning_test.cpp checkers/priority_test.cpp
    checkers/registry_test.cpp
    cli/docs_test.cpp cli/outputs_test.cpp cli/pages_test.cpp cli/run_test.cpp cli/sweep_test.cpp
    cli/limits_test.cpp cli/link_test.cpp cli/targets_test.cpp cli/updates_test.cpp
    gui/inspector_test.cpp gui/lessons_test.cpp gui/link_test.cpp gui/session_test.cpp
    gui/recent_updates_test.cpp gui/sections_test.cpp gui/studies_test.cpp gui/traffic_test.cpp
    io/chart_test.cpp io/csv_test.cpp io/encoding_test.cpp io/hostile_input_test.cpp
    io/import_test.cpp io/import_cleaning_test.cpp io/import_columns_test.cpp
    io/import_formats_test.cpp io/import_questions_test.cpp
    io/scene_test.cpp io/stored_formats_test.cpp
    sim/plain_agreement_test.cpp sim/recording_test.cpp sim/step_test.cpp
    studies/audit_test.cpp studies/behaviours_test.cpp
    studies/calibration_test.cpp studies/estimate_test.cpp studies/front_geometry_test.cpp
    studies/fronts_test.cpp studies/run_tables_test.cpp studies/unpaired_test.cpp studies/grids_test.cpp
    studies/verdict_test.cpp studies/devs_test.cpp studies/fidelity_test.cpp
    studies/fidelity_pairing_test.cpp
    studies/infer_logs_test.cpp studies/infer_test.cpp studies/library_test.cpp
    studies/real_files_test.cpp studies/schedule_test.cpp studies/sweep_test.cpp
    twin/ensemble_test.cpp twin/learning_test.cpp twin/lockstep_test.cpp
    twin/causality_test.cpp twin/channel_test.cpp
    twin/byte_budget_test.cpp twin/coding_sizes_test.cpp twin/coding_test.cpp
    twin/partial_updates_test.cpp twin/secrecy_test.cpp
    twin/link_changes_test.cpp twin/link_runs_test.cpp twin/link_test.cpp
    twin/fleets_test.cpp twin/measures_test.cpp
    twin/paper_figures_test.cpp twin/per_drone_test.cpp twin/plain_twin_test.cpp
    twin/properties_test.cpp twin/recorded_test.cpp twin/tuner_test.cpp)
dronetwin_batch_by_subfolder(dronetwin-tests)
target_link_libraries(dronetwin-tests PRIVATE dronetwin_support dronetwin_cli GTest::gmock_main)
target_compile_options(dronetwin-tests PRIVATE -O0)  # builds three times as fast
add_dependencies(dronetwin-tests dronetwin)
if(TARGET dronetwin-mpi)
  add_dependencies(dronetwin-tests dronetwin-mpi)
endif()
gtest_discover_tests(dronetwin-tests DISCOVERY_MODE PRE_TEST)

add_executable(dronetwin-bench
    bench/step_bench.cpp bench/studies_bench.cpp bench/sweep_bench.cpp bench/timing.cpp
    bench/tracks_bench.cpp)
target_link_libraries(dronetwin-bench PRIVATE dronetwin_support benchmark::benchmark_main)

if(TARGET dronetwin-gui)
  add_executable(dronetwin-window-tests gui/window/classroom_test.cpp gui/window/window_test.cpp)
  target_link_libraries(dronetwin-window-tests PRIVATE dronetwin_support dronetwin_dashboard GTest::gmock_main)
  target_compile_options(dronetwin-window-tests PRIVATE -O0)
  add_dependencies(dronetwin-window-tests dronetwin dronetwin-gui)
  add_test(NAME DashboardWindow COMMAND xvfb-run --auto-servernum
    "--server-args=-screen 0 1280x720x24 -nolisten tcp" $<TARGET_FILE:dronetwin-window-tests>)

  add_executable(dronetwin-window-bench bench/window/frames_bench.cpp)
  target_link_libraries(dronetwin-window-bench PRIVATE dronetwin_support dronetwin_dashboard benchmark::benchmark_main)
endif()

if(DRONETWIN_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  set(pytest Python::Interpreter -B -m pytest -q -rs -p no:cacheprovider)
  add_test(NAME DocsPages COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/docs)
  add_test(NAME Python COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(Python PROPERTIES ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;DRONETWIN_PROGRAM=$<TARGET_FILE:dronetwin>")
endif()
