/* The words of `vgdl generate` as a request to the library. */
#ifndef VGDL_CLI_GENERATE_REQUEST_H
#define VGDL_CLI_GENERATE_REQUEST_H

#include "cli/inputs.h"

#include <vgdl/controls.h>

/* Starts as {0}, and must not move once read. */
typedef struct cli_request {
    cli_inputs inputs;
    vgdl_generate_request request;
    vgdl_grid *like, keep; /* what the request points to */
    vgdl_level_controls controls;
    vgdl_buffer params, pieces, need;
} cli_request;

/* Prints what is wrong. Release `parsed` with cli_order_clear whatever the result. */
cli_exit cli_read_request(const cli_call *call, cli_request *parsed);
void cli_request_clear(cli_request *parsed);

#endif
