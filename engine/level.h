/* What never changes while a level is played. */
#ifndef VGDL_ENGINE_LEVEL_H
#define VGDL_ENGINE_LEVEL_H

#include "engine/geometry.h"
#include "engine/program.h"
#include "vgdl/load.h"

typedef struct vgdl_routes vgdl_routes;

struct vgdl_level {
    const vgdl_program *program;
    vgdl_kind *kinds;

    /* A sprite of one cell stands on a column or between two, and likewise on rows. Its ground is
     * grounds[lane_of_x[x] + lane_of_y[y]]. */
    uint16_t *grounds;
    uint32_t *band_of_x, *band_of_y;

    uint16_t *stacks; /* by cell */
    bool unusual;     /* it takes the plain path, or is of a Python dialect */
    int32_t columns, rows;
    int32_t block;
    uint32_t max_x, max_y; /* the furthest corner at which one cell's size is on the screen */
    uint64_t per_block;    /* 2^40 / block, rounded up, to divide by multiplying */
    int32_t board_words;
    uint64_t *fixed_boards;
    int32_t max_sprites;
    int64_t max_work;           /* in one tick */
    int64_t ordinary_work_left; /* what an ordinary tick leaves of that, less the population */
    vgdl_routes *routes;
    vgdl_state *start;
    const vgdl_kind *by_awake_bit[VGDL_SHARED_BIT + 1]; /* NULL for the shared one */
    vgdl_overlap_range cell_range;                      /* of a sprite at (0, 0) */

    const vgdl_game *game;
    vgdl_parsed_level parsed;
    vgdl_program *own_program; /* if the game's does not serve */
    vgdl_mapping *own_mappings;
    char *prototypes;
    vgdl_list *members; /* by name, in the Python dialects: its types as they list them */
};

/* A level that takes over the grid and the block of mappings, also if it fails. */
vgdl_status vgdl_level_adopt(const vgdl_game *game, vgdl_grid grid, vgdl_mapping *mappings,
                             int32_t mapping_count, vgdl_level **level);

/* Columns left..right and rows top..bottom, ends included; none if right < left or bottom < top. */
typedef struct vgdl_cells {
    int32_t left, top, right, bottom;
} vgdl_cells;

/* pixel / block, for a pixel on the screen. Rounding per_block up adds at most pixel / 2^40,
 * which is below 1 / block for the 2^21 pixels and the blocks of 2^12 that the limits allow. */
static inline uint32_t cell_of(const vgdl_level *level, uint32_t pixel) {
    assert(pixel < VGDL_MAX_LEVEL_SIDE * VGDL_MAX_SQUARE_SIZE);
    return (uint32_t)((pixel * level->per_block) >> 40);
}

static inline vgdl_rect screen_of(const vgdl_level *level) {
    return (vgdl_rect){0, 0, level->max_x + (uint32_t)level->block,
                       level->max_y + (uint32_t)level->block};
}

static inline vgdl_cells cells_under(const vgdl_level *level, vgdl_rect rect) {
    vgdl_rect screen = screen_of(level);
    if (!overlap(rect, screen)) {
        return (vgdl_cells){0, 0, -1, -1};
    }
    int64_t right = rect.x + rect.width < screen.width ? rect.x + rect.width : screen.width;
    int64_t bottom = rect.y + rect.height < screen.height ? rect.y + rect.height : screen.height;
    return (vgdl_cells){
        (int32_t)cell_of(level, rect.x > 0 ? (uint32_t)rect.x : 0),
        (int32_t)cell_of(level, rect.y > 0 ? (uint32_t)rect.y : 0),
        (int32_t)cell_of(level, (uint32_t)right - 1),
        (int32_t)cell_of(level, (uint32_t)bottom - 1),
    };
}

static inline bool board_has(const uint64_t *board, int32_t cell) {
    return ((board[cell >> 6] >> (cell & 63)) & 1) != 0;
}

static inline void board_add(uint64_t *board, int32_t cell) {
    board[cell >> 6] |= UINT64_C(1) << (cell & 63);
}

#endif
