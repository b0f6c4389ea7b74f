/* Agents and a fitness function of the calling program, for plays, tournaments and generators.
 *
 * Each has a name, and a specification may use it as it would a built-in one: "mine",
 * "human-like+mine", "my-fitness:runs=5". They are called on any thread, several at once. They do
 * not reach other MPI ranks, and a run that is resumed needs them again, under the same names. */
#ifndef VGDL_CALLBACKS_H
#define VGDL_CALLBACKS_H

#include <vgdl/generate.h>
#include <vgdl/tournament.h>

/* What a fitness of the caller's gives a level that cannot be played, and the least for any. */
#define VGDL_LOWEST_FITNESS (-1e9)

/* It is copied, but what it points to must outlive whatever is made with it. NULL stands for none.
 */
typedef struct vgdl_callbacks {
    size_t size;

    /* Where a type's `settings_size` is 0, its players get `context` as their `settings`. */
    const vgdl_agent_type *const *agents;
    int32_t agent_count;

    /* Rates a playable level after the playtest of "factors", whose options it takes. Higher is
     * better, on any fixed scale within +-1e9. `win` is NULL unless the level was won. The pointers
     * are good only during the call. It may fail with VGDL_ERROR_MEMORY, or with VGDL_INTERRUPTED
     * once `stop` is wanted.
     *
     * A record keeps the value in the place of an unmeasured factor. Read it as any other, through
     * vgdl_evaluator_fitness(evaluator)->value. */
    const char *fitness_name;
    vgdl_status (*fitness)(void *context, const vgdl_level *level,
                           const vgdl_evaluation *evaluation, const vgdl_replay *win,
                           double *value);
    void *context;

    /* Ends a tournament, an evaluation or a run with VGDL_INTERRUPTED. It is asked on every thread
     * before a result is kept, so an agent that has failed can keep its play from counting. */
    vgdl_stop stop;
} vgdl_callbacks;

/* Each is the function without "_with", which also knows the callbacks' names. */

VGDL_API vgdl_status vgdl_agent_load_with(const vgdl_callbacks *callbacks, const char *spec,
                                          vgdl_agent **agent, vgdl_diagnostics *diagnostics);

/* On failure *tournament is NULL. */
VGDL_API vgdl_status vgdl_tournament_create_with(const vgdl_callbacks *callbacks,
                                                 vgdl_tournament **tournament,
                                                 vgdl_diagnostics *diagnostics);

VGDL_API vgdl_status vgdl_evaluator_create_with(const vgdl_callbacks *callbacks,
                                                const vgdl_game *game,
                                                const vgdl_evaluator_options *options,
                                                vgdl_evaluator **evaluator,
                                                vgdl_diagnostics *diagnostics);

VGDL_API vgdl_status vgdl_generate_with(const vgdl_callbacks *callbacks, const vgdl_game *game,
                                        const vgdl_generate_request *request,
                                        vgdl_generation *generation, vgdl_diagnostics *diagnostics);

/* A stop that is wanted once *flag is true, which any thread may make it. It spares a language
 * whose functions are slow to call from being asked many times a millisecond. */
VGDL_API vgdl_stop vgdl_stop_on_flag(const bool *flag);

#endif
