/* Telling the user what a plug-in did wrong, through vgdl_on_plugin_event. A crash is reported
 * from a signal handler, which then lets the signal end the process. */
#ifndef VGDL_CLI_PLUGINS_H
#define VGDL_CLI_PLUGINS_H

#include <stdbool.h>

/* If an agent could not start since the last call, says so and gives true. */
bool cli_report_failed_start(void);

/* An open file of results so far, to print after a crash; or -1. */
void cli_print_on_crash(int file);

#endif
