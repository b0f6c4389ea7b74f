#include "tests/cli/shell.h"

Test(usage, no_command_prints_help_and_exits_2) {
    shell_result result = shell("vgdl");
    cr_expect_eq(result.status, 2);
    expect_contains(result.err, "Usage: vgdl COMMAND");
}

Test(usage, help_goes_to_standard_output) {
    shell_result result = shell("vgdl --help");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "Examples:");
}

Test(usage, a_full_disk_is_an_error) {
    shell_result result = shell("vgdl --help >/dev/full");
    cr_expect_eq(result.status, 1);
    cr_expect_str_eq(result.err, "error: cannot write to standard output\n");
}

Test(usage, mistakes_get_the_nearest_word_and_exit_2) {
    const char *cases[][2] = {
        {"genrate zelda", "unknown command 'genrate'; did you mean 'generate'?"},
        {"bench zelda 0 --secnds 1", "unknown option '--secnds'; did you mean '--seconds'?"},
        {"bench zelda", "vgdl bench needs GAME LEVEL"},
        {"bench zelda 0 1", "unexpected argument '1'"},
        {"bench zelda 0 --seconds", "--seconds needs a value"},
        {"bench zelda 0 --seconds soon", "--seconds needs a duration"},
        {"bench zelda 0 --json=yes", "--json takes no value"},
        {"list game", "unknown topic 'game'; did you mean 'games'?"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        shell_result result = shell("vgdl %s", cases[i][0]);
        cr_expect_eq(result.status, 2, "%s", cases[i][0]);
        expect_contains(result.err, cases[i][1]);
    }
}

Test(usage, lists_come_from_the_tables) {
    expect_contains(shell("vgdl list games").out, "\nzelda ");
    expect_contains(shell("vgdl list methods").out, "\nlikeliness ");
    expect_contains(shell("vgdl list effects").out, "transformToSingleton");
}
