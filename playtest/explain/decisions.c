/* The decisions and mistakes along a shortest win. A *choice* is a change to the level that the
 * player can walk to and make; wherever the win has just made one, the solver says what each of the
 * others would cost. */
#include "playtest/explain/explainer.h"
#include "support/memory.h"

enum {
    HARMLESS_DETOUR = 2 /* a step aside and back */
};

typedef enum cost {
    COST_NONE,
    COST_DETOUR,
    COST_WIN,
    COST_UNKNOWN
} cost;

typedef struct counter {
    vgdl_explainer *self;
    const vgdl_search_rules *rules;
    vgdl_state *on_route, *aside;
    vgdl_hash_table tried; /* worlds on the route, and those whose cost has been counted */
    int64_t last_effort;
    int32_t mistakes;

    /* The walk in one world. */
    vgdl_state_store store;
    vgdl_hash_table walked;
    uint32_t *queue;
    size_t queue_count, queue_capacity;
} counter;

/* The state but for a walker's pose: moves that lead to one world are one choice. */
static uint64_t world_of(const counter *work, const vgdl_state *state) {
    vgdl_walker_pose walker;
    bool walks = vgdl_find_walker(state, 0, &walker);
    return vgdl_state_hash_world(state, &work->rules->ordered, 0, walks ? &walker : NULL);
}

/* Adds the key; true if it was not there. */
static bool is_new(counter *work, vgdl_hash_table *table, uint64_t key) {
    int32_t *visits = vgdl_hash_table_at(table, key);
    work->self->memory.failed |= !visits;
    return visits && (*visits)++ == 0;
}

static cost cost_of_aside(counter *work) {
    vgdl_explainer *self = work->self;
    const vgdl_search_limits limits = {.effort = work->last_effort - self->memory.effort,
                                       .stop = self->options.stop};
    vgdl_solution solution = {0};
    if (limits.effort > 0) {
        vgdl_search_shortest(&self->memory, work->rules, work->aside, &limits, &solution);
    }
    if (solution.verdict != VGDL_VERDICT_SOLVED) {
        work->mistakes += solution.verdict == VGDL_VERDICT_UNSOLVABLE;
        return solution.verdict == VGDL_VERDICT_UNSOLVABLE ? COST_WIN : COST_UNKNOWN;
    }
    int32_t extra = vgdl_state_tick(work->aside) + solution.length - self->result->length;
    return extra > HARMLESS_DETOUR ? COST_DETOUR : COST_NONE;
}

static void enqueue_aside(counter *work) {
    if (is_new(work, &work->walked, vgdl_state_hash(work->aside))) {
        bool added =
            VGDL_RESERVE(work->queue, work->queue_capacity, work->queue_count + 1) &&
            vgdl_state_store_add(&work->store, work->aside, &work->queue[work->queue_count]);
        work->queue_count += added;
        work->self->memory.failed |= !added;
    }
}

/* The worst cost of the choices that the route's present world offers, and no earlier one did. */
static cost try_choices(counter *work) {
    const uint64_t here = world_of(work, work->on_route);
    cost worst = COST_NONE;
    vgdl_state_copy(work->aside, work->on_route);
    vgdl_step(work->aside, VGDL_ACTION_NIL);
    /* While the level moves by itself, a step that leaves it to do so is no choice. */
    const uint64_t after_waiting = world_of(work, work->aside);
    vgdl_hash_table_reset(&work->walked);
    work->queue_count = 0;
    if (!vgdl_state_store_start(&work->store, work->on_route)) {
        work->self->memory.failed = true;
        return COST_UNKNOWN;
    }
    vgdl_state_copy(work->aside, work->on_route);
    enqueue_aside(work);
    const vgdl_actions *actions = vgdl_state_actions(work->on_route, 0);
    for (size_t at = 0; at < work->queue_count && worst != COST_UNKNOWN; at++) {
        for (int32_t i = 0; i < actions->count && worst != COST_UNKNOWN; i++) {
            vgdl_state_store_load(&work->store, work->queue[at], work->aside);
            bool running = vgdl_step(work->aside, actions->items[i]);
            work->self->memory.effort += vgdl_step_effort(work->aside);
            if (work->self->memory.effort > work->last_effort) {
                return COST_UNKNOWN;
            }
            /* A move that loses on the spot is a hazard, not a choice. */
            if (!running) {
                continue;
            }
            uint64_t world = world_of(work, work->aside);
            if (world == here) {
                enqueue_aside(work);
            } else if (world != after_waiting && is_new(work, &work->tried, world)) {
                cost found = cost_of_aside(work);
                worst = found > worst ? found : worst;
            }
        }
    }
    return worst;
}

static void count(counter *work) {
    vgdl_explanation *result = work->self->result;
    const vgdl_replay *replay = &result->replay;
    do {
        is_new(work, &work->tried, world_of(work, work->on_route));
    } while (vgdl_replay_step(replay, work->on_route));

    int32_t decisions = 0;
    uint64_t last_world = 0;
    vgdl_state_restart(work->on_route, replay->seed);
    for (int32_t tick = 0; tick < result->length; tick++) {
        uint64_t world = world_of(work, work->on_route);
        cost worst = world != last_world ? try_choices(work) : COST_NONE;
        if (worst == COST_UNKNOWN) {
            return;
        }
        last_world = world;
        vgdl_replay_step(replay, work->on_route);
        /* To go on pushing in one direction is no new decision. */
        bool goes_on = tick > 0 && replay->actions[tick][0] == replay->actions[tick - 1][0] &&
                       world_of(work, work->on_route) != world;
        decisions += worst != COST_NONE && !goes_on;
    }
    result->decisions = decisions;
    result->mistakes = work->mistakes;
}

void vgdl_explain_decisions(vgdl_explainer *self) {
    if (!self->result->exact || self->result->verdict != VGDL_VERDICT_SOLVED) {
        return;
    }
    counter work = {
        .self = self,
        .rules = &self->variants.whole.rules[0],
        .on_route = vgdl_state_start(self->level, self->result->replay.seed),
        .aside = self->state,
        .last_effort = self->memory.effort + vgdl_explainer_effort(self, 0.25),
    };
    if (work.on_route) {
        count(&work);
    } else {
        self->memory.failed = true;
    }
    vgdl_state_free(work.on_route);
    vgdl_hash_table_clear(&work.tried);
    vgdl_hash_table_clear(&work.walked);
    vgdl_state_store_clear(&work.store);
    vgdl_free(work.queue);
}
