/* The folders that vgdl_generate writes: reading them back, their pictures, and HTML reports.
 * A run may be read while it goes on: all that is read of it comes from one commit. */
#ifndef VGDL_RUNS_H
#define VGDL_RUNS_H

#include <vgdl/generate.h>

/* Whether the folder has a run.db, of generating or of training. */
VGDL_API bool vgdl_run_exists(const char *folder);

/* The GameSpace parameters of that run, a NAME=VALUE a line, with which to load its game for
 * resuming. NULL if it cannot be read. Release it with vgdl_free. */
VGDL_API char *vgdl_run_game_parameters(const char *folder);

/* Read-only and wholly in memory, so threads may share it. Whatever its functions point to is good
 * while it lives. */
typedef struct vgdl_saved_run vgdl_saved_run;

/* Reads `count` folders into `runs`, all of which are NULL on failure. Runs of one game that are
 * loaded together share a fitness scale, so that their levels can be compared. */
VGDL_API vgdl_status vgdl_saved_runs_load(const char *const *folders, int32_t count,
                                          vgdl_saved_run **runs, vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_saved_run_free(vgdl_saved_run *run);

typedef enum vgdl_run_state {
    VGDL_RUN_RUNNING,
    VGDL_RUN_FINISHED,
    VGDL_RUN_INTERRUPTED,
    VGDL_RUN_CUT_OFF /* killed, or ended by an error */
} vgdl_run_state;

typedef struct vgdl_run_summary {
    const char *folder;
    const char *name, *method; /* the game's name, and a specification */
    const char *fitness;       /* a specification; NULL if the method ranks by its own merit */
    int64_t seed;
    vgdl_run_state state;
    int64_t starts; /* 1, and 1 for each resumption */
    double seconds, cpu_seconds;
    int64_t evaluations, winnable;
    double first_win_seconds; /* negative if there is none */
    const vgdl_scale *scale;  /* on which every fitness here was worked out */
} vgdl_run_summary;

VGDL_API const vgdl_run_summary *vgdl_saved_run_summary(const vgdl_saved_run *run);

/* The game as the run began with it. Release it with vgdl_game_free. */
VGDL_API vgdl_status vgdl_saved_run_game(const vgdl_saved_run *run, vgdl_game **game,
                                         vgdl_diagnostics *diagnostics);

/* Whether two runs have the same game text and GameSpace parameters. */
VGDL_API bool vgdl_saved_runs_share_game(const vgdl_saved_run *a, const vgdl_saved_run *b);

/* ---- Lists. Each counts from 0, and gives NULL past its last item. ---- */

/* The chosen levels, best first. Their `merit` is 0, and their evaluations have only the factors
 * and verdicts. */
VGDL_API const vgdl_generated_level *vgdl_saved_run_level_at(const vgdl_saved_run *run,
                                                             int32_t index);

/* The names of the settings in run.db, each with its value in *value; "" if it was not asked for.
 */
VGDL_API const char *vgdl_saved_run_setting_at(const vgdl_saved_run *run, int32_t index,
                                               const char **value);

/* What became of the levels tried, the commonest verdict first, with how many got it in *count. */
VGDL_API const char *vgdl_saved_run_verdict_at(const vgdl_saved_run *run, int32_t index,
                                               int64_t *count);

typedef struct vgdl_run_snapshot {
    double seconds;
    int64_t winnable, database_bytes, peak_memory_bytes;
} vgdl_run_snapshot;

/* The run's totals as time went on. */
VGDL_API const vgdl_run_snapshot *vgdl_saved_run_history_at(const vgdl_saved_run *run,
                                                            int32_t index);

/* A winnable level without its cells. */
typedef struct vgdl_found_level {
    double seconds; /* into the run */
    double fitness; /* NaN if it was not measured */
    double merit;
    int32_t area;
    vgdl_evaluation evaluation;
} vgdl_found_level;

typedef enum vgdl_found_list {
    VGDL_FOUND_BEST_FITNESS, /* each level that was fitter than all before it */
    VGDL_FOUND_BEST_MERIT,   /* the same by the method's own merit, if it has one */
    VGDL_FOUND_SAMPLE        /* a fair sample of up to 1,000 */
} vgdl_found_list;

VGDL_API const vgdl_found_level *vgdl_saved_run_found_at(const vgdl_saved_run *run,
                                                         vgdl_found_list list, int32_t index);

/* ---- Reports and pictures ---- */

typedef struct vgdl_report_options {
    size_t size;
    int32_t levels; /* how many of each run's best to show; 0 for 6 */
} vgdl_report_options;

/* One HTML page, which needs no other file, with the runs side by side. `options` may be NULL.
 * Release *html, which is NULL on failure, with vgdl_free. */
VGDL_API vgdl_status vgdl_report_html(const vgdl_saved_run *const *runs, int32_t count,
                                      const vgdl_report_options *options, char **html,
                                      vgdl_diagnostics *diagnostics);

/* A level and its legend as a PNG, for a request's `draw`. Release *png, which is NULL on failure,
 * with vgdl_free. */
VGDL_API vgdl_status vgdl_render_grid_png(const vgdl_game *game, const vgdl_grid *grid, void **png,
                                          size_t *length, vgdl_diagnostics *diagnostics);

/* Writes the by-products that are pictures into a folder, as NAME_name. */
VGDL_API vgdl_status vgdl_generation_write_pictures(const vgdl_generation *generation,
                                                    const char *folder,
                                                    vgdl_diagnostics *diagnostics);

#endif
