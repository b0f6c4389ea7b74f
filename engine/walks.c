#include "engine/walks.h"

#include "engine/classes.h"
#include "engine/motion.h"

#include <assert.h>

/* Of the classes whose only answer to an arrow is one step, and to waiting nothing. */
static bool only_walks(const vgdl_kind *kind) {
    bool plain_class = kind->act == vgdl_act_moving || kind->act == vgdl_act_flak ||
                       kind->act == vgdl_act_oriented || kind->act == vgdl_act_shoot;
    return plain_class && kind->fixed_step && kind->push_shifts && kind->type->speed == 1 &&
           kind->cooldown == 1 && !kind->at.time_to_live && !kind->update;
}

bool vgdl_find_walker(const vgdl_state *state, int32_t player, vgdl_walker_pose *pose) {
    const vgdl_level *level = state->level;
    vgdl_ref ref = state->data->avatars[player];
    if (ref.index < 0 || level->unusual || !only_walks(&state->kinds[ref.type])) {
        return false;
    }
    const vgdl_kind *kind = &state->kinds[ref.type];
    const vgdl_body *avatar = record_at(state, kind, ref.index);
    uint32_t x = (uint32_t)avatar->x;
    uint32_t y = (uint32_t)avatar->y;
    if (has_flag(avatar, VGDL_BODY_DEAD) || avatar->since < 0 || x > level->max_x ||
        y > level->max_y) {
        return false;
    }
    uint32_t column = cell_of(level, x);
    uint32_t row = cell_of(level, y);
    pose->type = ref.type;
    pose->cell = (int32_t)row * level->columns + (int32_t)column;
    pose->turns_first = kind->type->rotate_in_place && has_flag(avatar, VGDL_BODY_ORIENTED);
    pose->faces =
        pose->turns_first || kind->act == vgdl_act_oriented || kind->act == vgdl_act_shoot;
    pose->heading = pose->faces ? (vgdl_direction)avatar->heading : VGDL_DIRECTION_UP;
    return column * (uint32_t)level->block == x && row * (uint32_t)level->block == y &&
           pose->heading <= VGDL_DIRECTION_RIGHT;
}

bool vgdl_only_walker_acts(const vgdl_state *state, int32_t player) {
    const vgdl_program *program = state->level->program;
    for (int32_t type = 0; type < program->description->type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        bool waits = is_avatar(kind) ? only_walks(kind) : kind->inert;
        if (count_of(state, type) > 0 && (!waits || (kind->type->traits & VGDL_TRAIT_STANDS))) {
            return false;
        }
    }
    return state->data->timer_count == 0 && state->data->avatars[player].index >= 0;
}

static void raise_passage(uint8_t *passage, uint8_t to) {
    *passage = to > *passage ? to : *passage;
}

void vgdl_passages_for(const vgdl_level *level, int32_t walker, uint8_t *by_type) {
    const vgdl_program *program = level->program;
    memset(by_type, VGDL_PASSAGE_FREE, (size_t)program->description->type_count);
    for (int32_t i = 0; i < program->collision_count; i++) {
        const vgdl_compiled_rule *rule = &program->collisions[i];
        bool is_first = lists_type(rule->firsts, walker);
        for (int32_t k = 0; is_first && k < rule->seconds.count; k++) {
            raise_passage(&by_type[rule->seconds.items[k]],
                          rule->only_blocks ? VGDL_PASSAGE_BLOCKED : VGDL_PASSAGE_EVENT);
        }
        /* Putting back a sprite that has not moved does nothing. */
        bool is_second = !rule->only_blocks && lists_type(rule->seconds, walker);
        for (int32_t k = 0; is_second && k < rule->firsts.count; k++) {
            by_type[rule->firsts.items[k]] = VGDL_PASSAGE_EVENT;
        }
    }
}

static void mark_terrain(const vgdl_state *state, const vgdl_kind *kind, uint8_t passage,
                         uint8_t *by_cell) {
    const uint64_t *board = board_of(state, kind);
    for (int32_t word = 0; word < state->level->board_words; word++) {
        for (uint64_t bits = board[word]; bits; bits &= bits - 1) {
            raise_passage(&by_cell[word * 64 + __builtin_ctzll(bits)], passage);
        }
    }
}

void vgdl_mark_passages(const vgdl_state *state, int32_t player, const uint8_t *by_type, bool fixed,
                        uint8_t *by_cell) {
    const vgdl_level *level = state->level;
    const vgdl_body *walker = record_of(state, state->data->avatars[player]);
    for (int32_t type = 0; type < level->program->description->type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        if (by_type[type] == VGDL_PASSAGE_FREE || (kind->storage == VGDL_STORAGE_FIXED) != fixed) {
            continue;
        }
        if (is_terrain(kind)) {
            mark_terrain(state, kind, by_type[type], by_cell);
            continue;
        }
        for (int32_t i = 0; i < count_of(state, type); i++) {
            const vgdl_body *sprite = record_at(state, kind, i);
            vgdl_cells cells = cells_under(level, rect_of(kind, sprite));
            /* The rules treat another avatar, living or dead, in ways of their own. */
            uint8_t passage = is_avatar(kind) ? VGDL_PASSAGE_EVENT : by_type[type];
            for (int32_t row = cells.top; sprite != walker && row <= cells.bottom; row++) {
                for (int32_t column = cells.left; column <= cells.right; column++) {
                    raise_passage(&by_cell[row * level->columns + column], passage);
                }
            }
        }
    }
}

void vgdl_place_walker(vgdl_state *state, int32_t player, int32_t cell, vgdl_direction heading,
                       int32_t tick) {
    const vgdl_level *level = state->level;
    const vgdl_kind *kind = &state->kinds[state->data->avatars[player].type];
    vgdl_body *avatar = record_of(state, state->data->avatars[player]);
    assert(only_walks(kind));
    avatar->x = avatar->last_x = cell % level->columns * level->block;
    avatar->y = avatar->last_y = cell / level->columns * level->block;
    if (heading != VGDL_DIRECTION_NONE) {
        set_heading(kind, avatar, heading);
    }
    note_change(state, kind, avatar);
    state->data->tick = tick;
}

int64_t vgdl_state_work(const vgdl_state *state) {
    return state->level->max_work - state->work_left;
}

const void *vgdl_state_bytes(const vgdl_state *state) {
    return state->data;
}
