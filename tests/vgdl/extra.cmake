vgdl_watch_heap(test_vgdl)
