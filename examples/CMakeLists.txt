# Builds the examples against an installed cvgdl: cmake -S examples -B /tmp/examples
cmake_minimum_required(VERSION 3.21)
project(cvgdl_examples LANGUAGES C)

find_package(vgdl REQUIRED)

add_executable(embed embed.c)
target_link_libraries(embed PRIVATE vgdl::vgdl)

add_executable(embed_static embed.c)
target_link_libraries(embed_static PRIVATE vgdl::static)

add_executable(tournament tournament.c)
target_link_libraries(tournament PRIVATE vgdl::vgdl)

# A plug-in takes only the headers: the engine is in the program that loads it.
add_library(my_agent MODULE agent.c)
target_include_directories(my_agent PRIVATE $<TARGET_PROPERTY:vgdl::vgdl,INTERFACE_INCLUDE_DIRECTORIES>)
set_target_properties(my_agent PROPERTIES PREFIX "")
