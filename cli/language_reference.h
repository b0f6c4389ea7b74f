/* The language's tables as text for a terminal. */
#ifndef VGDL_CLI_LANGUAGE_REFERENCE_H
#define VGDL_CLI_LANGUAGE_REFERENCE_H

#include "support/buffer.h"

/* Each appends, for every row, its name and meaning and then its own keys with their defaults. */
void cli_list_classes(vgdl_buffer *text);
void cli_list_effects(vgdl_buffer *text);
void cli_list_terminations(vgdl_buffer *text);

#endif
