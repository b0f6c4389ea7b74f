#include "cli/showcase.h"

#include "cli/display.h"
#include "cli/output.h"
#include "cli/watch/sprites.h"
#include "support/clock.h"
#include "support/memory.h"
#include "viewer/watch/session.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

static const double shortest_showing = 4, longest_showing = 20; /* seconds */

typedef struct offer {
    vgdl_level *level;
    int64_t seed;
    vgdl_action *actions;
    int32_t ticks;
    char caption[VGDL_SCENE_LINE];
} offer;

struct cli_showcase {
    const cli_inputs *inputs;
    cli_showcase_work *work;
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
    vgdl_free(old->actions);
    *old = (offer){0};
}

static void swap_waiting(cli_showcase *showcase, offer *other) {
    pthread_mutex_lock(&showcase->lock);
    offer waiting = showcase->waiting;
    showcase->waiting = *other;
    pthread_mutex_unlock(&showcase->lock);
    *other = waiting;
}

/* Without memory the offer is dropped: the search matters more than the show. */
void cli_showcase_offer(cli_showcase *showcase, const vgdl_grid *grid, int64_t seed,
                        const vgdl_action *actions, int32_t ticks, const char *caption) {
    const vgdl_game *game = showcase->inputs->game;
    size_t count = (size_t)ticks * (size_t)vgdl_game_description(game)->player_count;
    offer fresh = {.seed = seed, .actions = vgdl_allocate(count, sizeof *actions), .ticks = ticks};
    snprintf(fresh.caption, sizeof fresh.caption, "best so far: %s", caption);
    if (fresh.actions && vgdl_level_create(game, grid, &fresh.level, NULL) == VGDL_OK) {
        for (size_t i = 0; i < count; i++) {
            fresh.actions[i] = actions[i];
        }
        swap_waiting(showcase, &fresh);
    }
    clear_offer(&fresh);
}

bool cli_showcase_progress(cli_showcase *showcase, double fraction) {
    showcase->percent = (int)(100 * fmax(0, fmin(fraction, 1)));
    return showcase->terminal_taken;
}

/* ---- The source ---- */

static bool take_offer(cli_showcase *showcase) {
    offer next = {0};
    swap_waiting(showcase, &next);
    vgdl_session *session = &showcase->session;
    bool repeated = next.level && strcmp(next.caption, showcase->showing.caption) == 0 &&
                    next.seed == showcase->showing.seed;
    if (!next.level || repeated ||
        vgdl_session_load(session, next.level, next.seed, NULL) != VGDL_OK) {
        clear_offer(&next);
        return false;
    }
    vgdl_session_script(session, next.actions, next.ticks);
    session->pace = fmax(session->pace, next.ticks / longest_showing);
    memcpy(session->caption, next.caption, sizeof session->caption);
    clear_offer(&showcase->showing);
    showcase->showing = next;
    showcase->showing_since = vgdl_wall_seconds();
    return true;
}

static bool poll_search(void *self) {
    cli_showcase *showcase = self;
    bool finished = showcase->finished; /* read first: then no offer can come after the last look */
    int32_t percent = finished ? 100 : showcase->percent;
    bool changed = percent != showcase->percent_shown || finished != showcase->session.last_showing;
    if (finished || !showcase->showing.level ||
        vgdl_wall_seconds() - showcase->showing_since > shortest_showing) {
        changed |= take_offer(showcase);
    }
    showcase->percent_shown = percent;
    showcase->session.last_showing = finished;
    return changed;
}

static void describe(void *self, int32_t frame, vgdl_frame_info *scene) {
    cli_showcase *showcase = self;
    if (showcase->showing.level) {
        showcase->play.describe(showcase->play.self, frame, scene);
    } else {
        *scene = (vgdl_frame_info){.frame_count = 1,
                                   .subtitle = "looking for a level that can be won",
                                   .last_showing = showcase->session.last_showing};
    }
    snprintf(scene->title, sizeof scene->title, "%s", showcase->inputs->name);
    vgdl_scene_add(scene, "search", "%d%%", showcase->percent_shown);
}

static vgdl_status draw(void *self, const vgdl_view *view, vgdl_image *picture) {
    const cli_showcase *showcase = self;
    return showcase->showing.level
               ? showcase->play.draw(showcase->play.self, view, picture)
               : vgdl_image_create(picture, 1, 1, vgdl_rgb(VGDL_INK_PAGE), NULL);
}

static vgdl_status spell(void *self, const vgdl_view *view, vgdl_letters *letters) {
    const cli_showcase *showcase = self;
    return showcase->showing.level ? showcase->play.spell(showcase->play.self, view, letters)
                                   : VGDL_OK;
}

/* ---- Running ---- */

static void *run_work(void *self) {
    cli_showcase *showcase = self;
    showcase->work(showcase->context, showcase);
    showcase->finished = true;
    return NULL;
}

static void show(cli_showcase *showcase, cli_display *display) {
    char *sprites = cli_sprites_beside(showcase->inputs->game_path);
    showcase->session = (vgdl_session){.sprites = sprites, .loops = true};
    showcase->play = vgdl_session_source(&showcase->session);
    vgdl_source source = {showcase, describe, draw, spell, .poll = poll_search};
    if (cli_display_show(display, &source) != CLI_EXIT_INTERRUPTED && !showcase->finished) {
        fputs("note: the search goes on; Ctrl-C stops it\n", stderr);
    }
    showcase->terminal_taken = false;
    vgdl_session_clear(&showcase->session);
    vgdl_free(sprites);
}

cli_exit cli_showcase_run(const cli_call *call, const cli_inputs *inputs, cli_showcase_work *work,
                          void *context) {
    cli_display display;
    if (!cli_display_open(call, &display)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_showcase showcase = {inputs, work, context, .lock = PTHREAD_MUTEX_INITIALIZER,
                             .terminal_taken = display.terminal};
    pthread_t thread;
    if (!display.window && !display.terminal) {
        fputs("note: nothing is shown, as this is not a terminal either\n", stderr);
        run_work(&showcase);
    } else if (pthread_create(&thread, NULL, run_work, &showcase) == 0) {
        show(&showcase, &display);
        pthread_join(thread, NULL);
    } else {
        return cli_out_of_memory();
    }
    clear_offer(&showcase.waiting);
    clear_offer(&showcase.showing);
    return CLI_EXIT_DONE;
}
