#ifndef VGDL_CLI_HELP_H
#define VGDL_CLI_HELP_H

#include "cli/arguments.h"

#include <stdio.h>

#define CLI_MORE(command)                                                                          \
    (call->command == &cli_root_command ? !*(command) || (*(command))->name : *(command) != NULL)

cli_exit cli_print_help(const cli_call *call, FILE *stream);

#endif
