vgdl_layer(agents USES engine LIBRARIES ${CMAKE_DL_LIBS})
