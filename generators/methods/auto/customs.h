/* What levels made by people have in common: usual sizes, layouts and counts. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CUSTOMS_H
#define VGDL_GENERATORS_METHODS_AUTO_CUSTOMS_H

#include "generators/methods/auto/blueprint.h"

enum {
    USUAL_AREA = 180 /* of the level that the counts below are for */
};

typedef struct vgdl_range {
    int32_t low, high;
} vgdl_range;

typedef enum vgdl_habit {
    HABIT_EACH = 1 << 0,    /* every kind appears */
    HABIT_SCALES = 1 << 1,  /* a larger level holds more */
    HABIT_PRESSES = 1 << 2, /* more is harder, even if it does no harm */
    HABIT_MAIN = 1 << 3     /* a win that leaves it untouched has missed the point of the game */
} vgdl_habit;

typedef struct vgdl_part_custom {
    vgdl_arrangement arrangement;
    vgdl_range count; /* of all its kinds together */
    uint32_t habits;
} vgdl_part_custom;

typedef struct vgdl_scene_custom {
    vgdl_range width, height;
    double layouts[LAYOUT_COUNT]; /* weights */
} vgdl_scene_custom;

const vgdl_part_custom *vgdl_part_custom_of(vgdl_part part);
const vgdl_scene_custom *vgdl_scene_custom_of(vgdl_scene scene);

/* How well each layout suits the brief; the best has 1. */
void vgdl_layout_weights(const vgdl_brief *brief, double weights[LAYOUT_COUNT]);

/* Of the cells within the frame, unless the layout is meant to be open. */
double vgdl_least_wall_share(vgdl_scene scene);

/* How many pieces of the part a level of this size usually has. */
vgdl_range vgdl_usual_count(const vgdl_cast *cast, vgdl_part part, int32_t area);

vgdl_arrangement vgdl_usual_arrangement(const vgdl_cast *cast, int32_t index, vgdl_layout layout);

#endif
