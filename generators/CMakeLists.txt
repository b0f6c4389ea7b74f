vgdl_layer(generators USES playtest
           LIBRARIES OpenMP::OpenMP_C SQLite::SQLite3 PkgConfig::JANSSON PkgConfig::XXHASH ZLIB::ZLIB)
