#include "agents/expectimax.h"

int32_t vgdl_expectimax_select(const vgdl_open_node *nodes, const vgdl_open_node *node,
                               double exploration) {
    int32_t best = 0;
    double best_bound = -INFINITY;
    for (int32_t slot = 0; slot < node->tried; slot++) {
        const vgdl_open_node *child = &nodes[node->children[slot]];
        double bound = child->value + exploration * child->uncertainty - child->penalty;
        best = bound > best_bound ? slot : best;
        best_bound = bound > best_bound ? bound : best_bound;
    }
    return best;
}

void vgdl_expectimax_back_up(vgdl_open_node *nodes, uint32_t leaf, double reward) {
    nodes[leaf].stops++;
    nodes[leaf].stop_total += reward;
    for (vgdl_open_node *node = &nodes[leaf];; node = &nodes[node->parent]) {
        node->visits++;
        node->total += reward;
        node->uncertainty = vgdl_uncertainty(node->visits);
        double best = node->tried > 0 ? -INFINITY : node->total / node->visits;
        for (int32_t slot = 0; slot < node->tried; slot++) {
            double value = nodes[node->children[slot]].value;
            best = value > best ? value : best;
        }
        node->value = (node->stop_total + (node->visits - node->stops) * best) / node->visits;
        if (node == nodes) {
            return;
        }
    }
}

int32_t vgdl_expectimax_most_visited(const vgdl_open_node *nodes, const vgdl_open_node *node) {
    int32_t best = 0;
    for (int32_t slot = 1; slot < node->tried; slot++) {
        const vgdl_open_node *child = &nodes[node->children[slot]];
        const vgdl_open_node *incumbent = &nodes[node->children[best]];
        if (child->visits > incumbent->visits ||
            (child->visits == incumbent->visits && child->total > incumbent->total)) {
            best = slot;
        }
    }
    return best;
}

void vgdl_expectimax_explain(const vgdl_open_node *nodes, vgdl_thoughts *thoughts) {
    for (int32_t slot = 0; slot < nodes->tried; slot++) {
        thoughts->valued[nodes->actions[slot]] = true;
        thoughts->values[nodes->actions[slot]] = nodes[nodes->children[slot]].value;
    }
    for (const vgdl_open_node *node = nodes;
         node->tried > 0 && thoughts->plan_length < VGDL_MAX_PLAN;) {
        int32_t slot = vgdl_expectimax_most_visited(nodes, node);
        thoughts->plan[thoughts->plan_length++] = (vgdl_action)node->actions[slot];
        node = &nodes[node->children[slot]];
    }
}
