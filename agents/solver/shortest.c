/* A* for a shortest win. Where the level is at rest, a move is a whole walk and the step that ends
 * it (walk_graph.h); elsewhere it is one tick.
 *
 * Invariant: every win that is shorter than the best so far passes through a queued node, at that
 * node's depth, and the node's priority is at most that win's length. */
#include "agents/solver/frontier.h"
#include "engine/experiments.h"
#include "support/numbers.h"
#include "support/random.h"

#include <assert.h>

typedef struct astar {
    vgdl_frontier frontier;
    bool walks; /* whole walks may be moves */
    bool cut;   /* some play was left untried for its length */
    bool has_win;
    vgdl_search_node win;
} astar;

/* A state as the search tells it from others. */
typedef struct identity {
    uint64_t world, key;
    vgdl_walker_pose walker;
    bool has_walker;
} identity;

static identity identify(const astar *self) {
    const vgdl_frontier *frontier = &self->frontier;
    const vgdl_search_rules *rules = frontier->rules;
    identity who;
    who.has_walker = self->walks && vgdl_find_walker(frontier->state, rules->player, &who.walker);
    who.world = vgdl_frontier_key(
        frontier, vgdl_state_hash_world(frontier->state, &rules->ordered, rules->player,
                                        who.has_walker ? &who.walker : NULL));
    who.key =
        who.has_walker ? vgdl_mix(who.world + (uint64_t)vgdl_pose_of(&who.walker) + 1) : who.world;
    return who;
}

static int32_t bound_of(astar *self) {
    int32_t pushes = vgdl_push_bound_of(&self->frontier.memory->pushes, self->frontier.state);
    return pushes == VGDL_DEAD_END ? VGDL_DEAD_END : vgdl_max(pushes, 1);
}

/* Queues the state unless it is known at no greater depth, lost, or too far from a win. */
static void offer(astar *self, vgdl_search_node node, const identity *who) {
    vgdl_frontier *frontier = &self->frontier;
    vgdl_search_memory *memory = frontier->memory;
    int32_t bound = bound_of(self);
    if (bound == VGDL_DEAD_END) {
        return;
    }
    int32_t *known = vgdl_hash_table_at(&memory->seen, who->key);
    if (!known) {
        frontier->solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        return;
    }
    if (*known > 0 && memory->nodes[*known - 1].depth <= node.depth) {
        return;
    }
    if (node.depth + bound > frontier->max_length) {
        self->cut = true;
        return;
    }
    if (*known > 0) {
        memory->nodes[*known - 1].superseded = true;
    }
    *known = 1 + vgdl_frontier_add(frontier, node, (float)(node.depth + bound));
}

/* Plays the node's action on the state. False unless the game and the search both go on. */
static bool play(astar *self, vgdl_search_node node) {
    vgdl_frontier *frontier = &self->frontier;
    if (!vgdl_frontier_step(frontier, node.parent, (vgdl_action)node.action)) {
        return false;
    }
    if (frontier->met_chance) {
        frontier->solution->limit = VGDL_SOLVE_LIMIT_CHANCE;
        return false;
    }
    if (!vgdl_state_is_over(frontier->state)) {
        return true;
    }
    if (node.depth <= frontier->max_length &&
        vgdl_state_won_outright(frontier->state, frontier->rules->player)) {
        self->has_win = true;
        self->win = node;
        frontier->max_length = node.depth - 1;
    }
    return false;
}

static vgdl_search_node child_of(int32_t parent, int32_t pose, int32_t depth, vgdl_action action) {
    return (vgdl_search_node){
        .parent = parent, .pose = pose, .depth = (uint16_t)(depth + 1), .action = (uint8_t)action};
}

/* The state is the node's, and at rest. */
static void expand_by_walks(astar *self, int32_t number, int32_t depth, const vgdl_walk_map *map,
                            const identity *here) {
    vgdl_frontier *frontier = &self->frontier;
    vgdl_search_memory *memory = frontier->memory;
    vgdl_walk_graph *walks = &memory->walks;
    int32_t world = vgdl_walk_world(walks, map, here->world, true);
    if (world == VGDL_NO_WORLD) {
        return;
    }
    self->cut |= vgdl_walk_flood(walks, map, world, frontier->state, &here->walker, depth,
                                 frontier->max_length - 1);
    memory->effort += 2 + map->pose_count / 8;
    for (size_t i = 0; i < walks->exit_count && vgdl_frontier_goes_on(frontier); i++) {
        vgdl_walk_exit exit = walks->exits[i];
        vgdl_search_node child = child_of(number, exit.pose, exit.depth, (vgdl_action)exit.action);
        if (child.depth > frontier->max_length) {
            break;
        }
        if (!vgdl_frontier_tries(frontier, (vgdl_action)exit.action)) {
            continue;
        }
        vgdl_state_store_reload(&memory->store, frontier->state);
        vgdl_place_walker(frontier->state, frontier->rules->player, exit.pose / 4,
                          map->walker.faces ? (vgdl_direction)(exit.pose % 4) : VGDL_DIRECTION_NONE,
                          frontier->first_tick + exit.depth);
        if (!play(self, child)) {
            continue;
        }
        identity who = identify(self);
        bool changed_nothing = who.has_walker && who.world == here->world &&
                               vgdl_walk_dominates(walks, map, world, &who.walker, child.depth);
        if (!changed_nothing) {
            offer(self, child, &who);
        }
    }
}

static void expand(astar *self, int32_t number) {
    vgdl_frontier *frontier = &self->frontier;
    vgdl_search_memory *memory = frontier->memory;
    vgdl_state *state = frontier->state;
    const int32_t player = frontier->rules->player;
    const int32_t depth = memory->nodes[number].depth;

    /* 1. A walk in the same world may have come here already. */
    identity here = identify(self);
    const vgdl_walk_map *map = here.has_walker && vgdl_only_walker_acts(state, player)
                                   ? vgdl_walk_map_for(&memory->walks, state, &here.walker)
                                   : NULL;
    if ((map && vgdl_walk_dominates(&memory->walks, map,
                                    vgdl_walk_world(&memory->walks, map, here.world, false),
                                    &here.walker, depth)) ||
        vgdl_frontier_is_dead_end(frontier)) {
        return;
    }

    /* 2. Waiting shows whether the level is at rest. */
    const vgdl_actions *actions = vgdl_state_actions(state, player);
    vgdl_search_node waited = child_of(number, VGDL_NO_POSE, depth, VGDL_ACTION_NIL);
    if (play(self, waited)) {
        identity who = identify(self);
        if (map && who.key == here.key && vgdl_state_work(state) == 0) {
            expand_by_walks(self, number, depth, map, &here);
            return;
        }
        offer(self, waited, &who);
    }

    /* 3. If not, each action is a move. */
    for (int32_t i = 0; i < actions->count && vgdl_frontier_goes_on(frontier); i++) {
        vgdl_search_node child = child_of(number, VGDL_NO_POSE, depth, actions->items[i]);
        vgdl_state_store_reload(&memory->store, state);
        if (child.action != VGDL_ACTION_NIL && vgdl_frontier_tries(frontier, actions->items[i]) &&
            play(self, child)) {
            identity who = identify(self);
            offer(self, child, &who);
        }
    }
}

static void write_win(astar *self) {
    vgdl_frontier *frontier = &self->frontier;
    vgdl_search_memory *memory = frontier->memory;
    vgdl_solution *solution = frontier->solution;
    solution->verdict = VGDL_VERDICT_SOLVED;
    solution->length = self->win.depth;
    for (vgdl_search_node node = self->win; node.parent >= 0; node = memory->nodes[node.parent]) {
        const vgdl_search_node *parent = &memory->nodes[node.parent];
        solution->actions[node.depth - 1] = (vgdl_action)node.action;
        if (node.depth - 1 > parent->depth) {
            vgdl_state_store_load(&memory->store, parent->entry, frontier->state);
            vgdl_walk_path(&memory->walks, frontier->state, node.pose,
                           node.depth - 1 - parent->depth, solution->actions + parent->depth);
        }
    }
}

/* Gives the least length that a win not yet found could have. */
static int32_t search(astar *self) {
    vgdl_frontier *frontier = &self->frontier;
    vgdl_search_memory *memory = frontier->memory;
    int32_t at_least = 1;
    identity root = identify(self);
    offer(self, (vgdl_search_node){.parent = -1}, &root);
    while (vgdl_frontier_goes_on(frontier) && memory->open.count > 0) {
        int32_t priority = (int32_t)vgdl_open_list_min(&memory->open);
        int32_t number = vgdl_open_list_pop(&memory->open);
        if (priority > frontier->max_length) {
            assert(self->has_win);
            break;
        }
        at_least = vgdl_max(at_least, priority);
        if (!memory->nodes[number].superseded) {
            vgdl_state_store_load(&memory->store, memory->nodes[number].entry, frontier->state);
            expand(self, number);
        }
        if (memory->walks.failed) {
            frontier->solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        }
    }
    return at_least;
}

void vgdl_search_shortest(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                          vgdl_state *state, const vgdl_search_limits *limits,
                          vgdl_solution *solution) {
    static const vgdl_push_rules no_pushes = {0};
    astar self = {.walks = !rules->tick_matters && !limits->observe};
    if (!vgdl_frontier_open(&self.frontier, memory, rules, state, limits, solution)) {
        return;
    }
    const int32_t max_length = self.frontier.max_length;
    int32_t at_least = 1;
    if (vgdl_push_bound_prepare(&memory->pushes, limits->observe ? &no_pushes : &rules->push,
                                state)) {
        at_least = search(&self);
    } else {
        solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
    }
    if (!vgdl_frontier_goes_on(&self.frontier)) {
        solution->length = at_least;
    } else if (self.has_win) {
        write_win(&self);
    } else {
        solution->verdict = VGDL_VERDICT_UNSOLVABLE;
        solution->length = self.cut && max_length == limits->max_length ? max_length + 1 : 0;
    }
    vgdl_frontier_close(&self.frontier);
}
