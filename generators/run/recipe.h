/* Everything that decides a run's result, as text. The same texts fill the settings of run.db and
 * set up workers on other machines, so a resumed run and a worker see exactly what the first saw.
 */
#ifndef VGDL_GENERATORS_RUN_RECIPE_H
#define VGDL_GENERATORS_RUN_RECIPE_H

#include "generators/method.h"
#include "generators/run/store.h"

enum {
    VGDL_USUAL_BATCH = 32,
    VGDL_BATCH_FOR_EACH_WORKER = 8
};

typedef enum vgdl_ingredient {
    VGDL_RECIPE_GAME,
    VGDL_RECIPE_NAME,
    VGDL_RECIPE_GAME_PARAMETERS, /* NAME=VALUE lines */
    VGDL_RECIPE_PARAMS,
    VGDL_RECIPE_PARAMS_NAME,
    VGDL_RECIPE_METHOD,
    VGDL_RECIPE_FITNESS, /* none if the method ranks by its own merit */
    VGDL_RECIPE_AGENT,
    VGDL_RECIPE_BUDGET_STEPS,
    VGDL_RECIPE_BUDGET_MICROSECONDS,
    VGDL_RECIPE_THOROUGH,
    VGDL_RECIPE_SEED,
    VGDL_RECIPE_COUNT,
    VGDL_RECIPE_DIFFICULTY,
    VGDL_RECIPE_WIDTH,
    VGDL_RECIPE_HEIGHT,
    VGDL_RECIPE_LIKE, /* levels, each followed by an empty line */
    VGDL_RECIPE_KEEP,
    VGDL_RECIPE_FORMAT,
    VGDL_RECIPE_LIMIT_MILLISECONDS,
    VGDL_RECIPE_LIMIT_CPU_MILLISECONDS,
    VGDL_RECIPE_LIMIT_EVALUATIONS,
    VGDL_RECIPE_DATABASE_BYTES,
    VGDL_RECIPE_BATCH,
    VGDL_RECIPE_LENGTH
} vgdl_ingredient;

/* Starts as {0}. What was not asked for is "". */
typedef struct vgdl_recipe {
    char *texts[VGDL_RECIPE_LENGTH];
} vgdl_recipe;

/* Settles each ingredient with `store`, which may be NULL. `width` is the number of workers. */
vgdl_status vgdl_recipe_make(vgdl_recipe *recipe, const vgdl_game *game,
                             const vgdl_generate_request *request, int32_t width,
                             vgdl_run_store *store, vgdl_diagnostics *diagnostics);
void vgdl_recipe_clear(vgdl_recipe *recipe);
void vgdl_bytes_recipe(vgdl_bytes *bytes, vgdl_recipe *recipe);

/* Its name among the settings of run.db. */
const char *vgdl_ingredient_name(vgdl_ingredient ingredient);

/* NULL or 0 for what was not asked for. */
const char *vgdl_recipe_text(const vgdl_recipe *recipe, vgdl_ingredient ingredient);
int64_t vgdl_recipe_number(const vgdl_recipe *recipe, vgdl_ingredient ingredient);

/* The values of vgdl_difficulty and vgdl_level_format in order, then NULL. */
extern const char *const vgdl_difficulty_words[];
extern const char *const vgdl_format_words[];

/* The word's place, or -1, as for NULL and "". */
int32_t vgdl_place_of_word(const char *const *words, const char *word);

/* NULL, with a message, if the specification names none. */
const vgdl_method *vgdl_find_method(const char *spec, vgdl_diagnostics *diagnostics);

/* The game as the run began with it. */
vgdl_status vgdl_recipe_game(const vgdl_recipe *recipe, vgdl_game **game,
                             vgdl_diagnostics *diagnostics);

/* Reads rows that vgdl_grid_text wrote, up to an empty line or the end, and moves past them. */
vgdl_status vgdl_read_rows(const char **cursor, vgdl_grid *grid);

#endif
