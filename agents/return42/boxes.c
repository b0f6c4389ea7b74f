#include "agents/return42/boxes.h"

#include <stdlib.h>

enum {
    MAX_BOXES = 32
};

static const float cost_of_a_cell = 0.1F; /* as the planner charges for a move */
static const float cost_of_a_corner = 5;

vgdl_boxes vgdl_boxes_guess(const vgdl_map *map) {
    const vgdl_grid_view *view = map->view;
    for (int32_t box = 0; box < view->type_count; box++) {
        int32_t count = vgdl_map_count(map, box);
        if (view->categories[box] != VGDL_CATEGORY_MOVABLE || count == 0 || count > MAX_BOXES) {
            continue;
        }
        for (int32_t place = 0; place < view->type_count; place++) {
            if (view->categories[place] == VGDL_CATEGORY_STATIC &&
                vgdl_map_count(map, place) == count) {
                return (vgdl_boxes){map, box, place};
            }
        }
    }
    return (vgdl_boxes){map, VGDL_NO_TYPE, VGDL_NO_TYPE};
}

/* In pixels. */
static float distance_between(vgdl_point a, vgdl_point b) {
    return (float)(llabs((int64_t)a.x - b.x) + llabs((int64_t)a.y - b.y));
}

static int32_t nearest_of(vgdl_point from, const vgdl_point *points, int32_t count) {
    int32_t nearest = 0;
    for (int32_t i = 1; i < count; i++) {
        if (distance_between(from, points[i]) < distance_between(from, points[nearest])) {
            nearest = i;
        }
    }
    return nearest;
}

static bool is_walled(const vgdl_boxes *boxes, int32_t cell, vgdl_direction direction) {
    int32_t next = vgdl_grid_view_neighbour(boxes->map->view, cell, direction);
    return next < 0 || boxes->map->ground[next] == VGDL_GROUND_SOLID;
}

static bool is_cornered(const vgdl_boxes *boxes, vgdl_point corner) {
    int32_t cell = vgdl_grid_view_cell(boxes->map->view, corner.x, corner.y);
    return (is_walled(boxes, cell, VGDL_DIRECTION_UP) ||
            is_walled(boxes, cell, VGDL_DIRECTION_DOWN)) &&
           (is_walled(boxes, cell, VGDL_DIRECTION_LEFT) ||
            is_walled(boxes, cell, VGDL_DIRECTION_RIGHT));
}

static float estimate_pushing(const vgdl_boxes *boxes, const vgdl_state *state) {
    vgdl_point box_corners[MAX_BOXES];
    vgdl_point places[MAX_BOXES];
    int32_t box_count = vgdl_state_positions(state, boxes->box_type, box_corners, MAX_BOXES);
    int32_t free_places = vgdl_state_positions(state, boxes->place_type, places, MAX_BOXES);
    vgdl_sprite avatar;
    if (box_count == 0 || !vgdl_state_avatar(state, 0, &avatar)) {
        return 0;
    }
    vgdl_point here = {avatar.x, avatar.y};
    float pixels = distance_between(here, box_corners[nearest_of(here, box_corners, box_count)]);
    float charges = 0;
    for (int32_t i = 0; i < box_count && free_places > 0; i++) {
        int32_t nearest = nearest_of(box_corners[i], places, free_places);
        float distance = distance_between(box_corners[i], places[nearest]);
        pixels += distance;
        charges += distance > 0 && is_cornered(boxes, box_corners[i]) ? cost_of_a_corner : 0;
        places[nearest] = places[--free_places];
    }
    return charges + cost_of_a_cell * pixels / (float)boxes->map->view->block;
}

float vgdl_boxes_estimate(void *boxes, const vgdl_state *state) {
    const vgdl_boxes *guess = boxes;
    const vgdl_grid_view *view = guess->map->view;
    float estimate = guess->box_type != VGDL_NO_TYPE ? estimate_pushing(guess, state) : 0;
    for (int32_t type = 0; type < view->type_count; type++) {
        if (view->categories[type] == VGDL_CATEGORY_RESOURCE) {
            estimate += (float)vgdl_state_count(state, type);
        }
    }
    return estimate;
}
