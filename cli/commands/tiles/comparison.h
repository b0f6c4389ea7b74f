/* The levels of `vgdl tiles compare`, as tables of patterns. */
#ifndef VGDL_CLI_COMMANDS_TILES_COMPARISON_H
#define VGDL_CLI_COMMANDS_TILES_COMPARISON_H

#include "cli/commands/tiles/shared.h"

#include <vgdl/patterns.h>

typedef struct cli_comparison {
    vgdl_pattern_window window;
    double weight, epsilon;
    vgdl_patterns **tables; /* one for each operand */
    int32_t count;
} cli_comparison;

/* Prints the clusters of three or more levels, and draws their tree if asked to. */
cli_exit cli_cluster_levels(const cli_call *call, const cli_comparison *levels);

#endif
