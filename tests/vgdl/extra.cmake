vgdl_watch_heap(test_vgdl)

add_subdirectory(fuzz)
