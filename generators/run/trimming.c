#include "generators/run/trimming.h"

#include "playtest/experiments/wins.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <xxhash.h>

/* The coordinator does this work, so it is held to about a tenth of a second for a whole set. */
enum {
    SET_EFFORT = VGDL_EFFORT_PER_SECOND / 8,
    MAX_EFFORT = SET_EFFORT / 2,
    MIN_EFFORT = 10000
};

uint64_t vgdl_hash_generated_level(const vgdl_generated_level *level) {
    const vgdl_grid *grid = &level->grid;
    const vgdl_replay *replay = &level->replay;
    uint64_t hash = vgdl_derive_seed((uint64_t)replay->seed, (uint64_t)grid->width);
    hash = XXH3_64bits_withSeed(grid->cells, vgdl_grid_area(grid) * sizeof *grid->cells, hash);
    return XXH3_64bits_withSeed(replay->actions, (size_t)replay->length * sizeof *replay->actions,
                                hash);
}

static vgdl_status trim(vgdl_trimmer *trimmer, const vgdl_game *game, int32_t wanted,
                        vgdl_generated_level *chosen) {
    if (!chosen->replay.outcome.won[0] && !chosen->replay.outcome.won[1]) {
        return VGDL_OK;
    }
    vgdl_level *level = NULL;
    vgdl_search_rules rules;
    bool ready = vgdl_search_rules_read(&rules, vgdl_game_description(game),
                                        chosen->replay.outcome.won[0] ? 0 : 1) &&
                 vgdl_level_create(game, &chosen->grid, &level, NULL) == VGDL_OK;
    if (ready) {
        vgdl_shorten_win(&trimmer->memory, &rules, level,
                         vgdl_clamp(SET_EFFORT / wanted, MIN_EFFORT, MAX_EFFORT), &chosen->replay);
    }
    vgdl_level_free(level);
    vgdl_search_rules_clear(&rules);
    return ready && !trimmer->memory.failed ? VGDL_OK : VGDL_ERROR_MEMORY;
}

vgdl_status vgdl_trim_replays(vgdl_trimmer *trimmer, const vgdl_game *game, int32_t wanted,
                              vgdl_generation *generation) {
    vgdl_trimmed_replay *trimmed = vgdl_allocate((size_t)generation->level_count, sizeof *trimmed);
    vgdl_status status = trimmed ? VGDL_OK : VGDL_ERROR_MEMORY;
    int32_t count = 0;
    for (; count < generation->level_count && status == VGDL_OK; count++) {
        vgdl_generated_level *level = &generation->levels[count];
        trimmed[count].key = vgdl_hash_generated_level(level);
        int32_t at = 0;
        while (at < trimmer->last_count && trimmer->last[at].key != trimmed[count].key) {
            at++;
        }
        if (at < trimmer->last_count) {
            level->replay = trimmer->last[at].replay;
        } else {
            status = trim(trimmer, game, wanted, level);
        }
        trimmed[count].replay = level->replay;
    }
    vgdl_free(trimmer->last);
    trimmer->last = trimmed;
    trimmer->last_count = status == VGDL_OK ? count : 0;
    return status;
}

void vgdl_trimmer_clear(vgdl_trimmer *trimmer) {
    vgdl_search_memory_clear(&trimmer->memory);
    vgdl_free(trimmer->last);
    *trimmer = (vgdl_trimmer){0};
}
