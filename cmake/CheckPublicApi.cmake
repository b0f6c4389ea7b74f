# Fails if the command uses a private part of the library. cli/CMakeLists.txt runs it:
#
#   cmake -DROOT=source -DNM=nm -DCLIENT=objects -DLIBRARY=objects -P CheckPublicApi.cmake
#
# Includes are checked in the sources, and calls in the objects, which also catches a private
# function that was declared by hand or reached through an allowed header.
cmake_minimum_required(VERSION 3.21)

set(allowed "cli|support|viewer/display|viewer/watch")
set(faults "")

file(GLOB_RECURSE sources RELATIVE ${ROOT} ${ROOT}/cli/*.[ch])
foreach(source IN LISTS sources)
    file(STRINGS ${ROOT}/${source} includes REGEX "^[ \t]*#[ \t]*include")
    foreach(line IN LISTS includes)
        if(line MATCHES "\\.\\./" OR NOT line MATCHES "include[ \t]*(<[^/]|\"(${allowed})/)")
            string(APPEND faults "  ${source}: error: private header: ${line}\n")
        endif()
    endforeach()
endforeach()

# Sets OUT to a "file: name" item for each symbol that nm lists with these options.
function(list_symbols out)
    execute_process(COMMAND ${NM} -A -P ${ARGN} OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCHALL "[^\n]+: [^ \n]+" symbols "${text}")
    if(NOT symbols)
        message(FATAL_ERROR "${NM} listed no symbols, so nothing could be checked")
    endif()
    set(${out} ${symbols} PARENT_SCOPE)
endfunction()

list(FILTER LIBRARY EXCLUDE REGEX "/vgdl_viewer\\.dir/(\\./)?watch/")
list_symbols(private --defined-only --extern-only ${LIBRARY})
list(TRANSFORM private REPLACE ".*: " "")

file(GLOB headers ${ROOT}/include/vgdl/*.h)
foreach(header IN LISTS headers)
    file(READ ${header} text)
    string(REGEX MATCHALL "\nVGDL_API[^(;]*" public "${text}")
    list(TRANSFORM public REPLACE ".*[ *\n]" "")
    list(REMOVE_ITEM private ${public} "")
endforeach()

list_symbols(used --undefined-only ${CLIENT})
foreach(item IN LISTS used)
    string(REGEX REPLACE ".*: " "" name "${item}")
    if(name IN_LIST private)
        string(REGEX REPLACE ".*\\.dir/(\\./)?(cli/)?(.*)\\.o: .*" "cli/\\3" source "${item}")
        string(APPEND faults "  ${source}: error: private symbol: ${name}\n")
    endif()
endforeach()

if(faults)
    message(FATAL_ERROR "cli/ may use only <vgdl/...> and ${allowed}:\n${faults}")
endif()
