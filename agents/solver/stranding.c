#include "agents/solver/stranding.h"

#include "agents/search/push_map.h"
#include "agents/search/types.h"
#include "support/memory.h"

/* The rules as read for one type of cargo. */
typedef struct reading {
    const vgdl_state *state;
    const vgdl_level *level;
    const vgdl_description *description;
    int32_t cargo, pusher;
    int32_t pushing_rules;
    uint8_t marks[VGDL_MAX_TYPES];
} reading;

/* The only winning termination, if it counts down; else NULL. */
static const vgdl_termination *sole_win(const vgdl_description *description) {
    const vgdl_termination *found = NULL;
    for (int32_t i = 0; i < description->termination_count; i++) {
        const vgdl_termination *ending = &description->terminations[i];
        if (ending->count_score || ending->use_counter || (ending->win[0] && found)) {
            return NULL;
        }
        found = ending->win[0] ? ending : found;
    }
    bool counts_down =
        found && (found->condition == VGDL_CONDITION_SPRITE_COUNTER ||
                  (found->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER && !found->min));
    return counts_down ? found : NULL;
}

static bool fills_one_cell(const vgdl_type *type) {
    return type->physics == VGDL_PHYSICS_GRID && type->width_factor == 1 &&
           type->height_factor == 1 && type->time_to_live < 0;
}

/* Marks the types of a family; false unless none of them can ever change. */
static bool mark_fixed(reading *read, int32_t named, uint8_t marks) {
    vgdl_list family = read->description->types[named].family;
    for (int32_t i = 0; i < family.count; i++) {
        if (!vgdl_level_type_is_fixed(read->level, family.items[i]) ||
            !fills_one_cell(&read->description->types[family.items[i]])) {
            return false;
        }
    }
    for (int32_t i = 0; i < family.count; i++) {
        read->marks[family.items[i]] |= marks;
    }
    return true;
}

static bool puts_back(const vgdl_rule *rule) {
    return (rule->effect == VGDL_EFFECT_STEP_BACK && !rule->pixel_perfect) ||
           (rule->effect == VGDL_EFFECT_UNDO_ALL && rule->not_stype.count == 0);
}

static bool is_only_pusher(const reading *read, int32_t named) {
    vgdl_list family = read->description->types[named].family;
    for (int32_t i = 0; i < family.count; i++) {
        if (family.items[i] != read->pusher &&
            (!vgdl_level_type_is_fixed(read->level, family.items[i]) ||
             vgdl_state_count(read->state, family.items[i]) > 0)) {
            return false;
        }
    }
    return true;
}

/* Each of the next three gives false for a rule that it does not understand. */
static bool read_cargo_rule(reading *read, const vgdl_rule *rule) {
    if (rule->trigger != VGDL_TRIGGER_COLLISION) {
        return puts_back(rule);
    }
    if (rule->effect == VGDL_EFFECT_BOUNCE_FORWARD) {
        read->pushing_rules += rule->repeat;
        return is_only_pusher(read, rule->second);
    }
    if (puts_back(rule)) {
        /* Pairs of names run in the order of their first rule, so a wall must come after the push.
         */
        for (const vgdl_rule *earlier = read->description->rules; earlier <= rule; earlier++) {
            if (earlier->first == rule->first && earlier->second == rule->second &&
                earlier != rule) {
                return true;
            }
        }
        mark_fixed(read, rule->second, read->pushing_rules > 0 ? VGDL_PUSH_STOPS_BOX : 0);
        return true;
    }
    return (rule->effect == VGDL_EFFECT_KILL_SPRITE || rule->effect == VGDL_EFFECT_TRANSFORM_TO) &&
           mark_fixed(read, rule->second, VGDL_PUSH_GOAL);
}

static bool read_pusher_rule(reading *read, const vgdl_rule *rule) {
    if (puts_back(rule) && rule->trigger == VGDL_TRIGGER_COLLISION) {
        mark_fixed(read, rule->second, VGDL_PUSH_STOPS_PUSHER);
    }
    return puts_back(rule) || rule->effect == VGDL_EFFECT_KILL_SPRITE ||
           rule->effect == VGDL_EFFECT_CHANGE_RESOURCE;
}

static bool read_rule(reading *read, const vgdl_rule *rule) {
    const uint32_t far_reaching =
        VGDL_REACH_REMOVES_STYPE | VGDL_REACH_SPEEDS_STYPE | VGDL_REACH_BATCH;
    const vgdl_description *description = read->description;
    vgdl_type_set created = {0};
    vgdl_rule_products(description, rule, &created);
    if ((vgdl_effect_entry(rule->effect)->flags & far_reaching) ||
        rule->effect == VGDL_EFFECT_ADD_TIMER || rule->effect == VGDL_EFFECT_SHIELD_FROM ||
        (rule->effect == VGDL_EFFECT_UNDO_ALL && !puts_back(rule)) || rule->repeat < 1 ||
        vgdl_type_set_has(&created, read->pusher) ||
        (vgdl_rule_removes_second(rule) && vgdl_is_kind(description, read->cargo, rule->second))) {
        return false;
    }
    return (!vgdl_is_kind(description, read->cargo, rule->first) || read_cargo_rule(read, rule)) &&
           (!vgdl_is_kind(description, read->pusher, rule->first) || read_pusher_rule(read, rule));
}

static bool understands(reading *read) {
    const vgdl_type *cargo = &read->description->types[read->cargo];
    const vgdl_type *pusher = &read->description->types[read->pusher];
    if (cargo->sprite_class != VGDL_CLASS_PASSIVE || cargo->speed != 0 || !cargo->is_leaf ||
        !fills_one_cell(cargo) || pusher->sprite_class != VGDL_CLASS_MOVING_AVATAR ||
        pusher->speed != 1 || !fills_one_cell(pusher)) {
        return false;
    }
    for (int32_t i = 0; i < read->description->rule_count; i++) {
        if (read->description->rules[i].enabled && !read_rule(read, &read->description->rules[i])) {
            return false;
        }
    }
    return read->pushing_rules == 1;
}

/* The cell that a corner lies exactly on, or -1. */
static int32_t cell_of(const vgdl_stranding *stranding, vgdl_point corner) {
    int32_t x = corner.x / stranding->block;
    int32_t y = corner.y / stranding->block;
    bool inside = x >= 0 && y >= 0 && x < stranding->width && y < stranding->height;
    bool exact = x * stranding->block == corner.x && y * stranding->block == corner.y;
    return inside && exact ? y * stranding->width + x : -1;
}

/* False if the boxes or the pusher could get off the level, or begin inside a wall. */
static bool mark_yard(const vgdl_stranding *stranding, const reading *read, vgdl_push_map *yard) {
    const uint8_t walled = VGDL_PUSH_STOPS_BOX | VGDL_PUSH_STOPS_PUSHER;
    vgdl_sprite sprite;
    for (int32_t type = 0; type < read->description->type_count; type++) {
        for (int32_t at = 0;
             read->marks[type] && vgdl_state_next_sprite(read->state, type, &at, &sprite);) {
            yard->marks[cell_of(stranding, (vgdl_point){sprite.x, sprite.y})] |= read->marks[type];
        }
    }
    for (int32_t cell = 0; cell < yard->width * yard->height; cell++) {
        int32_t x = cell % yard->width;
        int32_t y = cell / yard->width;
        bool on_edge = x == 0 || y == 0 || x == yard->width - 1 || y == yard->height - 1;
        if (on_edge && (yard->marks[cell] & walled) != walled) {
            return false;
        }
    }
    const int32_t movers[] = {read->cargo, read->pusher};
    for (size_t i = 0; i < VGDL_COUNT_OF(movers); i++) {
        for (int32_t at = 0; vgdl_state_next_sprite(read->state, movers[i], &at, &sprite);) {
            int32_t cell = cell_of(stranding, (vgdl_point){sprite.x, sprite.y});
            if (cell < 0 || (yard->marks[cell] & walled)) {
                return false;
            }
        }
    }
    return true;
}

/* Finds a counted type whose rules are understood. */
static bool find_cargo(reading *read, const vgdl_termination *win) {
    const reading blank = *read;
    for (int32_t type = 0; type < blank.description->type_count; type++) {
        *read = blank;
        read->cargo = type;
        if (vgdl_is_kind(read->description, type, win->stypes[0]) && understands(read)) {
            return true;
        }
    }
    return false;
}

bool vgdl_stranding_create(vgdl_stranding *stranding, const vgdl_state *state) {
    reading read = {.state = state, .level = vgdl_state_level(state)};
    read.description = vgdl_game_description(vgdl_level_game(read.level));
    const vgdl_grid *grid = vgdl_level_grid(read.level);
    const vgdl_termination *win = sole_win(read.description);
    *stranding = (vgdl_stranding){
        .cargo = VGDL_NO_TYPE,
        .width = grid->width,
        .height = grid->height,
        .block = vgdl_level_block(read.level),
    };
    vgdl_sprite avatar;
    vgdl_state_avatar(state, 0, &avatar);
    read.pusher = avatar.type;
    if (!win || read.pusher < 0 || !find_cargo(&read, win)) {
        return true;
    }
    vgdl_push_map yard;
    stranding->pushes = vgdl_allocate(vgdl_grid_area(grid), sizeof(*stranding->pushes));
    stranding->corners = vgdl_allocate(vgdl_grid_area(grid), sizeof(*stranding->corners));
    bool created = vgdl_push_map_create(&yard, grid->width, grid->height) && stranding->pushes &&
                   stranding->corners;
    if (created && mark_yard(stranding, &read, &yard)) {
        vgdl_push_distances(&yard, stranding->pushes);
        stranding->cargo = read.cargo;
        stranding->spare = win->limit;
    }
    vgdl_push_map_clear(&yard);
    return created;
}

void vgdl_stranding_clear(vgdl_stranding *stranding) {
    vgdl_free(stranding->pushes);
    vgdl_free(stranding->corners);
    *stranding = (vgdl_stranding){.cargo = VGDL_NO_TYPE};
}

bool vgdl_stranding_proves_loss(const vgdl_stranding *stranding, const vgdl_state *state) {
    if (stranding->cargo == VGDL_NO_TYPE) {
        return false;
    }
    int32_t stranded = 0;
    int32_t count = vgdl_state_positions(state, stranding->cargo, stranding->corners,
                                         stranding->width * stranding->height);
    for (int32_t i = 0; i < count; i++) {
        int32_t cell = cell_of(stranding, stranding->corners[i]);
        stranded += cell >= 0 && stranding->pushes[cell] == VGDL_UNREACHABLE;
    }
    return stranded > stranding->spare;
}
