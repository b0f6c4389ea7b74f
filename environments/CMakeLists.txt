vgdl_layer(environments USES viewer LIBRARIES Threads::Threads)
