#include "cli/tournament/tournament.h"

#include "cli/output.h"
#include "playtest/series.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/settings.h"
#include "support/text.h"

#include <dirent.h>
#include <fnmatch.h>
#include <string.h>

enum {
    MAX_LEVEL_NUMBER = 9999,
    MAX_LEVEL_BYTES = 16 << 20
};

typedef struct entry_desk {
    const cli_call *call;
    cli_tournament *tournament;
    bool wanted_levels[MAX_LEVEL_NUMBER + 1];
} entry_desk;

typedef cli_exit item_function(entry_desk *desk, const char *item);

/* Calls `take` on each item of each value of a flag. `length_of` finds where an item ends. */
static cli_exit for_each_item(entry_desk *desk, const char *flag,
                              size_t (*length_of)(const char *text), item_function *take) {
    cli_exit result = CLI_EXIT_DONE;
    for (int32_t i = 0; i < cli_count(desk->call, flag); i++) {
        const char *rest = cli_nth(desk->call, flag, i);
        while (result == CLI_EXIT_DONE && *rest) {
            size_t length = length_of(rest);
            char *item = vgdl_copy_span(rest, length);
            result = !item ? cli_out_of_memory() : length > 0 ? take(desk, item) : CLI_EXIT_DONE;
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

static cli_exit enter_agent(entry_desk *desk, const char *spec) {
    cli_tournament *tournament = desk->tournament;
    if (!VGDL_RESERVE(tournament->agents, tournament->agent_capacity,
                      tournament->agent_count + 1)) {
        return cli_out_of_memory();
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        vgdl_agent_load(spec, &tournament->agents[tournament->agent_count], &diagnostics);
    tournament->agent_count += status == VGDL_OK;
    return cli_conclude(status, &diagnostics);
}

static cli_exit check_agents(const cli_tournament *tournament) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_agent *opponent = NULL;
    vgdl_status status = vgdl_agent_load(tournament->opponent, &opponent, &diagnostics);
    for (size_t i = 0; i < tournament->game_count && status == VGDL_OK; i++) {
        const vgdl_game *game = tournament->games[i].inputs.game;
        status = vgdl_agent_check(opponent, game, &diagnostics);
        for (size_t agent = 0; agent < tournament->agent_count && status == VGDL_OK; agent++) {
            status = vgdl_agent_check(tournament->agents[agent], game, &diagnostics);
        }
    }
    vgdl_agent_free(opponent);
    return cli_conclude(status, &diagnostics);
}

/* ---- Levels ---- */

static cli_exit want_levels(entry_desk *desk, const char *item) {
    char first[16];
    size_t length = strcspn(item, "-");
    snprintf(first, sizeof first, "%.*s", length < sizeof first ? (int)length : 0, item);
    int64_t low = 0;
    int64_t high = 0;
    if (!vgdl_parse_integer(first, &low) ||
        !vgdl_parse_integer(item[length] ? item + length + 1 : first, &high) || low > high ||
        high > MAX_LEVEL_NUMBER) {
        return CLI_USAGE_ERROR(desk->call,
                               "--levels needs numbers up to %d, such as 0,1,2 or 0-4, not '%s'",
                               MAX_LEVEL_NUMBER, item);
    }
    for (int64_t number = low; number <= high; number++) {
        desk->wanted_levels[number] = true;
    }
    return CLI_EXIT_DONE;
}

static bool has_level(const char *game_path, int32_t number) {
    char *path = cli_numbered_level(game_path, number);
    bool exists = path != NULL;
    vgdl_free(path);
    return exists;
}

/* Loads a level of the latest game, to check it, and keeps its text. */
static cli_exit enter_level(cli_tournament *tournament, int32_t number) {
    cli_inputs *inputs = &tournament->games[tournament->game_count - 1].inputs;
    char word[16];
    snprintf(word, sizeof word, "%d", number);
    cli_exit result = cli_load_level(inputs, word);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    if (!VGDL_RESERVE(tournament->levels, tournament->level_capacity,
                      tournament->level_count + 1)) {
        return cli_out_of_memory();
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_buffer text = {0};
    vgdl_status status = vgdl_read_text(inputs->level_path, MAX_LEVEL_BYTES, &text, &diagnostics);
    tournament->levels[tournament->level_count++] = (cli_entered_level){
        tournament->game_count - 1, number, inputs->level_path, vgdl_buffer_take(&text)};
    inputs->level_path = NULL;
    return cli_conclude(status, &diagnostics);
}

static cli_exit enter_levels(entry_desk *desk, const char *game_path) {
    bool chosen = cli_has(desk->call, "--levels");
    cli_exit result = CLI_EXIT_DONE;
    for (int32_t number = 0; number <= MAX_LEVEL_NUMBER && result == CLI_EXIT_DONE; number++) {
        if (!chosen && number > 0 && !has_level(game_path, number)) {
            break;
        }
        if (!chosen || desk->wanted_levels[number]) {
            result = enter_level(desk->tournament, number);
        }
    }
    return result;
}

/* ---- Games ---- */

static cli_exit enter_game(entry_desk *desk, const char *word) {
    cli_tournament *tournament = desk->tournament;
    if (!VGDL_RESERVE(tournament->games, tournament->game_capacity, tournament->game_count + 1)) {
        return cli_out_of_memory();
    }
    cli_entered_game *game = &tournament->games[tournament->game_count++];
    *game = (cli_entered_game){0};
    cli_exit result = cli_load_inputs(desk->call, word, NULL, &game->inputs);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    game->label = game->inputs.name;
    for (cli_entered_game *other = tournament->games; other < game; other++) {
        if (strcmp(other->inputs.name, game->inputs.name) == 0) {
            other->label = other->inputs.game_path;
            game->label = game->inputs.game_path;
        }
    }
    return enter_levels(desk, game->inputs.game_path);
}

/* Enters every NAME.txt that has a level 0. */
static cli_exit enter_folder(entry_desk *desk, const char *folder) {
    size_t before = desk->tournament->game_count;
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    cli_exit result = CLI_EXIT_DONE;
    for (int i = 0; i < count; i++) {
        if (result == CLI_EXIT_DONE && fnmatch("*.txt", entries[i]->d_name, 0) == 0) {
            char *path = vgdl_format("%s/%s", folder, entries[i]->d_name);
            result = !path                ? cli_out_of_memory()
                     : has_level(path, 0) ? enter_game(desk, path)
                                          : CLI_EXIT_DONE;
            vgdl_free(path);
        }
        vgdl_free(entries[i]);
    }
    vgdl_free((void *)entries);
    if (result == CLI_EXIT_DONE && desk->tournament->game_count == before) {
        fprintf(stderr, "%s: error: this folder has no NAME.txt with a NAME_lvl0.txt\n", folder);
        return CLI_EXIT_BAD_INPUT;
    }
    return result;
}

static cli_exit enter_game_or_folder(entry_desk *desk, const char *word) {
    /* A bare word is a game first, since `generate --out zelda` leaves a folder of that name. */
    char *games = cli_bundled_folder("games");
    char *bundled = games ? vgdl_format("%s/%s.txt", games, word) : NULL;
    bool is_bundled = bundled && !strchr(word, '/') && vgdl_path_exists(bundled);
    vgdl_free(games);
    vgdl_free(bundled);
    if (!is_bundled && vgdl_path_is_folder(word)) {
        return enter_folder(desk, word);
    }
    /* A shell pattern such as *.txt brings the levels along. */
    bool is_level = fnmatch("*_lvl[0-9]*.txt", word, 0) == 0 && !has_level(word, 0);
    return is_level && cli_count(desk->call, "--games") > 1 ? CLI_EXIT_DONE
                                                            : enter_game(desk, word);
}

static cli_exit enter_games(entry_desk *desk) {
    if (cli_has(desk->call, "--games")) {
        return for_each_item(desk, "--games", up_to_comma, enter_game_or_folder);
    }
    char *folder = cli_bundled_folder("games");
    cli_exit result = folder ? enter_folder(desk, folder) : cli_out_of_memory();
    vgdl_free(folder);
    return result;
}

cli_exit cli_tournament_enter(const cli_call *call, cli_tournament *tournament) {
    entry_desk desk = {.call = call, .tournament = tournament};
    tournament->opponent = cli_text(call, "--opponent", "random");
    cli_exit result = for_each_item(&desk, "--agents", up_to_next_agent, enter_agent);
    if (result == CLI_EXIT_DONE && tournament->agent_count == 0) {
        return CLI_USAGE_ERROR(call, "name the agents to compare, as in --agents mcts random");
    }
    if (result == CLI_EXIT_DONE) {
        result = for_each_item(&desk, "--levels", up_to_comma, want_levels);
    }
    if (result == CLI_EXIT_DONE) {
        result = enter_games(&desk);
    }
    if (result == CLI_EXIT_DONE && tournament->level_count == 0) {
        return CLI_USAGE_ERROR(call, "--games and --levels leave nothing to play");
    }
    return result == CLI_EXIT_DONE ? check_agents(tournament) : result;
}

cli_pairing cli_tournament_pairing(const cli_tournament *tournament, size_t play) {
    size_t runs = (size_t)tournament->runs;
    return (cli_pairing){.level = &tournament->levels[play / runs / tournament->agent_count],
                         .agent = play / runs % tournament->agent_count,
                         .seed = vgdl_seed_after(tournament->seed, (int64_t)(play % runs))};
}

void cli_tournament_clear(cli_tournament *tournament) {
    for (size_t i = 0; i < tournament->level_count; i++) {
        vgdl_free(tournament->levels[i].path);
        vgdl_free(tournament->levels[i].text);
    }
    for (size_t i = 0; i < tournament->game_count; i++) {
        cli_inputs_clear(&tournament->games[i].inputs);
    }
    for (size_t i = 0; i < tournament->agent_count; i++) {
        vgdl_agent_free(tournament->agents[i]);
    }
    vgdl_free(tournament->levels);
    vgdl_free(tournament->games);
    vgdl_free((void *)tournament->agents);
    vgdl_free(tournament->outcomes);
    *tournament = (cli_tournament){0};
}
