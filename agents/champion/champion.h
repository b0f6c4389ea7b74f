/* A champion at play, as champion.c (each move) and questing.c (long searches) share it. */
#ifndef VGDL_AGENTS_CHAMPION_CHAMPION_H
#define VGDL_AGENTS_CHAMPION_CHAMPION_H

#include "agents/champion/caution.h"
#include "agents/champion/haven.h"
#include "agents/champion/quest.h"
#include "agents/champion/sweep.h"

enum {
    VGDL_STALL_TICKS = 40, /* without a new least cost, before it tries something else */
    VGDL_SWEEP_MEMORY_SHARE = 8,
    VGDL_COST_SLACK = 3 /* a cost may be this much above what was expected */
};

/* In a calm world, wins that used chance are compared by how often they win on other dice. */
typedef struct vgdl_audition {
    int32_t round;         /* 0 for the first quest from this root */
    int32_t replays, wins; /* of this round's plan */
    int32_t best_wins;
    vgdl_plan best;
} vgdl_audition;

typedef struct vgdl_champion {
    int32_t player;
    bool has_rival;
    int64_t effort; /* about how many steps a move affords */
    size_t max_bytes;
    vgdl_random random;

    vgdl_guide guide;
    vgdl_sweep sweep;
    vgdl_quest quest;
    vgdl_caution caution;
    vgdl_haven haven;
    vgdl_state *scratch;

    vgdl_plan plan;
    uint64_t expected; /* the hash that a certain plan leads to next */

    bool questing;
    uint64_t quest_root; /* its hash, if the world is calm */
    int64_t quest_steps; /* that it may take */
    vgdl_audition audition;
    int32_t failed_quests;
    bool hopeless, whim_is_due;
    int32_t whim_count;

    vgdl_appraisal now;
    float record; /* the least cost reached */
    int32_t record_tick, quest_tick;

    const char *mode;
    float risks[VGDL_ACTION_COUNT]; /* NAN where not sampled */
} vgdl_champion;

static inline vgdl_determinization vgdl_imagine(vgdl_champion *self) {
    return (vgdl_determinization){.seed = vgdl_random_bits(&self->random), .player = self->player};
}

static inline int32_t vgdl_stalled_for(const vgdl_champion *self, const vgdl_state *state) {
    bool content = self->now.idle || self->guide.lore.survival_wins;
    return content ? 0 : vgdl_state_tick(state) - self->record_tick;
}

static inline void vgdl_drop_plan(vgdl_champion *self) {
    vgdl_plan_begin(&self->plan, VGDL_PLAN_SHORT);
    self->questing = false;
}

/* What to do for lack of a plan. */
typedef enum vgdl_course {
    VGDL_COURSE_SWEEP,
    VGDL_COURSE_QUEST, /* one has begun */
    VGDL_COURSE_WAIT,  /* for the world to settle */
    VGDL_COURSE_REST   /* no win is left, and nothing can happen */
} vgdl_course;

vgdl_course vgdl_choose_course(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter);

/* Where waiting meets no chance, spends the start-up allowance on a quest. */
void vgdl_prepare_quest(vgdl_champion *self, const vgdl_state *state, vgdl_meter *startup);

/* Goes on with the quest, and once it is over makes a plan of what it found. */
void vgdl_pursue_quest(vgdl_champion *self, const vgdl_state *state, vgdl_meter *meter);

/* Ends a whim that has been satisfied, or has lasted too long. */
void vgdl_review_whim(vgdl_champion *self, const vgdl_state *state);

#endif
