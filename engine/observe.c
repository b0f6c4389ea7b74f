/* What a state shows of itself. */
#include "engine/planes.h"
#include "engine/population.h"
#include "engine/rng.h"
#include "support/numbers.h"

#include <string.h>

const vgdl_description *vgdl_state_description(const vgdl_state *state) {
    return state->level->program->description;
}

static bool is_type(const vgdl_state *state, int32_t type) {
    return type >= 0 && type < vgdl_state_description(state)->type_count;
}

const vgdl_level *vgdl_state_level(const vgdl_state *state) {
    return state->level;
}

int32_t vgdl_state_tick(const vgdl_state *state) {
    return state->data->tick;
}

bool vgdl_state_is_over(const vgdl_state *state) {
    return state->data->ending != VGDL_ENDING_NONE;
}

bool vgdl_state_won(const vgdl_state *state, int32_t player) {
    return state->data->won[player];
}

vgdl_ending vgdl_state_ending(const vgdl_state *state) {
    return (vgdl_ending)state->data->ending;
}

int32_t vgdl_state_termination(const vgdl_state *state) {
    return state->data->termination;
}

int64_t vgdl_state_score(const vgdl_state *state, int32_t player) {
    return state->data->scores[player];
}

int64_t vgdl_state_final_score(const vgdl_state *state, int32_t player) {
    int64_t score = state->data->scores[player];
    return state->data->won[player] && score <= 0 ? 1 : score;
}

int32_t vgdl_state_counter(const vgdl_state *state, int32_t counter) {
    return state->data->counters[counter];
}

uint64_t vgdl_state_rng(const vgdl_state *state) {
    return state->data->rng >> VGDL_RNG_SHIFT;
}

uint64_t vgdl_state_dice(const vgdl_state *state) {
    return vgdl_state_rng(state);
}

const vgdl_actions *vgdl_state_actions(const vgdl_state *state, int32_t player) {
    return state->kinds[state->data->avatars[player].type].actions;
}

bool vgdl_state_used_chance(const vgdl_state *state) {
    return state->data->used_chance;
}

int32_t vgdl_state_count(const vgdl_state *state, int32_t type) {
    return is_type(state, type) ? count_of(state, type) - (int32_t)state->data->lists[type].dead
                                : 0;
}

int32_t vgdl_state_family_count(const vgdl_state *state, int32_t type) {
    return is_type(state, type) ? vgdl_family_alive(state, type) : 0;
}

const vgdl_event *vgdl_state_events(const vgdl_state *state, int32_t *count) {
    *count = state->event_count;
    return state->events;
}

static void describe(const vgdl_state *state, vgdl_ref ref, vgdl_sprite *out) {
    vgdl_body proxy;
    const vgdl_body *sprite = sprite_of(state, ref, &proxy);
    const vgdl_kind *kind = &state->kinds[ref.type];
    vgdl_size size = size_of(kind, sprite);
    vgdl_vector facing = orientation_of(kind, sprite);
    vgdl_health health = health_of(kind, sprite);
    *out = (vgdl_sprite){
        .type = ref.type,
        .index = ref.index,
        .x = sprite->x,
        .y = sprite->y,
        .width = size.width,
        .height = size.height,
        .last_x = sprite->last_x,
        .last_y = sprite->last_y,
        .facing_x = facing.x,
        .facing_y = facing.y,
        .speed = speed_of(kind, sprite),
        .rotation = rotation_of(kind, sprite),
        .health = health.points,
        .max_health = health.max,
        .player = player_of(state, sprite),
        .dead = has_flag(sprite, VGDL_BODY_DEAD),
        .from_avatar = has_flag(sprite, VGDL_BODY_FROM_AVATAR),
    };
}

bool vgdl_state_avatar(const vgdl_state *state, int32_t player, vgdl_sprite *avatar) {
    vgdl_ref ref = state->data->avatars[player];
    if (ref.index < 0) {
        *avatar = (vgdl_sprite){.type = VGDL_NO_TYPE, .player = player, .dead = true};
        return false;
    }
    describe(state, ref, avatar);
    return true;
}

bool vgdl_state_next_sprite(const vgdl_state *state, int32_t type, int32_t *cursor,
                            vgdl_sprite *sprite) {
    if (!is_type(state, type)) {
        return false;
    }
    const vgdl_kind *kind = &state->kinds[type];
    int32_t index = is_terrain(kind)                  ? next_cell(state, kind, *cursor)
                    : *cursor < count_of(state, type) ? *cursor
                                                      : -1;
    if (index < 0) {
        return false;
    }
    describe(state, (vgdl_ref){type, index}, sprite);
    *cursor = index + 1;
    return true;
}

int32_t vgdl_state_holding(const vgdl_state *state, const vgdl_sprite *sprite, int32_t resource) {
    if (!is_type(state, sprite->type) || !is_type(state, resource) ||
        !state->kinds[sprite->type].at.holdings || sprite->index >= count_of(state, sprite->type)) {
        return 0;
    }
    return holding_of(state, record_of(state, (vgdl_ref){sprite->type, sprite->index}), resource);
}

int32_t vgdl_state_positions(const vgdl_state *state, int32_t type, vgdl_point *corners,
                             int32_t capacity) {
    if (!is_type(state, type)) {
        return 0;
    }
    const vgdl_level *level = state->level;
    const vgdl_kind *kind = &state->kinds[type];
    int32_t written = 0;
    if (is_terrain(kind)) {
        for (int32_t cell = next_cell(state, kind, 0); cell >= 0 && written < capacity;
             cell = next_cell(state, kind, cell + 1)) {
            corners[written++] = (vgdl_point){cell % level->columns * level->block,
                                              cell / level->columns * level->block};
        }
        return written;
    }
    for (int32_t i = 0; i < count_of(state, type) && written < capacity; i++) {
        const vgdl_body *sprite = record_at(state, kind, i);
        if (!has_flag(sprite, VGDL_BODY_DEAD)) {
            corners[written++] = (vgdl_point){sprite->x, sprite->y};
        }
    }
    return written;
}

/* The cell that holds a sprite's centre. False if it is dead or off the screen. */
static inline bool centre_cell(const vgdl_level *level, const vgdl_kind *kind,
                               const vgdl_body *sprite, vgdl_point *cell) {
    vgdl_rect rect = rect_of(kind, sprite);
    vgdl_rect centre = {rect.x + rect.width / 2, rect.y + rect.height / 2, 1, 1};
    if (has_flag(sprite, VGDL_BODY_DEAD) || !contains(screen_of(level), centre)) {
        return false;
    }
    *cell = (vgdl_point){(int32_t)cell_of(level, (uint32_t)centre.x),
                         (int32_t)cell_of(level, (uint32_t)centre.y)};
    return true;
}

vgdl_type_set vgdl_state_types_at(const vgdl_state *state, int32_t column, int32_t row) {
    vgdl_type_set types = {0};
    if (!vgdl_grid_contains(&state->level->parsed.grid, column, row)) {
        return types;
    }
    int32_t cell = row * state->level->columns + column;
    for (int32_t type = 0; type < vgdl_state_description(state)->type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        bool here = is_terrain(kind) && board_has(board_of(state, kind), cell);
        for (int32_t i = 0; !is_terrain(kind) && !here && i < count_of(state, type); i++) {
            vgdl_point at;
            here = centre_cell(state->level, kind, record_at(state, kind, i), &at) &&
                   at.x == column && at.y == row;
        }
        vgdl_type_set_add(&types, here ? type : VGDL_NO_TYPE);
    }
    return types;
}

/* Marks the cells from `first` up to `end` that have the terrain; `first` is at marks[0]. */
static void mark_terrain(const uint64_t *board, int32_t first, int32_t end, uint8_t *marks) {
    for (int32_t cell = first; cell < end; cell = (cell | 63) + 1) {
        uint64_t bits = board[cell >> 6] >> (cell & 63);
        uint8_t *from = marks + (cell - first);
        bits &= end - cell < 64 ? (UINT64_C(1) << (end - cell)) - 1 : ~UINT64_C(0);
        for (; bits; bits &= bits - 1) {
            from[__builtin_ctzll(bits)] = 1;
        }
    }
}

static void fill_terrain_plane(const vgdl_state *state, const vgdl_kind *kind,
                               const vgdl_window *window, uint8_t *plane) {
    const vgdl_level *level = state->level;
    const uint64_t *board = board_of(state, kind);
    if (window->left == 0 && window->top == 0 && window->width == level->columns) {
        mark_terrain(board, 0, vgdl_min(window->height, level->rows) * level->columns, plane);
        return;
    }
    vgdl_window seen = vgdl_window_within(*window, level->columns, level->rows);
    for (int32_t y = seen.top; y < seen.top + seen.height; y++) {
        int32_t first = y * level->columns + seen.left;
        mark_terrain(board, first, first + seen.width,
                     plane + vgdl_window_index(window, seen.left, y));
    }
}

void vgdl_fill_plane(const vgdl_state *state, int32_t type, const vgdl_window *window,
                     uint8_t *plane) {
    const vgdl_kind *kind = &state->kinds[type];
    int32_t count = count_of(state, type);
    if (count > 0 && is_terrain(kind)) {
        fill_terrain_plane(state, kind, window, plane);
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        vgdl_point cell;
        if (centre_cell(state->level, kind, record_at(state, kind, i), &cell) &&
            vgdl_window_contains(window, cell.x, cell.y)) {
            plane[vgdl_window_index(window, cell.x, cell.y)] = 1;
        }
    }
}

bool vgdl_game_can_hold(const vgdl_game *game, int32_t resource) {
    return game->program->holding_slot[resource] >= 0;
}

void vgdl_state_observe(const vgdl_state *state, int32_t player, uint8_t *planes) {
    size_t cells = vgdl_grid_area(&state->level->parsed.grid);
    int32_t type_count = vgdl_state_description(state)->type_count;
    vgdl_window whole = {0, 0, state->level->columns, state->level->rows};
    memset(planes, 0, cells * (size_t)type_count);
    for (int32_t type = 0; type < type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        if (player < 0 || !kind->type->appearance.hidden[player]) {
            vgdl_fill_plane(state, type, &whole, planes + cells * (size_t)type);
        }
    }
}
