/* How each type of a game looks without pictures. The form follows from the part that the type
 * plays in the rules; words in its name only choose among forms of that kind. */
#ifndef VGDL_VIEWER_BOARD_LOOK_H
#define VGDL_VIEWER_BOARD_LOOK_H

#include "viewer/draw.h"

#include <vgdl/analysis.h>

typedef enum vgdl_form {
    /* Terrain fills its cell, and joins its neighbours. */
    VGDL_FORM_FLOOR,
    VGDL_FORM_WALL,
    VGDL_FORM_SOIL,
    VGDL_FORM_POOL,

    VGDL_FORM_AVATAR,
    VGDL_FORM_IMP,
    VGDL_FORM_GHOST,
    VGDL_FORM_BUG,
    VGDL_FORM_BAT,
    VGDL_FORM_CRITTER,
    VGDL_FORM_FLIER,
    VGDL_FORM_FISH,
    VGDL_FORM_DART,
    VGDL_FORM_CAR,
    VGDL_FORM_RAFT,
    VGDL_FORM_ROCK,
    VGDL_FORM_BALL,
    VGDL_FORM_GEM,
    VGDL_FORM_COIN,
    VGDL_FORM_KEY,
    VGDL_FORM_HEART,
    VGDL_FORM_FLAG,
    VGDL_FORM_DOOR,
    VGDL_FORM_HOUSE,
    VGDL_FORM_TREE,
    VGDL_FORM_CRATE,
    VGDL_FORM_PIT,
    VGDL_FORM_PORTAL,
    VGDL_FORM_PAD,
    VGDL_FORM_NEST,
    VGDL_FORM_SPIKES,
    VGDL_FORM_FLAME,
    VGDL_FORM_BURST,
    VGDL_FORM_SLASH,
    VGDL_FORM_BELT,
    VGDL_FORM_TOKEN, /* bears the type's initial */
    VGDL_FORM_COUNT
} vgdl_form;

typedef struct vgdl_look {
    vgdl_form form;
    vgdl_color color;
    const char *role; /* a word for the legend */
    char initial;
} vgdl_look;

static inline bool vgdl_form_is_terrain(vgdl_form form) {
    return form <= VGDL_FORM_POOL;
}

/* Fills an item for each type. It depends on the game alone, so all its levels look alike. */
void vgdl_choose_looks(const vgdl_analysis *analysis, vgdl_look *looks);

/* The second half of that, for looks that have their forms. */
void vgdl_choose_colors(const vgdl_analysis *analysis, vgdl_look *looks);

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
} vgdl_pose;

enum {
    VGDL_HEADINGS = 64
};

/* Each draws over the whole of `stamp`, which is transparent. */
void vgdl_draw_terrain(vgdl_image *stamp, const vgdl_look *look, const vgdl_pose *pose);
void vgdl_draw_form(vgdl_image *stamp, const vgdl_look *look, const vgdl_pose *pose);
void vgdl_draw_pointer(vgdl_image *stamp, const vgdl_pose *pose);

/* Two columns of a terminal. */
const char *vgdl_form_letters(vgdl_form form);

/* What to use if the game gives no colour, as 0xRRGGBB. */
uint32_t vgdl_form_color(vgdl_form form);

#endif
