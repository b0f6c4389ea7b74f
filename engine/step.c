/* One tick. */
#include "engine/classes.h"
#include "engine/population.h"
#include "engine/python/rules.h"
#include "engine/rules.h"
#include "engine/work_counter.h"

#include <string.h>

VGDL_INLINE void move_avatar(vgdl_state *state, int32_t player, vgdl_action action) {
    vgdl_ref ref = state->data->avatars[player];
    if (VGDL_RARELY(ref.index < 0)) {
        return;
    }
    const vgdl_kind *kind = &state->kinds[ref.type];
    vgdl_body *avatar = record_at(state, kind, ref.index);
    if (VGDL_RARELY(has_flag(avatar, VGDL_BODY_DEAD))) {
        return;
    }
    action = (uint32_t)action < VGDL_ACTION_COUNT ? kind->legal_action[action] : VGDL_ACTION_NIL;
    if (kind->simple_walker && kind->act == vgdl_act_moving &&
        avatar->since >= kind->cooldown - 1 && action != VGDL_ACTION_NIL) {
        const vgdl_corners *step = &kind->pushed_by[action - VGDL_ACTION_UP];
        note_steps(state->data, kind, begin_with_step(state->level, kind, avatar, step));
        return;
    }
    begin_tick(kind, avatar);
    state->first = avatar;
    kind->act(state, kind, action);
}

VGDL_OUT_OF_LINE void update_the_rest(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    for (int32_t place = VGDL_SHARED_BIT; place < program->update_count; place++) {
        const vgdl_kind *kind = &state->kinds[program->updates[place]];
        kind->update(state, kind);
    }
}

VGDL_INLINE void update_sprites(vgdl_state *state) {
    const vgdl_kind *const *kinds = state->level->by_awake_bit;
    /* The mask is read afresh, since an update may wake a type whose turn is still to come. */
    for (uint64_t due = state->data->awake; due;) {
        const vgdl_kind *kind = kinds[__builtin_ctzll(due)];
        if (VGDL_RARELY(!kind)) {
            update_the_rest(state);
            return;
        }
        if (!kind->update(state, kind)) {
            state->data->awake ^= kind->awake_bit;
        }
        due = state->data->awake & bits_above_lowest(due);
    }
}

static void clear_pulls(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    for (int32_t type = 0; type < program->description->type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        for (int32_t i = 0; kind->at.pulled && i < count_of(state, type); i++) {
            memset(VGDL_FIELD(bool, record_at(state, kind, i), kind->at.pulled), 0,
                   (size_t)program->pull_count);
        }
    }
}

static void clean_up(vgdl_state *state) {
    vgdl_remove_doomed(state);
    if (state->any_shield) {
        memset(state->shielded, 0, (size_t)state->level->program->collision_count);
    }
    if (state->any_pull) {
        clear_pulls(state);
    }
    state->needs_cleanup = state->any_shield = state->any_pull = false;
}

static uint64_t bits_below(int32_t count) {
    return count > VGDL_SHARED_BIT ? ~UINT64_C(0) : bit_of(count) - 1;
}

/* The plain path trusts no mask. */
static void set_all_masks(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    state->data->awake = bits_below(program->update_count);
    state->data->due_rules = bits_below(program->collision_count);
    state->data->off_screen = ~UINT64_C(0);
    state->data->next_end_check = 0;
}

VGDL_OUT_OF_LINE void finish_expensive_tick(vgdl_state *state) {
    const vgdl_state_data *data = state->data;
    if (state->allowance) {
        *state->allowance -=
            state->level->ordinary_work_left - (state->work_left - data->population);
    }
    if (state->work_left < 0) {
        vgdl_state_abandon(state, data->ending ? (vgdl_ending)data->ending : VGDL_ENDING_RUNAWAY);
    } else {
        vgdl_check_terminations(state);
    }
}

/* The doomed go, and the game may end. */
VGDL_INLINE bool finish_tick(vgdl_state *state, const vgdl_level *level) {
    if (state->needs_cleanup) {
        clean_up(state);
    }
    vgdl_state_data *data = state->data;
    if (VGDL_RARELY(state->work_left - data->population < level->ordinary_work_left)) {
        finish_expensive_tick(state);
    } else if (data->tick >= data->next_end_check) {
        vgdl_check_terminations(state);
    }
    data->tick++;
    return data->ending == VGDL_ENDING_NONE;
}

VGDL_OUT_OF_LINE bool play_python_tick(vgdl_state *state, vgdl_action action) {
    vgdl_python_open_tick(state, action);
    update_sprites(state);
    vgdl_python_run_rules(state);
    return finish_tick(state, state->level);
}

VGDL_INLINE bool play_tick(vgdl_state *state, vgdl_action action, vgdl_action second_action) {
    const vgdl_level *level = state->level;
    assert(!state->needs_cleanup);
    count_step(state);
    if (VGDL_RARELY(state->data->ending != VGDL_ENDING_NONE)) {
        return false;
    }
    state->data->used_chance = false;
    state->event_count = 0;
    state->work_left = level->max_work;
    if (VGDL_RARELY(level->unusual)) {
        if (level->program->plain) {
            set_all_masks(state);
        }
        if (is_python(level->program)) {
            return play_python_tick(state, action);
        }
    }

    /* Sprites move. */
    move_avatar(state, 0, action);
    move_avatar(state, 1, second_action);
    update_sprites(state);

    /* Rules run. */
    if (VGDL_RARELY(state->data->next_timer <= state->data->tick)) {
        vgdl_run_timers(state);
    }
    if (state->data->off_screen) {
        vgdl_run_edge_rules(state);
    }
    vgdl_state_data *data = state->data;
    if (data->due_rules | data->held_pairs |
        (data->moved_pairs & data->first_present & data->second_present)) {
        vgdl_run_collision_rules(state);
    }

    return finish_tick(state, level);
}

bool vgdl_step(vgdl_state *state, vgdl_action action) {
    return play_tick(state, action, VGDL_ACTION_NIL);
}

bool vgdl_step_players(vgdl_state *state, const vgdl_action *actions) {
    bool two = state->level->program->description->player_count > 1;
    return play_tick(state, actions[0], two ? actions[1] : VGDL_ACTION_NIL);
}
