#include "agents/champion/haven.h"

#include "support/numbers.h"

#include <math.h>

enum {
    TRIAL_TICKS = 300,
    ROUND_TRIALS = 24,
    STEPS_A_TICK = 600,
    REST_TICKS = 40, /* between rounds, while the haven is perfect */
    MAX_DRAWS = 16
};

static const float loyalty = 1.05F; /* another cell must be this much better */

bool vgdl_haven_create(vgdl_haven *haven, const vgdl_state *state) {
    *haven =
        (vgdl_haven){.root = vgdl_state_clone(state), .trial = vgdl_state_clone(state), .cell = -1};
    return haven->root && haven->trial;
}

void vgdl_haven_clear(vgdl_haven *haven) {
    vgdl_state_free(haven->root);
    vgdl_state_free(haven->trial);
    *haven = (vgdl_haven){0};
}

static int32_t cell_of(const vgdl_guide *guide, const vgdl_sprite *avatar) {
    return vgdl_atlas_cell(&guide->atlas, (vgdl_point){avatar->x, avatar->y});
}

/* The first trial of a round is of the present haven, or of staying put. */
static void begin_trial(vgdl_haven *haven, const vgdl_guide *guide) {
    vgdl_sprite avatar;
    vgdl_state_avatar(haven->root, guide->lore.player, &avatar);
    haven->cell = guide->haven >= 0 ? guide->haven : cell_of(guide, &avatar);
    for (int32_t i = 0; haven->trials_left < ROUND_TRIALS && i < MAX_DRAWS; i++) {
        haven->cell = vgdl_random_below(&haven->random, (int32_t)guide->atlas.area);
        if (guide->atlas.terrain.costs[haven->cell] == 1) {
            break;
        }
    }
    haven->health = 0;
    vgdl_state_copy(haven->trial, haven->root);
}

static void end_trial(vgdl_haven *haven, vgdl_guide *guide, bool unharmed) {
    bool first = haven->trials_left-- == ROUND_TRIALS;
    if (first || haven->health > haven->best * loyalty) {
        haven->best = haven->health;
        guide->haven = haven->cell;
    }
    if (first && unharmed) {
        haven->trials_left = 0;
        haven->next_round = vgdl_state_tick(haven->root) + REST_TICKS;
    }
    haven->cell = -1;
}

static vgdl_action step_along(const vgdl_guide *guide, const uint16_t *map, int32_t cell) {
    const vgdl_lore *lore = &guide->lore;
    vgdl_action best = VGDL_ACTION_NIL;
    uint16_t min = map[cell];
    for (vgdl_direction way = VGDL_DIRECTION_UP; way < VGDL_DIRECTION_NONE; way++) {
        int32_t x = vgdl_clamp(cell % lore->width + vgdl_direction_x(way), 0, lore->width - 1);
        int32_t y = vgdl_clamp(cell / lore->width + vgdl_direction_y(way), 0, lore->height - 1);
        int32_t next = y * lore->width + x;
        if (map[next] < min && guide->atlas.terrain.costs[next] != VGDL_IMPASSABLE) {
            min = map[next];
            best = (vgdl_action)(VGDL_ACTION_UP + way);
        }
    }
    return best;
}

static float health_of(const vgdl_sprite *avatar) {
    return sqrtf((float)vgdl_max(avatar->health, 1));
}

static void step_trial(vgdl_haven *haven, vgdl_guide *guide, const uint16_t *map) {
    int32_t player = guide->lore.player;
    vgdl_sprite before;
    vgdl_sprite avatar;
    vgdl_state_avatar(haven->trial, player, &avatar);
    haven->health += health_of(&avatar);
    bool running = vgdl_determinization_step(&haven->determinization, haven->trial,
                                             step_along(guide, map, cell_of(guide, &avatar)));
    if (!running || vgdl_state_tick(haven->trial) - vgdl_state_tick(haven->root) == TRIAL_TICKS) {
        vgdl_state_avatar(haven->root, player, &before);
        end_trial(haven, guide,
                  (running || vgdl_state_won(haven->trial, player)) &&
                      avatar.health >= before.health);
    }
}

void vgdl_haven_seek(vgdl_haven *haven, vgdl_guide *guide, const vgdl_state *state,
                     vgdl_determinization determinization, vgdl_meter *meter) {
    if (haven->trials_left == 0 && vgdl_state_tick(state) >= haven->next_round) {
        vgdl_state_copy(haven->root, state);
        haven->determinization = determinization;
        haven->random = vgdl_random_seeded(determinization.seed);
        haven->trials_left = ROUND_TRIALS;
    }
    if (haven->trials_left == 0 || vgdl_meter_is_spent(meter)) {
        return;
    }
    vgdl_guide_appraise(guide, state, meter); /* turns the atlas to this state */
    for (int32_t i = 0; i < STEPS_A_TICK && haven->trials_left > 0 && vgdl_meter_take(meter, 1);
         i++) {
        if (haven->cell < 0) {
            begin_trial(haven, guide);
        }
        const uint16_t *map = vgdl_atlas_walks_to(&guide->atlas, haven->cell, meter);
        if (map) {
            step_trial(haven, guide, map);
        }
    }
}
