# api/ tests the task-level public API, here because this layer links the whole library.
vgdl_watch_heap(test_viewer)
