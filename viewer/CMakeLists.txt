vgdl_layer(viewer USES engine LIBRARIES PNG::PNG GIF::GIF EXCLUDE "/viewer/display/[^/]*$")
add_subdirectory(display)
