/* vgdl.1 and docs/commands.md. */
#include "cli/help.h"
#include "cli/manual/manual.h"

static void append_roff(vgdl_buffer *text, const char *plain) {
    for (const char *at = plain; at && *at; at++) {
        bool starts_line = at == plain || at[-1] == '\n';
        vgdl_buffer_text(text, starts_line && (*at == '.' || *at == '\'') ? "\\&" : "");
        if (*at == '-' || *at == '\\') {
            vgdl_buffer_text(text, *at == '-' ? "\\-" : "\\e");
        } else {
            vgdl_buffer_append(text, at, 1);
        }
    }
}

static void append_unfilled(vgdl_buffer *text, const char *plain) {
    if (plain) {
        vgdl_buffer_text(text, ".PP\n.nf\n");
        append_roff(text, plain);
        vgdl_buffer_text(text, ".fi\n");
    }
}

static void write_man_section(vgdl_buffer *text, const cli_call *call) {
    const cli_command *command = call->command;
    bool is_root = command == &cli_root_command;
    if (!is_root) {
        vgdl_buffer_format(text, ".SS %s %s\n", call->path,
                           command->operands ? command->operands : "");
    }
    append_roff(text, command->summary);
    vgdl_buffer_text(text, ".\n");
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++) {
        vgdl_buffer_text(text, ".TP\n\\fB");
        append_roff(text, flag->name);
        vgdl_buffer_format(text, "\\fR \\fI%s\\fR\n", flag->value ? flag->value : "");
        append_roff(text, flag->meaning);
        vgdl_buffer_text(text, "\n");
    }
    append_unfilled(text, command->details);
    append_unfilled(text, command->examples);
    vgdl_buffer_text(text, is_root ? ".SH COMMANDS\n" : "");
}

void cli_write_man_page(vgdl_buffer *text) {
    vgdl_buffer_format(text,
                       ".TH VGDL 1 \"\" \"cvgdl %s\" \"User Commands\"\n"
                       ".SH NAME\nvgdl \\- play VGDL games and generate levels for them\n"
                       ".SH SYNOPSIS\n.B vgdl\n\\fICOMMAND\\fR [\\fIOPTION\\fR]...\n"
                       ".SH DESCRIPTION\n",
                       vgdl_version());
    cli_each_command(text, write_man_section);
    vgdl_buffer_text(text, ".SH SEE ALSO\nThe manual in share/doc/cvgdl.\n");
}

static void write_markdown_section(vgdl_buffer *text, const cli_call *call) {
    vgdl_buffer_format(text, "\n## %s\n\n```text\n", call->path);
    cli_write_help(call, text);
    vgdl_buffer_text(text, "```\n");
}

void cli_write_markdown(vgdl_buffer *text) {
    vgdl_buffer_text(
        text,
        "<!-- Written by: build/bin/write_manual markdown > docs/commands.md -->\n"
        "# Commands\n\n"
        "Results go to standard output, and progress and warnings to standard error. Whatever is\n"
        "random takes `--seed`, and prints the seed that it chose when given none. Durations read\n"
        "`40ms`, `90s`, `10m` or `5h`. An agent or a method takes options after a colon, as in\n"
        "`mcts:depth=10,c=1.41`.\n");
    cli_each_command(text, write_markdown_section);
}
