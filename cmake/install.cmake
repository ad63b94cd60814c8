# No header is installed: the interface is the commands and their files.
include(GNUInstallDirs)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)

set(made ${PROJECT_BINARY_DIR}/manual)
set(pages dronetwin.1 dronetwin-gui.1 dronetwin-mpi.1)
list(TRANSFORM pages APPEND .gz OUTPUT_VARIABLE packed)
list(TRANSFORM packed PREPEND ${made}/)
set(completion ${made}/dronetwin.bash)
file(MAKE_DIRECTORY ${made})
add_custom_command(OUTPUT ${packed} ${completion} DEPENDS dronetwin-manual WORKING_DIRECTORY ${made}
  COMMAND dronetwin-manual .
  COMMAND gzip -9nf ${pages})
add_custom_target(manual ALL DEPENDS ${packed} ${completion})

function(dronetwin_install_program name component)
  install(TARGETS ${name} COMPONENT ${component})
  install(FILES ${made}/${name}.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT ${component})
endfunction()

dronetwin_install_program(dronetwin main)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME dronetwin)
install(DIRECTORY scenes DESTINATION ${CMAKE_INSTALL_DATADIR}/dronetwin
  PATTERN CMakeLists.txt EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CHANGELOG.md CITATION.cff LICENSE TYPE DOC)
if(TARGET dronetwin-gui)
  dronetwin_install_program(dronetwin-gui main)
  install(FILES packaging/dronetwin.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES packaging/dronetwin.svg
    DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()
if(TARGET dronetwin-mpi)
  dronetwin_install_program(dronetwin-mpi mpi)
endif()
