/* One interface to every tile generator, and the table of them. */
#ifndef VGDL_GENERATORS_TILES_GENERATOR_H
#define VGDL_GENERATORS_TILES_GENERATOR_H

#include "generators/tiles/directga/directga.h"
#include "generators/tiles/etpkldiv/etpkldiv.h"
#include "generators/tiles/pcgnn/model.h"
#include "generators/tiles/wfc/wfc.h"

#include <vgdl/tiles.h>

/* Maps of one size to fill. Map i depends only on `seed` and `first` + i. */
typedef struct vgdl_tile_batch {
    vgdl_tilemap *maps;
    int32_t first, count;
    uint64_t seed;
    vgdl_stop stop;
} vgdl_tile_batch;

typedef enum vgdl_tile_source {
    VGDL_FROM_MODEL,
    VGDL_FROM_DOMAIN,
    VGDL_FROM_EXAMPLES
} vgdl_tile_source;

typedef struct vgdl_tile_method {
    const char *name, *meaning;
    const vgdl_option *options;
    vgdl_tile_source source;
    int32_t batch_size; /* the most maps that `fill` takes at once */
    vgdl_status (*fill)(const vgdl_tile_generator *generator, const vgdl_tile_batch *batch,
                        vgdl_diagnostics *diagnostics);
} vgdl_tile_method;

/* Ends with a row whose name is NULL. */
extern const vgdl_tile_method vgdl_tile_methods[];

typedef union vgdl_tile_settings {
    vgdl_pattern_window window; /* the first member of the settings of both pattern methods */
    vgdl_etpkldiv_settings etpkldiv;
    vgdl_wfc_settings wfc;
    vgdl_directga_settings directga;
} vgdl_tile_settings;

struct vgdl_tile_generator {
    const vgdl_tile_method *method;
    const vgdl_tile_domain *domain; /* or NULL */
    vgdl_tileset tileset;
    vgdl_game_rules rules;
    vgdl_extent size; /* its usual one */
    vgdl_tile_settings settings;
    vgdl_network network;
    vgdl_patterns sample;
};

/* NULL, with an error, if the specification names no row. */
const vgdl_tile_method *vgdl_find_tile_method(const char *spec, vgdl_diagnostics *diagnostics);

/* These finish a generator that has only its method and settings. Clear it in any case. */
vgdl_status vgdl_tile_generator_use_model(vgdl_tile_generator *generator,
                                          const vgdl_pcgnn_model *model,
                                          vgdl_diagnostics *diagnostics);
vgdl_status vgdl_tile_generator_use_examples(vgdl_tile_generator *generator,
                                             const vgdl_grid *examples, int32_t count,
                                             vgdl_diagnostics *diagnostics);
void vgdl_tile_generator_clear(vgdl_tile_generator *generator);

/* On several threads, the error reported is that of the first map to fail. */
vgdl_status vgdl_tile_generator_fill(const vgdl_tile_generator *generator,
                                     const vgdl_tile_batch *batch, int32_t threads,
                                     vgdl_diagnostics *diagnostics);

/* The characters of map i of a filled batch, with a game's rules applied. */
vgdl_status vgdl_tile_generator_grid(const vgdl_tile_generator *generator,
                                     const vgdl_tile_batch *batch, int32_t i, vgdl_grid *grid);

#endif
