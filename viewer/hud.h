/* The heads-up display: score, health and outcome, read from a state and drawn round a board. */
#ifndef VGDL_VIEWER_HUD_H
#define VGDL_VIEWER_HUD_H

#include "viewer/watch/source.h"

/* Adds score, tick, health and resources, and the outcome without its cause. */
void vgdl_describe_state(const vgdl_state *state, vgdl_frame_info *info);

/* Ticks a second at which the avatar can be followed by eye; never above GVGAI's 25. */
double vgdl_default_tick_rate(const vgdl_state *state);

/* One row, with its middle at `at.y`. Items that do not fit the width are left out. `scale`
 * enlarges it, here and below. */
void vgdl_draw_hud(vgdl_image *image, const vgdl_frame_info *info, vgdl_xy at, double width,
                   double scale);
double vgdl_hud_width(const vgdl_frame_info *info, double scale);

/* The outcome, if there is one, in the middle of the box. */
void vgdl_draw_banner(vgdl_image *image, const vgdl_frame_info *info, vgdl_box box, double scale);

#endif
