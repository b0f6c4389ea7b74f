/* Invariant: `info` describes `view.frame`, which is never negative. Whatever moves the frame or
 * may have changed the source calls refresh_info before `info` is read again. */
#include "viewer/watch/playback.h"

#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    PAGE = 25 /* frames that Page Up and Page Down move by */
};

static const double notice_seconds = 2.5, end_pause_seconds = 1.5, stall_notice_seconds = 0.3;
static const double min_speed = 1.0 / 16, max_speed = 64;

/* ---- The timeline ---- */

static void refresh_info(vgdl_playback *playback) {
    playback->info = (vgdl_frame_info){0};
    playback->source->describe(playback->source->self, playback->view.frame, &playback->info);
    playback->stale = true;
    assert(playback->info.frame_count >= 1);
}

static void show_frame(vgdl_playback *playback, int32_t frame) {
    playback->view.frame = vgdl_clamp(frame, 0, playback->info.frame_count - 1);
    playback->view.progress = 1;
    playback->pending_steps = 0;
    playback->stalled_since = 0;
    playback->ended_since = 0;
    playback->awaiting_key = true;
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        playback->inputs[player].press_count = 0;
    }
    refresh_info(playback);
}

/* After the source may have changed. */
static void sync_with_source(vgdl_playback *playback) {
    int32_t timeline_id = playback->info.timeline_id;
    refresh_info(playback);
    if (playback->info.timeline_id != timeline_id) {
        show_frame(playback, 0);
    }
}

void vgdl_playback_start(vgdl_playback *playback, const vgdl_source *source,
                         vgdl_playback_options options) {
    *playback = (vgdl_playback){
        .source = source, .options = options, .clock = 1, .view = {.scale = 1, .legend = true}};
    refresh_info(playback);
    show_frame(playback, 0);
}

void vgdl_playback_seek(vgdl_playback *playback, int32_t frame) {
    playback->options.paused = true;
    show_frame(playback, frame);
}

static double frame_seconds(const vgdl_playback *playback) {
    double rate = playback->info.frames_per_second > 0 ? playback->info.frames_per_second : 10;
    return 1 / (rate * playback->options.speed);
}

/* The oldest queued press, else the newest key that is held. A key counts as held after 1.6 frames,
 * or a quarter of a second in a slow game, so that one press never moves twice. */
static vgdl_action action_of(const vgdl_playback *playback, const vgdl_player_input *input) {
    if (input->press_count > 0) {
        return input->presses[0];
    }
    vgdl_action newest = VGDL_ACTION_NIL;
    if (playback->info.pulse_keys || playback->options.paused) {
        return newest;
    }
    for (vgdl_action action = VGDL_ACTION_UP; action < VGDL_ACTION_COUNT; action++) {
        newest = input->held_since[action] > input->held_since[newest] ? action : newest;
    }
    double held = playback->clock - input->held_since[newest];
    return held > fmin(1.6 * frame_seconds(playback), 0.25) ? newest : VGDL_ACTION_NIL;
}

static bool at_last_frame(const vgdl_playback *playback) {
    assert(playback->view.frame >= 0);
    return playback->view.frame >= playback->info.frame_count - 1;
}

static bool has_ended(const vgdl_playback *playback) {
    return at_last_frame(playback) && !playback->info.growing;
}

static bool extend(vgdl_playback *playback) {
    vgdl_action keys[VGDL_MAX_PLAYERS];
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        keys[player] = action_of(playback, &playback->inputs[player]);
    }
    if (!playback->source->extend(playback->source->self, playback->view.frame, keys)) {
        return false;
    }
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        vgdl_player_input *input = &playback->inputs[player];
        if (input->press_count > 0) {
            memmove(input->presses, input->presses + 1,
                    (size_t)--input->press_count * sizeof *input->presses);
        }
    }
    return true;
}

/* Moves on by a frame: a recorded one, unless there is none or a person is playing anew. */
static bool advance(vgdl_playback *playback, bool played) {
    if (has_ended(playback)) {
        return false;
    }
    if ((at_last_frame(playback) || (played && playback->info.human_controlled)) &&
        !extend(playback)) {
        playback->stalled_since =
            playback->stalled_since > 0 ? playback->stalled_since : playback->clock;
        return false;
    }
    playback->stalled_since = 0;
    playback->view.frame++;
    refresh_info(playback);
    return true;
}

static bool has_presses(const vgdl_playback *playback) {
    return playback->inputs[0].press_count > 0 || playback->inputs[1].press_count > 0;
}

/* A game in which nothing moves by itself is played a key at a time. */
static bool rests(const vgdl_playback *playback) {
    return playback->info.at_rest && action_of(playback, &playback->inputs[0]) == VGDL_ACTION_NIL &&
           action_of(playback, &playback->inputs[1]) == VGDL_ACTION_NIL;
}

static void run(vgdl_playback *playback, double seconds) {
    vgdl_view *view = &playback->view;
    double deadline = vgdl_wall_seconds() + 0.02; /* about a screen refresh */
    playback->stale |= view->progress < 1;
    view->progress += seconds / frame_seconds(playback);
    /* A press at rest cuts the last move's glide short, so the game keeps up with any fingers. */
    while ((view->progress >= 1 || (playback->info.at_rest && has_presses(playback))) &&
           !rests(playback) && vgdl_wall_seconds() < deadline && advance(playback, true)) {
        view->progress = fmax(view->progress - 1, 0);
    }
    view->progress = fmin(view->progress, 1);
}

/* While paused, each move of a person plays one tick. */
static void take_single_steps(vgdl_playback *playback) {
    playback->stale |= playback->view.progress < 1;
    playback->view.progress = 1;
    while (has_presses(playback) && advance(playback, true)) {
    }
    while (playback->pending_steps > 0 && advance(playback, false)) {
        playback->pending_steps--;
    }
}

static void handle_end(vgdl_playback *playback) {
    if (!has_ended(playback) || playback->options.paused) {
        playback->ended_since = 0;
    } else if (playback->ended_since == 0) {
        playback->ended_since = playback->clock;
    } else if (playback->clock - playback->ended_since >
               end_pause_seconds / playback->options.speed) {
        playback->closed |= playback->options.once || playback->info.close_at_end;
        if (playback->info.loops && !playback->closed) {
            show_frame(playback, 0);
        }
    }
}

static bool awaits_key(const vgdl_playback *playback) {
    return playback->info.human_controlled && playback->awaiting_key;
}

void vgdl_playback_update(vgdl_playback *playback, double seconds) {
    const vgdl_source *source = playback->source;
    playback->clock += seconds;
    playback->closed |= playback->options.stop && atomic_load(playback->options.stop);
    if (source->poll && source->poll(source->self)) {
        sync_with_source(playback);
    }
    if (playback->options.paused || playback->help || awaits_key(playback)) {
        take_single_steps(playback);
    } else {
        run(playback, fmin(seconds, 0.25));
    }
    handle_end(playback);
    bool thinking = playback->stalled_since > 0 &&
                    playback->clock - playback->stalled_since > stall_notice_seconds;
    playback->stale |= thinking != playback->thinking;
    playback->thinking = thinking;
    if (*playback->notice && playback->clock > playback->notice_until) {
        *playback->notice = '\0';
        playback->stale = true;
    }
}

const char *vgdl_playback_mode(const vgdl_playback *playback) {
    return has_ended(playback)                       ? "ended"
           : playback->options.paused                ? "paused"
           : awaits_key(playback) || rests(playback) ? "your move"
           : playback->thinking                      ? "thinking"
                                                     : "playing";
}

void vgdl_playback_notify(vgdl_playback *playback, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(playback->notice, sizeof playback->notice, format, values);
    va_end(values);
    playback->notice_until = playback->clock + notice_seconds;
    playback->stale = true;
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

static void queue_move(vgdl_playback *playback, const binding *move, bool repeat) {
    vgdl_player_input *input = &playback->inputs[move->player];
    if (repeat && !playback->options.paused) {
        return;
    }
    /* A running game keeps few, or it would lag behind quick fingers and a terminal's repeats. */
    int32_t count = input->press_count;
    if (playback->options.paused || playback->info.at_rest
            ? count < VGDL_MAX_PRESSES
            : count == 0 || (count < 3 && input->presses[count - 1] != move->action)) {
        input->presses[input->press_count++] = move->action;
    }
    input->held_since[move->action] = playback->clock;
    playback->awaiting_key = false;
}

void vgdl_playback_release(vgdl_playback *playback, int32_t key) {
    const binding *move = find_binding(key);
    if (move) {
        playback->inputs[move->player].held_since[move->action] = 0;
    }
}

static void make_request(vgdl_playback *playback, vgdl_request request) {
    const vgdl_source *source = playback->source;
    if (!source->request) {
        if (request == VGDL_REQUEST_RESTART) {
            show_frame(playback, 0);
        }
        return;
    }
    const char *message = source->request(source->self, playback->view.frame, request);
    if (message) {
        vgdl_playback_notify(playback, "%s", message);
    }
    sync_with_source(playback);
    if (request != VGDL_REQUEST_EXPLAIN) {
        show_frame(playback, playback->view.frame);
    }
}

static void toggle_pause(vgdl_playback *playback) {
    if (has_ended(playback) && !playback->info.human_controlled) {
        playback->options.paused = false;
        show_frame(playback, 0);
        return;
    }
    playback->options.paused = !playback->options.paused;
    playback->awaiting_key = false;
    playback->stalled_since = 0;
}

static void scale_speed(vgdl_playback *playback, double factor) {
    playback->options.speed =
        vgdl_clamp_real(playback->options.speed * factor, min_speed, max_speed);
}

static void move_on_timeline(vgdl_playback *playback, int32_t key) {
    switch (key) {
    case ' ':
    case 'p':
        toggle_pause(playback);
        break;
    case VGDL_KEY_RIGHT:
    case '.':
        playback->options.paused = true;
        playback->pending_steps++;
        break;
    case VGDL_KEY_LEFT:
    case ',':
        vgdl_playback_seek(playback, playback->view.frame - 1);
        break;
    case VGDL_KEY_PAGE_UP:
    case VGDL_KEY_PAGE_DOWN:
        vgdl_playback_seek(playback,
                           playback->view.frame + (key == VGDL_KEY_PAGE_UP ? -PAGE : PAGE));
        break;
    case VGDL_KEY_HOME:
    case VGDL_KEY_END:
        vgdl_playback_seek(playback, key == VGDL_KEY_HOME ? 0 : INT32_MAX);
        break;
    case VGDL_KEY_UP:
    case '+':
    case '=':
        scale_speed(playback, 2);
        break;
    case VGDL_KEY_DOWN:
    case '-':
        scale_speed(playback, 0.5);
        break;
    default:
        break;
    }
}

static void handle_key(vgdl_playback *playback, int32_t key) {
    static const char requests[] = {
        [VGDL_REQUEST_RESTART] = 'r',        [VGDL_REQUEST_NEXT_LEVEL] = 'n',
        [VGDL_REQUEST_PREVIOUS_LEVEL] = 'b', [VGDL_REQUEST_SWAP_CONTROL] = 't',
        [VGDL_REQUEST_UNDO] = 'u',           [VGDL_REQUEST_EXPLAIN] = 'e'};
    bool undoes = key == 'z' || key == '\b' || key == 0x7F; /* a terminal's backspace */
    const char *request = memchr(requests, undoes ? 'u' : key, sizeof requests);
    if (request) {
        make_request(playback, (vgdl_request)(request - requests));
    } else if (key == 'i') {
        playback->view.overlay = !playback->view.overlay;
    } else if (key == 'l') {
        playback->view.legend = !playback->view.legend;
    } else if (key == 'c') {
        vgdl_playback_screenshot(playback);
    } else if (key == 'h' || key == '?' || (key == VGDL_KEY_ESCAPE && playback->help)) {
        playback->help = !playback->help;
    } else if (key == 'q' || key == VGDL_KEY_ESCAPE) {
        playback->closed = true;
    } else {
        move_on_timeline(playback, key);
    }
}

void vgdl_playback_press(vgdl_playback *playback, int32_t key, bool repeat) {
    const binding *move = playback->info.human_controlled ? find_binding(key) : NULL;
    bool repeatable = key == ',' || key == '.' || key == 'u' || key == 'z' || key == '\b' ||
                      (key >= VGDL_KEY_UP && key != VGDL_KEY_ESCAPE);
    if (move) {
        queue_move(playback, move, repeat);
    } else if (!repeat || repeatable) {
        handle_key(playback, key);
    }
    if (playback->options.paused) {
        take_single_steps(playback);
    } else if (move && playback->info.at_rest && !playback->help) {
        run(playback, 0); /* at once, lest an undo that follows overtake it */
    }
    playback->stale = true;
}

const vgdl_key_help *vgdl_playback_key(const vgdl_playback *playback, int32_t index) {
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
                {{"U, Z, backspace", "undo your last move"}, true},
                {{"E", "explain the level: its win, and what is idle"}, true},
                {{"I", "what the agent is considering"}, true},
                {{"L", "legend"}, false},
                {{"C", "save a screenshot"}, false},
                {{"H", "this help"}, false},
                {{"Q, Esc", "quit"}, false}};
    for (size_t i = 0; i < VGDL_COUNT_OF(rows); i++) {
        if ((!rows[i].needs_game || playback->source->request) && index-- == 0) {
            return &rows[i].help;
        }
    }
    return NULL;
}
