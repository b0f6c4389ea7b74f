/* The words of a command line, and typed access to them. */
#ifndef VGDL_CLI_ARGUMENTS_H
#define VGDL_CLI_ARGUMENTS_H

#include "cli/command.h"

typedef struct cli_given {
    const cli_flag *flag;
    const char *value; /* "" for a switch */
} cli_given;

struct cli_call {
    const cli_command *command;
    char path[64]; /* such as "vgdl tiles train" */
    const char **operands;
    cli_given *given;
    int32_t operand_count, given_count;
    vgdl_cluster *cluster; /* NULL unless the command has `serve` and a launcher started it */
};

/* Finds the subcommand, checks its words and runs it, or prints the help. */
cli_exit cli_dispatch(int argc, char **argv);

/* Moves a call down to one of its command's subcommands. */
void cli_enter(cli_call *call, const cli_command *subcommand);

/* Prints the complaint and where to find help. */
void cli_complain(const cli_call *call, const char *format, ...) VGDL_PRINTF(2, 3);
#define CLI_USAGE_ERROR(call, ...) (cli_complain((call), __VA_ARGS__), CLI_EXIT_BAD_USAGE)

bool cli_has(const cli_call *call, const char *flag);

/* The last value given, or `otherwise`. */
const char *cli_text(const cli_call *call, const char *flag, const char *otherwise);

/* For a flag that repeats or takes several words: how many values, and each in turn. */
int32_t cli_count(const cli_call *call, const char *flag);
const char *cli_nth(const cli_call *call, const char *flag, int32_t index);

/* These leave the value alone if the flag is absent. A bad one gets a complaint and false. */
bool cli_int(const cli_call *call, const char *flag, int32_t min, int32_t max, int32_t *value);
bool cli_long(const cli_call *call, const char *flag, int64_t min, int64_t max, int64_t *value);
bool cli_real(const cli_call *call, const char *flag, double min, double max, double *value);
bool cli_duration(const cli_call *call, const char *flag, double *seconds); /* 40ms 90s 10m 5h */
bool cli_size(const cli_call *call, const char *flag, int32_t max, int32_t *width,
              int32_t *height); /* 12x8 */

/* --seed; without it, picks one that fits GVGAI's 32 bits and says which on standard error, once.
 */
bool cli_seed(const cli_call *call, int64_t *seed);

/* The seed that cli_seed picks, unsaid, if the command has CLI_FLAG_SEED; else 0. */
int64_t cli_default_seed(const cli_call *call);

/* --threads; without it, one for each core. */
bool cli_threads(const cli_call *call, int32_t *threads);

/* Letter case aside; `extension` has its dot. */
bool cli_path_ends_in(const char *path, const char *extension);

// clang-format off
#define CLI_SEED_MEANING "fixes everything random (default: chosen and printed)"
#define CLI_FLAG_SEED {"--seed", "N", CLI_SEED_MEANING}
#define CLI_FLAG_THREADS {"--threads", "N", "threads to use (default: one for each core)"}
#define CLI_FLAG_JSON {"--json", NULL, "print one JSON document"}
// clang-format on

#endif
