#include "cli/help.h"

#include "cli/output.h"

#include <string.h>

enum {
    MEANING_COLUMN = 24
};

static void append_row(vgdl_buffer *text, const char *name, const char *value,
                       const char *meaning) {
    size_t start = text->length;
    vgdl_buffer_format(text, "  %s%s%s", name, value ? " " : "", value ? value : "");
    int padding = MEANING_COLUMN - (int)(text->length - start);
    vgdl_buffer_format(text, "%*s%s\n", padding > 2 ? padding : 2, "", meaning);
}

static void append_examples(vgdl_buffer *text, const char *lines) {
    vgdl_buffer_text(text, "\nExamples:\n");
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        vgdl_buffer_format(text, "  %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void cli_write_help(const cli_call *call, vgdl_buffer *text) {
    const cli_command *command = call->command;
    const char *operands = command->subcommands ? "COMMAND" : command->operands;
    vgdl_buffer_format(text, "%s.\n\nUsage: %s%s%s [OPTION]...\n", command->summary, call->path,
                       operands ? " " : "", operands ? operands : "");
    if (command->subcommands) {
        vgdl_buffer_text(text, "\nCommands, each with its own --help:\n");
        for (const cli_command *const *below = command->subcommands; *below; below++) {

            append_row(text, (*below)->name, NULL, (*below)->summary);
        }
    }
    if (command->flags) {
        vgdl_buffer_text(text, "\nOptions:\n");
        for (const cli_flag *flag = command->flags; flag->name; flag++) {
            append_row(text, flag->name, flag->value, flag->meaning);
        }
    }
    if (command->details) {
        vgdl_buffer_format(text, "\n%s", command->details);
    }
    if (command->more_help) {
        vgdl_buffer_text(text, "\n");
        command->more_help(text);
    }
    if (command->examples) {
        append_examples(text, command->examples);
    }
}

cli_exit cli_print_help(const cli_call *call, FILE *stream) {
    vgdl_buffer text = {0};
    cli_write_help(call, &text);
    return cli_print_buffer(&text, stream);
}
