/* Pictures of mazes, Mario levels, other text grids, composed maps and clusterings.
 * `cell` is in pixels, or 0 to suit the subject. An image is {0} after a failure. */
#ifndef VGDL_RENDER_TILES_H
#define VGDL_RENDER_TILES_H

#include <vgdl/compose.h>
#include <vgdl/patterns.h>
#include <vgdl/render.h>
#include <vgdl/tiles.h>

/* A level ready for drawing, and perhaps the A* player's way through it. Read-only once made. */
typedef struct vgdl_tile_scene vgdl_tile_scene;

/* Copies the grid. With a NULL domain each character gets a colour; `solve` needs a playable one.
 * On failure *scene is NULL. */
VGDL_API vgdl_status vgdl_tile_scene_create(const vgdl_tile_domain *domain, const vgdl_grid *level,
                                            bool solve, vgdl_tile_scene **scene,
                                            vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_tile_scene_free(vgdl_tile_scene *scene);

/* Whether the player was asked to solve it, and did. */
VGDL_API bool vgdl_tile_scene_won(const vgdl_tile_scene *scene);

/* The whole level, with the player's path if there is one. */
VGDL_API vgdl_status vgdl_render_tile_scene(const vgdl_tile_scene *scene, int32_t cell,
                                            vgdl_image *image, vgdl_diagnostics *diagnostics);

/* Adds the frames of a scene that was made with `solve`. A Mario level scrolls. */
VGDL_API vgdl_status vgdl_render_tile_play(const vgdl_tile_scene *scene, int32_t cell,
                                           vgdl_gif *gif, vgdl_diagnostics *diagnostics);

/* In the composition's colours; isometric if it has layers. */
VGDL_API vgdl_status vgdl_render_composed_map(const vgdl_composed_map *map, int32_t cell,
                                              vgdl_image *image, vgdl_diagnostics *diagnostics);

/* `names` has an item for each leaf. */
VGDL_API vgdl_status vgdl_render_dendrogram(const vgdl_dendrogram *dendrogram,
                                            const char *const *names, const char *title,
                                            vgdl_image *image, vgdl_diagnostics *diagnostics);

#endif
