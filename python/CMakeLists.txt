find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

# The whole package, ready to import, is build/python/dronetwin.
set(package ${CMAKE_CURRENT_BINARY_DIR}/dronetwin)
set(python_files
  __init__.py _arguments.py _behaviours.py _checkers.py _core.pyi _drone.py _errors.py _exit.py
  _names.py _progress.py _result.py _studies.py _tables.py _worlds.py py.typed scene.py
  types.py)
list(TRANSFORM python_files PREPEND dronetwin/)
foreach(file IN LISTS python_files)
  configure_file(${file} ${file} COPYONLY)
endforeach()

pybind11_add_module(dronetwin-python NO_EXTRAS
  core/behaviours.cpp core/checkers.cpp core/module.cpp core/outcome.cpp core/own_code.cpp core/states.cpp
  core/studies.cpp core/watched.cpp core/worlds.cpp)
target_link_libraries(dronetwin-python PRIVATE dronetwin_studies)
set_target_properties(dronetwin-python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

set(destination lib/python3/dist-packages/dronetwin)
install(TARGETS dronetwin-python DESTINATION ${destination} COMPONENT python)
install(FILES ${python_files} DESTINATION ${destination} COMPONENT python)
