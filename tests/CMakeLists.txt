pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

# See common/heap.h.
function(vgdl_watch_heap target)
    target_sources(${target} PRIVATE common/heap.c)
    target_link_options(${target} PRIVATE -Wl,--wrap=calloc -Wl,--wrap=realloc -Wl,--wrap=free)
endfunction()

# One Criterion program a folder: tests/FOLDER/**/*.c becomes build/bin/test_FOLDER.
foreach(folder support vgdl engine agents playtest generators viewer cli)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
    if(NOT sources OR NOT TARGET vgdl_${folder})
        continue()
    endif()
    add_executable(test_${folder} ${sources} common/scratch.c)
    vgdl_link_layer(test_${folder} ${folder})
    target_link_libraries(test_${folder} PRIVATE PkgConfig::CRITERION)
    target_compile_options(test_${folder} PRIVATE -Wall -Wextra -O0)
    target_compile_definitions(test_${folder} PRIVATE
        VGDL_SOURCE_DIR="${PROJECT_SOURCE_DIR}" VGDL_BINARY_DIR="${PROJECT_BINARY_DIR}")
    add_test(NAME ${folder} COMMAND test_${folder})
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake)
        include(${folder}/extra.cmake)
    endif()
endforeach()
add_subdirectory(fuzz)
add_dependencies(test_cli vgdl write_manual)
