# memory_test.c stands between the front end and the allocator, to fail each allocation in turn.
target_link_options(test_vgdl PRIVATE -Wl,--wrap=calloc -Wl,--wrap=realloc -Wl,--wrap=free)

add_subdirectory(fuzz)
