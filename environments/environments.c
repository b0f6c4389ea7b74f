/* Invariant: an environment has a state exactly when its phase is not FRESH, and that state is of
 * levels[episode.level]. A step touches only its own environment, its own items of the arrays and
 * its thread's observer, so threads need no locks. */
#include <vgdl/environment.h>

#include "environments/action_space.h"
#include "environments/observer.h"
#include "environments/thread_team.h"
#include "support/memory.h"
#include "support/random.h"
#include "support/report.h"
#include "support/sized.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

enum {
    PARTS_FOR_A_THREAD = 4 /* so that one that wakes late still finds work */
};

typedef enum phase {
    FRESH,
    RUNNING,
    ENDED
} phase;

/* Plain data, which is saved in front of the state's bytes. */
typedef struct position {
    vgdl_random random;
    vgdl_episode episode;
    phase phase;
} position;

typedef struct environment {
    position at;
    vgdl_state *state;
    vgdl_player *opponent; /* or NULL */
} environment;

struct vgdl_environments {
    vgdl_environments_options options; /* without `observation` */
    const vgdl_level **levels;
    int32_t level_count;
    int32_t players; /* those whom the caller plays */
    vgdl_action_space spaces[VGDL_MAX_PLAYERS];
    vgdl_observer **observers; /* one for each thread */
    vgdl_thread_team *team;    /* NULL for one thread */
    environment *items;
};

/* What a thread works with. */
typedef struct stepper {
    const vgdl_environments *batch;
    const vgdl_environment_arrays *arrays;
    vgdl_observer *observer;
    vgdl_diagnostics *diagnostics;
} stepper;

/* ---- Making a batch ---- */

static vgdl_status check_request(const vgdl_level *const *levels, int32_t level_count,
                                 const vgdl_environments_options *options,
                                 vgdl_diagnostics *diagnostics) {
    bool one_game = true;
    for (int32_t i = 1; i < level_count; i++) {
        one_game &= vgdl_level_game(levels[i]) == vgdl_level_game(levels[0]);
    }
    const char *fault = level_count < 1 ? "an environment needs a level"
                        : !one_game     ? "the levels must all be of one game"
                        : (uint32_t)options->count > VGDL_MAX_ENVIRONMENTS
                            ? "the number of environments is out of range"
                        : (uint32_t)options->autoreset > VGDL_AUTORESET_SAME_STEP
                            ? "there is no such way to reset"
                            : NULL;
    if (fault) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s", fault);
    }
    return options->opponent
               ? vgdl_agent_check(options->opponent, vgdl_level_game(levels[0]), diagnostics)
               : VGDL_OK;
}

static void fit_window(const vgdl_environments *batch, vgdl_observation_options *options) {
    for (int32_t i = 0; i < batch->level_count; i++) {
        const vgdl_grid *grid = vgdl_level_grid(batch->levels[i]);
        options->width =
            vgdl_max(options->width, options->centred ? 2 * grid->width - 1 : grid->width);
        options->height =
            vgdl_max(options->height, options->centred ? 2 * grid->height - 1 : grid->height);
    }
}

static vgdl_status create_observers(vgdl_environments *batch, const vgdl_observation_options *given,
                                    vgdl_diagnostics *diagnostics) {
    vgdl_observation_options options;
    vgdl_status status = VGDL_READ_SIZED(&options, given, diagnostics);
    options.size = sizeof options;
    if (options.width == 0 && options.height == 0) {
        fit_window(batch, &options);
    }
    for (int32_t i = 0; i < batch->options.threads && status == VGDL_OK; i++) {
        status = vgdl_observer_create(vgdl_level_game(batch->levels[0]), &options,
                                      &batch->observers[i], diagnostics);
    }
    return status;
}

static bool fill_batch(vgdl_environments *batch, const vgdl_level *const *levels) {
    int32_t players = vgdl_game_description(vgdl_level_game(levels[0]))->player_count;
    batch->options.opponent = players > 1 ? batch->options.opponent : NULL;
    batch->players = batch->options.opponent ? 1 : players;
    batch->levels =
        (const vgdl_level **)vgdl_allocate((size_t)batch->level_count, sizeof(vgdl_level *));
    batch->observers =
        (vgdl_observer **)vgdl_allocate((size_t)batch->options.threads, sizeof(vgdl_observer *));
    batch->items = vgdl_allocate((size_t)batch->options.count, sizeof *batch->items);
    bool shared = batch->options.threads > 1;
    batch->team = shared ? vgdl_thread_team_create(batch->options.threads) : NULL;
    if (!batch->levels || !batch->observers || !batch->items || (shared && !batch->team)) {
        return false;
    }
    memcpy((void *)batch->levels, (const void *)levels,
           (size_t)batch->level_count * sizeof(vgdl_level *));
    for (int32_t i = 0; i < batch->options.count; i++) {
        vgdl_environments_seed(batch, i, (uint64_t)i);
    }
    return vgdl_find_action_spaces(levels, batch->level_count, batch->spaces);
}

vgdl_status vgdl_environments_create(const vgdl_level *const *levels, int32_t level_count,
                                     const vgdl_environments_options *options,
                                     vgdl_environments **environments,
                                     vgdl_diagnostics *diagnostics) {
    *environments = NULL;
    vgdl_environments_options ours;
    vgdl_status status = VGDL_READ_SIZED(&ours, options, diagnostics);
    status = status == VGDL_OK ? check_request(levels, level_count, &ours, diagnostics) : status;
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_environments *batch = vgdl_allocate(1, sizeof *batch);
    if (!batch) {
        return vgdl_out_of_memory(diagnostics);
    }
    ours.count = vgdl_max(ours.count, 1);
    ours.threads = vgdl_clamp(ours.threads, 1, ours.count);
    *batch = (vgdl_environments){.options = ours, .level_count = level_count};
    batch->options.observation = NULL;
    status = fill_batch(batch, levels) ? create_observers(batch, ours.observation, diagnostics)
                                       : vgdl_out_of_memory(diagnostics);
    if (status == VGDL_OK) {
        *environments = batch;
    } else {
        vgdl_environments_free(batch);
    }
    return status;
}

void vgdl_environments_free(vgdl_environments *environments) {
    if (!environments) {
        return;
    }
    for (int32_t i = 0; environments->items && i < environments->options.count; i++) {
        vgdl_player_free(environments->items[i].opponent);
        vgdl_state_free(environments->items[i].state);
    }
    for (int32_t i = 0; environments->observers && i < environments->options.threads; i++) {
        vgdl_observer_free(environments->observers[i]);
    }
    vgdl_thread_team_free(environments->team);
    vgdl_free(environments->items);
    vgdl_free((void *)environments->observers);
    vgdl_free((void *)environments->levels);
    vgdl_free(environments);
}

const vgdl_observer *vgdl_environments_observer(const vgdl_environments *environments) {
    return environments->observers[0];
}

const vgdl_observation_options *
vgdl_environments_observation(const vgdl_environments *environments) {
    return &environments->observers[0]->options;
}

const vgdl_action *vgdl_environments_actions(const vgdl_environments *environments, int32_t player,
                                             int32_t *count) {
    assert(player >= 0 && player < environments->players);
    *count = environments->spaces[player].count;
    return environments->spaces[player].items;
}

static environment *environment_at(const vgdl_environments *batch, int32_t index) {
    assert(index >= 0 && index < batch->options.count);
    assert((batch->items[index].at.phase == FRESH) == (batch->items[index].state == NULL));
    return &batch->items[index];
}

void vgdl_environments_seed(vgdl_environments *environments, int32_t index, uint64_t seed) {
    environment_at(environments, index)->at.random = vgdl_random_seeded(seed);
}

const vgdl_state *vgdl_environments_state(const vgdl_environments *environments, int32_t index) {
    return environment_at(environments, index)->state;
}

/* ---- Episodes ---- */

static vgdl_status show(const stepper *self, int32_t index, uint8_t *observations,
                        vgdl_episode *episodes) {
    const environment *one = environment_at(self->batch, index);
    int32_t players = self->batch->players;
    vgdl_status status = VGDL_OK;
    if (episodes) {
        episodes[index] = one->at.episode;
    }
    for (int32_t player = 0; observations && player < players && status == VGDL_OK; player++) {
        size_t offset = ((size_t)index * (size_t)players + (size_t)player) * self->observer->size;
        status = vgdl_observe(self->observer, one->state, player, observations + offset,
                              self->diagnostics);
    }
    return status;
}

static void write_outcome(const stepper *self, int32_t index, const double *rewards,
                          bool terminated, bool truncated) {
    const vgdl_environment_arrays *arrays = self->arrays;
    for (int32_t player = 0; arrays->rewards && player < self->batch->players; player++) {
        arrays->rewards[index * self->batch->players + player] = rewards ? rewards[player] : 0;
    }
    if (arrays->terminated) {
        arrays->terminated[index] = terminated;
    }
    if (arrays->truncated) {
        arrays->truncated[index] = truncated;
    }
}

/* Without memory the environment is left as it was. */
static vgdl_status start_state(const stepper *self, environment *one, int32_t level, int64_t seed) {
    if (one->state && one->at.episode.level == level) {
        vgdl_state_restart(one->state, seed);
        return VGDL_OK;
    }
    vgdl_state *state = vgdl_state_start(self->batch->levels[level], seed);
    if (!state) {
        return vgdl_out_of_memory(self->diagnostics);
    }
    vgdl_state_free(one->state);
    one->state = state;
    return VGDL_OK;
}

/* After a failure the episode cannot go on. */
static vgdl_status start_opponent(const stepper *self, environment *one) {
    const vgdl_environments_options *options = &self->batch->options;
    if (!options->opponent) {
        return VGDL_OK;
    }
    vgdl_player_options player = {.player = 1,
                                  .seed = vgdl_derive_seed((uint64_t)one->at.episode.seed, 1),
                                  .budget = options->budget};
    vgdl_player_free(one->opponent);
    vgdl_status status = vgdl_player_create(options->opponent, one->state, &player, &one->opponent,
                                            self->diagnostics);
    one->at.phase = status == VGDL_OK ? one->at.phase : ENDED;
    return status;
}

/* Both draws are made in any case, so that fixing one does not shift later episodes. */
static vgdl_status begin_episode(const stepper *self, int32_t index, int32_t level,
                                 const int64_t *game_seed) {
    environment *one = environment_at(self->batch, index);
    int32_t drawn_level = vgdl_random_below(&one->at.random, self->batch->level_count);
    int64_t drawn_seed = vgdl_random_below(&one->at.random, INT32_MAX);
    vgdl_episode episode = {.seed = game_seed ? *game_seed : drawn_seed,
                            .level = level >= 0 ? level : drawn_level};
    vgdl_status status = start_state(self, one, episode.level, episode.seed);
    if (status != VGDL_OK) {
        return status;
    }
    one->at.episode = episode;
    one->at.phase = RUNNING;
    status = start_opponent(self, one);
    return status == VGDL_OK ? show(self, index, self->arrays->observations, self->arrays->episodes)
                             : status;
}

vgdl_status vgdl_environments_reset(vgdl_environments *environments, int32_t index, int32_t level,
                                    const int64_t *game_seed, const vgdl_environment_arrays *arrays,
                                    vgdl_diagnostics *diagnostics) {
    vgdl_environment_arrays ours;
    vgdl_status status = VGDL_READ_SIZED(&ours, arrays, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (level >= environments->level_count) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "the environment's levels are numbered from 0 to %d, not %d",
                         environments->level_count - 1, level);
    }
    stepper self = {environments, &ours, environments->observers[0], diagnostics};
    write_outcome(&self, index, NULL, false, false);
    return begin_episode(&self, index, level, game_seed);
}

vgdl_status vgdl_environments_observe(vgdl_environments *environments, int32_t index,
                                      const vgdl_environment_arrays *arrays,
                                      vgdl_diagnostics *diagnostics) {
    vgdl_environment_arrays ours;
    stepper self = {environments, &ours, environments->observers[0], diagnostics};
    vgdl_status status = VGDL_READ_SIZED(&ours, arrays, diagnostics);
    return status == VGDL_OK && environment_at(environments, index)->state
               ? show(&self, index, ours.observations, ours.episodes)
               : status;
}

/* ---- Stepping ---- */

static vgdl_status play_tick(const stepper *self, int32_t index) {
    const vgdl_environments *batch = self->batch;
    environment *one = environment_at(batch, index);
    vgdl_episode *episode = &one->at.episode;
    vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
    double rewards[VGDL_MAX_PLAYERS] = {0};
    for (int32_t player = 0; player < batch->players; player++) {
        actions[player] =
            batch->spaces[player].items[self->arrays->actions[index * batch->players + player]];
    }
    if (one->opponent) {
        actions[1] = vgdl_player_act(one->opponent, one->state);
    }
    bool running = vgdl_step_players(one->state, actions);
    episode->ticks++;
    for (int32_t player = 0; player < batch->players + (one->opponent != NULL); player++) {
        int64_t score = vgdl_state_score(one->state, player);
        rewards[player] = (double)(score - episode->scores[player]);
        episode->scores[player] = score;
        episode->winners[player] = running                              ? VGDL_NO_WINNER
                                   : vgdl_state_won(one->state, player) ? VGDL_PLAYER_WINS
                                                                        : VGDL_PLAYER_LOSES;
    }
    vgdl_ending ending = running ? VGDL_ENDING_NONE : vgdl_state_ending(one->state);
    bool ended = !running || episode->ticks == batch->options.tick_limit;
    bool terminated = ending == VGDL_ENDING_TERMINATION;
    one->at.phase = ended ? ENDED : RUNNING;
    write_outcome(self, index, rewards, terminated, ended && !terminated);
    return ending == VGDL_ENDING_NO_MEMORY ? vgdl_out_of_memory(self->diagnostics) : VGDL_OK;
}

static vgdl_status step_one(const stepper *self, int32_t index) {
    const vgdl_environment_arrays *arrays = self->arrays;
    const environment *one = environment_at(self->batch, index);
    if (one->at.phase == ENDED) {
        write_outcome(self, index, NULL, false, false);
        return begin_episode(self, index, -1, NULL);
    }
    vgdl_status status = play_tick(self, index);
    if (status != VGDL_OK) {
        return status;
    }
    if (one->at.phase == RUNNING || self->batch->options.autoreset != VGDL_AUTORESET_SAME_STEP) {
        return show(self, index, arrays->observations, arrays->episodes);
    }
    status = show(self, index, arrays->final_observations, arrays->final_episodes);
    return status == VGDL_OK ? begin_episode(self, index, -1, NULL) : status;
}

static vgdl_status check_step(const vgdl_environments *batch, const int64_t *actions,
                              vgdl_diagnostics *diagnostics) {
    if (!actions) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "a step needs actions");
    }
    bool resets = batch->options.autoreset != VGDL_AUTORESET_DISABLED;
    for (int32_t index = 0; index < batch->options.count; index++) {
        phase now = batch->items[index].at.phase;
        if (now == FRESH || (now == ENDED && !resets)) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                             "environment %d needs a reset: %s", index,
                             now == FRESH ? "it has had none" : "its episode has ended");
        }
        for (int32_t player = 0; player < batch->players; player++, actions++) {
            if (*actions < 0 || *actions >= batch->spaces[player].count) {
                return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                                 "an action must be from 0 to %d, not %" PRId64,
                                 batch->spaces[player].count - 1, *actions);
            }
        }
    }
    return VGDL_OK;
}

static vgdl_status step_range(const stepper *self, int32_t first, int32_t end) {
    vgdl_status status = VGDL_OK;
    for (int32_t index = first; index < end && status == VGDL_OK; index++) {
        status = step_one(self, index);
    }
    return status;
}

static int32_t part_count(const vgdl_environments_options *options) {
    return vgdl_min(options->count, PARTS_FOR_A_THREAD * options->threads);
}

/* A part is of neighbours, so that threads seldom write to one cache line. */
static bool step_part(void *context, int32_t thread, int32_t part) {
    stepper self = *(const stepper *)context;
    self.observer = self.batch->observers[thread];
    self.diagnostics = NULL;
    int64_t count = self.batch->options.count;
    int64_t parts = part_count(&self.batch->options);
    return step_range(&self, (int32_t)(count * part / parts),
                      (int32_t)(count * (part + 1) / parts)) == VGDL_OK;
}

vgdl_status vgdl_environments_step(vgdl_environments *environments,
                                   const vgdl_environment_arrays *arrays,
                                   vgdl_diagnostics *diagnostics) {
    vgdl_environment_arrays ours;
    vgdl_status status = VGDL_READ_SIZED(&ours, arrays, diagnostics);
    status = status == VGDL_OK ? check_step(environments, ours.actions, diagnostics) : status;
    if (status != VGDL_OK) {
        return status;
    }
    stepper self = {environments, &ours, environments->observers[0], diagnostics};
    if (!environments->team) {
        return step_range(&self, 0, environments->options.count);
    }
    vgdl_team_task task = {step_part, &self, part_count(&environments->options)};
    return vgdl_thread_team_run(environments->team, task) ? VGDL_OK
                                                          : vgdl_out_of_memory(diagnostics);
}

/* ---- As bytes ---- */

size_t vgdl_environments_saved_size(const vgdl_environments *environments, int32_t index) {
    const vgdl_state *state = environment_at(environments, index)->state;
    return sizeof(position) + (state ? vgdl_state_size(state) : 0);
}

void vgdl_environments_save(const vgdl_environments *environments, int32_t index, void *bytes) {
    const environment *one = environment_at(environments, index);
    memcpy(bytes, &one->at, sizeof one->at);
    if (one->state) {
        vgdl_state_save(one->state, (char *)bytes + sizeof one->at);
    }
}

vgdl_status vgdl_environments_restore(vgdl_environments *environments, int32_t index,
                                      const void *bytes, const vgdl_environment_arrays *arrays,
                                      vgdl_diagnostics *diagnostics) {
    environment *one = environment_at(environments, index);
    vgdl_environment_arrays ours;
    stepper self = {environments, &ours, environments->observers[0], diagnostics};
    position at;
    memcpy(&at, bytes, sizeof at);
    vgdl_status status = VGDL_READ_SIZED(&ours, arrays, diagnostics);
    if (status == VGDL_OK && at.phase != FRESH) {
        status = start_state(&self, one, at.episode.level, at.episode.seed);
    }
    if (status != VGDL_OK) {
        return status;
    }
    one->at = at;
    if (at.phase == FRESH) {
        vgdl_state_free(one->state);
        one->state = NULL;
        return VGDL_OK;
    }
    vgdl_state_restore(one->state, (const char *)bytes + sizeof at);
    status = vgdl_state_ending(one->state) == VGDL_ENDING_NO_MEMORY
                 ? vgdl_out_of_memory(diagnostics)
                 : start_opponent(&self, one);
    return status == VGDL_OK ? show(&self, index, ours.observations, ours.episodes) : status;
}
