/* What the three kinds of observation share. */
#ifndef VGDL_ENVIRONMENTS_OBSERVER_H
#define VGDL_ENVIRONMENTS_OBSERVER_H

#include "engine/planes.h"

#include <vgdl/analysis.h>
#include <vgdl/observation.h>
#include <vgdl/render.h>

enum {
    VGDL_FACINGS = 4
};

typedef enum vgdl_plane_kind {
    VGDL_PLANE_TYPE,
    VGDL_PLANE_SELF,
    VGDL_PLANE_OUTSIDE,
    VGDL_PLANE_FACING,
    VGDL_PLANE_HEALTH,
    VGDL_PLANE_HOLDING
} vgdl_plane_kind;

typedef struct vgdl_plane {
    vgdl_plane_kind kind;
    int32_t subject; /* a type, a resource or a vgdl_direction */
    char *name;
} vgdl_plane;

struct vgdl_observer {
    vgdl_observation_options options; /* with the defaults filled in; owns `sprites` */
    const vgdl_description *description;
    size_t size;

    /* Text is written from these too, and always has the features. */
    vgdl_plane *planes;
    int32_t plane_count;

    vgdl_renderer *renderer; /* for pixels, from the first observation on */

    /* For text. */
    uint32_t characters[VGDL_MAX_TYPES];
    uint8_t *marks; /* scratch: a plane */
    int32_t *tops;  /* scratch: the type in front in each cell */
};

/* A player's place in a state. */
typedef struct vgdl_viewpoint {
    const vgdl_state *state;
    int32_t player;
    bool alive; /* else the next two are not set */
    vgdl_sprite avatar;
    bool faces[VGDL_FACINGS]; /* by vgdl_direction */
    vgdl_point cell; /* of the avatar's centre; the level's if the avatar has been removed */
    vgdl_window window;
    vgdl_window seen; /* its part that is in the level */
} vgdl_viewpoint;

/* ---- planes.c ---- */

/* False without memory. */
bool vgdl_list_planes(vgdl_observer *observer, const vgdl_game *game,
                      const vgdl_analysis *analysis);

/* What fills a plane of facing, health or holding. */
int32_t vgdl_plane_value(const vgdl_plane *plane, const vgdl_viewpoint *view);
void vgdl_write_planes(const vgdl_observer *observer, const vgdl_viewpoint *view, uint8_t *planes);

/* ---- text.c ---- */

/* Sets the size too. False without memory. */
bool vgdl_prepare_text(vgdl_observer *observer, const vgdl_analysis *analysis);
vgdl_status vgdl_write_text(vgdl_observer *observer, const vgdl_viewpoint *view, uint8_t *bytes,
                            vgdl_diagnostics *diagnostics);

/* ---- pixels.c ---- */

vgdl_status vgdl_write_pixels(vgdl_observer *observer, const vgdl_viewpoint *view, uint8_t *rgb,
                              vgdl_diagnostics *diagnostics);

#endif
