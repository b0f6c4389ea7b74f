/* The champion keeps a plan, and thinks only when the plan needs it. Each tick:
 *   1. A plan that used no chance, and that the game has followed so far, is simply played.
 *   2. Any other is tried on fresh dice, and dropped if it loses or falls short.
 *   3. If the world stands still, or the champion is getting nowhere, a quest searches for a whole
 *      win while the avatar waits. Otherwise a sweep plans the next few dozen ticks.
 *   4. The first move is sampled on many dice, and replaced if another is clearly safer. */
#include "agents/champion/champion.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

enum {
    STEPS_A_SECOND = 1000000, /* a modest guess, which only scales how ambitious a search is */
    MAX_EFFORT = 1 << 24,
    TRIAL_TICKS = 10, /* how far a plan is tried on fresh dice */
    MIN_ESCAPE_TICKS = 4,
    RENEWALS_A_PLAN = 5,
    RENEWAL_TICKS = 8 /* the longest that a short plan is kept */
};

static const float min_risk = 0.005F; /* a difference that is not worth a change of plan */
static const double slow_pace = 0.15;
static const float boldness = 1;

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
    vgdl_determinization determinization = vgdl_imagine(self);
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
            vgdl_guide_appraise(&self->guide, self->scratch, meter).cost <=
                plan->costs[plan->next + ticks - 1] + VGDL_COST_SLACK);
}

/* A plan that does not win may end in a trap, so a sweep takes over well before its end. */
static bool plan_is_stale(const vgdl_champion *self) {
    const vgdl_plan *plan = &self->plan;
    switch (plan->kind) {
    case VGDL_PLAN_SHORT:
        return plan->next >= vgdl_clamp(plan->length / RENEWALS_A_PLAN, 2, RENEWAL_TICKS) ||
               plan->doomed || (!plan->wins && vgdl_plan_left(plan) < RENEWAL_TICKS);
    case VGDL_PLAN_LONG:
        return !plan->wins && self->quest.setup.restless && vgdl_plan_left(plan) < RENEWAL_TICKS;
    default:
        return false;
    }
}

/* ---- Sweeps ---- */

static void sweep(vgdl_champion *self, const vgdl_state *state, uint32_t vetoed,
                  vgdl_meter *meter) {
    int32_t effort = (int32_t)self->effort;
    int32_t across = self->guide.lore.width + self->guide.lore.height;
    const vgdl_type *form = &self->guide.lore.description->types[self->guide.situation.form];
    double pace = form->physics == VGDL_PHYSICS_GRID
                      ? vgdl_clamp_real(form->speed / form->cooldown, slow_pace, 1)
                      : slow_pace;
    int32_t stalled = vgdl_min(vgdl_stalled_for(self, state), 2 * VGDL_STALL_TICKS);
    vgdl_sweep_setup setup = {
        .determinization = vgdl_imagine(self),
        .horizon =
            vgdl_min((int32_t)(vgdl_clamp(across, 24, 48) / fmax(pace, 0.5)), 12 + effort / 60),
        .patience = vgdl_clamp(effort / 1000, 2, 10) + stalled / 8,
        .pace = (float)pace,
        .vetoed = vetoed,
        .rethrows = vgdl_clamp(effort / 1000, 1, 3),
        .scratch = self->scratch,
        .max_bytes = self->max_bytes / VGDL_SWEEP_MEMORY_SHARE,
    };
    self->questing = false;
    self->mode = "planning ahead";
    vgdl_sweep_run(&self->sweep, &self->guide, state, &setup, meter, &self->plan);
}

/* ---- Safety ---- */

/* Nothing is won by hiding for ever, so the champion grows bolder while it gets nowhere. */
static float risk_allowed(const vgdl_champion *self, const vgdl_state *state) {
    float stalled = (float)vgdl_stalled_for(self, state);
    float left = (float)vgdl_max(self->guide.lore.deadline - vgdl_state_tick(state), 1);
    float wasted = stalled / (stalled + left);
    return min_risk + boldness * wasted * wasted;
}

static void sample_risks(vgdl_champion *self, const vgdl_state *state, const vgdl_risk_setup *setup,
                         vgdl_meter *meter) {
    const vgdl_actions *actions = vgdl_state_actions(state, self->player);
    for (int32_t i = 0; i < actions->count_with_nil; i++) {
        vgdl_meter part = vgdl_meter_part(meter, 1.0 / (actions->count_with_nil - i));
        self->risks[actions->items[i]] =
            vgdl_risk_of(&self->caution, state, actions->items[i], setup, &part);
        vgdl_meter_merge(meter, &part);
    }
}

static vgdl_action planned_action(const vgdl_champion *self) {
    const vgdl_plan *plan = &self->plan;
    return vgdl_plan_left(plan) > 0 ? plan->actions[plan->next] : VGDL_ACTION_NIL;
}

static void mind_risks(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    int32_t many = vgdl_clamp((int32_t)self->effort / 50, 8, 40);
    vgdl_action planned = planned_action(self);
    vgdl_risk_setup setup = {
        .determinization = vgdl_imagine(self),
        .samples = vgdl_guide_is_threatened(&self->guide, state) ? many : 2,
        .ticks = self->guide.is_hunted ? vgdl_clamp((int32_t)self->effort / 400, MIN_ESCAPE_TICKS,
                                                    VGDL_MAX_ESCAPE_TICKS)
                                       : MIN_ESCAPE_TICKS,
        .plan = &self->plan,
    };
    setup.determinization.other_acts = self->has_rival;
    float allowed = risk_allowed(self, state);
    vgdl_meter part = vgdl_meter_part(meter, 0.4);
    float risk = vgdl_risk_of(&self->caution, state, planned, &setup, &part);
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
        sweep(self, state, vetoed, meter);
        self->mode = "dodging";
        if (self->plan.length == 0) {
            self->plan.actions[self->plan.length++] = safest;
            self->plan.certain = false;
        }
    }
}

/* ---- A move ---- */

static void look_around(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_review_whim(self, state);
    vgdl_guide_watch(&self->guide, state);
    self->now = vgdl_guide_appraise(&self->guide, state, meter);
    if (self->guide.situation.whim >= 0) {
        return;
    }
    if (self->now.cost < self->record - 1) {
        if (self->now.cost < self->record - self->guide.stage / 2) {
            self->failed_quests = vgdl_min(self->failed_quests, 1);
        }
        self->record = self->now.cost;
        self->record_tick = vgdl_state_tick(state);
        self->whim_is_due = false;
    } else if (self->now.cost > self->record + self->guide.unit / 2) {
        self->record = self->now.cost - self->guide.stage / 4; /* new work has appeared */
    }
}

static void pursue_in_part(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_meter part = vgdl_meter_part(meter, 0.8);
    vgdl_pursue_quest(self, state, &part);
    vgdl_meter_merge(meter, &part);
}

/* False if nothing can happen to the avatar, so that its move needs no checking. */
static bool make_plan(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    self->plan.kind = VGDL_PLAN_SHORT;
    vgdl_course course = vgdl_choose_course(self, state, meter);
    if (course == VGDL_COURSE_WAIT || course == VGDL_COURSE_REST) {
        self->mode = course == VGDL_COURSE_WAIT ? "waiting for calm" : "giving up";
        vgdl_drop_plan(self);
        return course == VGDL_COURSE_WAIT;
    }
    if (course == VGDL_COURSE_QUEST) {
        pursue_in_part(self, state, meter);
        if (self->questing || self->plan.kind == VGDL_PLAN_LONG) {
            return self->quest.setup.restless || !self->questing;
        }
    }
    sweep(self, state, 0, meter);
    return true;
}

static bool is_sure(const vgdl_plan *plan) {
    return plan->certain && vgdl_plan_left(plan) > 0;
}

/* As make_plan, but keeps a plan that is still good, and a quest whose wait is still safe. */
static bool keep_plan(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    if (self->questing) {
        if (is_sure(plan) || vgdl_plan_left(plan) == 0 || plan_holds(self, state, meter)) {
            pursue_in_part(self, state, meter);
        } else {
            self->quest_tick = vgdl_state_tick(state);
            vgdl_drop_plan(self);
        }
    }
    if (self->questing ||
        (!plan_is_stale(self) && (is_sure(plan) || plan_holds(self, state, meter)))) {
        return true;
    }
    return make_plan(self, state, meter);
}

static void decide(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    uint64_t hash = vgdl_state_hash(state);
    if (self->questing && !self->quest.setup.restless) {
        if (hash == self->quest_root) {
            vgdl_pursue_quest(self, state, meter);
            return;
        }
        vgdl_drop_plan(self);
    }
    plan->certain &= !self->has_rival && hash == self->expected;
    self->mode = "following a plan";
    if (is_sure(plan) && plan->wins) {
        return;
    }
    look_around(self, state, meter);
    vgdl_meter part = vgdl_meter_part(meter, is_sure(plan) ? 0.95 : 0.6);
    bool exposed = keep_plan(self, state, &part);
    vgdl_meter_merge(meter, &part);
    if (exposed && (!is_sure(plan) || self->has_rival)) {
        mind_risks(self, state, meter);
    }
    if (self->now.idle && self->guide.is_hunted && self->guide.uses_maps) {
        vgdl_haven_seek(&self->haven, &self->guide, state, vgdl_imagine(self), meter);
    }
}

static vgdl_action act(void *context, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_champion *self = context;
    for (int32_t i = 0; i < VGDL_ACTION_COUNT; i++) {
        self->risks[i] = NAN;
    }
    vgdl_meter_take(meter, 1); /* for the step that predicts the next state */
    decide(self, state, meter);
    vgdl_action action = planned_action(self);
    if (vgdl_plan_left(&self->plan) > 0) {
        self->plan.next++;
        if (self->plan.certain) {
            vgdl_determinization determinization = vgdl_imagine(self);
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
        int32_t width = self->guide.lore.width;
        thoughts->target = (vgdl_point){self->now.target % width, self->now.target / width};
    }
}

static void destroy(void *context) {
    vgdl_champion *self = context;
    vgdl_guide_clear(&self->guide);
    vgdl_sweep_clear(&self->sweep);
    vgdl_quest_clear(&self->quest);
    vgdl_caution_clear(&self->caution);
    vgdl_haven_clear(&self->haven);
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
    self->record = INFINITY;
    self->expected = vgdl_state_hash(setup->state);
    self->scratch = vgdl_state_clone(setup->state);
    if (!self->scratch || !vgdl_haven_create(&self->haven, setup->state) ||
        !vgdl_caution_create(&self->caution, setup->state) ||
        !vgdl_guide_create(&self->guide, setup->state, setup->player, self->effort)) {
        destroy(self);
        return NULL;
    }
    self->has_rival = self->guide.lore.description->player_count > 1;
    look_around(self, setup->state, startup);
    vgdl_prepare_quest(self, setup->state, startup);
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
    .meaning = "reads subgoals from the rules, searches for a whole win, and checks its luck",
    .options = options,
    .settings_size = sizeof(settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};
