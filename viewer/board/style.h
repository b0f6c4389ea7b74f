/* How each type of a game looks without pictures. The shape follows from the part that the type
 * plays in the rules; words in its name only choose among shapes of that kind. An `img` that
 * is the name of a shape overrides both. */
#ifndef VGDL_VIEWER_BOARD_STYLE_H
#define VGDL_VIEWER_BOARD_STYLE_H

#include "viewer/draw.h"

#include <vgdl/analysis.h>

typedef enum vgdl_shape {
    /* Terrain fills its cell, and joins its neighbours. */
    VGDL_SHAPE_FLOOR,
    VGDL_SHAPE_WALL,
    VGDL_SHAPE_SOIL,
    VGDL_SHAPE_POOL,

    VGDL_SHAPE_AVATAR,
    VGDL_SHAPE_IMP,
    VGDL_SHAPE_GHOST,
    VGDL_SHAPE_BUG,
    VGDL_SHAPE_BAT,
    VGDL_SHAPE_CRITTER,
    VGDL_SHAPE_FLIER,
    VGDL_SHAPE_FISH,
    VGDL_SHAPE_DART,
    VGDL_SHAPE_CAR,
    VGDL_SHAPE_RAFT,
    VGDL_SHAPE_ROCK,
    VGDL_SHAPE_BALL,
    VGDL_SHAPE_GEM,
    VGDL_SHAPE_COIN,
    VGDL_SHAPE_KEY,
    VGDL_SHAPE_HEART,
    VGDL_SHAPE_FLAG,
    VGDL_SHAPE_DOOR,
    VGDL_SHAPE_HOUSE,
    VGDL_SHAPE_TREE,
    VGDL_SHAPE_CRATE,
    VGDL_SHAPE_PIT,
    VGDL_SHAPE_PORTAL,
    VGDL_SHAPE_PAD,
    VGDL_SHAPE_NEST,
    VGDL_SHAPE_SPIKES,
    VGDL_SHAPE_FLAME,
    VGDL_SHAPE_BURST,
    VGDL_SHAPE_SLASH,
    VGDL_SHAPE_BELT,
    VGDL_SHAPE_LADDER,
    VGDL_SHAPE_GATE,
    VGDL_SHAPE_OPEN_GATE,
    VGDL_SHAPE_SWITCH,
    VGDL_SHAPE_TOKEN, /* bears the type's initial */
    VGDL_SHAPE_COUNT
} vgdl_shape;

typedef struct vgdl_sprite_style {
    vgdl_shape shape;
    vgdl_color color;
    const char *role; /* a word for the legend */
    char initial;
    int32_t place; /* among pickups that must be taken in order, from 1; else 0 */
    bool is_exit;  /* the game is won by getting there */
} vgdl_sprite_style;

static inline bool vgdl_shape_is_terrain(vgdl_shape shape) {
    return shape <= VGDL_SHAPE_POOL;
}

/* Fills an item for each type. It depends on the game alone, so all its levels look alike. */
void vgdl_choose_styles(const vgdl_analysis *analysis, vgdl_sprite_style *styles);

/* The second half of that, for styles that have their shapes. */
void vgdl_choose_colors(const vgdl_analysis *analysis, vgdl_sprite_style *styles);

/* Which sides of a cell have more of the same terrain. Autotiled pictures are numbered so. */
enum {
    VGDL_JOINS_LEFT = 1,
    VGDL_JOINS_RIGHT = 2,
    VGDL_JOINS_UP = 4,
    VGDL_JOINS_DOWN = 8
};

/* All that makes two sprites of a type look different. */
typedef struct vgdl_pose {
    int32_t width, height; /* pixels */
    int32_t joins;
    int32_t heading; /* clockwise from the right, in VGDL_HEADINGS to a turn; or -1 */
    int32_t variant; /* the shade of a floor, or which of a type's pictures */
    bool pointer;    /* mark the heading */
    bool shut;       /* mark it with a padlock */
} vgdl_pose;

enum {
    VGDL_HEADINGS = 64
};

/* Each draws over the whole of `bitmap`, which is transparent. */
void vgdl_draw_terrain(vgdl_image *bitmap, const vgdl_sprite_style *style, const vgdl_pose *pose);
void vgdl_draw_shape(vgdl_image *bitmap, const vgdl_sprite_style *style, const vgdl_pose *pose);

/* Over a shape or a picture: the pointer, the padlock and the place in an order. */
void vgdl_draw_marks(vgdl_image *bitmap, const vgdl_sprite_style *style, const vgdl_pose *pose);

/* Whether the shape is an arrow of itself, and so needs no pointer. */
bool vgdl_shape_points(vgdl_shape shape);

/* As `img` names it. */
const char *vgdl_shape_name(vgdl_shape shape);

/* Two columns of a terminal. */
const char *vgdl_shape_text(vgdl_shape shape);

/* What to use if the game gives no colour, as 0xRRGGBB. */
uint32_t vgdl_shape_color(vgdl_shape shape);

#endif
