# libvgdl is every folder but cli/ and the window, so it needs no SDL2.
get_target_property(layers vgdl_environments VGDL_CLOSURE)
list(TRANSFORM layers REPLACE "(.+)" "$<TARGET_OBJECTS:\\1>" OUTPUT_VARIABLE objects)

set(needed sqlite3 jansson png gif z xxhash m ${CMAKE_DL_LIBS} ${OpenMP_C_LIBRARIES})
if(VGDL_MPI AND MPI_C_FOUND)
    list(APPEND needed ${MPI_C_LIBRARIES})
endif()

add_library(vgdl_shared SHARED)
target_link_libraries(vgdl_shared PRIVATE ${layers})
include(CheckLinkerFlag)
check_linker_flag(C LINKER:--as-needed VGDL_HAS_AS_NEEDED)
if(VGDL_HAS_AS_NEEDED)
    target_link_options(vgdl_shared PRIVATE LINKER:--as-needed)
endif()
set_target_properties(vgdl_shared PROPERTIES
    EXPORT_NAME vgdl VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_library(vgdl_static STATIC ${objects})
target_link_libraries(vgdl_static INTERFACE ${needed})
set_target_properties(vgdl_static PROPERTIES EXPORT_NAME static)

set_target_properties(vgdl_shared vgdl_static PROPERTIES
    OUTPUT_NAME vgdl LINKER_LANGUAGE C
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
