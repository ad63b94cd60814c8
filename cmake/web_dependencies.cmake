# The libraries of the browser's dashboard, under the names that dependencies.cmake gives them.
# scripts/web installs those that are only headers, and fetches the source of the others.
set(DRONETWIN_WEB_SOURCES "" CACHE PATH "The folder with the libraries' source packages")
set(sources ${DRONETWIN_WEB_SOURCES})
enable_language(C)

# The compiler must not see the rest of /usr/include, which belongs to another platform.
set(headers ${PROJECT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${headers})
foreach(path boost date eigen3/Eigen fast_float nlohmann stb/stb_image_write.h)
  cmake_path(GET path FILENAME name)
  file(CREATE_LINK /usr/include/${path} ${headers}/${name} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${headers})
foreach(name Boost::headers date::date Eigen3::Eigen nlohmann_json::nlohmann_json)
  add_library(${name} INTERFACE IMPORTED)
endforeach()

# web_library(NAME FOLDER INCLUDE folder... SOURCES pattern...)
function(web_library name folder)
  cmake_parse_arguments(PARSE_ARGV 2 library "" "" "INCLUDE;SOURCES")
  list(TRANSFORM library_INCLUDE PREPEND ${sources}/${folder}/)
  list(TRANSFORM library_SOURCES PREPEND ${sources}/${folder}/)
  file(GLOB files ${library_SOURCES})
  add_library(web_${folder} STATIC ${files})
  add_library(${name} ALIAS web_${folder})
  target_include_directories(web_${folder} SYSTEM PUBLIC ${library_INCLUDE})
  target_compile_options(web_${folder} PRIVATE -w)
  set_target_properties(web_${folder} PROPERTIES UNITY_BUILD OFF)
endfunction()

web_library(fmt::fmt fmtlib INCLUDE include SOURCES src/format.cc)
web_library(hwy::hwy highway INCLUDE . SOURCES hwy/abort.cc hwy/targets.cc)
web_library(pugixml::pugixml pugixml INCLUDE src SOURCES src/pugixml.cpp)
web_library(yaml-cpp::yaml-cpp yaml-cpp INCLUDE include SOURCES src/*.cpp)
set_target_properties(web_yaml-cpp PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
web_library(ZLIB::ZLIB zlib INCLUDE . contrib
  SOURCES adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c
    contrib/minizip/ioapi.c contrib/minizip/zip.c)
target_compile_definitions(web_zlib PRIVATE NOCRYPT)
web_library(PkgConfig::imgui imgui INCLUDE . misc/cpp
  SOURCES imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp
    backends/imgui_impl_opengl3.cpp misc/cpp/imgui_stdlib.cpp)
# WebGL cannot offset the indices of a draw call, and a panel may have more than 65,536 vertices.
target_compile_definitions(web_imgui PUBLIC IMGUI_IMPL_OPENGL_ES3 ImDrawIdx=unsigned)

file(CONFIGURE OUTPUT stb_image_write.c
  CONTENT "#define STB_IMAGE_WRITE_IMPLEMENTATION\n#include <stb_image_write.h>\n")
target_sources(web_imgui PRIVATE ${PROJECT_BINARY_DIR}/stb_image_write.c)
