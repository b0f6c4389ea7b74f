/* How a level's actors bear on the player, and whether play without thought wins it. */
#include "generators/methods/auto/assessment.h"
#include "playtest/experiments/baselines.h"
#include "playtest/experiments/usage.h"
#include "vgdl/analysis/sets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAMPLES = 24,       /* states of the win */
    ROLLOUT_TICKS = 24, /* about a second of a person's inattention */
    NEAR = 3,           /* cells */
    MAX_SEEN = 32,      /* sprites of a type */
    ENOUGH_MEETINGS = 3,
    STALL_TICKS = 13, /* longer than any usual cooldown, and out of step with spawners */
    RANDOM_PLAYS = 2
};

static int32_t list_guarded(const vgdl_game_model *model, const vgdl_state *state,
                            vgdl_point *corners) {
    int32_t count = 0;
    VGDL_EACH_TYPE(type, model->guarded) {
        count += vgdl_state_positions(state, type, corners + count, MAX_SEEN - count);
    }
    return count;
}

/* Whether the kind, or something that it has made, is near the player or what they protect. */
static bool comes_near(const vgdl_game_model *model, const vgdl_state *state, int32_t kind,
                       const vgdl_point *guarded, int32_t guarded_count) {
    const int32_t reach = NEAR * vgdl_level_block(vgdl_state_level(state));
    VGDL_EACH_TYPE(type, model->kinds->pieces[kind].descendants) {
        vgdl_point corners[MAX_SEEN];
        int32_t count = vgdl_has_role(model->variants.analysis, type, VGDL_ROLE_MOVER)
                            ? vgdl_state_positions(state, type, corners, MAX_SEEN)
                            : 0;
        for (int32_t i = 0; i < count; i++) {
            for (int32_t k = 0; k < guarded_count; k++) {
                if (llabs((int64_t)corners[i].x - guarded[k].x) +
                        llabs((int64_t)corners[i].y - guarded[k].y) <=
                    reach) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* The movers of one type at the last look. */
typedef struct sighting {
    vgdl_point corners[MAX_SEEN];
    int32_t count;
    int32_t seen, stalled; /* in all looks */
} sighting;

static void look_for_stalls(const vgdl_state *state, int32_t type, sighting *last) {
    const vgdl_level *level = vgdl_state_level(state);
    const int64_t block = vgdl_level_block(level);
    const vgdl_grid *grid = vgdl_level_grid(level);
    vgdl_point corners[MAX_SEEN];
    const int32_t count = vgdl_state_positions(state, type, corners, MAX_SEEN);
    for (int32_t i = 0; i < count; i++) {
        const vgdl_point at = corners[i];
        bool stalled = at.x <= -block || at.y <= -block || at.x >= grid->width * block ||
                       at.y >= grid->height * block;
        for (int32_t k = 0; k < last->count && !stalled; k++) {
            stalled = at.x == last->corners[k].x && at.y == last->corners[k].y;
        }
        last->stalled += stalled;
    }
    last->seen += count;
    last->count = count;
    memcpy(last->corners, corners, (size_t)count * sizeof *corners);
}

/* Marks the cells that moving threats are in. */
static void note_threats(vgdl_assessor *self, const vgdl_state *state) {
    VGDL_EACH_TYPE(type, self->model->moving_threats) {
        vgdl_sprite sprite;
        for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
            const int32_t cell = vgdl_centre_cell(vgdl_state_level(state), &sprite);
            if (cell >= 0) {
                self->uses[cell] |= VGDL_USED_BY_THREAT;
            }
        }
    }
}

/* An avatar that slides along one side can be reached only there. */
static double measure_coverage(const vgdl_assessor *self, const vgdl_grid *grid,
                               const vgdl_route *route) {
    const vgdl_analysis *analysis = self->model->variants.analysis;
    const int32_t start = route->count > 0 ? route->cells[0] : 0;
    int32_t open = 0;
    double covered = 0;
    for (int32_t cell = 0; cell < grid->width * grid->height; cell++) {
        const int32_t x = cell % grid->width;
        const int32_t y = cell / grid->width;
        const bool in_line = (analysis->moves_x || x == start % grid->width) &&
                             (analysis->moves_y || y == start / grid->width);
        if (grid->cells[cell] != self->model->kinds->wall && in_line) {
            open++;
            covered += self->uses[cell] & VGDL_USED_BY_THREAT  ? 1
                       : self->uses[cell] & VGDL_USED_BY_MOVER ? 0.7
                                                               : 0;
        }
    }
    return covered / fmax(open, 1);
}

static bool careless_play_loses(vgdl_assessor *self, const vgdl_state *from, vgdl_state *state,
                                uint64_t seed) {
    vgdl_state_copy(state, from);
    vgdl_state_reseed(state, (int64_t)(seed >> 1));
    return !vgdl_random_play_wins(&self->memory, &self->model->variants.whole.rules[0], state, seed,
                                  ROLLOUT_TICKS) &&
           vgdl_state_is_over(state);
}

void vgdl_measure_pressure(vgdl_assessor *self, const vgdl_design *design, vgdl_state *state,
                           vgdl_assessment *result) {
    const vgdl_game_model *model = self->model;
    const vgdl_replay *replay = &result->replay;
    const int32_t stride = replay->length / SAMPLES + 1;
    vgdl_state *rollout = vgdl_state_clone(state);
    int32_t meetings[MAX_PIECES] = {0};
    sighting sightings[MAX_PIECES] = {0};
    int32_t samples = 0;
    int32_t losses = 0;
    int32_t live = 0;
    self->memory.failed |= !rollout;
    vgdl_state_restart(state, replay->seed);
    for (int32_t tick = 0; rollout && vgdl_replay_step(replay, state); tick++) {
        self->memory.effort += vgdl_step_effort(state);
        note_threats(self, state);
        for (int32_t kind = 0; tick % STALL_TICKS == 0 && kind < model->kinds->piece_count;
             kind++) {
            if (model->models[kind].traveller != VGDL_NO_TYPE && result->shape.counts[kind] > 0) {
                look_for_stalls(state, model->models[kind].traveller, &sightings[kind]);
            }
        }
        if (tick % stride != stride / 2 || vgdl_state_is_over(state)) {
            continue;
        }
        vgdl_point guarded[MAX_SEEN];
        int32_t guarded_count = list_guarded(model, state, guarded);
        for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
            meetings[kind] += model->models[kind].style == STYLE_ACTOR &&
                              result->shape.counts[kind] > 0 &&
                              comes_near(model, state, kind, guarded, guarded_count);
        }
        VGDL_EACH_TYPE(type, model->moving_threats) {
            live += vgdl_state_count(state, type);
        }
        samples++;
        losses += careless_play_loses(self, state, rollout,
                                      vgdl_derive_seed((uint64_t)design->seed, (uint64_t)samples));
    }
    vgdl_state_free(rollout);
    result->live_threats = live / fmax(samples, 1);
    result->danger = losses / fmax(samples, 1);
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        if (model->models[kind].style == STYLE_ACTOR && result->shape.counts[kind] > 0) {
            double credit = 0.3 + 0.5 * fmin((double)meetings[kind] / ENOUGH_MEETINGS, 1);
            int32_t group = model->models[kind].group;
            result->stalling =
                fmax(result->stalling, sightings[kind].stalled / fmax(sightings[kind].seen, 1));
            result->kind_credits[group] = fmax(result->kind_credits[group], credit);
            result->near_kinds |= (uint64_t)(meetings[kind] > 0) << group;
        }
    }
    result->coverage = measure_coverage(self, &design->grid, &result->route);
}

/* A baseline that has not won in several times the length of a real win is no flaw. */
static int32_t ticks_to_try(const vgdl_search_rules *rules, const vgdl_assessment *result) {
    return rules->time_wins ? VGDL_MAX_TICKS + 1 : 4 * result->replay.length + 100;
}

void vgdl_try_baselines(vgdl_assessor *self, vgdl_state *state, int64_t seed, int32_t seeds,
                        vgdl_assessment *result) {
    const vgdl_game_model *model = self->model;
    const vgdl_search_rules *rules = &model->variants.whole.rules[0];
    vgdl_state_restart(state, seed);
    const vgdl_actions actions = *vgdl_state_actions(state, 0);
    result->random_wins = result->idle_survival = 0;
    for (int32_t way = 0; way <= GREEDY_WALK; way++) {
        result->baseline_wins[way] = 0;
    }
    for (int32_t i = 0; i < seeds; i++) {
        const int64_t game_seed = vgdl_play_seed((uint64_t)seed, (uint64_t)i);
        for (int32_t k = 0; k < actions.count_with_nil; k++) {
            vgdl_action action = actions.items[k];
            vgdl_state_restart(state, game_seed);
            bool won = vgdl_holding_wins(&self->memory, rules, state, action,
                                         action == VGDL_ACTION_NIL ? VGDL_MAX_TICKS + 1
                                                                   : ticks_to_try(rules, result));
            result->baseline_wins[action] += (double)won / seeds;
            if (action == VGDL_ACTION_NIL && rules->time_wins) {
                result->idle_survival += vgdl_state_tick(state) / (rules->last_tick + 1.0) / seeds;
            }
        }
        if (model->is_route_game) {
            vgdl_state_restart(state, game_seed);
            result->baseline_wins[GREEDY_WALK] +=
                (double)vgdl_greedy_walk_wins(&self->memory, &model->variants, 0, state,
                                              ticks_to_try(rules, result)) /
                seeds;
        }
        for (int32_t k = 0; k < RANDOM_PLAYS && !model->is_route_game; k++) {
            vgdl_state_restart(state, game_seed + k);
            result->random_wins += (double)vgdl_random_play_wins(&self->memory, rules, state,
                                                                 (uint64_t)(game_seed + k),
                                                                 ticks_to_try(rules, result)) /
                                   (seeds * RANDOM_PLAYS);
        }
    }
}
