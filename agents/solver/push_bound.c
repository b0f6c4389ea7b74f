#include "agents/solver/push_bound.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <assert.h>
#include <string.h>

enum {
    WALLED = VGDL_PUSH_STOPS_BOX | VGDL_PUSH_STOPS_PUSHER,
    MAX_BOXES = 256
};

void vgdl_push_bound_clear(vgdl_push_bound *bound) {
    vgdl_push_map_clear(&bound->map);
    vgdl_free(bound->pushes);
    vgdl_free(bound->changes);
    vgdl_free(bound->frozen);
    vgdl_free(bound->corners);
    vgdl_free(bound->cells);
    *bound = (vgdl_push_bound){0};
}

static bool make_room(vgdl_push_bound *bound, const vgdl_grid *grid) {
    size_t area = vgdl_grid_area(grid);
    if (area > bound->capacity) {
        vgdl_push_bound_clear(bound);
        bound->pushes = vgdl_allocate(area, sizeof *bound->pushes);
        bound->changes = vgdl_allocate(area, sizeof *bound->changes);
        bound->frozen = vgdl_allocate(area, sizeof *bound->frozen);
        bound->corners = vgdl_allocate(MAX_BOXES, sizeof *bound->corners);
        bound->cells = vgdl_allocate(area + MAX_BOXES, sizeof *bound->cells);
        if (!vgdl_push_map_create(&bound->map, grid->width, grid->height) || !bound->pushes ||
            !bound->changes || !bound->frozen || !bound->corners || !bound->cells) {
            return false;
        }
        bound->capacity = area;
    }
    bound->map.width = grid->width;
    bound->map.height = grid->height;
    vgdl_push_map_reset(&bound->map);
    memset(bound->changes, 0, area);
    return true;
}

static int32_t cell_at(const vgdl_push_bound *bound, int32_t x, int32_t y) {
    assert(x % bound->block == 0 && y % bound->block == 0);
    return y / bound->block * bound->map.width + x / bound->block;
}

static void mark_types(const vgdl_push_bound *bound, const vgdl_state *state, vgdl_type_set types,
                       uint8_t *by_cell, uint8_t mark) {
    VGDL_EACH_TYPE(type, types) {
        vgdl_sprite sprite;
        for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
            by_cell[cell_at(bound, sprite.x, sprite.y)] |= mark;
        }
    }
}

static vgdl_type_set fixed_among(const vgdl_level *level, vgdl_type_set types) {
    vgdl_type_set fixed = {0};
    VGDL_EACH_TYPE(type, types) {
        vgdl_type_set_add(&fixed, vgdl_level_type_is_fixed(level, type) ? type : VGDL_NO_TYPE);
    }
    return fixed;
}

/* Lists a sprite's cell as a start of the flood; false if it is in a wall. */
static bool add_start(vgdl_push_bound *bound, int32_t *count, const vgdl_sprite *sprite) {
    if (sprite->x < 0 || sprite->y < 0 || sprite->x / bound->block >= bound->map.width ||
        sprite->y / bound->block >= bound->map.height) {
        return false;
    }
    int32_t cell = cell_at(bound, sprite->x, sprite->y);
    if (bound->frozen[cell]) {
        bound->never_stack = bound->can_freeze = false;
    } else {
        bound->frozen[cell] = 1;
        bound->cells[(*count)++] = cell;
    }
    return !(bound->map.marks[cell] & WALLED);
}

/* Whether walls keep the pusher and every box off the level's edge. */
static bool is_enclosed(vgdl_push_bound *bound, const vgdl_push_rules *rules,
                        const vgdl_state *state) {
    const int32_t width = bound->map.width;
    vgdl_sprite sprite;
    int32_t count = 0;
    int32_t boxes = 0;
    bool enclosed = vgdl_state_avatar(state, 0, &sprite) && add_start(bound, &count, &sprite);
    for (int32_t i = 0; i < rules->box_count; i++) {
        for (int32_t at = 0; vgdl_state_next_sprite(state, rules->boxes[i].type, &at, &sprite);) {
            enclosed &= add_start(bound, &count, &sprite) && ++boxes <= MAX_BOXES;
        }
    }
    for (int32_t at = 0; enclosed && at < count; at++) {
        int32_t cell = bound->cells[at];
        enclosed = cell % width > 0 && cell % width < width - 1 && cell / width > 0 &&
                   cell / width < bound->map.height - 1;
        const int32_t beside[] = {cell - width, cell - 1, cell + width, cell + 1};
        for (size_t i = 0; enclosed && i < VGDL_COUNT_OF(beside); i++) {
            if (!bound->frozen[beside[i]] && (bound->map.marks[beside[i]] & WALLED) != WALLED) {
                bound->frozen[beside[i]] = 1;
                bound->cells[count++] = beside[i];
            }
        }
    }
    memset(bound->frozen, 0, (size_t)width * (size_t)bound->map.height);
    return enclosed;
}

bool vgdl_push_bound_prepare(vgdl_push_bound *bound, const vgdl_push_rules *rules,
                             const vgdl_state *state) {
    const vgdl_level *level = vgdl_state_level(state);
    bound->rules = NULL;
    if (rules->box_count == 0) {
        return true;
    }
    if (!make_room(bound, vgdl_level_grid(level))) {
        return false;
    }
    bound->block = vgdl_level_block(level);
    bound->never_stack = rules->never_stack;
    bound->can_freeze = rules->can_freeze;
    uint8_t *marks = bound->map.marks;
    mark_types(bound, state, fixed_among(level, rules->stops_box), marks, VGDL_PUSH_STOPS_BOX);
    mark_types(bound, state, fixed_among(level, rules->stops_pusher), marks,
               VGDL_PUSH_STOPS_PUSHER);
    for (int32_t i = 0; i < rules->box_count; i++) {
        const vgdl_box_type *box = &rules->boxes[i];
        if (vgdl_level_type_is_fixed(level, box->type)) {
            continue; /* none is here, and none can come */
        }
        mark_types(bound, state, box->changed_by, bound->changes, (uint8_t)(1 << i));
        mark_types(bound, state, box->changed_by, marks, box->counted ? VGDL_PUSH_GOAL : 0);
    }
    if (is_enclosed(bound, rules, state)) {
        vgdl_push_distances(&bound->map, bound->pushes);
        bound->rules = rules;
    }
    return true;
}

enum {
    FROZEN = 1,
    FROZEN_AND_COUNTED = 3
};

static bool can_push(const vgdl_push_bound *bound, int32_t cell, int32_t step) {
    return !(bound->map.marks[cell - step] & VGDL_PUSH_STOPS_PUSHER) &&
           !(bound->map.marks[cell + step] & VGDL_PUSH_STOPS_BOX) && !bound->frozen[cell - step] &&
           !bound->frozen[cell + step];
}

/* Takes all the listed boxes for frozen, and frees those that could then move until none can.
 * Gives how many counted ones stay. */
static int32_t count_frozen(vgdl_push_bound *bound, int32_t count) {
    const int32_t width = bound->map.width;
    for (int32_t at = 0; at < count;) {
        int32_t cell = bound->cells[at++];
        if (can_push(bound, cell, 1) || can_push(bound, cell, -1) || can_push(bound, cell, width) ||
            can_push(bound, cell, -width)) {
            bound->frozen[cell] = 0;
            bound->cells[at - 1] = bound->cells[--count];
            at = 0;
        }
    }
    int32_t counted = 0;
    for (int32_t at = 0; at < count; at++) {
        counted += bound->frozen[bound->cells[at]] == FROZEN_AND_COUNTED;
        bound->frozen[bound->cells[at]] = 0;
    }
    return counted;
}

int32_t vgdl_push_bound_of(vgdl_push_bound *bound, const vgdl_state *state) {
    const vgdl_push_rules *rules = bound->rules;
    if (!rules) {
        return 0;
    }
    int32_t stranded = 0;
    int32_t sum = 0;
    int32_t furthest = 0;
    int32_t listed = 0;
    for (int32_t i = 0; i < rules->box_count; i++) {
        const vgdl_box_type *box = &rules->boxes[i];
        int32_t count = vgdl_state_positions(state, box->type, bound->corners, MAX_BOXES);
        for (int32_t at = 0; at < count; at++) {
            int32_t cell = cell_at(bound, bound->corners[at].x, bound->corners[at].y);
            if (box->counted && bound->pushes[cell] == VGDL_UNREACHABLE) {
                stranded++;
            } else if (box->counted) {
                sum += bound->pushes[cell];
                furthest = vgdl_max(furthest, bound->pushes[cell]);
            }
            if (bound->can_freeze && !((bound->changes[cell] >> i) & 1)) {
                bound->frozen[cell] = box->counted ? FROZEN_AND_COUNTED : FROZEN;
                bound->cells[listed++] = cell;
            }
        }
    }
    if (vgdl_max(count_frozen(bound, listed), stranded) > rules->spare) {
        return VGDL_DEAD_END;
    }
    return rules->spare > 0 ? 0 : bound->never_stack ? sum : furthest;
}
