#ifndef VGDL_CLI_HELP_H
#define VGDL_CLI_HELP_H

#include "cli/arguments.h"

#include <stdio.h>

void cli_write_help(const cli_call *call, vgdl_buffer *text);
cli_exit cli_print_help(const cli_call *call, FILE *stream);

#endif
