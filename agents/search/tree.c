#include "agents/search/tree.h"

#include "support/memory.h"

#include <assert.h>

/* A replay saves every so many of the states that it passes, to shorten the next one. */
enum {
    SAVE_INTERVAL = 6
};

static bool copy_into(vgdl_state **state, const vgdl_state *original) {
    if (*state) {
        vgdl_state_copy(*state, original);
    } else {
        *state = vgdl_state_clone(original);
    }
    return *state != NULL;
}

static int32_t add_node(vgdl_tree *tree, uint64_t key, vgdl_node node) {
    int32_t *seen = NULL;
    if (tree->count < tree->max_nodes &&
        VGDL_RESERVE_BOUNDED(tree->nodes, tree->capacity, tree->count + 1, tree->max_nodes)) {
        seen = vgdl_hash_table_at(&tree->seen, key);
    }
    tree->full |= !seen;
    if (!seen || *seen) {
        return VGDL_NO_NODE;
    }
    assert(tree->seen.count == tree->count + 1 && node.parent < (int32_t)tree->count);
    *seen = 1;
    tree->nodes[tree->count] = node;
    return (int32_t)tree->count++;
}

bool vgdl_tree_start(vgdl_tree *tree, const vgdl_state *root, uint64_t key,
                     const vgdl_tree_setup *setup) {
    size_t node_bytes = sizeof(vgdl_node) + VGDL_HASH_TABLE_ENTRY_BYTES + setup->extra_bytes;
    tree->determinization = setup->determinization;
    tree->with_nil = setup->with_nil;
    tree->cache.max_bytes = setup->max_bytes / 3;
    tree->cache.written = 0;
    tree->max_nodes = 1 + (setup->max_bytes - tree->cache.max_bytes) / node_bytes;
    tree->seen.max = tree->max_nodes;
    tree->count = 0;
    tree->open = VGDL_NO_NODE;
    tree->full = tree->met_chance = false;
    tree->replay_count = tree->tried = tree->to_try = 0;
    vgdl_hash_table_reset(&tree->seen);
    return copy_into(&tree->root, root) && copy_into(&tree->parent, root) &&
           copy_into(&tree->child, root) &&
           add_node(tree, key, (vgdl_node){.parent = VGDL_NO_NODE}) == VGDL_ROOT_NODE;
}

void vgdl_tree_clear(vgdl_tree *tree) {
    vgdl_free(tree->nodes);
    vgdl_hash_table_clear(&tree->seen);
    vgdl_state_cache_clear(&tree->cache);
    vgdl_state_free(tree->root);
    vgdl_state_free(tree->parent);
    vgdl_state_free(tree->child);
    *tree = (vgdl_tree){0};
}

/* `parent` now holds the open node's state. */
static void begin_children(vgdl_tree *tree) {
    const vgdl_actions *actions = vgdl_state_actions(tree->parent, tree->determinization.player);
    tree->to_try = tree->with_nil ? actions->count_with_nil : actions->count;
}

void vgdl_tree_open(vgdl_tree *tree, int32_t node) {
    tree->open = node;
    tree->nodes[node].opened = true;
    tree->replay_count = tree->tried = tree->to_try = 0;
    while (node != VGDL_ROOT_NODE &&
           !vgdl_state_cache_restore(&tree->cache, tree->nodes[node].saved, tree->parent)) {
        tree->replay[tree->replay_count++] = node;
        node = tree->nodes[node].parent;
    }
    if (node == VGDL_ROOT_NODE) {
        vgdl_state_copy(tree->parent, tree->root);
    }
    if (tree->replay_count == 0) {
        begin_children(tree);
    }
}

static void replay_step(vgdl_tree *tree) {
    vgdl_node *node = &tree->nodes[tree->replay[--tree->replay_count]];
    vgdl_determinization_step(&tree->determinization, tree->parent, (vgdl_action)node->action);
    if (tree->replay_count == 0 || node->depth % SAVE_INTERVAL == 0) {
        node->saved = vgdl_state_cache_save(&tree->cache, tree->parent);
    }
    if (tree->replay_count == 0) {
        begin_children(tree);
    }
}

vgdl_action vgdl_tree_action(const vgdl_tree *tree) {
    /* NIL stands last in the list but is tried first, so that it wins over moves that do nothing.
     */
    const vgdl_actions *actions = vgdl_state_actions(tree->parent, tree->determinization.player);
    int32_t at = tree->tried - 1 - tree->with_nil;
    return at < 0 ? VGDL_ACTION_NIL : actions->items[at];
}

bool vgdl_tree_step(vgdl_tree *tree) {
    assert(vgdl_tree_is_busy(tree));
    if (tree->replay_count > 0) {
        replay_step(tree);
        return false;
    }
    tree->tried++;
    vgdl_state_copy(tree->child, tree->parent);
    vgdl_determinization_step(&tree->determinization, tree->child, vgdl_tree_action(tree));
    tree->met_chance |= vgdl_state_used_chance(tree->child);
    return true;
}

int32_t vgdl_tree_keep(vgdl_tree *tree, uint64_t key) {
    const vgdl_node *parent = &tree->nodes[tree->open];
    return add_node(tree, key,
                    (vgdl_node){
                        .parent = tree->open,
                        .depth = (int16_t)(parent->depth + 1),
                        .action = (uint8_t)vgdl_tree_action(tree),
                        .by_chance = parent->by_chance || tree->determinization.other_acts ||
                                     vgdl_state_used_chance(tree->child),
                    });
}

int32_t vgdl_tree_path(const vgdl_tree *tree, int32_t node, vgdl_action *actions) {
    int32_t length = tree->nodes[node].depth;
    for (int32_t at = length - 1; at >= 0; at--) {
        actions[at] = (vgdl_action)tree->nodes[node].action;
        node = tree->nodes[node].parent;
    }
    return length;
}
