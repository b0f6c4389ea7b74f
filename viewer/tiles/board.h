/* Pictures of plain grids of characters, and of plays on them. */
#ifndef VGDL_VIEWER_TILES_BOARD_H
#define VGDL_VIEWER_TILES_BOARD_H

#include "viewer/draw.h"

#include <vgdl/render_tiles.h>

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
struct vgdl_tile_scene {
    vgdl_grid grid;
    vgdl_tile_style style;
    const vgdl_tile_color *colors; /* in place of the plain style's own */
    int32_t color_count;

    vgdl_tile_frame *frames;
    int32_t frame_count;
    vgdl_xy *enemies;
    size_t enemy_capacity;
    int32_t *taken_in; /* for each cell, the frame in which its coin went; 0 for never */
    bool won;
};

/* The plain style's colour for a character. */
vgdl_color vgdl_color_of_tile(uint32_t character);

/* These two need a play. The picture is to fit the given width and height. */
double vgdl_tile_play_rate(const vgdl_tile_scene *scene); /* frames a second */
vgdl_status vgdl_draw_tile_frame(const vgdl_tile_scene *scene, int32_t frame, int32_t width,
                                 int32_t height, vgdl_image *image);

/* Refuses a cell size that no image can have. */
vgdl_status vgdl_check_cell_size(int32_t cell, vgdl_diagnostics *diagnostics);

#endif
