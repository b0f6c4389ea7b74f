/* A trained network with all that is needed to use it, and its JSON file. */
#ifndef VGDL_GENERATORS_TILES_PCGNN_MODEL_H
#define VGDL_GENERATORS_TILES_PCGNN_MODEL_H

#include "generators/tiles/game_rules.h"
#include "generators/tiles/pcgnn/settings.h"

#define VGDL_MODEL_FORMAT "cvgdl-pcgnn"

enum {
    VGDL_MODEL_VERSION = 1
};

typedef struct vgdl_pcgnn_model {
    const vgdl_tile_domain *domain;
    vgdl_tileset tileset;
    vgdl_game_rules rules; /* for a game */
    vgdl_extent size;      /* that it was trained at */
    vgdl_network_scan scan;
    vgdl_genome genome;
} vgdl_pcgnn_model;

/* Each leaves {0} on failure. `name` stands for the text in messages. */
vgdl_status vgdl_pcgnn_model_parse(vgdl_pcgnn_model *model, const char *name, const char *text,
                                   vgdl_diagnostics *diagnostics);
vgdl_status vgdl_pcgnn_model_load(vgdl_pcgnn_model *model, const char *path,
                                  vgdl_diagnostics *diagnostics);

/* The file's text, or NULL without memory. `origin` is a line on how it was made. */
char *vgdl_pcgnn_model_text(const vgdl_pcgnn_model *model, const char *origin);

void vgdl_pcgnn_model_clear(vgdl_pcgnn_model *model);

#endif
