/* A level under construction. A cell is its index, row by row. */
#ifndef VGDL_GENERATORS_AUTO_SKETCH_H
#define VGDL_GENERATORS_AUTO_SKETCH_H

#include "generators/auto/blueprint.h"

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
    MOST_IMAGES = 4
};

typedef struct vgdl_sketch {
    vgdl_grid grid;
    int32_t area;
    int32_t left, top, right, bottom; /* of what lies within the frame, inclusive */
    vgdl_symmetry symmetry;
    uint32_t floor, wall;
    uint8_t *marks;
    int32_t *distances; /* of the last flood */
    int32_t *queue;     /* the cells that it reached, nearest first */
} vgdl_sketch;

/* All floor. False without memory; clear it either way. */
bool vgdl_sketch_start(vgdl_sketch *sketch, const vgdl_cast *cast, const vgdl_blueprint *blueprint);
void vgdl_sketch_clear(vgdl_sketch *sketch);

static inline int32_t vgdl_sketch_x(const vgdl_sketch *sketch, int32_t cell) {
    return cell % sketch->grid.width;
}

static inline int32_t vgdl_sketch_y(const vgdl_sketch *sketch, int32_t cell) {
    return cell / sketch->grid.width;
}

/* NO_CELL unless it lies within the frame. */
static inline int32_t vgdl_sketch_cell(const vgdl_sketch *sketch, int32_t x, int32_t y) {
    bool inside =
        x >= sketch->left && x <= sketch->right && y >= sketch->top && y <= sketch->bottom;
    return inside ? y * sketch->grid.width + x : NO_CELL;
}

static inline int32_t vgdl_sketch_offset(const vgdl_sketch *sketch, int32_t cell, int32_t right,
                                         int32_t down) {
    return vgdl_sketch_cell(sketch, vgdl_sketch_x(sketch, cell) + right,
                            vgdl_sketch_y(sketch, cell) + down);
}

/* `direction` is one of the four. */
static inline int32_t vgdl_sketch_step(const vgdl_sketch *sketch, int32_t cell, int32_t direction) {
    return vgdl_sketch_offset(sketch, cell, vgdl_direction_x((vgdl_direction)direction),
                              vgdl_direction_y((vgdl_direction)direction));
}

/* Whether the cell exists and has none of the marks. */
static inline bool vgdl_sketch_lacks(const vgdl_sketch *sketch, int32_t cell, uint32_t marks) {
    return cell != NO_CELL && !(sketch->marks[cell] & marks);
}

static inline bool vgdl_sketch_is_open(const vgdl_sketch *sketch, int32_t cell) {
    return vgdl_sketch_lacks(sketch, cell, MARK_BLOCKED);
}

static inline bool vgdl_sketch_is_free(const vgdl_sketch *sketch, int32_t cell) {
    return vgdl_sketch_lacks(sketch, cell, MARK_BLOCKED | MARK_TAKEN);
}

/* Replaces a cell's character and marks, unless it is NO_CELL or kept. */
void vgdl_sketch_set(vgdl_sketch *sketch, int32_t cell, uint32_t character, uint32_t marks);

/* The cell and its distinct images under the symmetry, itself first. Gives how many. */
int32_t vgdl_sketch_images(const vgdl_sketch *sketch, int32_t cell, int32_t images[MOST_IMAGES]);

/* Makes the cell and its images wall, or floor. Takes NO_CELL. */
void vgdl_sketch_draw(vgdl_sketch *sketch, int32_t cell, bool wall);

/* Walks from a cell, round those with any of the marks. Gives how many cells it reached. */
int32_t vgdl_sketch_flood(vgdl_sketch *sketch, int32_t from, uint32_t avoided);

/* A neighbour that the last flood reached one step sooner, or NO_CELL. */
int32_t vgdl_sketch_step_back(const vgdl_sketch *sketch, int32_t cell);

/* Whether the cell's open neighbours would still be joined, close by, if it were blocked. */
bool vgdl_sketch_can_block(const vgdl_sketch *sketch, int32_t cell);

/* How many of the eight cells round it are blocked or outside. */
int32_t vgdl_sketch_enclosure(const vgdl_sketch *sketch, int32_t cell);

/* Leaves one walkable region: fills small pockets, and digs through to the others. */
void vgdl_sketch_connect(vgdl_sketch *sketch);

#endif
