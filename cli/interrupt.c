#include "cli/interrupt.h"

#include "support/clock.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

/* timeout(1) and job schedulers signal a process and then its group, which is one request. */
enum {
    SAME_REQUEST_MS = 1000
};

static atomic_bool interrupted;
static atomic_llong first_request_ms;

static void note_interrupt(int signal_number) {
    // NOLINTNEXTLINE(bugprone-signal-handler): it only calls clock_gettime, which POSIX allows here
    long long now_ms = (long long)(vgdl_wall_seconds() * 1000);
    long long first_ms = 0;
    interrupted = true;
    /* The system sends these again by itself. */
    if (signal_number == SIGHUP || signal_number == SIGXCPU) {
        return;
    }
    if (!atomic_compare_exchange_strong(&first_request_ms, &first_ms, now_ms) &&
        now_ms - first_ms > SAME_REQUEST_MS) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
}

atomic_bool *cli_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGXCPU, &action, NULL);
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) { /* by nohup */
        sigaction(SIGHUP, &action, NULL);
    }
    return &interrupted;
}

void cli_survive_closed_pipes(void) {
    signal(SIGPIPE, SIG_IGN);
}
