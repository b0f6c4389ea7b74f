/* Results go to standard output; warnings and errors to standard error. */
#ifndef VGDL_CLI_OUTPUT_H
#define VGDL_CLI_OUTPUT_H

#include "cli/command.h"

#include <vgdl/diagnostics.h>

#include <jansson.h>
#include <stdio.h>

/* Ends a library call: prints its messages, clears them, and gives the exit status. */
cli_exit cli_conclude(vgdl_status status, vgdl_diagnostics *diagnostics);

cli_exit cli_out_of_memory(void);

/* Prints a buffer and clears it. */
cli_exit cli_print_buffer(vgdl_buffer *text, FILE *stream);

/* Writes a new string to a file, or to standard output if `path` is NULL, and releases it. A NULL
 * text stands for a lack of memory. */
cli_exit cli_write_text(char *text, const char *path);

/* Prints a document and releases it. NULL stands for a lack of memory. */
cli_exit cli_print_json(json_t *document);

/* A JSON string from bytes that may not be UTF-8, such as a path. */
json_t *cli_json_text(const char *text);

#endif
