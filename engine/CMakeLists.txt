vgdl_layer(engine USES vgdl LIBRARIES PkgConfig::XXHASH LIBRARIES Threads::Threads)
