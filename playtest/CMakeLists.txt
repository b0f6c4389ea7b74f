vgdl_layer(playtest USES agents LIBRARIES OpenMP::OpenMP_C)
