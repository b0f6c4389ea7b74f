set(package ${CMAKE_CURRENT_BINARY_DIR}/cvgdl)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/vgdl/*)
add_custom_command(OUTPUT ${package}/_capi.py DEPENDS write_capi.py ${headers}
    COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/write_capi.py
            ${CMAKE_C_COMPILER} ${PROJECT_SOURCE_DIR}/include ${package}/_capi.py)
add_custom_target(python_package ALL DEPENDS ${package}/_capi.py vgdl_shared)

# With this folder of the build on PYTHONPATH, the package works without being installed.
file(MAKE_DIRECTORY ${package})
file(CREATE_LINK ${PROJECT_BINARY_DIR}/lib ${package}/lib SYMBOLIC)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin ${package}/bin SYMBOLIC)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/cvgdl cvgdl/*.py)
foreach(module IN LISTS modules)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/cvgdl/${module} ${package}/${module} SYMBOLIC)
endforeach()

# In a wheel the package's folder is a prefix, so the library and the command find share/ as usual.
if(SKBUILD)
    # A wheel cannot hold links, so the library has no version in its name.
    set_property(TARGET vgdl_shared PROPERTY VERSION)
    set_property(TARGET vgdl_shared PROPERTY SOVERSION)
    install(TARGETS vgdl_shared DESTINATION lib)
    install(TARGETS vgdl DESTINATION bin)
    install(FILES ${package}/_capi.py DESTINATION .)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/include DESTINATION .)
    foreach(folder games levels models examples)
        install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} DESTINATION share/cvgdl)
    endforeach()
    install(PROGRAMS launcher.py DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME vgdl)
endif()
