/* The games and levels that come with the command. */
#include "tests/cli/shell.h"

#include <stdlib.h>

enum {
    BUNDLED_GAMES = 24
};

#define EACH_GAME                                                                                  \
    "for game in '" VGDL_SOURCE_DIR "'/games/*.txt; do name=$(basename \"$game\" .txt); "
#define ITS_LEVELS "'" VGDL_SOURCE_DIR "'/levels/\"$name\"_lvl*.txt"

static long count_of(shell_result result) {
    return strtol(result.out, NULL, 10);
}

Test(bundled, every_game_and_level_passes_the_strict_check) {
    shell_result result = shell("passed=0; " EACH_GAME "vgdl check --strict \"$game\" " ITS_LEVELS
                                " >&2 && passed=$((passed + 1)); done; echo $passed");
    cr_expect_eq(count_of(result), BUNDLED_GAMES, "%s", result.err);
}

Test(bundled, every_game_is_found_by_name_and_has_three_levels) {
    shell_result result = shell("found=0; " EACH_GAME "vgdl check \"$name\" 0 1 2 >&2 && "
                                "found=$((found + 1)); done; echo $found");
    cr_expect_eq(count_of(result), BUNDLED_GAMES, "%s", result.err);
}

Test(bundled, no_level_is_won_by_idling) {
    shell_result result =
        shell("vgdl tournament --agents doNothing --opponent doNothing --seed 1 "
              "--threads 1 --csv idle.csv >&2 && cut -d , -f 5 idle.csv | grep -c 0");
    cr_expect_eq(count_of(result), 3 * BUNDLED_GAMES, "%s", result.err);
}
