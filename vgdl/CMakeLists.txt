vgdl_layer(vgdl USES support)
