#include "playtest/experiments/wins.h"

#include "engine/experiments.h"

void vgdl_find_win(vgdl_search_memory *memory, const vgdl_search_rules *rules, vgdl_state *state,
                   const vgdl_win_request *request, vgdl_win *win) {
    vgdl_solution *solution = &win->solution;
    vgdl_search_limits limits = {
        .effort = request->exact_effort, .max_length = request->max_length, .stop = request->stop};
    solution->verdict = VGDL_VERDICT_UNKNOWN;
    solution->limit = VGDL_SOLVE_LIMIT_STEPS;
    solution->length = 0;
    solution->states = solution->steps = 0;
    if (request->exact_effort > 0) {
        vgdl_search_shortest(memory, rules, state, &limits, solution);
    }
    win->exact = solution->verdict != VGDL_VERDICT_UNKNOWN;
    win->met_chance = solution->limit == VGDL_SOLVE_LIMIT_CHANCE;
    if (!win->exact && request->width_effort > 0 && solution->limit != VGDL_SOLVE_LIMIT_STOP) {
        limits.effort = request->width_effort;
        vgdl_search_by_width(memory, rules, state, &limits, solution);
        win->exact = solution->verdict == VGDL_VERDICT_UNSOLVABLE;
        win->met_chance |= memory->met_chance;
    }
}

int32_t vgdl_try_actions(vgdl_search_memory *memory, vgdl_state *state, int32_t player,
                         const vgdl_action *actions, int32_t length) {
    int32_t played = 0;
    for (bool running = true; running && played < length; played++) {
        running = vgdl_step_as(state, player, actions[played]);
        memory->effort += vgdl_step_effort(state);
    }
    return vgdl_state_won_outright(state, player) ? played : 0;
}

void vgdl_record_solution(vgdl_state *state, int64_t seed, int32_t player,
                          const vgdl_solution *solution, vgdl_replay *replay) {
    vgdl_state_restart(state, seed);
    vgdl_replay_start(replay, vgdl_state_level(state), seed);
    for (int32_t i = 0; i < solution->length; i++) {
        vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
        actions[player] = solution->actions[i];
        vgdl_replay_record(replay, state, actions);
    }
}

typedef struct effort_counter {
    const vgdl_play_options *options;
    int64_t tick_effort;
} effort_counter;

static bool count_effort(void *context, const vgdl_state *state, const vgdl_action *actions) {
    effort_counter *counter = context;
    const vgdl_play_options *options = counter->options;
    counter->tick_effort += actions ? vgdl_step_effort(state) : 0;
    return !options->observe || options->observe(options->context, state, actions);
}

vgdl_status vgdl_play_counted(vgdl_search_memory *memory, const vgdl_level *level,
                              const vgdl_play_options *options, vgdl_play_result *result) {
    effort_counter counter = {.options = options};
    vgdl_play_options counted = *options;
    counted.observe = count_effort;
    counted.context = &counter;
    vgdl_status status = vgdl_play(level, &counted, result, NULL);
    /* The agents' steps are taken to cost what the real ones did. */
    int64_t ticks = result->replay.length + 1;
    int64_t steps = ticks + result->efforts[0].steps + result->efforts[1].steps +
                    VGDL_STARTUP_MOVES * options->budget.steps;
    memory->effort += steps * VGDL_AGENT_STEP_EFFORT + steps * counter.tick_effort / ticks;
    return status;
}
