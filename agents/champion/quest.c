#include "agents/champion/quest.h"

#include "agents/search/types.h"
#include "support/memory.h"

#include <math.h>

enum {
    POPS_A_STEP = 8,
    SPARE_BYTES = 1024
};

/* The time to solve a puzzle varies wildly with these, so each attempt tries another set. */
typedef struct temper {
    float step_cost, change_cost; /* in the greedy queue */
    float novel_change_cost;
    float novelty_stages; /* the cost of each doubling of visits, in the novel one */
} temper;

static const temper tempers[] = {
    {.step_cost = 0.3F, .novelty_stages = 0.5F},
    {.step_cost = 0.3F, .novel_change_cost = 5, .novelty_stages = 0.5F},
    {.step_cost = 0.05F, .change_cost = 2, .novelty_stages = 0.15F},
};
static const float restless_revisit_cost = 3;
static const float haste_stages = 0.3F; /* for acting before a calm world has settled again */
static const float bloat_units = 4;
static const float novel_step_cost = 0.02F;

/* What the avatar has done to the level on the way to a node. */
struct vgdl_trail {
    uint16_t changes;
    uint16_t last; /* a key of the latest */
};

static bool record(vgdl_quest *quest, int32_t node, float cost, struct vgdl_trail trail) {
    if (!VGDL_RESERVE_BOUNDED(quest->costs, quest->cost_capacity, (size_t)node + 1,
                              quest->tree.max_nodes) ||
        !VGDL_RESERVE_BOUNDED(quest->trails, quest->trail_capacity, (size_t)node + 1,
                              quest->tree.max_nodes)) {
        quest->tree.full = true;
        return false;
    }
    quest->costs[node] = cost;
    quest->trails[node] = trail;
    return true;
}

static struct vgdl_trail trail_to_child(const vgdl_quest *quest, const vgdl_lore *lore) {
    const uint32_t lasting = VGDL_REACH_REMOVES_A | VGDL_REACH_CREATES | VGDL_REACH_REMOVES_STYPE;
    const struct vgdl_trail before = quest->trails[quest->tree.open];
    struct vgdl_trail trail = before;
    int32_t count;
    const vgdl_event *events = vgdl_state_events(quest->tree.child, &count);
    for (int32_t i = 0; i < count; i++) {
        const vgdl_event *event = &events[i];
        uint32_t reach = vgdl_effect_entry(lore->description->rules[event->rule].effect)->flags;
        if ((reach & lasting) ||
            ((reach & VGDL_REACH_MOVES_A) && !vgdl_type_set_has(&lore->forms, event->first))) {
            uint64_t corner = (uint64_t)(uint32_t)event->x << 32 | (uint32_t)event->y;
            trail.last = (uint16_t)vgdl_derive_seed((uint64_t)event->rule, corner);
            trail.changes = before.changes + 1;
        }
    }
    return trail;
}

static void take_child(vgdl_quest *quest, vgdl_guide *guide, vgdl_meter *meter) {
    vgdl_tree *tree = &quest->tree;
    uint64_t key = vgdl_unordered_hash(tree->child);
    bool waits = vgdl_tree_action(tree) == VGDL_ACTION_NIL;
    if (waits) {
        quest->unsettled = !quest->setup.restless && key != vgdl_tree_key(tree, tree->open);
    }
    int32_t node = vgdl_tree_keep(tree, key);
    if (node == VGDL_NO_NODE) {
        return;
    }
    vgdl_appraisal appraisal = vgdl_guide_appraise(guide, tree->child, meter);
    struct vgdl_trail trail = trail_to_child(quest, &guide->lore);
    int32_t *visits = vgdl_hash_table_at(&quest->visits, appraisal.place + trail.last);
    if (!visits || !record(quest, node, appraisal.cost, trail)) {
        tree->full = true;
        return;
    }
    if (appraisal.cost < quest->costs[quest->best]) {
        quest->best = node;
    }
    const temper *mood = &tempers[(size_t)quest->setup.attempt % VGDL_COUNT_OF(tempers)];
    float staleness = log2f((float)(quest->unsettled && waits ? *visits + 1 : ++*visits));
    float depth = tree->nodes[node].depth;
    float cost = appraisal.cost - quest->costs[VGDL_ROOT_NODE] + appraisal.danger;
    if (quest->unsettled && !waits) {
        cost += haste_stages * guide->stage;
    }
    /* Where sprites multiply, steps grow dear: such states are paid for, and put off. */
    int64_t bloat =
        (int64_t)(vgdl_state_size(tree->child) / (2 * vgdl_state_size(tree->root) + SPARE_BYTES));
    vgdl_meter_take(meter, 4 * bloat * bloat);
    cost += (float)bloat * bloat_units * guide->unit;
    float greedy = cost + mood->change_cost * (float)trail.changes + mood->step_cost * depth +
                   (quest->setup.restless ? restless_revisit_cost : 0) * staleness;
    float novel = cost + mood->novel_change_cost * (float)trail.changes + novel_step_cost * depth +
                  mood->novelty_stages * guide->stage * staleness;
    tree->full |= !vgdl_open_list_push(&quest->greedy, greedy, node) ||
                  !vgdl_open_list_push(&quest->novel, novel, node);
}

static void take_win(vgdl_quest *quest) {
    vgdl_tree *tree = &quest->tree;
    int32_t node = vgdl_tree_keep(tree, vgdl_mix(tree->count + 1));
    if (node != VGDL_NO_NODE &&
        record(quest, node, quest->costs[tree->open], quest->trails[tree->open])) {
        quest->best = node;
        quest->status = VGDL_SEARCH_WON;
    }
}

/* Every node waits in both queues, so when one is empty all have been opened. It may open nothing
 * if it only gets through nodes that the other queue opened. */
static bool open_next(vgdl_quest *quest) {
    quest->novel_turn = !quest->novel_turn;
    vgdl_open_list *queue = quest->novel_turn ? &quest->novel : &quest->greedy;
    int32_t node = vgdl_open_list_pop(queue);
    for (int32_t i = 1; i < POPS_A_STEP && node >= 0 && quest->tree.nodes[node].opened; i++) {
        node = vgdl_open_list_pop(queue);
    }
    if (node >= 0 && !quest->tree.nodes[node].opened) {
        quest->unsettled = false;
        vgdl_tree_open(&quest->tree, node);
    }
    return node >= 0;
}

void vgdl_quest_start(vgdl_quest *quest, vgdl_guide *guide, const vgdl_state *root,
                      const vgdl_quest_setup *setup, vgdl_meter *meter) {
    vgdl_tree_setup tree = {
        .determinization = setup->determinization,
        .with_nil = true,
        .max_bytes = setup->max_bytes,
        .extra_bytes = sizeof(float) + sizeof(struct vgdl_trail) + 2 * sizeof(uint64_t) +
                       VGDL_HASH_TABLE_ENTRY_BYTES,
    };
    quest->setup = *setup;
    quest->best = VGDL_ROOT_NODE;
    quest->steps = 0;
    quest->greedy.count = quest->novel.count = 0;
    vgdl_hash_table_reset(&quest->visits);
    vgdl_atlas_survey(&guide->atlas, root);
    bool begun = vgdl_tree_start(&quest->tree, root, vgdl_unordered_hash(root), &tree) &&
                 record(quest, VGDL_ROOT_NODE, vgdl_guide_appraise(guide, root, meter).cost,
                        (struct vgdl_trail){0});
    quest->greedy.max = quest->novel.max = quest->visits.max = quest->tree.max_nodes;
    quest->status = begun ? VGDL_SEARCH_RUNNING : VGDL_SEARCH_FULL;
    if (begun) {
        vgdl_tree_open(&quest->tree, VGDL_ROOT_NODE);
    }
}

void vgdl_quest_run(vgdl_quest *quest, vgdl_guide *guide, int64_t max_steps, vgdl_meter *meter) {
    vgdl_tree *tree = &quest->tree;
    while (quest->status == VGDL_SEARCH_RUNNING && quest->steps < max_steps &&
           vgdl_meter_take(meter, 1)) {
        quest->steps++;
        if (tree->full) {
            quest->status = VGDL_SEARCH_FULL;
        } else if (!vgdl_tree_is_busy(tree) && !open_next(quest)) {
            quest->status = VGDL_SEARCH_EXHAUSTED;
        } else if (vgdl_tree_is_busy(tree) && vgdl_tree_step(tree)) {
            if (!vgdl_state_is_over(tree->child)) {
                take_child(quest, guide, meter);
            } else if (vgdl_state_won(tree->child, tree->determinization.player)) {
                take_win(quest);
            }
        }
    }
}

void vgdl_quest_clear(vgdl_quest *quest) {
    vgdl_tree_clear(&quest->tree);
    vgdl_open_list_clear(&quest->greedy);
    vgdl_open_list_clear(&quest->novel);
    vgdl_hash_table_clear(&quest->visits);
    vgdl_free(quest->costs);
    vgdl_free(quest->trails);
    *quest = (vgdl_quest){0};
}
