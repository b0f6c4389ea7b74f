cmake_minimum_required(VERSION 3.21)
project(cvgdl VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "VGDL engine, game-playing agents and level generators")

option(VGDL_TESTS "Build the tests (needs Criterion)" OFF)
option(VGDL_STRICT "Treat compiler warnings as errors" OFF)
option(VGDL_SDL "Build the window if SDL2 is found" ON)
option(VGDL_MPI "Build cluster support if MPI is found" ON)
option(VGDL_PYTHON "Build the Python package (needs pycparser)" OFF)
option(VGDL_REQUIRE_MPI "Fail if the MPI tests cannot be built and run" OFF)
set(VGDL_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

foreach(folder support vgdl engine agents playtest generators viewer environments cli)
    add_subdirectory(${folder})
endforeach()

include(cmake/Library.cmake)
if(VGDL_PYTHON)
    add_subdirectory(python)
endif()
if(NOT SKBUILD)
    include(cmake/Install.cmake)
endif()

if(VGDL_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
