#include "cli/manual/manual.h"
#include "cli/output.h"

#include <string.h>

static void descend(vgdl_buffer *text, const cli_call *call, cli_visit *visit) {
    visit(text, call);
    for (const cli_command *const *below = call->command->subcommands; below && *below; below++) {
        cli_call inner = *call;
        cli_enter(&inner, *below);
        descend(text, &inner, visit);
    }
}

void cli_each_command(vgdl_buffer *text, cli_visit *visit) {
    descend(text, &(cli_call){.command = &cli_root_command, .path = "vgdl"}, visit);
}

int main(int argc, char **argv) {
    const char *form = argc == 2 ? argv[1] : "";
    vgdl_buffer text = {0};
    if (strcmp(form, "man") == 0) {
        cli_write_man_page(&text);
    } else if (strcmp(form, "markdown") == 0) {
        cli_write_markdown(&text);
    } else if (strcmp(form, "bash") == 0) {
        cli_write_completion(&text);
    } else {
        fputs("Usage: write_manual man|markdown|bash\n", stderr);
        return CLI_EXIT_BAD_USAGE;
    }
    return (int)cli_print_buffer(&text, stdout);
}
