#include "cli/generate/preview.h"

#include "cli/display.h"
#include "cli/output.h"
#include "support/clock.h"
#include "support/memory.h"
#include "viewer/watch/session.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

static const double min_show_seconds = 4, max_show_seconds = 20; /* seconds */

typedef struct offer {
    vgdl_level *level;
    vgdl_replay replay;
    char caption[VGDL_LINE_SIZE];
} offer;

struct cli_preview {
    const cli_inputs *inputs;
    cli_preview_work *work;
    void *context;

    pthread_mutex_t lock; /* of `waiting` */
    offer waiting;
    atomic_int percent;
    atomic_bool finished, terminal_taken;

    /* The display's own. */
    offer showing;
    double showing_since;
    int32_t percent_shown;
    vgdl_session session;
    vgdl_source play; /* the session's; usable once a level is showing */
};

static void clear_offer(offer *old) {
    vgdl_level_free(old->level);
    *old = (offer){0};
}

static void swap_waiting(cli_preview *preview, offer *other) {
    pthread_mutex_lock(&preview->lock);
    offer waiting = preview->waiting;
    preview->waiting = *other;
    pthread_mutex_unlock(&preview->lock);
    *other = waiting;
}

/* Without memory the offer is dropped: the search matters more than its preview. */
void cli_preview_offer(cli_preview *preview, const vgdl_grid *grid, const vgdl_replay *replay,
                       const char *caption) {
    offer fresh = {.replay = *replay};
    snprintf(fresh.caption, sizeof fresh.caption, "best so far: %s", caption);
    if (vgdl_level_create(preview->inputs->game, grid, &fresh.level, NULL) == VGDL_OK) {
        swap_waiting(preview, &fresh);
    }
    clear_offer(&fresh);
}

bool cli_preview_progress(cli_preview *preview, double fraction) {
    preview->percent = (int)(100 * fmax(0, fmin(fraction, 1)));
    return preview->terminal_taken;
}

/* ---- The source ---- */

static bool take_offer(cli_preview *preview) {
    offer next = {0};
    swap_waiting(preview, &next);
    vgdl_session *session = &preview->session;
    bool repeated = next.level && strcmp(next.caption, preview->showing.caption) == 0 &&
                    next.replay.seed == preview->showing.replay.seed;
    if (!next.level || repeated ||
        vgdl_session_load(session, next.level, next.replay.seed, NULL) != VGDL_OK) {
        clear_offer(&next);
        return false;
    }
    vgdl_session_set_replay(session, &next.replay);
    session->tick_rate = fmax(session->tick_rate, next.replay.length / max_show_seconds);
    memcpy(session->caption, next.caption, sizeof session->caption);
    clear_offer(&preview->showing);
    preview->showing = next;
    preview->showing_since = vgdl_wall_seconds();
    return true;
}

static bool poll_search(void *self) {
    cli_preview *preview = self;
    bool finished = preview->finished; /* read first: then no offer can come after the last look */
    int32_t percent = finished ? 100 : preview->percent;
    bool changed = percent != preview->percent_shown || finished != preview->session.close_at_end;
    if (finished || !preview->showing.level ||
        vgdl_wall_seconds() - preview->showing_since > min_show_seconds) {
        changed |= take_offer(preview);
    }
    preview->percent_shown = percent;
    preview->session.close_at_end = finished;
    return changed;
}

static void describe(void *self, int32_t frame, vgdl_frame_info *info) {
    cli_preview *preview = self;
    if (preview->showing.level) {
        preview->play.describe(preview->play.self, frame, info);
    } else {
        *info = (vgdl_frame_info){.frame_count = 1,
                                  .subtitle = "looking for a level that can be won",
                                  .close_at_end = preview->session.close_at_end};
    }
    snprintf(info->title, sizeof info->title, "%s", preview->inputs->name);
    vgdl_hud_add(info, "search", "%d%%", preview->percent_shown);
}

static vgdl_status draw(void *self, const vgdl_view *view, vgdl_image *picture) {
    const cli_preview *preview = self;
    return preview->showing.level
               ? preview->play.draw(preview->play.self, view, picture)
               : vgdl_image_create(picture, 1, 1, vgdl_rgb(VGDL_THEME_PAGE), NULL);
}

static vgdl_status draw_text(void *self, const vgdl_view *view, vgdl_text_board *board) {
    const cli_preview *preview = self;
    return preview->showing.level ? preview->play.draw_text(preview->play.self, view, board)
                                  : VGDL_OK;
}

/* ---- Running ---- */

static void *run_work(void *self) {
    cli_preview *preview = self;
    preview->work(preview->context, preview);
    preview->finished = true;
    return NULL;
}

static void show(cli_preview *preview, cli_display *display) {
    char *sprites = vgdl_find_sprites(preview->inputs->game_path);
    preview->session = (vgdl_session){.sprites = sprites, .loops = true};
    preview->play = vgdl_session_source(&preview->session);
    vgdl_source source = {preview, describe, draw, draw_text, .poll = poll_search};
    if (cli_display_show(display, &source) != CLI_EXIT_INTERRUPTED && !preview->finished) {
        fputs("note: the search goes on; Ctrl-C stops it\n", stderr);
    }
    preview->terminal_taken = false;
    vgdl_session_clear(&preview->session);
    vgdl_free(sprites);
}

cli_exit cli_preview_run(const cli_call *call, const cli_inputs *inputs, cli_preview_work *work,
                         void *context) {
    cli_display display;
    if (!cli_display_open(call, &display)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_preview preview = {inputs, work, context, .lock = PTHREAD_MUTEX_INITIALIZER,
                           .terminal_taken = display.terminal};
    pthread_t thread;
    if (!display.window && !display.terminal) {
        fputs("note: nothing is shown, as this is not a terminal either\n", stderr);
        run_work(&preview);
    } else if (pthread_create(&thread, NULL, run_work, &preview) == 0) {
        show(&preview, &display);
        pthread_join(thread, NULL);
    } else {
        return cli_out_of_memory();
    }
    clear_offer(&preview.waiting);
    clear_offer(&preview.showing);
    return CLI_EXIT_DONE;
}
