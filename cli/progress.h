/* Progress on standard error: a bar with the time left on a terminal, occasional lines otherwise.
 */
#ifndef VGDL_CLI_PROGRESS_H
#define VGDL_CLI_PROGRESS_H

#include <vgdl/base.h>

typedef struct cli_progress {
    double started, shown_at;
    double first_fraction; /* above 0 in a resumed run; negative until the first update */
    bool on_terminal, bar_showing;
} cli_progress;

cli_progress cli_progress_start(void);

/* Cheap to call often. `fraction` runs from 0 to 1; the rest is a short status. */
void cli_progress_update(cli_progress *progress, double fraction, const char *format, ...)
    VGDL_PRINTF(3, 4);

/* Wipes the bar, before other output or at the end. */
void cli_progress_clear(cli_progress *progress);

#endif
