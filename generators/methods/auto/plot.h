/* A level under construction. A cell is its index, row by row. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_PLOT_H
#define VGDL_GENERATORS_METHODS_AUTO_PLOT_H

#include "generators/methods/auto/blueprint.h"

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

typedef struct vgdl_plot {
    vgdl_grid grid;
    int32_t area;
    int32_t left, top, right, bottom; /* of what lies within the frame, inclusive */
    vgdl_symmetry symmetry;
    uint32_t floor, wall;
    uint8_t *marks;
    int32_t *distances; /* of the last flood */
    int32_t *queue;     /* the cells that it reached, nearest first */
} vgdl_plot;

/* All floor. False without memory; clear it either way. */
bool vgdl_plot_start(vgdl_plot *plot, const vgdl_cast *cast, const vgdl_blueprint *blueprint);
void vgdl_plot_clear(vgdl_plot *plot);

static inline int32_t vgdl_plot_x(const vgdl_plot *plot, int32_t cell) {
    return cell % plot->grid.width;
}

static inline int32_t vgdl_plot_y(const vgdl_plot *plot, int32_t cell) {
    return cell / plot->grid.width;
}

/* NO_CELL unless it lies within the frame. */
static inline int32_t vgdl_plot_cell(const vgdl_plot *plot, int32_t x, int32_t y) {
    bool inside = x >= plot->left && x <= plot->right && y >= plot->top && y <= plot->bottom;
    return inside ? y * plot->grid.width + x : NO_CELL;
}

static inline int32_t vgdl_plot_offset(const vgdl_plot *plot, int32_t cell, int32_t right,
                                       int32_t down) {
    return vgdl_plot_cell(plot, vgdl_plot_x(plot, cell) + right, vgdl_plot_y(plot, cell) + down);
}

/* `direction` is one of the four. */
static inline int32_t vgdl_plot_step(const vgdl_plot *plot, int32_t cell, int32_t direction) {
    return vgdl_plot_offset(plot, cell, vgdl_direction_x((vgdl_direction)direction),
                            vgdl_direction_y((vgdl_direction)direction));
}

/* Whether the cell exists and has none of the marks. */
static inline bool vgdl_plot_lacks(const vgdl_plot *plot, int32_t cell, uint32_t marks) {
    return cell != NO_CELL && !(plot->marks[cell] & marks);
}

static inline bool vgdl_plot_is_open(const vgdl_plot *plot, int32_t cell) {
    return vgdl_plot_lacks(plot, cell, MARK_BLOCKED);
}

static inline bool vgdl_plot_is_free(const vgdl_plot *plot, int32_t cell) {
    return vgdl_plot_lacks(plot, cell, MARK_BLOCKED | MARK_TAKEN);
}

/* Replaces a cell's character and marks, unless it is NO_CELL or kept. */
void vgdl_plot_set(vgdl_plot *plot, int32_t cell, uint32_t character, uint32_t marks);

/* The cell and its distinct images under the symmetry, itself first. Gives how many. */
int32_t vgdl_plot_images(const vgdl_plot *plot, int32_t cell, int32_t images[MOST_IMAGES]);

/* Makes the cell and its images wall, or floor. Takes NO_CELL. */
void vgdl_plot_draw(vgdl_plot *plot, int32_t cell, bool wall);

/* Walks from a cell, round those with any of the marks. Gives how many cells it reached. */
int32_t vgdl_plot_flood(vgdl_plot *plot, int32_t from, uint32_t avoided);

/* A neighbour that the last flood reached one step sooner, or NO_CELL. */
int32_t vgdl_plot_step_back(const vgdl_plot *plot, int32_t cell);

/* Whether the cell's open neighbours would still be joined, close by, if it were blocked. */
bool vgdl_plot_can_block(const vgdl_plot *plot, int32_t cell);

/* How many of the eight cells round it are blocked or outside. */
int32_t vgdl_plot_enclosure(const vgdl_plot *plot, int32_t cell);

/* Of the cells within the frame, from 0 to 1. */
double vgdl_plot_wall_share(const vgdl_plot *plot);

/* Gives MARK_SHUT to every cell that no wall parts from this one. The caller takes it away. */
void vgdl_plot_claim_region(vgdl_plot *plot, int32_t cell);

/* Leaves one walkable region: fills small pockets, and digs through to the others. */
void vgdl_plot_connect(vgdl_plot *plot);

#endif
