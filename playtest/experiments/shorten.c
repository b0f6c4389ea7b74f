/* Shortening a win: by search where that finishes, and else by leaving ticks out for as long as the
 * rest still wins. */
#include "engine/experiments.h"
#include "playtest/experiments/wins.h"
#include "support/memory.h"

#include <string.h>

enum {
    MAX_DETOUR = 12 /* ticks between a step and the one that undoes it */
};

typedef struct shortener {
    vgdl_search_memory *memory;
    int32_t player;
    int64_t last_effort;
    vgdl_state *prefix; /* the state before the first tick that may be left out */
    vgdl_state *trial;
    vgdl_replay *replay;
    vgdl_win win;
} shortener;

static bool play_recorded(shortener *self, vgdl_state *state, int32_t tick) {
    const uint8_t *recorded = self->replay->actions[tick];
    const vgdl_action actions[VGDL_MAX_PLAYERS] = {recorded[0], recorded[1]};
    bool running = vgdl_step_players(state, actions);
    self->memory->effort += vgdl_step_effort(state);
    return running;
}

static void delete_ticks(vgdl_replay *replay, int32_t first, int32_t count) {
    replay->length -= count;
    memmove(replay->actions[first], replay->actions[first + count],
            (size_t)(replay->length - first) * sizeof *replay->actions);
}

/* Leaves out `count` ticks from the prefix on, and the tick `also` unless that is -1, if the rest
 * wins. */
static bool try_without(shortener *self, int32_t count, int32_t also) {
    vgdl_replay *replay = self->replay;
    const int32_t first = vgdl_state_tick(self->prefix);
    vgdl_state_copy(self->trial, self->prefix);
    for (int32_t tick = first + count; tick < replay->length; tick++) {
        if (tick != also && !play_recorded(self, self->trial, tick)) {
            break;
        }
    }
    if (!vgdl_state_won_outright(self->trial, self->player)) {
        return false;
    }
    if (also >= 0) {
        delete_ticks(replay, also, 1);
    }
    delete_ticks(replay, first, count);
    replay->length = vgdl_state_tick(self->trial);
    replay->outcome = vgdl_state_outcome(self->trial);
    return true;
}

static bool are_opposite(uint8_t a, uint8_t b) {
    return a >= VGDL_ACTION_UP && b >= VGDL_ACTION_UP && a <= VGDL_ACTION_RIGHT &&
           b <= VGDL_ACTION_RIGHT && (a - b == 2 || b - a == 2);
}

static bool try_without_detour(shortener *self) {
    const vgdl_replay *replay = self->replay;
    const int32_t first = vgdl_state_tick(self->prefix);
    for (int32_t tick = first + 2; tick < first + MAX_DETOUR && tick < replay->length; tick++) {
        if (are_opposite(replay->actions[first][self->player],
                         replay->actions[tick][self->player])) {
            return try_without(self, 1, tick);
        }
    }
    return false;
}

/* One pass with runs of `count` ticks. Says whether it left any out. */
static bool delete_runs(shortener *self, int32_t count) {
    const int32_t length = self->replay->length;
    const int32_t stride = count > 4 ? count / 2 : 1;
    vgdl_state_restart(self->prefix, self->replay->seed);
    while (vgdl_state_tick(self->prefix) + count < self->replay->length &&
           self->memory->effort < self->last_effort) {
        if (!try_without(self, count, -1) && !(count == 1 && try_without_detour(self))) {
            for (int32_t i = 0; i < stride; i++) {
                play_recorded(self, self->prefix, vgdl_state_tick(self->prefix));
            }
        }
    }
    return self->replay->length < length;
}

static bool search(shortener *self, const vgdl_search_rules *rules, int64_t effort) {
    vgdl_win_request request = {.exact_effort = effort / 3,
                                .width_effort = effort / 4,
                                .max_length = self->replay->length - 1};
    for (;;) {
        vgdl_state_restart(self->trial, self->replay->seed);
        vgdl_find_win(self->memory, rules, self->trial, &request, &self->win);
        if (vgdl_is_won(&self->win)) {
            vgdl_record_solution(self->trial, self->replay->seed, self->player, &self->win.solution,
                                 self->replay);
        }
        if (self->win.exact || !vgdl_is_won(&self->win) || self->replay->length < 8 ||
            self->last_effort - self->memory->effort < effort / 3) {
            return self->win.exact && request.exact_effort > 0;
        }
        /* The width search takes the first win that it meets, so ask it for a clearly shorter. */
        request.exact_effort = 0;
        request.max_length = self->replay->length * 7 / 8;
    }
}

static bool shorten(shortener *self, const vgdl_search_rules *rules, int64_t effort) {
    const vgdl_description *description = rules->description;
    vgdl_state_restart(self->trial, self->replay->seed);
    while (vgdl_replay_step(self->replay, self->trial)) {
    }
    int32_t ending = vgdl_state_termination(self->trial);
    bool lasted =
        ending >= 0 && description->terminations[ending].condition == VGDL_CONDITION_TIMEOUT;
    /* A win by lasting is as long as the rules say, and a search would let a rival stand still. */
    if (lasted || self->replay->length < 2) {
        return self->replay->length < 2;
    }
    if (description->player_count == 1 && search(self, rules, effort)) {
        return true;
    }
    for (bool shortened = true; shortened;) {
        shortened = false;
        for (int32_t count = 256; count >= 1; count = count > 4 ? count / 2 : count - 1) {
            shortened |= delete_runs(self, count);
        }
    }
    return false;
}

bool vgdl_shorten_win(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                      const vgdl_level *level, int64_t effort, vgdl_replay *replay) {
    shortener self = {
        .memory = memory,
        .player = rules->player,
        .last_effort = memory->effort + effort,
        .prefix = vgdl_state_start(level, replay->seed),
        .trial = vgdl_state_start(level, replay->seed),
        .replay = replay,
    };
    bool exact = self.prefix && self.trial && shorten(&self, rules, effort);
    memory->failed |= !self.prefix || !self.trial;
    vgdl_state_free(self.prefix);
    vgdl_state_free(self.trial);
    return exact;
}
