# Several Debian packages, so that a laptop needs no MPI and a cluster node no graphics.
set(DRONETWIN_MAINTAINER "The dronetwin project <dronetwin@example.org>" CACHE STRING
  "Whom the packages name as their contact. The default address is a reserved one, and takes no mail")

# Debian wants a licence and a changelog in each package.
function(dronetwin_package component package)
  string(TOUPPER ${component} key)
  set(CPACK_DEBIAN_${key}_PACKAGE_NAME ${package} PARENT_SCOPE)
  set(docs ${CMAKE_INSTALL_DATADIR}/doc/${package})
  install(FILES LICENSE DESTINATION ${docs} RENAME copyright COMPONENT ${component})
  install(FILES ${made}/changelog.gz DESTINATION ${docs} COMPONENT ${component})
endfunction()

string(TIMESTAMP today "%a, %d %b %Y 00:00:00 +0000" UTC)
configure_file(packaging/changelog.in ${made}/changelog @ONLY)
execute_process(COMMAND gzip -9nf ${made}/changelog COMMAND_ERROR_IS_FATAL ANY)

set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
  GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SOURCE dronetwin)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER ${DRONETWIN_MAINTAINER})
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "testbed for when a digital twin must be brought back in line")

dronetwin_package(main dronetwin)
set(CPACK_DEBIAN_MAIN_DESCRIPTION
  "Runs a simulator of camera drones as a physical world and as its twin, and\ncompares the ways to decide on an update.")
if(TARGET dronetwin-gui)
  # What is opened at run time, which shlibdeps cannot see.
  set(CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS fonts-inter)
  set(CPACK_DEBIAN_MAIN_PACKAGE_RECOMMENDS fonts-wqy-microhei)
endif()
if(TARGET dronetwin-mpi)
  dronetwin_package(mpi dronetwin-mpi)
  set(CPACK_DEBIAN_MPI_DESCRIPTION "The sweep command for clusters, on Open MPI.")
  set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS openmpi-bin)
endif()
if(DRONETWIN_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
  dronetwin_package(python python3-dronetwin)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
  set(CPACK_DEBIAN_PYTHON_DESCRIPTION "Its studies, checkers and twins in Python.")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS
    "python3 (>= 3.${Python_VERSION_MINOR}~), python3 (<< 3.${next_minor}), python3-numpy")
endif()
include(CPack)
