/* The A* player's way through a maze or a Mario level, as a source of frames. */
#ifndef VGDL_VIEWER_WATCH_TILE_SOURCE_H
#define VGDL_VIEWER_WATCH_TILE_SOURCE_H

#include "viewer/watch/source.h"

#include <vgdl/render_tiles.h>

typedef struct vgdl_tile_source_data {
    const vgdl_tile_scene *scene; /* made with `solve` */
    const char *title;
} vgdl_tile_source_data;

/* `data` must outlive the source. */
vgdl_source vgdl_tile_play_source(vgdl_tile_source_data *data);

#endif
