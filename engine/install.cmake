# What `cmake --install` and CPack ship.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/wdmplan)

install(TARGETS wdmplan)
install(TARGETS wdmplan_cplex DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/wdmplan)
install(TARGETS wdmplan_api EXPORT wdmplan)
install(DIRECTORY engine/api/include/ TYPE INCLUDE)
install(EXPORT wdmplan NAMESPACE wdmplan:: FILE wdmplanConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(wdmplanConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/wdmplanConfigVersion.cmake DESTINATION ${package_folder})
install(DIRECTORY configs docs TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

# The program writes these from its own table of commands, so it must be able to run here.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT wdmplan.1 wdmplan.bash DEPENDS wdmplan
    COMMAND wdmplan docs man -o wdmplan.1
    COMMAND wdmplan docs bash -o wdmplan.bash)
  add_custom_target(wdmplan_docs ALL DEPENDS wdmplan.1 wdmplan.bash)
  install(FILES ${PROJECT_BINARY_DIR}/wdmplan.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/wdmplan.bash RENAME wdmplan
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The wdmplan project")
set(CPACK_PACKAGE_DESCRIPTION
  "Plans routes, protection, amplifiers and equipment for optical networks, with a lower bound.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS coinor-cbc)
include(CPack)
