/* A champion at play, as champion.c (each move) and strategy.c (long searches) share it. */
#ifndef VGDL_AGENTS_CHAMPION_CHAMPION_H
#define VGDL_AGENTS_CHAMPION_CHAMPION_H

#include "agents/champion/beam_search.h"
#include "agents/champion/dual_best_first.h"
#include "agents/champion/hiding_search.h"
#include "agents/champion/risk.h"

enum {
    VGDL_STALL_TICKS = 40, /* without a new lowest cost, before it tries something else */
    VGDL_BEAM_MEMORY_SHARE = 8,
    VGDL_COST_SLACK = 3 /* a cost may be this much above what was expected */
};

/* In a static world, wins that used chance are compared by how often they win on other seeds. */
typedef struct vgdl_validation {
    int32_t round;         /* 0 for the first best-first search from this root */
    int32_t replays, wins; /* of this round's plan */
    int32_t best_wins;
    vgdl_plan best;
} vgdl_validation;

typedef struct vgdl_champion {
    int32_t player;
    bool has_opponent;
    int64_t effort; /* about how many steps a move affords */
    size_t max_bytes;
    vgdl_random random;

    vgdl_heuristic heuristic;
    vgdl_beam_search beam;
    vgdl_dual_best_first best_first;
    vgdl_risk_sampler sampler;
    vgdl_hiding_search hiding;
    vgdl_state *scratch;

    vgdl_plan plan;
    uint64_t expected; /* the hash that a certain plan leads to next */

    bool searching;
    uint64_t search_root; /* its hash, if the world is static */
    int64_t search_steps; /* that it may take */
    vgdl_validation validation;
    int32_t failed_searches;
    bool unwinnable, random_target_is_due;
    int32_t random_target_count;

    vgdl_estimate now;
    float best_cost; /* the lowest cost reached */
    int32_t best_cost_tick, search_tick;

    const char *mode;
    float risks[VGDL_ACTION_COUNT]; /* NAN where not sampled */
} vgdl_champion;

static inline vgdl_determinization vgdl_new_determinization(vgdl_champion *self) {
    return (vgdl_determinization){.seed = vgdl_random_bits(&self->random), .player = self->player};
}

static inline int32_t vgdl_stalled_for(const vgdl_champion *self, const vgdl_state *state) {
    bool idle = self->now.idle || self->heuristic.rules.survival_wins;
    return idle ? 0 : vgdl_state_tick(state) - self->best_cost_tick;
}

static inline void vgdl_drop_plan(vgdl_champion *self) {
    vgdl_plan_begin(&self->plan, VGDL_PLAN_SHORT);
    self->searching = false;
}

/* What to do for lack of a plan. */
typedef enum vgdl_strategy {
    VGDL_STRATEGY_BEAM,
    VGDL_STRATEGY_BEST_FIRST, /* one has begun */
    VGDL_STRATEGY_WAIT,       /* for the world to settle */
    VGDL_STRATEGY_GIVE_UP     /* no win is left, and nothing can happen */
} vgdl_strategy;

vgdl_strategy vgdl_choose_strategy(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter);

/* Where waiting meets no chance, spends the start-up allowance on a best-first search. */
void vgdl_prepare_best_first(vgdl_champion *self, const vgdl_state *state, vgdl_meter *startup);

/* Goes on with the best-first search, and once it is over makes a plan of what it found. */
void vgdl_continue_best_first(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter);

/* Drops a random target that has been reached, or has been pursued too long. */
void vgdl_review_random_target(vgdl_champion *self, const vgdl_state *state);

#endif
