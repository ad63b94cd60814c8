# No header is installed: the interface is the commands and their files.
include(GNUInstallDirs)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)

set(page ${PROJECT_BINARY_DIR}/dronetwin.1)
set(completion ${PROJECT_BINARY_DIR}/dronetwin.bash)
add_custom_command(OUTPUT ${page}.gz ${completion} DEPENDS dronetwin-manual
  COMMAND dronetwin-manual ${page} ${completion}
  COMMAND gzip -9nf ${page})
add_custom_target(manual ALL DEPENDS ${page}.gz ${completion})

install(TARGETS dronetwin)
install(FILES ${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME dronetwin)
install(DIRECTORY scenes DESTINATION ${CMAKE_INSTALL_DATADIR}/dronetwin
  PATTERN CMakeLists.txt EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
if(TARGET dronetwin-gui)
  install(TARGETS dronetwin-gui)
  install(FILES packaging/dronetwin.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES packaging/dronetwin.svg
    DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
  # What is opened at run time, which shlibdeps cannot see.
  set(CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS fonts-inter)
  set(CPACK_DEBIAN_MAIN_PACKAGE_RECOMMENDS fonts-wqy-microhei)
endif()
if(TARGET dronetwin-mpi)
  install(TARGETS dronetwin-mpi COMPONENT mpi)
endif()

# Several packages, so that a laptop needs no MPI and a cluster node no graphics.
set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The dronetwin project")
set(CPACK_DEBIAN_MAIN_PACKAGE_NAME dronetwin)
set(CPACK_DEBIAN_MAIN_DESCRIPTION
  "Runs a simulator of camera drones as a physical world and as its twin, and\ncompares the ways to decide on an update.")
set(CPACK_DEBIAN_MPI_DESCRIPTION "The sweep command for clusters, on Open MPI.")
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS openmpi-bin)
if(DRONETWIN_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/python3-dronetwin
    RENAME copyright COMPONENT python)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_NAME python3-dronetwin)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
  set(CPACK_DEBIAN_PYTHON_DESCRIPTION "Its studies, checkers and twins in Python.")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS
    "python3 (>= 3.${Python_VERSION_MINOR}~), python3 (<< 3.${next_minor}), python3-numpy")
endif()
include(CPack)
