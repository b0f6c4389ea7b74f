/* Cached distance maps: how far the avatar must walk, or a pushable sprite be pushed. */
#ifndef VGDL_AGENTS_CHAMPION_ATLAS_H
#define VGDL_AGENTS_CHAMPION_ATLAS_H

#include "agents/budget.h"
#include "agents/champion/agenda.h"
#include "agents/search/push_map.h"

/* What the types mean for walking, in one situation.
 *
 * Barriers are read from each state, so opening a door changes the maps. Rubble (what can be dug at
 * will, or drifts) changes too often for that, and is read from the state where a search began. */
typedef struct vgdl_legend {
    int32_t form;
    uint8_t costs[VGDL_MAX_TYPES];
    vgdl_types fixed, barriers, rubble;
    uint64_t key;        /* of all the above */
    uint64_t rubble_key; /* of the rubble's places, as of `survey` */
    uint32_t survey;
    bool has_locks;
    bool has_shortcuts; /* teleports or wrapping edges */
} vgdl_legend;

void vgdl_legend_make(vgdl_legend *legend, const vgdl_lore *lore, const vgdl_situation *situation,
                      const vgdl_agenda *agenda);

enum {
    VGDL_MAX_TELEPORTS = 256,
    VGDL_LOCKED = UINT8_MAX /* the cost of a lock: a walk's length over this counts its locks */
};

typedef struct vgdl_atlas {
    const vgdl_lore *lore;
    size_t area;
    vgdl_cost_grid terrain;
    vgdl_teleport teleports[VGDL_MAX_TELEPORTS];
    uint64_t painted; /* the key of what `terrain` shows */

    vgdl_state *surveyed;
    uint32_t survey;

    const vgdl_legend *legend; /* these three are the current view */
    const vgdl_state *state;
    uint64_t view;

    uint64_t *keys; /* of the map in each slot; a key has one slot, and evicts what is there */
    uint16_t *maps;
    size_t slot_count;
    vgdl_point *corners; /* scratch */
    vgdl_push_map push_map;
} vgdl_atlas;

/* `atlas` starts as {0}. False without memory; clear it either way. */
bool vgdl_atlas_create(vgdl_atlas *atlas, const vgdl_lore *lore, const vgdl_state *state);
void vgdl_atlas_clear(vgdl_atlas *atlas);

/* Takes the rubble from this state from now on. */
void vgdl_atlas_survey(vgdl_atlas *atlas, const vgdl_state *state);

/* Makes the next two answer for this state. */
void vgdl_atlas_view(vgdl_atlas *atlas, vgdl_legend *legend, const vgdl_state *state);

/* A map is good until the next is asked for. A new one is charged to the meter, and is NULL if the
 * meter refuses. */
const uint16_t *vgdl_atlas_walks_to(vgdl_atlas *atlas, int32_t cell, vgdl_meter *meter);
const uint16_t *vgdl_atlas_pushes_for(vgdl_atlas *atlas, const vgdl_delivery *delivery,
                                      vgdl_meter *meter);

/* The cell that holds the centre of a sprite of the usual size, or the nearest on the level. */
int32_t vgdl_atlas_cell(const vgdl_atlas *atlas, vgdl_point corner);

#endif
