/* Scoring, and the rules that need no collision: timers and edges. */
#include "engine/rules.h"

#include "engine/effects.h"

#include <string.h>

void vgdl_tally(vgdl_state *state, const vgdl_compiled_rule *plan, uint32_t ruling) {
    const vgdl_rule *rule = plan->rule;
    const vgdl_description *description = state->level->program->description;
    vgdl_moment *now = state->now;
    int64_t times = ruling & VGDL_RULING_TWICE ? 2 : 1;
    if (ruling & VGDL_RULING_SCORE) {
        const int32_t *changes =
            ruling & VGDL_RULING_KILLED ? rule->score_change_if_killed : rule->score_change;
        for (int32_t player = 0; player < description->player_count; player++) {
            now->scores[player] += times * changes[player];
        }
    }
    for (int32_t i = 0; i < description->counter_count; i++) {
        int64_t change = (int64_t)(ruling & VGDL_RULING_COUNT ? rule->counter[i] : 0) +
                         (ruling & VGDL_RULING_COUNT_ELSE ? rule->counter_else[i] : 0);
        now->counters[i] = saturate(now->counters[i] + times * change);
    }
    if (state->rule_counts && !(ruling & VGDL_RULING_FAILED)) {
        state->rule_counts[plan->number]++;
    }
}

void vgdl_open_list_timer(vgdl_state *state, int32_t rule, int64_t due, bool added) {
    /* A timer that the game cannot live to see would only make the state larger. */
    if (due > VGDL_MAX_TICKS || !vgdl_open_gap(state, state->now->size, sizeof(vgdl_timer))) {
        return;
    }
    vgdl_moment *now = state->now;
    now->timer_count++;
    timers_of(state)[now->timer_count - 1] = (vgdl_timer){saturate(due), (int16_t)rule, added};
    now->next_timer = saturate(due < now->next_timer ? due : now->next_timer);
    if (now->timer_count > state->level->max_sprites) {
        vgdl_state_abandon(state, VGDL_ENDING_RUNAWAY);
    }
}

uint32_t vgdl_effect_add_timer(vgdl_state *state, const vgdl_compiled_rule *plan) {
    vgdl_open_list_timer(state, plan->number, (int64_t)state->now->tick + plan->rule->timer, true);
    return plan->usual;
}

/* Removes the earliest timer; of equals, the one queued last. */
static vgdl_timer take_timer(vgdl_state *state) {
    vgdl_moment *now = state->now;
    vgdl_timer *timers = timers_of(state);
    int32_t at = now->timer_count - 1;
    while (timers[at].due != now->next_timer) {
        at--;
    }
    vgdl_timer taken = timers[at];
    now->timer_count--;
    now->size -= (uint32_t)sizeof *timers;
    memmove(timers + at, timers + at + 1, (size_t)(now->timer_count - at) * sizeof *timers);
    now->next_timer = INT32_MAX;
    for (int32_t i = 0; i < now->timer_count; i++) {
        now->next_timer = timers[i].due < now->next_timer ? timers[i].due : now->next_timer;
    }
    return taken;
}

static bool takes_part(const vgdl_body *sprite) {
    return !has_flag(sprite, VGDL_BODY_DOOMED | VGDL_BODY_DEAD);
}

static void run_time_rule(vgdl_state *state, const vgdl_compiled_rule *plan) {
    for (int32_t i = 0; i < plan->firsts.count; i++) {
        const vgdl_kind *kind = &state->kinds[plan->firsts.items[i]];
        int32_t count = count_of(state, kind->number);
        for (int32_t index = 0; index < count && afford(state, 1); index++) {
            state->first = record_at(state, kind, index);
            if (takes_part(state->first)) {
                uint32_t failed = run_effect(state, plan) & VGDL_RULING_FAILED;
                conclude(state, plan, plan->usual | failed);
            }
        }
    }
}

static void run_added_timer(vgdl_state *state, const vgdl_compiled_rule *plan) {
    vgdl_effect effect = plan->rule->ftype;
    state->first = NULL;
    if (vgdl_effect_entry(effect)->flags & VGDL_REACH_NEEDS_NO_SPRITE) {
        vgdl_effect_function_of(effect)(state, plan);
    }
    conclude(state, plan, plan->usual & VGDL_RULING_SCORE);
}

void vgdl_run_timers(vgdl_state *state) {
    state->second = NULL;
    while (state->now->next_timer <= state->now->tick &&
           afford(state, 1 + state->now->timer_count / 64)) {
        vgdl_timer timer = take_timer(state);
        const vgdl_compiled_rule *plan = &state->level->program->plans[timer.rule];
        if (timer.added) {
            run_added_timer(state, plan);
        } else {
            run_time_rule(state, plan);
        }
        if (plan->rule->repeating) {
            /* GVGAI hangs on a period below 1. */
            int64_t period = plan->rule->timer > 1 ? plan->rule->timer : 1;
            vgdl_open_list_timer(state, timer.rule, state->now->tick + period, timer.added);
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

static void run_edge_rule_on(vgdl_state *state, const vgdl_compiled_rule *plan,
                             const vgdl_kind *kind) {
    int32_t count = count_of(state, kind->number);
    vgdl_body *sprite = record_at(state, kind, 0);
    for (int32_t index = 0; index < count; index++, sprite = next_record(kind, sprite)) {
        if (!is_off_screen(state->level, kind, sprite) || !takes_part(sprite)) {
            continue;
        }
        state->first = sprite;
        conclude(state, plan, run_effect(state, plan));
        sprite = state->first;
        if (is_off_screen(state->level, kind, sprite) && takes_part(sprite)) {
            state->now->off_screen |= kind->edge_bit;
        }
        if (!afford(state, 1) || count_of(state, kind->number) != count) {
            state->now->off_screen |= kind->edge_bit;
            return;
        }
    }
}

void vgdl_run_edge_rules(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    /* The state's mask is built anew from the sprites that stay, or are put, off the screen. */
    uint64_t suspects = state->now->off_screen;
    state->now->off_screen = 0;
    state->second = NULL;
    for (int32_t i = 0; i < program->edge_count; i++) {
        const vgdl_compiled_rule *line = &program->plans[program->edges[i]];
        if (!((suspects | state->now->off_screen) & line->bit)) {
            continue;
        }
        for (int32_t number = line->first_alike; number >= 0 && afford(state, 1);) {
            const vgdl_compiled_rule *plan = &program->plans[number];
            for (int32_t t = 0; plan->rule->enabled && t < plan->firsts.count; t++) {
                const vgdl_kind *kind = &state->kinds[plan->firsts.items[t]];
                if ((suspects | state->now->off_screen) & kind->edge_bit) {
                    run_edge_rule_on(state, plan, kind);
                }
            }
            number = plan->next_alike;
        }
    }
}
