/* An explanation while it is being made, and its stages in the order that they run. */
#ifndef VGDL_PLAYTEST_EXPLAIN_EXPLAINER_H
#define VGDL_PLAYTEST_EXPLAIN_EXPLAINER_H

#include "playtest/experiments/usage.h"
#include "playtest/experiments/variants.h"
#include "playtest/experiments/wins.h"
#include "support/buffer.h"

#include <vgdl/explain.h>

enum {
    VGDL_MAX_COMMON_SEEDS = 64
};

/* The explanation, and the allocations that it points into. */
typedef struct vgdl_explanation_block {
    vgdl_explanation explanation;
    void **allocations;
    size_t allocation_count, allocation_capacity;
} vgdl_explanation_block;

typedef struct vgdl_explainer {
    const vgdl_level *level;
    const vgdl_grid *grid;
    vgdl_explain_options options;
    vgdl_variants variants;
    vgdl_agent *champion;
    vgdl_search_memory memory;
    vgdl_state *state;  /* scratch */
    vgdl_status status; /* the first failure; later stages do nothing */

    vgdl_explanation_block *block;
    vgdl_explanation *result;

    /* Each player's shortest win found against one who waits. */
    vgdl_win wins[VGDL_MAX_PLAYERS];
    int64_t win_effort; /* that finding one took */
    bool met_chance;

    /* The champion's plays of the whole level: the ticks of a win, or 0, by seed. */
    int32_t seed_count;
    int32_t play_lengths[VGDL_MAX_COMMON_SEEDS];
    int32_t careless_wins; /* of the whole level, by random play and greedy walks */

    uint32_t *win_counts;                 /* by rule, in the shortest win */
    uint32_t *play_counts;                /* by rule, in all plays by agents */
    size_t largest_state;                 /* in bytes, of all sensible plays */
    struct vgdl_exploration *exploration; /* of a level without a win */
    uint8_t *cell_uses;                   /* vgdl_cell_use bits of all sensible plays */
} vgdl_explainer;

/* A share of the usual second, scaled by the caller's effort. */
static inline int64_t vgdl_explainer_effort(const vgdl_explainer *self, double seconds) {
    return (int64_t)(seconds * self->options.effort * VGDL_EFFORT_PER_SECOND) + 1;
}

static inline int64_t vgdl_common_seed(const vgdl_explainer *self, int32_t index) {
    return vgdl_play_seed(self->options.seed, (uint64_t)index);
}

/* Shortening cannot be stopped, so it gets no more than this whatever the effort. */
static inline int64_t vgdl_shortening_effort(int64_t wanted) {
    return wanted < VGDL_EFFORT_PER_SECOND / 2 ? wanted : VGDL_EFFORT_PER_SECOND / 2;
}

/* Notes a failure or a wish to stop, and says whether the work goes on. */
bool vgdl_explainer_goes_on(vgdl_explainer *self);

/* Memory that lives as long as the explanation. Without it they give NULL and note the failure. */
void *vgdl_explainer_allocate(vgdl_explainer *self, size_t count, size_t size);
const char *vgdl_explainer_keep(vgdl_explainer *self, vgdl_buffer *text);

/* Keeps the win if it is the first or the shortest. */
void vgdl_offer_win(vgdl_explainer *self, const vgdl_replay *replay, int32_t winner);

/* Plays a replay, and notes the cells that it uses. */
void vgdl_note_sensible_play(vgdl_explainer *self, const vgdl_level *level,
                             const vgdl_replay *replay);

/* The champion's play of any variant on a common seed. Gives the ticks of an outright win, or 0;
 * `winner` may be NULL. A play in which sprites multiply without end is cut short. */
int32_t vgdl_champion_play(const vgdl_explainer *self, vgdl_search_memory *memory,
                           const vgdl_level *level, int32_t seed_index, int32_t tick_limit,
                           vgdl_play_result *result, int32_t *winner);

/* Whether a piece of this type is one that a level could do without. */
bool vgdl_is_piece_type(const vgdl_explainer *self, int32_t type);

void vgdl_explain_search(vgdl_explainer *self);      /* win.c */
void vgdl_explain_ladder(vgdl_explainer *self);      /* players.c */
void vgdl_explain_exploration(vgdl_explainer *self); /* failure.c */
void vgdl_explain_win(vgdl_explainer *self);         /* win.c */
void vgdl_explain_baselines(vgdl_explainer *self);   /* players.c */
void vgdl_explain_ablations(vgdl_explainer *self);   /* ablations.c */
void vgdl_explain_decisions(vgdl_explainer *self);   /* decisions.c */
void vgdl_explain_unused(vgdl_explainer *self);      /* unused.c */
void vgdl_explain_failure(vgdl_explainer *self);     /* failure.c */

#endif
