/* Scoring, and the rules that need no collision: timers and edges. */
#include "engine/rules.h"

#include "engine/effects.h"

#include <string.h>

void vgdl_add_result(vgdl_state *state, const vgdl_compiled_rule *compiled, uint32_t result) {
    const vgdl_rule *rule = compiled->rule;
    const vgdl_description *description = state->level->program->description;
    vgdl_state_data *data = state->data;
    int64_t times = result & VGDL_RESULT_TWICE ? 2 : 1;
    if (result & VGDL_RESULT_SCORE) {
        const int32_t *changes =
            result & VGDL_RESULT_KILLED ? rule->score_change_if_killed : rule->score_change;
        for (int32_t player = 0; player < description->player_count; player++) {
            data->scores[player] += times * changes[player];
        }
    }
    for (int32_t i = 0; i < description->counter_count; i++) {
        int64_t change = (int64_t)(result & VGDL_RESULT_COUNT ? rule->counter[i] : 0) +
                         (result & VGDL_RESULT_COUNT_ELSE ? rule->counter_else[i] : 0);
        data->counters[i] = saturate(data->counters[i] + times * change);
    }
    if (state->rule_counts && !(result & VGDL_RESULT_FAILED)) {
        state->rule_counts[compiled->number]++;
    }
}

void vgdl_queue_timer(vgdl_state *state, int32_t rule, int64_t due, bool added) {
    /* A timer that the game cannot live to see would only make the state larger. */
    if (due > VGDL_MAX_TICKS || !vgdl_open_gap(state, state->data->size, sizeof(vgdl_timer))) {
        return;
    }
    vgdl_state_data *data = state->data;
    data->timer_count++;
    timers_of(state)[data->timer_count - 1] = (vgdl_timer){saturate(due), (int16_t)rule, added};
    data->next_timer = saturate(due < data->next_timer ? due : data->next_timer);
    if (data->timer_count > state->level->max_sprites) {
        vgdl_state_abandon(state, VGDL_ENDING_RUNAWAY);
    }
}

uint32_t vgdl_effect_add_timer(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_queue_timer(state, compiled->number, (int64_t)state->data->tick + compiled->rule->timer,
                     true);
    return compiled->default_result;
}

/* Removes the earliest timer; of equals, the one queued last. */
static vgdl_timer take_timer(vgdl_state *state) {
    vgdl_state_data *data = state->data;
    vgdl_timer *timers = timers_of(state);
    assert(data->timer_count > 0);
    int32_t at = data->timer_count - 1;
    while (timers[at].due != data->next_timer) {
        at--;
    }
    vgdl_timer taken = timers[at];
    data->timer_count--;
    data->size -= (uint32_t)sizeof *timers;
    memmove(timers + at, timers + at + 1, (size_t)(data->timer_count - at) * sizeof *timers);
    data->next_timer = INT32_MAX;
    for (int32_t i = 0; i < data->timer_count; i++) {
        data->next_timer = timers[i].due < data->next_timer ? timers[i].due : data->next_timer;
    }
    return taken;
}

static bool takes_part(const vgdl_body *sprite) {
    return !has_flag(sprite, VGDL_BODY_DOOMED | VGDL_BODY_DEAD);
}

static void run_time_rule(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    for (int32_t i = 0; i < compiled->firsts.count; i++) {
        const vgdl_kind *kind = &state->kinds[compiled->firsts.items[i]];
        int32_t count = count_of(state, kind->number);
        for (int32_t index = 0; index < count && charge_work(state, 1); index++) {
            state->first = record_at(state, kind, index);
            if (takes_part(state->first)) {
                uint32_t failed = run_effect(state, compiled) & VGDL_RESULT_FAILED;
                record_result(state, compiled, compiled->default_result | failed);
            }
        }
    }
}

static void run_added_timer(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_effect effect = compiled->rule->ftype;
    state->first = NULL;
    if (vgdl_effect_entry(effect)->flags & VGDL_REACH_NEEDS_NO_SPRITE) {
        vgdl_effect_function_of(effect)(state, compiled);
    }
    record_result(state, compiled, compiled->default_result & VGDL_RESULT_SCORE);
}

void vgdl_run_timers(vgdl_state *state) {
    state->second = NULL;
    while (state->data->next_timer <= state->data->tick &&
           charge_work(state, 1 + state->data->timer_count / 64)) {
        vgdl_timer timer = take_timer(state);
        const vgdl_compiled_rule *compiled = &state->level->program->rules[timer.rule];
        if (timer.added) {
            run_added_timer(state, compiled);
        } else {
            run_time_rule(state, compiled);
        }
        if (compiled->rule->repeating) {
            /* GVGAI hangs on a period below 1. */
            int64_t period = compiled->rule->timer > 1 ? compiled->rule->timer : 1;
            vgdl_queue_timer(state, timer.rule, state->data->tick + period, timer.added);
        }
    }
}

static inline bool is_off_screen(const vgdl_level *level, const vgdl_kind *kind,
                                 const vgdl_body *sprite) {
    if (VGDL_RARELY(kind->at.size)) {
        return !contains(screen_of(level), rect_of(kind, sprite));
    }
    return (uint32_t)sprite->x > level->max_x || (uint32_t)sprite->y > level->max_y;
}

static void run_edge_rule_on(vgdl_state *state, const vgdl_compiled_rule *compiled,
                             const vgdl_kind *kind) {
    int32_t count = count_of(state, kind->number);
    vgdl_body *sprite = record_at(state, kind, 0);
    for (int32_t index = 0; index < count; index++, sprite = next_record(kind, sprite)) {
        if (!is_off_screen(state->level, kind, sprite) || !takes_part(sprite)) {
            continue;
        }
        state->first = sprite;
        record_result(state, compiled, run_effect(state, compiled));
        sprite = state->first;
        if (is_off_screen(state->level, kind, sprite) && takes_part(sprite)) {
            state->data->off_screen |= kind->edge_bit;
        }
        if (!charge_work(state, 1) || count_of(state, kind->number) != count) {
            state->data->off_screen |= kind->edge_bit;
            return;
        }
    }
}

void vgdl_run_edge_rules(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    /* The state's mask is built anew from the sprites that stay, or are put, off the screen. */
    uint64_t candidates = state->data->off_screen;
    state->data->off_screen = 0;
    state->second = NULL;
    for (int32_t i = 0; i < program->edge_count; i++) {
        const vgdl_compiled_rule *line = &program->rules[program->edges[i]];
        if (!((candidates | state->data->off_screen) & line->bit)) {
            continue;
        }
        for (int32_t number = line->first_alike; number >= 0 && charge_work(state, 1);) {
            const vgdl_compiled_rule *compiled = &program->rules[number];
            for (int32_t t = 0; compiled->rule->enabled && t < compiled->firsts.count; t++) {
                const vgdl_kind *kind = &state->kinds[compiled->firsts.items[t]];
                if ((candidates | state->data->off_screen) & kind->edge_bit) {
                    run_edge_rule_on(state, compiled, kind);
                }
            }
            number = compiled->next_alike;
        }
    }
}
