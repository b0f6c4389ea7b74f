#include "cli/interrupt.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <time.h>

Test(interrupt, a_signal_repeated_at_once_is_one_request) {
    atomic_bool *interrupted = cli_catch_interrupts();
    cr_assert_not(*interrupted);
    raise(SIGTERM);
    raise(SIGTERM);
    cr_assert(*interrupted);
}

Test(interrupt, a_later_signal_ends_the_program, .signal = SIGTERM) {
    cli_catch_interrupts();
    raise(SIGTERM);
    nanosleep(&(struct timespec){.tv_sec = 1, .tv_nsec = 100000000}, NULL);
    raise(SIGTERM);
}
