/* Runs the built command as a user would. */
#ifndef VGDL_TESTS_SHELL_H
#define VGDL_TESTS_SHELL_H

#include "tests/common/scratch.h"

#include <vgdl/base.h>

#include <criterion/criterion.h>
#include <string.h>

typedef struct shell_result {
    int status;
    const char *out, *err;
} shell_result;

/* Runs a shell line in the test's scratch folder, with the built `vgdl` first on the PATH. */
shell_result shell(const char *format, ...) VGDL_PRINTF(1, 2);

void expect_contains(const char *text, const char *part);

#endif
