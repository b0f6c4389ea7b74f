#include "viewer/watch/theater.h"

#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    PAGE = 25 /* frames that Page Up and Page Down move by */
};

static const double notice_seconds = 2.5, linger_seconds = 1.5, patience_seconds = 0.3;
static const double slowest = 1.0 / 16, fastest = 64;

/* ---- The timeline ---- */

static void ask_scene(vgdl_theater *theater) {
    theater->scene = (vgdl_frame_info){0};
    theater->source->describe(theater->source->self, theater->view.frame, &theater->scene);
    theater->stale = true;
}

static void show_frame(vgdl_theater *theater, int32_t frame) {
    theater->view.frame = vgdl_clamp(frame, 0, theater->scene.frame_count - 1);
    theater->view.progress = 1;
    theater->steps_owed = 0;
    theater->stalled_since = 0;
    theater->ended_since = 0;
    theater->awaiting_key = true;
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        theater->joypads[player].tap_count = 0;
    }
    ask_scene(theater);
}

/* After the source may have changed. */
static void catch_up(vgdl_theater *theater) {
    int32_t take = theater->scene.take;
    ask_scene(theater);
    if (theater->scene.take != take) {
        show_frame(theater, 0);
    }
}

void vgdl_theater_start(vgdl_theater *theater, const vgdl_source *source,
                        vgdl_theater_options options) {
    *theater =
        (vgdl_theater){.source = source, .options = options, .clock = 1, .view.legend = true};
    ask_scene(theater);
    show_frame(theater, 0);
}

void vgdl_theater_seek(vgdl_theater *theater, int32_t frame) {
    theater->options.paused = true;
    show_frame(theater, frame);
}

static double frame_seconds(const vgdl_theater *theater) {
    double rate = theater->scene.frames_per_second > 0 ? theater->scene.frames_per_second : 10;
    return 1 / (rate * theater->options.speed);
}

/* The oldest tap, else the newest key that has been held for longer than a tap lasts. */
static vgdl_action action_of(const vgdl_theater *theater, const vgdl_joypad *joypad) {
    if (joypad->tap_count > 0) {
        return joypad->taps[0];
    }
    vgdl_action newest = VGDL_ACTION_NIL;
    if (theater->scene.pulse_keys || theater->options.paused) {
        return newest;
    }
    for (vgdl_action action = VGDL_ACTION_UP; action < VGDL_ACTION_COUNT; action++) {
        newest = joypad->held_since[action] > joypad->held_since[newest] ? action : newest;
    }
    double held = theater->clock - joypad->held_since[newest];
    return held > fmin(1.6 * frame_seconds(theater), 0.25) ? newest : VGDL_ACTION_NIL;
}

static bool at_last_frame(const vgdl_theater *theater) {
    return theater->view.frame >= theater->scene.frame_count - 1;
}

static bool has_ended(const vgdl_theater *theater) {
    return at_last_frame(theater) && !theater->scene.growing;
}

static bool extend(vgdl_theater *theater) {
    vgdl_action keys[VGDL_MAX_PLAYERS];
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        keys[player] = action_of(theater, &theater->joypads[player]);
    }
    if (!theater->source->extend(theater->source->self, theater->view.frame, keys)) {
        return false;
    }
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        vgdl_joypad *joypad = &theater->joypads[player];
        if (joypad->tap_count > 0) {
            memmove(joypad->taps, joypad->taps + 1,
                    (size_t)--joypad->tap_count * sizeof *joypad->taps);
        }
    }
    return true;
}

/* Moves on by a frame: a recorded one, unless there is none or a person is playing anew. */
static bool advance(vgdl_theater *theater, bool played) {
    if (has_ended(theater)) {
        return false;
    }
    if ((at_last_frame(theater) || (played && theater->scene.steered)) && !extend(theater)) {
        theater->stalled_since =
            theater->stalled_since > 0 ? theater->stalled_since : theater->clock;
        return false;
    }
    theater->stalled_since = 0;
    theater->view.frame++;
    ask_scene(theater);
    return true;
}

static void run(vgdl_theater *theater, double seconds) {
    vgdl_view *view = &theater->view;
    double deadline = vgdl_wall_seconds() + 0.02;
    theater->stale |= view->progress < 1;
    view->progress += seconds / frame_seconds(theater);
    while (view->progress >= 1 && vgdl_wall_seconds() < deadline && advance(theater, true)) {
        view->progress -= 1;
    }
    view->progress = fmin(view->progress, 1);
}

/* While paused, each move of a person plays one tick. */
static void take_single_steps(vgdl_theater *theater) {
    theater->stale |= theater->view.progress < 1;
    theater->view.progress = 1;
    while ((theater->joypads[0].tap_count > 0 || theater->joypads[1].tap_count > 0) &&
           advance(theater, true)) {
    }
    while (theater->steps_owed > 0 && advance(theater, false)) {
        theater->steps_owed--;
    }
}

static void linger_at_end(vgdl_theater *theater) {
    if (!has_ended(theater) || theater->options.paused) {
        theater->ended_since = 0;
    } else if (theater->ended_since == 0) {
        theater->ended_since = theater->clock;
    } else if (theater->clock - theater->ended_since > linger_seconds / theater->options.speed) {
        theater->closed |= theater->options.once || theater->scene.last_showing;
        if (theater->scene.loops && !theater->closed) {
            show_frame(theater, 0);
        }
    }
}

static bool awaits_key(const vgdl_theater *theater) {
    return theater->scene.steered && theater->awaiting_key;
}

void vgdl_theater_update(vgdl_theater *theater, double seconds) {
    const vgdl_source *source = theater->source;
    theater->clock += seconds;
    theater->closed |= theater->options.stop && atomic_load(theater->options.stop);
    if (source->poll && source->poll(source->self)) {
        catch_up(theater);
    }
    if (theater->options.paused || theater->help || awaits_key(theater)) {
        take_single_steps(theater);
    } else {
        run(theater, fmin(seconds, 0.25));
    }
    linger_at_end(theater);
    bool thinking =
        theater->stalled_since > 0 && theater->clock - theater->stalled_since > patience_seconds;
    theater->stale |= thinking != theater->thinking;
    theater->thinking = thinking;
    if (*theater->notice && theater->clock > theater->notice_until) {
        *theater->notice = '\0';
        theater->stale = true;
    }
}

const char *vgdl_theater_mode(const vgdl_theater *theater) {
    return has_ended(theater)        ? "ended"
           : theater->options.paused ? "paused"
           : awaits_key(theater)     ? "your move"
           : theater->thinking       ? "thinking"
                                     : "playing";
}

void vgdl_theater_notify(vgdl_theater *theater, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(theater->notice, sizeof theater->notice, format, values);
    va_end(values);
    theater->notice_until = theater->clock + notice_seconds;
    theater->stale = true;
}

/* ---- Keys ---- */

typedef struct binding {
    int32_t key, player;
    vgdl_action action;
} binding;

static const binding *find_binding(int32_t key) {
    static const binding bindings[] = {{VGDL_KEY_UP, 0, VGDL_ACTION_UP},
                                       {VGDL_KEY_LEFT, 0, VGDL_ACTION_LEFT},
                                       {VGDL_KEY_DOWN, 0, VGDL_ACTION_DOWN},
                                       {VGDL_KEY_RIGHT, 0, VGDL_ACTION_RIGHT},
                                       {' ', 0, VGDL_ACTION_USE},
                                       {'w', 1, VGDL_ACTION_UP},
                                       {'a', 1, VGDL_ACTION_LEFT},
                                       {'s', 1, VGDL_ACTION_DOWN},
                                       {'d', 1, VGDL_ACTION_RIGHT},
                                       {VGDL_KEY_SHIFT, 1, VGDL_ACTION_USE},
                                       {'f', 1, VGDL_ACTION_USE}};
    for (size_t i = 0; i < VGDL_COUNT_OF(bindings); i++) {
        if (bindings[i].key == key) {
            return &bindings[i];
        }
    }
    return NULL;
}

static void steer(vgdl_theater *theater, const binding *move, bool repeat) {
    vgdl_joypad *joypad = &theater->joypads[move->player];
    if (repeat && !theater->options.paused) {
        return;
    }
    /* A running game keeps few, or it would lag behind quick fingers and a terminal's repeats. */
    int32_t count = joypad->tap_count;
    if (theater->options.paused
            ? count < VGDL_MAX_TAPS
            : count == 0 || (count < 3 && joypad->taps[count - 1] != move->action)) {
        joypad->taps[joypad->tap_count++] = move->action;
    }
    joypad->held_since[move->action] = theater->clock;
    theater->awaiting_key = false;
}

void vgdl_theater_release(vgdl_theater *theater, int32_t key) {
    const binding *move = find_binding(key);
    if (move) {
        theater->joypads[move->player].held_since[move->action] = 0;
    }
}

static void make_request(vgdl_theater *theater, vgdl_request request) {
    const vgdl_source *source = theater->source;
    if (!source->request) {
        if (request == VGDL_REQUEST_RESTART) {
            show_frame(theater, 0);
        }
        return;
    }
    const char *answer = source->request(source->self, theater->view.frame, request);
    if (answer) {
        vgdl_theater_notify(theater, "%s", answer);
    }
    catch_up(theater);
    show_frame(theater, theater->view.frame);
}

static void toggle_pause(vgdl_theater *theater) {
    if (has_ended(theater) && !theater->scene.steered) {
        theater->options.paused = false;
        show_frame(theater, 0);
        return;
    }
    theater->options.paused = !theater->options.paused;
    theater->awaiting_key = false;
    theater->stalled_since = 0;
}

static void scale_speed(vgdl_theater *theater, double factor) {
    theater->options.speed = vgdl_clamp_real(theater->options.speed * factor, slowest, fastest);
}

static void move_on_timeline(vgdl_theater *theater, int32_t key) {
    switch (key) {
    case ' ':
    case 'p':
        toggle_pause(theater);
        break;
    case VGDL_KEY_RIGHT:
    case '.':
        theater->options.paused = true;
        theater->steps_owed++;
        break;
    case VGDL_KEY_LEFT:
    case ',':
        vgdl_theater_seek(theater, theater->view.frame - 1);
        break;
    case VGDL_KEY_PAGE_UP:
    case VGDL_KEY_PAGE_DOWN:
        vgdl_theater_seek(theater, theater->view.frame + (key == VGDL_KEY_PAGE_UP ? -PAGE : PAGE));
        break;
    case VGDL_KEY_HOME:
    case VGDL_KEY_END:
        vgdl_theater_seek(theater, key == VGDL_KEY_HOME ? 0 : INT32_MAX);
        break;
    case VGDL_KEY_UP:
    case '+':
    case '=':
        scale_speed(theater, 2);
        break;
    case VGDL_KEY_DOWN:
    case '-':
        scale_speed(theater, 0.5);
        break;
    default:
        break;
    }
}

static void obey(vgdl_theater *theater, int32_t key) {
    static const char requests[] = {[VGDL_REQUEST_RESTART] = 'r',
                                    [VGDL_REQUEST_NEXT_LEVEL] = 'n',
                                    [VGDL_REQUEST_PREVIOUS_LEVEL] = 'b',
                                    [VGDL_REQUEST_SWAP_CONTROL] = 't'};
    const char *request = memchr(requests, key, sizeof requests);
    if (request) {
        make_request(theater, (vgdl_request)(request - requests));
    } else if (key == 'i') {
        theater->view.insight = !theater->view.insight;
    } else if (key == 'l') {
        theater->view.legend = !theater->view.legend;
    } else if (key == 'c') {
        vgdl_theater_screenshot(theater);
    } else if (key == 'h' || key == '?' || (key == VGDL_KEY_ESCAPE && theater->help)) {
        theater->help = !theater->help;
    } else if (key == 'q' || key == VGDL_KEY_ESCAPE) {
        theater->closed = true;
    } else {
        move_on_timeline(theater, key);
    }
}

void vgdl_theater_press(vgdl_theater *theater, int32_t key, bool repeat) {
    const binding *move = theater->scene.steered ? find_binding(key) : NULL;
    bool repeatable = key == ',' || key == '.' || (key >= VGDL_KEY_UP && key != VGDL_KEY_ESCAPE);
    if (move) {
        steer(theater, move, repeat);
    } else if (!repeat || repeatable) {
        obey(theater, key);
    }
    if (theater->options.paused) {
        take_single_steps(theater);
    }
    theater->stale = true;
}

const vgdl_key_help *vgdl_theater_key(const vgdl_theater *theater, int32_t index) {
    static const struct {
        vgdl_key_help help;
        bool needs_game; /* a source that takes requests */
    } rows[] = {{{"P, space", "pause and go on"}, false},
                {{"comma dot, left right", "one step back or forward"}, false},
                {{"PgUp PgDn Home End", "move along the timeline"}, false},
                {{"minus plus, down up", "slower, faster"}, false},
                {{"R", "restart"}, false},
                {{"N, B", "next level, level before"}, true},
                {{"T", "take over from the agent, or hand back"}, true},
                {{"arrows, space", "move and use, once you play"}, true},
                {{"WASD, shift or F", "the same for a second player"}, true},
                {{"I", "what the agent is considering"}, true},
                {{"L", "legend"}, false},
                {{"C", "save a screenshot"}, false},
                {{"H", "this help"}, false},
                {{"Q, Esc", "quit"}, false}};
    for (size_t i = 0; i < VGDL_COUNT_OF(rows); i++) {
        if ((!rows[i].needs_game || theater->source->request) && index-- == 0) {
            return &rows[i].help;
        }
    }
    return NULL;
}
