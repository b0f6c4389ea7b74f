#include "cli/tournament/entries.h"

#include "cli/guard.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/settings.h"

#include <fnmatch.h>
#include <string.h>

enum {
    MAX_LEVEL_NUMBER = 9999
};

typedef struct entry_reader {
    const cli_call *call;
    cli_entries *entries;
    bool wanted_levels[MAX_LEVEL_NUMBER + 1];
} entry_reader;

typedef cli_exit item_function(entry_reader *reader, const char *item);

/* Calls `take` on each item of each value of a flag. `length_of` finds where an item ends. */
static cli_exit for_each_item(entry_reader *reader, const char *flag,
                              size_t (*length_of)(const char *text), item_function *take) {
    cli_exit result = CLI_EXIT_DONE;
    for (int32_t i = 0; i < cli_count(reader->call, flag); i++) {
        const char *rest = cli_nth(reader->call, flag, i);
        while (result == CLI_EXIT_DONE && *rest) {
            size_t length = length_of(rest);
            char *item = vgdl_copy_span(rest, length);
            result = !item ? cli_out_of_memory() : length > 0 ? take(reader, item) : CLI_EXIT_DONE;
            vgdl_free(item);
            rest += length + (rest[length] == ',');
        }
    }
    return result;
}

/* A path may hold commas. */
static size_t up_to_comma(const char *text) {
    return vgdl_path_exists(text) ? strlen(text) : strcspn(text, ",");
}

/* ---- Agents ---- */

static bool starts_an_agent(const char *text) {
    size_t length = strcspn(text, ",:+=");
    char head[32];
    snprintf(head, sizeof head, "%.*s", (int)length, text);
    for (int32_t i = 0; vgdl_agent_type_at(i) && text[length] != '='; i++) {
        if (vgdl_spec_names(head, vgdl_agent_type_at(i)->name)) {
            return true;
        }
    }
    return memchr(text, '/', length) || (length > 3 && strncmp(text + length - 3, ".so", 3) == 0);
}

/* In "mcts:depth=5,c=2,random" only the second comma ends an agent. */
static size_t up_to_next_agent(const char *text) {
    size_t length = up_to_comma(text);
    while (text[length] == ',' && memchr(text, ':', length) &&
           !starts_an_agent(text + length + 1)) {
        length += 1 + strcspn(text + length + 1, ",");
    }
    return length;
}

static cli_exit add_agent(entry_reader *reader, const char *spec) {
    if (!cli_protect_agent(spec)) {
        return CLI_EXIT_BAD_INPUT;
    }
    vgdl_diagnostics diagnostics = {0};
    return cli_conclude(vgdl_tournament_add_agent(reader->entries->tournament, spec, &diagnostics),
                        &diagnostics);
}

/* ---- Levels ---- */

static cli_exit want_levels(entry_reader *reader, const char *item) {
    char first[16];
    size_t length = strcspn(item, "-");
    snprintf(first, sizeof first, "%.*s", length < sizeof first ? (int)length : 0, item);
    int64_t low = 0;
    int64_t high = 0;
    if (!vgdl_parse_integer(first, &low) ||
        !vgdl_parse_integer(item[length] ? item + length + 1 : first, &high) || low > high ||
        high > MAX_LEVEL_NUMBER) {
        return CLI_USAGE_ERROR(reader->call,
                               "--levels needs numbers up to %d, such as 0,1,2 or 0-4, not '%s'",
                               MAX_LEVEL_NUMBER, item);
    }
    for (int64_t number = low; number <= high; number++) {
        reader->wanted_levels[number] = true;
    }
    return CLI_EXIT_DONE;
}

static bool has_level(const char *game_path, int32_t number) {
    char *path = vgdl_numbered_level(game_path, number);
    bool exists = path != NULL;
    vgdl_free(path);
    return exists;
}

/* Loads the level as every command does, so that its warnings are summed up in one line. */
static cli_exit add_level(void *tournament, cli_inputs *inputs, int32_t number) {
    char word[16];
    snprintf(word, sizeof word, "%d", number);
    cli_exit result = cli_load_level(inputs, word);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        vgdl_tournament_add_level(tournament, number, inputs->level_path, &diagnostics);
    if (status == VGDL_OK) {
        vgdl_diagnostics_clear(&diagnostics);
    }
    return cli_conclude(status, &diagnostics);
}

static cli_exit add_levels(entry_reader *reader, cli_inputs *inputs) {
    if (!cli_has(reader->call, "--levels")) {
        return cli_each_level(inputs, add_level, reader->entries->tournament);
    }
    cli_exit result = CLI_EXIT_DONE;
    for (int32_t number = 0; number <= MAX_LEVEL_NUMBER && result == CLI_EXIT_DONE; number++) {
        if (reader->wanted_levels[number]) {
            result = add_level(reader->entries->tournament, inputs, number);
        }
    }
    return result;
}

/* ---- Games ---- */

static cli_exit add_game(entry_reader *reader, const char *word) {
    cli_entries *entries = reader->entries;
    if (!VGDL_RESERVE(entries->games, entries->game_capacity, entries->game_count + 1)) {
        return cli_out_of_memory();
    }
    cli_inputs *inputs = &entries->games[entries->game_count++];
    *inputs = (cli_inputs){0};
    cli_exit result = cli_load_inputs(reader->call, word, NULL, inputs);
    if (result == CLI_EXIT_DONE &&
        vgdl_tournament_add_game(entries->tournament, inputs->game, NULL) != VGDL_OK) {
        return cli_out_of_memory();
    }
    return result == CLI_EXIT_DONE ? add_levels(reader, inputs) : result;
}

static cli_exit add_folder(entry_reader *reader, const char *folder) {
    vgdl_game_list *games = NULL;
    if (vgdl_list_games(folder, &games, NULL) != VGDL_OK) {
        return cli_out_of_memory();
    }
    cli_exit result = CLI_EXIT_DONE;
    if (!vgdl_game_list_at(games, 0)) {
        fprintf(stderr, "%s: error: this folder has no NAME.txt with a NAME_lvlN.txt\n", folder);
        result = CLI_EXIT_BAD_INPUT;
    }
    for (int32_t i = 0; result == CLI_EXIT_DONE && vgdl_game_list_at(games, i); i++) {
        result = add_game(reader, vgdl_game_list_at(games, i)->path);
    }
    vgdl_game_list_free(games);
    return result;
}

static cli_exit add_game_or_folder(entry_reader *reader, const char *word) {
    /* A bare word is a game first, since `generate --out zelda` leaves a folder of that name. */
    char *games = vgdl_bundled_folder("games");
    char *bundled = games ? vgdl_format("%s/%s.txt", games, word) : NULL;
    bool is_bundled = bundled && !strchr(word, '/') && vgdl_path_exists(bundled);
    vgdl_free(games);
    vgdl_free(bundled);
    if (!is_bundled && vgdl_path_is_folder(word)) {
        return add_folder(reader, word);
    }
    /* A shell pattern such as *.txt brings the levels along. */
    bool is_level = fnmatch("*_[lL][vV][lL][0-9]*", word, 0) == 0 && !has_level(word, 0);
    return is_level && cli_count(reader->call, "--games") > 1 ? CLI_EXIT_DONE
                                                              : add_game(reader, word);
}

static cli_exit add_games(entry_reader *reader) {
    if (cli_has(reader->call, "--games")) {
        return for_each_item(reader, "--games", up_to_comma, add_game_or_folder);
    }
    char *folder = vgdl_bundled_folder("games");
    cli_exit result = folder ? add_folder(reader, folder) : cli_out_of_memory();
    vgdl_free(folder);
    return result;
}

cli_exit cli_read_entries(const cli_call *call, cli_entries *entries) {
    const vgdl_tournament *tournament = entries->tournament = vgdl_tournament_create();
    if (!tournament) {
        return cli_out_of_memory();
    }
    entry_reader reader = {.call = call, .entries = entries};
    cli_exit result = for_each_item(&reader, "--agents", up_to_next_agent, add_agent);
    if (result == CLI_EXIT_DONE && vgdl_tournament_agent_count(tournament) == 0) {
        return CLI_USAGE_ERROR(call, "name the agents to compare, as in --agents mcts random");
    }
    if (result == CLI_EXIT_DONE) {
        result = for_each_item(&reader, "--levels", up_to_comma, want_levels);
    }
    if (result == CLI_EXIT_DONE) {
        result = add_games(&reader);
    }
    if (result == CLI_EXIT_DONE && vgdl_tournament_level_count(tournament) == 0) {
        return CLI_USAGE_ERROR(call, "--games and --levels leave nothing to play");
    }
    if (result == CLI_EXIT_DONE) {
        vgdl_diagnostics diagnostics = {0};
        result = cli_conclude(
            vgdl_tournament_check(tournament, cli_text(call, "--opponent", NULL), &diagnostics),
            &diagnostics);
    }
    return result;
}

void cli_entries_clear(cli_entries *entries) {
    vgdl_tournament_free(entries->tournament);
    for (size_t i = 0; i < entries->game_count; i++) {
        cli_inputs_clear(&entries->games[i]);
    }
    vgdl_free(entries->games);
    *entries = (cli_entries){0};
}
