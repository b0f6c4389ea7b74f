vgdl_layer(generators USES playtest
           LIBRARIES OpenMP::OpenMP_C ${VGDL_SQLITE} PkgConfig::JANSSON PkgConfig::XXHASH ZLIB::ZLIB)
