/* A type's `img` pictures, from a folder such as GVGAI's sprites/. */
#ifndef VGDL_VIEWER_BOARD_PICTURES_H
#define VGDL_VIEWER_BOARD_PICTURES_H

#include "viewer/board/style.h"

enum {
    VGDL_MAX_PICTURES = 16
};

typedef enum vgdl_picture_series {
    VGDL_SERIES_SINGLE,
    VGDL_SERIES_TILES,  /* by VGDL_JOINS bits */
    VGDL_SERIES_RANDOM, /* the first is the usual one */
    VGDL_SERIES_ANIMATION,
    VGDL_SERIES_HEADINGS /* right, down, left, up */
} vgdl_picture_series;

typedef struct vgdl_pictures {
    vgdl_image images[VGDL_MAX_PICTURES];
    int32_t count; /* 0 if none could be read */
    vgdl_picture_series series;
} vgdl_pictures;

/* Letter case is forgiven. Nothing outside the folder is read, whatever the names and links. */
void vgdl_pictures_load(vgdl_pictures *pictures, const char *folder,
                        const vgdl_appearance *appearance);
void vgdl_pictures_clear(vgdl_pictures *pictures);

/* Which picture suits a sprite in this cell at this tick. */
int32_t vgdl_pictures_choose(const vgdl_pictures *pictures, const vgdl_appearance *appearance,
                             const vgdl_pose *pose, vgdl_point cell, int32_t tick);

/* Whether a lone picture of the type turns with its heading: that of a steered craft or a shot. */
bool vgdl_picture_turns(const vgdl_type *type);

/* Draws picture `pose->variant` over the bitmap, mirrored or turned as the type calls for. */
vgdl_status vgdl_pictures_draw(vgdl_image *bitmap, const vgdl_pictures *pictures,
                               const vgdl_type *type, const vgdl_pose *pose);

#endif
