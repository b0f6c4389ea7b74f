#include <vgdl/solve.h>

#include "agents/budget.h"
#include "agents/search/best_first.h"
#include "agents/search/types.h"
#include "agents/solver/stranding.h"
#include "support/memory.h"
#include "support/report.h"

#include <math.h>

typedef struct solver {
    vgdl_best_first search;
    vgdl_stranding stranding;

    bool order_matters, tick_matters, score_matters;
} solver;

/* Works out what, besides the sprites, tells one state from another. Coming later to the same
 * sprites is no use unless time itself can win. Sprites of one type may change places if none moves
 * or acts by itself, for then their order decides nothing. */
static void read_rules(solver *self, const vgdl_description *description) {
    for (int32_t i = 0; i < description->termination_count; i++) {
        const vgdl_termination *ending = &description->terminations[i];
        self->score_matters |= ending->count_score;
        self->tick_matters |= ending->condition == VGDL_CONDITION_TIMEOUT &&
                              (ending->win[0] || ending->count_score || ending->use_counter);
    }
    for (int32_t i = 0; i < description->type_count; i++) {
        const vgdl_type *type = &description->types[i];

        self->order_matters |=
            !(type->traits & VGDL_TRAIT_AVATAR) && (type->speed != 0 || type->products.count > 0);
    }
}

static uint64_t key_of(void *context, const vgdl_state *state) {
    const solver *self = context;
    uint64_t key = self->order_matters ? vgdl_state_hash(state) : vgdl_unordered_hash(state);
    if (self->tick_matters) {
        key = vgdl_derive_seed(key, (uint64_t)vgdl_state_tick(state));
    }
    return self->score_matters ? vgdl_derive_seed(key, (uint64_t)vgdl_state_score(state, 0)) : key;
}

static float depth_of(void *context, const vgdl_tree *tree, int32_t node, const vgdl_state *state) {
    const solver *self = context;
    return vgdl_stranding_proves_loss(&self->stranding, state) ? INFINITY
                                                               : (float)tree->nodes[node].depth;
}

static vgdl_solve_limit limit_of(const vgdl_meter *meter) {
    if (!meter->expired) {
        return VGDL_SOLVE_LIMIT_STEPS;
    }
    return vgdl_stop_wanted(meter->stop) ? VGDL_SOLVE_LIMIT_STOP : VGDL_SOLVE_LIMIT_TIME;
}

static void search(solver *self, const vgdl_solve_options *options, vgdl_solution *solution) {
    const vgdl_tree *tree = &self->search.tree;
    vgdl_meter meter = vgdl_meter_start(options->budget, options->stop);
    vgdl_search_status status = VGDL_SEARCH_RUNNING;
    while (status == VGDL_SEARCH_RUNNING && solution->limit == VGDL_SOLVE_LIMIT_NONE) {
        if (!vgdl_meter_take(&meter, 1)) {
            solution->limit = limit_of(&meter);
            break;
        }
        status = vgdl_best_first_step(&self->search);
        if (status == VGDL_SEARCH_FULL) {
            solution->limit = VGDL_SOLVE_LIMIT_MEMORY;
        } else if (tree->met_chance) {
            solution->limit = VGDL_SOLVE_LIMIT_CHANCE;
        }
    }
    solution->states = (int64_t)tree->count;
    solution->steps = vgdl_meter_steps(&meter);
    if (solution->limit != VGDL_SOLVE_LIMIT_NONE) {
        solution->length = tree->open == VGDL_NO_NODE ? 1 : tree->nodes[tree->open].depth + 1;
    } else if (status == VGDL_SEARCH_WON) {
        solution->verdict = VGDL_VERDICT_SOLVED;
        solution->length = vgdl_tree_path(tree, self->search.winner, solution->actions);
    } else {
        solution->verdict = VGDL_VERDICT_UNSOLVABLE;
    }
}

vgdl_status vgdl_solve(const vgdl_state *state, const vgdl_solve_options *options,
                       vgdl_solution *solution, vgdl_diagnostics *diagnostics) {
    const vgdl_solve_options chosen = options ? *options : (vgdl_solve_options){0};
    const vgdl_description *description =
        vgdl_game_description(vgdl_level_game(vgdl_state_level(state)));
    *solution = (vgdl_solution){0};
    if (description->player_count != 1) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, description->file,
                         "only a game of one player can be solved, and this has %d",
                         description->player_count);
    }
    if (vgdl_state_is_over(state)) {
        solution->verdict =
            vgdl_state_won(state, 0) ? VGDL_VERDICT_SOLVED : VGDL_VERDICT_UNSOLVABLE;
        return VGDL_OK;
    }
    solver *self = vgdl_allocate(1, sizeof(*self));
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_best_first_setup setup = {
        .tree.with_nil = true,
        .tree.max_bytes = chosen.max_bytes > 0 ? chosen.max_bytes : VGDL_DEFAULT_SOLVE_BYTES,
        .context = self,
        .key = key_of,
        .priority = depth_of,
    };
    read_rules(self, description);
    bool begun = vgdl_stranding_create(&self->stranding, state) &&
                 vgdl_best_first_start(&self->search, state, &setup);
    if (begun) {
        search(self, &chosen, solution);
    }
    vgdl_best_first_clear(&self->search);
    vgdl_stranding_clear(&self->stranding);
    vgdl_free(self);
    return begun ? VGDL_OK : vgdl_out_of_memory(diagnostics);
}

const char *vgdl_verdict_name(vgdl_verdict verdict) {
    static const char *const names[] = {"unknown", "solved", "unsolvable"};
    return (size_t)verdict < VGDL_COUNT_OF(names) ? names[verdict] : "";
}

const char *vgdl_solve_limit_name(vgdl_solve_limit limit) {
    static const char *const names[] = {"none", "steps", "time", "memory", "chance", "stop"};
    return (size_t)limit < VGDL_COUNT_OF(names) ? names[limit] : "";
}
