/* Invariant: either there are no results, or `results` has an item for each of `play_count` =
 * levels x agents x runs plays, and `tallies` sums exactly those whose ending is not NONE. */
#include <vgdl/tournament.h>

#include "agents/types.h"
#include "playtest/match.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "support/sized.h"
#include "support/text.h"

#include <vgdl/files.h>

#include <assert.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_LEVEL_BYTES = 16 << 20
};

typedef struct game_entry {
    const vgdl_game *game;
    char *name;
    bool name_is_shared;
} game_entry;

/* Kept as text, which is what a job carries to another rank. */
typedef struct level_entry {
    int32_t game, number;
    char *path, *text;
} level_entry;

struct vgdl_tournament {
    vgdl_callbacks callbacks;
    vgdl_agent **agents;
    game_entry *games;
    level_entry *levels;
    int32_t agent_count, game_count, level_count;
    size_t agent_capacity, game_capacity, level_capacity;

    vgdl_tournament_options options; /* its pointers are good only during a run */
    vgdl_match_result *results;
    vgdl_tally *tallies; /* see tally_of */
    int32_t play_count, finished;
};

typedef struct pairing {
    const level_entry *level;
    int32_t agent;
    int64_t seed;
} pairing;

static pairing pairing_of(const vgdl_tournament *tournament, int32_t play) {
    assert(play >= 0 && play < tournament->play_count);
    int32_t runs = tournament->options.runs;
    return (pairing){.level = &tournament->levels[play / runs / tournament->agent_count],
                     .agent = play / runs % tournament->agent_count,
                     .seed = vgdl_seed_after(tournament->options.seed, play % runs)};
}

/* A row for VGDL_ALL_GAMES, then one for each game. */
static vgdl_tally *tally_of(const vgdl_tournament *tournament, int32_t agent, int32_t game) {
    return &tournament->tallies[(size_t)(game - VGDL_ALL_GAMES) * (size_t)tournament->agent_count +
                                (size_t)agent];
}

static void discard_results(vgdl_tournament *tournament) {
    vgdl_free(tournament->results);
    vgdl_free(tournament->tallies);
    tournament->results = NULL;
    tournament->tallies = NULL;
    tournament->play_count = tournament->finished = 0;
}

vgdl_tournament *vgdl_tournament_create(void) {
    vgdl_tournament *tournament = NULL;
    vgdl_tournament_create_with(NULL, &tournament, NULL);
    return tournament;
}

vgdl_status vgdl_tournament_create_with(const vgdl_callbacks *callbacks,
                                        vgdl_tournament **tournament,
                                        vgdl_diagnostics *diagnostics) {
    *tournament = vgdl_allocate(1, sizeof **tournament);
    vgdl_status status =
        *tournament ? vgdl_read_callbacks(&(*tournament)->callbacks, callbacks, diagnostics)
                    : vgdl_out_of_memory(diagnostics);
    if (status != VGDL_OK) {
        vgdl_tournament_free(*tournament);
        *tournament = NULL;
    }
    return status;
}

void vgdl_tournament_free(vgdl_tournament *tournament) {
    if (!tournament) {
        return;
    }
    discard_results(tournament);
    for (int32_t i = 0; i < tournament->level_count; i++) {
        vgdl_free(tournament->levels[i].path);
        vgdl_free(tournament->levels[i].text);
    }
    for (int32_t i = 0; i < tournament->game_count; i++) {
        vgdl_free(tournament->games[i].name);
    }
    for (int32_t i = 0; i < tournament->agent_count; i++) {
        vgdl_agent_free(tournament->agents[i]);
    }
    vgdl_free(tournament->levels);
    vgdl_free(tournament->games);
    vgdl_free((void *)tournament->agents);
    vgdl_free(tournament);
}

/* ---- Entries ---- */

vgdl_status vgdl_tournament_add_agent(vgdl_tournament *tournament, const char *spec,
                                      vgdl_diagnostics *diagnostics) {
    discard_results(tournament);
    if (!VGDL_RESERVE(tournament->agents, tournament->agent_capacity,
                      (size_t)tournament->agent_count + 1)) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_status status = vgdl_agent_load_with(
        &tournament->callbacks, spec, &tournament->agents[tournament->agent_count], diagnostics);
    tournament->agent_count += status == VGDL_OK;
    return status;
}

vgdl_status vgdl_tournament_add_game(vgdl_tournament *tournament, const vgdl_game *game,
                                     vgdl_diagnostics *diagnostics) {
    discard_results(tournament);
    game_entry entry = {game, .name = vgdl_path_stem(vgdl_game_description(game)->file)};
    if (!entry.name || !VGDL_RESERVE(tournament->games, tournament->game_capacity,
                                     (size_t)tournament->game_count + 1)) {
        vgdl_free(entry.name);
        return vgdl_out_of_memory(diagnostics);
    }
    for (int32_t i = 0; i < tournament->game_count; i++) {
        if (strcmp(tournament->games[i].name, entry.name) == 0) {
            tournament->games[i].name_is_shared = entry.name_is_shared = true;
        }
    }
    tournament->games[tournament->game_count++] = entry;
    return VGDL_OK;
}

static vgdl_status read_level(const vgdl_game *game, const char *path, const char *given,
                              level_entry *entry, vgdl_diagnostics *diagnostics) {
    char number[16];
    snprintf(number, sizeof number, "%d", entry->number);
    vgdl_status status = VGDL_OK;
    if (path) {
        entry->path = vgdl_copy_text(path);
        status = entry->path ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    } else {
        status =
            vgdl_find_level(vgdl_game_description(game)->file, number, &entry->path, diagnostics);
    }
    vgdl_buffer text = {0};
    vgdl_level *level = NULL;
    if (status == VGDL_OK) {
        status = given ? vgdl_decode_text(entry->path, given, strlen(given), &text, diagnostics)
                       : vgdl_read_text(entry->path, MAX_LEVEL_BYTES, &text, diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_level_parse(game, entry->path, text.data, text.length, &level, diagnostics);
    }
    vgdl_level_free(level);
    entry->text = vgdl_buffer_take(&text);
    return status;
}

static vgdl_status add_level(vgdl_tournament *tournament, int32_t number, const char *path,
                             const char *text, vgdl_diagnostics *diagnostics) {
    discard_results(tournament);
    if (tournament->game_count == 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, path, "add a game before its levels");
    }
    if (!VGDL_RESERVE(tournament->levels, tournament->level_capacity,
                      (size_t)tournament->level_count + 1)) {
        return vgdl_out_of_memory(diagnostics);
    }
    level_entry entry = {.game = tournament->game_count - 1, .number = number};
    vgdl_status status =
        read_level(tournament->games[entry.game].game, path, text, &entry, diagnostics);
    if (status == VGDL_OK) {
        tournament->levels[tournament->level_count++] = entry;
    } else {
        vgdl_free(entry.path);
        vgdl_free(entry.text);
    }
    return status;
}

vgdl_status vgdl_tournament_add_level(vgdl_tournament *tournament, int32_t number, const char *path,
                                      vgdl_diagnostics *diagnostics) {
    return add_level(tournament, number, path, NULL, diagnostics);
}

vgdl_status vgdl_tournament_add_level_text(vgdl_tournament *tournament, int32_t number,
                                           const char *name, const char *text,
                                           vgdl_diagnostics *diagnostics) {
    return add_level(tournament, number, name, text, diagnostics);
}

int32_t vgdl_tournament_agent_count(const vgdl_tournament *tournament) {
    return tournament->agent_count;
}

int32_t vgdl_tournament_game_count(const vgdl_tournament *tournament) {
    return tournament->game_count;
}

int32_t vgdl_tournament_level_count(const vgdl_tournament *tournament) {
    return tournament->level_count;
}

const char *vgdl_tournament_agent_label(const vgdl_tournament *tournament, int32_t agent) {
    return agent >= 0 && agent < tournament->agent_count
               ? vgdl_agent_spec(tournament->agents[agent])
               : NULL;
}

const char *vgdl_tournament_game_label(const vgdl_tournament *tournament, int32_t game) {
    if (game < 0 || game >= tournament->game_count) {
        return NULL;
    }
    const game_entry *entry = &tournament->games[game];
    return entry->name_is_shared ? vgdl_game_description(entry->game)->file : entry->name;
}

/* ---- Running ---- */

static const char *or_default_opponent(const char *spec) {
    return spec ? spec : "random";
}

vgdl_status vgdl_tournament_check(const vgdl_tournament *tournament, const char *opponent,
                                  vgdl_diagnostics *diagnostics) {
    vgdl_agent *second = NULL;
    vgdl_status status = vgdl_agent_load_with(&tournament->callbacks, or_default_opponent(opponent),
                                              &second, diagnostics);
    for (int32_t i = 0; i < tournament->game_count && status == VGDL_OK; i++) {
        const vgdl_game *game = tournament->games[i].game;
        status = vgdl_agent_check(second, game, diagnostics);
        for (int32_t agent = 0; agent < tournament->agent_count && status == VGDL_OK; agent++) {
            status = vgdl_agent_check(tournament->agents[agent], game, diagnostics);
        }
    }
    vgdl_agent_free(second);
    return status;
}

static bool next(void *context, int64_t index, vgdl_buffer *input) {
    const vgdl_tournament *tournament = context;
    if (index >= tournament->play_count) {
        return false;
    }
    pairing play = pairing_of(tournament, (int32_t)index);
    vgdl_match match = {.game = tournament->games[play.level->game].game,
                        .level_name = play.level->path,
                        .level_text = play.level->text,
                        .agents = {vgdl_agent_spec(tournament->agents[play.agent]),
                                   or_default_opponent(tournament->options.opponent)},
                        .seed = play.seed,
                        .budget = tournament->options.budget,
                        .redraw = tournament->options.redraw};
    vgdl_match_write(&match, input);
    return true;
}

static vgdl_status take_result(void *context, int64_t index, const void *output, size_t length) {
    (void)length;
    vgdl_tournament *tournament = context;
    assert(length == sizeof(vgdl_match_result) &&
           tournament->results[index].outcome.ending == VGDL_ENDING_NONE);
    tournament->results[index] = *(const vgdl_match_result *)output;
    tournament->finished++;
    if (tournament->options.on_play) {
        tournament->options.on_play(tournament->options.context, (int32_t)index);
    }
    return VGDL_OK;
}

static bool carry_on(void *context) {
    const vgdl_tournament *tournament = context;
    return vgdl_progress_report(tournament->options.progress, tournament->finished,
                                tournament->play_count) &&
           !vgdl_stop_wanted(tournament->callbacks.stop);
}

/* In the order of plays, not of results, so that sums round alike for any number of threads. */
static void sum_outcomes(vgdl_tournament *tournament) {
    for (int32_t index = 0; index < tournament->play_count; index++) {
        const vgdl_outcome *outcome = &tournament->results[index].outcome;
        if (outcome->ending != VGDL_ENDING_NONE) {
            pairing play = pairing_of(tournament, index);
            vgdl_tally_add(tally_of(tournament, play.agent, play.level->game), outcome, 0);
            vgdl_tally_add(tally_of(tournament, play.agent, VGDL_ALL_GAMES), outcome, 0);
        }
    }
}

static vgdl_status allocate_results(vgdl_tournament *tournament, vgdl_diagnostics *diagnostics) {
    int32_t *runs = &tournament->options.runs;
    *runs = *runs == 0 ? 1 : *runs;
    double plays = (double)tournament->level_count * tournament->agent_count * *runs;
    if (plays < 1 || plays > VGDL_MAX_TOURNAMENT_PLAYS) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "a tournament has from 1 to %d plays, not %d levels x %d agents x %d runs",
                         VGDL_MAX_TOURNAMENT_PLAYS, tournament->level_count,
                         tournament->agent_count, *runs);
    }
    tournament->results = vgdl_allocate((size_t)plays, sizeof *tournament->results);
    tournament->tallies =
        vgdl_allocate(((size_t)tournament->game_count + 1) * (size_t)tournament->agent_count,
                      sizeof *tournament->tallies);
    if (!tournament->results || !tournament->tallies) {
        discard_results(tournament);
        return vgdl_out_of_memory(diagnostics);
    }
    tournament->play_count = (int32_t)plays;
    return VGDL_OK;
}

vgdl_status vgdl_tournament_run(vgdl_tournament *tournament, const vgdl_tournament_options *options,
                                vgdl_diagnostics *diagnostics) {
    discard_results(tournament);
    vgdl_status status = VGDL_READ_SIZED(&tournament->options, options, diagnostics);
    bool has_ranks = vgdl_cluster_followers(tournament->options.cluster) > 0;
    if (status == VGDL_OK && has_ranks && tournament->callbacks.agent_count > 0) {
        status = VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                           "the program's own agents cannot play on other ranks");
    }
    if (status == VGDL_OK) {
        status = vgdl_tournament_check(tournament, tournament->options.opponent, diagnostics);
    }
    if (status == VGDL_OK) {
        status = allocate_results(tournament, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_pool_options pool = {.worker = &vgdl_match_worker,
                                  .setup = &tournament->callbacks,
                                  .setup_length = has_ranks ? 0 : sizeof tournament->callbacks,
                                  .threads = tournament->options.threads,
                                  .cluster = tournament->options.cluster};
        status = vgdl_run_jobs(&pool, &(vgdl_jobs){tournament, next, take_result, carry_on},
                               diagnostics);
        sum_outcomes(tournament);
    }
    return status;
}

void vgdl_tournament_serve(vgdl_cluster *cluster) {
    vgdl_cluster_serve(cluster, &vgdl_match_worker);
}

/* ---- Results ---- */

int32_t vgdl_tournament_play_count(const vgdl_tournament *tournament) {
    return tournament->play_count;
}

bool vgdl_tournament_play_at(const vgdl_tournament *tournament, int32_t index,
                             vgdl_tournament_play *play) {
    if (index < 0 || index >= tournament->play_count ||
        tournament->results[index].outcome.ending == VGDL_ENDING_NONE) {
        return false;
    }
    pairing pair = pairing_of(tournament, index);
    const vgdl_game *game = tournament->games[pair.level->game].game;
    vgdl_tournament_play found = {.agent = pair.agent,
                                  .game = pair.level->game,
                                  .level = pair.level->number,
                                  .player_count = vgdl_game_description(game)->player_count,
                                  .seed = pair.seed,
                                  .outcome = tournament->results[index].outcome,
                                  .termination = tournament->results[index].termination};
    return VGDL_WRITE_SIZED(play, &found, NULL) == VGDL_OK;
}

vgdl_tally vgdl_tournament_tally(const vgdl_tournament *tournament, int32_t agent, int32_t game) {
    bool exists = tournament->tallies && agent >= 0 && agent < tournament->agent_count &&
                  game >= VGDL_ALL_GAMES && game < tournament->game_count;
    return exists ? *tally_of(tournament, agent, game) : (vgdl_tally){0};
}
