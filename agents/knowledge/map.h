/* The real level at one moment, as the knowledge reads it: where each type lies, and what a walk
 * must go round. */
#ifndef VGDL_AGENTS_KNOWLEDGE_MAP_H
#define VGDL_AGENTS_KNOWLEDGE_MAP_H

#include "agents/knowledge/knowledge.h"
#include "agents/search/distances.h"

enum {
    VGDL_MAP_TELEPORTS = 64
};

typedef enum vgdl_ground {
    VGDL_GROUND_OPEN,
    VGDL_GROUND_DIGGABLE, /* blocks or kills, but the weapon clears it */
    VGDL_GROUND_DEADLY,
    VGDL_GROUND_SOLID
} vgdl_ground;

typedef struct vgdl_map {
    const vgdl_grid_view *view;
    vgdl_belief beliefs[VGDL_MAX_TYPES];
    uint8_t *ground; /* a vgdl_ground for each cell */
    uint8_t *danger; /* the surcharge for being near a harmful NPC or its source */
    vgdl_cost_grid terrain;

    int32_t *cells;                     /* of the visible sprites but avatars, type by type */
    int32_t starts[VGDL_MAX_TYPES + 1]; /* where each type begins in `cells` */
    vgdl_point *corners;                /* of the same sprites, in pixels */
    size_t cell_capacity, corner_capacity;
    vgdl_teleport teleports[VGDL_MAP_TELEPORTS];
} vgdl_map;

/* False without memory. Clear it either way. */
bool vgdl_map_start(vgdl_map *map, const vgdl_grid_view *view);
void vgdl_map_clear(vgdl_map *map);

/* Call it after vgdl_knowledge_observe. Sprites that there is no memory for are overlooked. */
void vgdl_map_draw(vgdl_map *map, const vgdl_knowledge *knowledge, const vgdl_state *state);

static inline int32_t vgdl_map_count(const vgdl_map *map, int32_t type) {
    return map->starts[type + 1] - map->starts[type];
}

static inline const int32_t *vgdl_map_cells(const vgdl_map *map, int32_t type) {
    return map->cells + map->starts[type];
}

/* Whether the type has been seen to spawn something harmful. */
bool vgdl_map_spawns_harm(const vgdl_map *map, const vgdl_knowledge *knowledge, int32_t type);

#endif
