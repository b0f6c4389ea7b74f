#include "engine/rollouts.h"

static inline vgdl_action any_action(vgdl_random *random, const vgdl_state *state, int32_t player) {
    const vgdl_actions *actions = vgdl_state_actions(state, player);
    return actions->items[vgdl_random_below(random, actions->count_with_nil)];
}

static inline bool step_at_random(vgdl_random *random, vgdl_state *state, int32_t players) {
    if (players == 1) {
        return vgdl_step(state, any_action(random, state, 0));
    }
    vgdl_action actions[VGDL_MAX_PLAYERS];
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        actions[player] = any_action(random, state, player);
    }
    return vgdl_step_players(state, actions);
}

bool vgdl_rollouts_start(vgdl_rollouts *rollouts, const vgdl_level *level, int64_t seed) {
    *rollouts = (vgdl_rollouts){
        .players = vgdl_game_description(vgdl_level_game(level))->player_count,
        .copy = vgdl_state_start(level, seed),
        .random = vgdl_random_seeded((uint64_t)seed),
    };
    vgdl_state *walk = rollouts->copy;
    while (walk && rollouts->root_count < VGDL_ROLLOUT_ROOTS && !vgdl_state_is_over(walk)) {
        vgdl_state *root = vgdl_state_clone(walk);
        if (!root) {
            return false;
        }
        rollouts->roots[rollouts->root_count++] = root;
        for (int32_t tick = 0; tick < VGDL_ROLLOUT_DEPTH; tick++) {
            step_at_random(&rollouts->random, walk, rollouts->players);
        }
    }
    return walk != NULL;
}

void vgdl_rollouts_clear(vgdl_rollouts *rollouts) {
    for (int32_t i = 0; i < rollouts->root_count; i++) {
        vgdl_state_free(rollouts->roots[i]);
    }
    vgdl_state_free(rollouts->copy);
    *rollouts = (vgdl_rollouts){0};
}

int64_t vgdl_rollouts_play(vgdl_rollouts *rollouts, int32_t count, int32_t depth) {
    vgdl_random random = rollouts->random;
    vgdl_state *copy = rollouts->copy;
    int64_t steps = 0;
    for (int32_t i = 0; i < count; i++) {
        vgdl_state_copy(copy, rollouts->roots[rollouts->next_root]);
        vgdl_state_reseed(copy, (int64_t)vgdl_random_bits(&random));
        if (++rollouts->next_root == rollouts->root_count) {
            rollouts->next_root = 0;
        }
        bool running = true;
        for (int32_t tick = 0; tick < depth && running; tick++, steps++) {
            running = step_at_random(&random, copy, rollouts->players);
        }
    }
    rollouts->random = random;
    return steps;
}

/* Only what a trace shows, so that the digest outlives changes of layout. */
static uint64_t digest(uint64_t hash, const vgdl_state *state) {
    const vgdl_level *level = vgdl_state_level(state);
    hash = vgdl_derive_seed(hash, vgdl_state_rng(state));
    hash = vgdl_derive_seed(hash, (uint64_t)vgdl_state_score(state, 0));
    hash = vgdl_derive_seed(hash, (uint64_t)vgdl_state_tick(state) * 2 + vgdl_state_won(state, 0));
    for (int32_t type = 0; type < vgdl_game_description(vgdl_level_game(level))->type_count;
         type++) {
        vgdl_sprite sprite;
        for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
            hash = vgdl_derive_seed(hash, (uint64_t)(uint32_t)sprite.x << 32 | (uint32_t)sprite.y);
            hash = vgdl_derive_seed(hash, (uint64_t)(uint32_t)sprite.health << 8 | (uint64_t)type);
        }
    }
    return hash;
}

uint64_t vgdl_rollouts_signature(vgdl_rollouts *rollouts, int32_t count) {
    uint64_t hash = 0;
    for (int32_t i = 0; i < count; i++) {
        vgdl_rollouts_play(rollouts, 1, VGDL_ROLLOUT_DEPTH);
        hash = digest(hash, rollouts->copy);
    }
    return hash;
}
