vgdl_layer(cli USES vgdl engine agents playtest generators viewer display
           LIBRARIES PkgConfig::JANSSON Threads::Threads OpenMP::OpenMP_C EXCLUDE "/cli/(main\\.c|manual/[^/]*)$")

add_executable(vgdl main.c)
target_compile_options(vgdl PRIVATE ${VGDL_WARNINGS})
vgdl_link_layer(vgdl cli)
# An agent loaded from a shared object calls the engine inside the command.
set_target_properties(vgdl PROPERTIES ENABLE_EXPORTS ON)

# The command is a client of the public API. Beyond that it may use support/ and the window.
get_target_property(layers vgdl_cli VGDL_CLOSURE)
list(REMOVE_ITEM layers vgdl_cli vgdl_support vgdl_display)
list(TRANSFORM layers REPLACE "(.+)" "$<TARGET_OBJECTS:\\1>" OUTPUT_VARIABLE library)
add_custom_command(TARGET vgdl PRE_LINK VERBATIM
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DNM=${CMAKE_NM}
            "-DCLIENT=$<TARGET_OBJECTS:vgdl_cli>;$<TARGET_OBJECTS:vgdl>" "-DLIBRARY=${library}"
            -P ${PROJECT_SOURCE_DIR}/cmake/CheckPublicApi.cmake)

# The command finds its bundled files at ../share/cvgdl, in the build tree as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/cvgdl)
foreach(folder games levels models)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/cvgdl/${folder} SYMBOLIC)
endforeach()
