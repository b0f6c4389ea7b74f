/* MCHAMR (Beukman et al., 2023): large maps from a tree of generators, each of whose tiles is a box
 * for another to fill. docs/compose.md describes the file. */
#ifndef VGDL_COMPOSE_H
#define VGDL_COMPOSE_H

#include <vgdl/engine.h>

/* Belongs to one thread at a time, and must outlive its maps. */
typedef struct vgdl_composition vgdl_composition;

/* Files that it names are found beside it, and models also among the bundled ones. `size` replaces
 * the file's unless it is {0}. On failure *composition is NULL. */
VGDL_API vgdl_status vgdl_composition_load(const char *path, vgdl_extent size,
                                           vgdl_composition **composition,
                                           vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_composition_free(vgdl_composition *composition);
VGDL_API vgdl_extent vgdl_composition_size(const vgdl_composition *composition);

/* The paths of the models, examples and pieces that it read, from 0; NULL past the last. */
VGDL_API const char *vgdl_composition_file_at(const vgdl_composition *composition, int32_t index);

/* Read-only once made. */
typedef struct vgdl_composed_map vgdl_composed_map;

/* The seed fixes the result. On failure *map is NULL. */
VGDL_API vgdl_status vgdl_compose(vgdl_composition *composition, int64_t seed,
                                  vgdl_composed_map **map, vgdl_diagnostics *diagnostics);

/* Composes flat maps, gives each the avatars and any wall that the game needs, and keeps the first
 * that an agent wins. Finding none in `tries` is no error: *map is NULL then too. */
VGDL_API vgdl_status vgdl_compose_level(vgdl_composition *composition, const vgdl_game *game,
                                        int64_t seed, int32_t tries, vgdl_composed_map **map,
                                        vgdl_diagnostics *diagnostics);

VGDL_API void vgdl_composed_map_free(vgdl_composed_map *map);

/* Makes a new grid of one layer's characters. Leaves {0} on failure. */
VGDL_API vgdl_status vgdl_composed_map_layer(const vgdl_composed_map *map, int32_t layer,
                                             vgdl_grid *grid, vgdl_diagnostics *diagnostics);

/* All layers as vgdl_layers_text has them, or NULL without memory. Release it with vgdl_free. */
VGDL_API char *vgdl_composed_map_text(const vgdl_composed_map *map);

/* Writes a Sponge schematic, version 2: the .schem file of WorldEdit and other Minecraft tools. */
VGDL_API vgdl_status vgdl_composed_map_write_schematic(const vgdl_composed_map *map,
                                                       const char *path,
                                                       vgdl_diagnostics *diagnostics);

#endif
