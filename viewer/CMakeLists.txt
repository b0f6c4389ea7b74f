vgdl_layer(viewer USES engine LIBRARIES PNG::PNG GIF::GIF)
