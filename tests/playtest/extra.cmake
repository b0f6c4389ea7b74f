target_sources(test_playtest PRIVATE agents/arena.c agents/solver/random_puzzle.c engine/random_game.c)
vgdl_watch_heap(test_playtest)
