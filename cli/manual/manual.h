/* Documents made at build time from the commands' tables. */
#ifndef VGDL_CLI_MANUAL_H
#define VGDL_CLI_MANUAL_H

#include "cli/arguments.h"

typedef void cli_visit(vgdl_buffer *text, const cli_call *call);

/* Visits `vgdl` itself, then every command below it. */
void cli_each_command(vgdl_buffer *text, cli_visit *visit);

void cli_write_man_page(vgdl_buffer *text);
void cli_write_markdown(vgdl_buffer *text);
void cli_write_completion(vgdl_buffer *text);

#endif
