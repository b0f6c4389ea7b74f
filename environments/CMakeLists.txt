vgdl_layer(environments USES viewer LIBRARIES OpenMP::OpenMP_C)
