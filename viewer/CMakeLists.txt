vgdl_layer(viewer USES generators LIBRARIES PNG::PNG GIF::GIF EXCLUDE "/viewer/display/[^/]*$")
add_subdirectory(display)
