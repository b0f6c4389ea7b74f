vgdl_layer(support LIBRARIES m)
