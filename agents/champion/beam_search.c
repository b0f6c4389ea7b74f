#include "agents/champion/beam_search.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <assert.h>
#include <math.h>

enum {
    DOOMED_PATIENCE = 16 /* times as many passes while no path reaches the horizon */
};

static const float tick_share = 0.1F;    /* the share of its cost that each tick on a path pays */
static const float revisit_cost = 1;     /* for each node opened so far in the same place */
static const float duplicate_stages = 4; /* for each one there at the same depth */
static const float move_cost = 0.02F;    /* so that waiting beats a useless move */
static const float jitter = 0.3F;        /* noise that breaks ties */
static const float win_units = 2;        /* these two are in the heuristic's units */
static const float death_units = 6;
static const float alarming_danger = 2; /* a step into this much is played again */
static const float min_gain = 0.5F;     /* for a pass to count as an improvement */

/* What a beam search knows of a node besides its cost. */
struct vgdl_beam_node {
    uint64_t place;
    float path_cost; /* paid along the path to it */
    float priority;
    bool deferred; /* it has had its turn at the back of its open list */
};

typedef struct run {
    vgdl_beam_search *beam;
    vgdl_heuristic *heuristic;
    const vgdl_beam_setup *setup;
    vgdl_meter *meter;
    const vgdl_plan *old_plan;
    vgdl_random random;
    int32_t horizon;
    int32_t on_old_plan; /* its deepest node so far */
    int32_t best, best_survival;
    bool best_wins, improved;
    float best_value;
} run;

static bool record(vgdl_beam_search *beam, int32_t node, float cost, struct vgdl_beam_node info) {
    size_t max = beam->tree.max_nodes;
    if (!VGDL_RESERVE_BOUNDED(beam->costs, beam->cost_capacity, (size_t)node + 1, max) ||
        !VGDL_RESERVE_BOUNDED(beam->infos, beam->info_capacity, (size_t)node + 1, max)) {
        beam->tree.full = true;
        return false;
    }
    beam->costs[node] = cost;
    beam->infos[node] = info;
    return true;
}

static int32_t depth_of(const run *search, int32_t node) {
    return search->beam->tree.nodes[node].depth;
}

/* A longer life beats all else, and a win counts as living to the horizon. */
static void offer(run *search, int32_t node, bool wins, float value) {
    int32_t survival = wins ? search->horizon : depth_of(search, node);
    if (survival > search->best_survival ||
        (survival == search->best_survival && value < search->best_value)) {
        search->improved |=
            survival > search->best_survival || value < search->best_value - min_gain;
        search->best = node;
        search->best_survival = survival;
        search->best_wins = wins;
        search->best_value = value;
    }
}

/* The cost for a step that survived only by luck, found by playing it again on other seeds. */
static float cost_of_luck(run *search) {
    const vgdl_tree *tree = &search->beam->tree;
    vgdl_state *scratch = search->setup->scratch;
    vgdl_determinization determinization = tree->determinization;
    int32_t samples = search->setup->resamples;
    if (samples == 0 || !vgdl_state_used_chance(tree->child) ||
        !vgdl_meter_take(search->meter, samples)) {
        return 0;
    }
    int32_t deaths = 0;
    for (int32_t i = 0; i < samples; i++) {
        determinization.seed = vgdl_random_bits(&search->random);
        vgdl_state_copy(scratch, tree->parent);
        deaths += !vgdl_determinization_step(&determinization, scratch, vgdl_tree_action(tree)) &&
                  !vgdl_state_won(scratch, determinization.player);
    }
    return death_units * search->heuristic->unit * (float)deaths / (float)samples;
}

/* How many nodes with the key have been opened, before adding `more`. */
static float visits_to(vgdl_beam_search *beam, uint64_t key, int32_t more) {
    int32_t *visits = vgdl_hash_table_at(&beam->visits, key);
    return visits ? (float)((*visits += more) - more) : 0;
}

static bool follows_old_plan(run *search, int32_t node) {
    const vgdl_node *made = &search->beam->tree.nodes[node];
    const vgdl_plan *plan = search->old_plan;
    if (made->parent != search->on_old_plan || made->depth > vgdl_plan_left(plan) ||
        made->action != plan->actions[plan->next + made->depth - 1]) {
        return false;
    }
    search->on_old_plan = node;
    return true;
}

static void take_win(run *search) {
    vgdl_beam_search *beam = search->beam;
    int32_t parent = beam->tree.open;
    int32_t node = vgdl_tree_keep(&beam->tree, vgdl_mix(beam->tree.count + 1));
    if (node != VGDL_NO_NODE && record(beam, node, beam->costs[parent], beam->infos[parent])) {
        float gain = fminf(beam->costs[parent] - beam->costs[VGDL_ROOT_NODE], 0) -
                     win_units * search->heuristic->unit;
        float ticks_saved = (float)(search->horizon - depth_of(search, parent));
        offer(search, node, true,
              beam->infos[parent].path_cost + gain * (1 + tick_share * ticks_saved));
    }
}

static void take_child(run *search) {
    vgdl_beam_search *beam = search->beam;
    vgdl_tree *tree = &beam->tree;
    int32_t depth = depth_of(search, tree->open) + 1;
    int32_t node = vgdl_tree_keep(tree, vgdl_state_hash(tree->child) + vgdl_mix((uint64_t)depth));
    if (node == VGDL_NO_NODE) {
        return;
    }
    vgdl_estimate estimate = vgdl_heuristic_estimate(search->heuristic, tree->child, search->meter);
    float gain = estimate.cost - beam->costs[VGDL_ROOT_NODE];
    float path_cost =
        beam->infos[tree->open].path_cost + tick_share * gain + estimate.danger +
        (tree->nodes[node].action == VGDL_ACTION_NIL ? 0 : move_cost * search->setup->pace);
    path_cost += estimate.danger >= alarming_danger ? cost_of_luck(search) : 0;
    if (!record(beam, node, estimate.cost,
                (struct vgdl_beam_node){.place = estimate.place, .path_cost = path_cost})) {
        return;
    }
    offer(search, node, false, path_cost + gain);
    if (depth >= search->horizon) {
        return;
    }
    float roaming = estimate.idle && estimate.target < 0 ? 0 : search->setup->pace;
    float revisiting = revisit_cost * search->setup->pace * visits_to(beam, estimate.place, 0) +
                       jitter * (float)vgdl_random_unit(&search->random);
    bool kept = follows_old_plan(search, node);
    beam->infos[node].deferred = kept;
    beam->infos[node].priority = kept ? -INFINITY : path_cost + gain + roaming * revisiting;
    tree->full |= !vgdl_open_list_push(&beam->layers[depth], beam->infos[node].priority, node);
}

/* The best waiting node of a depth, or -1. One in the same place as an opened one is deferred. */
static int32_t next_at(run *search, int32_t depth) {
    vgdl_beam_search *beam = search->beam;
    vgdl_open_list *layer = &beam->layers[depth];
    for (int32_t node = vgdl_open_list_pop(layer); node >= 0; node = vgdl_open_list_pop(layer)) {
        assert(depth_of(search, node) == depth);
        struct vgdl_beam_node *info = &beam->infos[node];
        float duplicates = visits_to(beam, info->place + (uint64_t)depth + 1, 1);
        if (duplicates == 0 || info->deferred) {
            visits_to(beam, info->place, 1);
            return node;
        }
        info->deferred = true;
        vgdl_open_list_push(
            layer, info->priority + duplicates * duplicate_stages * search->heuristic->stage, node);
    }
    return -1;
}

/* False if it had to stop. */
static bool open_node(run *search, int32_t node) {
    vgdl_tree *tree = &search->beam->tree;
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

static bool has_converged(const run *search, int32_t idle_passes) {
    if (search->best_wins && !search->beam->tree.nodes[search->best].by_chance) {
        return true;
    }
    bool survives = search->best_survival >= search->horizon;
    return idle_passes >= search->setup->patience * (survives ? 1 : DOOMED_PATIENCE);
}

static bool begin(run *search, const vgdl_state *state) {
    vgdl_beam_search *beam = search->beam;
    vgdl_tree_setup setup = {
        .determinization = search->setup->determinization,
        .with_nil = true,
        .max_bytes = search->setup->max_bytes,
        .extra_bytes = sizeof(float) + sizeof(struct vgdl_beam_node) + sizeof(uint64_t) +
                       2 * (size_t)VGDL_HASH_TABLE_ENTRY_BYTES,
    };
    vgdl_hash_table_reset(&beam->visits);
    for (int32_t depth = 0; depth < search->horizon; depth++) {
        beam->layers[depth].count = 0;
    }
    vgdl_distance_cache_snapshot(&search->heuristic->distances, state);
    return vgdl_tree_start(&beam->tree, state, 0, &setup) &&
           record(beam, VGDL_ROOT_NODE,
                  vgdl_heuristic_estimate(search->heuristic, state, search->meter).cost,
                  (struct vgdl_beam_node){0}) &&
           vgdl_open_list_push(&beam->layers[0], 0, VGDL_ROOT_NODE);
}

void vgdl_beam_search_run(vgdl_beam_search *beam, vgdl_heuristic *heuristic,
                          const vgdl_state *state, const vgdl_beam_setup *setup, vgdl_meter *meter,
                          vgdl_plan *plan) {
    run search = {
        .beam = beam,
        .heuristic = heuristic,
        .setup = setup,
        .meter = meter,
        .old_plan = plan,
        .random = vgdl_random_seeded(setup->determinization.seed),
        .horizon = vgdl_clamp(setup->horizon, 1, VGDL_MAX_HORIZON),
    };
    bool begun = begin(&search, state);
    beam->visits.max = 2 * beam->tree.max_nodes;
    for (int32_t idle_passes = 0; begun && pass(&search);) {
        idle_passes = search.improved ? 0 : idle_passes + 1;
        search.improved = false;
        if (has_converged(&search, idle_passes)) {
            break;
        }
    }
    vgdl_plan_begin(plan, VGDL_PLAN_SHORT);
    if (begun) {
        vgdl_plan_extend(plan, &beam->tree, search.best, beam->costs);
        plan->wins = search.best_wins;
        plan->doomed = !plan->wins && plan->length < search.horizon;
    }
}

void vgdl_beam_search_clear(vgdl_beam_search *beam) {
    vgdl_tree_clear(&beam->tree);
    for (int32_t depth = 0; depth < VGDL_MAX_HORIZON; depth++) {
        vgdl_open_list_clear(&beam->layers[depth]);
    }
    vgdl_hash_table_clear(&beam->visits);
    vgdl_free(beam->costs);
    vgdl_free(beam->infos);
    *beam = (vgdl_beam_search){0};
}
