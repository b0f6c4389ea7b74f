/* ETPKLDiv (Lucas and Volz, 2019): a hill climber that makes a level's tile patterns as frequent as
 * they are in examples. */
#ifndef VGDL_GENERATORS_TILES_ETPKLDIV_ETPKLDIV_H
#define VGDL_GENERATORS_TILES_ETPKLDIV_ETPKLDIV_H

#include "generators/tiles/patterns/patterns.h"
#include "generators/tiles/tilemap.h"

#include <vgdl/agent.h>

typedef enum vgdl_pattern_mutation {
    VGDL_MUTATION_CONVOLUTIONAL, /* stamp a pattern of the examples */
    VGDL_MUTATION_FLIP           /* change about three cells */
} vgdl_pattern_mutation;

typedef struct vgdl_etpkldiv_settings {
    vgdl_pattern_window window;
    vgdl_pattern_mutation mutation;
    int32_t evaluations; /* 0 for 25 a cell */
    double weight, epsilon;
} vgdl_etpkldiv_settings;

extern const vgdl_option vgdl_etpkldiv_options[];

/* Fills a flat map that the window fits into. The sample has the settings' window, and only tiles
 * of the set. `divergence` receives that of the result. VGDL_ERROR_MEMORY or VGDL_INTERRUPTED. */
vgdl_status vgdl_etpkldiv(const vgdl_etpkldiv_settings *settings, const vgdl_patterns *sample,
                          const vgdl_tileset *tileset, uint64_t seed, vgdl_stop stop,
                          vgdl_tilemap *map, double *divergence);

#endif
