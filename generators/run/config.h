/* Everything that decides a run's result, as text. The same texts fill the settings of run.db and
 * set up workers on other machines, so a resumed run and a worker see exactly what the first saw.
 */
#ifndef VGDL_GENERATORS_RUN_CONFIG_H
#define VGDL_GENERATORS_RUN_CONFIG_H

#include "generators/method.h"
#include "generators/run/store.h"

enum {
    VGDL_DEFAULT_BATCH = 32,
    VGDL_BATCH_FOR_EACH_WORKER = 8
};

typedef enum vgdl_config_key {
    VGDL_CONFIG_GAME,
    VGDL_CONFIG_NAME,
    VGDL_CONFIG_GAME_PARAMETERS, /* NAME=VALUE lines */
    VGDL_CONFIG_PARAMS,
    VGDL_CONFIG_PARAMS_NAME,
    VGDL_CONFIG_METHOD,
    VGDL_CONFIG_FITNESS, /* none if the method ranks by its own merit */
    VGDL_CONFIG_AGENT,
    VGDL_CONFIG_BUDGET_STEPS,
    VGDL_CONFIG_BUDGET_MICROSECONDS,
    VGDL_CONFIG_THOROUGH,
    VGDL_CONFIG_SEED,
    VGDL_CONFIG_COUNT,
    VGDL_CONFIG_DIFFICULTY,
    VGDL_CONFIG_WIDTH,
    VGDL_CONFIG_HEIGHT,
    VGDL_CONFIG_LIKE, /* levels, each followed by an empty line */
    VGDL_CONFIG_KEEP,
    VGDL_CONFIG_FORMAT,
    VGDL_CONFIG_LIMIT_MILLISECONDS,
    VGDL_CONFIG_LIMIT_CPU_MILLISECONDS,
    VGDL_CONFIG_LIMIT_EVALUATIONS,
    VGDL_CONFIG_DATABASE_BYTES,
    VGDL_CONFIG_BATCH,
    VGDL_CONFIG_PIECES,
    VGDL_CONFIG_NEED,
    VGDL_CONFIG_LENGTH,
    VGDL_CONFIG_SERIES,
    VGDL_CONFIG_KEY_COUNT
} vgdl_config_key;

/* Starts as {0}. What was not asked for is "". */
typedef struct vgdl_run_config {
    char *texts[VGDL_CONFIG_KEY_COUNT];
} vgdl_run_config;

/* Settles each key with `store`, which may be NULL. `width` is the number of workers. */
vgdl_status vgdl_config_make(vgdl_run_config *config, const vgdl_game *game,
                             const vgdl_generate_request *request, int32_t width,
                             vgdl_run_store *store, vgdl_diagnostics *diagnostics);

/* Then settles the keys of the controls. */
vgdl_status vgdl_config_add_controls(vgdl_run_config *config, const vgdl_level_controls *controls,
                                     vgdl_run_store *store, vgdl_diagnostics *diagnostics);
void vgdl_config_clear(vgdl_run_config *config);
void vgdl_bytes_config(vgdl_bytes *bytes, vgdl_run_config *config);

/* Its name among the settings of run.db. */
const char *vgdl_config_key_name(vgdl_config_key key);

/* NULL or 0 for what was not asked for. */
const char *vgdl_config_text(const vgdl_run_config *config, vgdl_config_key key);
int64_t vgdl_config_number(const vgdl_run_config *config, vgdl_config_key key);

/* The values of vgdl_difficulty and vgdl_level_format in order, then NULL. */
extern const char *const vgdl_difficulty_words[];
extern const char *const vgdl_format_words[];

/* The word's place, or -1, as for NULL and "". */
int32_t vgdl_index_of_word(const char *const *words, const char *word);

/* NULL, with a message, if the specification names none. */
const vgdl_method *vgdl_find_method(const char *spec, vgdl_diagnostics *diagnostics);

/* The game as the run began with it. */
vgdl_status vgdl_config_game(const vgdl_run_config *config, vgdl_game **game,
                             vgdl_diagnostics *diagnostics);

/* Reads rows that vgdl_grid_text wrote, up to an empty line or the end, and moves past them. */
vgdl_status vgdl_read_rows(const char **cursor, vgdl_grid *grid);

/* A new string with a line NAME=VALUE for each parameter of a GameSpace; NULL without memory. */
char *vgdl_parameter_lines(const vgdl_description *description);

#endif
