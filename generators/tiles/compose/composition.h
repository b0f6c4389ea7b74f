/* MCHAMR (Beukman et al., 2023): a tree of generators, each of whose tiles is a box for another to
 * fill. docs/compose.md describes the file. */
#ifndef VGDL_GENERATORS_TILES_COMPOSE_COMPOSITION_H
#define VGDL_GENERATORS_TILES_COMPOSE_COMPOSITION_H

#include "generators/tiles/compose/coalesce.h"
#include "generators/tiles/generator.h"
#include "generators/tiles/json.h"
#include "support/buffer.h"

#include <vgdl/compose.h>

enum {
    VGDL_NO_CHILD = -1
};

typedef struct vgdl_compose_node {
    const char *name;
    json_t *json;
    vgdl_buffer paths;              /* of the files that it read, each with its terminating zero */
    vgdl_tile_generator *generator; /* or NULL for a piece */
    vgdl_tilemap piece;
    vgdl_tileset tileset;
    vgdl_extent cell; /* the box that one tile stands for; 0 layers for all that there are */
    vgdl_coalescing coalescing;
    bool has_children;
    int32_t min_layers, max_layers;        /* that it builds; 0 for no limit */
    int32_t children[VGDL_MAX_TILE_KINDS]; /* by tile: a node, or VGDL_NO_CHILD */
    uint8_t results[VGDL_MAX_TILE_KINDS];  /* by tile without a child: the tile of the result */
} vgdl_compose_node;

/* How a tile of the result is drawn and exported. */
typedef struct vgdl_palette_entry {
    bool has_color;
    uint32_t color;    /* 0xRRGGBB */
    const char *block; /* Minecraft's name for it */
} vgdl_palette_entry;

struct vgdl_composition {
    char *own_path; /* or NULL if the caller keeps it */
    vgdl_buffer text;
    vgdl_json_file file;
    vgdl_compose_node *nodes;
    int32_t node_count, root;
    vgdl_extent size;
    vgdl_tileset tileset; /* of the result; tile 0 is empty space */
    vgdl_palette_entry palette[VGDL_MAX_TILE_KINDS];
};

struct vgdl_composed_map {
    const vgdl_composition *composition;
    vgdl_tilemap tiles;
    vgdl_grid grid; /* of a flat map only; for a game, it has the changes that `tiles` lacks */
};

/* Files that it names are found beside it, and a model also in the folder `models` (or NULL).
 * `size` replaces the file's unless it is {0}. `path` must outlive the composition, which is to be
 * cleared whatever the result. */
vgdl_status vgdl_composition_read(vgdl_composition *composition, const char *path,
                                  const char *models, vgdl_extent size,
                                  vgdl_diagnostics *diagnostics);
void vgdl_composition_clear(vgdl_composition *composition);

/* Makes a map of the composition's size and tiles; {0} on failure. */
vgdl_status vgdl_compose_tiles(vgdl_composition *composition, uint64_t seed, vgdl_tilemap *result,
                               vgdl_diagnostics *diagnostics);

#endif
