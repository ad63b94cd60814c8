# Puts the compiled dashboard, its scripts and the licences of all its parts into one HTML file.
# gui/CMakeLists.txt runs it as a script, and sets ROOT, SOURCES, BIN and version.
set(browser ${ROOT}/gui/kit/browser)

function(read_all result)
  set(all "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(APPEND all "${text}\n")
  endforeach()
  set(${result} "${all}" PARENT_SCOPE)
endfunction()

set(licences "")
function(add_licence name text)
  string(REPLACE "&" "&amp;" text "${text}")
  string(REPLACE "<" "&lt;" text "${text}")
  set(licences "${licences}<details><summary>${name}</summary><pre>${text}</pre></details>\n" PARENT_SCOPE)
endfunction()

read_all(text ${ROOT}/LICENSE)
add_licence(dronetwin "${text}")
file(GLOB libraries LIST_DIRECTORIES ON RELATIVE ${SOURCES} ${SOURCES}/[a-z]*)
foreach(name IN LISTS libraries)
  file(GLOB files ${SOURCES}/${name}/LICENSE*)
  if(NOT files)
    message(FATAL_ERROR "Found no licence in ${SOURCES}/${name}")
  endif()
  read_all(text ${files})
  add_licence(${name} "${text}")
endforeach()
# Emscripten's covers the libraries of C and C++ that it links.
foreach(name emscripten fonts-inter libeigen3-dev libfast-float-dev libhowardhinnant-date-dev
    libstb-dev nlohmann-json3-dev)
  read_all(text /usr/share/doc/${name}/copyright)
  add_licence(${name} "${text}")
endforeach()
# Boost's file lists all its authors in 2 MB, and its licence asks for none of that in a program.
file(GLOB boost /usr/share/doc/libboost1.*-dev/copyright)
read_all(text ${boost})
string(REGEX MATCH "Boost Software License - Version 1.0[^\n]*(\n [^\n]*)+" text "${text}")
add_licence(libboost-dev "${text}")
# Debian's files refer to these two.
foreach(name Apache-2.0 MPL-2.0)
  read_all(text /usr/share/common-licenses/${name})
  add_licence("The text of ${name}" "${text}")
endforeach()

execute_process(COMMAND gzip -9nc ${BIN}/dronetwin.wasm COMMAND base64 -w0
  OUTPUT_VARIABLE program COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND base64 -w0 ${ROOT}/packaging/dronetwin.svg
  OUTPUT_VARIABLE icon COMMAND_ERROR_IS_FATAL ANY)
read_all(shared_code ${BIN}/dronetwin.js ${browser}/worker.js)
read_all(page_code ${browser}/files.js ${browser}/touch.js ${browser}/input.js ${browser}/page.js)
configure_file(${browser}/page.html ${BIN}/dronetwin.html @ONLY)
file(TOUCH ${BIN}/dronetwin.html)
