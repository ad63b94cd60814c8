if(EMSCRIPTEN)
  set(orders model/order_in_worker.cpp)
  set(platform kit/browser/platform.cpp)
else()
  set(orders model/order_on_thread.cpp)
  set(platform kit/desktop/display_check.cpp kit/desktop/events.cpp kit/desktop/platform.cpp)
endif()

# The model needs no window, so it is built and tested everywhere.
dronetwin_folder(gui USES dronetwin_studies WITH ZLIB::ZLIB
  SOURCES
    model/background.cpp model/explain.cpp model/exports.cpp model/layout.cpp model/lesson.cpp
    model/link.cpp model/moment.cpp model/orders.cpp model/pareto.cpp model/race.cpp
    model/recent_updates.cpp model/sections.cpp model/session.cpp model/session_lesson.cpp
    model/snap.cpp model/stacks.cpp model/timeline.cpp model/traffic.cpp model/trust.cpp ${orders})
set_target_properties(dronetwin_gui PROPERTIES EXCLUDE_FROM_ALL ON)

if(DRONETWIN_NO_DASHBOARD)
  message(STATUS "Building without the dashboard: ${DRONETWIN_NO_DASHBOARD}")
  return()
endif()

add_library(dronetwin_dashboard STATIC
    dashboard.cpp ui.cpp ${platform}
    kit/camera.cpp kit/focus.cpp kit/input.cpp kit/screen_canvas.cpp kit/theme.cpp kit/widgets.cpp
    kit/window.cpp
    panels/arrangement.cpp panels/charts.cpp panels/controls.cpp panels/dialogs.cpp
    panels/editor.cpp panels/figures.cpp panels/file_dialog.cpp panels/file_menu.cpp
    panels/import_dialog.cpp panels/inspector.cpp panels/keys.cpp panels/knowledge.cpp
    panels/layout_picture.cpp panels/lesson.cpp panels/pareto.cpp panels/race.cpp
    panels/setting_control.cpp panels/timeline_bar.cpp panels/top_bar.cpp panels/traffic.cpp
    panels/trust.cpp panels/view_svg.cpp panels/world_picture.cpp panels/worlds.cpp)
dronetwin_batch_by_subfolder(dronetwin_dashboard)
target_link_libraries(dronetwin_dashboard PUBLIC dronetwin_gui PkgConfig::imgui)

if(NOT EMSCRIPTEN)
  target_link_libraries(dronetwin_dashboard PRIVATE sfml-window OpenGL::GL X11::X11 ${CMAKE_DL_LIBS})
  # Xlib's macros would reach the other files of a batch.
  set_source_files_properties(kit/desktop/display_check.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  add_executable(dronetwin-gui main.cpp)
  target_link_libraries(dronetwin-gui PRIVATE dronetwin_dashboard dronetwin_cli)
  return()
endif()

# scripts/lint checks the files that only the browser has one by one.
set_source_files_properties(${orders} ${platform} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_executable(dronetwin page_main.cpp)
target_link_libraries(dronetwin PRIVATE dronetwin_dashboard embind)
foreach(weight Regular SemiBold)
  set(font /usr/share/fonts/opentype/inter/Inter-${weight}.otf)
  target_link_options(dronetwin PRIVATE --embed-file=${font}@${font})
endforeach()
target_link_options(dronetwin PRIVATE --no-entry -sMODULARIZE -sEXPORT_NAME=createProgram
  -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sEXPORTED_RUNTIME_METHODS=FS
  -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB -sWASM_BIGINT)

set(bin ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
set(script ${PROJECT_SOURCE_DIR}/cmake/web_page.cmake)
file(GLOB page_files kit/browser/*.js kit/browser/*.html)
add_custom_command(OUTPUT ${bin}/dronetwin.html DEPENDS dronetwin ${script} ${page_files}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DSOURCES=${DRONETWIN_WEB_SOURCES}
    -DBIN=${bin} -Dversion=${PROJECT_VERSION} -P ${script})
add_custom_target(page ALL DEPENDS ${bin}/dronetwin.html)
