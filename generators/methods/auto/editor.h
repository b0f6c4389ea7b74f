/* One edit in progress: the cells that it may touch, and ways to pick and paint them. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_EDITOR_H
#define VGDL_GENERATORS_METHODS_AUTO_EDITOR_H

#include "generators/methods/auto/assessment.h"

enum {
    NO_EDIT_CELL = -1
};

typedef struct vgdl_editor {
    const vgdl_game_model *model;
    const vgdl_assessment *assessment;
    vgdl_grid *grid;
    vgdl_random *random;
    vgdl_symmetry symmetry; /* that painting keeps */
    bool changed, failed;
} vgdl_editor;

/* NO_EDIT_CELL past an edge, or from NO_EDIT_CELL. */
int32_t vgdl_editor_beside(const vgdl_editor *self, int32_t cell, vgdl_direction direction);

bool vgdl_editor_may_change(const vgdl_editor *self, int32_t cell);

/* Paints a cell and its mirror images, unless an avatar stands there or the kind allows no more. */
void vgdl_editor_paint(vgdl_editor *self, int32_t cell, uint32_t character);

/* What is left when the cell's piece is taken away. */
uint32_t vgdl_editor_ground(const vgdl_editor *self, int32_t cell);

static inline vgdl_direction vgdl_editor_direction(vgdl_editor *self) {
    return (vgdl_direction)vgdl_random_below(self->random, VGDL_DIRECTION_NONE);
}

/* Each of these picks at random. */
int32_t vgdl_editor_any_cell(vgdl_editor *self);
int32_t vgdl_editor_route_cell(vgdl_editor *self, const vgdl_route *route);
int32_t vgdl_editor_played_cell(vgdl_editor *self); /* mostly on or beside the route */
int32_t vgdl_editor_floor_cell(vgdl_editor *self);

/* A cell with a piece or an avatar; terrain counts for little. Or NO_EDIT_CELL. */
int32_t vgdl_editor_piece_cell(vgdl_editor *self, bool with_avatars);

/* One of the kinds whose bit is set, those that do not matter yet more often. Or NO_PIECE. */
int32_t vgdl_editor_kind(vgdl_editor *self, uint64_t among);

#endif
