/* The input is a game. If it loads, it is checked, and played on a level of all its characters. */
#include "support/memory.h"
#include "support/random.h"
#include "tests/fuzz/fuzz.h"

#include <vgdl/check.h>

#include <string.h>

enum {
    WIDTH = 7,
    HEIGHT = 5
};

static vgdl_level *make_level(const vgdl_game *game) {
    const vgdl_description *description = vgdl_game_description(game);
    uint32_t cells[WIDTH * HEIGHT];
    for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
        cells[i] = i % 3 == 2
                       ? ' '
                       : description->mappings[(i - i / 3) % description->mapping_count].character;
    }
    vgdl_random random = vgdl_random_seeded((uint64_t)description->rule_count);
    vgdl_random_shuffle(&random, cells, WIDTH * HEIGHT, sizeof cells[0]);

    vgdl_diagnostics diagnostics = {0};
    vgdl_level *level = NULL;
    vgdl_grid grid = {WIDTH, HEIGHT, cells};
    fuzz_expect_explained(vgdl_level_create(game, &grid, &level, &diagnostics), &diagnostics);
    return level;
}

static int32_t line_number(const char *text, vgdl_span span) {
    int32_t line = 1;
    for (uint32_t i = 0; i < span.offset; i++) {
        line += text[i] == '\n';
    }
    return line;
}

/* Of a line that the checker calls dead, at least one rule must not have fired. */
static void expect_silent(const vgdl_description *game, int32_t line, const uint32_t *counts) {
    bool silent = false;
    for (int32_t i = 0; i < game->rule_count && !silent; i++) {
        silent = counts[i] == 0 && line_number(game->text, game->rules[i].span) == line;
    }
    FUZZ_EXPECT(silent);
}

static void check_and_play(const vgdl_game *game) {
    const vgdl_description *description = vgdl_game_description(game);
    uint32_t *counts = vgdl_allocate((size_t)description->rule_count, sizeof *counts);
    vgdl_level *level = make_level(game);
    if (level) {
        fuzz_play(level, counts);
    }
    vgdl_diagnostics findings = {0};
    vgdl_status status = vgdl_check_game(description, &findings);
    for (size_t i = 0; i < findings.count; i++) {
        if (strstr(findings.items[i].message, "this rule can never fire") ==
            findings.items[i].message) {
            expect_silent(description, findings.items[i].line, counts);
        }
    }
    fuzz_expect_explained(status, &findings);
    vgdl_level_free(level);
    vgdl_free(counts);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* Mostly lenient, since few mutants are free of faults. */
    vgdl_load_options options = {.lenient = size % 8 != 0};
    vgdl_diagnostics diagnostics = {0};
    vgdl_game *game = NULL;
    fuzz_expect_explained(
        vgdl_game_parse("game", (const char *)data, size, &options, &game, &diagnostics),
        &diagnostics);
    if (game) {
        check_and_play(game);
    }
    vgdl_game_free(game);
    return 0;
}
