/* A job is a header, then zero-terminated strings: the agents, the level's name and text, the
 * game's name and text, and its parameters. A worker keeps its level while the jobs end the same
 * way. */
#include "playtest/match.h"

#include "agents/types.h"
#include "support/memory.h"
#include "support/report.h"
#include "vgdl/dialects/dialects.h"

#include <string.h>

typedef struct job_header {
    int64_t seed;
    vgdl_budget budget;
    int32_t setting_count, redraw;
} job_header;

typedef struct level_cache {
    vgdl_buffer source; /* the bytes that the two below were made from */
    vgdl_game *game;
    vgdl_level *level;
} level_cache;

typedef struct match_worker {
    const vgdl_callbacks *callbacks; /* or NULL */
    level_cache cache;
} match_worker;

static void write_string(vgdl_buffer *input, const char *text) {
    vgdl_buffer_append(input, text, strlen(text) + 1);
}

static const char *read_string(const char **cursor) {
    const char *text = *cursor;
    *cursor += strlen(text) + 1;
    return text;
}

static bool is_fixed(const vgdl_match *match, int32_t parameter) {
    return !match->redraw ||
           !vgdl_parameter_is_drawn(vgdl_game_description(match->game), parameter);
}

void vgdl_match_write(const vgdl_match *match, vgdl_buffer *input) {
    const vgdl_description *game = vgdl_game_description(match->game);
    job_header header = {match->seed, match->budget, 1, match->redraw};
    for (int32_t i = 0; i < game->parameter_count; i++) {
        header.setting_count += is_fixed(match, i);
    }
    vgdl_buffer_append(input, &header, sizeof header);
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        write_string(input, player < game->player_count ? match->agents[player] : "");
    }
    write_string(input, match->level_name);
    write_string(input, match->level_text);
    write_string(input, game->file);
    write_string(input, game->text);
    write_string(input, vgdl_own_dialect_setting(game));
    for (int32_t i = 0; i < game->parameter_count; i++) {
        if (is_fixed(match, i)) {
            vgdl_buffer_format(input, "%s=", game->parameters[i].name);
            write_string(input, game->parameters[i].value);
        }
    }
}

static void clear_cache(level_cache *cache) {
    vgdl_level_free(cache->level);
    vgdl_game_free(cache->game);
    vgdl_buffer_clear(&cache->source);
    *cache = (level_cache){0};
}

static vgdl_status read_game(const char *cursor, int32_t setting_count, vgdl_game **game,
                             vgdl_diagnostics *diagnostics) {
    const char *name = read_string(&cursor);
    const char *text = read_string(&cursor);
    const char **settings = (const char **)vgdl_allocate((size_t)setting_count, sizeof *settings);
    if (!settings) {
        return vgdl_out_of_memory(diagnostics);
    }
    for (int32_t i = 0; i < setting_count; i++) {
        settings[i] = read_string(&cursor);
    }
    /* The game has been loaded once, so being lenient skips only what was skipped then. */
    vgdl_load_options options = {
        .lenient = true, .settings = settings, .setting_count = setting_count};
    vgdl_status status = vgdl_game_parse(name, text, strlen(text), &options, game, diagnostics);
    vgdl_free((void *)settings);
    return status;
}

static vgdl_status load_level(level_cache *cache, const char *source, size_t length,
                              int32_t setting_count, vgdl_diagnostics *diagnostics) {
    if (cache->level && cache->source.length == length &&
        memcmp(cache->source.data, source, length) == 0) {
        return VGDL_OK;
    }
    clear_cache(cache);
    vgdl_buffer_append(&cache->source, source, length);
    const char *name = read_string(&source);
    const char *text = read_string(&source);
    vgdl_status status = read_game(source, setting_count, &cache->game, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    return vgdl_level_parse(cache->game, name, text, strlen(text), &cache->level, diagnostics);
}

static vgdl_status start(const void *setup, size_t length, void **self,
                         vgdl_diagnostics *diagnostics) {
    match_worker *worker = vgdl_allocate(1, sizeof *worker);
    if (!worker) {
        return vgdl_out_of_memory(diagnostics);
    }
    worker->callbacks = length > 0 ? setup : NULL;
    *self = worker;
    return VGDL_OK;
}

static vgdl_status play(void *self, const void *input, size_t length, vgdl_buffer *output,
                        vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    match_worker *worker = self;
    level_cache *cache = &worker->cache;
    const job_header *header = input;
    const char *cursor = (const char *)(header + 1);
    vgdl_agent *agents[VGDL_MAX_PLAYERS] = {NULL};
    vgdl_status status = VGDL_OK;
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS && status == VGDL_OK; player++) {
        const char *spec = read_string(&cursor);
        status = *spec ? vgdl_agent_load_with(worker->callbacks, spec, &agents[player], diagnostics)
                       : VGDL_OK;
    }
    if (status == VGDL_OK) {
        size_t rest = length - (size_t)(cursor - (const char *)input);
        status = load_level(cache, cursor, rest, header->setting_count, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_play_options options = {.agents = {agents[0], agents[1]},
                                     .seed = header->seed,
                                     .budget = header->budget,
                                     .stop = stop};
        for (int32_t player = 0; player < VGDL_MAX_PLAYERS && agents[player]; player++) {
            vgdl_agent_notify(agents[player],
                              (vgdl_plugin_event){.kind = VGDL_PLUGIN_LEVEL, .level = cursor});
        }
        vgdl_play_result played;
        vgdl_match_result result = {.termination = -1};
        status = vgdl_play_drawn(cache->level, header->redraw, &options, &played,
                                 &result.termination, diagnostics);
        result.outcome = played.replay.outcome;
        vgdl_buffer_append(output, &result, sizeof result);
    }
    vgdl_agent_free(agents[0]);
    vgdl_agent_free(agents[1]);
    return worker->callbacks && vgdl_stop_wanted(worker->callbacks->stop) ? VGDL_INTERRUPTED
                                                                          : status;
}

static void finish(void *self) {
    clear_cache(&((match_worker *)self)->cache);
    vgdl_free(self);
}

const vgdl_worker vgdl_match_worker = {start, play, finish};
