/* Levels with something taken out, and what counts as a win in experiments on them. */
#ifndef VGDL_ENGINE_EXPERIMENTS_H
#define VGDL_ENGINE_EXPERIMENTS_H

#include <vgdl/engine.h>

enum {
    VGDL_EVERY_CELL = -1
};

typedef struct vgdl_removal {
    int32_t type;        /* or VGDL_NO_TYPE to remove nothing */
    int32_t cell;        /* row * width + column, or VGDL_EVERY_CELL */
    uint32_t background; /* the character whose sprites replace a cell's lowest one */
} vgdl_removal;

/* `original` for `game`, which has the same types as its own, with `grid` (NULL for its own) in its
 * mapping, less the removal. The original must outlive it. */
vgdl_status vgdl_level_vary(const vgdl_level *original, const vgdl_game *game,
                            const vgdl_grid *grid, vgdl_removal removal, vgdl_level **level);

/* A win that is no dead heat: the other player has not also won by an equal score, nor met a
 * winning termination of their own in the same tick. Players who win together both have one. */
bool vgdl_state_won_outright(vgdl_state *state, int32_t player);

#endif
