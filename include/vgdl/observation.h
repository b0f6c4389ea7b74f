/* What a learner sees of a state: planes, pixels or text, of one size for any level of a game. */
#ifndef VGDL_OBSERVATION_H
#define VGDL_OBSERVATION_H

#include <vgdl/engine.h>

typedef enum vgdl_observation_kind {
    /* Channels x height x width bytes. A type's plane has 1 where a living sprite has its centre.
     * Mere groups and types that no player may see have no plane. */
    VGDL_OBSERVATION_PLANES,
    VGDL_OBSERVATION_PIXELS, /* height x width x 3 bytes: red, green and blue; black off the level
                              */
    VGDL_OBSERVATION_TEXT /* zero-terminated UTF-8: the board, its legend and the player's status */
} vgdl_observation_kind;

typedef struct vgdl_observation_options {
    size_t size;
    vgdl_observation_kind kind;
    int32_t width, height; /* in cells, of a window that may pad a level or cut it */
    bool centred;          /* on the player's avatar; else the window starts at the top left */

    /* More planes follow the types': "self" (the player's avatar) and "outside" (off the level);
     * then, filled with one value each and only if the game has such things, "facing:up", ":left",
     * ":down" and ":right", "health", and "holding:NAME" for each resource. */
    bool features;

    int32_t cell;        /* pixels to a cell; 0 for 10 */
    const char *sprites; /* as in vgdl_render_options */
} vgdl_observation_options;

/* Belongs to one thread at a time. The game must outlive it. */
typedef struct vgdl_observer vgdl_observer;

/* On failure *observer is NULL. */
VGDL_API vgdl_status vgdl_observer_create(const vgdl_game *game,
                                          const vgdl_observation_options *options,
                                          vgdl_observer **observer, vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_observer_free(vgdl_observer *observer);

/* How many bytes an observation has; for text, the most that it can have. */
VGDL_API size_t vgdl_observer_size(const vgdl_observer *observer);

/* The names of the planes in turn, from 0; NULL after the last. *max, unless NULL, gets the
 * plane's highest value. Good while the observer lives. */
VGDL_API const char *vgdl_observer_plane_at(const vgdl_observer *observer, int32_t index,
                                            int32_t *max);

/* `state` is of the observer's game. Pixels and text can fail for lack of memory, and pixels also
 * if the whole level would be wider than VGDL_MAX_IMAGE_SIDE. */
VGDL_API vgdl_status vgdl_observe(vgdl_observer *observer, const vgdl_state *state, int32_t player,
                                  uint8_t *observation, vgdl_diagnostics *diagnostics);

#endif
