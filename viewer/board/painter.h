/* Draws the states of one level. A type is drawn once for each pose and size into a cached
 * bitmap, which is then copied to the board. */
#ifndef VGDL_VIEWER_BOARD_PAINTER_H
#define VGDL_VIEWER_BOARD_PAINTER_H

#include "viewer/board/pictures.h"

typedef struct vgdl_bitmap {
    vgdl_pose pose;
    vgdl_image image;
} vgdl_bitmap;

/* What a painter keeps for a type. */
typedef struct vgdl_type_graphics {
    vgdl_pictures pictures;
    vgdl_bitmap *bitmaps;
    size_t bitmap_count, bitmap_capacity;
} vgdl_type_graphics;

typedef struct vgdl_painter {
    const vgdl_level *level;
    const vgdl_description *description;
    vgdl_analysis *analysis;
    vgdl_sprite_style *styles;            /* by type */
    vgdl_type_graphics *graphics;         /* by type */
    vgdl_color backdrop;                  /* where there is no sprite */
    vgdl_type_set possible;               /* the types that the legend's levels can hold */
    int32_t legend_types[VGDL_MAX_TYPES]; /* the visible ones of those, in the legend's order */
    int32_t legend_count;
    vgdl_type_set shut_at_first; /* the exits that those levels begin with shut */
    int32_t cell;                /* the size that the bitmaps are for */
    uint8_t *occupied;           /* scratch: the cells that hold the type being drawn */
} vgdl_painter;

/* `sprites` is a folder or NULL. Release the painter with vgdl_painter_clear whatever the result.
 */
vgdl_status vgdl_painter_start(vgdl_painter *painter, const vgdl_level *level, const char *sprites,
                               vgdl_diagnostics *diagnostics);
void vgdl_painter_clear(vgdl_painter *painter);

/* Adds to the legend what another level of the same game can hold. False without memory. */
bool vgdl_painter_include(vgdl_painter *painter, const vgdl_level *level);

/* Turns to another level of the same game, and keeps the bitmaps and the legend. The earlier level
 * need no longer exist. False without memory. */
bool vgdl_painter_set_level(vgdl_painter *painter, const vgdl_level *level);

/* Whether any player can see the type. */
bool vgdl_type_is_visible(const vgdl_description *description, int32_t type);

/* Clockwise from the right, in VGDL_HEADINGS to a turn; -1 if it faces nowhere. */
int32_t vgdl_sprite_heading(const vgdl_type *type, const vgdl_sprite *sprite);

/* Whether its heading is to be shown: it faces somewhere, and does not merely go there. */
bool vgdl_sprite_is_oriented(const vgdl_type *type, const vgdl_sprite *sprite);

/* Makes a picture of the board with `cell` pixels to a cell. A `progress` below 1 shows sprites on
 * their way from where they were a tick before. */
vgdl_status vgdl_paint_board(vgdl_painter *painter, const vgdl_state *state, int32_t cell,
                             double progress, vgdl_image *board, vgdl_diagnostics *diagnostics);

/* The type's icon at a size; NULL without memory. Good until the painter's next call. */
const vgdl_image *vgdl_paint_icon(vgdl_painter *painter, int32_t type, int32_t size);

/* The legend's word for what a type is; "" if its name says it already. */
const char *vgdl_legend_role(const vgdl_painter *painter, int32_t type);

/* How high the legend is at this width, in at most `max_rows` rows. `scale` enlarges it. */
int32_t vgdl_legend_height(const vgdl_painter *painter, int32_t width, int32_t max_rows,
                           double scale);

/* Draws as many rows as fit the box. */
vgdl_status vgdl_paint_legend(vgdl_painter *painter, vgdl_image *image, vgdl_box box, double scale);

#endif
