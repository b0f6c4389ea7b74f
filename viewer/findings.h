/* What an explanation found, and the route of any play, drawn over a board. */
#ifndef VGDL_VIEWER_FINDINGS_H
#define VGDL_VIEWER_FINDINGS_H

#include "viewer/draw.h"

#include <vgdl/explain.h>

enum {
    VGDL_FINDINGS_KEY_HEIGHT = 26 /* pixels at a scale of 1 */
};

/* The board has `cell` pixels to a cell, and the points have `block`. */
void vgdl_draw_route(vgdl_image *board, const vgdl_point *route, int32_t length, double cell,
                     double block);
void vgdl_draw_findings(vgdl_image *board, const vgdl_explanation *explanation, double cell,
                        double block);

/* From blue at the start, where `share` is 0, to green at the end. */
vgdl_color vgdl_route_color(double share);

/* One row that names the marks, from its top left corner. Gives its width; `image` may be NULL. */
double vgdl_draw_findings_key(vgdl_image *image, const vgdl_explanation *explanation, vgdl_xy at,
                              double scale);

#endif
