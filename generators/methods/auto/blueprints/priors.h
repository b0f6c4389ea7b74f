/* What levels made by people have in common: usual sizes, layouts and counts. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_PRIORS_H
#define VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_PRIORS_H

#include "generators/methods/auto/blueprints/blueprint.h"

enum {
    USUAL_AREA = 180 /* of the level that the counts below are for */
};

typedef struct vgdl_range {
    int32_t low, high;
} vgdl_range;

typedef enum vgdl_prior_flag {
    PRIOR_EACH = 1 << 0,   /* every kind appears */
    PRIOR_SCALES = 1 << 1, /* a larger level holds more */
    PRIOR_HARDENS = 1 << 2 /* more is harder, even if it does no harm */
} vgdl_prior_flag;

typedef struct vgdl_function_prior {
    vgdl_arrangement arrangement;
    vgdl_range count; /* of all its kinds together */
    uint32_t flags;
} vgdl_function_prior;

typedef struct vgdl_genre_prior {
    vgdl_range width, height;
    double layouts[LAYOUT_COUNT]; /* weights */
} vgdl_genre_prior;

const vgdl_function_prior *vgdl_function_prior_of(vgdl_piece_function function);
const vgdl_genre_prior *vgdl_genre_prior_of(vgdl_genre genre);

/* How well each layout suits the request; the best has 1. */
void vgdl_layout_weights(const vgdl_blueprint_request *request, double weights[LAYOUT_COUNT]);

/* Of the cells within the frame, unless the layout is meant to be open. */
double vgdl_min_wall_share(vgdl_genre genre);

/* How many pieces of the function a level of this size usually has. */
vgdl_range vgdl_usual_count(const vgdl_piece_kinds *kinds, vgdl_piece_function function,
                            int32_t area);

vgdl_arrangement vgdl_usual_arrangement(const vgdl_piece_kinds *kinds, int32_t index,
                                        vgdl_layout layout);

#endif
