/* Pictures of states and plays: the board, with a heading above and a legend below if asked for. */
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/ending.h"
#include "viewer/hud.h"

#include <math.h>

enum {
    DEFAULT_CELL = 32,
    DEFAULT_SIDE = 1600, /* the default cell size shrinks to keep a board within this */
    MARGIN = 14,
    HEADING_ROW = 30,
    NARROWEST_FRAMED = 360,
    WIDE_ENOUGH_FOR_ONE_ROW = 600,
    MAX_LEGEND_ROWS = 12,
    DEFAULT_MAX_FRAMES = 600
};

typedef struct renderer {
    vgdl_render_options options; /* with the cell filled in */
    vgdl_painter painter;
    uint32_t *fired; /* the last tick's rule counts, if the renderer plays the ticks; else NULL */
} renderer;

static vgdl_status set_up(renderer *work, const vgdl_level *level,
                          const vgdl_render_options *options, vgdl_diagnostics *diagnostics) {
    *work = (renderer){.options = options ? *options : (vgdl_render_options){0}};
    int32_t *cell = &work->options.cell;
    if (*cell < 0 || *cell > VGDL_MAX_IMAGE_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "a cell cannot be %d pixels wide",
                         *cell);
    }
    if (*cell == 0) {
        const vgdl_grid *grid = vgdl_level_grid(level);
        *cell = vgdl_min(DEFAULT_CELL, DEFAULT_SIDE / vgdl_max(grid->width, grid->height));
    }
    return vgdl_painter_start(&work->painter, level, work->options.sprites, diagnostics);
}

/* The same for a play, which starts in *state. */
static vgdl_status set_up_play(renderer *work, const vgdl_level *level, int64_t seed,
                               const vgdl_render_options *options, vgdl_state **state,
                               vgdl_diagnostics *diagnostics) {
    *state = NULL;
    vgdl_status status = set_up(work, level, options, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    work->fired =
        vgdl_allocate((size_t)work->painter.description->rule_count + 1, sizeof(uint32_t));
    *state = vgdl_state_start(level, seed);
    return work->fired && *state ? VGDL_OK : vgdl_out_of_memory(diagnostics);
}

static void tear_down(renderer *work) {
    vgdl_painter_clear(&work->painter);
    vgdl_free(work->fired);
}

/* The title and the status share a row if there is room. The height depends on the width alone, so
 * that all frames of a play have one size. */
static int32_t heading_height(const vgdl_render_options *options, int32_t width) {
    int32_t rows = (options->title != NULL) + options->status;
    return HEADING_ROW * (width >= WIDE_ENOUGH_FOR_ONE_ROW ? vgdl_min(rows, 1) : rows);
}

static void draw_heading(vgdl_image *image, const char *title, const vgdl_frame_info *info,
                         vgdl_box box) {
    double hud = fmin(vgdl_hud_width(info, 1), box.width);
    bool shared = title && box.height == HEADING_ROW;
    if (title) {
        vgdl_text_style style = {17, vgdl_rgb(VGDL_THEME_TEXT), .bold = true,
                                 .max_width = fmax(1, box.width - (shared ? hud : 0))};
        vgdl_draw_text(image, (vgdl_xy){box.x, box.y + 9}, style, title);
    }
    vgdl_xy at = {shared ? box.x + box.width - hud : box.x, box.y + box.height - HEADING_ROW + 9};
    vgdl_draw_hud(image, info, at, hud, 1);
}

static vgdl_status frame_board(renderer *work, const vgdl_image *board, const vgdl_frame_info *info,
                               vgdl_image *image, vgdl_diagnostics *diagnostics) {
    int32_t width = vgdl_max(board->width, NARROWEST_FRAMED);
    int32_t above = heading_height(&work->options, width);
    int32_t below =
        work->options.legend ? vgdl_legend_height(&work->painter, width, MAX_LEGEND_ROWS, 1) : 0;
    vgdl_status status =
        vgdl_image_create(image, width + 2 * MARGIN, above + board->height + below + 2 * MARGIN,
                          vgdl_rgb(VGDL_THEME_PAGE), diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_box viewport = {MARGIN + floor((width - board->width) / 2.0), MARGIN + above, board->width,
                         board->height};
    draw_heading(image, work->options.title, info, (vgdl_box){MARGIN, MARGIN, width, above});
    vgdl_draw_image(image, board, viewport);
    vgdl_draw_banner(image, info, (vgdl_box){MARGIN, viewport.y, width, viewport.height}, 1);
    vgdl_box legend = {MARGIN, viewport.y + viewport.height + MARGIN / 2.0, width, below};
    if (vgdl_paint_legend(&work->painter, image, legend, 1) != VGDL_OK) {
        vgdl_image_clear(image);
        return vgdl_out_of_memory(diagnostics);
    }
    return VGDL_OK;
}

static vgdl_status paint(renderer *work, const vgdl_state *state, double progress, bool banner,
                         vgdl_image *image, vgdl_diagnostics *diagnostics) {
    const vgdl_render_options *options = &work->options;
    vgdl_image board;
    vgdl_status status =
        vgdl_paint_board(&work->painter, state, options->cell, progress, &board, diagnostics);
    if (status != VGDL_OK || !(options->title || options->status || options->legend)) {
        *image = board;
        return status;
    }
    vgdl_frame_info info = {0};
    if (options->status) {
        vgdl_describe_state(state, &info);
    }
    if (!banner) {
        *info.outcome = '\0';
    } else if (*info.outcome) {
        vgdl_describe_ending(&work->painter, state, work->fired, info.cause, sizeof info.cause);
    }
    status = frame_board(work, &board, &info, image, diagnostics);
    vgdl_image_clear(&board);
    return status;
}

vgdl_status vgdl_render_state(const vgdl_state *state, const vgdl_render_options *options,
                              vgdl_image *image, vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    renderer work;
    vgdl_status status = set_up(&work, vgdl_state_level(state), options, diagnostics);
    if (status == VGDL_OK) {
        status = paint(&work, state, 1, true, image, diagnostics);
    }
    tear_down(&work);
    return status;
}

vgdl_status vgdl_render_level(const vgdl_level *level, const vgdl_render_options *options,
                              vgdl_image *image, vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    vgdl_state *state = vgdl_state_start(level, 0);
    vgdl_status status = state ? vgdl_render_state(state, options, image, diagnostics)
                               : vgdl_out_of_memory(diagnostics);
    vgdl_state_free(state);
    return status;
}

vgdl_status vgdl_image_add_legend(vgdl_image *image, const vgdl_level *const *levels, int32_t count,
                                  const vgdl_render_options *options,
                                  vgdl_diagnostics *diagnostics) {
    bool one_game = count > 0;
    for (int32_t i = 1; i < count; i++) {
        one_game = one_game && vgdl_level_game(levels[i]) == vgdl_level_game(levels[0]);
    }
    if (!one_game) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL, "a legend needs levels of one game");
    }
    renderer work;
    vgdl_status status = set_up(&work, levels[0], options, diagnostics);
    for (int32_t i = 1; status == VGDL_OK && i < count; i++) {
        status = vgdl_painter_include(&work.painter, levels[i]) ? VGDL_OK
                                                                : vgdl_out_of_memory(diagnostics);
    }
    vgdl_image taller = {0};
    const int32_t width = vgdl_max(image->width, NARROWEST_FRAMED), room = width - 2 * MARGIN;
    const int32_t height = vgdl_legend_height(&work.painter, room, MAX_LEGEND_ROWS, 1);
    if (status == VGDL_OK) {
        status = vgdl_image_create(&taller, width, image->height + height + MARGIN,
                                   vgdl_rgb(VGDL_THEME_PAGE), diagnostics);
    }
    if (status == VGDL_OK &&
        vgdl_paint_legend(&work.painter, &taller, (vgdl_box){MARGIN, image->height, room, height},
                          1) != VGDL_OK) {
        status = vgdl_out_of_memory(diagnostics);
        vgdl_image_clear(&taller);
    }
    if (status == VGDL_OK) {
        vgdl_draw_image(
            &taller, image,
            (vgdl_box){floor((width - image->width) / 2.0), 0, image->width, image->height});
        vgdl_image_clear(image);
        *image = taller;
    }
    tear_down(&work);
    return status;
}

/* ---- Plays ---- */

vgdl_status vgdl_render_replay_tick(const vgdl_level *level, const vgdl_replay *replay,
                                    int32_t ticks, const vgdl_render_options *options,
                                    vgdl_image *image, vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    renderer work;
    vgdl_state *state;
    vgdl_status status = set_up_play(&work, level, replay->seed, options, &state, diagnostics);
    ticks = vgdl_min(vgdl_min(ticks, replay->length), VGDL_MAX_TICKS + 1);
    for (int32_t tick = 0; status == VGDL_OK && tick < ticks && !vgdl_state_is_over(state);
         tick++) {
        const vgdl_action actions[] = {(vgdl_action)replay->actions[tick][0],
                                       (vgdl_action)replay->actions[tick][1]};
        vgdl_step_counting(state, actions, work.fired);
    }
    if (status == VGDL_OK) {
        status = paint(&work, state, 1, true, image, diagnostics);
    }
    vgdl_state_free(state);
    tear_down(&work);
    return status;
}

typedef struct gif_frame {
    double progress, seconds;
    bool banner;
} gif_frame;

static vgdl_status add_frame(renderer *work, const vgdl_state *state, gif_frame frame,
                             vgdl_gif *gif, vgdl_diagnostics *diagnostics) {
    vgdl_image image;
    vgdl_status status = paint(work, state, frame.progress, frame.banner, &image, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_gif_add(gif, &image, frame.seconds, diagnostics);
    }
    vgdl_image_clear(&image);
    return status;
}

/* Either several frames to a tick, for smoothness, or several ticks to a frame. */
typedef struct timing {
    int32_t frames_per_tick, ticks_per_frame;
    double seconds; /* of a frame */
} timing;

static timing timing_for(const vgdl_render_options *options, const vgdl_state *state,
                         int32_t ticks) {
    const double smooth_rate = 30, highest_rate = 50;
    double tick_rate =
        options->ticks_per_second > 0 ? options->ticks_per_second : vgdl_default_tick_rate(state);
    double room =
        (options->max_frames > 0 ? options->max_frames : DEFAULT_MAX_FRAMES) / fmax(ticks, 1);
    int32_t frames = (int32_t)vgdl_clamp_real(fmin(smooth_rate / tick_rate, room), 1, 8);
    double skipped = ceil(tick_rate / highest_rate);
    return (timing){frames, (int32_t)fmin(fmax(skipped, ceil(1 / room)), VGDL_MAX_TICKS),
                    skipped / tick_rate / frames};
}

static vgdl_status add_play_frames(renderer *work, vgdl_state *state, const vgdl_action *actions,
                                   int32_t ticks, vgdl_gif *gif, vgdl_diagnostics *diagnostics) {
    timing time = timing_for(&work->options, state, ticks);
    int32_t players = work->painter.description->player_count;
    vgdl_status status = add_frame(work, state, (gif_frame){1, 0.7, false}, gif, diagnostics);
    for (int32_t tick = 0; status == VGDL_OK && tick < ticks && !vgdl_state_is_over(state);
         tick++) {
        vgdl_step_counting(state, &actions[tick * players], work->fired);
        int32_t frames = (tick + 1) % time.ticks_per_frame == 0 ? time.frames_per_tick : 0;
        for (int32_t frame = 1; status == VGDL_OK && frame <= frames; frame++) {
            status =
                add_frame(work, state, (gif_frame){(double)frame / frames, time.seconds, false},
                          gif, diagnostics);
        }
    }
    if (status == VGDL_OK) {
        status = add_frame(work, state, (gif_frame){1, 0.4, false}, gif, diagnostics);
    }
    return status == VGDL_OK ? add_frame(work, state, (gif_frame){1, 1.6, true}, gif, diagnostics)
                             : status;
}

vgdl_status vgdl_render_play(const vgdl_level *level, int64_t seed, const vgdl_action *actions,
                             int32_t ticks, const vgdl_render_options *options, vgdl_gif *gif,
                             vgdl_diagnostics *diagnostics) {
    renderer work;
    vgdl_state *state;
    vgdl_status status = set_up_play(&work, level, seed, options, &state, diagnostics);
    if (status == VGDL_OK) {
        status = add_play_frames(&work, state, actions, ticks, gif, diagnostics);
    }
    vgdl_state_free(state);
    tear_down(&work);
    return status;
}

vgdl_status vgdl_render_replay(const vgdl_level *level, const vgdl_replay *replay, int32_t ticks,
                               const vgdl_render_options *options, vgdl_gif *gif,
                               vgdl_diagnostics *diagnostics) {
    int32_t players = vgdl_game_description(vgdl_level_game(level))->player_count;
    vgdl_action actions[(VGDL_MAX_TICKS + 1) * VGDL_MAX_PLAYERS] = {0};
    ticks = vgdl_clamp(vgdl_min(ticks, replay->length), 0, VGDL_MAX_TICKS + 1);
    for (int32_t i = 0; i < ticks * players; i++) {
        actions[i] = (vgdl_action)replay->actions[i / players][i % players];
    }
    return vgdl_render_play(level, replay->seed, actions, ticks, options, gif, diagnostics);
}
