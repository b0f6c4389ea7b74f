/* Explains a level on another thread, so that the display stays responsive. The result is that of
 * `vgdl explain` with no options. */
#ifndef VGDL_CLI_WATCH_EXPLAIN_THREAD_H
#define VGDL_CLI_WATCH_EXPLAIN_THREAD_H

#include "viewer/watch/session.h"

#include <pthread.h>
#include <stdatomic.h>

/* Starts as {0}. While the thread runs, it owns everything here but the two flags. */
typedef struct cli_explain_thread {
    pthread_t thread;
    bool running;
    atomic_bool done, cancelled;
    const vgdl_level *level;
    vgdl_explanation *explanation;
} cli_explain_thread;

/* Its `cancel` releases all that the thread holds. */
vgdl_async_explainer cli_explain_thread_interface(cli_explain_thread *explain_thread);

#endif
