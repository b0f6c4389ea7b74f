/* What a play uses of its level, and what ends it. */
#ifndef VGDL_PLAYTEST_EXPERIMENTS_USAGE_H
#define VGDL_PLAYTEST_EXPERIMENTS_USAGE_H

#include "agents/solver/rules.h"

typedef enum vgdl_cell_use {
    VGDL_USED_BY_AVATAR = 1 << 0,
    VGDL_USED_BY_STEERED = 1 << 1, /* a sprite that the player moves has moved here */
    VGDL_USED_BY_EVENT = 1 << 2,   /* a rule other than a mere stop was applied here */
    VGDL_USED_BY_MOVER = 1 << 3,   /* any other sprite has moved here */
    VGDL_USED_BY_THREAT = 1 << 4   /* for callers to set: one that harms has been here */
} vgdl_cell_use;

/* The cell under a sprite's centre, or -1. */
int32_t vgdl_centre_cell(const vgdl_level *level, const vgdl_sprite *sprite);

/* Adds to `cells` the vgdl_cell_use bits of the tick just played. */
void vgdl_note_cell_use(const vgdl_search_rules *rules, const vgdl_state *state, uint8_t *cells);

/* Each is VGDL_NO_TYPE, or -1, if it is not known. */
typedef struct vgdl_loss {
    int32_t termination;
    int32_t rule;           /* that removed the victim */
    int32_t victim, killer; /* types; the killer is exact only if an avatar took part */
} vgdl_loss;

/* For a state that has just lost. `rule_counts` are those of its last tick alone. */
vgdl_loss vgdl_loss_of(const vgdl_search_rules *rules, const vgdl_state *state,
                       const uint32_t *rule_counts);

#endif
