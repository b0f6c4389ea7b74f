#include "agents/champion/hiding_search.h"

#include "support/cells.h"
#include "support/numbers.h"

#include <math.h>

enum {
    TRIAL_TICKS = 300,
    ROUND_TRIALS = 24,
    STEPS_A_TICK = 600,
    REST_TICKS = 40, /* between rounds, while the hiding place is perfect */
    MAX_DRAWS = 16
};

static const float hysteresis = 1.05F; /* another cell must be this much better */

bool vgdl_hiding_search_create(vgdl_hiding_search *search, const vgdl_state *state) {
    *search = (vgdl_hiding_search){
        .root = vgdl_state_clone(state), .scratch = vgdl_state_clone(state), .cell = -1};
    return search->root && search->scratch;
}

void vgdl_hiding_search_clear(vgdl_hiding_search *search) {
    vgdl_state_free(search->root);
    vgdl_state_free(search->scratch);
    *search = (vgdl_hiding_search){0};
}

static int32_t cell_of(const vgdl_heuristic *heuristic, const vgdl_sprite *avatar) {
    return vgdl_distance_cache_cell(&heuristic->distances, (vgdl_point){avatar->x, avatar->y});
}

/* The first trial of a round is of the present hiding place, or of staying put. */
static void begin_trial(vgdl_hiding_search *search, const vgdl_heuristic *heuristic) {
    vgdl_sprite avatar;
    vgdl_state_avatar(search->root, heuristic->rules.player, &avatar);
    search->cell =
        heuristic->hiding_cell >= 0 ? heuristic->hiding_cell : cell_of(heuristic, &avatar);
    for (int32_t i = 0; search->trials_left < ROUND_TRIALS && i < MAX_DRAWS; i++) {
        search->cell = vgdl_random_below(&search->random, (int32_t)heuristic->distances.area);
        if (heuristic->distances.terrain.costs[search->cell] == 1) {
            break;
        }
    }
    search->health = 0;
    vgdl_state_copy(search->scratch, search->root);
}

static void end_trial(vgdl_hiding_search *search, vgdl_heuristic *heuristic, bool unharmed) {
    bool first = search->trials_left-- == ROUND_TRIALS;
    if (first || search->health > search->best * hysteresis) {
        search->best = search->health;
        heuristic->hiding_cell = search->cell;
    }
    if (first && unharmed) {
        search->trials_left = 0;
        search->next_round = vgdl_state_tick(search->root) + REST_TICKS;
    }
    search->cell = -1;
}

static vgdl_action step_along(const vgdl_heuristic *heuristic, const uint16_t *map, int32_t cell) {
    const vgdl_rule_model *rules = &heuristic->rules;
    vgdl_action best = VGDL_ACTION_NIL;
    uint16_t min = map[cell];
    for (vgdl_direction direction = VGDL_DIRECTION_UP; direction < VGDL_DIRECTION_NONE;
         direction++) {
        int32_t next = vgdl_cell_offset(rules->width, rules->height, cell,
                                        vgdl_direction_x(direction), vgdl_direction_y(direction));
        if (next >= 0 && map[next] < min &&
            heuristic->distances.terrain.costs[next] != VGDL_IMPASSABLE) {
            min = map[next];
            best = (vgdl_action)(VGDL_ACTION_UP + direction);
        }
    }
    return best;
}

static float health_of(const vgdl_sprite *avatar) {
    return sqrtf((float)vgdl_max(avatar->health, 1));
}

static void step_trial(vgdl_hiding_search *search, vgdl_heuristic *heuristic, const uint16_t *map) {
    int32_t player = heuristic->rules.player;
    vgdl_sprite before;
    vgdl_sprite avatar;
    vgdl_state_avatar(search->scratch, player, &avatar);
    search->health += health_of(&avatar);
    bool running =
        vgdl_determinization_step(&search->determinization, search->scratch,
                                  step_along(heuristic, map, cell_of(heuristic, &avatar)));
    if (!running ||
        vgdl_state_tick(search->scratch) - vgdl_state_tick(search->root) == TRIAL_TICKS) {
        vgdl_state_avatar(search->root, player, &before);
        end_trial(search, heuristic,
                  (running || vgdl_state_won(search->scratch, player)) &&
                      avatar.health >= before.health);
    }
}

void vgdl_hiding_search_run(vgdl_hiding_search *search, vgdl_heuristic *heuristic,
                            const vgdl_state *state, vgdl_determinization determinization,
                            vgdl_meter *meter) {
    if (search->trials_left == 0 && vgdl_state_tick(state) >= search->next_round) {
        vgdl_state_copy(search->root, state);
        search->determinization = determinization;
        search->random = vgdl_random_seeded(determinization.seed);
        search->trials_left = ROUND_TRIALS;
    }
    if (search->trials_left == 0 || vgdl_meter_is_spent(meter)) {
        return;
    }
    vgdl_heuristic_estimate(heuristic, state, meter); /* selects this state in the distance cache */
    for (int32_t i = 0; i < STEPS_A_TICK && search->trials_left > 0 && vgdl_meter_take(meter, 1);
         i++) {
        if (search->cell < 0) {
            begin_trial(search, heuristic);
        }
        const uint16_t *map =
            vgdl_distance_cache_walks_to(&heuristic->distances, search->cell, meter);
        if (map) {
            step_trial(search, heuristic, map);
        }
    }
}
