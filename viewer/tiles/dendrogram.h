/* A picture of a hierarchical clustering. */
#ifndef VGDL_VIEWER_TILES_DENDROGRAM_H
#define VGDL_VIEWER_TILES_DENDROGRAM_H

#include <vgdl/render.h>

/* The leaves come first, and each fork after its two branches; the last is the root. */
typedef struct vgdl_branch {
    const char *name;    /* of a leaf */
    int32_t group;       /* of a leaf, which gives its colour */
    int32_t left, right; /* of a fork */
    double height;
} vgdl_branch;

/* `branches` has 2 * leaves - 1 items. */
vgdl_status vgdl_draw_dendrogram(const vgdl_branch *branches, int32_t leaves, const char *title,
                                 vgdl_image *image, vgdl_diagnostics *diagnostics);

#endif
