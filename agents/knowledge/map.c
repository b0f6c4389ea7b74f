#include "agents/knowledge/map.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    DIGGING_COST = 3,
    DEADLY_COST = 60, /* not impassable: a raft may come, and the search sees to survival */
    DANGER_COST = 12, /* on an NPC's own cell; it falls with the distance */
    DANGER_REACH = 3,
    MAX_DANGER = 100
};

bool vgdl_map_start(vgdl_map *map, const vgdl_grid_view *view) {
    *map = (vgdl_map){.view = view,
                      .ground = vgdl_allocate((size_t)view->area, 1),
                      .danger = vgdl_allocate((size_t)view->area, 1)};
    return vgdl_cost_grid_create(&map->terrain, view->width, view->height) && map->ground &&
           map->danger && VGDL_RESERVE(map->cells, map->cell_capacity, 1) &&
           VGDL_RESERVE(map->corners, map->corner_capacity, 1);
}

void vgdl_map_clear(vgdl_map *map) {
    vgdl_cost_grid_clear(&map->terrain);
    vgdl_free(map->ground);
    vgdl_free(map->danger);
    vgdl_free(map->cells);
    vgdl_free(map->corners);
    *map = (vgdl_map){0};
}

static void list_sprites(vgdl_map *map, const vgdl_state *state) {
    const vgdl_grid_view *view = map->view;
    int32_t total = 0;
    for (int32_t type = 0; type < view->type_count; type++) {
        bool visible = view->categories[type] != VGDL_CATEGORY_AVATAR &&
                       view->categories[type] != VGDL_CATEGORY_UNSEEN;
        int32_t count = visible ? vgdl_state_count(state, type) : 0;
        size_t needed = (size_t)total + (size_t)count;
        map->starts[type] = total;
        if (count > 0 && VGDL_RESERVE(map->cells, map->cell_capacity, needed) &&
            VGDL_RESERVE(map->corners, map->corner_capacity, needed)) {
            total += vgdl_state_positions(state, type, map->corners + total, count);
        }
    }
    map->starts[view->type_count] = total;
    for (int32_t i = 0; i < total; i++) {
        map->cells[i] = vgdl_grid_view_cell(view, map->corners[i].x, map->corners[i].y);
    }
}

static void spread_danger(vgdl_map *map, int32_t cell, int32_t reach) {
    const vgdl_grid_view *view = map->view;
    vgdl_point centre = vgdl_grid_view_point(view, cell);
    for (int32_t y = vgdl_max(centre.y - reach, 0); y <= centre.y + reach && y < view->height;
         y++) {
        int32_t down = abs(y - centre.y);
        int32_t last = vgdl_min(centre.x + reach - down, view->width - 1);
        for (int32_t x = vgdl_max(centre.x - reach + down, 0); x <= last; x++) {
            uint8_t *danger = &map->danger[y * view->width + x];
            int32_t distance = down + abs(x - centre.x);
            *danger =
                (uint8_t)vgdl_min(*danger + DANGER_COST / (1 + distance * distance), MAX_DANGER);
        }
    }
}

bool vgdl_map_spawns_harm(const vgdl_map *map, const vgdl_knowledge *knowledge, int32_t type) {
    int32_t product = knowledge->spawns[type];
    return product != VGDL_NO_TYPE && vgdl_belief_is_harmful(&map->beliefs[product]);
}

/* What moves is left to the search, unless it blocks. */
static vgdl_ground ground_of(const vgdl_belief *belief, vgdl_category category) {
    bool deadly = vgdl_belief_is_harmful(belief) && category != VGDL_CATEGORY_MOVABLE;
    if (category == VGDL_CATEGORY_NPC || !(belief->blocks || deadly)) {
        return VGDL_GROUND_OPEN;
    }
    if (belief->removable) {
        return VGDL_GROUND_DIGGABLE;
    }
    return belief->blocks ? VGDL_GROUND_SOLID : VGDL_GROUND_DEADLY;
}

static void draw_type(vgdl_map *map, const vgdl_knowledge *knowledge, int32_t type) {
    const vgdl_belief *belief = &map->beliefs[type];
    vgdl_category category = map->view->categories[type];
    uint8_t ground = (uint8_t)ground_of(belief, category);
    bool roams = category == VGDL_CATEGORY_NPC && vgdl_belief_is_harmful(belief);
    bool spawns_harm = vgdl_map_spawns_harm(map, knowledge, type);
    const int32_t *cells = vgdl_map_cells(map, type);
    for (int32_t i = 0; i < vgdl_map_count(map, type); i++) {
        map->ground[cells[i]] = ground > map->ground[cells[i]] ? ground : map->ground[cells[i]];
        if (roams || spawns_harm) {
            spread_danger(map, cells[i], roams ? DANGER_REACH : 1);
        }
    }
}

/* Something harmless that drifts over a deadly cell may carry the avatar. */
static void draw_rafts(vgdl_map *map, int32_t type) {
    const vgdl_belief *belief = &map->beliefs[type];
    if (map->view->categories[type] != VGDL_CATEGORY_MOVABLE || vgdl_belief_is_harmful(belief)) {
        return;
    }
    const int32_t *cells = vgdl_map_cells(map, type);
    for (int32_t i = 0; i < vgdl_map_count(map, type); i++) {
        if (map->ground[cells[i]] == VGDL_GROUND_DEADLY) {
            map->ground[cells[i]] = VGDL_GROUND_OPEN;
        }
    }
}

static void draw_teleports(vgdl_map *map, int32_t type) {
    int32_t exit_type = map->beliefs[type].exit_type;
    vgdl_cost_grid *terrain = &map->terrain;
    for (int32_t i = 0; exit_type != VGDL_NO_TYPE && i < vgdl_map_count(map, type); i++) {
        int32_t entrance = vgdl_map_cells(map, type)[i];
        terrain->costs[entrance] = VGDL_IMPASSABLE;
        for (int32_t j = 0;
             j < vgdl_map_count(map, exit_type) && terrain->teleport_count < VGDL_MAP_TELEPORTS;
             j++) {
            map->teleports[terrain->teleport_count++] =
                (vgdl_teleport){entrance, vgdl_map_cells(map, exit_type)[j]};
        }
    }
}

void vgdl_map_draw(vgdl_map *map, const vgdl_knowledge *knowledge, const vgdl_state *state) {
    static const uint8_t costs[] = {[VGDL_GROUND_OPEN] = 1,
                                    [VGDL_GROUND_DIGGABLE] = DIGGING_COST,
                                    [VGDL_GROUND_DEADLY] = DEADLY_COST};

    const vgdl_grid_view *view = map->view;
    list_sprites(map, state);
    memset(map->ground, VGDL_GROUND_OPEN, (size_t)view->area);
    memset(map->danger, 0, (size_t)view->area);
    for (int32_t type = 0; type < view->type_count; type++) {
        map->beliefs[type] = vgdl_knowledge_belief(knowledge, type);
    }
    for (int32_t type = 0; type < view->type_count; type++) {
        draw_type(map, knowledge, type);
    }
    for (int32_t type = 0; type < view->type_count; type++) {
        draw_rafts(map, type);
    }
    for (int32_t cell = 0; cell < view->area; cell++) {
        map->terrain.costs[cell] = map->ground[cell] == VGDL_GROUND_SOLID
                                       ? VGDL_IMPASSABLE
                                       : (uint8_t)(costs[map->ground[cell]] + map->danger[cell]);
    }
    map->terrain.teleports = map->teleports;
    map->terrain.teleport_count = 0;
    for (int32_t type = 0; type < view->type_count; type++) {
        draw_teleports(map, type);
    }
}
