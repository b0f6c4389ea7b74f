#include "agents/champion/sweep.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

enum {
    DOOMED_PATIENCE = 16 /* times as many passes while no path reaches the horizon */
};

static const float impatience = 0.1F; /* the share of its cost that each tick on a path pays */
static const float revisit_cost = 1;  /* for each node opened so far in the same place */
static const float twin_stages = 4;   /* for each one there at the same depth */
static const float move_cost = 0.02F; /* so that it does not fidget */
static const float jitter = 0.3F;
static const float win_units = 2;
static const float death_units = 6;
static const float alarming_danger = 2;
static const float min_gain = 0.5F;

/* What a sweep knows of a node besides its cost. */
struct vgdl_stride {
    uint64_t place;
    float toll; /* paid along the path to it */
    float priority;
    bool put_off; /* it has had its turn at the back of its queue */
};

typedef struct run {
    vgdl_sweep *sweep;
    vgdl_guide *guide;
    const vgdl_sweep_setup *setup;
    vgdl_meter *meter;
    const vgdl_plan *old_plan;
    vgdl_random random;
    int32_t horizon;
    int32_t on_old_plan; /* its deepest node so far */
    int32_t best, best_life;
    bool best_wins, improved;
    float best_value;
} run;

static bool record(vgdl_sweep *sweep, int32_t node, float cost, struct vgdl_stride stride) {
    size_t max = sweep->tree.max_nodes;
    if (!VGDL_RESERVE_BOUNDED(sweep->costs, sweep->cost_capacity, (size_t)node + 1, max) ||
        !VGDL_RESERVE_BOUNDED(sweep->strides, sweep->stride_capacity, (size_t)node + 1, max)) {
        sweep->tree.full = true;
        return false;
    }
    sweep->costs[node] = cost;
    sweep->strides[node] = stride;
    return true;
}

static int32_t depth_of(const run *search, int32_t node) {
    return search->sweep->tree.nodes[node].depth;
}

/* A longer life beats all else, and a win counts as living to the horizon. */
static void offer(run *search, int32_t node, bool wins, float value) {
    int32_t life = wins ? search->horizon : depth_of(search, node);
    if (life > search->best_life || (life == search->best_life && value < search->best_value)) {
        search->improved |= life > search->best_life || value < search->best_value - min_gain;
        search->best = node;
        search->best_life = life;
        search->best_wins = wins;
        search->best_value = value;
    }
}

/* The toll for a step that survived only by luck, found by throwing its dice again. */
static float toll_for_luck(run *search) {
    const vgdl_tree *tree = &search->sweep->tree;
    vgdl_state *trial = search->setup->scratch;
    vgdl_determinization determinization = tree->determinization;
    int32_t throws = search->setup->rethrows;
    if (throws == 0 || !vgdl_state_used_chance(tree->child) ||
        !vgdl_meter_take(search->meter, throws)) {
        return 0;
    }
    int32_t deaths = 0;
    for (int32_t i = 0; i < throws; i++) {
        determinization.seed = vgdl_random_bits(&search->random);
        vgdl_state_copy(trial, tree->parent);
        deaths += !vgdl_determinization_step(&determinization, trial, vgdl_tree_action(tree)) &&
                  !vgdl_state_won(trial, determinization.player);
    }
    return death_units * search->guide->unit * (float)deaths / (float)throws;
}

/* How many nodes with the key have been opened, before adding `more`. */
static float visits_to(vgdl_sweep *sweep, uint64_t key, int32_t more) {
    int32_t *visits = vgdl_hash_table_at(&sweep->visits, key);
    return visits ? (float)((*visits += more) - more) : 0;
}

static bool follows_old_plan(run *search, int32_t node) {
    const vgdl_node *made = &search->sweep->tree.nodes[node];
    const vgdl_plan *plan = search->old_plan;
    if (made->parent != search->on_old_plan || made->depth > vgdl_plan_left(plan) ||
        made->action != plan->actions[plan->next + made->depth - 1]) {
        return false;
    }
    search->on_old_plan = node;
    return true;
}

static void take_win(run *search) {
    vgdl_sweep *sweep = search->sweep;
    int32_t parent = sweep->tree.open;
    int32_t node = vgdl_tree_keep(&sweep->tree, vgdl_mix(sweep->tree.count + 1));
    if (node != VGDL_NO_NODE && record(sweep, node, sweep->costs[parent], sweep->strides[parent])) {
        float gain = fminf(sweep->costs[parent] - sweep->costs[VGDL_ROOT_NODE], 0) -
                     win_units * search->guide->unit;
        float ticks_saved = (float)(search->horizon - depth_of(search, parent));
        offer(search, node, true,
              sweep->strides[parent].toll + gain * (1 + impatience * ticks_saved));
    }
}

static void take_child(run *search) {
    vgdl_sweep *sweep = search->sweep;
    vgdl_tree *tree = &sweep->tree;
    int32_t depth = depth_of(search, tree->open) + 1;
    int32_t node = vgdl_tree_keep(tree, vgdl_state_hash(tree->child) + vgdl_mix((uint64_t)depth));
    if (node == VGDL_NO_NODE) {
        return;
    }
    vgdl_appraisal appraisal = vgdl_guide_appraise(search->guide, tree->child, search->meter);
    float gain = appraisal.cost - sweep->costs[VGDL_ROOT_NODE];
    float toll =
        sweep->strides[tree->open].toll + impatience * gain + appraisal.danger +
        (tree->nodes[node].action == VGDL_ACTION_NIL ? 0 : move_cost * search->setup->pace);
    toll += appraisal.danger >= alarming_danger ? toll_for_luck(search) : 0;
    if (!record(sweep, node, appraisal.cost,
                (struct vgdl_stride){.place = appraisal.place, .toll = toll})) {
        return;
    }
    offer(search, node, false, toll + gain);
    if (depth >= search->horizon) {
        return;
    }
    float roaming = appraisal.idle && appraisal.target < 0 ? 0 : search->setup->pace;
    float restlessness = revisit_cost * search->setup->pace * visits_to(sweep, appraisal.place, 0) +
                         jitter * (float)vgdl_random_unit(&search->random);
    bool kept = follows_old_plan(search, node);
    sweep->strides[node].put_off = kept;
    sweep->strides[node].priority = kept ? -INFINITY : toll + gain + roaming * restlessness;
    tree->full |= !vgdl_open_list_push(&sweep->layers[depth], sweep->strides[node].priority, node);
}

/* The best waiting node of a depth, or -1. One in the same place as an opened one is put off. */
static int32_t next_at(run *search, int32_t depth) {
    vgdl_sweep *sweep = search->sweep;
    vgdl_open_list *layer = &sweep->layers[depth];
    for (int32_t node = vgdl_open_list_pop(layer); node >= 0; node = vgdl_open_list_pop(layer)) {
        struct vgdl_stride *stride = &sweep->strides[node];
        float twins = visits_to(sweep, stride->place + (uint64_t)depth + 1, 1);
        if (twins == 0 || stride->put_off) {
            visits_to(sweep, stride->place, 1);
            return node;
        }
        stride->put_off = true;
        vgdl_open_list_push(layer, stride->priority + twins * twin_stages * search->guide->stage,
                            node);
    }
    return -1;
}

/* False if it had to stop. */
static bool open_node(run *search, int32_t node) {
    vgdl_tree *tree = &search->sweep->tree;
    uint32_t vetoed = node == VGDL_ROOT_NODE ? search->setup->vetoed : 0;
    vgdl_tree_open(tree, node);
    while (vgdl_tree_is_busy(tree)) {
        if (tree->full || !vgdl_meter_take(search->meter, 1)) {
            return false;
        }
        if (!vgdl_tree_step(tree) || ((vetoed >> vgdl_tree_action(tree)) & 1)) {
            continue;
        }
        if (!vgdl_state_is_over(tree->child)) {
            take_child(search);
        } else if (vgdl_state_won(tree->child, tree->determinization.player)) {
            take_win(search);
        }
    }
    return true;
}

/* False if it had to stop, or found nothing to open. */
static bool pass(run *search) {
    bool opened = false;
    for (int32_t depth = 0; depth < search->horizon; depth++) {
        int32_t node = next_at(search, depth);
        if (node >= 0 && !open_node(search, node)) {
            return false;
        }
        opened |= node >= 0;
    }
    return opened;
}

static bool is_content(const run *search, int32_t idle_passes) {
    if (search->best_wins && !search->sweep->tree.nodes[search->best].by_chance) {
        return true;
    }
    bool survives = search->best_life >= search->horizon;
    return idle_passes >= search->setup->patience * (survives ? 1 : DOOMED_PATIENCE);
}

static bool begin(run *search, const vgdl_state *state) {
    vgdl_sweep *sweep = search->sweep;
    vgdl_tree_setup setup = {
        .determinization = search->setup->determinization,
        .with_nil = true,
        .max_bytes = search->setup->max_bytes,
        .extra_bytes = sizeof(float) + sizeof(struct vgdl_stride) + sizeof(uint64_t) +
                       2 * (size_t)VGDL_HASH_TABLE_ENTRY_BYTES,
    };
    vgdl_hash_table_reset(&sweep->visits);
    for (int32_t depth = 0; depth < search->horizon; depth++) {
        sweep->layers[depth].count = 0;
    }
    vgdl_atlas_survey(&search->guide->atlas, state);
    return vgdl_tree_start(&sweep->tree, state, 0, &setup) &&
           record(sweep, VGDL_ROOT_NODE,
                  vgdl_guide_appraise(search->guide, state, search->meter).cost,
                  (struct vgdl_stride){0}) &&
           vgdl_open_list_push(&sweep->layers[0], 0, VGDL_ROOT_NODE);
}

void vgdl_sweep_run(vgdl_sweep *sweep, vgdl_guide *guide, const vgdl_state *state,
                    const vgdl_sweep_setup *setup, vgdl_meter *meter, vgdl_plan *plan) {
    run search = {
        .sweep = sweep,
        .guide = guide,
        .setup = setup,
        .meter = meter,
        .old_plan = plan,
        .random = vgdl_random_seeded(setup->determinization.seed),
        .horizon = vgdl_clamp(setup->horizon, 1, VGDL_MAX_HORIZON),
    };
    bool begun = begin(&search, state);
    sweep->visits.max = 2 * sweep->tree.max_nodes;
    for (int32_t idle_passes = 0; begun && pass(&search);) {
        idle_passes = search.improved ? 0 : idle_passes + 1;
        search.improved = false;
        if (is_content(&search, idle_passes)) {
            break;
        }
    }
    vgdl_plan_begin(plan, VGDL_PLAN_SHORT);
    if (begun) {
        vgdl_plan_extend(plan, &sweep->tree, search.best, sweep->costs);
        plan->wins = search.best_wins;
        plan->doomed = !plan->wins && plan->length < search.horizon;
    }
}

void vgdl_sweep_clear(vgdl_sweep *sweep) {
    vgdl_tree_clear(&sweep->tree);
    for (int32_t depth = 0; depth < VGDL_MAX_HORIZON; depth++) {
        vgdl_open_list_clear(&sweep->layers[depth]);
    }
    vgdl_hash_table_clear(&sweep->visits);
    vgdl_free(sweep->costs);
    vgdl_free(sweep->strides);
    *sweep = (vgdl_sweep){0};
}
