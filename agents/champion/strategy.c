/* When the champion stops to search for a whole win, and what it does if that fails. */
#include "agents/champion/champion.h"

#include "support/numbers.h"

#include <math.h>

enum {
    SETTLING_TICKS = 16,
    RANDOM_TARGET_TICKS = 30,
    FIRST_SEARCH_STEPS = 20000,
    MAX_STOCHASTIC_STEPS = 320000, /* a longer search only overfits to its determinization */
    MAX_WAIT_TICKS = 150,
    REPLAYS = 8,
    MAX_ROUNDS = 12,
    EFFORT_A_ROUND = 250,
    MAX_FAILED_SEARCHES = 5
};

typedef enum stability {
    STATIC_NEVER, /* the world keeps moving, or waiting does harm */
    STATIC_SOON,
    STATIC_NOW
} stability;

static bool is_late(const vgdl_champion *self, const vgdl_state *state) {
    return vgdl_state_tick(state) > self->heuristic.rules.deadline / 4 * 3;
}

/* ---- Best-first search ---- */

/* An avatar with momentum has countless states in every cell, which a beam search copes with far
 * better. */
static bool has_momentum(const vgdl_champion *self) {
    return self->heuristic.rules.description->types[self->heuristic.abstract.form].physics ==
           VGDL_PHYSICS_CONTINUOUS;
}

static stability stability_of(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    if (has_momentum(self)) {
        return STATIC_NEVER;
    }
    vgdl_determinization determinization = vgdl_new_determinization(self);
    uint64_t hash = vgdl_state_hash(state);
    vgdl_state_copy(self->scratch, state);
    for (int32_t i = 0; i < SETTLING_TICKS && vgdl_meter_take(meter, 1) &&
                        vgdl_determinization_step(&determinization, self->scratch, VGDL_ACTION_NIL);
         i++) {
        uint64_t before = hash;
        hash = vgdl_state_hash(self->scratch);
        if (hash != before || vgdl_state_used_chance(self->scratch)) {
            continue;
        }
        if (i == 0) {
            return STATIC_NOW;
        }
        float cost = vgdl_heuristic_estimate(&self->heuristic, self->scratch, meter).cost;
        return cost <= self->now.cost + VGDL_COST_SLACK ? STATIC_SOON : STATIC_NEVER;
    }
    return STATIC_NEVER;
}

/* Plans to wait for up to so many ticks, and leaves the state after them in `scratch`. It stops
 * well short of a loss. */
static void plan_wait(vgdl_champion *self, const vgdl_state *state, int32_t ticks,
                      vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    vgdl_determinization determinization = vgdl_new_determinization(self);
    int32_t survived = 0;
    vgdl_state_copy(self->scratch, state);
    while (ticks > 0 && survived < ticks + SETTLING_TICKS && vgdl_meter_take(meter, 1) &&
           vgdl_determinization_step(&determinization, self->scratch, VGDL_ACTION_NIL)) {
        survived++;
    }
    vgdl_plan_begin(plan, VGDL_PLAN_WAIT);
    vgdl_state_copy(self->scratch, state);
    while (plan->length < survived - SETTLING_TICKS && vgdl_meter_take(meter, 1)) {
        vgdl_determinization_step(&determinization, self->scratch, VGDL_ACTION_NIL);
        plan->certain &= !vgdl_state_used_chance(self->scratch);
        plan->costs[plan->length] = INFINITY;
        plan->actions[plan->length++] = VGDL_ACTION_NIL;
    }
}

static void start_best_first(vgdl_champion *self, const vgdl_state *root, bool dynamic,
                             vgdl_meter *meter) {
    vgdl_dual_best_first_setup setup = {
        .determinization = vgdl_new_determinization(self),
        .attempt = self->failed_searches,
        .dynamic = dynamic,
        .max_bytes = self->max_bytes - self->max_bytes / VGDL_BEAM_MEMORY_SHARE,
    };
    setup.determinization.frozen = !dynamic && self->validation.round > 0;
    vgdl_dual_best_first_start(&self->best_first, &self->heuristic, root, &setup, meter);
    self->searching = true;
    self->search_root = vgdl_state_hash(root);
}

static void start_static_search(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan_begin(&self->plan, VGDL_PLAN_WAIT);
    self->search_steps = INT64_MAX;
    self->validation.round = self->validation.replays = self->validation.wins = 0;
    start_best_first(self, state, false, meter);
}

/* The root lies as far in the future as the search needs moves. */
static void start_dynamic_search(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    self->search_steps = (int64_t)FIRST_SEARCH_STEPS << (2 * self->failed_searches);
    if (self->best_first.tree.met_chance && self->search_steps > MAX_STOCHASTIC_STEPS) {
        self->search_steps = MAX_STOCHASTIC_STEPS;
    }
    int64_t ticks = self->search_steps / self->effort;
    int64_t max =
        self->heuristic.is_chased ? 0 : vgdl_min(MAX_WAIT_TICKS, (int32_t)self->effort / 8);
    plan_wait(self, state, (int32_t)(ticks < max ? ticks : max), meter);
    start_best_first(self, self->scratch, true, meter);
}

/* In a static puzzle, progress short of a win is likely a dead end, so it is taken only when
 * thinking again is unlikely to help. */
static void end_best_first(vgdl_champion *self, const vgdl_state *state) {
    const vgdl_dual_best_first *best_first = &self->best_first;
    bool won = best_first->status == VGDL_SEARCH_WON;
    bool puzzle = !best_first->setup.dynamic && !best_first->tree.met_chance;
    self->searching = false;
    self->search_tick = vgdl_state_tick(state);
    self->failed_searches += !won;
    self->random_target_is_due = !won;
    self->unwinnable = puzzle && best_first->status == VGDL_SEARCH_EXHAUSTED && !self->has_opponent;
    bool thinks_again =
        puzzle && !self->unwinnable && self->failed_searches == 1 && !is_late(self, state);
    if (!won && (best_first->best == VGDL_ROOT_NODE || thinks_again)) {
        vgdl_drop_plan(self);
        return;
    }
    vgdl_plan_extend(&self->plan, &best_first->tree, best_first->best, best_first->costs);
    self->plan.kind = VGDL_PLAN_LONG;
    self->plan.wins = won;
}

static bool replay_wins(vgdl_champion *self, const vgdl_state *state) {
    vgdl_determinization determinization = vgdl_new_determinization(self);
    vgdl_action actions[VGDL_MAX_PATH];
    int32_t length = vgdl_tree_path(&self->best_first.tree, self->best_first.best, actions);
    vgdl_state_copy(self->scratch, state);
    for (int32_t i = 0;
         i < length && vgdl_determinization_step(&determinization, self->scratch, actions[i]);
         i++) {
    }
    return vgdl_state_won(self->scratch, self->player);
}

static int32_t rounds_afforded(const vgdl_champion *self) {
    return vgdl_min((int32_t)(self->effort / EFFORT_A_ROUND), MAX_ROUNDS);
}

static bool needs_validation(const vgdl_champion *self) {
    const vgdl_dual_best_first *best_first = &self->best_first;
    if (best_first->setup.dynamic || rounds_afforded(self) < 2) {
        return false;
    }
    return self->validation.round > 0 || (best_first->status == VGDL_SEARCH_WON &&
                                          best_first->tree.nodes[best_first->best].by_chance);
}

/* Rates the best-first search that has ended, and starts another or takes the best plan. False if
 * the meter ran out first. */
static bool validate_plan(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    const vgdl_dual_best_first *best_first = &self->best_first;
    vgdl_validation *validation = &self->validation;
    bool won = best_first->status == VGDL_SEARCH_WON;
    int32_t length = won ? best_first->tree.nodes[best_first->best].depth : 0;
    for (;
         won && validation->replays < REPLAYS && length < self->effort / 2 && !is_late(self, state);
         validation->replays++) {
        if (!vgdl_meter_take(meter, length)) {
            return false;
        }
        validation->wins += replay_wins(self, state);
    }
    if (won && (validation->round == 0 || validation->wins > validation->best_wins)) {
        validation->best_wins = validation->wins;
        vgdl_plan_begin(&validation->best, VGDL_PLAN_LONG);
        vgdl_plan_extend(&validation->best, &best_first->tree, best_first->best, best_first->costs);
        validation->best.wins = true;
    }
    if (validation->round == 0) {
        self->search_steps = 2 * best_first->steps + FIRST_SEARCH_STEPS;
    }
    if (validation->best_wins == REPLAYS || ++validation->round == rounds_afforded(self) ||
        is_late(self, state)) {
        self->plan = validation->best;
        self->searching = false;
    } else {
        validation->replays = validation->wins = 0;
        start_best_first(self, state, false, meter);
    }
    return true;
}

void vgdl_continue_best_first(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_dual_best_first *best_first = &self->best_first;
    self->mode = "searching for a win";
    while (self->searching) {
        if (best_first->tree.met_chance && self->search_steps > MAX_STOCHASTIC_STEPS) {
            self->search_steps = MAX_STOCHASTIC_STEPS;
        }
        vgdl_dual_best_first_run(best_first, &self->heuristic, self->search_steps, meter);
        bool must_move =
            best_first->setup.dynamic ? vgdl_plan_left(&self->plan) == 0 : is_late(self, state);
        if (best_first->status == VGDL_SEARCH_RUNNING && best_first->steps < self->search_steps &&
            !must_move) {
            return;
        }
        if (!needs_validation(self)) {
            end_best_first(self, state);
        } else if (!validate_plan(self, state, meter)) {
            return;
        }
    }
}

static bool may_search(const vgdl_champion *self) {
    return !self->now.idle && !self->unwinnable && self->heuristic.abstract.random_target < 0 &&
           self->failed_searches < MAX_FAILED_SEARCHES;
}

static bool is_stuck(const vgdl_champion *self, const vgdl_state *state) {
    int32_t since_search = vgdl_state_tick(state) - self->search_tick;
    return vgdl_min(vgdl_stalled_for(self, state), since_search) >= VGDL_STALL_TICKS;
}

/* ---- Random targets ---- */

/* The rules may be misread, so when searching fails the champion visits some other type. */
static void choose_random_target(vgdl_champion *self, const vgdl_state *state) {
    const vgdl_rule_model *rules = &self->heuristic.rules;
    vgdl_type_set listed = rules->forms;
    vgdl_types candidates = {0};
    for (size_t i = 0; i < rules->operator_count; i++) {
        const vgdl_operator *op = &rules->operators[i];
        int32_t type = op->means == VGDL_MEANS_PUSH ? op->actor : op->object;
        if (op->means <= VGDL_MEANS_PUSH && !op->fatal && type >= 0 &&
            !vgdl_type_set_has(&listed, type) && vgdl_state_count(state, type) > 0) {
            vgdl_type_set_add(&listed, type);
            vgdl_types_add(&candidates, type);
        }
    }
    self->search_tick = vgdl_state_tick(state);
    self->random_target_is_due = false;
    if (candidates.count > 0) {
        int32_t random_target =
            candidates.items[vgdl_random_below(&self->random, candidates.count)];
        self->heuristic.abstract.random_target = random_target;
        self->random_target_count = vgdl_state_count(state, random_target);
    }
}

void vgdl_review_random_target(vgdl_champion *self, const vgdl_state *state) {
    int32_t random_target = self->heuristic.abstract.random_target;
    if (random_target >= 0 && (vgdl_state_count(state, random_target) < self->random_target_count ||
                               vgdl_state_tick(state) - self->search_tick >= RANDOM_TARGET_TICKS)) {
        self->heuristic.abstract.random_target = VGDL_NO_TYPE;
        self->search_tick = vgdl_state_tick(state);
        vgdl_drop_plan(self);
    }
}

/* ---- Choosing ---- */

void vgdl_prepare_best_first(vgdl_champion *self, const vgdl_state *state, vgdl_meter *startup) {
    if (!may_search(self) || has_momentum(self)) {
        return;
    }
    if (stability_of(self, state, startup) == STATIC_NOW) {
        start_static_search(self, state, startup);
        vgdl_continue_best_first(self, state, startup);
        return;
    }
    plan_wait(self, state, SETTLING_TICKS, startup);
    bool predictable = self->plan.certain;
    vgdl_plan_begin(&self->plan, VGDL_PLAN_WAIT);
    if (predictable) {
        self->search_steps = INT64_MAX;
        start_best_first(self, state, true, startup);
        vgdl_continue_best_first(self, state, startup);
    }
    if (!self->plan.wins) {
        vgdl_drop_plan(self);
    }
}

vgdl_strategy vgdl_choose_strategy(vgdl_champion *self, const vgdl_state *state,
                                   vgdl_meter *meter) {
    stability world =
        may_search(self) || self->unwinnable ? stability_of(self, state, meter) : STATIC_NEVER;
    if (world == STATIC_SOON) {
        return VGDL_STRATEGY_WAIT;
    }
    if (world == STATIC_NOW && self->unwinnable) {
        return VGDL_STRATEGY_GIVE_UP;
    }
    if (world == STATIC_NOW) {
        start_static_search(self, state, meter);
    } else if (is_stuck(self, state) && may_search(self) && !self->random_target_is_due) {
        start_dynamic_search(self, state, meter);
    } else if (is_stuck(self, state)) {
        choose_random_target(self, state);
    }
    return self->searching ? VGDL_STRATEGY_BEST_FIRST : VGDL_STRATEGY_BEAM;
}
