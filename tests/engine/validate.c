#include "tests/engine/validate.h"

#include "engine/motion.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            return #condition;                                                                     \
        }                                                                                          \
    } while (false)

static const char *check_layout(const vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    const vgdl_state_data *data = state->data;
    const uint64_t *boards_end =
        removable_boards(state) + program->removable_boards * state->level->board_words;
    size_t offset = (size_t)((const char *)boards_end - (const char *)data);
    int32_t population = 0;
    for (int32_t type = 0; type < program->description->type_count; type++) {
        const vgdl_sprite_list *list = &data->lists[type];
        REQUIRE(list->offset == offset);
        REQUIRE(list->count >= (int32_t)list->dead);
        REQUIRE(is_terrain(&state->kinds[type]) ? list->capacity == 0
                                                : list->count <= list->capacity);
        offset += (size_t)list->capacity * state->kinds[type].stride;
        population += list->count;
    }
    REQUIRE(data->size == offset + (size_t)data->timer_count * sizeof(vgdl_timer));
    REQUIRE(data->size <= state->capacity);
    REQUIRE(data->population == population);
    return NULL;
}

static const char *check_timers_and_players(const vgdl_state *state) {
    const vgdl_description *game = vgdl_state_description(state);
    int32_t earliest = INT32_MAX;
    for (int32_t i = 0; i < state->data->timer_count; i++) {
        const vgdl_timer *timer = &timers_of(state)[i];
        REQUIRE(timer->rule >= 0 && timer->rule < game->rule_count);
        earliest = vgdl_min(earliest, timer->due);
    }
    REQUIRE(state->data->next_timer == earliest);
    for (int32_t player = 0; player < game->player_count; player++) {
        vgdl_ref avatar = state->data->avatars[player];
        REQUIRE(is_avatar(&state->kinds[avatar.type]));
        REQUIRE(avatar.index < count_of(state, avatar.type));
        REQUIRE(avatar.index < 0 || player_of(state, record_of(state, avatar)) == player);
    }
    return NULL;
}

static const char *check_scratch(const vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    REQUIRE(!state->needs_cleanup && !state->any_shield && !state->any_pull);
    REQUIRE(state->doomed_type_count == 0);
    for (int32_t word = 0; word < program->removable_boards * state->level->board_words; word++) {
        REQUIRE(state->doomed_boards[word] == 0);
    }
    for (int32_t rule = 0; rule < program->collision_count; rule++) {
        REQUIRE(!state->shielded[rule]);
    }
    return NULL;
}

static const char *check_terrain(const vgdl_state *state, const vgdl_kind *kind) {
    const uint64_t *board = board_of(state, kind);
    const uint64_t *at_start = board_of(state->level->start, kind);
    int32_t cells = 0;
    for (int32_t word = 0; word < state->level->board_words; word++) {
        REQUIRE((board[word] & ~at_start[word]) == 0);
        cells += __builtin_popcountll(board[word]);
    }
    REQUIRE(cells == count_of(state, kind->number));
    return NULL;
}

static bool has_enabled_edge_rule(const vgdl_program *program, int32_t type) {
    bool any = false;
    for (int32_t i = 0; i < program->edge_count; i++) {
        const vgdl_compiled_rule *compiled = &program->rules[program->edges[i]];
        vgdl_type_set firsts = vgdl_set_of_list(compiled->firsts);
        any |= compiled->rule->enabled && vgdl_type_set_has(&firsts, type);
    }
    return any;
}

static const char *check_sprite(const vgdl_state *state, const vgdl_kind *kind,
                                const vgdl_body *sprite) {
    REQUIRE(sprite->type == kind->number);
    REQUIRE(!has_flag(sprite, VGDL_BODY_DOOMED));
    REQUIRE(has_flag(sprite, VGDL_BODY_AVATAR) == is_avatar(kind));
    REQUIRE(sprite->since <= kind->cooldown);
    REQUIRE(sprite->heading < VGDL_HEADING_FREE || kind->at.vector);

    uint32_t ground = vgdl_ground_anywhere(state->level, kind, sprite) & kind->ground;
    REQUIRE(((ground ^ (sprite->ground & kind->ground)) & ~VGDL_OFF_SCREEN) == 0);
    /* An abandoned tick leaves the masks as they happened to be. */
    if ((ground & VGDL_OFF_SCREEN) && !vgdl_state_is_over(state) &&
        !has_flag(sprite, VGDL_BODY_DEAD) &&
        has_enabled_edge_rule(state->level->program, kind->number)) {
        REQUIRE(state->data->off_screen & kind->edge_bit);
    }
    return NULL;
}

static const char *check_list(const vgdl_state *state, const vgdl_kind *kind) {
    const vgdl_state_data *data = state->data;
    int32_t count = count_of(state, kind->number);
    uint32_t dead = 0;
    for (int32_t i = 0; i < count; i++) {
        const char *broken = check_sprite(state, kind, record_at(state, kind, i));
        if (broken) {
            return broken;
        }
        dead += has_flag(record_at(state, kind, i), VGDL_BODY_DEAD);
    }
    REQUIRE(dead == data->lists[kind->number].dead);
    if (count > 0) {
        REQUIRE(kind->inert || (kind->awake_bit & ~data->awake) == 0);
        REQUIRE((kind->pairs_as_first & ~data->first_present) == 0);
        REQUIRE((kind->pairs_as_second & ~data->second_present) == 0);
    }
    return NULL;
}

const char *broken_invariant(const vgdl_state *state) {
    const char *broken = check_layout(state);
    broken = broken ? broken : check_timers_and_players(state);
    broken = broken ? broken : check_scratch(state);
    for (int32_t type = 0; !broken && type < vgdl_state_description(state)->type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        broken = is_terrain(kind) ? check_terrain(state, kind) : check_list(state, kind);
    }
    return broken;
}
