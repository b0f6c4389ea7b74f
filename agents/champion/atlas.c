#include "agents/champion/atlas.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <string.h>

enum {
    MAP_BYTES = 8 << 20,
    MAX_SLOTS = 2048,
    PUSH_MAP_WEIGHT = 4, /* in walking maps */
    CELLS_A_STEP = 32    /* making a map costs as much as an engine step for so many cells */
};

bool vgdl_atlas_create(vgdl_atlas *atlas, const vgdl_lore *lore, const vgdl_state *state) {
    size_t area = (size_t)lore->width * (size_t)lore->height;
    size_t slots = MAP_BYTES / sizeof(*atlas->maps) / area;
    atlas->lore = lore;
    atlas->area = area;
    atlas->slot_count = slots < MAX_SLOTS ? slots : MAX_SLOTS;
    atlas->surveyed = vgdl_state_clone(state);
    atlas->survey = 1;
    atlas->keys = vgdl_allocate(atlas->slot_count, sizeof(*atlas->keys));
    atlas->maps = vgdl_reallocate(NULL, atlas->slot_count * area, sizeof(*atlas->maps));
    atlas->corners = vgdl_reallocate(NULL, area, sizeof(*atlas->corners));
    return vgdl_cost_grid_create(&atlas->terrain, lore->width, lore->height) && atlas->surveyed &&
           atlas->keys && atlas->maps && atlas->corners &&
           vgdl_push_map_create(&atlas->push_map, lore->width, lore->height);
}

void vgdl_atlas_clear(vgdl_atlas *atlas) {
    vgdl_cost_grid_clear(&atlas->terrain);
    vgdl_state_free(atlas->surveyed);
    vgdl_free(atlas->keys);
    vgdl_free(atlas->maps);
    vgdl_free(atlas->corners);
    vgdl_push_map_clear(&atlas->push_map);
    *atlas = (vgdl_atlas){0};
}

int32_t vgdl_atlas_cell(const vgdl_atlas *atlas, vgdl_point corner) {
    const vgdl_lore *lore = atlas->lore;
    int32_t x = vgdl_clamp(corner.x, 0, (lore->width - 1) * lore->block) + lore->block / 2;
    int32_t y = vgdl_clamp(corner.y, 0, (lore->height - 1) * lore->block) + lore->block / 2;
    return y / lore->block * lore->width + x / lore->block;
}

static int32_t read_corners(vgdl_atlas *atlas, const vgdl_state *state, int32_t type) {
    return vgdl_state_positions(state, type, atlas->corners, (int32_t)atlas->area);
}

static uint64_t key_of_places(vgdl_atlas *atlas, const vgdl_state *state, int32_t type) {
    uint64_t key = 0;
    for (int32_t i = read_corners(atlas, state, type) - 1; i >= 0; i--) {
        vgdl_point corner = atlas->corners[i];
        key += vgdl_mix((uint64_t)(uint32_t)corner.x << 32 | (uint32_t)corner.y) | 1;
    }
    return key * (2 * (uint64_t)type + 1);
}

static uint64_t key_of_types(vgdl_atlas *atlas, const vgdl_state *state, const vgdl_types *types) {
    uint64_t key = 0;
    for (int32_t i = 0; i < types->count; i++) {
        key += key_of_places(atlas, state, types->items[i]);
    }
    return key;
}

void vgdl_atlas_survey(vgdl_atlas *atlas, const vgdl_state *state) {
    vgdl_state_copy(atlas->surveyed, state);
    atlas->survey++;
}

void vgdl_atlas_view(vgdl_atlas *atlas, vgdl_legend *legend, const vgdl_state *state) {
    if (legend->survey != atlas->survey) {
        legend->survey = atlas->survey;
        legend->rubble_key = key_of_types(atlas, atlas->surveyed, &legend->rubble);
    }
    atlas->legend = legend;
    atlas->state = state;
    atlas->view =
        vgdl_mix(legend->key + legend->rubble_key + key_of_types(atlas, state, &legend->barriers)) |
        1;
}

static bool charge(const vgdl_atlas *atlas, int64_t maps, vgdl_meter *meter) {
    return vgdl_meter_take(meter, 1 + maps * (int64_t)atlas->area / CELLS_A_STEP);
}

/* ---- Walking ---- */

/* Joins each of the `count` entries in `corners` to each exit. */
static void add_teleports(vgdl_atlas *atlas, int32_t count, int32_t exit) {
    vgdl_cost_grid *terrain = &atlas->terrain;
    vgdl_sprite sprite;
    for (int32_t at = 0; exit >= 0 && vgdl_state_next_sprite(atlas->state, exit, &at, &sprite);) {
        for (int32_t i = 0; i < count && terrain->teleport_count < VGDL_MAX_TELEPORTS; i++) {
            atlas->teleports[terrain->teleport_count++] = (vgdl_teleport){
                .from = vgdl_atlas_cell(atlas, atlas->corners[i]),
                .to = vgdl_atlas_cell(atlas, (vgdl_point){sprite.x, sprite.y}),
            };
        }
    }
}

static void paint_types(vgdl_atlas *atlas, const vgdl_state *state, const vgdl_types *types) {
    const vgdl_analysis *analysis = atlas->lore->analysis;
    for (int32_t i = 0; i < types->count; i++) {
        int32_t type = types->items[i];
        int32_t count = read_corners(atlas, state, type);
        uint8_t cost = atlas->legend->costs[type];
        for (int32_t k = 0; k < count; k++) {
            uint8_t *painted = &atlas->terrain.costs[vgdl_atlas_cell(atlas, atlas->corners[k])];
            if (*painted != VGDL_IMPASSABLE && (cost == VGDL_IMPASSABLE || cost > *painted)) {
                *painted = cost;
            }
        }
        if (vgdl_contact_of(analysis, atlas->legend->form, type)->may & VGDL_TOUCH_TELEPORTED) {
            add_teleports(atlas, count, analysis->types[type].exit);
        }
    }
}

static void paint(vgdl_atlas *atlas) {
    const vgdl_legend *legend = atlas->legend;
    atlas->painted = atlas->view;
    atlas->terrain.teleports = atlas->teleports;
    atlas->terrain.teleport_count = 0;
    atlas->terrain.wraps =
        vgdl_edge_contact(atlas->lore->analysis, legend->form)->may & VGDL_TOUCH_TELEPORTED;
    memset(atlas->terrain.costs, 1, atlas->area);
    paint_types(atlas, atlas->state, &legend->fixed);
    paint_types(atlas, atlas->state, &legend->barriers);
    paint_types(atlas, atlas->surveyed, &legend->rubble);
}

const uint16_t *vgdl_atlas_walks_to(vgdl_atlas *atlas, int32_t cell, vgdl_meter *meter) {
    /* The maps of one view lie side by side, so they do not evict each other. */
    uint64_t key = atlas->view + (uint64_t)cell;
    size_t slot = key % atlas->slot_count;
    uint16_t *map = atlas->maps + slot * atlas->area;
    if (atlas->keys[slot] != key) {
        if (!charge(atlas, 1, meter)) {
            return NULL;
        }
        if (atlas->painted != atlas->view) {
            paint(atlas);
        }
        vgdl_distances_to(&atlas->terrain, &cell, 1, map);
        atlas->keys[slot] = key;
    }
    return map;
}

/* ---- Pushing ---- */

/* Only what never changes stands in the way, so a cell with no distance is dead for good. */
static uint8_t marks_of(const vgdl_atlas *atlas, const vgdl_delivery *delivery, int32_t type) {
    const vgdl_lore *lore = atlas->lore;
    uint8_t marks = vgdl_type_set_has(&delivery->places, type) ? VGDL_PUSH_GOAL : 0;
    if (!vgdl_level_type_is_fixed(lore->level, type)) {
        return marks;
    }
    const vgdl_contact *contact = vgdl_contact_of(lore->analysis, delivery->cargo, type);
    if (contact->always & (VGDL_TOUCH_BLOCKED | VGDL_TOUCH_KILLED) ||
        vgdl_type_set_has(&lore->ruinous, contact->becomes)) {
        marks |= VGDL_PUSH_STOPS_BOX;
    }
    return atlas->legend->costs[type] == VGDL_IMPASSABLE ? marks | VGDL_PUSH_STOPS_PUSHER : marks;
}

static void count_pushes(vgdl_atlas *atlas, const vgdl_delivery *delivery, uint16_t *map) {
    const vgdl_lore *lore = atlas->lore;
    vgdl_push_map *push_map = &atlas->push_map;
    vgdl_push_map_reset(push_map);
    push_map->goes_round = !atlas->legend->has_shortcuts;
    push_map->wraps =
        vgdl_edge_contact(lore->analysis, delivery->cargo)->may & VGDL_TOUCH_TELEPORTED;
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        uint8_t marks = marks_of(atlas, delivery, type);
        for (int32_t i = marks ? read_corners(atlas, atlas->state, type) : 0; i > 0; i--) {
            push_map->marks[vgdl_atlas_cell(atlas, atlas->corners[i - 1])] |= marks;
        }
    }
    vgdl_push_distances(push_map, map);
}

const uint16_t *vgdl_atlas_pushes_for(vgdl_atlas *atlas, const vgdl_delivery *delivery,
                                      vgdl_meter *meter) {
    uint64_t key = vgdl_derive_seed((uint64_t)delivery->cargo, (uint64_t)atlas->legend->form);
    for (int32_t type = 0; type < atlas->lore->description->type_count; type++) {
        if (vgdl_type_set_has(&delivery->places, type)) {
            key += key_of_places(atlas, atlas->state, type);
        }
    }
    size_t slot = key % atlas->slot_count;
    uint16_t *map = atlas->maps + slot * atlas->area;
    if (atlas->keys[slot] != key) {
        if (!charge(atlas, PUSH_MAP_WEIGHT, meter)) {
            return NULL;
        }
        count_pushes(atlas, delivery, map);
        atlas->keys[slot] = key;
    }
    return map;
}
