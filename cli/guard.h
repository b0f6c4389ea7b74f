/* The one gate for what a command writes: no output may be an input, or another output.
 *
 * The dispatcher declares the files of --out, --record and --csv, and protects each file that
 * another argument names, before the command starts. A command protects only what it finds by
 * itself, such as a numbered level. Each function prints why it gives false. Files whose names the
 * program chooses go through support/manifest.h as well. */
#ifndef VGDL_CLI_GUARD_H
#define VGDL_CLI_GUARD_H

#include "cli/arguments.h"

bool cli_has_outputs(const cli_call *call);
bool cli_guard_arguments(const cli_call *call);
void cli_guard_clear(void);

/* `path` may be NULL, or name nothing. */
bool cli_protect(const char *path);

/* The database of the run that is, or will be, in a folder. */
bool cli_protect_run(const char *folder);

/* The file of a plug-in, if `spec` names one. */
bool cli_protect_agent(const char *spec);

/* Whether a file that no flag has declared can be written, and is no input so far. */
bool cli_may_write(const char *path);

#endif
