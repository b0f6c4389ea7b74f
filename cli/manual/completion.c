/* The bash completion script. */
#include "cli/manual/manual.h"

static void write_words(vgdl_buffer *text, const cli_call *call) {
    const cli_command *command = call->command;
    vgdl_buffer_format(text, "    '%s') echo --help", call->path);
    for (const cli_command *const *below = command->subcommands; below && *below; below++) {
        vgdl_buffer_format(text, " %s", (*below)->name);
    }
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++) {
        vgdl_buffer_format(text, " %s", flag->name);
    }
    vgdl_buffer_text(text, " ;;\n");
}

static const char completer[] =
    "_vgdl_list() {\n"
    "    \"${COMP_WORDS[0]}\" list \"$1\" 2>/dev/null | sed -n 's/^ \\{0,2\\}\\([a-zA-Z][^ ]*\\)  "
    ".*/\\1/p'\n"
    "}\n\n"
    "_vgdl() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} path=vgdl depth=1 choices=\n"
    "    while ((depth < COMP_CWORD)) && [[ $(_vgdl_words \"$path ${COMP_WORDS[depth]}\") ]]; do\n"
    "        path+=\" ${COMP_WORDS[depth++]}\"\n"
    "    done\n"
    "    case ${COMP_WORDS[COMP_CWORD - 1]} in\n"
    "    --agent | --agents) choices=$(_vgdl_list agents) ;;\n"
    "    --method) [[ $path == 'vgdl generate' ]] && choices=$(_vgdl_list methods) ;;\n"
    "    --games) choices=$(_vgdl_list games) ;;\n"
    "    list) choices='games agents methods fitnesses classes effects terminations' ;;\n"
    "    *)\n"
    "        if [[ $word == -* || $path == vgdl || $path == 'vgdl tiles' ]]; then\n"
    "            choices=$(_vgdl_words \"$path\")\n"
    "        elif ((depth == COMP_CWORD && depth == 2)); then\n"
    "            choices=$(_vgdl_list games)\n"
    "        fi\n"
    "        ;;\n"
    "    esac\n"
    "    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n"
    "}\n\n"
    "complete -o default -F _vgdl vgdl\n";

void cli_write_completion(vgdl_buffer *text) {
    vgdl_buffer_text(text, "# bash completion for vgdl\n\n_vgdl_words() {\n    case $1 in\n");
    cli_each_command(text, write_words);
    vgdl_buffer_format(text, "    esac\n}\n\n%s", completer);
}
