/* Our traces equal those that the original engines gave for the same games, seeds and actions.
 *
 * A row of SUITE.txt is a level, a seed, and the start of the SHA-256 of GVGAI's trace. The archive
 * has the games, levels and actions as they were recorded, so editing a bundled game breaks
 * nothing. Never renew a digest from our own output. */
#include "tests/cli/shell.h"

#include <stdlib.h>

static void expect_digests(const char *suite, long count) {
    shell_result result = shell("cd '%s/%s' && matched=0 && while read -r level seed digest; do\n"
                                "  case $(vgdl trace ${level%%_lvl*}.txt $level.txt --seed $seed "
                                "--actions $level.actions \\\n"
                                "         2>/dev/null | sha256sum) in\n"
                                "    $digest*) matched=$((matched + 1)) ;;\n"
                                "    *) echo \"$level differs with seed $seed\" >&2 ;;\n"
                                "  esac\n"
                                "done <'%s/tests/conformance/%s.txt' && echo $matched",
                                VGDL_RECORDED_GAMES, suite, VGDL_SOURCE_DIR, suite);
    cr_expect_eq(strtol(result.out, NULL, 10), count, "in %s/%s:\n%s", VGDL_RECORDED_GAMES, suite,
                 result.err);
}

/* These are the games of dialects/random_games.py, as dialects/compare.py left them. */
static void expect_python_digests(const char *dialect) {
    shell_result result = shell("cd '%s-of-dialects/%s' && while read -r game digest; do\n"
                                "  case $(vgdl trace $game.txt $game.level --seed 1 "
                                "--actions $game.actions \\\n"
                                "         2>/dev/null | sha256sum) in\n"
                                "    $digest*) echo ;;\n"
                                "    *) echo \"$game differs\" >&2 ;;\n"
                                "  esac\n"
                                "done <digests | wc -l",
                                VGDL_RECORDED_GAMES, dialect);
    cr_expect_eq(strtol(result.out, NULL, 10), 250, "in %s:\n%s", dialect, result.err);
}

Test(conformance, generated_games_play_as_in_py_vgdl_1) {
    expect_python_digests("py-vgdl-1");
}

Test(conformance, generated_games_play_as_in_py_vgdl_2) {
    expect_python_digests("py-vgdl-2");
}

Test(conformance, generated_games_play_as_in_empa) {
    expect_python_digests("empa");
}

Test(conformance, the_bundled_games_play_as_in_gvgai) {
    expect_digests("bundled", 72);
}

Test(conformance, generated_games_play_as_in_gvgai) {
    expect_digests("generated", 300);
}
