/* Pictures of levels and plays, made without a display or any asset.
 * Threads may draw at once, each with its own images and GIFs. */
#ifndef VGDL_RENDER_H
#define VGDL_RENDER_H

#include <vgdl/engine.h>
#include <vgdl/replay.h>

/* ---- Images ---- */

enum {
    VGDL_MAX_IMAGE_SIDE = 16384
};

/* sRGB. The channels are not multiplied by `a`, which is 255 for opaque. */
typedef struct vgdl_color {
    uint8_t r, g, b, a;
} vgdl_color;

typedef struct vgdl_image {
    int32_t width, height;
    vgdl_color *pixels; /* row by row from the top */
} vgdl_image;

/* Every function that makes an image overwrites `image`, and leaves it as {0} on failure. */
VGDL_API vgdl_status vgdl_image_create(vgdl_image *image, int32_t width, int32_t height,
                                       vgdl_color fill, vgdl_diagnostics *diagnostics);

/* Releases the pixels and leaves {0}. */
VGDL_API void vgdl_image_clear(vgdl_image *image);

VGDL_API vgdl_status vgdl_png_read(const char *path, vgdl_image *image,
                                   vgdl_diagnostics *diagnostics);
VGDL_API vgdl_status vgdl_png_write(const vgdl_image *image, const char *path,
                                    vgdl_diagnostics *diagnostics);

/* The file's content. Release *bytes, which is NULL on failure, with vgdl_free. */
VGDL_API vgdl_status vgdl_png_encode(const vgdl_image *image, void **bytes, size_t *length,
                                     vgdl_diagnostics *diagnostics);

/* ---- Animations ---- */

/* A looping GIF. Frames are compressed as they come, and only what changed is stored. */
typedef struct vgdl_gif vgdl_gif;

/* NULL without memory. */
VGDL_API vgdl_gif *vgdl_gif_create(void);
VGDL_API void vgdl_gif_free(vgdl_gif *gif);

/* Shows `frame`, taken as opaque, for `seconds` (at least 0.02). Frames must be of one size. */
VGDL_API vgdl_status vgdl_gif_add(vgdl_gif *gif, const vgdl_image *frame, double seconds,
                                  vgdl_diagnostics *diagnostics);

/* Either of these ends the animation, which needs a frame: no more can be added. */
VGDL_API vgdl_status vgdl_gif_write(vgdl_gif *gif, const char *path, vgdl_diagnostics *diagnostics);
VGDL_API vgdl_status vgdl_gif_encode(vgdl_gif *gif, void **bytes, size_t *length,
                                     vgdl_diagnostics *diagnostics);

/* ---- Games ---- */

/* Starts as {0}, which draws the board alone, in shapes. NULL means the same. */
typedef struct vgdl_render_options {
    int32_t cell;        /* pixels to a cell; 0 for 32, or fewer if the level is large */
    const char *sprites; /* the folder of the game's `img` pictures, or NULL for shapes */
    const char *title;   /* shown above the board, or NULL */
    bool status;         /* show score, tick, health, resources and the outcome */
    bool legend;         /* name the shapes, below the board */

    /* For plays only. */
    double ticks_per_second; /* 0 to suit the pace of the game */
    union {
        int32_t max_frames;  /* a longer play is sped up by leaving frames out; 0 for 600 */
        int32_t most_frames; /* an older name */
    };
} vgdl_render_options;

VGDL_API vgdl_status vgdl_render_state(const vgdl_state *state, const vgdl_render_options *options,
                                       vgdl_image *image, vgdl_diagnostics *diagnostics);

/* The level before its first tick. */
VGDL_API vgdl_status vgdl_render_level(const vgdl_level *level, const vgdl_render_options *options,
                                       vgdl_image *image, vgdl_diagnostics *diagnostics);

/* Plays `ticks` ticks from `seed`, or until the game is over, and adds the frames to `gif`.
 * `actions` has an item for each player of the game, tick after tick. */
VGDL_API vgdl_status vgdl_render_play(const vgdl_level *level, int64_t seed,
                                      const vgdl_action *actions, int32_t ticks,
                                      const vgdl_render_options *options, vgdl_gif *gif,
                                      vgdl_diagnostics *diagnostics);

/* The same for a replay, or for its first `ticks` ticks if it has more. */
VGDL_API vgdl_status vgdl_render_replay(const vgdl_level *level, const vgdl_replay *replay,
                                        int32_t ticks, const vgdl_render_options *options,
                                        vgdl_gif *gif, vgdl_diagnostics *diagnostics);

/* A still of a replay after `ticks` ticks, or at its end if that is sooner. Having played the last
 * tick itself, it can tell how a game ended more exactly than vgdl_render_state can. */
VGDL_API vgdl_status vgdl_render_replay_tick(const vgdl_level *level, const vgdl_replay *replay,
                                             int32_t ticks, const vgdl_render_options *options,
                                             vgdl_image *image, vgdl_diagnostics *diagnostics);

/* ---- Many boards ---- */

/* Keeps what it has drawn of a game's sprites, so that a board costs far less than by
 * vgdl_render_state. It belongs to one thread at a time, and the game must outlive it. */
typedef struct vgdl_renderer vgdl_renderer;

/* For the game of `level`, which is not kept. `sprites` may be NULL. On failure *renderer is NULL.
 */
VGDL_API vgdl_status vgdl_renderer_create(const vgdl_level *level, int32_t cell,
                                          const char *sprites, vgdl_renderer **renderer,
                                          vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_renderer_free(vgdl_renderer *renderer);

/* The board alone, for a state of any level of that game. */
VGDL_API vgdl_status vgdl_renderer_draw(vgdl_renderer *renderer, const vgdl_state *state,
                                        vgdl_image *image, vgdl_diagnostics *diagnostics);

/* ---- Contact sheets ---- */

typedef struct vgdl_sheet_item {
    vgdl_image image;    /* any picture of any size; only read */
    const char *caption; /* or NULL; a '\n' starts a second, fainter line */
} vgdl_sheet_item;

/* Lays pictures out in rows. `columns` may be 0 for a sheet shaped like a screen, `title` NULL. */
VGDL_API vgdl_status vgdl_render_sheet(const vgdl_sheet_item *items, int32_t count, int32_t columns,
                                       const char *title, vgdl_image *sheet,
                                       vgdl_diagnostics *diagnostics);

/* Extends a picture downward by one legend for all these levels, which are of one game. Of the
 * options it reads `sprites`. On failure the picture is as it was. */
VGDL_API vgdl_status vgdl_image_add_legend(vgdl_image *image, const vgdl_level *const *levels,
                                           int32_t count, const vgdl_render_options *options,
                                           vgdl_diagnostics *diagnostics);

#endif
