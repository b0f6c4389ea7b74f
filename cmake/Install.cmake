# What `cmake --install` puts where, and the Debian package.
include(CMakePackageConfigHelpers)

# The manual page and the completion script come from the commands' own tables.
add_executable(write_manual cli/manual/main.c cli/manual/completion.c cli/manual/pages.c)
target_compile_options(write_manual PRIVATE ${VGDL_WARNINGS})
vgdl_link_layer(write_manual cli)
add_custom_command(OUTPUT vgdl.1 vgdl.bash DEPENDS write_manual
    COMMAND write_manual man > vgdl.1
    COMMAND write_manual bash > vgdl.bash)
add_custom_target(manual ALL DEPENDS vgdl.1 vgdl.bash)

# bin/ and share/ are not configurable: the command finds its games at ../share/cvgdl.
install(TARGETS vgdl DESTINATION bin)
install(DIRECTORY games levels models examples DESTINATION share/cvgdl)
install(TARGETS vgdl_shared vgdl_static EXPORT vgdl INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/vgdl TYPE INCLUDE)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES ${PROJECT_BINARY_DIR}/vgdl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/vgdl.bash DESTINATION share/bash-completion/completions RENAME vgdl)

write_basic_package_version_file(vgdlConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT vgdl FILE vgdlConfig.cmake NAMESPACE vgdl:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/vgdl)
install(FILES ${PROJECT_BINARY_DIR}/vgdlConfigVersion.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/vgdl)

list(TRANSFORM needed PREPEND -l REGEX "^[^/]")
list(JOIN needed " " private_libraries)
file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/vgdl.pc.in vgdl.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/vgdl.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "cvgdl maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Plays games written in the Video Game Description Language exactly as GVGAI does,\nand generates playtested levels for them.")
# Only linking the static library needs these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libsqlite3-dev, libjansson-dev, libpng-dev, libgif-dev, zlib1g-dev, libxxhash-dev")
include(CPack)
