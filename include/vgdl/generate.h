/* Generating levels for a game: a method proposes them, agents playtest them, the best are kept.
 *
 * With a limit of evaluations and a budget of steps, the seed fixes the result: for any number of
 * threads, and however often the run is killed and resumed. */
#ifndef VGDL_GENERATE_H
#define VGDL_GENERATE_H

#include <vgdl/evaluate.h>

/* ---- Methods ---- */

/* The parts of a request that not every method can honour. */
typedef enum vgdl_wish {
    VGDL_WISH_DIFFICULTY = 1 << 0,
    VGDL_WISH_SIZE = 1 << 1,
    VGDL_WISH_LIKE = 1 << 2,
    VGDL_WISH_KEEP = 1 << 3,
    VGDL_WISH_PARAMS = 1 << 4,
    VGDL_WISH_CONTROLS = 1 << 5 /* those of <vgdl/controls.h> */
} vgdl_wish;

typedef struct vgdl_method_entry {
    const char *name;
    const char *meaning;        /* one line */
    const vgdl_option *options; /* or NULL */
    uint32_t honours, needs;    /* vgdl_wish bits */
    const char *fitness;        /* its default; NULL for "factors", or for a measure of its own */
} vgdl_method_entry;

/* The methods in turn, the default first; NULL after the last. */
VGDL_API const vgdl_method_entry *vgdl_method_at(int32_t index);

/* ---- Results ---- */

typedef enum vgdl_level_format {
    VGDL_FORMAT_PLAIN,      /* rows in the game's own mapping */
    VGDL_FORMAT_COMPETITION /* LevelMapping and LevelDescription */
} vgdl_level_format;

/* A level that is known to be winnable: its replay has been played again, and wins. */
typedef struct vgdl_generated_level {
    vgdl_grid grid; /* in the game's own mapping */
    vgdl_replay replay;
    vgdl_evaluation evaluation;
    double fitness; /* on the scale of the whole run so far; NaN if it was not measured */
    double merit;   /* by the method's own measure, if it has one; else 0 */
    int64_t number; /* of the evaluation that found it, from 0 */
    char *reasons;  /* why it was chosen: lines that end in '\n' */
} vgdl_generated_level;

/* A by-product, such as tuned parameters. It is a text, or else a picture. Only texts are written
 * to the folder, as NAME_name. */
typedef struct vgdl_generated_file {
    char *name;        /* such as "params.json" or "wall-cluster.png"; letters, digits and ._- */
    char *text;        /* or NULL */
    vgdl_grid picture; /* each cell is a grey, from 0 (black) to 255 */
} vgdl_generated_file;

/* Totals over a whole run, however often resumed. */
typedef struct vgdl_generation_progress {
    double fraction; /* of whichever limit is nearest */
    double seconds, cpu_seconds;
    int64_t evaluations, playable, winnable;
    int64_t plays, steps;
    double first_win_seconds; /* negative while there is none */
    int32_t level_count;      /* how many are chosen for now */
} vgdl_generation_progress;

/* vgdl_generation_clear releases it. */
typedef struct vgdl_generation {
    vgdl_generated_level *levels; /* best first; fewer than were asked for if fewer were found */
    vgdl_generated_file *files;
    int32_t level_count, file_count;
    vgdl_generation_progress progress;
    char *account; /* what was tried and what came of it: lines that end in '\n' */

    bool gave_up; /* the rules or the request allow no level, so more time would not help */

    /* As in force, which in a resumed run may not be as requested. */
    bool resumed;
    int64_t seed;
    int32_t wanted; /* levels */
    vgdl_level_format format;
    const vgdl_method_entry *method;
    char *name; /* the game's, with which the names of files in the folder begin */
} vgdl_generation;

VGDL_API void vgdl_generation_clear(vgdl_generation *generation);

/* ---- Requests ---- */

typedef enum vgdl_difficulty {
    VGDL_DIFFICULTY_ANY,
    VGDL_DIFFICULTY_EASY,
    VGDL_DIFFICULTY_MEDIUM,
    VGDL_DIFFICULTY_HARD
} vgdl_difficulty;

enum {
    VGDL_DEFAULT_SECONDS = 10,
    VGDL_MAX_GENERATED = 1000,
    VGDL_MAX_BATCH = 1 << 16,
    VGDL_OPEN_CELL = '?' /* in `keep`: a cell for the method to fill, unless the game maps it */
};

/* What is wanted. All of it decides the result, so a resumed run cannot change it. */
typedef struct vgdl_level_wishes {
    int32_t count; /* of levels; 0 for 1 */
    vgdl_difficulty difficulty;
    int32_t width, height; /* both 0 to leave the size to the method */
    const vgdl_grid *like; /* levels whose look to follow */
    int32_t like_count;
    const vgdl_grid *keep; /* a partly drawn level to complete, or NULL */
    const char *params;    /* the text of a parameter file, or NULL */
} vgdl_level_wishes;

/* Starts as {0}, which asks the default method for one level in VGDL_DEFAULT_SECONDS. When a run
 * is resumed, whatever is left 0 or NULL is as it was. */
typedef struct vgdl_generate_request {
    const char *method;                /* such as "meta:mates=5" */
    vgdl_evaluator_options evaluation; /* the fitness, the agent and its budget */
    vgdl_level_wishes wishes;
    const char *params_name; /* stands for `wishes.params` in messages, or NULL */
    int64_t seed;
    bool seed_is_fallback; /* a resumed run keeps its own seed, whatever this one is */
    int32_t batch;         /* candidates to test side by side, where the method has a choice */

    /* The first limit reached ends the run. They count what was spent before resuming too. */
    double seconds, cpu_seconds;
    int64_t evaluations;

    int32_t threads; /* 0 for 1 */
    vgdl_stop stop;  /* asked only on the calling thread */

    /* If not NULL, run.db, the best levels so far and their replays are always in this folder. */
    const char *folder;
    vgdl_level_format format; /* of those levels */
    bool resume;              /* go on with the run in the folder, if there is one */
    int64_t database_bytes;   /* past this, run.db keeps a sample of the levels; 0 for 800 MB */

    /* Each may be NULL. They are called on the calling thread. */
    void (*on_progress)(void *context, const vgdl_generation_progress *progress);
    /* The choice of levels has changed, or is final. Anything but VGDL_OK ends the run. */
    vgdl_status (*on_best)(void *context, const vgdl_generation *so_far, bool final,
                           vgdl_diagnostics *diagnostics);
    /* Gives the picture to save beside a level, as vgdl_png_encode does. */
    vgdl_status (*draw)(void *context, const vgdl_grid *grid, void **png, size_t *length,
                        vgdl_diagnostics *diagnostics);
    void *context;
} vgdl_generate_request;

/* Finding no level is no error: `level_count` is 0, and `account` says why. After VGDL_INTERRUPTED,
 * and after an error in the course of a run, `generation` holds the best so far. Always clear it.
 */
VGDL_API vgdl_status vgdl_generate(const vgdl_game *game, const vgdl_generate_request *request,
                                   vgdl_generation *generation, vgdl_diagnostics *diagnostics);

/* The same on rank 0 of a cluster (or NULL), whose followers do playtests in vgdl_generate_serve
 * until rank 0 leaves. */
VGDL_API vgdl_status vgdl_generate_on(vgdl_cluster *cluster, const vgdl_game *game,
                                      const vgdl_generate_request *request,
                                      vgdl_generation *generation, vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_generate_serve(vgdl_cluster *cluster);

/* Under a limit of evaluations the result may not depend on the machine, so `batch` defaults to a
 * fixed size. Gives that for 0 `workers` (threads or ranks), else a batch that keeps so many busy.
 */
VGDL_API int32_t vgdl_suggested_batch(int32_t workers);

/* Reads a partly drawn level for `keep`: characters that the game maps, blanks and VGDL_OPEN_CELL.
 * Leaves `grid` as {0} on failure. */
VGDL_API vgdl_status vgdl_partial_level_load(const vgdl_game *game, const char *path,
                                             vgdl_grid *grid, vgdl_diagnostics *diagnostics);

/* One lower-case word each, but "" for VGDL_DIFFICULTY_ANY; NULL past the last value. */
VGDL_API const char *vgdl_difficulty_name(vgdl_difficulty difficulty);
VGDL_API const char *vgdl_level_format_name(vgdl_level_format format);

/* The text of a level file, or NULL without memory. Release it with vgdl_free. */
VGDL_API char *vgdl_level_file_text(const vgdl_game *game, const vgdl_grid *grid,
                                    vgdl_level_format format);

#endif
