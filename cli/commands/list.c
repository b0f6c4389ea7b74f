#include "cli/agent_options.h"
#include "cli/inputs.h"
#include "cli/language_reference.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/settings.h"
#include "support/suggest.h"

#include <vgdl/evaluate.h>
#include <vgdl/generate.h>

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_GAME_BYTES = 1 << 16
};

static int is_game_file(const struct dirent *entry) {
    const char *dot = strrchr(entry->d_name, '.');
    return dot && strcmp(dot, ".txt") == 0;
}

/* A bundled game opens with a comment that says what it is. */
static void append_game(vgdl_buffer *text, const char *path) {
    int32_t levels = 0;
    for (char *level = NULL; (level = cli_numbered_level(path, levels)) != NULL; levels++) {
        vgdl_free(level);
    }
    char *name = vgdl_path_stem(path);
    vgdl_buffer source = {0};
    vgdl_read_file(path, MAX_GAME_BYTES, &source, NULL);
    const char *comment =
        source.data && source.data[0] == '#' ? source.data + strspn(source.data, "# ") : "";
    text->failed |= !name;
    vgdl_buffer_format(text, "%-15s %d levels  %.*s\n", name ? name : "", levels,
                       (int)strcspn(comment, "\n"), comment);
    vgdl_buffer_clear(&source);
    vgdl_free(name);
}

static void list_games(vgdl_buffer *text) {
    char *folder = cli_bundled_folder("games");
    struct dirent **entries = NULL;
    int count = folder ? scandir(folder, &entries, is_game_file, alphasort) : 0;
    if (count <= 0) {
        fprintf(stderr, "warning: no bundled games are in %s\n", folder ? folder : "reach");
    }
    for (int i = 0; i < count; i++) {
        char *path = vgdl_format("%s/%s", folder, entries[i]->d_name);
        if (path) {
            append_game(text, path);
        }
        text->failed |= !path;
        vgdl_free(path);
        free(entries[i]);
    }
    free(entries);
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
