/* What the subcommands of `vgdl tiles` have in common. */
#ifndef VGDL_CLI_COMMANDS_TILES_SHARED_H
#define VGDL_CLI_COMMANDS_TILES_SHARED_H

#include "cli/arguments.h"
#include "cli/outcomes.h"

#include <vgdl/tiles.h>

#include <jansson.h>

extern const cli_command cli_tiles_train, cli_tiles_generate, cli_tiles_metrics, cli_tiles_compare,
    cli_tiles_compose, cli_tiles_render, cli_tiles_watch;

/* --domain, or NULL without it. False after a complaint. */
bool cli_tile_domain(const cli_call *call, const vgdl_tile_domain **domain);

/* --size as 40x20 or 10x10x6; left alone without it. False after a complaint. */
bool cli_tile_size(const cli_call *call, vgdl_extent *size);

static inline bool cli_is_mario(const vgdl_tile_domain *domain) {
    return domain == vgdl_find_tile_domain("mario", NULL);
}

/* Starts as {0}. */
typedef struct cli_grids {
    vgdl_grid *items;
    int32_t count;
} cli_grids;

/* Reads the files named after `flag`, or the operands if it is NULL, and prints what is wrong with
 * each. Release `grids` whatever the result. */
cli_exit cli_read_grids(const cli_call *call, const char *flag, const vgdl_tile_domain *domain,
                        cli_grids *grids);
void cli_grids_clear(cli_grids *grids);

/* A number, or null for NAN. */
json_t *cli_json_measure(double value);

/* Tells the domain of grids that were read without one, and warns as reading with it would have.
 * `flag` is as for cli_read_grids. */
const vgdl_tile_domain *cli_guess_domain(const cli_call *call, const char *flag,
                                         const cli_grids *grids);

#endif
