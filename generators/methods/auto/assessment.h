/* Playing a level, and the same level without each of its parts, to give it a merit.
 *
 * Invariant: what has not been measured yet counts at its best, so the merit never rises in the
 * course of an assessment, and one can stop as soon as it falls below what is asked.
 * One rejection needs no merit: an action level that idling wins, made from one that it did not. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_ASSESSMENT_H
#define VGDL_GENERATORS_METHODS_AUTO_ASSESSMENT_H

#include "generators/methods/auto/shape.h"
#include "generators/tiles/patterns/patterns.h"
#include "playtest/experiments/wins.h"

enum {
    VGDL_KIND_WEIGHT = 6, /* the merit of a kind of piece that matters */
    STARTUP_MOVES = 100,  /* an agent solves a puzzle before its first move, or hardly at all */
    MAX_ROUTE_CELLS = 256,
    MAX_PLAN = 256,
    LARGE_AREA = 2500,
    NO_LIMIT = INT16_MAX,
    GREEDY_WALK = VGDL_ACTION_COUNT /* among the actions that a baseline holds */
};

/* A level in the making. */
typedef struct vgdl_design {
    vgdl_grid grid;
    vgdl_blueprint blueprint; /* that it began as */
    int32_t edits;            /* since then */
    int64_t seed;             /* of the game, in every search on it */
    bool needs_agent;         /* the searches did not win it, and the strong agent did */

    /* NO_LIMIT, until agents find its like too hard. */
    int32_t max_threats, max_steps;
} vgdl_design;

/* No bounded search crosses a large level, and building and playing it once are slow enough. */
static inline bool vgdl_is_large(const vgdl_grid *grid) {
    return vgdl_grid_area(grid) > LARGE_AREA;
}

/* The cells of a win, in order and without repeats. */
typedef struct vgdl_route {
    int32_t cells[MAX_ROUTE_CELLS];
    int32_t count;
} vgdl_route;

/* Plain data. A *credit* says how much a thing matters: from 1 down to 0, or below 0 for clutter.
 */
typedef struct vgdl_assessment {
    double merit;
    bool playable, won;
    bool exact;      /* the win of its *core*, the level without wandering threats, is shortest */
    bool has_core;   /* that is not the level itself */
    int32_t length;  /* of that win */
    int32_t steps;   /* in that win: how often the player turns to another mechanic or push */
    int32_t turns;   /* of the avatar's way */
    int32_t steered; /* cells that pieces are steered through */
    int64_t win_effort;   /* that finding it took */
    int64_t whole_effort; /* and a win of the level itself, if it has a core */
    double search_size;   /* log2 of the states that the solver saw */
    double kind_credits[MAX_PIECES], mechanic_credits[MAX_MECHANICS];
    vgdl_shape shape;
    double divergence; /* from the user's examples */
    double shortfall;  /* in points of merit: how far it is from the model's demands */
    bool misses;       /* it fails a firm one */

    double live_threats; /* how many move at a time, on average */

    /* Each from 0 to 1. */
    double danger;   /* how often a short careless play from a state of the win is lost */
    double coverage; /* of the cells that the player can reach, by what moves; most by threats */
    double stalling; /* of the kind that most often stands against a wall, or is off the screen */
    double unfairness;
    double baseline_wins[GREEDY_WALK + 1];
    double random_wins;
    double idle_survival; /* where lasting wins: how long idling does */

    uint64_t near_kinds;      /* a bit for each group of actors that came near the player */
    uint64_t order_signature; /* a bit for each pair of mechanics that follow each other */
    vgdl_route route;
    vgdl_route shortcut;    /* a win that does without `shortcut_kind` */
    int32_t shortcut_kind;  /* or NO_PIECE */
    uint8_t plan[MAX_PLAN]; /* the core's win, if `length` fits */
    vgdl_replay replay;     /* a win of the level itself */
} vgdl_assessment;

/* One thread's scratch space. */
typedef struct vgdl_assessor {
    const vgdl_game_model *model;
    vgdl_search_memory memory;
    vgdl_agent *expert;
    vgdl_budget expert_budget;
    vgdl_patterns examples, patterns;
    int64_t search_effort; /* for one search */
    vgdl_stop stop;
    int64_t assessments;

    vgdl_win win, variant_win;
    vgdl_replay variant_replay;
    uint32_t *rule_counts, *tick_counts;
    uint8_t *uses;
    vgdl_shape_scratch shape_scratch;
    vgdl_design rival; /* an edit that is being screened */
    vgdl_assessment estimate;
    vgdl_grid core, variant;
    size_t use_capacity, core_capacity, variant_capacity;
} vgdl_assessor;

/* Clear it whatever the result. `steps` is the strong agent's budget unless the user gave one. */
vgdl_status vgdl_assessor_create(vgdl_assessor *self, const vgdl_game_model *model, int32_t steps,
                                 vgdl_diagnostics *diagnostics);
void vgdl_assessor_clear(vgdl_assessor *self);

/* True if the merit is at least `threshold`; only then is `result` whole. `parent`, which may be
 * NULL, is that of a like level: it says which search to use, and what to try first. */
bool vgdl_assess(vgdl_assessor *self, const vgdl_design *design, const vgdl_assessment *parent,
                 double threshold, vgdl_assessment *result);

/* ---- The stages, for each other and for the reasons ---- */

/* A level with a state to play it in. Both are NULL if the grid does not load. */
typedef struct vgdl_loaded_level {
    vgdl_level *level;
    vgdl_state *state;
} vgdl_loaded_level;

vgdl_loaded_level vgdl_load_for_test(vgdl_assessor *self, const vgdl_game *game,
                                     const vgdl_grid *grid, int64_t seed);
void vgdl_loaded_level_clear(vgdl_loaded_level *loaded);

/* Whether the strong agent wins on the design's seed, within `max_length` ticks unless that is 0.
 */
bool vgdl_play_expert(vgdl_assessor *self, const vgdl_design *design,
                      const vgdl_loaded_level *loaded, int32_t max_length, vgdl_replay *replay);

/* Copies `from` to a scratch grid, with the ground in place of each kind whose bit is set. */
bool vgdl_grid_without(vgdl_assessor *self, const vgdl_grid *from, uint64_t kinds, vgdl_grid *to,
                       size_t *capacity);

/* The bits of the kinds in a group. */
uint64_t vgdl_group_kinds(const vgdl_game_model *model, int32_t group);

/* solving.c: puts the core's win in `actions`, or the level's own if that was too long to keep, and
 * plays it from the start of `state`. Gives the ticks that it took to win, or 0. */
int32_t vgdl_try_known_win(vgdl_assessor *self, const vgdl_assessment *known, vgdl_state *state,
                           int64_t seed, vgdl_action *actions);

/* trace.c: plays the win, and fills in its steps, route and cell uses. Gives a bit for each
 * mechanic that fired. Those with a bit in `ignored` make no steps. */
uint64_t vgdl_trace_win(vgdl_assessor *self, vgdl_state *state, const vgdl_replay *replay,
                        uint64_t ignored, vgdl_assessment *result);
void vgdl_route_of_solution(vgdl_state *state, int64_t seed, const vgdl_solution *solution,
                            vgdl_route *route);

/* pressure.c: how the level's actors bear on its win, and whether careless play wins. */
void vgdl_measure_pressure(vgdl_assessor *self, const vgdl_design *design, vgdl_state *state,
                           vgdl_assessment *result);
void vgdl_try_baselines(vgdl_assessor *self, vgdl_state *state, int64_t seed, int32_t seeds,
                        vgdl_assessment *result);

/* merit.c */
double vgdl_merit_of(const vgdl_game_model *model, const vgdl_design *design,
                     const vgdl_assessment *assessment);

/* What the design's limits take from the merit: a lineage's own matter, not the level's. */
double vgdl_excess_over_limits(const vgdl_design *design, const vgdl_assessment *assessment);

#endif
