/* Pictures of plain grids of characters, and of plays on them. */
#ifndef VGDL_VIEWER_TILES_BOARD_H
#define VGDL_VIEWER_TILES_BOARD_H

#include "viewer/watch/source.h"

typedef enum vgdl_tile_style {
    VGDL_TILE_STYLE_PLAIN, /* a colour for each character */
    VGDL_TILE_STYLE_MAZE,
    VGDL_TILE_STYLE_MARIO
} vgdl_tile_style;

typedef struct vgdl_tile_color {
    uint32_t character;
    vgdl_color color;
} vgdl_tile_color;

/* Positions are in cells, at the middle of a body. */
typedef struct vgdl_tile_frame {
    vgdl_xy player;
    int32_t first_enemy, enemy_count;
    int32_t coins;
} vgdl_tile_frame;

/* All but the grid may be 0. */
typedef struct vgdl_tile_scene {
    vgdl_grid grid;
    vgdl_tile_style style;
    const vgdl_tile_color *colors; /* in place of the plain style's own */
    int32_t color_count;

    const char *title;
    vgdl_tile_frame *frames;
    int32_t frame_count;
    vgdl_xy *enemies;
    size_t enemy_capacity;
    int32_t *taken_in; /* for each cell, the frame in which its coin went; 0 for never */
    bool won;
} vgdl_tile_scene;

/* The plain style's colour for a character. */
vgdl_color vgdl_color_of_tile(uint32_t character);

/* The whole level, with the path of the play. `cell` is in pixels; 0 to suit the level. */
vgdl_status vgdl_draw_tile_level(const vgdl_tile_scene *scene, int32_t cell, vgdl_image *image,
                                 vgdl_diagnostics *diagnostics);

/* These need a play. A Mario level scrolls. */
vgdl_status vgdl_animate_tile_play(const vgdl_tile_scene *scene, int32_t cell, vgdl_gif *gif,
                                   vgdl_diagnostics *diagnostics);
vgdl_source vgdl_tile_play_source(vgdl_tile_scene *scene);

#endif
