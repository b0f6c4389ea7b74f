#include "environments/observer.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "support/sized.h"

#include <math.h>

enum {
    DEFAULT_CELL = 10, /* GVGAI_GYM's */
    MAX_WINDOW_SIDE = 2 * VGDL_MAX_LEVEL_SIDE - 1
};

static vgdl_status check_options(const vgdl_observation_options *options,
                                 vgdl_diagnostics *diagnostics) {
    int32_t longer = vgdl_max(options->width, options->height);
    if ((uint32_t)options->kind > VGDL_OBSERVATION_TEXT) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "there is no such kind of observation");
    }
    if (vgdl_min(options->width, options->height) < 1 || longer > MAX_WINDOW_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "an observation's sides must be from 1 to %d cells, not %dx%d",
                         MAX_WINDOW_SIDE, options->width, options->height);
    }
    int32_t max_cell = VGDL_MAX_IMAGE_SIDE / longer;
    if (options->kind == VGDL_OBSERVATION_PIXELS &&
        (options->cell < 1 || options->cell > max_cell)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "a cell of this observation must be from 1 to %d pixels wide, not %d",
                         max_cell, options->cell);
    }
    return !options->sprites || vgdl_path_is_folder(options->sprites)
               ? VGDL_OK
               : VGDL_FAIL(diagnostics, VGDL_ERROR_IO, options->sprites, "not a folder of sprites");
}

static bool prepare(vgdl_observer *observer, const vgdl_game *game) {
    const vgdl_observation_options *options = &observer->options;
    size_t cells = (size_t)options->width * (size_t)options->height;
    if (options->kind == VGDL_OBSERVATION_PIXELS) {
        observer->size = cells * (size_t)options->cell * (size_t)options->cell * 3;
        return true;
    }
    vgdl_analysis *analysis = vgdl_analyse(observer->description);
    bool good = analysis && vgdl_list_planes(observer, game, analysis);
    observer->size = cells * (size_t)observer->plane_count;
    good =
        good && (options->kind != VGDL_OBSERVATION_TEXT || vgdl_prepare_text(observer, analysis));
    vgdl_analysis_free(analysis);
    return good;
}

vgdl_status vgdl_observer_create(const vgdl_game *game, const vgdl_observation_options *options,
                                 vgdl_observer **observer, vgdl_diagnostics *diagnostics) {
    *observer = NULL;
    vgdl_observation_options ours;
    vgdl_status status = VGDL_READ_SIZED(&ours, options, diagnostics);
    ours.size = sizeof ours;
    ours.cell = ours.cell == 0 ? DEFAULT_CELL : ours.cell;
    ours.features |= ours.kind == VGDL_OBSERVATION_TEXT;
    status = status == VGDL_OK ? check_options(&ours, diagnostics) : status;
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_observer *made = vgdl_allocate(1, sizeof *made);
    if (made) {
        made->description = vgdl_game_description(game);
        made->options = ours;
        made->options.sprites = ours.sprites ? vgdl_copy_text(ours.sprites) : NULL;
    }
    if (!made || (ours.sprites && !made->options.sprites) || !prepare(made, game)) {
        vgdl_observer_free(made);
        return vgdl_out_of_memory(diagnostics);
    }
    *observer = made;
    return VGDL_OK;
}

void vgdl_observer_free(vgdl_observer *observer) {
    if (!observer) {
        return;
    }
    for (int32_t i = 0; i < observer->plane_count; i++) {
        vgdl_free(observer->planes[i].name);
    }
    vgdl_free(observer->planes);
    vgdl_renderer_free(observer->renderer);
    vgdl_free(observer->marks);
    vgdl_free(observer->tops);
    vgdl_free((void *)observer->options.sprites);
    vgdl_free(observer);
}

size_t vgdl_observer_size(const vgdl_observer *observer) {
    return observer->size;
}

const char *vgdl_observer_plane_at(const vgdl_observer *observer, int32_t index, int32_t *max) {
    if (observer->options.kind != VGDL_OBSERVATION_PLANES || index < 0 ||
        index >= observer->plane_count) {
        return NULL;
    }
    vgdl_plane_kind kind = observer->planes[index].kind;
    if (max) {
        *max = kind == VGDL_PLANE_HEALTH || kind == VGDL_PLANE_HOLDING ? UINT8_MAX : 1;
    }
    return observer->planes[index].name;
}

/* An avatar may be anywhere off the screen; far enough out, all windows show the same. */
static int32_t cell_of_centre(int32_t corner, int32_t side, int32_t block) {
    int64_t centre = (int64_t)corner + side / 2;
    int64_t cell = (centre >= 0 ? centre : centre - block + 1) / block;
    return cell < -MAX_WINDOW_SIDE      ? -MAX_WINDOW_SIDE
           : cell > 2 * MAX_WINDOW_SIDE ? 2 * MAX_WINDOW_SIDE
                                        : (int32_t)cell;
}

/* Each way within 67.5 degrees, so that a heading near a diagonal faces two. */
static void find_facing(const vgdl_type *type, vgdl_viewpoint *view) {
    static const double cotangent = 0.4142;
    bool rotates = (type->traits & VGDL_TRAIT_ROTATES) != 0;
    double x = rotates ? cos(view->avatar.rotation) : view->avatar.facing_x;
    double y = rotates ? sin(view->avatar.rotation) : view->avatar.facing_y;
    view->faces[VGDL_DIRECTION_UP] = -y > cotangent * fabs(x);
    view->faces[VGDL_DIRECTION_LEFT] = -x > cotangent * fabs(y);
    view->faces[VGDL_DIRECTION_DOWN] = y > cotangent * fabs(x);
    view->faces[VGDL_DIRECTION_RIGHT] = x > cotangent * fabs(y);
}

static void find_viewpoint(const vgdl_observer *observer, vgdl_viewpoint *view) {
    const vgdl_observation_options *options = &observer->options;
    const vgdl_level *level = vgdl_state_level(view->state);
    const vgdl_grid *grid = vgdl_level_grid(level);
    const vgdl_sprite *avatar = &view->avatar;
    view->cell = (vgdl_point){grid->width / 2, grid->height / 2};
    view->alive = false;
    if ((options->centred || options->features) &&
        vgdl_state_avatar(view->state, view->player, &view->avatar)) {
        int32_t block = vgdl_level_block(level);
        view->alive = !avatar->dead;
        find_facing(&observer->description->types[avatar->type], view);
        view->cell = (vgdl_point){cell_of_centre(avatar->x, avatar->width, block),
                                  cell_of_centre(avatar->y, avatar->height, block)};
    }
    view->window = (vgdl_window){options->centred ? view->cell.x - options->width / 2 : 0,
                                 options->centred ? view->cell.y - options->height / 2 : 0,
                                 options->width, options->height};
    view->seen = vgdl_window_within(view->window, grid->width, grid->height);
}

vgdl_status vgdl_observe(vgdl_observer *observer, const vgdl_state *state, int32_t player,
                         uint8_t *observation, vgdl_diagnostics *diagnostics) {
    vgdl_viewpoint view; /* not zeroed, for speed */
    view.state = state;
    view.player = player;
    find_viewpoint(observer, &view);
    if (observer->options.kind == VGDL_OBSERVATION_PLANES) {
        vgdl_write_planes(observer, &view, observation);
        return VGDL_OK;
    }
    return observer->options.kind == VGDL_OBSERVATION_TEXT
               ? vgdl_write_text(observer, &view, observation, diagnostics)
               : vgdl_write_pixels(observer, &view, observation, diagnostics);
}
