/* A subcommand as data: parsing, --help, the manual page and completion all read it. */
#ifndef VGDL_CLI_COMMAND_H
#define VGDL_CLI_COMMAND_H

#include "support/buffer.h"

#include <vgdl/parallel.h>

typedef enum cli_exit {
    CLI_EXIT_DONE = 0,
    CLI_EXIT_BAD_INPUT = 1,
    CLI_EXIT_BAD_USAGE = 2,
    CLI_EXIT_NO_LEVEL = 3,
    CLI_EXIT_INTERRUPTED = 130
} cli_exit;

/* A table of these ends with {0}. */
typedef struct cli_flag {
    const char *name; /* with its dashes */
    const char
        *value; /* such as "FILE"; NULL for a switch; "FILE..." takes words up to the next flag */
    const char *meaning;
} cli_flag;

typedef struct cli_call cli_call;

enum {
    CLI_MANY = 1 << 20
};

typedef struct cli_command {
    const char *name;
    const char *summary;
    const char *operands; /* such as "GAME LEVEL" */
    int32_t min_operands, max_operands;
    const cli_flag *flags;
    bool makes_out_folder; /* of its --out FILE, and then calls cli_may_write itself */
    const char *details;   /* paragraphs for --help, or NULL */
    void (*more_help)(vgdl_buffer *text); /* appends what comes from a table, or NULL */
    const char *examples;                 /* a command a line */
    cli_exit (*run)(const cli_call *call);
    void (*serve)(vgdl_cluster *cluster);         /* on the other MPI ranks; NULL if it uses none */
    const struct cli_command *const *subcommands; /* in place of `run`; ends with NULL */
} cli_command;

/* `vgdl` itself, whose subcommands are all the others. */
extern const cli_command cli_root_command;

#endif
