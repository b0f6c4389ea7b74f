#include "cli/progress.h"

#include "support/buffer.h"
#include "support/clock.h"
#include "support/numbers.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 20
};

cli_progress cli_progress_start(void) {
    double now = vgdl_wall_seconds();
    return (cli_progress){.started = now,
                          .shown_at = now,
                          .first_fraction = -1,
                          .on_terminal = isatty(STDERR_FILENO) == 1};
}

static void append_time_left(vgdl_buffer *line, double seconds) {
    int whole = (int)vgdl_clamp_real(seconds + 0.5, 0, 1e8);
    if (whole >= 3600) {
        vgdl_buffer_format(line, ", %dh%02dm left", whole / 3600, whole / 60 % 60);
    } else if (whole >= 60) {
        vgdl_buffer_format(line, ", %dm%02ds left", whole / 60, whole % 60);
    } else {
        vgdl_buffer_format(line, ", %ds left", whole);
    }
}

static void draw_bar(double fraction, const char *status) {
    struct winsize window = {0};
    int columns =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
    char bar[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++) {
        bar[i] = i < (int)(fraction * BAR_WIDTH) ? '#' : '.';
    }
    /* A line that wraps could not be wiped. */
    fprintf(stderr, "\r[%s] %.*s\033[K", bar, vgdl_max(0, columns - BAR_WIDTH - 4), status);
}

void cli_progress_update(cli_progress *progress, double fraction, const char *format, ...) {
    double now = vgdl_wall_seconds();
    double elapsed = now - progress->started;
    fraction = vgdl_clamp_real(fraction, 0, 1);
    if (progress->first_fraction < 0) {
        progress->first_fraction = fraction;
    }
    /* Lines come more rarely as a run gets long, so that a five-hour log stays short. */
    double pause = progress->on_terminal ? 0.1 : vgdl_clamp_real(elapsed / 5, 5, 300);
    if (now - progress->shown_at < pause) {
        return;
    }
    progress->shown_at = now;

    vgdl_buffer line = {0};
    vgdl_buffer_format(&line, "%3d%%", (int)(fraction * 100));
    if (fraction > progress->first_fraction) {
        append_time_left(&line, elapsed * (1 - fraction) / (fraction - progress->first_fraction));
    }
    vgdl_buffer_text(&line, "  ");
    va_list values;
    va_start(values, format);
    vgdl_buffer_vformat(&line, format, values);
    va_end(values);
    if (line.data && progress->on_terminal) {
        draw_bar(fraction, line.data);
        progress->bar_showing = true;
    } else if (line.data) {
        fprintf(stderr, "%s\n", line.data);
    }
    vgdl_buffer_clear(&line);
}

void cli_progress_clear(cli_progress *progress) {
    if (progress->bar_showing) {
        fputs("\r\033[K", stderr);
        progress->bar_showing = false;
    }
}
