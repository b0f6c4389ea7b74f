/* The function of each row of tables/conditions.def, and who wins. */
#include "engine/population.h"
#include "engine/rules.h"

static int32_t alive_together(const vgdl_state *state, const vgdl_termination *end) {
    int32_t sum = 0;
    for (int32_t i = 0; i < 3; i++) {
        sum += end->stypes[i] >= 0 ? vgdl_family_alive(state, end->stypes[i]) : 0;
    }
    return sum;
}

static bool sprite_counter(vgdl_state *state, const vgdl_termination *end) {
    return state->now->open && vgdl_family_alive(state, end->stypes[0]) <= end->limit;
}

static bool sprite_counter_more(vgdl_state *state, const vgdl_termination *end) {
    return state->now->open && vgdl_family_alive(state, end->stypes[0]) >= end->limit;
}

static bool multi_sprite_counter(vgdl_state *state, const vgdl_termination *end) {
    int32_t sum = alive_together(state, end);
    return state->now->open && (end->min ? sum >= end->limit : sum == end->limit);
}

static bool multi_sprite_counter_sub_types(vgdl_state *state, const vgdl_termination *end) {
    return state->now->open && vgdl_family_alive(state, end->stypes[0]) == end->limit &&
           vgdl_family_kinds(state, end->stypes[0]) == end->sub_types_num;
}

static bool stop_counter(vgdl_state *state, const vgdl_termination *end) {
    int32_t sum = alive_together(state, end);
    state->now->open = end->min ? sum <= end->limit : sum != end->limit;
    return false;
}

static bool timeout(vgdl_state *state, const vgdl_termination *end) {
    return state->now->tick >= end->limit;
}

static inline bool holds(vgdl_state *state, const vgdl_termination *end) {
    switch (end->condition) {
#define VGDL_CONDITION(id, function, ...)                                                          \
    case VGDL_CONDITION_##id:                                                                      \
        return function(state, end);
#include <vgdl/tables/conditions.def>
#undef VGDL_CONDITION
    default:
        return false;
    }
}

static void award_by_score(vgdl_moment *now, int32_t players) {
    int64_t best = now->scores[0];
    bool any_scored = best != 0;
    for (int32_t player = 1; player < players; player++) {
        int64_t score = now->scores[player];
        any_scored |= score != 0;
        best = score != 0 && score > best ? score : best;
    }
    for (int32_t player = 0; player < players; player++) {
        now->won[player] = any_scored && now->scores[player] == best;
    }
}

static void award_by_counters(vgdl_moment *now, const vgdl_description *description,
                              const vgdl_termination *end) {
    int32_t last = description->counter_count - 1;
    bool all_equal = true;
    for (int32_t i = 1; i <= last; i++) {
        all_equal &= now->counters[i] == now->counters[0];
    }
    for (int32_t player = 1; player < description->player_count; player++) {
        now->won[player] = end->compare && all_equal;
    }
    now->won[0] = end->compare ? !all_equal
                               : description->counter_count == description->player_count &&
                                     last < end->limits.count &&
                                     now->counters[last] == end->limits.items[last];
}

static void end_by(vgdl_moment *now, const vgdl_description *description, int32_t number) {
    const vgdl_termination *end = &description->terminations[number];
    now->ending = VGDL_ENDING_TERMINATION;
    now->termination = (int16_t)number;
    for (int32_t player = 0; player < description->player_count; player++) {
        now->won[player] = end->win[player];
    }
    if (end->count_score) {
        award_by_score(now, description->player_count);
    }
    if (end->condition == VGDL_CONDITION_TIMEOUT && end->use_counter) {
        award_by_counters(now, description, end);
    }
}

void vgdl_judge(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    const vgdl_description *description = program->description;
    vgdl_moment *now = state->now;
    bool was_open = now->open;
    for (int32_t number = 0; number < description->termination_count; number++) {
        if (holds(state, &description->terminations[number])) {
            end_by(now, description, number);
            return;
        }
    }
    if (now->tick >= VGDL_MAX_TICKS) {
        now->ending = VGDL_ENDING_TICK_LIMIT;
    }
    /* Until a count changes, only time can change the answer. */
    now->next_judgment = now->open == was_open ? program->first_deadline : 0;
}
