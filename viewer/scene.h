/* The words round a board: reading them from a state, and drawing them. */
#ifndef VGDL_VIEWER_SCENE_H
#define VGDL_VIEWER_SCENE_H

#include "viewer/watch/source.h"

/* Adds score, tick, health and resources, and the outcome with its cause. */
void vgdl_describe_state(const vgdl_state *state, vgdl_frame_info *scene);

/* Ticks a second at which the avatar can be followed by eye; never above GVGAI's 25. */
double vgdl_natural_pace(const vgdl_state *state);

/* One row, with its middle at `at.y`. Facts that do not fit the width are left out. */
void vgdl_draw_facts(vgdl_image *image, const vgdl_frame_info *scene, vgdl_xy at, double width);
double vgdl_facts_width(const vgdl_frame_info *scene);

/* The outcome, if there is one, in the middle of the box. */
void vgdl_draw_banner(vgdl_image *image, const vgdl_frame_info *scene, vgdl_box box);

#endif
