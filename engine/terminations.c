/* The function of each row of tables/conditions.def, and who wins. */
#include "engine/population.h"
#include "engine/python/player.h"
#include "engine/rules.h"

static int32_t alive_together(const vgdl_state *state, const vgdl_termination *end) {
    int32_t sum = 0;
    for (int32_t i = 0; i < 3; i++) {
        sum += end->stypes[i] >= 0 ? vgdl_family_alive(state, end->stypes[i]) : 0;
    }
    return sum;
}

static const vgdl_termination_record *record_of_end(const vgdl_state *state,
                                                    const vgdl_termination *end) {
    return vgdl_termination_record_of(state->level->program->description, end);
}

static bool sprite_counter(vgdl_state *state, const vgdl_termination *end) {
    return state->data->can_end && vgdl_family_alive(state, end->stypes[0]) <= end->limit;
}

static bool sprite_counter_more(vgdl_state *state, const vgdl_termination *end) {
    return state->data->can_end && vgdl_family_alive(state, end->stypes[0]) >= end->limit;
}

static bool multi_sprite_counter(vgdl_state *state, const vgdl_termination *end) {
    int32_t sum = alive_together(state, end);
    vgdl_list more =
        end->stypes[2] != VGDL_NO_TYPE ? record_of_end(state, end)->more_stypes : (vgdl_list){0};
    for (int32_t i = 0; i < more.count; i++) {
        sum += vgdl_family_alive(state, more.items[i]);
    }
    return state->data->can_end && (end->min ? sum >= end->limit : sum == end->limit);
}

static bool multi_sprite_counter_sub_types(vgdl_state *state, const vgdl_termination *end) {
    return state->data->can_end && vgdl_family_alive(state, end->stypes[0]) == end->limit &&
           vgdl_family_kinds(state, end->stypes[0]) == end->sub_types_num;
}

static bool stop_counter(vgdl_state *state, const vgdl_termination *end) {
    int32_t sum = alive_together(state, end);
    state->data->can_end = end->min ? sum <= end->limit : sum != end->limit;
    return false;
}

static bool timeout(vgdl_state *state, const vgdl_termination *end) {
    return state->data->tick >= end->limit;
}

static bool resource_counter(vgdl_state *state, const vgdl_termination *end) {
    return vgdl_python_avatar_holds(state, record_of_end(state, end)->resource) >= end->limit;
}

static bool novelty(vgdl_state *state, const vgdl_termination *end) {
    return state->history.novelty == end - state->level->program->description->terminations;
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

bool vgdl_termination_holds(vgdl_state *state, const vgdl_termination *end) {
    return holds(state, end);
}

static void award_by_score(vgdl_state_data *data, int32_t players) {
    int64_t best = data->scores[0];
    bool any_scored = best != 0;
    for (int32_t player = 1; player < players; player++) {
        int64_t score = data->scores[player];
        any_scored |= score != 0;
        best = score != 0 && score > best ? score : best;
    }
    for (int32_t player = 0; player < players; player++) {
        data->won[player] = any_scored && data->scores[player] == best;
    }
}

static void award_by_counters(vgdl_state_data *data, const vgdl_description *description,
                              const vgdl_termination *end) {
    int32_t last = description->counter_count - 1;
    bool all_equal = true;
    for (int32_t i = 1; i <= last; i++) {
        all_equal &= data->counters[i] == data->counters[0];
    }
    for (int32_t player = 1; player < description->player_count; player++) {
        data->won[player] = end->compare && all_equal;
    }
    data->won[0] = end->compare ? !all_equal
                                : description->counter_count == description->player_count &&
                                      last < end->limits.count &&
                                      data->counters[last] == end->limits.items[last];
}

static void end_by(vgdl_state_data *data, const vgdl_description *description, int32_t number) {
    const vgdl_termination *end = &description->terminations[number];
    data->ending = VGDL_ENDING_TERMINATION;
    data->termination = (int16_t)number;
    for (int32_t player = 0; player < description->player_count; player++) {
        data->won[player] = end->win[player];
    }
    data->scores[0] += vgdl_termination_record_of(description, end)->score_change;
    if (end->count_score) {
        award_by_score(data, description->player_count);
    }
    if (end->condition == VGDL_CONDITION_TIMEOUT && end->use_counter) {
        award_by_counters(data, description, end);
    }
}

/* EMPA's first Timeout pays its bonus on each tick that gets past it. A score is whole, so
 * fractions add up until they make a point. */
VGDL_OUT_OF_LINE void pay_bonus(vgdl_state_data *data, const vgdl_description *description) {
    int32_t tried = data->ending == VGDL_ENDING_TERMINATION ? data->termination
                                                            : description->termination_count;
    for (int32_t number = 0; number < tried; number++) {
        if (description->terminations[number].condition == VGDL_CONDITION_TIMEOUT) {
            double bonus = vgdl_records_of(description)->terminations[number].bonus;
            data->scores[0] +=
                (int64_t)to_int(bonus * (data->tick + 1)) - to_int(bonus * data->tick);
            return;
        }
    }
}

static inline void try_terminations(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    const vgdl_description *description = program->description;
    vgdl_state_data *data = state->data;
    bool could_end = data->can_end;
    for (int32_t number = 0; number < description->termination_count; number++) {
        if (holds(state, &description->terminations[number])) {
            end_by(data, description, number);
            return;
        }
    }
    if (data->tick >= VGDL_MAX_TICKS) {
        data->ending = VGDL_ENDING_TICK_LIMIT;
    }
    /* Until a count changes, only time can change the answer. */
    data->next_end_check = data->can_end == could_end ? program->first_deadline : 0;
}

void vgdl_check_terminations(vgdl_state *state) {
    try_terminations(state);
    if (VGDL_RARELY(state->level->program->dialect == VGDL_DIALECT_EMPA)) {
        pay_bonus(state->data, state->level->program->description);
    }
}
