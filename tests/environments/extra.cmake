target_sources(test_environments PRIVATE viewer/api/helpers.c)
vgdl_watch_heap(test_environments)
