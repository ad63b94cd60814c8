# The model needs no window, so it is built and tested everywhere.
dronetwin_folder(gui USES dronetwin_cli EXCEPT "^(kit/|panels/|[^/]+$)")
set_target_properties(dronetwin_gui PROPERTIES EXCLUDE_FROM_ALL ON)

if(NOT (SFML_FOUND AND imgui_FOUND AND OPENGL_FOUND AND X11_FOUND))
  message(STATUS "Building without the dashboard: SFML, Dear ImGui, OpenGL or X11 is missing")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp kit/*.cpp panels/*.cpp)
list(FILTER sources EXCLUDE REGEX "main\\.cpp$")
add_library(dronetwin_dashboard STATIC ${sources})
target_link_libraries(dronetwin_dashboard PUBLIC dronetwin_gui PkgConfig::imgui
  PRIVATE sfml-window OpenGL::GL X11::X11 ${CMAKE_DL_LIBS})
# Xlib's macros would reach the other files of a batch.
set_source_files_properties(kit/display_check.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(dronetwin-gui main.cpp)
target_link_libraries(dronetwin-gui PRIVATE dronetwin_dashboard)
