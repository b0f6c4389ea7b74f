/* A designer's say in what is generated: which pieces, which mechanics, how long, and in what order
 * they are taught. docs/controls.md describes each. */
#ifndef VGDL_CONTROLS_H
#define VGDL_CONTROLS_H

#include <vgdl/callbacks.h>

enum {
    VGDL_MAX_SERIES = 64
};

/* Starts as {sizeof(vgdl_level_controls)}, which asks for nothing. A range is "3", "1..3", "2.." or
 * "..5". A resumed run cannot change any of it, and what is left 0 or NULL is as it was. */
typedef struct vgdl_level_controls {
    size_t size;
    const char *pieces; /* how many of each type a level starts with: "lamb=1,wolf=1..3,lava=0" */
    const char *need;   /* types that every win must use: "key,boat" */
    const char *length; /* the range of the shortest win, in moves */
    int32_t series;     /* levels that teach the mechanics in turn, and come in that order */
} vgdl_level_controls;

/* vgdl_generate with `controls`, which is read only during the call. It may be NULL, and so must be
 * at least one of `cluster` and `callbacks`.
 *
 * Only a level that meets the controls is given, or counted as winnable. If none can, `gave_up` is
 * set and `account` says why; if none was found, `account` shows the nearest miss. */
VGDL_API vgdl_status vgdl_generate_controlled(
    vgdl_cluster *cluster, const vgdl_callbacks *callbacks, const vgdl_game *game,
    const vgdl_generate_request *request, const vgdl_level_controls *controls,
    vgdl_generation *generation, vgdl_diagnostics *diagnostics);

#endif
