set(games ${CMAKE_CURRENT_BINARY_DIR}/games)
vgdl_unpack(games.tar.xz ${games})
vgdl_command_test_program(conformance digests_test.c)
target_compile_definitions(test_conformance PRIVATE VGDL_RECORDED_GAMES="${games}")
