target_sources(test_agents PRIVATE engine/random_game.c)
vgdl_watch_heap(test_agents)
