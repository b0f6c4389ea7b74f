/* How a level reads: measures of its grid, and of the cells that its win leaves unused. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_SHAPE_H
#define VGDL_GENERATORS_METHODS_AUTO_SHAPE_H

#include "generators/methods/auto/model.h"

enum {
    MAX_IDLE_CELLS = 2048 /* a multiple of 64; later cells are not listed */
};

/* Plain data. All is counted within the frame. */
typedef struct vgdl_shape {
    int32_t counts[MAX_PIECES];
    int32_t regions[MAX_PIECES];              /* by group: connected ones, of terrain and tracks */
    int32_t unused[MAX_PIECES];               /* pieces that the win neither touches nor passes */
    int32_t bystanders[MAX_PIECES];           /* pieces that it passes, and never touches */
    uint64_t idle_cells[MAX_IDLE_CELLS / 64]; /* a bit for each that holds either */
    int32_t lying;                            /* side by side, of what is climbed */
    double lateness; /* of what equips the player: its distance from the start, from 0 to 1 */
    int32_t threats; /* pieces that move against the player */
    int32_t area, walls, floor;
    int32_t wall_corners, terrain_corners;
    int32_t diagonals;   /* walls, or terrain, that touch only at a corner */
    int32_t thick_walls; /* squares of four */
    int32_t rooms;       /* squares of four cells without a wall */
    int32_t loose_gates; /* that can be walked round */
    int32_t voids;       /* squares of nine cells with nothing but floor */
    int32_t misplaced;   /* actors away from the side that they belong on, or facing a wall */
    int32_t loops;       /* walls that can be walked round: each is a choice of two ways */

    int32_t doorways;     /* gaps of one cell in a straight wall, that the win goes through */
    int32_t forks;        /* corridors that lead off the route */
    int32_t clumped;      /* pairs of threats within two steps of each other */
    int32_t nooks;        /* unused floor with walls on three sides */
    int32_t dead;         /* floor more than a step from anything used */
    int32_t sealed;       /* cells that walls cut off from anything used */
    int32_t near_start;   /* threats within two steps of an avatar */
    double wall_symmetry; /* the share of the walls that have a mirror image */
    double symmetry;      /* the share of what is not floor that has a mirror image */
} vgdl_shape;

static inline bool vgdl_is_idle_cell(const vgdl_shape *shape, int32_t cell) {
    return cell >= 0 && cell < MAX_IDLE_CELLS &&
           vgdl_has_bit(shape->idle_cells[cell / 64], cell % 64);
}

/* Starts as {0}. */
typedef struct vgdl_shape_scratch {
    int8_t *labels;
    bool *open;
    int32_t *region;
    size_t label_capacity, open_capacity, region_capacity;
} vgdl_shape_scratch;

void vgdl_shape_scratch_clear(vgdl_shape_scratch *scratch);

/* `uses` has vgdl_cell_use bits by cell. False without memory. */
bool vgdl_measure_shape(const vgdl_game_model *model, const vgdl_grid *grid, const uint8_t *uses,
                        vgdl_shape_scratch *scratch, vgdl_shape *shape);

#endif
