#include "agents/search/best_first.h"

#include <math.h>

static uint64_t key_of(const vgdl_best_first *search, const vgdl_state *state) {
    const vgdl_best_first_setup *setup = &search->setup;
    return setup->key ? setup->key(setup->context, state) : vgdl_state_hash(state);
}

bool vgdl_best_first_start(vgdl_best_first *search, const vgdl_state *root,
                           const vgdl_best_first_setup *setup) {
    search->setup = *setup;
    search->setup.tree.extra_bytes += sizeof(*search->open_list.heap);
    search->winner = VGDL_NO_NODE;
    search->open_list.count = 0;
    bool begun = vgdl_tree_start(&search->tree, root, key_of(search, root), &search->setup.tree);
    search->open_list.max = search->tree.max_nodes;
    return begun && vgdl_open_list_push(&search->open_list, 0, VGDL_ROOT_NODE);
}

static vgdl_search_status take_ending(vgdl_best_first *search) {
    vgdl_tree *tree = &search->tree;
    tree->full |= vgdl_state_ending(tree->child) == VGDL_ENDING_NO_MEMORY;
    if (!vgdl_state_won(tree->child, tree->determinization.player)) {
        return VGDL_SEARCH_RUNNING;
    }
    /* A won state may have the key of a running one, so it gets a key of its own. */
    int32_t node = vgdl_tree_keep(tree, vgdl_mix(tree->count + 1));
    if (node == VGDL_NO_NODE) {
        return VGDL_SEARCH_RUNNING;
    }
    search->winner = node;
    return VGDL_SEARCH_WON;
}

vgdl_search_status vgdl_best_first_step(vgdl_best_first *search) {
    vgdl_tree *tree = &search->tree;
    if (tree->full) {
        return VGDL_SEARCH_FULL;
    }
    if (!vgdl_tree_is_busy(tree)) {
        int32_t next = vgdl_open_list_pop(&search->open_list);
        if (next < 0) {
            return VGDL_SEARCH_EXHAUSTED;
        }
        vgdl_tree_open(tree, next);
    }
    if (!vgdl_tree_step(tree)) {
        return VGDL_SEARCH_RUNNING;
    }
    if (vgdl_state_is_over(tree->child)) {
        return take_ending(search);
    }
    int32_t node = vgdl_tree_keep(tree, key_of(search, tree->child));
    if (node != VGDL_NO_NODE) {
        float priority = search->setup.priority(search->setup.context, tree, node, tree->child);
        tree->full |=
            priority < INFINITY && !vgdl_open_list_push(&search->open_list, priority, node);
    }
    return VGDL_SEARCH_RUNNING;
}

void vgdl_best_first_clear(vgdl_best_first *search) {
    vgdl_tree_clear(&search->tree);
    vgdl_open_list_clear(&search->open_list);
}
