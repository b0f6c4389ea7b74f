#include "cli/display.h"

#include "cli/interrupt.h"
#include "cli/output.h"

#include <time.h>

bool cli_display_open(const cli_call *call, cli_display *display) {
    *display = (cli_display){.options = {.speed = 1,
                                         .paused = cli_has(call, "--paused"),
                                         .once = cli_has(call, "--once"),
                                         .stop = cli_catch_interrupts()}};
    double scale = 0;
    if (!cli_real(call, "--speed", 0.0625, 64, &display->options.speed) ||
        !cli_real(call, "--scale", 1, VGDL_MAX_SCALE, &scale)) {
        return false;
    }
    display->window = cli_has(call, "--terminal") ? NULL : vgdl_window_open(scale, display->reason);
    display->terminal = !display->window && vgdl_terminal_is_usable();
    if (*display->reason) {
        fprintf(stderr, "note: no window, as %s%s\n", display->reason,
                display->terminal ? "; showing it in the terminal" : "");
    }
    return true;
}

static vgdl_status print_ending(vgdl_playback *playback) {
    playback->options.speed = 1e6;
    playback->options.paused = false;
    playback->options.once = true;
    while (!playback->closed) {
        int32_t before = playback->view.frame;
        vgdl_playback_update(playback, 0.25);
        if (playback->view.frame == before) {
            nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
        }
    }
    return vgdl_terminal_print(playback);
}

cli_exit cli_display_show(cli_display *display, const vgdl_source *source) {
    vgdl_playback playback;
    vgdl_playback_start(&playback, source, display->options);
    vgdl_status status;
    if (display->window) {
        status = vgdl_window_show(display->window, &playback);
    } else if (display->terminal) {
        if (*display->reason) {
            vgdl_playback_notify(&playback, "No window, as %s", display->reason);
        }
        status = vgdl_terminal_show(&playback);
    } else if (playback.info.human_controlled) {
        fputs("error: a person can play only in a window or a terminal\n", stderr);
        return CLI_EXIT_BAD_INPUT;
    } else {
        status = print_ending(&playback);
    }
    if (status == VGDL_ERROR_MEMORY) {
        return cli_out_of_memory();
    }
    if (status != VGDL_OK) {
        fputs("error: the picture could not be shown\n", stderr);
        return CLI_EXIT_BAD_INPUT;
    }
    return atomic_load(display->options.stop) ? CLI_EXIT_INTERRUPTED : CLI_EXIT_DONE;
}

cli_exit cli_show(const cli_call *call, const vgdl_source *source) {
    cli_display display;
    return cli_display_open(call, &display) ? cli_display_show(&display, source)
                                            : CLI_EXIT_BAD_USAGE;
}
