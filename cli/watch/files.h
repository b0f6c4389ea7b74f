/* Keeps a session in step with its game and level files, and moves it between levels. */
#ifndef VGDL_CLI_WATCH_FILES_H
#define VGDL_CLI_WATCH_FILES_H

#include "cli/inputs.h"
#include "viewer/watch/session.h"

/* Starts with the first four fields filled in, and the rest {0}. */
typedef struct cli_files {
    const cli_call *call;
    cli_inputs *inputs; /* what is showing; replaced as files change */
    vgdl_session *session;
    int64_t seed;

    uint64_t loaded_version, seen_version; /* of both files */
    double polled_at;
    vgdl_buffer error;
} cli_files;

/* Becomes the session's loader, and loads the level into it. */
vgdl_status cli_files_start(cli_files *files, vgdl_diagnostics *diagnostics);
void cli_files_clear(cli_files *files);

#endif
