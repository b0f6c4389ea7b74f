#include "tests/cli/generate/fixtures.h"

#include "support/buffer.h"

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

void write_coin_game(void) {
    scratch_file("coins.txt", "BasicGame\n"
                              "  SpriteSet\n"
                              "    floor > Immovable\n"
                              "    wall > Immovable\n"
                              "    coin > Immovable\n"
                              "    ghost > RandomNPC\n"
                              "    avatar > MovingAvatar\n"
                              "  LevelMapping\n"
                              "    . > floor\n"
                              "    w > floor wall\n"
                              "    c > floor coin\n"
                              "    g > floor ghost\n"
                              "    A > floor avatar\n"
                              "  InteractionSet\n"
                              "    avatar wall > stepBack\n"
                              "    ghost wall > stepBack\n"
                              "    coin avatar > killSprite scoreChange=1\n"
                              "    avatar ghost > killSprite\n"
                              "  TerminationSet\n"
                              "    SpriteCounter stype=avatar win=False\n"
                              "    SpriteCounter stype=coin win=True\n"
                              "    Timeout limit=30 win=False\n");
    scratch_file("coins_lvl0.txt",
                 "wwwwwwww\nw......w\nw.Ac...w\nw......w\nw...g..w\nw......w\nwwwwwwww\n");
}

static int append_row(void *rows, int count, char **values, char **names) {
    (void)names;
    for (int i = 0; i < count; i++) {
        vgdl_buffer_format(rows, "%s%c", values[i] ? values[i] : "", i + 1 < count ? '|' : '\n');
    }
    return 0;
}

const char *query_run(const char *folder, const char *sql) {
    char name[256];
    snprintf(name, sizeof name, "%s/run.db", folder);
    sqlite3 *database = NULL;
    vgdl_buffer rows = {0};
    /* A query alone must not tidy up what a crash left, or resuming would not be tested on it. */
    int flags = strncmp(sql, "SELECT", 6) == 0 ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE;
    if (sqlite3_open_v2(scratch_path(name), &database, flags, NULL) == SQLITE_OK) {
        sqlite3_exec(database, sql, append_row, &rows, NULL);
    }
    sqlite3_close(database);
    FILE *file = fopen(scratch_path(".rows"), "w");
    cr_assert(file && fputs(rows.data ? rows.data : "", file) >= 0 && fclose(file) == 0);
    vgdl_buffer_clear(&rows);
    return scratch_read(scratch_path(".rows"));
}

double query_number(const char *folder, const char *sql) {
    return strtod(query_run(folder, sql), NULL);
}

void expect_same_run(const char *folder, const char *other) {
    static const char *const queries[] = {
        "SELECT number, level, verdict, fitness, merit, steps, score FROM levels ORDER BY number",
        "SELECT * FROM verdicts ORDER BY verdict",
        "SELECT * FROM best ORDER BY rank",
    };
    cr_assert_str_neq(query_run(folder, queries[0]), "");
    for (int i = 0; i < 3; i++) {
        cr_expect(strcmp(query_run(folder, queries[i]), query_run(other, queries[i])) == 0,
                  "%s and %s differ in: %s", folder, other, queries[i]);
    }
    shell_result files = shell("diff -r -x 'run.db*' '%s' '%s'", folder, other);
    cr_expect_eq(files.status, 0, "%s", files.out);
}

void expect_won(const char *folder) {
    shell_result played = shell(
        "vgdl replay coins.txt '%s/coins_lvl0.txt' '%s/coins_lvl0.replay' --json", folder, folder);
    cr_expect_eq(played.status, 0, "%s", played.err);
    expect_contains(played.out, "\"win\": true");
}
