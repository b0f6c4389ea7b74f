/* The champion keeps a plan, and thinks only when the plan needs it. Each tick:
 *   1. A plan that used no chance, and that the game has followed so far, is simply played.
 *   2. Any other is tried on a fresh seed, and dropped if it loses or falls short.
 *   3. If the world is static, or the champion is getting nowhere, a best-first search looks for a
 *      whole win while the avatar waits. Otherwise a beam search plans the next few dozen ticks.
 *   4. The first move is sampled on many seeds, and replaced if another is clearly safer.
 *
 * The constants in this folder were tuned by hand on the benchmark games of docs/champion.md. A
 * change to one changes the plays, and so the levels that generators certify. */
#include "agents/champion/champion.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <assert.h>
#include <math.h>

enum {
    STEPS_A_SECOND = 1000000, /* a modest guess, which only scales how ambitious a search is */
    MAX_EFFORT = 1 << 24,
    TRIAL_TICKS = 10, /* how far a plan is tried on a fresh seed */
    MIN_ESCAPE_TICKS = 4,
    RENEWALS_A_PLAN = 5,
    RENEWAL_TICKS = 8 /* the longest that a short plan is kept */
};

static const float min_risk = 0.005F;  /* a difference that is not worth a change of plan */
static const double slow_pace = 0.15;  /* cells a tick: the minimum, and any avatar off the grid */
static const float max_extra_risk = 1; /* the risk accepted once all the time is wasted */

typedef struct settings {
    int32_t memory;
} settings;

/* ---- Keeping the plan ---- */

static bool plan_holds(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    const vgdl_plan *plan = &self->plan;
    int32_t ticks = vgdl_min(vgdl_plan_left(plan), TRIAL_TICKS);
    if (ticks == 0 || (plan->kind == VGDL_PLAN_LONG && plan->next > 0 &&
                       self->now.cost > plan->costs[plan->next - 1] + VGDL_COST_SLACK)) {
        return false;
    }
    vgdl_determinization determinization = vgdl_new_determinization(self);
    vgdl_state_copy(self->scratch, state);
    for (int32_t i = 0; i < ticks; i++) {
        if (!vgdl_meter_take(meter, 1)) {
            return true;
        }
        if (!vgdl_determinization_step(&determinization, self->scratch,
                                       plan->actions[plan->next + i])) {
            return vgdl_state_won(self->scratch, self->player);
        }
    }
    return plan->kind != VGDL_PLAN_SHORT ||
           (!(plan->wins && ticks == vgdl_plan_left(plan)) &&
            vgdl_heuristic_estimate(&self->heuristic, self->scratch, meter).cost <=
                plan->costs[plan->next + ticks - 1] + VGDL_COST_SLACK);
}

/* A plan that does not win may end in a trap, so a beam search takes over well before its end. */
static bool plan_is_stale(const vgdl_champion *self) {
    const vgdl_plan *plan = &self->plan;
    switch (plan->kind) {
    case VGDL_PLAN_SHORT:
        return plan->next >= vgdl_clamp(plan->length / RENEWALS_A_PLAN, 2, RENEWAL_TICKS) ||
               plan->doomed || (!plan->wins && vgdl_plan_left(plan) < RENEWAL_TICKS);
    case VGDL_PLAN_LONG:
        return !plan->wins && self->best_first.setup.dynamic &&
               vgdl_plan_left(plan) < RENEWAL_TICKS;
    default:
        return false;
    }
}

/* ---- Beam search ---- */

static void run_beam_search(vgdl_champion *self, const vgdl_state *state, uint32_t vetoed,
                            vgdl_meter *meter) {
    int32_t effort = (int32_t)self->effort;
    int32_t across = self->heuristic.rules.width + self->heuristic.rules.height;
    const vgdl_type *form =
        &self->heuristic.rules.description->types[self->heuristic.abstract.form];
    double pace = form->physics == VGDL_PHYSICS_GRID
                      ? vgdl_clamp_real(form->speed / form->cooldown, slow_pace, 1)
                      : slow_pace;
    int32_t stalled = vgdl_min(vgdl_stalled_for(self, state), 2 * VGDL_STALL_TICKS);
    /* Deep enough to cross the level, as far as the budget pays for: about 60 steps a ply. */
    vgdl_beam_setup setup = {
        .determinization = vgdl_new_determinization(self),
        .horizon =
            vgdl_min((int32_t)(vgdl_clamp(across, 24, 48) / fmax(pace, 0.5)), 12 + effort / 60),
        .patience = vgdl_clamp(effort / 1000, 2, 10) + stalled / 8,
        .pace = (float)pace,
        .vetoed = vetoed,
        .resamples = vgdl_clamp(effort / 1000, 1, 3),
        .scratch = self->scratch,
        .max_bytes = self->max_bytes / VGDL_BEAM_MEMORY_SHARE,
    };
    self->searching = false;
    self->mode = "planning ahead";
    vgdl_beam_search_run(&self->beam, &self->heuristic, state, &setup, meter, &self->plan);
}

/* ---- Safety ---- */

/* Nothing is won by hiding for ever, so the champion accepts more risk while it gets nowhere. */
static float risk_allowed(const vgdl_champion *self, const vgdl_state *state) {
    float stalled = (float)vgdl_stalled_for(self, state);
    float left = (float)vgdl_max(self->heuristic.rules.deadline - vgdl_state_tick(state), 1);
    float wasted = stalled / (stalled + left);
    return min_risk + max_extra_risk * wasted * wasted;
}

static void sample_risks(vgdl_champion *self, const vgdl_state *state, const vgdl_risk_setup *setup,
                         vgdl_meter *meter) {
    const vgdl_actions *actions = vgdl_state_actions(state, self->player);
    for (int32_t i = 0; i < actions->count_with_nil; i++) {
        vgdl_meter part = vgdl_meter_part(meter, 1.0 / (actions->count_with_nil - i));
        self->risks[actions->items[i]] =
            vgdl_risk_of(&self->sampler, state, actions->items[i], setup, &part);
        vgdl_meter_merge(meter, &part);
    }
}

static vgdl_action planned_action(const vgdl_champion *self) {
    const vgdl_plan *plan = &self->plan;
    return vgdl_plan_left(plan) > 0 ? plan->actions[plan->next] : VGDL_ACTION_NIL;
}

static void avoid_risks(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    int32_t many = vgdl_clamp((int32_t)self->effort / 50, 8, 40);
    vgdl_action planned = planned_action(self);
    vgdl_risk_setup setup = {
        .determinization = vgdl_new_determinization(self),
        .samples = vgdl_heuristic_is_threatened(&self->heuristic, state) ? many : 2,
        .ticks = self->heuristic.is_chased ? vgdl_clamp((int32_t)self->effort / 400,
                                                        MIN_ESCAPE_TICKS, VGDL_MAX_ESCAPE_TICKS)
                                           : MIN_ESCAPE_TICKS,
        .plan = &self->plan,
    };
    setup.determinization.other_acts = self->has_opponent;
    float allowed = risk_allowed(self, state);
    vgdl_meter part = vgdl_meter_part(meter, 0.4);
    float risk = vgdl_risk_of(&self->sampler, state, planned, &setup, &part);
    vgdl_meter_merge(meter, &part);
    if (!(risk > allowed)) {
        return;
    }

    setup.samples = many;
    part = vgdl_meter_part(meter, 0.7);
    sample_risks(self, state, &setup, &part);
    vgdl_meter_merge(meter, &part);
    self->risks[planned] = fmaxf(self->risks[planned], risk / 2);
    vgdl_action safest = planned;
    for (vgdl_action action = 0; action < VGDL_ACTION_COUNT; action++) {
        safest = self->risks[action] < self->risks[safest] ? action : safest;
    }
    uint32_t vetoed = 0;
    for (vgdl_action action = 0; action < VGDL_ACTION_COUNT; action++) {
        vetoed |= (uint32_t) !(self->risks[action] <= self->risks[safest] + allowed) << action;
    }
    if ((vetoed >> planned) & 1) {
        vgdl_drop_plan(self);
        run_beam_search(self, state, vetoed, meter);
        self->mode = "dodging";
        if (self->plan.length == 0) {
            self->plan.actions[self->plan.length++] = safest;
            self->plan.certain = false;
        }
    }
}

/* ---- A move ---- */

static void observe(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_review_random_target(self, state);
    vgdl_heuristic_observe(&self->heuristic, state);
    self->now = vgdl_heuristic_estimate(&self->heuristic, state, meter);
    if (self->heuristic.abstract.random_target >= 0) {
        return;
    }
    if (self->now.cost < self->best_cost - 1) {
        if (self->now.cost < self->best_cost - self->heuristic.stage / 2) {
            self->failed_searches = vgdl_min(self->failed_searches, 1);
        }
        self->best_cost = self->now.cost;
        self->best_cost_tick = vgdl_state_tick(state);
        self->random_target_is_due = false;
    } else if (self->now.cost > self->best_cost + self->heuristic.unit / 2) {
        self->best_cost = self->now.cost - self->heuristic.stage / 4; /* new work has appeared */
    }
}

static void continue_in_part(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_meter part = vgdl_meter_part(meter, 0.8);
    vgdl_continue_best_first(self, state, &part);
    vgdl_meter_merge(meter, &part);
}

/* False if nothing can happen to the avatar, so that its move needs no checking. */
static bool make_plan(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    self->plan.kind = VGDL_PLAN_SHORT;
    vgdl_strategy strategy = vgdl_choose_strategy(self, state, meter);
    if (strategy == VGDL_STRATEGY_WAIT || strategy == VGDL_STRATEGY_GIVE_UP) {
        self->mode = strategy == VGDL_STRATEGY_WAIT ? "waiting for calm" : "giving up";
        vgdl_drop_plan(self);
        return strategy == VGDL_STRATEGY_WAIT;
    }
    if (strategy == VGDL_STRATEGY_BEST_FIRST) {
        continue_in_part(self, state, meter);
        if (self->searching || self->plan.kind == VGDL_PLAN_LONG) {
            return self->best_first.setup.dynamic || !self->searching;
        }
    }
    run_beam_search(self, state, 0, meter);
    return true;
}

static bool is_certain(const vgdl_plan *plan) {
    return plan->certain && vgdl_plan_left(plan) > 0;
}

/* As make_plan, but keeps a plan that is still good, and a best-first search whose wait is still
 * safe. */
static bool keep_plan(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    if (self->searching) {
        if (is_certain(plan) || vgdl_plan_left(plan) == 0 || plan_holds(self, state, meter)) {
            continue_in_part(self, state, meter);
        } else {
            self->search_tick = vgdl_state_tick(state);
            vgdl_drop_plan(self);
        }
    }
    if (self->searching ||
        (!plan_is_stale(self) && (is_certain(plan) || plan_holds(self, state, meter)))) {
        return true;
    }
    return make_plan(self, state, meter);
}

static void decide(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    uint64_t hash = vgdl_state_hash(state);
    if (self->searching && !self->best_first.setup.dynamic) {
        if (hash == self->search_root) {
            vgdl_continue_best_first(self, state, meter);
            return;
        }
        vgdl_drop_plan(self);
    }
    plan->certain &= !self->has_opponent && hash == self->expected;
    self->mode = "following a plan";
    if (is_certain(plan) && plan->wins) {
        return;
    }
    observe(self, state, meter);
    vgdl_meter part = vgdl_meter_part(meter, is_certain(plan) ? 0.95 : 0.6);
    bool exposed = keep_plan(self, state, &part);
    vgdl_meter_merge(meter, &part);
    if (exposed && (!is_certain(plan) || self->has_opponent)) {
        avoid_risks(self, state, meter);
    }
    if (self->now.idle && self->heuristic.is_chased && self->heuristic.uses_maps) {
        vgdl_hiding_search_run(&self->hiding, &self->heuristic, state,
                               vgdl_new_determinization(self), meter);
    }
}

static vgdl_action act(void *context, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_champion *self = context;
    for (int32_t i = 0; i < VGDL_ACTION_COUNT; i++) {
        self->risks[i] = NAN;
    }
    vgdl_meter_take(meter, 1); /* for the step that predicts the next state */
    decide(self, state, meter);
    assert(self->plan.next <= self->plan.length && self->plan.length <= VGDL_MAX_PATH);
    vgdl_action action = planned_action(self);
    if (vgdl_plan_left(&self->plan) > 0) {
        self->plan.next++;
        if (self->plan.certain) {
            vgdl_determinization determinization = vgdl_new_determinization(self);
            vgdl_state_copy(self->scratch, state);
            vgdl_determinization_step(&determinization, self->scratch, action);
            self->expected = vgdl_state_hash(self->scratch);
        }
    }
    return action;
}

/* ---- The agent ---- */

static void explain(const void *context, vgdl_thoughts *thoughts) {
    const vgdl_champion *self = context;
    const vgdl_plan *plan = &self->plan;
    thoughts->mode = self->mode;
    for (int32_t i = 0; i < VGDL_ACTION_COUNT; i++) {
        thoughts->valued[i] = !isnan(self->risks[i]);
        thoughts->values[i] = thoughts->valued[i] ? 1 - self->risks[i] : 0;
    }
    for (int32_t at = plan->next - 1;
         at >= 0 && at < plan->length && thoughts->plan_length < VGDL_MAX_PLAN; at++) {
        thoughts->plan[thoughts->plan_length++] = plan->actions[at];
    }
    thoughts->has_target = self->now.target >= 0 && !(plan->certain && plan->wins);
    if (thoughts->has_target) {
        int32_t width = self->heuristic.rules.width;
        thoughts->target = (vgdl_point){self->now.target % width, self->now.target / width};
    }
}

static void destroy(void *context) {
    vgdl_champion *self = context;
    vgdl_heuristic_clear(&self->heuristic);
    vgdl_beam_search_clear(&self->beam);
    vgdl_dual_best_first_clear(&self->best_first);
    vgdl_risk_sampler_clear(&self->sampler);
    vgdl_hiding_search_clear(&self->hiding);
    vgdl_state_free(self->scratch);
    vgdl_free(self);
}

static int64_t effort_of(vgdl_budget budget) {
    double steps = budget.steps > 0 ? (double)budget.steps : MAX_EFFORT;
    double timed = budget.seconds > 0 ? budget.seconds * STEPS_A_SECOND : MAX_EFFORT;
    return (int64_t)vgdl_clamp_real(fmin(steps, timed), 1, MAX_EFFORT);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    const settings *options = setup->settings;
    vgdl_champion *self = vgdl_allocate(1, sizeof(*self));
    if (!self) {
        return NULL;
    }
    self->player = setup->player;
    self->effort = effort_of(setup->budget);
    self->max_bytes = (size_t)options->memory << 20;
    self->random = vgdl_random_seeded(setup->seed);
    self->best_cost = INFINITY;
    self->expected = vgdl_state_hash(setup->state);
    self->scratch = vgdl_state_clone(setup->state);
    if (!self->scratch || !vgdl_hiding_search_create(&self->hiding, setup->state) ||
        !vgdl_risk_sampler_create(&self->sampler, setup->state) ||
        !vgdl_heuristic_create(&self->heuristic, setup->state, setup->player, self->effort)) {
        destroy(self);
        return NULL;
    }
    self->has_opponent = self->heuristic.rules.description->player_count > 1;
    observe(self, setup->state, startup);
    vgdl_prepare_best_first(self, setup->state, startup);
    return self;
}

static const vgdl_option options[] = {
    {"memory", VGDL_OPTION_INT, offsetof(settings, memory), "200", 1, 65536, NULL,
     "megabytes for its searches"},
    {0},
};

const vgdl_agent_type vgdl_agent_champion = {
    .version = VGDL_AGENT_VERSION,
    .name = "champion",
    .meaning =
        "reads subgoals from the rules, searches for a whole win, and checks each move for risk",
    .options = options,
    .settings_size = sizeof(settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};
