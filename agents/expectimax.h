/* An open-loop tree with expectimax values: a node is worth a blend of the iterations that stopped
 * there, and of its best child for those that went on. So a risk that no later move can avert
 * counts in full, and a blunder that is easily avoided does not count at all. */
#ifndef VGDL_AGENTS_EXPECTIMAX_H
#define VGDL_AGENTS_EXPECTIMAX_H

#include "agents/uct.h"

#include <vgdl/agent.h>

typedef struct vgdl_open_node {
    double value;
    double stop_total; /* rewards of the iterations that stopped here */
    double total;      /* rewards of all that came here */
    uint32_t visits, stops;
    uint32_t parent;
    uint32_t children[VGDL_ACTION_COUNT]; /* the first `tried` exist */
    float uncertainty;
    float penalty; /* makes selection avoid the node */
    uint8_t actions[VGDL_ACTION_COUNT];
    uint8_t breadth, tried;
    bool is_stale; /* its owner has yet to look at the state that it stands for */
} vgdl_open_node;

/* The slot of the child with the best upper bound. There must be a child. */
int32_t vgdl_expectimax_select(const vgdl_open_node *nodes, const vgdl_open_node *node,
                               double exploration);

void vgdl_expectimax_back_up(vgdl_open_node *nodes, uint32_t leaf, double reward);

/* The slot of the most visited child, the better of equals; 0 if there is none. */
int32_t vgdl_expectimax_most_visited(const vgdl_open_node *nodes, const vgdl_open_node *node);

void vgdl_expectimax_explain(const vgdl_open_node *nodes, vgdl_thoughts *thoughts);

#endif
