/* A search tree in bounded memory, grown one engine step at a time so that a search can stop at any
 * step and go on in a later tick. The caller chooses which node to open and which children to keep.
 *
 * A node is its parent and an action. Only opened nodes have their state saved, and one that the
 * cache has dropped is rebuilt by replay from its nearest saved ancestor.
 *
 * Invariant: node i has entry i of `seen`, and its parent is an earlier node. */
#ifndef VGDL_AGENTS_SEARCH_TREE_H
#define VGDL_AGENTS_SEARCH_TREE_H

#include "agents/search/determinization.h"
#include "agents/search/state_cache.h"
#include "support/hash_table.h"

enum {
    VGDL_NO_NODE = -1,
    VGDL_ROOT_NODE = 0,
    VGDL_MAX_PATH = VGDL_MAX_TICKS + 1
};

typedef struct vgdl_node {
    vgdl_state_handle saved;
    int32_t parent;
    int16_t depth;
    uint8_t action; /* a vgdl_action: the one that led here */
    bool opened : 1;
    bool by_chance : 1; /* some step from the root used chance */
} vgdl_node;

/* Starts as {0}. Callers read the first group. */
typedef struct vgdl_tree {
    vgdl_node *nodes;
    size_t count;
    int32_t open;      /* the node whose children are being made */
    vgdl_state *child; /* the latest of them */
    bool full;         /* a node was refused for lack of room */
    bool met_chance;   /* the making of some child used chance */

    vgdl_determinization determinization;
    bool with_nil;
    size_t capacity, max_nodes;
    vgdl_hash_table seen;
    vgdl_state_cache cache;
    vgdl_state *root, *parent;
    int32_t replay[VGDL_MAX_PATH]; /* the nodes from `open` up to, but without, that of `parent` */
    int32_t replay_count;
    int32_t tried, to_try; /* of the open node's actions */
} vgdl_tree;

typedef struct vgdl_tree_setup {
    vgdl_determinization determinization;
    bool with_nil;
    size_t max_bytes;   /* for all that grows: a third for states, the rest for nodes */
    size_t extra_bytes; /* what the caller keeps for each node, counted in max_bytes */
} vgdl_tree_setup;

/* Starts afresh from a copy of `root`, whose duplicate key is `key`, reusing the memory. Every root
 * of one tree must be of the same level. False without memory. */
bool vgdl_tree_start(vgdl_tree *tree, const vgdl_state *root, uint64_t key,
                     const vgdl_tree_setup *setup);
void vgdl_tree_clear(vgdl_tree *tree);

/* Whether the open node has children still to be made. */
static inline bool vgdl_tree_is_busy(const vgdl_tree *tree) {
    return tree->replay_count > 0 || tree->tried < tree->to_try;
}

/* Nodes and keys are added together, so they have the same numbers. */
static inline uint64_t vgdl_tree_key(const vgdl_tree *tree, int32_t node) {
    return tree->seen.entries[node].key;
}

/* Turns to a node whose game is not over. Takes no engine step. */
void vgdl_tree_open(vgdl_tree *tree, int32_t node);

/* Takes exactly one engine step in a busy tree. True if it made a new `child`, false if it was
 * spent on rebuilding the open node. */
bool vgdl_tree_step(vgdl_tree *tree);

/* The action that made `child`. */
vgdl_action vgdl_tree_action(const vgdl_tree *tree);

/* Makes `child` a node. VGDL_NO_NODE if the key has been seen, or the tree is full. */
int32_t vgdl_tree_keep(vgdl_tree *tree, uint64_t key);

/* Writes the actions from the root to a node, at most VGDL_MAX_PATH, and gives how many. */
int32_t vgdl_tree_path(const vgdl_tree *tree, int32_t node, vgdl_action *actions);

#endif
