/* The tests of this folder use only public headers, as a program would. */
#ifndef VGDL_TESTS_VIEWER_API_HELPERS_H
#define VGDL_TESTS_VIEWER_API_HELPERS_H

#include "tests/common/scratch.h"

#include <vgdl/engine.h>

#include <criterion/criterion.h>
#include <string.h>

#define OK(call) cr_assert_eq((call), VGDL_OK, "%s", #call)

/* `call` passes &messages, and must fail with this status and these words. */
#define REFUSED(call, status, words)                                                               \
    do {                                                                                           \
        vgdl_diagnostics messages = {0};                                                           \
        cr_expect_eq((call), (status), "%s", #call);                                               \
        cr_assert_gt(messages.count, 0, "%s", #call);                                              \
        cr_expect(strstr(messages.items[0].text, (words)), "%s", messages.items[0].text);          \
        vgdl_diagnostics_clear(&messages);                                                         \
    } while (0)

/* A bundled game and its level 0. */
typedef struct api_inputs {
    char *game_path, *level_path;
    vgdl_game *game;
    vgdl_level *level;
} api_inputs;

api_inputs api_load(const char *name);
void api_unload(api_inputs *inputs);

/* Release it with vgdl_grid_clear. */
vgdl_grid api_grid(const char *rows);

/* Fails allocations of a task, one in each run, until it needs no more. Each run must give VGDL_OK
 * or VGDL_ERROR_MEMORY, and leak nothing. Past the first 100, only some are tried. */
void api_fail_allocations(vgdl_status (*task)(const void *context), const void *context);

#endif
