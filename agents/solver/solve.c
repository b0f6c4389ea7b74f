#include <vgdl/solve.h>

#include "agents/solver/search.h"
#include "support/memory.h"
#include "support/report.h"

struct vgdl_solver {
    vgdl_search_rules rules;
    vgdl_search_memory memory;
};

vgdl_status vgdl_solver_create(const vgdl_game *game, vgdl_solver **solver,
                               vgdl_diagnostics *diagnostics) {
    const vgdl_description *description = vgdl_game_description(game);
    *solver = NULL;
    if (description->player_count != 1) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, description->file,
                         "only a game of one player can be solved, and this has %d",
                         description->player_count);
    }
    vgdl_solver *made = vgdl_allocate(1, sizeof *made);
    if (!made || !vgdl_search_rules_read(&made->rules, description, 0)) {
        vgdl_solver_free(made);
        return vgdl_out_of_memory(diagnostics);
    }
    *solver = made;
    return VGDL_OK;
}

void vgdl_solver_free(vgdl_solver *solver) {
    if (solver) {
        vgdl_search_rules_clear(&solver->rules);
        vgdl_search_memory_clear(&solver->memory);
        vgdl_free(solver);
    }
}

void vgdl_solver_run(vgdl_solver *solver, vgdl_state *state, const vgdl_solve_options *options,
                     vgdl_solution *solution) {
    const vgdl_solve_options chosen = options ? *options : (vgdl_solve_options){0};
    const vgdl_search_limits limits = {
        .budget = chosen.budget, .max_bytes = chosen.max_bytes, .stop = chosen.stop};
    vgdl_search_shortest(&solver->memory, &solver->rules, state, &limits, solution);
}

vgdl_status vgdl_solve(const vgdl_state *state, const vgdl_solve_options *options,
                       vgdl_solution *solution, vgdl_diagnostics *diagnostics) {
    *solution = (vgdl_solution){0};
    vgdl_solver *solver = NULL;
    vgdl_status status =
        vgdl_solver_create(vgdl_level_game(vgdl_state_level(state)), &solver, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_state *scratch = vgdl_state_clone(state);
    if (scratch) {
        vgdl_solver_run(solver, scratch, options, solution);
    } else {
        status = vgdl_out_of_memory(diagnostics);
    }
    vgdl_state_free(scratch);
    vgdl_solver_free(solver);
    return status;
}

const char *vgdl_verdict_name(vgdl_verdict verdict) {
    static const char *const names[] = {"unknown", "solved", "unsolvable"};
    return (size_t)verdict < VGDL_COUNT_OF(names) ? names[verdict] : "";
}

const char *vgdl_solve_limit_name(vgdl_solve_limit limit) {
    static const char *const names[] = {"none", "steps", "time", "memory", "chance", "stop"};
    return (size_t)limit < VGDL_COUNT_OF(names) ? names[limit] : "";
}
