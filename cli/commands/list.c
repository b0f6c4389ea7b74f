#include "cli/agent_options.h"
#include "cli/language_reference.h"
#include "cli/output.h"
#include "support/memory.h"
#include "support/settings.h"
#include "support/suggest.h"

#include <vgdl/evaluate.h>
#include <vgdl/files.h>
#include <vgdl/generate.h>

#include <string.h>

static void list_games(vgdl_buffer *text) {
    char *folder = vgdl_bundled_folder("games");
    vgdl_game_list *games = NULL;
    text->failed |= !folder || vgdl_list_games(folder, &games, NULL) != VGDL_OK;
    if (games && !vgdl_game_list_at(games, 0)) {
        fprintf(stderr, "warning: no bundled games are in %s\n", folder);
    }
    for (int32_t i = 0; games && vgdl_game_list_at(games, i); i++) {
        const vgdl_game_file *game = vgdl_game_list_at(games, i);
        vgdl_buffer_format(text, "%-15s %d levels  %s\n", game->name, game->level_count,
                           game->summary);
    }
    vgdl_game_list_free(games);
    vgdl_free(folder);
}

static void list_methods(vgdl_buffer *text) {
    for (int32_t i = 0; vgdl_method_at(i); i++) {
        const vgdl_method_entry *method = vgdl_method_at(i);
        vgdl_buffer_format(text, "%-14s %s\n", method->name, method->meaning);
        vgdl_describe_settings(method->options, "    ", text);
    }
}

static void list_fitnesses(vgdl_buffer *text) {
    for (int32_t i = 0; vgdl_fitness_at(i); i++) {
        const vgdl_fitness *fitness = vgdl_fitness_at(i);
        vgdl_buffer_format(text, "%-14s %s\n", fitness->name, fitness->meaning);
        vgdl_describe_settings(fitness->options, "    ", text);
    }
}

static const struct {
    const char *name, *meaning;
    void (*append)(vgdl_buffer *text);
} topics[] = {
    {"games", "the bundled games", list_games},
    {"agents", "for --agent, with their options", cli_agent_reference},
    {"methods", "for --method, with their options", list_methods},
    {"fitnesses", "for --fitness, with their options", list_fitnesses},
    {"classes", "VGDL's sprite classes, with their keys", cli_list_classes},
    {"effects", "VGDL's effects, with their keys", cli_list_effects},
    {"terminations", "VGDL's terminations, with their keys", cli_list_terminations},
};

static void list_topics(vgdl_buffer *text) {
    vgdl_buffer_text(text, "Topics:\n");
    for (size_t i = 0; i < VGDL_COUNT_OF(topics); i++) {
        vgdl_buffer_format(text, "  %-14s %s\n", topics[i].name, topics[i].meaning);
    }
}

static cli_exit run(const cli_call *call) {
    vgdl_buffer text = {0};
    if (call->operand_count == 0) {
        list_topics(&text);
        return cli_print_buffer(&text, stdout);
    }
    vgdl_suggestion nearest = {.wanted = call->operands[0]};
    for (size_t i = 0; i < VGDL_COUNT_OF(topics); i++) {
        if (strcmp(topics[i].name, nearest.wanted) == 0) {
            topics[i].append(&text);
            return cli_print_buffer(&text, stdout);
        }
        vgdl_suggest(&nearest, topics[i].name);
    }
    return CLI_USAGE_ERROR(call, "unknown topic '%s'%s", nearest.wanted, nearest.hint);
}

const cli_command cli_list_command = {
    .name = "list",
    .summary = "List the games, agents, methods or parts of the language",
    .operands = "[TOPIC]",
    .max_operands = 1,
    .more_help = list_topics,
    .examples = "vgdl list games\n"
                "vgdl list agents\n",
    .run = run,
};
