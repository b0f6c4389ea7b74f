/* A level under construction. A cell is its index, row by row. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_DRAFT_H
#define VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_DRAFT_H

#include "generators/methods/auto/blueprints/blueprint.h"

typedef enum vgdl_mark {
    MARK_WALL = 1 << 0,
    MARK_OBSTACLE = 1 << 1, /* a piece that the avatar must walk round */
    MARK_TAKEN = 1 << 2,    /* nothing more goes here */
    MARK_KEPT = 1 << 3,     /* drawn by the user */
    MARK_CLEAR = 1 << 4,    /* not to be filled with earth or food */
    MARK_SHUT = 1 << 5,     /* for the caller's own floods */
    MARK_BLOCKED = MARK_WALL | MARK_OBSTACLE
} vgdl_mark;

enum {
    NO_CELL = -1,
    UNREACHED = INT32_MAX,
    MAX_IMAGES = 4
};

typedef struct vgdl_level_draft {
    vgdl_grid grid;
    int32_t area;
    int32_t left, top, right, bottom; /* of what lies within the frame, inclusive */
    vgdl_symmetry symmetry;
    uint32_t floor, wall;
    uint8_t *marks;
    int32_t *distances; /* of the last flood */
    int32_t *queue;     /* the cells that it reached, nearest first */
} vgdl_level_draft;

/* All floor. False without memory; clear it either way. */
bool vgdl_level_draft_start(vgdl_level_draft *draft, const vgdl_piece_kinds *kinds,
                            const vgdl_blueprint *blueprint);
void vgdl_level_draft_clear(vgdl_level_draft *draft);

static inline int32_t vgdl_level_draft_x(const vgdl_level_draft *draft, int32_t cell) {
    return cell % draft->grid.width;
}

static inline int32_t vgdl_level_draft_y(const vgdl_level_draft *draft, int32_t cell) {
    return cell / draft->grid.width;
}

/* NO_CELL unless it lies within the frame. */
static inline int32_t vgdl_level_draft_cell(const vgdl_level_draft *draft, int32_t x, int32_t y) {
    bool inside = x >= draft->left && x <= draft->right && y >= draft->top && y <= draft->bottom;
    return inside ? y * draft->grid.width + x : NO_CELL;
}

static inline int32_t vgdl_level_draft_offset(const vgdl_level_draft *draft, int32_t cell,
                                              int32_t right, int32_t down) {
    return vgdl_level_draft_cell(draft, vgdl_level_draft_x(draft, cell) + right,
                                 vgdl_level_draft_y(draft, cell) + down);
}

/* `direction` is one of the four. */
static inline int32_t vgdl_level_draft_step(const vgdl_level_draft *draft, int32_t cell,
                                            int32_t direction) {
    return vgdl_level_draft_offset(draft, cell, vgdl_direction_x((vgdl_direction)direction),
                                   vgdl_direction_y((vgdl_direction)direction));
}

/* Whether the cell exists and has none of the marks. */
static inline bool vgdl_level_draft_lacks(const vgdl_level_draft *draft, int32_t cell,
                                          uint32_t marks) {
    return cell != NO_CELL && !(draft->marks[cell] & marks);
}

static inline bool vgdl_level_draft_is_open(const vgdl_level_draft *draft, int32_t cell) {
    return vgdl_level_draft_lacks(draft, cell, MARK_BLOCKED);
}

static inline bool vgdl_level_draft_is_free(const vgdl_level_draft *draft, int32_t cell) {
    return vgdl_level_draft_lacks(draft, cell, MARK_BLOCKED | MARK_TAKEN);
}

/* Replaces a cell's character and marks, unless it is NO_CELL or kept. */
void vgdl_level_draft_set(vgdl_level_draft *draft, int32_t cell, uint32_t character,
                          uint32_t marks);

/* The cell and its distinct images under the symmetry, itself first. Gives how many. */
int32_t vgdl_level_draft_images(const vgdl_level_draft *draft, int32_t cell,
                                int32_t images[MAX_IMAGES]);

/* Makes the cell and its images wall, or floor. Takes NO_CELL. */
void vgdl_level_draft_draw(vgdl_level_draft *draft, int32_t cell, bool wall);

/* Walks from a cell, round those with any of the marks. Gives how many cells it reached. */
int32_t vgdl_level_draft_flood(vgdl_level_draft *draft, int32_t from, uint32_t avoided);

/* A neighbour that the last flood reached one step sooner, or NO_CELL. */
int32_t vgdl_level_draft_step_back(const vgdl_level_draft *draft, int32_t cell);

/* Whether the cell's open neighbours would still be joined, close by, if it were blocked. */
bool vgdl_level_draft_can_block(const vgdl_level_draft *draft, int32_t cell);

/* How many of the eight cells round it are blocked or outside. */
int32_t vgdl_level_draft_enclosure(const vgdl_level_draft *draft, int32_t cell);

/* Of the cells within the frame, from 0 to 1. */
double vgdl_level_draft_wall_share(const vgdl_level_draft *draft);

/* Gives MARK_SHUT to every cell that no wall parts from this one. The caller takes it away. */
void vgdl_level_draft_claim_region(vgdl_level_draft *draft, int32_t cell);

/* Leaves one walkable region: fills small pockets, and digs through to the others. */
void vgdl_level_draft_connect(vgdl_level_draft *draft);

#endif
