target_sources(test_playtest PRIVATE agents/arena.c)
# memory_test.c stands between the library and the allocator, to fail each allocation in turn.
target_link_options(test_playtest PRIVATE -Wl,--wrap=calloc -Wl,--wrap=realloc)
