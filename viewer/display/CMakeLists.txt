# Linked into the command only, so that the library does not depend on SDL2.
if(SDL2_FOUND)
    vgdl_layer(display USES viewer LIBRARIES PkgConfig::SDL2 EXCLUDE "/no_window\\.c$")
    target_compile_definitions(vgdl_display INTERFACE VGDL_HAS_WINDOW)
else()
    vgdl_layer(display USES viewer EXCLUDE "/window\\.c$")
endif()
