/* When the champion stops to search for a whole win, and what it does if that fails. */
#include "agents/champion/champion.h"

#include "support/numbers.h"

#include <math.h>

enum {
    SETTLING_TICKS = 16,
    WHIM_TICKS = 30,
    FIRST_QUEST_STEPS = 20000,
    MAX_LUCKY_STEPS = 320000, /* a longer search in one imagined future is wasted on dice */
    MAX_WAIT_TICKS = 150,
    REPLAYS = 8,
    MAX_ROUNDS = 12,
    EFFORT_A_ROUND = 250,
    MAX_FAILED_QUESTS = 5
};

typedef enum calm {
    CALM_NEVER, /* the world keeps moving, or waiting does harm */
    CALM_SOON,
    CALM_NOW
} calm;

static bool is_late(const vgdl_champion *self, const vgdl_state *state) {
    return vgdl_state_tick(state) > self->guide.lore.deadline / 4 * 3;
}

/* ---- Quests ---- */

/* An avatar with momentum has countless states in every cell, which a sweep copes with far better.
 */
static bool has_momentum(const vgdl_champion *self) {
    return self->guide.lore.description->types[self->guide.situation.form].physics ==
           VGDL_PHYSICS_CONTINUOUS;
}

static calm calm_of(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    if (has_momentum(self)) {
        return CALM_NEVER;
    }
    vgdl_determinization determinization = vgdl_imagine(self);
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
            return CALM_NOW;
        }
        float cost = vgdl_guide_appraise(&self->guide, self->scratch, meter).cost;
        return cost <= self->now.cost + VGDL_COST_SLACK ? CALM_SOON : CALM_NEVER;
    }
    return CALM_NEVER;
}

/* Plans to wait for up to so many ticks, and leaves the state after them in `scratch`. It stops
 * well short of a loss. */
static void plan_wait(vgdl_champion *self, const vgdl_state *state, int32_t ticks,
                      vgdl_meter *meter) {
    vgdl_plan *plan = &self->plan;
    vgdl_determinization determinization = vgdl_imagine(self);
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

static void start_quest(vgdl_champion *self, const vgdl_state *root, bool restless,
                        vgdl_meter *meter) {
    vgdl_quest_setup setup = {
        .determinization = vgdl_imagine(self),
        .attempt = self->failed_quests,
        .restless = restless,
        .max_bytes = self->max_bytes - self->max_bytes / VGDL_SWEEP_MEMORY_SHARE,
    };
    setup.determinization.frozen = !restless && self->audition.round > 0;
    vgdl_quest_start(&self->quest, &self->guide, root, &setup, meter);
    self->questing = true;
    self->quest_root = vgdl_state_hash(root);
}

static void start_calm_quest(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_plan_begin(&self->plan, VGDL_PLAN_WAIT);
    self->quest_steps = INT64_MAX;
    self->audition.round = self->audition.replays = self->audition.wins = 0;
    start_quest(self, state, false, meter);
}

/* The root lies as far in the future as the search needs moves. */
static void start_restless_quest(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    self->quest_steps = (int64_t)FIRST_QUEST_STEPS << (2 * self->failed_quests);
    if (self->quest.tree.met_chance && self->quest_steps > MAX_LUCKY_STEPS) {
        self->quest_steps = MAX_LUCKY_STEPS;
    }
    int64_t ticks = self->quest_steps / self->effort;
    int64_t max = self->guide.is_hunted ? 0 : vgdl_min(MAX_WAIT_TICKS, (int32_t)self->effort / 8);
    plan_wait(self, state, (int32_t)(ticks < max ? ticks : max), meter);
    start_quest(self, self->scratch, true, meter);
}

/* In a calm puzzle, progress short of a win is likely a dead end, so it is taken only when thinking
 * again is unlikely to help. */
static void end_quest(vgdl_champion *self, const vgdl_state *state) {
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
        vgdl_drop_plan(self);
        return;
    }
    vgdl_plan_extend(&self->plan, &quest->tree, quest->best, quest->costs);
    self->plan.kind = VGDL_PLAN_LONG;
    self->plan.wins = won;
}

static bool replay_wins(vgdl_champion *self, const vgdl_state *state) {
    vgdl_determinization determinization = vgdl_imagine(self);
    vgdl_action actions[VGDL_MAX_PATH];
    int32_t length = vgdl_tree_path(&self->quest.tree, self->quest.best, actions);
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

static bool needs_audition(const vgdl_champion *self) {
    const vgdl_quest *quest = &self->quest;
    if (quest->setup.restless || rounds_afforded(self) < 2) {
        return false;
    }
    return self->audition.round > 0 ||
           (quest->status == VGDL_SEARCH_WON && quest->tree.nodes[quest->best].by_chance);
}

/* Rates the quest that has ended, and starts another or takes the best plan. False if the meter
 * ran out first. */
static bool audition(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    const vgdl_quest *quest = &self->quest;
    vgdl_audition *trial = &self->audition;
    bool won = quest->status == VGDL_SEARCH_WON;
    int32_t length = won ? quest->tree.nodes[quest->best].depth : 0;
    for (; won && trial->replays < REPLAYS && length < self->effort / 2 && !is_late(self, state);
         trial->replays++) {
        if (!vgdl_meter_take(meter, length)) {
            return false;
        }
        trial->wins += replay_wins(self, state);
    }
    if (won && (trial->round == 0 || trial->wins > trial->best_wins)) {
        trial->best_wins = trial->wins;
        vgdl_plan_begin(&trial->best, VGDL_PLAN_LONG);
        vgdl_plan_extend(&trial->best, &quest->tree, quest->best, quest->costs);
        trial->best.wins = true;
    }
    if (trial->round == 0) {
        self->quest_steps = 2 * quest->steps + FIRST_QUEST_STEPS;
    }
    if (trial->best_wins == REPLAYS || ++trial->round == rounds_afforded(self) ||
        is_late(self, state)) {
        self->plan = trial->best;
        self->questing = false;
    } else {
        trial->replays = trial->wins = 0;
        start_quest(self, state, false, meter);
    }
    return true;
}

void vgdl_pursue_quest(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_quest *quest = &self->quest;
    self->mode = "searching for a win";
    while (self->questing) {
        if (quest->tree.met_chance && self->quest_steps > MAX_LUCKY_STEPS) {
            self->quest_steps = MAX_LUCKY_STEPS;
        }
        vgdl_quest_run(quest, &self->guide, self->quest_steps, meter);
        bool must_move =
            quest->setup.restless ? vgdl_plan_left(&self->plan) == 0 : is_late(self, state);
        if (quest->status == VGDL_SEARCH_RUNNING && quest->steps < self->quest_steps &&
            !must_move) {
            return;
        }
        if (!needs_audition(self)) {
            end_quest(self, state);
        } else if (!audition(self, state, meter)) {
            return;
        }
    }
}

static bool may_quest(const vgdl_champion *self) {
    return !self->now.idle && !self->hopeless && self->guide.situation.whim < 0 &&
           self->failed_quests < MAX_FAILED_QUESTS;
}

static bool is_stuck(const vgdl_champion *self, const vgdl_state *state) {
    int32_t since_quest = vgdl_state_tick(state) - self->quest_tick;
    return vgdl_min(vgdl_stalled_for(self, state), since_quest) >= VGDL_STALL_TICKS;
}

/* ---- Whims ---- */

/* The rules may be misread, so when searching fails the champion visits some other type. */
static void take_whim(vgdl_champion *self, const vgdl_state *state) {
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

void vgdl_review_whim(vgdl_champion *self, const vgdl_state *state) {
    int32_t whim = self->guide.situation.whim;
    if (whim >= 0 && (vgdl_state_count(state, whim) < self->whim_count ||
                      vgdl_state_tick(state) - self->quest_tick >= WHIM_TICKS)) {
        self->guide.situation.whim = VGDL_NO_TYPE;
        self->quest_tick = vgdl_state_tick(state);
        vgdl_drop_plan(self);
    }
}

/* ---- Choosing ---- */

void vgdl_prepare_quest(vgdl_champion *self, const vgdl_state *state, vgdl_meter *startup) {
    if (!may_quest(self) || has_momentum(self)) {
        return;
    }
    if (calm_of(self, state, startup) == CALM_NOW) {
        start_calm_quest(self, state, startup);
        vgdl_pursue_quest(self, state, startup);
        return;
    }
    plan_wait(self, state, SETTLING_TICKS, startup);
    bool predictable = self->plan.certain;
    vgdl_plan_begin(&self->plan, VGDL_PLAN_WAIT);
    if (predictable) {
        self->quest_steps = INT64_MAX;
        start_quest(self, state, true, startup);
        vgdl_pursue_quest(self, state, startup);
    }
    if (!self->plan.wins) {
        vgdl_drop_plan(self);
    }
}

vgdl_course vgdl_choose_course(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter) {
    calm world = may_quest(self) || self->hopeless ? calm_of(self, state, meter) : CALM_NEVER;
    if (world == CALM_SOON) {
        return VGDL_COURSE_WAIT;
    }
    if (world == CALM_NOW && self->hopeless) {
        return VGDL_COURSE_REST;
    }
    if (world == CALM_NOW) {
        start_calm_quest(self, state, meter);
    } else if (is_stuck(self, state) && may_quest(self) && !self->whim_is_due) {
        start_restless_quest(self, state, meter);
    } else if (is_stuck(self, state)) {
        take_whim(self, state);
    }
    return self->questing ? VGDL_COURSE_QUEST : VGDL_COURSE_SWEEP;
}
