/* Shows a playback on a terminal's alternate screen. A terminal reports no releases, so each key is
 * a single press, and holding one down works through the keyboard's repeats. */
#include "viewer/display/display.h"

#include "support/clock.h"
#include "support/memory.h"
#include "viewer/watch/text_screen.h"

#include <ctype.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

static bool output_is_screen(void) {
    return isatty(STDOUT_FILENO) && strcmp(variable("TERM"), "dumb") != 0;
}

bool vgdl_terminal_is_usable(void) {
    return isatty(STDIN_FILENO) && output_is_screen();
}

static vgdl_colors colors_available(void) {
    if (!output_is_screen() || *variable("NO_COLOR")) {
        return VGDL_COLORS_NONE;
    }
    const char *depth = variable("COLORTERM");
    return strcmp(depth, "truecolor") == 0 || strcmp(depth, "24bit") == 0 ? VGDL_COLORS_TRUE
                                                                          : VGDL_COLORS_256;
}

static vgdl_terminal_format current_paper(void) {
    struct winsize size;
    bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0;
    return (vgdl_terminal_format){known ? size.ws_col : 80, known ? size.ws_row : 24,
                                  colors_available(), true};
}

/* The key at *cursor, or 0; moves the cursor past it. */
static int32_t next_key(const char **cursor) {
    static const struct {
        const char *ending;
        int32_t key;
    } sequences[] = {{"A", VGDL_KEY_UP},        {"B", VGDL_KEY_DOWN}, {"C", VGDL_KEY_RIGHT},
                     {"D", VGDL_KEY_LEFT},      {"H", VGDL_KEY_HOME}, {"F", VGDL_KEY_END},
                     {"1~", VGDL_KEY_HOME},     {"4~", VGDL_KEY_END}, {"5~", VGDL_KEY_PAGE_UP},
                     {"6~", VGDL_KEY_PAGE_DOWN}};
    uint8_t first = (uint8_t) * (*cursor)++;
    if (first != '\033') {
        return first < 128 ? tolower(first) : 0;
    }
    if (**cursor != '[' && **cursor != 'O') {
        return **cursor ? 0 : VGDL_KEY_ESCAPE;
    }
    const char *ending = ++*cursor;
    *cursor += strspn(*cursor, "0123456789;");
    *cursor += **cursor != '\0';
    for (size_t i = 0; i < VGDL_COUNT_OF(sequences); i++) {
        if (strncmp(ending, sequences[i].ending, strlen(sequences[i].ending)) == 0) {
            return sequences[i].key;
        }
    }
    return 0;
}

static void read_keys(vgdl_playback *playback) {
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&input, 1, 15) <= 0) {
        return;
    }
    char bytes[1024] = {0};
    playback->closed |= read(STDIN_FILENO, bytes, sizeof bytes - 1) <= 0; /* it has hung up */
    for (const char *cursor = bytes; *cursor;) {
        int32_t key = next_key(&cursor);
        vgdl_playback_press(playback, key, false);
        vgdl_playback_release(playback, key);
    }
}

/* Writes the page unless it is the one that is showing. */
static vgdl_status redraw(const vgdl_playback *playback, vgdl_terminal_format format,
                          vgdl_buffer *showing) {
    vgdl_buffer text_screen = {0};
    vgdl_status status = vgdl_write_text_screen(playback, format, &text_screen);
    if (status == VGDL_OK && (!showing->data || strcmp(text_screen.data, showing->data) != 0)) {
        printf("\033[H%s\033[J", text_screen.data);
        fflush(stdout);
    }
    vgdl_buffer_clear(showing);
    *showing = text_screen;
    return status;
}

static vgdl_status run(vgdl_playback *playback) {
    vgdl_buffer showing = {0};
    vgdl_terminal_format last = {0};
    vgdl_status status = VGDL_OK;
    for (double before = vgdl_wall_seconds(); status == VGDL_OK && !playback->closed;) {
        read_keys(playback);
        double now = vgdl_wall_seconds();
        vgdl_playback_update(playback, now - before);
        before = now;
        vgdl_terminal_format format = current_paper();
        if (format.columns != last.columns || format.rows != last.rows) {
            vgdl_buffer_clear(&showing);
        }
        last = format;
        if (playback->stale || !showing.data) {
            playback->stale = false;
            status = redraw(playback, format, &showing);
        }
    }
    vgdl_buffer_clear(&showing);
    return status;
}

vgdl_status vgdl_terminal_show(vgdl_playback *playback) {
    struct termios terminal_default;
    if (tcgetattr(STDIN_FILENO, &terminal_default) != 0) {
        return VGDL_ERROR_IO;
    }
    /* Ctrl-C stays, as it closes the playback. The other signals would leave the terminal raw. */
    struct termios raw = terminal_default;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VSUSP] = raw.c_cc[VQUIT] = _POSIX_VDISABLE;
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    fputs("\033[?1049h\033[?25l", stdout);
    vgdl_status status = run(playback);
    fputs("\033[0m\033[?25h\033[?1049l", stdout);
    fflush(stdout);
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal_default);
    return status;
}

vgdl_status vgdl_terminal_print(const vgdl_playback *playback) {
    vgdl_buffer text_screen = {0};
    vgdl_terminal_format format = {2 * VGDL_MAX_LEVEL_SIDE, 2 * VGDL_MAX_LEVEL_SIDE,
                                   colors_available(), false};
    vgdl_status status = vgdl_write_text_screen(playback, format, &text_screen);
    if (status == VGDL_OK) {
        fputs(text_screen.data, stdout);
    }
    vgdl_buffer_clear(&text_screen);
    return status;
}
