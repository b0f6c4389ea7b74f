/* SIGINT, SIGTERM, a hang-up or a CPU quota as a request to finish cleanly. */
#ifndef VGDL_CLI_INTERRUPT_H
#define VGDL_CLI_INTERRUPT_H

#include <stdatomic.h>

/* Installs the handlers and gives the flag that they set, for a library call to watch. Another
 * signal, over a second later, ends the program at once. */
atomic_bool *cli_catch_interrupts(void);

/* From now on, output that nobody reads fails rather than ending the process, which has files to
 * write. */
void cli_survive_closed_pipes(void);

#endif
