/* Exact answers for one-player games without chance: a shortest win, or a proof that none exists.
 *
 * The search is A*; docs/champion.md says what makes it fast. It tells states apart by a 64-bit
 * hash, so with n states seen an answer is wrong with a probability of about n * n / 2^65: one in
 * 400,000 for ten million. */
#ifndef VGDL_SOLVE_H
#define VGDL_SOLVE_H

#include <vgdl/agent.h>

typedef enum vgdl_verdict {
    VGDL_VERDICT_UNKNOWN,
    VGDL_VERDICT_SOLVED,
    VGDL_VERDICT_UNSOLVABLE
} vgdl_verdict;

/* Why a verdict is UNKNOWN. */
typedef enum vgdl_solve_limit {
    VGDL_SOLVE_LIMIT_NONE,
    VGDL_SOLVE_LIMIT_STEPS,
    VGDL_SOLVE_LIMIT_TIME,
    VGDL_SOLVE_LIMIT_MEMORY,
    VGDL_SOLVE_LIMIT_CHANCE, /* the game made a draw that could have come out another way */
    VGDL_SOLVE_LIMIT_STOP
} vgdl_solve_limit;

enum {
    VGDL_DEFAULT_SOLVE_BYTES = 1 << 30
};

/* Starts as {0}. */
typedef struct vgdl_solve_options {
    vgdl_budget budget; /* for the whole search; {0} is no limit */
    union {
        size_t max_bytes;  /* 0 is VGDL_DEFAULT_SOLVE_BYTES */
        size_t most_bytes; /* an older name */
    };
    vgdl_stop stop;
} vgdl_solve_options;

/* Plain data. */
typedef struct vgdl_solution {
    vgdl_verdict verdict;
    vgdl_solve_limit limit;
    int32_t length; /* of the shortest win if SOLVED; if UNKNOWN, no win is shorter; else 0 */
    vgdl_action actions[VGDL_MAX_TICKS + 1]; /* if SOLVED */
    int64_t states, steps;                   /* seen, and taken */
} vgdl_solution;

/* Searches from any state. Reaching a limit is a verdict, not a failure: it fails with
 * VGDL_ERROR_OPTION for a game of two players, and VGDL_ERROR_MEMORY if it cannot even begin.
 * `options` may be NULL. */
VGDL_API vgdl_status vgdl_solve(const vgdl_state *state, const vgdl_solve_options *options,
                                vgdl_solution *solution, vgdl_diagnostics *diagnostics);

/* For many searches in one game: it reads the rules once and keeps its memory, so a search
 * allocates only if it is larger than all before it. It belongs to one thread at a time, and the
 * game must outlive it. */
typedef struct vgdl_solver vgdl_solver;

/* Fails as vgdl_solve does, and then *solver is NULL. */
VGDL_API vgdl_status vgdl_solver_create(const vgdl_game *game, vgdl_solver **solver,
                                        vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_solver_free(vgdl_solver *solver);

/* As vgdl_solve. `state`, of a level of that game, is used as scratch space and given back as it
 * was. Only the first `length` actions of the solution are written. */
VGDL_API void vgdl_solver_run(vgdl_solver *solver, vgdl_state *state,
                              const vgdl_solve_options *options, vgdl_solution *solution);

/* One lower-case word each. */
VGDL_API const char *vgdl_verdict_name(vgdl_verdict verdict);
VGDL_API const char *vgdl_solve_limit_name(vgdl_solve_limit limit);

#endif
