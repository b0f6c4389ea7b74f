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
