# The games that the tests of play and tournament use.
target_sources(test_cli PRIVATE agents/arena.c)
