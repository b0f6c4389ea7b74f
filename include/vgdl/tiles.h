/* Generators that work on plain grids of characters and need no game: trained networks, searches
 * and methods that learn from examples. */
#ifndef VGDL_TILES_H
#define VGDL_TILES_H

#include <vgdl/agent.h>
#include <vgdl/grid.h>

/* ---- Domains and methods ---- */

/* A kind of level, such as "maze" or "mario". Domains are constant and last for ever. */
typedef struct vgdl_tile_domain vgdl_tile_domain;

/* NULL past the last. */
VGDL_API const vgdl_tile_domain *vgdl_tile_domain_at(int32_t index);

/* NULL, with an error, for an unknown name. */
VGDL_API const vgdl_tile_domain *vgdl_find_tile_domain(const char *name,
                                                       vgdl_diagnostics *diagnostics);

/* Maze, or else Mario, if every grid has only its tiles; otherwise NULL. */
VGDL_API const vgdl_tile_domain *vgdl_guess_tile_domain(const vgdl_grid *grids, int32_t count);

VGDL_API const char *vgdl_tile_domain_name(const vgdl_tile_domain *domain);
VGDL_API const char *vgdl_tile_domain_meaning(const vgdl_tile_domain *domain);

/* Whether an A* player can solve its levels, as for Maze and Mario. False for NULL. */
VGDL_API bool vgdl_tile_domain_is_playable(const vgdl_tile_domain *domain);

/* A row of a table for help texts. Its name is NULL past the table's end. */
typedef struct vgdl_tile_entry {
    const char *name, *meaning;
    const vgdl_option *options; /* or NULL */
} vgdl_tile_entry;

VGDL_API vgdl_tile_entry vgdl_tile_method_at(int32_t index);

/* Warns if a Mario level has tiles that play more simply here than in the Mario AI Framework.
 * vgdl_read_tile_grid does so too, if it is given the domain. */
VGDL_API void vgdl_warn_of_simplified_tiles(const vgdl_tile_domain *domain, const vgdl_grid *grid,
                                            const char *name, vgdl_diagnostics *diagnostics);

/* The rows must be of one length; blank lines, titles and comments round them are skipped. With a
 * domain every character must be one of its tiles, and with NULL any will do. Leaves {0} on
 * failure. */
VGDL_API vgdl_status vgdl_read_tile_grid(const char *path, const vgdl_tile_domain *domain,
                                         vgdl_grid *grid, vgdl_diagnostics *diagnostics);

/* ---- Generators ---- */

/* Starts as {0}. Nothing in it need outlive vgdl_tile_generator_create. */
typedef struct vgdl_tile_recipe {
    /* "pcgnn", "directga", "random", "etpkldiv" or "wfc", with options as in "wfc:window=2". NULL
     * means pcgnn if there is a model, and etpkldiv if there are examples. */
    const char *method;
    const char *model;     /* for pcgnn: the path of a model file */
    const char *domain;    /* for directga and random: "maze" or "mario" */
    const vgdl_grid *like; /* for etpkldiv and wfc: the examples */
    int32_t like_count;
} vgdl_tile_recipe;

/* Read-only once made, so threads may share it. */
typedef struct vgdl_tile_generator vgdl_tile_generator;

/* On failure *generator is NULL. */
VGDL_API vgdl_status vgdl_tile_generator_create(const vgdl_tile_recipe *recipe,
                                                vgdl_tile_generator **generator,
                                                vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_tile_generator_free(vgdl_tile_generator *generator);

/* Makes `count` levels, each of which is {0} on failure. A size of 0 by 0 means that of the model,
 * the domain or the first example. Level i depends only on the seed and i. Asking for several at
 * once is faster, since a network makes eight side by side. */
VGDL_API vgdl_status vgdl_generate_tiles(const vgdl_tile_generator *generator, int32_t width,
                                         int32_t height, int64_t seed, vgdl_grid *levels,
                                         int32_t count, vgdl_diagnostics *diagnostics);

VGDL_API const char *vgdl_tile_generator_method(const vgdl_tile_generator *generator);

/* With examples, it is told from their characters, and may be NULL. */
VGDL_API const vgdl_tile_domain *vgdl_tile_generator_domain(const vgdl_tile_generator *generator);

/* That of the model, the domain or the first example. */
VGDL_API vgdl_extent vgdl_tile_generator_size(const vgdl_tile_generator *generator);

/* NULL, or a constant text on why it cannot make maps of this size. */
VGDL_API const char *vgdl_tile_size_fault(const vgdl_tile_generator *generator, vgdl_extent size);

/* ---- Many levels ---- */

typedef enum vgdl_mario_format {
    VGDL_MARIO_BARE,      /* the seven tiles alone */
    VGDL_MARIO_FRAMEWORK, /* with the end columns, the start and the flag */
    VGDL_MARIO_VGLC       /* with the end columns, in the corpus's characters */
} vgdl_mario_format;

typedef struct vgdl_tile_series_options {
    size_t size;
    vgdl_extent extent;       /* {0} for the generator's */
    int32_t count;            /* of levels to keep */
    int32_t threads;          /* 0 for 1 */
    vgdl_mario_format format; /* for Mario levels from a model or a domain */
    int64_t seed;
    bool only_solvable; /* for a playable domain: drop the levels that the A* player loses */
    vgdl_stop stop;     /* asked on every thread */

    /* Gets each level that is kept, in order, on the calling thread. The layers are good only
     * during the call. Anything but VGDL_OK ends the series with that status. */
    vgdl_status (*on_level)(void *context, const vgdl_grid *layers, int32_t layer_count,
                            vgdl_diagnostics *diagnostics);
    void *context;
} vgdl_tile_series_options;

typedef struct vgdl_tile_series_result {
    size_t size;
    int32_t made, kept;
    double cpu_seconds; /* of the whole process while generating; solving is left out */
} vgdl_tile_series_result;

/* The levels of vgdl_generate_tiles, but any number of them in bounded memory, on threads, and with
 * layers. It gives up, which is no error, once fewer than 1 in 50 are solvable: see `kept`.
 * `result` may be NULL. */
VGDL_API vgdl_status vgdl_generate_tile_series(const vgdl_tile_generator *generator,
                                               const vgdl_tile_series_options *options,
                                               vgdl_tile_series_result *result,
                                               vgdl_diagnostics *diagnostics);

#endif
