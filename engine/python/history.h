/* What has happened so far in one tick of a Python dialect.
 *
 * Those engines keep copies of their lists of sprites for part of a tick, so whether a rule meets a
 * sprite depends on when that was born or killed. The history's clock is 0 while sprites update,
 * and rises with each rule. Invariant: entries are in the order of the clock, and every sprite that
 * is created or killed in the tick has one. */
#ifndef VGDL_ENGINE_PYTHON_HISTORY_H
#define VGDL_ENGINE_PYTHON_HISTORY_H

#include "engine/state.h"

typedef enum vgdl_happening {
    VGDL_BORN,
    VGDL_FOUNDED, /* it is the first of its type ever */
    VGDL_KILLED,
    VGDL_UNMARKED, /* py-vgdl 2.0 has killed it, but left it off its list of the killed */
    VGDL_SPENT,    /* EMPA has transformed it, and lets it meet nothing more */
    VGDL_RELISTED, /* the lists that hold its type are to be copied afresh */
    VGDL_MET,      /* it has met `other` */
    VGDL_PUSHED,   /* it belongs to the chain of pushes numbered other.index */
    VGDL_PULLED,   /* these happen to a sprite once a tick */
    VGDL_BOUNCED,
    VGDL_STOPPED,
    VGDL_STOPPED_SIDEWAYS
} vgdl_happening;

struct vgdl_entry {
    vgdl_happening what;
    int32_t clock;
    vgdl_ref sprite, other;
};

static inline bool is_same(vgdl_ref a, vgdl_ref b) {
    return a.type == b.type && a.index == b.index;
}

/* Also for terrain, as sprite_of gives it. */
static inline vgdl_ref ref_to(const vgdl_state *state, const vgdl_body *sprite) {
    return is_terrain(kind_of(state, sprite)) ? (vgdl_ref){sprite->type, sprite->counter}
                                              : ref_of(state, sprite);
}

static inline bool is_killed(const vgdl_body *sprite) {
    return has_flag(sprite, VGDL_BODY_DOOMED | VGDL_BODY_DEAD);
}

static inline bool has_happened(const vgdl_state *state, vgdl_happening what) {
    return (state->history.happened >> what) & 1;
}

static inline vgdl_dialect dialect_of(const vgdl_state *state) {
    return state->level->program->dialect;
}

void vgdl_history_add(vgdl_state *state, vgdl_happening what, vgdl_ref sprite, vgdl_ref other);

/* The clock at which it first happened to the sprite, or -1. */
int32_t vgdl_history_find(vgdl_state *state, vgdl_happening what, vgdl_ref sprite);

/* Whether the engine would know it for killed. */
static inline bool is_marked_killed(vgdl_state *state, const vgdl_body *sprite) {
    return is_killed(sprite) && vgdl_history_find(state, VGDL_UNMARKED, ref_to(state, sprite)) < 0;
}

/* Notes it and gives true, unless it has happened to the sprite already. */
bool vgdl_history_once(vgdl_state *state, vgdl_happening what, const vgdl_body *sprite);

/* How many sprites a type's list had before those born at `clock` or later. */
int32_t vgdl_history_count_before(vgdl_state *state, int32_t type, int32_t clock);

/* vgdl_create and vgdl_kill by the rules of the dialect, and with an entry. */
vgdl_body *vgdl_python_create(vgdl_state *state, int32_t type, int64_t x, int64_t y);
void vgdl_python_kill(vgdl_state *state, vgdl_body *sprite);

/* The sprites of a type that are not killed: how many, and one of them by its place among those. */
int32_t vgdl_living_count(const vgdl_state *state, int32_t type);
vgdl_body *vgdl_living_sprite(const vgdl_state *state, int32_t type, int32_t place);

#endif
