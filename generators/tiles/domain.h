/* The kinds of level that PCGNN learns to make, and the fitness terms that score them. */
#ifndef VGDL_GENERATORS_TILES_DOMAIN_H
#define VGDL_GENERATORS_TILES_DOMAIN_H

#include "generators/tiles/tilemap.h"

#include <vgdl/tiles.h>

typedef struct vgdl_tile_term {
    const char *name, *meaning;
    double (*score)(const vgdl_tilemap *map, vgdl_tile_scratch *scratch); /* from 0 to 1 */
} vgdl_tile_term;

struct vgdl_tile_domain {
    const char *name, *meaning;
    const char *characters; /* one for each tile; NULL if a game or a target brings them */
    vgdl_extent size;
    const vgdl_tile_term *terms; /* ends with {0}; NULL if a game or a target does the scoring */
    const char *fitness;         /* the terms that are used unless others are named */
    const char *training;        /* PCGNN's options, where they differ from its defaults */
    int32_t generations;
};

typedef enum vgdl_tile_domain_id {
    VGDL_DOMAIN_MAZE,
    VGDL_DOMAIN_MARIO,
    VGDL_DOMAIN_GAME,
    VGDL_DOMAIN_TOWN,
    VGDL_DOMAIN_HOUSE,
    VGDL_DOMAIN_GARDEN,
    VGDL_DOMAIN_TARGET,
    VGDL_DOMAIN_COUNT
} vgdl_tile_domain_id;

extern const vgdl_tile_domain vgdl_tile_domains[VGDL_DOMAIN_COUNT];

static inline bool vgdl_tile_domain_is(const vgdl_tile_domain *domain, vgdl_tile_domain_id id) {
    return domain == &vgdl_tile_domains[id];
}

/* Gives a map a score from 0 to 1. Threads may call it at once, each with its own scratch. */
typedef struct vgdl_tile_scorer {
    double (*score)(const void *context, const vgdl_tilemap *map, uint64_t seed,
                    vgdl_tile_scratch *scratch);
    const void *context;
} vgdl_tile_scorer;

enum {
    VGDL_MAX_TILE_TERMS = 8
};

/* A weighted mean of a domain's terms. */
typedef struct vgdl_tile_goal {
    const vgdl_tile_term *terms;
    double weights[VGDL_MAX_TILE_TERMS];
    int32_t shrink; /* a block of this side counts as one tile, which is 0 unless all agree */
} vgdl_tile_goal;

/* Reads terms such as "probability=2,mild-reach", and "shrink=M". */
vgdl_status vgdl_tile_goal_read(vgdl_tile_goal *goal, const vgdl_tile_domain *domain,
                                const char *text, vgdl_diagnostics *diagnostics);

/* What these refer to must outlive the scorer. */
vgdl_tile_scorer vgdl_scorer_by_goal(const vgdl_tile_goal *goal);
vgdl_tile_scorer vgdl_scorer_by_overlap(const vgdl_tilemap *target);

#endif
