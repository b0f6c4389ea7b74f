/* A tiny language for letters and shapes: commands, each followed by whole numbers.
 *
 *     M x y       lift the pen and move
 *     L x y       a straight line; further pairs go on from there
 *     H x y       a quarter of an ellipse that starts horizontally
 *     V x y       the same, starting vertically
 *     O x y       an ellipse with these radii, round the point just moved to
 *     Q cx cy x y a curve that leans toward (cx, cy) */
#ifndef VGDL_VIEWER_OUTLINE_H
#define VGDL_VIEWER_OUTLINE_H

#include "viewer/draw.h"

enum {
    VGDL_OUTLINE_POINTS = 128
};

typedef struct vgdl_outline {
    vgdl_xy points[VGDL_OUTLINE_POINTS]; /* NaNs where the pen is lifted */
    int32_t count;
} vgdl_outline;

/* Turns the curves into short lines. */
void vgdl_trace_outline(const char *commands, vgdl_outline *outline);

#endif
