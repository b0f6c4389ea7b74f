/* The champion keeps a plan, and thinks only when the plan needs it. Each tick:
 *   1. A plan that used no chance, and that the game has followed so far, is simply played.
 *   2. Any other is tried on fresh dice, and dropped if it loses or falls short.
 *   3. If the world stands still, or the champion is getting nowhere, a quest searches for a whole
 *      win while the avatar waits. Otherwise a sweep plans the next few dozen ticks.
 *   4. The first move is sampled on many dice, and replaced if another is clearly safer. */
#include "agents/champion/caution.h"
#include "agents/champion/quest.h"
#include "agents/champion/sweep.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

enum {
    STEPS_A_SECOND = 1000000, /* a modest guess, which only scales how ambitious a search is */
    MOST_EFFORT = 1 << 24,
    SWEEP_MEMORY_SHARE = 8,

    TRIAL_TICKS = 10,  /* how far a plan is tried on fresh dice */
    RENEWAL_TICKS = 8, /* how long a short plan is kept */
    SETTLING_TICKS = 16,

    STALL_TICKS = 40,
    WHIM_TICKS = 30,
    FIRST_QUEST_STEPS = 20000,
    MOST_LUCKY_STEPS = 320000, /* a longer search in one imagined future is wasted on dice */
    MOST_WAIT_TICKS = 150,
    MOST_FAILED_QUESTS = 5
};

static const float shortfall_allowed = 3;

typedef struct settings {
    int32_t memory;
} settings;

typedef enum calm {
    CALM_NEVER, /* the world keeps moving, or waiting does harm */
    CALM_SOON,
    CALM_NOW
} calm;

typedef struct champion {
    int32_t player;
    bool has_rival;
    int64_t effort; /* about how many steps a move affords */
    size_t most_bytes;
    vgdl_random random;

    vgdl_guide guide;
    vgdl_sweep sweep;
    vgdl_quest quest;
    vgdl_caution caution;
    vgdl_state *scratch;

    vgdl_plan plan;
    uint64_t expected; /* the hash that a certain plan leads to next */

    bool questing;
    uint64_t quest_root; /* its hash, if the world is calm */
    int64_t quest_steps; /* that it may take */
    int32_t failed_quests;
    bool hopeless, whim_is_due;
    int32_t whim_count;

    vgdl_appraisal now;
    float record; /* the least cost reached */
    int32_t record_tick, quest_tick;

    const char *mode;
    float risks[VGDL_ACTION_COUNT]; /* NAN where not sampled */
} champion;

static vgdl_future imagine(champion *self) {
    return (vgdl_future){.seed = vgdl_random_bits(&self->random), .player = self->player};
}

static int32_t stalled_for(const champion *self, const vgdl_state *state) {
    bool content = self->now.idle || self->guide.lore.survival_wins;
    return content ? 0 : vgdl_state_tick(state) - self->record_tick;
}

static bool is_late(const champion *self, const vgdl_state *state) {
    return vgdl_state_tick(state) > self->guide.lore.deadline / 4 * 3;
}

static void drop_plan(champion *self) {
    vgdl_plan_begin(&self->plan, VGDL_PLAN_SHORT);
    self->questing = false;
}

/* ---- Keeping the plan ---- */

static bool plan_holds(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    const vgdl_plan *plan = &self->plan;
    int32_t ticks = vgdl_min(vgdl_plan_left(plan), TRIAL_TICKS);
    if (ticks == 0 || (plan->kind == VGDL_PLAN_LONG && plan->next > 0 &&
                       self->now.cost > plan->costs[plan->next - 1] + shortfall_allowed)) {
        return false;
    }
    vgdl_future future = imagine(self);
    vgdl_state_copy(self->scratch, state);
    for (int32_t i = 0; i < ticks; i++) {
        if (!vgdl_meter_take(meter, 1)) {
            return true;
        }
        if (!vgdl_future_step(&future, self->scratch, plan->actions[plan->next + i])) {
            return vgdl_state_won(self->scratch, self->player);
        }
    }
    return plan->kind != VGDL_PLAN_SHORT ||
           (!(plan->wins && ticks == vgdl_plan_left(plan)) &&
            vgdl_guide_appraise(&self->guide, self->scratch, meter).cost <=
                plan->costs[plan->next + ticks - 1] + shortfall_allowed);
}

/* A plan that does not win may end in a trap, so a sweep takes over well before its end. */
static bool plan_is_stale(const champion *self) {
    const vgdl_plan *plan = &self->plan;
    switch (plan->kind) {
    case VGDL_PLAN_SHORT:
        return plan->next >= RENEWAL_TICKS || plan->doomed ||
               (!plan->wins && vgdl_plan_left(plan) < RENEWAL_TICKS);
    case VGDL_PLAN_LONG:
        return !plan->wins && self->quest.setup.restless && vgdl_plan_left(plan) < RENEWAL_TICKS;
    default:
        return false;
    }
}

/* ---- Sweeps ---- */

static void sweep(champion *self, const vgdl_state *state, uint32_t vetoed, vgdl_meter *meter) {
    int32_t effort = (int32_t)self->effort;
    int32_t across = self->guide.lore.width + self->guide.lore.height;
    const vgdl_type *form = &self->guide.lore.description->types[self->guide.situation.form];
    double pace = vgdl_clamp_real(form->speed / form->cooldown, 0.5, 1);
    int32_t stalled = vgdl_min(stalled_for(self, state), 2 * STALL_TICKS);
    vgdl_sweep_setup setup = {
        .future = imagine(self),
        .horizon = vgdl_min((int32_t)(vgdl_clamp(across, 24, 48) / pace), 12 + effort / 60),
        .patience = vgdl_clamp(effort / 1000, 2, 6) + stalled / 8,
        .vetoed = vetoed,
        .most_bytes = self->most_bytes / SWEEP_MEMORY_SHARE,
    };
    self->questing = false;
    self->mode = "planning ahead";
    vgdl_sweep_run(&self->sweep, &self->guide, state, &setup, meter, &self->plan);
}

/* ---- Quests ---- */

static calm calm_of(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_future future = imagine(self);
    uint64_t hash = vgdl_state_hash(state);
    vgdl_state_copy(self->scratch, state);
    for (int32_t i = 0; i < SETTLING_TICKS && vgdl_meter_take(meter, 1) &&
                        vgdl_future_step(&future, self->scratch, VGDL_ACTION_NIL);
         i++) {
        uint64_t before = hash;
        hash = vgdl_state_hash(self->scratch);
        if (hash != before || vgdl_state_used_chance(self->scratch)) {
            continue;
        }
        if (i == 0) {
            return CALM_NOW;
        }
        float cost = vgdl_guide_appraise(&self->guide, self->scratch, meter).cost;
        return cost <= self->now.cost + shortfall_allowed ? CALM_SOON : CALM_NEVER;
    }
    return CALM_NEVER;
}

/* Plans to wait for up to so many ticks, and leaves the state after them in `scratch`. It stops
 * well short of a loss. */
static void plan_wait(champion *self, const vgdl_state *state, int32_t ticks, vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    vgdl_future future = imagine(self);
    int32_t survived = 0;
    vgdl_state_copy(self->scratch, state);
    while (ticks > 0 && survived < ticks + SETTLING_TICKS && vgdl_meter_take(meter, 1) &&
           vgdl_future_step(&future, self->scratch, VGDL_ACTION_NIL)) {
        survived++;
    }
    vgdl_plan_begin(plan, VGDL_PLAN_WAIT);
    vgdl_state_copy(self->scratch, state);
    while (plan->length < survived - SETTLING_TICKS && vgdl_meter_take(meter, 1)) {
        vgdl_future_step(&future, self->scratch, VGDL_ACTION_NIL);
        plan->certain &= !vgdl_state_used_chance(self->scratch);
        plan->costs[plan->length] = INFINITY;
        plan->actions[plan->length++] = VGDL_ACTION_NIL;
    }
}

static void start_quest(champion *self, const vgdl_state *root, bool restless, vgdl_meter *meter) {
    vgdl_quest_setup setup = {
        .future = imagine(self),
        .attempt = self->failed_quests,
        .restless = restless,
        .most_bytes = self->most_bytes - self->most_bytes / SWEEP_MEMORY_SHARE,
    };
    vgdl_quest_start(&self->quest, &self->guide, root, &setup, meter);
    self->questing = true;
    self->quest_root = vgdl_state_hash(root);
}

static void start_calm_quest(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan_begin(&self->plan, VGDL_PLAN_WAIT);
    self->quest_steps = INT64_MAX;
    start_quest(self, state, false, meter);
}

/* The root lies as far in the future as the search needs moves. */
static void start_restless_quest(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    self->quest_steps = (int64_t)FIRST_QUEST_STEPS << (2 * self->failed_quests);
    if (self->quest.tree.met_chance && self->quest_steps > MOST_LUCKY_STEPS) {
        self->quest_steps = MOST_LUCKY_STEPS;
    }
    int64_t ticks = self->quest_steps / self->effort;
    int64_t most = vgdl_min(MOST_WAIT_TICKS, (int32_t)self->effort / 8);
    plan_wait(self, state, (int32_t)(ticks < most ? ticks : most), meter);
    start_quest(self, self->scratch, true, meter);
}

/* In a calm puzzle, progress short of a win is likely a dead end, so it is taken only when thinking
 * again is unlikely to help. */
static void end_quest(champion *self, const vgdl_state *state) {
    const vgdl_quest *quest = &self->quest;
    bool won = quest->status == VGDL_SEARCH_WON;
    bool puzzle = !quest->setup.restless && !quest->tree.met_chance;
    self->questing = false;
    self->quest_tick = vgdl_state_tick(state);
    self->failed_quests += !won;
    self->whim_is_due = !won;
    self->hopeless = puzzle && quest->status == VGDL_SEARCH_EXHAUSTED && !self->has_rival;
    bool thinks_again =
        puzzle && !self->hopeless && self->failed_quests == 1 && !is_late(self, state);
    if (!won && (quest->best == VGDL_ROOT_NODE || thinks_again)) {
        drop_plan(self);
        return;
    }
    vgdl_plan_extend(&self->plan, &quest->tree, quest->best, quest->costs);
    self->plan.kind = VGDL_PLAN_LONG;
    self->plan.wins = won;
}

static void run_quest(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_quest *quest = &self->quest;
    self->mode = "searching for a win";
    if (quest->tree.met_chance && self->quest_steps > MOST_LUCKY_STEPS) {
        self->quest_steps = MOST_LUCKY_STEPS;
    }
    vgdl_quest_run(quest, &self->guide, self->quest_steps, meter);
    bool must_move =
        quest->setup.restless ? vgdl_plan_left(&self->plan) == 0 : is_late(self, state);
    if (quest->status != VGDL_SEARCH_RUNNING || quest->steps >= self->quest_steps || must_move) {
        end_quest(self, state);
    }
}

static bool may_quest(const champion *self) {
    return !self->now.idle && !self->hopeless && self->guide.situation.whim < 0 &&
           self->failed_quests < MOST_FAILED_QUESTS;
}

static bool is_stuck(const champion *self, const vgdl_state *state) {
    int32_t since_quest = vgdl_state_tick(state) - self->quest_tick;
    return vgdl_min(stalled_for(self, state), since_quest) >= STALL_TICKS;
}

/* ---- Whims ---- */

/* The rules may be misread, so when searching fails the champion visits some other type. */
static void take_whim(champion *self, const vgdl_state *state) {
    const vgdl_lore *lore = &self->guide.lore;
    vgdl_type_set listed = lore->forms;
    vgdl_types candidates = {0};
    for (size_t i = 0; i < lore->way_count; i++) {
        const vgdl_way *way = &lore->ways[i];
        int32_t type = way->means == VGDL_MEANS_PUSH ? way->actor : way->object;
        if (way->means <= VGDL_MEANS_PUSH && !way->fatal && type >= 0 &&
            !vgdl_type_set_has(&listed, type) && vgdl_state_count(state, type) > 0) {
            vgdl_type_set_add(&listed, type);
            vgdl_types_add(&candidates, type);
        }
    }
    self->quest_tick = vgdl_state_tick(state);
    self->whim_is_due = false;
    if (candidates.count > 0) {
        int32_t whim = candidates.items[vgdl_random_below(&self->random, candidates.count)];
        self->guide.situation.whim = whim;
        self->whim_count = vgdl_state_count(state, whim);
    }
}

static void review_whim(champion *self, const vgdl_state *state) {
    int32_t whim = self->guide.situation.whim;
    if (whim >= 0 && (vgdl_state_count(state, whim) < self->whim_count ||
                      vgdl_state_tick(state) - self->quest_tick >= WHIM_TICKS)) {
        self->guide.situation.whim = VGDL_NO_TYPE;
        self->quest_tick = vgdl_state_tick(state);
        drop_plan(self);
    }
}

/* ---- Safety ---- */

/* Nothing is won by hiding for ever, so the champion grows bolder while it gets nowhere. */
static float risk_allowed(const champion *self, const vgdl_state *state) {
    return 0.005F + 0.001F * (float)vgdl_max(stalled_for(self, state) - STALL_TICKS, 0);
}

static void sample_risks(champion *self, const vgdl_state *state, const vgdl_risk_setup *setup,
                         vgdl_meter *meter) {
    const vgdl_actions *actions = vgdl_state_actions(state, self->player);
    for (int32_t i = 0; i < actions->count_with_nil; i++) {
        vgdl_meter part = vgdl_meter_part(meter, 1.0 / (actions->count_with_nil - i));
        self->risks[actions->items[i]] =
            vgdl_risk_of(&self->caution, state, actions->items[i], setup, &part);
        vgdl_meter_merge(meter, &part);
    }
}

static vgdl_action planned_action(const champion *self) {
    const vgdl_plan *plan = &self->plan;
    return vgdl_plan_left(plan) > 0 ? plan->actions[plan->next] : VGDL_ACTION_NIL;
}

static void mind_risks(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    int32_t many = vgdl_clamp((int32_t)self->effort / 50, 8, 40);
    vgdl_action planned = planned_action(self);
    vgdl_risk_setup setup = {
        .future = imagine(self),
        .samples = vgdl_guide_is_threatened(&self->guide, state) ? many : 2,
        .plan = &self->plan,
    };
    setup.future.other_acts = self->has_rival;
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
        drop_plan(self);
        sweep(self, state, vetoed, meter);
        self->mode = "dodging";
        if (self->plan.length == 0) {
            self->plan.actions[self->plan.length++] = safest;
            self->plan.certain = false;
        }
    }
}

/* ---- A move ---- */

static void look_around(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    review_whim(self, state);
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

/* False if the avatar should just wait, as nothing can happen to it. */
static bool make_plan(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    calm world = may_quest(self) || self->hopeless ? calm_of(self, state, meter) : CALM_NEVER;
    if (world == CALM_NOW && self->hopeless) {
        self->mode = "giving up";
        drop_plan(self);
        return false;
    }
    if (world == CALM_SOON) {
        self->mode = "waiting for calm";
        drop_plan(self);
        return true;
    }
    if (world == CALM_NOW) {
        start_calm_quest(self, state, meter);
    } else if (is_stuck(self, state) && may_quest(self) && !self->whim_is_due) {
        start_restless_quest(self, state, meter);
    } else if (is_stuck(self, state)) {
        take_whim(self, state);
    }
    if (self->questing) {
        vgdl_meter part = vgdl_meter_part(meter, 0.7);
        run_quest(self, state, &part);
        vgdl_meter_merge(meter, &part);
    }
    if (!self->questing && !(self->plan.kind == VGDL_PLAN_LONG && self->plan.next == 0) &&
        world != CALM_NOW) {
        sweep(self, state, 0, meter);
    }
    return true;
}

static void decide(champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    uint64_t hash = vgdl_state_hash(state);
    if (self->questing && !self->quest.setup.restless) {
        if (hash == self->quest_root) {
            run_quest(self, state, meter);
            return;
        }
        drop_plan(self);
    }
    plan->certain &= !self->has_rival && (plan->next == 0 || hash == self->expected);
    bool sure = plan->certain && vgdl_plan_left(plan) > 0;
    self->mode = "following a plan";
    if (sure && plan->wins) {
        return;
    }
    look_around(self, state, meter);
    vgdl_meter part = vgdl_meter_part(meter, sure ? 0.95 : 0.6);
    bool exposed = true;
    if (self->questing && (sure || vgdl_plan_left(plan) == 0 || plan_holds(self, state, &part))) {
        run_quest(self, state, &part);
    } else if (self->questing) {
        self->quest_tick = vgdl_state_tick(state);
        drop_plan(self);
    }
    bool fresh = plan->kind == VGDL_PLAN_LONG && vgdl_plan_left(plan) > 0 && sure;
    if (!self->questing && (plan_is_stale(self) || !((sure && vgdl_plan_left(plan) > 0) || fresh ||
                                                     plan_holds(self, state, &part)))) {
        if (plan->kind == VGDL_PLAN_LONG) {
            plan->kind = VGDL_PLAN_SHORT;
        }
        exposed = make_plan(self, state, &part);
    }
    vgdl_meter_merge(meter, &part);
    if (exposed &&
        (!plan->certain || self->has_rival || (vgdl_plan_left(plan) == 0 && !self->questing))) {
        mind_risks(self, state, meter);
    }
}

static vgdl_action act(void *context, const vgdl_state *state, vgdl_meter *meter) {
    champion *self = context;
    for (int32_t i = 0; i < VGDL_ACTION_COUNT; i++) {
        self->risks[i] = NAN;
    }
    vgdl_meter_take(meter, 1); /* for the step that predicts the next state */
    decide(self, state, meter);
    vgdl_action action = planned_action(self);
    if (vgdl_plan_left(&self->plan) > 0) {
        self->plan.next++;
        if (self->plan.certain) {
            vgdl_future future = imagine(self);
            vgdl_state_copy(self->scratch, state);
            vgdl_future_step(&future, self->scratch, action);
            self->expected = vgdl_state_hash(self->scratch);
        }
    }
    return action;
}

/* ---- The agent ---- */

static void explain(const void *context, vgdl_thoughts *thoughts) {
    const champion *self = context;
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
    champion *self = context;
    vgdl_guide_clear(&self->guide);
    vgdl_sweep_clear(&self->sweep);
    vgdl_quest_clear(&self->quest);
    vgdl_caution_clear(&self->caution);
    vgdl_state_free(self->scratch);
    vgdl_free(self);
}

static int64_t effort_of(vgdl_budget budget) {
    double steps = budget.steps > 0 ? (double)budget.steps : MOST_EFFORT;
    double timed = budget.seconds > 0 ? budget.seconds * STEPS_A_SECOND : MOST_EFFORT;
    return (int64_t)vgdl_clamp_real(fmin(steps, timed), 1, MOST_EFFORT);
}

/* Where waiting meets no chance, the start-up allowance goes to a quest. */
static void prepare(champion *self, const vgdl_state *state, vgdl_meter *startup) {
    look_around(self, state, startup);
    if (!may_quest(self)) {
        return;
    }
    if (calm_of(self, state, startup) == CALM_NOW) {
        start_calm_quest(self, state, startup);
        run_quest(self, state, startup);
        return;
    }
    plan_wait(self, state, SETTLING_TICKS, startup);
    bool predictable = self->plan.certain;
    vgdl_plan_begin(&self->plan, VGDL_PLAN_WAIT);
    if (predictable) {
        self->quest_steps = INT64_MAX;
        start_quest(self, state, true, startup);
        run_quest(self, state, startup);
    }
    if (!self->plan.wins) {
        drop_plan(self);
    }
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    const settings *options = setup->settings;
    champion *self = vgdl_allocate(1, sizeof(*self));
    if (!self) {
        return NULL;
    }
    self->player = setup->player;
    self->effort = effort_of(setup->budget);
    self->most_bytes = (size_t)options->memory << 20;
    self->random = vgdl_random_seeded(setup->seed);
    self->record = INFINITY;
    self->scratch = vgdl_state_clone(setup->state);
    if (!self->scratch || !vgdl_caution_create(&self->caution, setup->state) ||
        !vgdl_guide_create(&self->guide, setup->state, setup->player, self->effort)) {
        destroy(self);
        return NULL;
    }
    self->has_rival = self->guide.lore.description->player_count > 1;
    prepare(self, setup->state, startup);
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
    .meaning = "Reads subgoals from the rules, searches for a whole win, and checks its luck.",
    .options = options,
    .settings_size = sizeof(settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};
