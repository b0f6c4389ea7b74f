# vgdl_layer(FOLDER [USES folder...] [LIBRARIES target...] [EXCLUDE regex])
#
# Makes the current folder's C files the object library vgdl_FOLDER. A folder's tests link it with
# only the folders that it uses, so a call against the architecture's arrows fails to link.
function(vgdl_layer name)
    cmake_parse_arguments(ARG "" "EXCLUDE" "USES;LIBRARIES" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
    if(ARG_EXCLUDE)
        list(FILTER sources EXCLUDE REGEX "${ARG_EXCLUDE}")
    endif()
    if(NOT sources)
        return()
    endif()
    add_library(vgdl_${name} OBJECT ${sources})
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${VGDL_WARNINGS}")
    target_link_libraries(vgdl_${name} PUBLIC ${ARG_LIBRARIES})

    set(closure vgdl_${name})
    foreach(used support ${ARG_USES})
        if(TARGET vgdl_${used} AND NOT used STREQUAL name)
            get_target_property(below vgdl_${used} VGDL_CLOSURE)
            list(APPEND closure ${below})
            target_link_libraries(vgdl_${name} PUBLIC vgdl_${used})
        endif()
    endforeach()
    list(REMOVE_DUPLICATES closure)
    set_target_properties(vgdl_${name} PROPERTIES VGDL_CLOSURE "${closure}")
endfunction()

# Links TARGET with a folder's objects and those of every folder below it.
function(vgdl_link_layer target name)
    get_target_property(closure vgdl_${name} VGDL_CLOSURE)
    target_link_libraries(${target} PRIVATE ${closure})
endfunction()
