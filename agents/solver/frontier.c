#include "agents/solver/frontier.h"

#include "engine/experiments.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <string.h>

void vgdl_search_memory_clear(vgdl_search_memory *memory) {
    vgdl_free(memory->nodes);
    vgdl_state_store_clear(&memory->store);
    vgdl_hash_table_clear(&memory->seen);
    vgdl_hash_table_clear(&memory->novelty);
    vgdl_open_list_clear(&memory->open);
    vgdl_walk_graph_clear(&memory->walks);
    vgdl_push_bound_clear(&memory->pushes);
    *memory = (vgdl_search_memory){0};
}

bool vgdl_frontier_open(vgdl_frontier *frontier, vgdl_search_memory *memory,
                        const vgdl_search_rules *rules, vgdl_state *state,
                        const vgdl_search_limits *limits, vgdl_solution *solution) {
    /* The actions are left alone: clearing them would cost more than many a search. */
    solution->verdict = VGDL_VERDICT_UNKNOWN;
    solution->limit = VGDL_SOLVE_LIMIT_NONE;
    solution->length = 0;
    solution->states = solution->steps = 0;
    memory->met_chance = false;
    if (vgdl_state_is_over(state)) {
        solution->verdict = vgdl_state_won_outright(state, rules->player) ? VGDL_VERDICT_SOLVED
                                                                          : VGDL_VERDICT_UNSOLVABLE;
        return false;
    }
    int32_t playable = rules->last_tick + 1 - vgdl_state_tick(state);
    *frontier = (vgdl_frontier){
        .memory = memory,
        .rules = rules,
        .limits = limits,
        .state = state,
        .solution = solution,
        .meter = vgdl_meter_start(limits->budget, limits->stop),
        .last_effort = limits->effort > 0 ? memory->effort + limits->effort : INT64_MAX,
        .first_tick = vgdl_state_tick(state),
        .max_length = limits->max_length > 0 ? vgdl_min(limits->max_length, playable) : playable,
    };
    memory->node_count = memory->open.count = 0;
    memory->closure_count = 0;
    memory->effort += (int64_t)vgdl_grid_area(vgdl_level_grid(vgdl_state_level(state))) / 4;
    if (!limits->observe) {
        memory->closures[memory->closure_count++] =
            vgdl_relaxed_closure(&rules->relaxation, vgdl_present_types(state));
        memory->effort += rules->relaxation.rule_count;
        frontier->skips_use = vgdl_use_is_idle(rules, &memory->closures[0]);
    }
    vgdl_hash_table_reset(&memory->seen);
    vgdl_hash_table_reset(&memory->novelty);
    vgdl_walk_graph_start(&memory->walks, vgdl_state_level(state), rules->player);
    if (!vgdl_state_store_start(&memory->store, state)) {
        solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        solution->length = 1;
        memory->failed = true;
        return false;
    }
    return true;
}

void vgdl_frontier_close(vgdl_frontier *frontier) {
    frontier->solution->states = (int64_t)frontier->memory->node_count;
    frontier->memory->met_chance = frontier->met_chance;
    frontier->memory->failed |=
        frontier->solution->limit == VGDL_SOLVE_LIMIT_MEMORY && !frontier->is_full;
    vgdl_state_restore(frontier->state, frontier->memory->store.root);
}

bool vgdl_frontier_step(vgdl_frontier *frontier, int32_t node, vgdl_action action) {
    vgdl_solution *solution = frontier->solution;
    if (frontier->memory->effort >= frontier->last_effort ||
        !vgdl_meter_take(&frontier->meter, 1)) {
        solution->limit = !frontier->meter.expired                   ? VGDL_SOLVE_LIMIT_STEPS
                          : vgdl_stop_wanted(frontier->limits->stop) ? VGDL_SOLVE_LIMIT_STOP
                                                                     : VGDL_SOLVE_LIMIT_TIME;
        return false;
    }
    vgdl_step_as(frontier->state, frontier->rules->player, action);
    solution->steps++;
    frontier->memory->effort += vgdl_step_effort(frontier->state);
    frontier->met_chance |= vgdl_state_used_chance(frontier->state);
    if (vgdl_state_ending(frontier->state) == VGDL_ENDING_NO_MEMORY) {
        solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        return false;
    }
    if (frontier->limits->observe) {
        frontier->limits->observe(frontier->limits->context, frontier->state, node, action);
    }
    return true;
}

static size_t bytes_in_use(const vgdl_search_memory *memory) {
    return memory->node_count * sizeof *memory->nodes +
           memory->store.count * sizeof *memory->store.words +
           memory->open.count * sizeof *memory->open.heap + vgdl_walk_graph_bytes(&memory->walks) +
           (memory->seen.count + memory->novelty.count) * VGDL_HASH_TABLE_ENTRY_BYTES;
}

int32_t vgdl_frontier_add(vgdl_frontier *frontier, vgdl_search_node node, float priority) {
    vgdl_search_memory *memory = frontier->memory;
    size_t max_bytes =
        frontier->limits->max_bytes > 0 ? frontier->limits->max_bytes : VGDL_DEFAULT_SOLVE_BYTES;
    int32_t number = (int32_t)memory->node_count;
    frontier->is_full = bytes_in_use(memory) > max_bytes || number == INT32_MAX - 1;
    if (frontier->is_full ||
        !VGDL_RESERVE(memory->nodes, memory->node_capacity, memory->node_count + 1) ||
        !vgdl_state_store_add(&memory->store, frontier->state, &node.entry) ||
        !vgdl_open_list_push(&memory->open, priority, number)) {
        frontier->solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        return -1;
    }
    memory->nodes[memory->node_count++] = node;
    memory->effort += 2 + (int64_t)(vgdl_state_size(frontier->state) / 256);
    return number;
}

uint64_t vgdl_frontier_key(const vgdl_frontier *frontier, uint64_t hash) {
    const vgdl_search_rules *rules = frontier->rules;
    if (rules->tick_matters) {
        hash = vgdl_derive_seed(hash, (uint64_t)vgdl_state_tick(frontier->state));
    }
    for (int32_t i = 0; rules->score_matters && i < rules->description->player_count; i++) {
        hash = vgdl_derive_seed(hash, (uint64_t)vgdl_state_score(frontier->state, i));
    }
    return hash;
}

bool vgdl_frontier_is_dead_end(vgdl_frontier *frontier) {
    vgdl_search_memory *memory = frontier->memory;
    const vgdl_relaxation *relaxation = &frontier->rules->relaxation;
    if (frontier->limits->observe) {
        return false;
    }
    vgdl_type_set present = vgdl_present_types(frontier->state);
    int32_t cached = vgdl_min(memory->closure_count, VGDL_CLOSURE_CACHE);
    int32_t at = 0;
    while (at < cached && memcmp(&memory->closures[at].present, &present, sizeof present) != 0) {
        at++;
    }
    if (at == cached) {
        at = memory->closure_count++ % VGDL_CLOSURE_CACHE;
        memory->closures[at] = vgdl_relaxed_closure(relaxation, present);
        memory->effort += relaxation->rule_count / 2;
    }
    return !vgdl_relaxation_can_win(relaxation, &memory->closures[at], frontier->state);
}

int32_t vgdl_search_path(const vgdl_search_memory *memory, int32_t node, vgdl_action *actions) {
    int32_t length = memory->nodes[node].depth;
    for (; memory->nodes[node].parent >= 0; node = memory->nodes[node].parent) {
        actions[memory->nodes[node].depth - 1] = (vgdl_action)memory->nodes[node].action;
    }
    return length;
}
