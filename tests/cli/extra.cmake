# The games that the tests of play and tournament use.
target_sources(test_cli PRIVATE agents/arena.c)

add_library(faulty_agent MODULE plugins/faulty.c)
add_dependencies(test_cli faulty_agent)
target_compile_definitions(test_cli PRIVATE VGDL_FAULTY_AGENT="$<TARGET_FILE:faulty_agent>")
