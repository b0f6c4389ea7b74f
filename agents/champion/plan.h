/* The actions that the champion means to play, with what its search expected of each. */
#ifndef VGDL_AGENTS_CHAMPION_PLAN_H
#define VGDL_AGENTS_CHAMPION_PLAN_H

#include "agents/search/tree.h"

typedef enum vgdl_plan_kind {
    VGDL_PLAN_SHORT, /* from a beam search; renewed every few ticks */
    VGDL_PLAN_LONG,  /* from a best-first search; followed to its end */
    VGDL_PLAN_WAIT   /* until the tick at which a best-first search is rooted */
} vgdl_plan_kind;

typedef struct vgdl_plan {
    vgdl_plan_kind kind;
    bool wins;
    bool doomed;  /* nothing was found that lives beyond it */
    bool certain; /* no step of it used chance */
    int32_t next, length;
    vgdl_action actions[VGDL_MAX_PATH];
    float costs[VGDL_MAX_PATH]; /* the heuristic's, after each action */
} vgdl_plan;

static inline int32_t vgdl_plan_left(const vgdl_plan *plan) {
    return plan->length - plan->next;
}

static inline void vgdl_plan_begin(vgdl_plan *plan, vgdl_plan_kind kind) {
    plan->kind = kind;
    plan->wins = plan->doomed = false;
    plan->certain = true;
    plan->next = plan->length = 0;
}

/* Appends the path to a node, if it fits. `costs` has an item for each node of the tree. */
static inline void vgdl_plan_extend(vgdl_plan *plan, const vgdl_tree *tree, int32_t node,
                                    const float *costs) {
    if (plan->length + tree->nodes[node].depth > VGDL_MAX_PATH) {
        return;
    }
    plan->certain &= !tree->nodes[node].by_chance;
    plan->length += vgdl_tree_path(tree, node, plan->actions + plan->length);
    for (int32_t at = plan->length - 1; node != VGDL_ROOT_NODE; node = tree->nodes[node].parent) {
        plan->costs[at--] = costs[node];
    }
}

#endif
