#include "engine/start_state.h"

#include "engine/population.h"
#include "engine/python/classes.h"
#include "engine/routes.h"
#include "engine/rules.h"
#include "support/report.h"

#include <string.h>

/* A tick may apply rules this often, and more in a large level, before its game is a runaway. */
enum {
    MIN_WORK = 300000,
    WORK_A_SPRITE = 32,
    ORDINARY_WORK = 1000 /* and two a sprite; a tick that needs more draws on the allowance */
};

/* An empty state with room for what the level places, and for one more of what play creates. */
static vgdl_state *empty_state(const vgdl_level *level) {
    const vgdl_program *program = level->program;
    int32_t type_count = program->description->type_count;
    int32_t uses[VGDL_MAX_MAPPINGS + 3];
    int32_t capacities[VGDL_MAX_TYPES] = {0};
    memset(uses, 0, (size_t)program->stack_count * sizeof *uses);
    for (int32_t cell = 0; cell < level->columns * level->rows; cell++) {
        uses[level->stacks[cell]]++;
    }
    for (int32_t stack = 1; stack < program->stack_count; stack++) {
        vgdl_list types = stack_types(program, stack);
        for (int32_t i = 0; i < types.count; i++) {
            capacities[types.items[i]] += uses[stack];
        }
    }
    size_t lists_at =
        sizeof(vgdl_state_data) + (size_t)type_count * sizeof(vgdl_sprite_list) +
        (size_t)program->removable_boards * (size_t)level->board_words * sizeof(uint64_t);
    size_t size = lists_at;
    for (int32_t type = 0; type < type_count; type++) {
        const vgdl_kind *kind = &level->kinds[type];
        capacities[type] =
            kind->storage == VGDL_STORAGE_LISTED ? capacities[type] + kind->is_created : 0;
        size += (size_t)capacities[type] * kind->stride;
    }
    vgdl_state *state = size < UINT32_MAX / 2 ? vgdl_state_allocate(level, size) : NULL;
    if (!state) {
        return NULL;
    }
    *state->data = (vgdl_state_data){.size = (uint32_t)size,
                                     .next_timer = INT32_MAX,
                                     .avatars = {{.index = -1}, {.index = -1}},
                                     .termination = -1,
                                     .can_end = true};
    for (int32_t type = 0; type < type_count; type++) {
        state->data->lists[type] =
            (vgdl_sprite_list){.offset = (uint32_t)lists_at, .capacity = capacities[type]};
        lists_at += (size_t)capacities[type] * level->kinds[type].stride;
    }
    return state;
}

static vgdl_type_set route_obstacles(const vgdl_description *description) {
    vgdl_type_set obstacles = {0};
    for (int32_t i = 0; i < description->obstacles.count; i++) {
        int32_t type = description->obstacles.items[i];
        if (type >= 0 && !description->types[type].appearance.hidden[0]) {
            vgdl_type_set_add(&obstacles, type);
        }
    }
    return obstacles;
}

/* Gives how many avatars it kept. */
static int32_t place_sprites(const vgdl_level *level, vgdl_state *state) {
    const vgdl_description *description = level->program->description;
    vgdl_type_set obstacles = route_obstacles(description);
    bool python = is_python(level->program); /* where all avatars stay, and obey the one player */
    int32_t avatars = 0;
    for (int32_t cell = 0; cell < level->columns * level->rows; cell++) {
        vgdl_list types = stack_types(level->program, level->stacks[cell]);
        for (int32_t i = 0; i < types.count; i++) {
            const vgdl_kind *kind = &level->kinds[types.items[i]];
            if (is_terrain(kind)) {
                board_add(board_of(state, kind), cell);
                state->data->lists[kind->number].count++;
                state->data->population++;
            } else {
                vgdl_body *sprite =
                    vgdl_create(state, kind->number, cell % level->columns * level->block,
                                cell / level->columns * level->block);
                if (!sprite) {
                    continue;
                }
                if (python) {
                    vgdl_python_begin_life(state, sprite);
                }
                if (is_avatar(kind) && avatars == description->player_count) {
                    vgdl_drop(state, python ? NULL : sprite);
                    continue;
                }
                if (is_avatar(kind)) {
                    state->data->avatars[avatars++] = ref_of(state, sprite);
                }
            }
            if (level->routes && vgdl_type_set_has(&obstacles, kind->number)) {
                vgdl_routes_block(level->routes, cell);
            }
        }
    }
    vgdl_remove_doomed(state);
    return avatars;
}

static int32_t place_in_order(const vgdl_description *description, int32_t type) {
    int32_t place = 0;
    while (place < description->order.count && description->order.items[place] != type) {
        place++;
    }
    return place;
}

/* Players go by their type's place in the drawing order, and within a type the later made first. */
static void assign_players(vgdl_state *state) {
    const vgdl_description *description = state->level->program->description;
    vgdl_ref *avatars = state->data->avatars;
    if (description->player_count > 1 && place_in_order(description, avatars[1].type) <=
                                             place_in_order(description, avatars[0].type)) {
        vgdl_ref earlier = avatars[0];
        avatars[0] = avatars[1];
        avatars[1] = earlier;
    }
    for (int32_t player = 0; player < description->player_count; player++) {
        uint16_t own = state->kinds[avatars[player].type].at.own;
        VGDL_FIELD(vgdl_avatar_field, record_of(state, avatars[player]), own)->player =
            (uint8_t)player;
    }
}

static void queue_time_rules(vgdl_state *state) {
    const vgdl_description *description = state->level->program->description;
    for (int32_t number = 0; number < description->rule_count; number++) {
        const vgdl_rule *rule = &description->rules[number];
        if (rule->trigger == VGDL_TRIGGER_TIME && rule->enabled) {
            vgdl_queue_timer(state, number, rule->next_execution != -1 ? rule->timer : 0, false);
        }
    }
}

vgdl_status vgdl_make_start_state(vgdl_level *level, const char *name,
                                  vgdl_diagnostics *diagnostics) {
    int32_t players = level->program->description->player_count;
    vgdl_state *state = level->start = empty_state(level);
    if (!state) {
        return vgdl_out_of_memory(diagnostics);
    }
    level->max_sprites = INT32_MAX;
    int32_t avatars = place_sprites(level, state);
    if (avatars < players) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, name,
                         "the level has %d avatar%s, but the game needs %d", avatars,
                         avatars == 1 ? "" : "s", players);
    }
    /* GVGAI cannot even place a level past its limit; such a level gets the allowance on top. */
    int32_t placed = state->data->population;
    level->max_sprites = placed > VGDL_MAX_SPRITES ? placed + VGDL_MAX_SPRITES : VGDL_MAX_SPRITES;
    level->max_work = MIN_WORK + (int64_t)WORK_A_SPRITE * placed;
    level->ordinary_work_left = level->max_work - ORDINARY_WORK - 2 * (int64_t)placed;

    assign_players(state);
    if (is_python(level->program)) {
        state->data->due_rules = ~UINT64_C(0);
        return VGDL_OK;
    }
    if (level->routes && level->kinds[state->data->avatars[0].type].actions->count == 3) {
        vgdl_routes_keep_to_rows(level->routes);
    }
    queue_time_rules(state);
    return state->data->ending == VGDL_ENDING_NONE ? VGDL_OK : vgdl_out_of_memory(diagnostics);
}
