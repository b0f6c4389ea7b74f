/* From argv to a call of one subcommand. */
#include "cli/arguments.h"
#include "cli/guard.h"
#include "cli/help.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/plugins.h"
#include "support/memory.h"
#include "support/suggest.h"

#include <stdio.h>
#include <string.h>

/* A negative number is a value, not a flag. */
static bool looks_like_flag(const char *word) {
    return word[0] == '-' && word[1] != '\0' && (word[1] < '0' || word[1] > '9');
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static const cli_command *find_subcommand(const cli_call *call, const char *name) {
    vgdl_suggestion nearest = {.wanted = name};
    for (const cli_command *const *command = call->command->subcommands; *command; command++) {

        if (strcmp((*command)->name, name) == 0) {
            return *command;
        }
        vgdl_suggest(&nearest, (*command)->name);
    }
    cli_complain(call, "unknown command '%s'%s", name, nearest.hint);
    return NULL;
}

static const cli_flag *find_flag(const cli_call *call, const char *word) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    vgdl_suggestion nearest = {.wanted = name + strspn(name, "-")};
    for (const cli_flag *flag = call->command->flags; flag && flag->name; flag++) {
        if (strcmp(flag->name, name) == 0) {
            return flag;
        }
        vgdl_suggest(&nearest, flag->name + 2);
    }
    if (nearest.best) {
        cli_complain(call, "unknown option '%s'; did you mean '--%s'?", name, nearest.best);
    } else {
        cli_complain(call, "unknown option '%s'", name);
    }
    return NULL;
}

/* Reads the flag at words[0] with its values. Gives how many words it took, or 0 if it is bad. */
static int read_flag(cli_call *call, char **words) {
    const cli_flag *flag = find_flag(call, words[0]);
    if (!flag) {
        return 0;
    }
    const char *equals = strchr(words[0], '=');
    if (equals && !flag->value) {
        cli_complain(call, "%s takes no value", flag->name);
        return 0;
    }
    if (equals || !flag->value) {
        call->given[call->given_count++] = (cli_given){flag, equals ? equals + 1 : ""};
        return 1;
    }
    bool takes_many = strstr(flag->value, "...") != NULL;
    int taken = 1;
    while (words[taken] && !looks_like_flag(words[taken]) && (taken == 1 || takes_many)) {
        call->given[call->given_count++] = (cli_given){flag, words[taken++]};
    }
    if (taken == 1) {
        cli_complain(call, "%s needs a value: %s", flag->name, flag->value);
        return 0;
    }
    return taken;
}

static cli_exit guard_and_run(const cli_call *call) {
    cli_exit result = cli_guard_arguments(call) ? call->command->run(call) : CLI_EXIT_BAD_INPUT;
    cli_guard_clear();
    return result;
}

/* A launcher that started more processes than work together is most likely misused. */
static void warn_of_unjoined_ranks(const cli_call *call) {
    int32_t rank = 0;
    int32_t launched = vgdl_cluster_launched(&rank);
    int32_t joined = vgdl_cluster_followers(call->cluster) + 1;
    if (!call->command->serve && rank > 0 && cli_has_outputs(call)) {
        fprintf(stderr,
                "warning: '%s' does not share work among ranks: each of the %d does all of it, and "
                "writes the files that it is given\n",
                call->path, launched);
    } else if (call->command->serve && launched > joined &&
               !vgdl_cluster_is_follower(call->cluster)) {
        fprintf(stderr, "warning: the launcher has %d ranks, but this one works alone: %s\n",
                launched,
                vgdl_cluster_is_supported()
                    ? "MPI did not join them; use this MPI's mpirun, or srun --mpi=pmix"
                    : "this vgdl was built without MPI");
    }
}

static cli_exit launch(cli_call *call) {
    if (cli_has_outputs(call)) {
        cli_survive_closed_pipes();
    }
    if (call->command->serve) {
        call->cluster = vgdl_cluster_join();
        /* A scheduler signals every rank; the others must stay until rank 0 has saved. */
        cli_catch_interrupts();
    }
    warn_of_unjoined_ranks(call);
    cli_exit result = CLI_EXIT_DONE;
    if (call->command->serve && vgdl_cluster_is_follower(call->cluster)) {
        call->command->serve(call->cluster);
    } else {
        result = guard_and_run(call);
    }
    vgdl_cluster_leave(call->cluster);
    return cli_report_failed_start() && result == CLI_EXIT_DONE ? CLI_EXIT_BAD_INPUT : result;
}

static cli_exit read_and_run(cli_call *call, char **words) {
    bool only_operands = false;
    for (int taken = 0; *words; words += taken) {
        taken = 1;
        if (only_operands || !looks_like_flag(*words)) {
            call->operands[call->operand_count++] = *words;
        } else if (strcmp(*words, "--") == 0) {
            only_operands = true;
        } else if (asks_for_help(*words)) {
            return cli_print_help(call, stdout);
        } else {
            taken = read_flag(call, words);
        }
        if (taken == 0) {
            return CLI_EXIT_BAD_USAGE;
        }
    }
    const cli_command *command = call->command;
    if (call->operand_count < command->min_operands) {
        return CLI_USAGE_ERROR(call, "%s needs %s", call->path, command->operands);
    }
    if (call->operand_count > command->max_operands) {
        return CLI_USAGE_ERROR(call, "unexpected argument '%s'",
                               call->operands[command->max_operands]);
    }
    return launch(call);
}

void cli_enter(cli_call *call, const cli_command *subcommand) {
    size_t used = strlen(call->path);
    snprintf(call->path + used, sizeof call->path - used, " %s", subcommand->name);
    call->command = subcommand;
}

static cli_exit descend_and_run(cli_call *call, char **words) {
    bool only_help = *words && strcmp(*words, "help") == 0;
    words += only_help;
    for (; call->command->subcommands && *words && !asks_for_help(*words); words++) {
        const cli_command *subcommand = find_subcommand(call, *words);
        if (!subcommand) {
            return CLI_EXIT_BAD_USAGE;
        }
        cli_enter(call, subcommand);
    }
    if (only_help || (call->command->subcommands && *words)) {
        return cli_print_help(call, stdout);
    }
    if (call->command->subcommands) {
        cli_print_help(call, stderr);
        return CLI_EXIT_BAD_USAGE;
    }
    return read_and_run(call, words);
}

cli_exit cli_dispatch(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        printf("vgdl %s\n", vgdl_version());
        return CLI_EXIT_DONE;
    }
    cli_call call = {
        .command = &cli_root_command,
        .path = "vgdl",
        .operands = vgdl_allocate((size_t)argc, sizeof(const char *)),
        .given = vgdl_allocate((size_t)argc, sizeof(cli_given)),
    };
    cli_exit result = call.operands && call.given ? descend_and_run(&call, argv + (argc > 0))
                                                  : cli_out_of_memory();
    vgdl_free(call.operands);
    vgdl_free(call.given);
    return result;
}
