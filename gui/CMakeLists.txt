# The model needs no window, so it is built and tested everywhere.
dronetwin_folder(gui USES dronetwin_studies
  SOURCES
    model/explain.cpp model/exports.cpp model/layout.cpp model/lesson.cpp model/moment.cpp
    model/pareto.cpp model/race.cpp model/session.cpp model/snap.cpp model/stacks.cpp
    model/timeline.cpp model/trust.cpp)
set_target_properties(dronetwin_gui PROPERTIES EXCLUDE_FROM_ALL ON)

if(DRONETWIN_NO_DASHBOARD)
  message(STATUS "Building without the dashboard: ${DRONETWIN_NO_DASHBOARD}")
  return()
endif()

add_library(dronetwin_dashboard STATIC
    dashboard.cpp ui.cpp
    kit/camera.cpp kit/display_check.cpp kit/focus.cpp kit/input.cpp kit/screen_canvas.cpp
    kit/theme.cpp kit/widgets.cpp kit/window.cpp
    panels/arrangement.cpp panels/charts.cpp panels/controls.cpp panels/dialogs.cpp
    panels/editor.cpp panels/figures.cpp panels/file_dialog.cpp panels/import_dialog.cpp
    panels/inspector.cpp panels/keys.cpp panels/knowledge.cpp panels/layout_picture.cpp
    panels/lesson.cpp panels/pareto.cpp panels/race.cpp panels/timeline_bar.cpp panels/top_bar.cpp
    panels/trust.cpp panels/view_svg.cpp panels/world_picture.cpp panels/worlds.cpp)
dronetwin_batch_by_subfolder(dronetwin_dashboard)
target_link_libraries(dronetwin_dashboard PUBLIC dronetwin_gui PkgConfig::imgui
  PRIVATE sfml-window OpenGL::GL X11::X11 ${CMAKE_DL_LIBS})
# Xlib's macros would reach the other files of a batch.
set_source_files_properties(kit/display_check.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(dronetwin-gui main.cpp)
target_link_libraries(dronetwin-gui PRIVATE dronetwin_dashboard dronetwin_cli)
