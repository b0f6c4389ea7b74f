#include "engine/python/player.h"

#include "engine/population.h"
#include "engine/python/history.h"

static int32_t first_avatar_type(const vgdl_state *state) {
    return state->level->start->data->avatars[0].type;
}

static int32_t *holdings_row(const vgdl_state *state, const vgdl_body *avatar, int32_t row) {
    return VGDL_FIELD(int32_t, avatar, kind_of(state, avatar)->at.holdings) +
           (ptrdiff_t)row * state->level->program->holding_count;
}

static bool *inherits(const vgdl_state *state, const vgdl_body *avatar) {
    return &VGDL_FIELD(vgdl_avatar_field, avatar, kind_of(state, avatar)->at.own)->inherits;
}

static void bequeath(const vgdl_state *state, const vgdl_body *from, int32_t row, vgdl_body *heir) {
    int32_t count = state->level->program->holding_count;
    if (dialect_of(state) == VGDL_DIALECT_PY_VGDL_2 && count > 0) {
        memcpy(holdings_row(state, heir, 1), holdings_row(state, from, row),
               (size_t)count * sizeof(int32_t));
        *inherits(state, heir) = true;
    }
}

/* The first avatar that is dead, or the first that lives; its type is -1 if there is none. */
static vgdl_ref find_avatar(const vgdl_state *state, bool killed, vgdl_ref other_than) {
    for (int32_t type = 0; type < state->level->program->description->type_count; type++) {
        int32_t count = is_avatar(&state->kinds[type]) ? count_of(state, type) : 0;
        for (vgdl_ref ref = {type, 0}; ref.index < count; ref.index++) {
            const vgdl_body *avatar = record_of(state, ref);
            if (is_killed(avatar) == killed && !has_flag(avatar, VGDL_BODY_DOOMED) &&
                !is_same(ref, other_than)) {
                return ref;
            }
        }
    }
    return (vgdl_ref){VGDL_NO_TYPE, 0};
}

void vgdl_python_pass_on_player(vgdl_state *state) {
    vgdl_ref *player = &state->data->avatars[0];
    const vgdl_body *before = record_of(state, *player);
    vgdl_ref living = is_killed(before) ? find_avatar(state, false, *player) : *player;
    if (living.type >= 0 && !is_same(living, *player)) {
        *player = living;
        if (*inherits(state, before)) {
            bequeath(state, before, 1, record_of(state, living));
        }
    }
    vgdl_body *own = record_of(state, *player);
    for (vgdl_ref dead = find_avatar(state, true, *player); dead.type >= 0;
         dead = find_avatar(state, true, *player)) {
        if (dead.type == first_avatar_type(state) && !*inherits(state, own)) {
            bequeath(state, record_of(state, dead), 0, own);
        }
        vgdl_drop(state, record_of(state, dead));
    }
}

int32_t *vgdl_python_avatar_holding(const vgdl_state *state, int32_t resource) {
    int32_t type = first_avatar_type(state);
    const vgdl_body *own = record_of(state, state->data->avatars[0]);
    if (vgdl_living_count(state, type) > 0) {
        return holding_place(state, vgdl_living_sprite(state, type, 0), resource);
    }
    if (!*inherits(state, own)) {
        bool is_listed = count_of(state, type) > 0;
        return holding_place(state, is_listed ? record_of(state, (vgdl_ref){type, 0}) : own,
                             resource);
    }
    int32_t *place = holding_place(state, own, resource);
    return place ? place + state->level->program->holding_count : NULL;
}

int32_t vgdl_python_avatar_holds(const vgdl_state *state, int32_t resource) {
    const int32_t *held = vgdl_python_avatar_holding(state, resource);
    return held ? *held : 0;
}
