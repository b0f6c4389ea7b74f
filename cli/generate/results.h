/* What `vgdl generate` prints when it ends. */
#ifndef VGDL_CLI_GENERATE_RESULTS_H
#define VGDL_CLI_GENERATE_RESULTS_H

#include "cli/generate/request.h"

/* Levels, or one JSON document, on standard output; what they are on standard error. `status` is
 * how the run ended. */
cli_exit cli_print_generation(const cli_call *call, const cli_request *parsed,
                              const vgdl_generation *generation, vgdl_status status);

#endif
