vgdl_layer(vgdl USES support LIBRARIES ${CMAKE_DL_LIBS})

bison_target(grammar grammar.y ${CMAKE_CURRENT_BINARY_DIR}/grammar.c
             DEFINES_FILE ${CMAKE_CURRENT_BINARY_DIR}/grammar.h COMPILE_FLAGS "-Wall -Werror")
flex_target(scanner scanner.l ${CMAKE_CURRENT_BINARY_DIR}/scanner.c)
add_flex_bison_dependency(scanner grammar)
target_sources(vgdl_vgdl PRIVATE ${BISON_grammar_OUTPUTS} ${FLEX_scanner_OUTPUTS})
target_include_directories(vgdl_vgdl SYSTEM PRIVATE ${UTHASH_INCLUDE_DIR})
