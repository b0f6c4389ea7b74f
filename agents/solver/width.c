/* Best-first width search. A state is novel if it shows an *atom* for the first time among the
 * states of its *partition*, which is what the player has achieved: form, holdings and counts. An
 * atom is the avatar's pose, or a cell of a sprite that the player steers. Novel states go first,
 * then those nearer the goal, then the earlier; nothing is pruned but duplicates and dead ends. */
#include "agents/solver/frontier.h"
#include "engine/experiments.h"
#include "support/numbers.h"
#include "support/random.h"
#include "vgdl/analysis/sets.h"

#include <math.h>

enum {
    MAX_STEERED_SPRITES = 12, /* of a type; more add cost and seldom news */
    MAX_FOLLOWERS = 3,        /* among more, some pair is always new */
    /* A priority is a whole number below 2^24, which a float holds exactly: rank, progress, depth.
     */
    DEPTHS = 2048,
    PROGRESSES = 512,
    MAX_RANK = 15
};

typedef struct width_search {
    vgdl_frontier frontier;
    int32_t block;
} width_search;

static uint64_t combine(uint64_t hash, int64_t value) {
    return vgdl_mix(hash + (uint64_t)value) + 1;
}

/* How often the atom was seen before. */
static int32_t visit(width_search *self, uint64_t atom) {
    int32_t *visits = vgdl_hash_table_at(&self->frontier.memory->novelty, atom);
    if (!visits) {
        self->frontier.solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        return 0;
    }
    return (*visits)++;
}

static uint64_t partition_of(const width_search *self, const vgdl_sprite *avatar,
                             int32_t progress) {
    const vgdl_search_rules *rules = self->frontier.rules;
    const vgdl_state *state = self->frontier.state;
    uint64_t hash = combine((uint64_t)avatar->type, progress);
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        if (!vgdl_type_set_has(&rules->transient, type)) {
            hash = hash * 31 + (uint64_t)vgdl_state_count(state, type);
        }
        if (vgdl_type_set_has(&rules->resources, type)) {
            hash = hash * 31 + (uint64_t)vgdl_state_holding(state, avatar, type);
        }
    }
    return combine(hash, rules->time_wins ? vgdl_state_tick(state) : 0);
}

/* To half a cell, with the velocity to an eighth of a cell a tick where momentum counts. */
static uint64_t pose_atom(const width_search *self, uint64_t partition, const vgdl_sprite *avatar) {
    const vgdl_type *type = &self->frontier.rules->description->types[avatar->type];
    bool has_momentum = type->physics == VGDL_PHYSICS_CONTINUOUS;
    double scale = has_momentum ? avatar->speed * 8 / self->block : 1;
    uint64_t atom = combine(partition, (int64_t)avatar->x * 2 / self->block * 4096 +
                                           (int64_t)avatar->y * 2 / self->block);
    return combine(atom, lround(avatar->facing_x * scale) * 4096 +
                             lround(avatar->facing_y * scale) * 64 + lround(avatar->rotation * 3));
}

/* 0 for a novel state; else it grows with the visits to the same pose among the same resting
 * sprites. To lead a follower takes the same poses again and again, so where there are followers
 * the visits are those of the rarest pair of the pose and one follower's cell. */
static int32_t rank_of(width_search *self, int32_t progress) {
    const vgdl_search_rules *rules = self->frontier.rules;
    const vgdl_state *state = self->frontier.state;
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(state, rules->player, &avatar)) {
        return 1;
    }
    uint64_t partition = partition_of(self, &avatar, progress);
    uint64_t whole = pose_atom(self, partition, &avatar);
    int32_t pose_visits = visit(self, whole);
    bool novel = pose_visits == 0;
    int32_t atoms = 0;
    uint64_t followers[MAX_FOLLOWERS];
    int32_t follower_count = 0;
    VGDL_EACH_TYPE(type, rules->steered) {
        vgdl_point corners[MAX_STEERED_SPRITES];
        int32_t count = type == avatar.type
                            ? 0
                            : vgdl_state_positions(state, type, corners, MAX_STEERED_SPRITES);
        bool lasts = !vgdl_type_set_has(&rules->transient, type);
        bool rests = rules->description->types[type].speed == 0;
        for (int32_t i = 0; i < count; i++, atoms++) {
            uint64_t atom =
                combine(partition + (uint64_t)type + 1,
                        (int64_t)corners[i].x / self->block * 4096 + corners[i].y / self->block);
            novel |= visit(self, atom) == 0;
            whole += lasts && rests ? atom : 0;
            if (lasts && !rests && follower_count++ < MAX_FOLLOWERS) {
                followers[follower_count - 1] = atom;
            }
        }
    }
    self->frontier.memory->effort += 2 + atoms / 3;
    int32_t visits = atoms > 0 ? visit(self, vgdl_mix(whole)) : pose_visits;
    for (int32_t i = 0; follower_count <= MAX_FOLLOWERS && i < follower_count; i++) {
        visits = vgdl_min(visits, visit(self, combine(vgdl_mix(whole), (int64_t)followers[i])));
    }
    return novel ? 0 : vgdl_min(1 + visits / 2, MAX_RANK);
}

static void offer(width_search *self, vgdl_search_node node) {
    vgdl_frontier *frontier = &self->frontier;
    const vgdl_search_rules *rules = frontier->rules;
    uint64_t key = vgdl_frontier_key(
        frontier, vgdl_state_hash_world(frontier->state, &rules->ordered, 0, NULL));
    /* Under chance, the same sprites with another RNG have another future. */
    int32_t *known = vgdl_hash_table_at(
        &frontier->memory->seen,
        frontier->met_chance ? combine(key, (int64_t)vgdl_state_dice(frontier->state)) : key);
    if (!known) {
        frontier->solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        return;
    }
    if (*known > 0 && *known <= node.depth + 1) {
        return;
    }
    /* Only near the end of time is it worth coming earlier to a known state. */
    if (*known > 0 && *known < frontier->max_length / 2) {
        return;
    }
    *known = node.depth + 1;
    int32_t behind = PROGRESSES / 2 - vgdl_clamp(node.progress, 1 - PROGRESSES / 2, PROGRESSES / 2);
    int32_t rank = rank_of(self, node.progress);
    int32_t order = rules->time_wins ? (DEPTHS - 1 - node.depth) * PROGRESSES + behind
                                     : behind * DEPTHS + node.depth;
    vgdl_frontier_add(frontier, node, (float)(rank * PROGRESSES * DEPTHS + order));
}

/* True once it has won. */
static bool expand(width_search *self, int32_t number) {
    vgdl_frontier *frontier = &self->frontier;
    vgdl_search_memory *memory = frontier->memory;
    const vgdl_search_rules *rules = frontier->rules;
    const vgdl_search_node parent = memory->nodes[number];
    const vgdl_actions *actions = vgdl_state_actions(frontier->state, rules->player);
    const int32_t goals = vgdl_goal_count(frontier->state, rules->player);
    const int64_t score = vgdl_state_score(frontier->state, rules->player);
    for (int32_t i = 0; i < actions->count_with_nil && vgdl_frontier_goes_on(frontier); i++) {
        vgdl_search_node child = {.parent = number,
                                  .depth = (uint16_t)(parent.depth + 1),
                                  .action = (uint8_t)actions->items[i]};
        if (!vgdl_frontier_tries(frontier, actions->items[i])) {
            continue;
        }
        vgdl_state_store_reload(&memory->store, frontier->state);
        if (!vgdl_frontier_step(frontier, number, actions->items[i])) {
            return false;
        }
        if (vgdl_state_won_outright(frontier->state, rules->player)) {
            frontier->solution->length =
                vgdl_search_path(memory, number, frontier->solution->actions) + 1;
            frontier->solution->actions[parent.depth] = actions->items[i];
            return true;
        }
        if (vgdl_state_is_over(frontier->state) || child.depth >= frontier->max_length) {
            continue;
        }
        /* Where spawners add to what must go, their additions are no setback. */
        int32_t gain = goals - vgdl_goal_count(frontier->state, rules->player);
        child.progress = parent.progress + (rules->goals_spawn ? vgdl_max(gain, 0) : gain);
        if (rules->time_wins) {
            int64_t now = vgdl_state_score(frontier->state, rules->player);
            child.progress += (now > score) - (now < score);
        }
        offer(self, child);
    }
    return false;
}

void vgdl_search_by_width(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                          vgdl_state *state, const vgdl_search_limits *limits,
                          vgdl_solution *solution) {
    width_search self = {.block = vgdl_level_block(vgdl_state_level(state))};
    vgdl_frontier *frontier = &self.frontier;
    if (!vgdl_frontier_open(frontier, memory, rules, state, limits, solution)) {
        return;
    }
    bool won = false;
    int32_t deepest = 0;
    offer(&self, (vgdl_search_node){.parent = -1});
    while (!won && vgdl_frontier_goes_on(frontier) && memory->open.count > 0) {
        int32_t number = vgdl_open_list_pop(&memory->open);
        deepest = vgdl_max(deepest, memory->nodes[number].depth);
        vgdl_state_store_load(&memory->store, memory->nodes[number].entry, state);
        won = !vgdl_frontier_is_dead_end(frontier) && expand(&self, number);
    }
    if (won) {
        solution->verdict = VGDL_VERDICT_SOLVED;
    } else if (vgdl_frontier_goes_on(frontier) && frontier->met_chance) {
        solution->limit = VGDL_SOLVE_LIMIT_CHANCE;
    } else if (vgdl_frontier_goes_on(frontier) && deepest + 1 >= frontier->max_length) {
        /* A state that was reached late may have hidden an earlier way to it. */
        solution->limit = VGDL_SOLVE_LIMIT_STEPS;
    } else if (vgdl_frontier_goes_on(frontier)) {
        solution->verdict = VGDL_VERDICT_UNSOLVABLE;
    }
    vgdl_frontier_close(frontier);
}
