/* Reading a win: what it uses, where it goes, and how many different things it does. */
#include "generators/methods/auto/assessment.h"
#include "playtest/experiments/usage.h"

#include <string.h>

enum {
    LONG_PLAY = 150 /* ticks; the cells of a longer one are noted only now and then */
};

static void extend_route(const vgdl_state *state, vgdl_route *route) {
    vgdl_sprite avatar;
    int32_t cell = vgdl_state_avatar(state, 0, &avatar)
                       ? vgdl_centre_cell(vgdl_state_level(state), &avatar)
                       : -1;
    if (cell >= 0 && route->count < MAX_ROUTE_CELLS &&
        (route->count == 0 || route->cells[route->count - 1] != cell)) {
        route->cells[route->count++] = cell;
    }
}

void vgdl_route_of_solution(vgdl_state *state, int64_t seed, const vgdl_solution *solution,
                            vgdl_route *route) {
    route->count = 0;
    vgdl_state_restart(state, seed);
    for (int32_t i = 0; i < solution->length; i++) {
        vgdl_step(state, solution->actions[i]);
        extend_route(state, route);
    }
}

static int32_t count_turns(const vgdl_route *route) {
    int32_t turns = 0;
    for (int32_t i = 2; i < route->count; i++) {
        turns += route->cells[i] - route->cells[i - 1] != route->cells[i - 1] - route->cells[i - 2];
    }
    return turns;
}

typedef struct step_counter {
    uint64_t last; /* the player's mechanics in the last tick that had any */
    int32_t last_tick;
    uint8_t last_action;
} step_counter;

/* Taking ten coins is one step, and so is pushing a box ten cells in one direction. */
static void count_step(step_counter *counter, uint64_t fired, bool steers, int32_t tick,
                       uint8_t action, vgdl_assessment *result) {
    bool goes_on = !(fired & ~counter->last) &&
                   (!steers || (tick == counter->last_tick + 1 && action == counter->last_action));
    if (!goes_on) {
        result->steps++;
        result->order_signature |= UINT64_C(1) << (vgdl_mix(counter->last * 31 + fired) & 63);
    }
    *counter = (step_counter){goes_on ? counter->last : fired, tick, action};
}

uint64_t vgdl_trace_win(vgdl_assessor *self, vgdl_state *state, const vgdl_replay *replay,
                        uint64_t ignored, vgdl_assessment *result) {
    const vgdl_game_model *model = self->model;
    const vgdl_search_rules *rules = &model->variants.whole.rules[0];
    const size_t count_bytes = (size_t)rules->description->rule_count * sizeof *self->tick_counts;
    const size_t area = vgdl_grid_area(vgdl_level_grid(vgdl_state_level(state)));
    const int32_t stride = 1 + replay->length / LONG_PLAY / 2;
    step_counter counter = {0};
    uint64_t all_fired = 0;
    result->steps = result->steered = result->route.count = 0;
    result->order_signature = 0;
    memset(self->uses, 0, area);
    vgdl_state_restart(state, replay->seed);
    vgdl_state_count_rules(state, self->tick_counts);
    extend_route(state, &result->route);
    for (int32_t tick = 0; tick < replay->length; tick++) {
        memset(self->tick_counts, 0, count_bytes);
        vgdl_replay_step(replay, state);
        self->memory.effort += vgdl_step_effort(state) + 1;
        uint64_t fired = 0;
        bool steers = false;
        for (int32_t i = 0; i < model->mechanic_count; i++) {
            const vgdl_mechanic *mechanic = &model->mechanics[i];
            if (vgdl_line_count(mechanic->line, self->tick_counts) > 0) {
                all_fired |= UINT64_C(1) << i;
                fired |= (uint64_t)mechanic->by_player << i;
                steers |= mechanic->steers;
            }
        }
        if (fired & ~ignored) {
            count_step(&counter, fired & ~ignored, steers, tick, replay->actions[tick][0], result);
        }
        extend_route(state, &result->route);
        if (tick % stride == 0 || fired) {
            vgdl_note_cell_use(rules, state, self->uses);
            self->memory.effort += 1 + (int64_t)(vgdl_state_size(state) / 256);
        }
    }
    vgdl_state_count_rules(state, NULL);
    result->turns = count_turns(&result->route);
    for (size_t cell = 0; cell < area; cell++) {
        result->steered += (self->uses[cell] & VGDL_USED_BY_STEERED) != 0;
    }
    return all_fired;
}
