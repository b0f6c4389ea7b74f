pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

# See common/heap.h.
function(vgdl_watch_heap target)
    target_sources(${target} PRIVATE common/heap.c)
    target_link_options(${target} PRIVATE -Wl,--wrap=calloc -Wl,--wrap=realloc -Wl,--wrap=free)
endfunction()

# bin/test_NAME, from the further arguments and the objects of a layer.
function(vgdl_test_program name layer)
    add_executable(test_${name} ${ARGN} ${PROJECT_SOURCE_DIR}/tests/common/scratch.c)
    vgdl_link_layer(test_${name} ${layer})
    target_link_libraries(test_${name} PRIVATE PkgConfig::CRITERION)
    target_compile_options(test_${name} PRIVATE -Wall -Wextra -O0)
    target_compile_definitions(test_${name} PRIVATE
        VGDL_SOURCE_DIR="${PROJECT_SOURCE_DIR}" VGDL_BINARY_DIR="${PROJECT_BINARY_DIR}")
    add_test(NAME ${name} COMMAND test_${name})
endfunction()

# The same for tests that only run the command and look into its runs.
function(vgdl_command_test_program name)
    set(helpers ${PROJECT_SOURCE_DIR}/tests/cli)
    vgdl_test_program(${name} support ${ARGN} ${helpers}/shell.c ${helpers}/generate/fixtures.c)
    target_link_libraries(test_${name} PRIVATE ${VGDL_SQLITE})
    add_dependencies(test_${name} vgdl)
endfunction()

# Unpacks an archive of the current source folder into an emptied folder.
function(vgdl_unpack archive folder)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${archive})
    file(REMOVE_RECURSE ${folder})
    file(ARCHIVE_EXTRACT INPUT ${CMAKE_CURRENT_SOURCE_DIR}/${archive} DESTINATION ${folder})
endfunction()

# One Criterion program a folder: tests/FOLDER/**/*.c becomes test_FOLDER.
foreach(folder support vgdl engine agents playtest generators viewer environments cli)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
    if(NOT sources OR NOT TARGET vgdl_${folder})
        continue()
    endif()
    vgdl_test_program(${folder} ${folder} ${sources})
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake)
        include(${folder}/extra.cmake)
    endif()
endforeach()
add_subdirectory(conformance)
add_subdirectory(fuzz)
add_subdirectory(mpi)
add_subdirectory(python)
add_subdirectory(release)
add_dependencies(test_cli vgdl write_manual)
