#include "agents/champion/dual_best_first.h"

#include "agents/search/types.h"
#include "support/memory.h"

#include <assert.h>
#include <math.h>

enum {
    POPS_A_STEP = 8,
    SPARE_BYTES = 1024
};

/* The time to solve a puzzle varies wildly with these, so each attempt tries another set. */
typedef struct list_weights {
    float step_cost, change_cost; /* in the greedy open list */
    float novel_change_cost;
    float novelty_stages; /* the cost of each doubling of visits, in the novel one */
} list_weights;

static const list_weights attempt_weights[] = {
    {.step_cost = 0.3F, .novelty_stages = 0.5F},
    {.step_cost = 0.3F, .novel_change_cost = 5, .novelty_stages = 0.5F},
    {.step_cost = 0.05F, .change_cost = 2, .novelty_stages = 0.15F},
};
static const float dynamic_revisit_cost = 3;
static const float unsettled_stages = 0.3F; /* for acting before a static world has settled again */
static const float growth_units = 4;
static const float novel_step_cost = 0.02F;

/* What the avatar has done to the level on the path to a node. */
struct vgdl_level_changes {
    uint16_t count;
    uint16_t last; /* a key of the latest */
};

static bool record(vgdl_dual_best_first *search, int32_t node, float cost,
                   struct vgdl_level_changes changes) {
    if (!VGDL_RESERVE_BOUNDED(search->costs, search->cost_capacity, (size_t)node + 1,
                              search->tree.max_nodes) ||
        !VGDL_RESERVE_BOUNDED(search->changes, search->change_capacity, (size_t)node + 1,
                              search->tree.max_nodes)) {
        search->tree.full = true;
        return false;
    }
    search->costs[node] = cost;
    search->changes[node] = changes;
    return true;
}

static struct vgdl_level_changes changes_to_child(const vgdl_dual_best_first *search,
                                                  const vgdl_rule_model *rules) {
    const uint32_t lasting = VGDL_REACH_REMOVES_A | VGDL_REACH_CREATES | VGDL_REACH_REMOVES_STYPE;
    const struct vgdl_level_changes before = search->changes[search->tree.open];
    struct vgdl_level_changes changes = before;
    int32_t count;
    const vgdl_event *events = vgdl_state_events(search->tree.child, &count);
    for (int32_t i = 0; i < count; i++) {
        const vgdl_event *event = &events[i];
        uint32_t reach = vgdl_effect_entry(rules->description->rules[event->rule].effect)->flags;
        if ((reach & lasting) ||
            ((reach & VGDL_REACH_MOVES_A) && !vgdl_type_set_has(&rules->forms, event->first))) {
            uint64_t corner = (uint64_t)(uint32_t)event->x << 32 | (uint32_t)event->y;
            changes.last = (uint16_t)vgdl_derive_seed((uint64_t)event->rule, corner);
            changes.count = before.count + 1;
        }
    }
    return changes;
}

static void take_child(vgdl_dual_best_first *search, vgdl_heuristic *heuristic, vgdl_meter *meter) {
    vgdl_tree *tree = &search->tree;
    uint64_t key = vgdl_unordered_hash(tree->child);
    bool waits = vgdl_tree_action(tree) == VGDL_ACTION_NIL;
    if (waits) {
        search->unsettled = !search->setup.dynamic && key != vgdl_tree_key(tree, tree->open);
    }
    int32_t node = vgdl_tree_keep(tree, key);
    if (node == VGDL_NO_NODE) {
        return;
    }
    vgdl_estimate estimate = vgdl_heuristic_estimate(heuristic, tree->child, meter);
    struct vgdl_level_changes changes = changes_to_child(search, &heuristic->rules);
    int32_t *visits = vgdl_hash_table_at(&search->visits, estimate.place + changes.last);
    if (!visits || !record(search, node, estimate.cost, changes)) {
        tree->full = true;
        return;
    }
    if (estimate.cost < search->costs[search->best]) {
        search->best = node;
    }
    const list_weights *weights =
        &attempt_weights[(size_t)search->setup.attempt % VGDL_COUNT_OF(attempt_weights)];
    float log_visits = log2f((float)(search->unsettled && waits ? *visits + 1 : ++*visits));
    float depth = tree->nodes[node].depth;
    float cost = estimate.cost - search->costs[VGDL_ROOT_NODE] + estimate.danger;
    if (search->unsettled && !waits) {
        cost += unsettled_stages * heuristic->stage;
    }
    /* Where sprites multiply, steps grow expensive: such states are charged to the meter, and
     * deferred. */
    int64_t growth =
        (int64_t)(vgdl_state_size(tree->child) / (2 * vgdl_state_size(tree->root) + SPARE_BYTES));
    vgdl_meter_take(meter, 4 * growth * growth);
    cost += (float)growth * growth_units * heuristic->unit;
    float greedy = cost + weights->change_cost * (float)changes.count + weights->step_cost * depth +
                   (search->setup.dynamic ? dynamic_revisit_cost : 0) * log_visits;
    float novel = cost + weights->novel_change_cost * (float)changes.count +
                  novel_step_cost * depth + weights->novelty_stages * heuristic->stage * log_visits;
    tree->full |= !vgdl_open_list_push(&search->greedy, greedy, node) ||
                  !vgdl_open_list_push(&search->novel, novel, node);
}

static void take_win(vgdl_dual_best_first *search) {
    vgdl_tree *tree = &search->tree;
    int32_t node = vgdl_tree_keep(tree, vgdl_mix(tree->count + 1));
    if (node != VGDL_NO_NODE &&
        record(search, node, search->costs[tree->open], search->changes[tree->open])) {
        search->best = node;
        search->status = VGDL_SEARCH_WON;
    }
}

/* Every node waits in both open lists, so when one is empty all have been opened. It may open
 * nothing if it only gets through nodes that the other open list opened. */
static bool open_next(vgdl_dual_best_first *search) {
    search->novel_turn = !search->novel_turn;
    vgdl_open_list *list = search->novel_turn ? &search->novel : &search->greedy;
    int32_t node = vgdl_open_list_pop(list);
    for (int32_t i = 1; i < POPS_A_STEP && node >= 0 && search->tree.nodes[node].opened; i++) {
        node = vgdl_open_list_pop(list);
    }
    if (node >= 0 && !search->tree.nodes[node].opened) {
        assert(search->tree.nodes[search->tree.nodes[node].parent].opened);
        search->unsettled = false;
        vgdl_tree_open(&search->tree, node);
    }
    return node >= 0;
}

void vgdl_dual_best_first_start(vgdl_dual_best_first *search, vgdl_heuristic *heuristic,
                                const vgdl_state *root, const vgdl_dual_best_first_setup *setup,
                                vgdl_meter *meter) {
    vgdl_tree_setup tree = {
        .determinization = setup->determinization,
        .with_nil = true,
        .max_bytes = setup->max_bytes,
        .extra_bytes = sizeof(float) + sizeof(struct vgdl_level_changes) + 2 * sizeof(uint64_t) +
                       VGDL_HASH_TABLE_ENTRY_BYTES,
    };
    search->setup = *setup;
    search->best = VGDL_ROOT_NODE;
    search->steps = 0;
    search->greedy.count = search->novel.count = 0;
    vgdl_hash_table_reset(&search->visits);
    vgdl_distance_cache_snapshot(&heuristic->distances, root);
    bool begun =
        vgdl_tree_start(&search->tree, root, vgdl_unordered_hash(root), &tree) &&
        record(search, VGDL_ROOT_NODE, vgdl_heuristic_estimate(heuristic, root, meter).cost,
               (struct vgdl_level_changes){0});
    search->greedy.max = search->novel.max = search->visits.max = search->tree.max_nodes;
    search->status = begun ? VGDL_SEARCH_RUNNING : VGDL_SEARCH_FULL;
    if (begun) {
        vgdl_tree_open(&search->tree, VGDL_ROOT_NODE);
    }
}

void vgdl_dual_best_first_run(vgdl_dual_best_first *search, vgdl_heuristic *heuristic,
                              int64_t max_steps, vgdl_meter *meter) {
    vgdl_tree *tree = &search->tree;
    while (search->status == VGDL_SEARCH_RUNNING && search->steps < max_steps &&
           vgdl_meter_take(meter, 1)) {
        search->steps++;
        if (tree->full) {
            search->status = VGDL_SEARCH_FULL;
        } else if (!vgdl_tree_is_busy(tree) && !open_next(search)) {
            search->status = VGDL_SEARCH_EXHAUSTED;
        } else if (vgdl_tree_is_busy(tree) && vgdl_tree_step(tree)) {
            if (!vgdl_state_is_over(tree->child)) {
                take_child(search, heuristic, meter);
            } else if (vgdl_state_won(tree->child, tree->determinization.player)) {
                take_win(search);
            }
        }
    }
}

void vgdl_dual_best_first_clear(vgdl_dual_best_first *search) {
    vgdl_tree_clear(&search->tree);
    vgdl_open_list_clear(&search->greedy);
    vgdl_open_list_clear(&search->novel);
    vgdl_hash_table_clear(&search->visits);
    vgdl_free(search->costs);
    vgdl_free(search->changes);
    *search = (vgdl_dual_best_first){0};
}
