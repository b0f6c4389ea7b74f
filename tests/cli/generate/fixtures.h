/* Games so small that a playtest takes well under a millisecond, and ways to look into a run. */
#ifndef VGDL_TESTS_GENERATE_FIXTURES_H
#define VGDL_TESTS_GENERATE_FIXTURES_H

#include "tests/cli/shell.h"

/* Writes coins.txt and coins_lvl0.txt. */
void write_coin_game(void);

/* What a query on FOLDER/run.db gives: a line for each row, with '|' between columns. It is "" if
 * there is no such database or table. Good until the test ends. */
const char *query_run(const char *folder, const char *sql);
double query_number(const char *folder, const char *sql);

/* Expects the two runs to have tried the same levels with the same results, and kept the same. */
void expect_same_run(const char *folder, const char *other);

/* Expects level 0 in the folder, and its replay to win. */
void expect_won(const char *folder);

#define QUICK "coins.txt --agent osla --seed 5 "

/* For a shell line: waits until the run in a folder has written a level. */
#define AWAIT_LEVEL(folder)                                                                        \
    "for i in $(seq 3000); do [ -e " folder "/coins_lvl0.png ] && break; sleep 0.02; done; "

#endif
