/* One small game at a time, for the tests of evaluation and of the published generators. A suite
 * names workbench_close as its `fini`, which releases everything that these functions gave. */
#ifndef VGDL_TESTS_WORKBENCH_H
#define VGDL_TESTS_WORKBENCH_H

#include <vgdl/generate.h>

#include <criterion/criterion.h>

/* Walk to the door (g) past coins (c, 2 points) and spikes (x). */
extern const char workbench_cave[];

const vgdl_analysis *workbench_open(const char *game_text);
const vgdl_game *workbench_game(void);
void workbench_close(void);

/* A grid from ASCII rows that each end in '\n', or {0} for NULL. */
vgdl_grid *workbench_grid(const char *rows);
const char *workbench_rows(const vgdl_grid *grid);
int32_t workbench_count(const vgdl_grid *grid, uint32_t character);

/* Runs a request with a cheap agent. It replaces the last result. */
const vgdl_generation *workbench_generate(vgdl_generate_request request);

/* The by-product with this name; fails the test if there is none. */
const vgdl_generated_file *workbench_file(const vgdl_generation *generation, const char *name);

#endif
