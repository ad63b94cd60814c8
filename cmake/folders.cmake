# Compiles each subfolder of the target as one batch, so that a change in one rebuilds no other.
function(dronetwin_batch_by_subfolder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH subfolder)
    string(MAKE_C_IDENTIFIER "${target}/${subfolder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# dronetwin_folder(NAME [USES target...] [WITH library...] SOURCES file...)
#
# Makes the library dronetwin_NAME from the current folder. Its headers may include those of USES;
# only its source files may include those of WITH.
function(dronetwin_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 folder "" "" "USES;WITH;SOURCES")
  add_library(dronetwin_${name} STATIC ${folder_SOURCES})
  add_library(dronetwin::${name} ALIAS dronetwin_${name})
  # Whoever includes its headers must compile their arithmetic as it does.
  target_compile_features(dronetwin_${name} PUBLIC cxx_std_20)
  target_compile_options(dronetwin_${name} INTERFACE -ffp-contract=off)
  dronetwin_batch_by_subfolder(dronetwin_${name})
  target_link_libraries(dronetwin_${name} PUBLIC ${folder_USES} PRIVATE ${folder_WITH})

  # A folder's headers are reachable only through a link to its target, so the order of the
  # folders is enforced by the compiler.
  set(view ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${folder} SYMBOLIC)
  target_include_directories(dronetwin_${name} PUBLIC ${view})
endfunction()

# Highway includes these files once for each instruction set, so each must stand alone.
function(dronetwin_vector_code)
  # Each further set costs seconds to compile, and a processor with one of these uses the set below it.
  set(unused "HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128")
  if(hwy_VERSION VERSION_GREATER_EQUAL 1.1)
    string(APPEND unused "|HWY_AVX3_ZEN4|HWY_AVX3_SPR")
  endif()
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_DEFINITIONS "HWY_WANT_AVX3_DL;HWY_DISABLED_TARGETS=(${unused})")
endfunction()

# dronetwin_builtin_table(KIND name...)
#
# Writes builtin_KINDs.hpp into the build folder. It declares the constant kNameKIND for each name,
# and lists them all in kBuiltInKINDs.
function(dronetwin_builtin_table kind)
  set(declarations "")
  set(addresses "")
  foreach(name IN LISTS ARGN)
    set(constant k)
    string(REPLACE "_" ";" words ${name})
    foreach(word IN LISTS words)
      string(SUBSTRING ${word} 0 1 first)
      string(SUBSTRING ${word} 1 -1 rest)
      string(TOUPPER ${first} first)
      string(APPEND constant ${first}${rest})
    endforeach()
    string(APPEND declarations "extern const ${kind} ${constant}${kind};\n")
    string(APPEND addresses "&${constant}${kind}, ")
  endforeach()
  string(TOLOWER ${kind} file)
  file(CONFIGURE OUTPUT builtin_${file}s.hpp CONTENT "#pragma once
#include <array>
namespace dronetwin {
struct ${kind};
${declarations}inline constexpr std::array kBuiltIn${kind}s{${addresses}};
}
")
endfunction()
