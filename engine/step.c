/* One tick. */
#include "engine/classes.h"
#include "engine/population.h"
#include "engine/rules.h"

#include <string.h>

VGDL_INLINE void move_avatar(vgdl_state *state, int32_t player, vgdl_action action) {
    vgdl_ref ref = state->now->avatars[player];
    if (VGDL_RARELY(ref.index < 0)) {
        return;
    }
    const vgdl_kind *kind = &state->kinds[ref.type];
    vgdl_body *avatar =
        VGDL_FIELD(vgdl_body, state->now,
                   state->now->rosters[ref.type].offset + (uint32_t)ref.index * kind->stride);
    if (VGDL_RARELY(has_flag(avatar, VGDL_BODY_DEAD))) {
        return;
    }
    action = (uint32_t)action < VGDL_ACTION_COUNT ? kind->obeys[action] : VGDL_ACTION_NIL;
    if (kind->strides && kind->act == vgdl_act_moving && avatar->since >= kind->cooldown - 1 &&
        action != VGDL_ACTION_NIL) {
        const vgdl_corners *step = &kind->pushed_by[action - VGDL_ACTION_UP];
        note_steps(state->now, kind, begin_with_step(state->level, kind, avatar, step));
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
    for (uint64_t due = state->now->awake; due;) {
        const vgdl_kind *kind = kinds[__builtin_ctzll(due)];
        if (VGDL_RARELY(!kind)) {
            update_the_rest(state);
            return;
        }
        if (!kind->update(state, kind)) {
            state->now->awake ^= kind->awake_bit;
        }
        due = state->now->awake & (due ^ -due);
    }
}

static void forget_pulls(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    for (int32_t type = 0; type < program->description->type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        for (int32_t i = 0; kind->at.pulled && i < count_of(state, type); i++) {
            memset(VGDL_FIELD(bool, record_at(state, kind, i), kind->at.pulled), 0,
                   (size_t)program->pull_count);
        }
    }
}

static void tidy_up(vgdl_state *state) {
    vgdl_sweep(state);
    if (state->any_shield) {
        memset(state->shielded, 0, (size_t)state->level->program->collision_count);
    }
    if (state->any_pull) {
        forget_pulls(state);
    }
    state->needs_sweep = state->any_shield = state->any_pull = false;
}

static uint64_t bits_below(int32_t count) {
    return count > VGDL_SHARED_BIT ? ~UINT64_C(0) : bit_of(count) - 1;
}

/* The plain path trusts no mask. */
static void suspect_everything(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    state->now->awake = bits_below(program->update_count);
    state->now->due_rules = bits_below(program->collision_count);
    state->now->off_screen = ~UINT64_C(0);
    state->now->next_judgment = 0;
}

VGDL_OUT_OF_LINE void close_dear_tick(vgdl_state *state) {
    const vgdl_moment *now = state->now;
    if (state->allowance) {
        *state->allowance -= state->level->usual_reserve - (state->work_left - now->population);
    }
    if (state->work_left < 0) {
        vgdl_state_abandon(state, now->ending ? (vgdl_ending)now->ending : VGDL_ENDING_RUNAWAY);
    } else {
        vgdl_judge(state);
    }
}

VGDL_INLINE bool play_tick(vgdl_state *state, vgdl_action action, vgdl_action second_action) {
    const vgdl_level *level = state->level;
    if (VGDL_RARELY(state->now->ending != VGDL_ENDING_NONE)) {
        return false;
    }
    state->now->used_chance = false;
    state->event_count = 0;
    state->work_left = level->max_work;
    if (VGDL_RARELY(level->plain)) {
        suspect_everything(state);
    }

    /* Sprites move. */
    move_avatar(state, 0, action);
    move_avatar(state, 1, second_action);
    update_sprites(state);

    /* Rules run. */
    if (VGDL_RARELY(state->now->next_timer <= state->now->tick)) {
        vgdl_run_timers(state);
    }
    if (state->now->off_screen) {
        vgdl_run_edge_rules(state);
    }
    vgdl_moment *now = state->now;
    if (now->due_rules | now->held_pairs |
        (now->moved_pairs & now->first_present & now->second_present)) {
        vgdl_run_collision_rules(state);
    }

    /* The doomed go, and the game may end. */
    if (state->needs_sweep) {
        tidy_up(state);
    }
    now = state->now;
    if (VGDL_RARELY(state->work_left - now->population < level->usual_reserve)) {
        close_dear_tick(state);
    } else if (now->tick >= now->next_judgment) {
        vgdl_judge(state);
    }
    now->tick++;
    return now->ending == VGDL_ENDING_NONE;
}

bool vgdl_step(vgdl_state *state, vgdl_action action) {
    return play_tick(state, action, VGDL_ACTION_NIL);
}

bool vgdl_step_players(vgdl_state *state, const vgdl_action *actions) {
    bool two = state->level->program->description->player_count > 1;
    return play_tick(state, actions[0], two ? actions[1] : VGDL_ACTION_NIL);
}
