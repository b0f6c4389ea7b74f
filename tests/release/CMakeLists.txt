# See docs/compatibility.md.
set(files ${CMAKE_CURRENT_BINARY_DIR}/0.1.0)
vgdl_unpack(0.1.0/files.tar.xz ${files})
vgdl_unpack(0.1.0/auto.tar.xz ${files}/auto)

# The plug-in sees the release's headers, and none of today's.
add_library(release_plugin MODULE plugin.c)
set_target_properties(release_plugin PROPERTIES INCLUDE_DIRECTORIES ${files}/include)

vgdl_command_test_program(release runs_test.c upgrade_test.c)
target_compile_definitions(test_release PRIVATE
    VGDL_RELEASE_FILES="${files}" VGDL_RELEASE_PLUGIN="$<TARGET_FILE:release_plugin>")
add_dependencies(test_release release_plugin)
