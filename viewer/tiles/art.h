/* Single tiles and figures, each within a square box. */
#ifndef VGDL_VIEWER_TILES_ART_H
#define VGDL_VIEWER_TILES_ART_H

#include "viewer/draw.h"

enum {
    VGDL_MARIO_SKY = 0x8CC4F2
};

/* `spent` is for a cell whose coin has gone. Enemies are left to vgdl_draw_goomba. */
void vgdl_draw_mario_tile(vgdl_image *image, vgdl_box box, uint32_t character, bool spent);
void vgdl_draw_goomba(vgdl_image *image, vgdl_box box);
void vgdl_draw_runner(vgdl_image *image, vgdl_box box);
void vgdl_draw_finish_flag(vgdl_image *image, vgdl_box box);

bool vgdl_is_mario_enemy(uint32_t character);

#endif
