#include "generators/methods/auto/audition.h"

#include "generators/methods/auto/customs.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "vgdl/analysis/sets.h"

#include <vgdl/playtest.h>

#include <string.h>

#define HUMAN_LIKE "human-like"

enum {
    PATIENCE = 150,           /* ticks without progress before a play is given up */
    STARTUP_MOVES = 100,      /* a puzzle is solved before the first move, or hardly at all */
    SCREENING_IDLE_PLAYS = 3, /* where lasting wins; else one */
    SCREENING_RANDOM_PLAYS = 8,
    CONFIRMING_RANDOM_PLAYS = 40,
    CONFIRMING_IDLE_PLAYS = 16,
    CONFIRMING_EXPERT_PLAYS = 2,
    GRADING_PLAYS = 3, /* on the cheaper rungs, when a difficulty is asked for */
    LONG_SHOT_HASTE = 4,
    ROAMING_REACH = 2,
    TICKS_BETWEEN_CHECKS = 32,
    USUAL_CROWD = 50,
    STAMPEDE = 400 /* sprites, at which a play without an agent is given up */
};

vgdl_status vgdl_jury_start(vgdl_jury *jury, const vgdl_problem *problem, const vgdl_brief *brief,
                            int32_t steps, vgdl_diagnostics *diagnostics) {
    *jury = (vgdl_jury){.problem = problem, .brief = brief, .steps = steps};
    const char *expert =
        problem->evaluation.agent ? problem->evaluation.agent : vgdl_default_agent(problem->game);
    bool slowed = strncmp(expert, HUMAN_LIKE, strlen(HUMAN_LIKE)) == 0;
    char *human = vgdl_format("%s%s", slowed ? "" : HUMAN_LIKE "+", expert);
    const char *specs[JUROR_COUNT] = {[JUROR_NOVICE] = "mcts",
                                      [JUROR_HUMAN] = human,
                                      [JUROR_HASTY] = expert,
                                      [JUROR_EXPERT] = expert};
    vgdl_status status = human ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    for (int32_t juror = JUROR_NOVICE; juror < JUROR_COUNT && status == VGDL_OK; ++juror) {
        status = vgdl_agent_load(specs[juror], &jury->agents[juror], diagnostics);
    }
    vgdl_free(human);
    return status;
}

void vgdl_jury_clear(vgdl_jury *jury) {
    for (int32_t juror = 0; juror < JUROR_COUNT; ++juror) {
        vgdl_agent_free(jury->agents[juror]);
    }
    *jury = (vgdl_jury){0};
}

typedef struct session {
    const vgdl_jury *jury;
    vgdl_hearing hearing;
    vgdl_candidate *candidate;
    vgdl_dossier *dossier;
    const vgdl_level *level;
    vgdl_state *state; /* for plays without an agent */
    vgdl_random random;
    vgdl_stop stop;
    int32_t crowd;      /* the most sprites seen that move or were made in play */
    vgdl_status status; /* once it is not VGDL_OK, nothing more is played */
} session;

static const vgdl_description *description_of(const session *self) {
    return self->jury->brief->cast.analysis->description;
}

/* ---- What a win shows ---- */

/* Both sides of every rule that did more than block. */
static vgdl_type_set involved_types(const vgdl_description *game, const uint32_t *counts) {
    vgdl_type_set involved = {0};
    for (int32_t i = 0; i < game->rule_count; ++i) {
        const vgdl_rule *rule = &game->rules[i];
        if (counts[i] > 0 && rule->trigger == VGDL_TRIGGER_COLLISION &&
            !(vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_BLOCKS_A)) {
            vgdl_set_grow(&involved, vgdl_set_of_list(game->types[rule->first].family));
            vgdl_set_grow(&involved, vgdl_set_of_list(game->types[rule->second].family));
        }
    }
    return involved;
}

static uint64_t used_pieces(const vgdl_cast *cast, const vgdl_grid *grid, vgdl_type_set involved) {
    uint64_t used = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        bool present = false;
        for (size_t cell = 0; cell < vgdl_grid_area(grid) && !present; ++cell) {
            present = grid->cells[cell] == cast->pieces[i].character;
        }
        used |= (uint64_t)(present && vgdl_sets_meet(cast->pieces[i].lineage, involved)) << i;
    }
    return used;
}

static void mark_visit(const vgdl_state *state, const vgdl_grid *grid, bool *near) {
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(state, 0, &avatar)) {
        return;
    }
    int32_t block = vgdl_level_block(vgdl_state_level(state));
    for (int32_t y = avatar.y / block - ROAMING_REACH; y <= avatar.y / block + ROAMING_REACH; ++y) {
        for (int32_t x = avatar.x / block - ROAMING_REACH; x <= avatar.x / block + ROAMING_REACH;
             ++x) {
            if (vgdl_grid_contains(grid, x, y)) {
                near[y * grid->width + x] = true;
            }
        }
    }
}

/* Plays the candidate's replay again, to see which pieces it uses and how much of the level. */
static void study_win(session *self) {
    const vgdl_description *game = description_of(self);
    const vgdl_grid *grid = &self->candidate->grid;
    uint32_t *counts = vgdl_allocate((size_t)game->rule_count, sizeof *counts);
    bool *near = vgdl_allocate(vgdl_grid_area(grid), sizeof *near);
    if (counts && near) {
        vgdl_state_restart(self->state, self->candidate->replay.seed);
        vgdl_state_count_rules(self->state, counts);
        while (vgdl_replay_step(&self->candidate->replay, self->state)) {
            mark_visit(self->state, grid, near);
        }
        vgdl_state_count_rules(self->state, NULL);
        int32_t visited = 0;
        for (size_t cell = 0; cell < vgdl_grid_area(grid); ++cell) {
            visited += near[cell];
        }
        self->dossier->roaming = (double)visited / (double)vgdl_grid_area(grid);
        self->dossier->used =
            used_pieces(&self->jury->brief->cast, grid, involved_types(game, counts));
    } else {
        self->status = VGDL_ERROR_MEMORY;
    }
    vgdl_free(counts);
    vgdl_free(near);
}

/* ---- Plays ---- */

/* The expert's first win is the one to show; until then any will do. */
static void record(session *self, vgdl_juror juror, const vgdl_replay *replay) {
    vgdl_dossier *dossier = self->dossier;
    vgdl_evaluation *evaluation = &self->candidate->evaluation;
    const vgdl_outcome *outcome = &replay->outcome;
    vgdl_scorecard *tally = &dossier->records[juror];
    bool won = outcome->won[0];
    tally->plays += 1;
    tally->wins += won;
    tally->score += (double)outcome->scores[0];
    tally->ticks += outcome->ticks;
    dossier->rival_wins += juror == JUROR_EXPERT && replay->player_count > 1 && outcome->won[1];
    evaluation->plays += 1;
    evaluation->steps += outcome->ticks;
    evaluation->playable |= outcome->ticks > 1;
    if (won && (dossier->fastest == 0 || outcome->ticks < dossier->fastest)) {
        dossier->fastest = outcome->ticks;
    }
    if (won && (!evaluation->winnable || (juror == JUROR_EXPERT && tally->wins == 1))) {
        evaluation->winnable = true;
        self->candidate->replay = *replay;
    }
}

static int64_t fresh_seed(session *self) {
    return vgdl_random_below(&self->random, INT32_MAX);
}

/* Most improvised levels cannot be won, so little is spent on one until it has been. */
static bool is_long_shot(const session *self) {
    return self->dossier->blueprint.improvised && self->dossier->fastest == 0 &&
           self->hearing.effort == 0;
}

/* About how many times dearer than usual a step of this level is. */
static int32_t burden(const session *self) {
    return 1 + self->crowd / USUAL_CROWD;
}

static int32_t count_sprites(const vgdl_state *state, vgdl_type_set types) {
    int32_t count = 0;
    VGDL_EACH_TYPE(type, types) {
        count += vgdl_state_count(state, type);
    }
    return count;
}

static void play_blindly(session *self, vgdl_juror juror) {
    vgdl_replay replay;
    int64_t seed = fresh_seed(self);
    vgdl_state_restart(self->state, seed);
    vgdl_replay_start(&replay, self->level, seed);
    const vgdl_cast *cast = &self->jury->brief->cast;
    vgdl_type_set lively =
        vgdl_types_with_role(cast->analysis, VGDL_ROLE_MOVER | VGDL_ROLE_CREATED);
    bool hurried = juror == JUROR_RANDOM && self->dossier->fastest == 0 && !cast->survival;
    int32_t haste = hurried ? burden(self) * (is_long_shot(self) ? 2 * LONG_SHOT_HASTE : 1) : 1;
    for (bool running = true; running && self->status == VGDL_OK;) {
        vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL, VGDL_ACTION_NIL};
        for (int32_t player = 0; player < replay.player_count && juror == JUROR_RANDOM; ++player) {
            const vgdl_actions *legal = vgdl_state_actions(self->state, player);
            actions[player] = legal->items[vgdl_random_below(&self->random, legal->count)];
        }
        running = vgdl_replay_record(&replay, self->state, actions) &&
                  replay.length <= VGDL_MAX_TICKS / haste;
        if (replay.length % TICKS_BETWEEN_CHECKS == 0) {
            int32_t crowd = count_sprites(self->state, lively);
            self->crowd = vgdl_max(self->crowd, crowd);
            running &= crowd < STAMPEDE;
            self->status = vgdl_stop_wanted(self->stop) ? VGDL_INTERRUPTED : VGDL_OK;
        }
    }
    if (self->status == VGDL_OK) {
        record(self, juror, &replay);
    }
}

/* Gives up a play in which neither the score nor what the goals count has improved for long. */
typedef struct watchdog {
    vgdl_type_set goals;
    int32_t patience, deadline;
    int64_t best_score;
    int32_t fewest;
} watchdog;

static bool is_progressing(void *context, const vgdl_state *state, const vgdl_action *actions) {
    watchdog *dog = context;
    int32_t left = count_sprites(state, dog->goals);
    int64_t score = vgdl_state_score(state, 0);
    if (!actions || left < dog->fewest || score > dog->best_score) {
        dog->deadline = vgdl_state_tick(state) + dog->patience;
    }
    dog->fewest = left;
    dog->best_score = score > dog->best_score ? score : dog->best_score;
    return vgdl_state_tick(state) < dog->deadline;
}

static void play_agent(session *self, vgdl_juror juror) {
    int32_t share = juror == JUROR_NOVICE  ? 2
                    : juror == JUROR_HASTY ? 3
                                           : 1; /* one part in so many */
    const vgdl_jury *jury = self->jury;
    const vgdl_cast *cast = &jury->brief->cast;
    vgdl_budget given = jury->problem->evaluation.budget;
    int64_t steps = ((int64_t)jury->steps << self->hearing.effort) / burden(self) / share + 1;
    int32_t haste = is_long_shot(self) ? LONG_SHOT_HASTE : 1;
    const vgdl_grid *grid = &self->candidate->grid;
    watchdog dog = {.goals = vgdl_types_with_role(cast->analysis, VGDL_ROLE_GOAL | VGDL_ROLE_KEY),
                    .patience = (PATIENCE << self->hearing.effort) / haste +
                                2 * (grid->width + grid->height)};
    vgdl_play_options options = {
        .agents = {jury->agents[juror]},
        .seed = fresh_seed(self),
        .budget = given,
        .stop = self->stop,
        .observe = cast->survival ? NULL : is_progressing,
        .context = &dog,
    };
    if (juror != JUROR_EXPERT || (given.steps == 0 && given.seconds == 0)) {
        options.budget = (vgdl_budget){.steps = steps};
        options.startup = (vgdl_budget){.steps = STARTUP_MOVES * steps / haste};
    }
    vgdl_play_result result;
    self->status = vgdl_play(self->level, &options, &result, NULL);
    if (self->status == VGDL_OK) {
        self->candidate->evaluation.steps += result.efforts[0].steps + result.efforts[1].steps;
        record(self, juror, &result.replay);
    }
}

static void play(session *self, vgdl_juror juror, int32_t plays) {
    for (; plays > 0 && self->status == VGDL_OK; --plays) {
        if (self->jury->agents[juror]) {
            play_agent(self, juror);
        } else {
            play_blindly(self, juror);
        }
    }
}

static void climb_ladder(session *self) {
    bool graded = self->jury->brief->wishes->difficulty != VGDL_DIFFICULTY_ANY;
    play(self, JUROR_HUMAN, 1);
    play(self, JUROR_NOVICE, graded ? GRADING_PLAYS : 1);
    play(self, JUROR_HASTY, graded ? GRADING_PLAYS : 0);
}

static void screen(session *self) {
    const vgdl_brief *brief = self->jury->brief;
    const vgdl_scorecard *records = self->dossier->records;
    bool picky = !brief->cast.survival && !self->hearing.lenient;
    bool duel = description_of(self)->player_count > 1;
    play(self, JUROR_IDLE, brief->cast.survival ? SCREENING_IDLE_PLAYS : 1);
    if (records[JUROR_IDLE].wins > 0 &&
        (!brief->cast.survival || !self->candidate->evaluation.playable)) {
        return;
    }
    for (int32_t i = 0; i < SCREENING_RANDOM_PLAYS && records[JUROR_RANDOM].wins < 2; ++i) {
        play(self, JUROR_RANDOM, 1);
    }
    if (!self->candidate->evaluation.playable ||
        (records[JUROR_RANDOM].wins > 1 && picky && !duel)) {
        return;
    }
    play(self, JUROR_EXPERT, 1);
    if (duel && records[JUROR_EXPERT].wins == 0) {
        play(self, JUROR_EXPERT, 1);
    }
    if (records[JUROR_EXPERT].wins > 0 && brief->wishes->difficulty != VGDL_DIFFICULTY_ANY) {
        climb_ladder(self);
    }
}

static void confirm(session *self) {
    play(self, JUROR_IDLE, CONFIRMING_IDLE_PLAYS);
    play(self, JUROR_RANDOM, CONFIRMING_RANDOM_PLAYS);
    vgdl_flaw flaw = vgdl_dossier_flaw(self->dossier, self->jury->brief);
    if (self->hearing.lenient || (flaw != FLAW_IDLING && flaw != FLAW_RANDOM)) {
        play(self, JUROR_EXPERT, CONFIRMING_EXPERT_PLAYS);
        climb_ladder(self);
    }
    self->dossier->confirmations += 1;
}

static void set_factors(vgdl_evaluation *evaluation, const vgdl_scorecard *expert) {
    if (expert->plays > 0) {
        evaluation->strong_plays = expert->plays;
        evaluation->factors[VGDL_FACTOR_WIN_RATE] = (double)expert->wins / expert->plays;
        evaluation->factors[VGDL_FACTOR_SCORE] = expert->score / expert->plays;
        evaluation->factors[VGDL_FACTOR_TICKS] = expert->ticks / expert->plays;
        evaluation->measured =
            1U << VGDL_FACTOR_WIN_RATE | 1U << VGDL_FACTOR_SCORE | 1U << VGDL_FACTOR_TICKS;
    }
}

vgdl_status vgdl_audition(const vgdl_jury *jury, vgdl_hearing hearing, vgdl_candidate *candidate,
                          vgdl_dossier *dossier, vgdl_stop stop) {
    vgdl_level *level = NULL;
    vgdl_status status = vgdl_level_create(jury->problem->game, &candidate->grid, &level, NULL);
    if (status != VGDL_OK) {
        return status == VGDL_ERROR_MEMORY ? status : VGDL_OK;
    }
    session self = {jury,
                    hearing,
                    candidate,
                    dossier,
                    level,
                    vgdl_state_start(level, 0),
                    vgdl_random_seeded(candidate->seed),
                    stop,
                    0,
                    VGDL_OK};
    if (!self.state) {
        self.status = VGDL_ERROR_MEMORY;
    } else if (dossier->fastest > 0) {
        confirm(&self);
    } else {
        screen(&self);
        if (candidate->evaluation.winnable) {
            study_win(&self);
        }
    }
    set_factors(&candidate->evaluation, &dossier->records[JUROR_EXPERT]);
    vgdl_state_free(self.state);
    vgdl_level_free(level);
    return self.status;
}
