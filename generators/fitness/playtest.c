#include "generators/fitness/playtest.h"

#include "support/random.h"
#include "vgdl/analysis/sets.h"

#include <vgdl/playtest.h>

/* Watches one play. */
typedef struct observer {
    vgdl_level_playtest *playtest;
    vgdl_play_record *record;
    vgdl_random random;
    bool senses_danger;
    int32_t danger_samples;
    vgdl_type_set met[VGDL_MAX_TYPES], interacted[VGDL_MAX_TYPES]; /* seconds, by first */
} observer;

/* Running out of time is not dying. */
static bool has_died(const vgdl_analysis *analysis, const vgdl_state *state) {
    int32_t termination = vgdl_state_termination(state);
    return termination >= 0 && !vgdl_state_won(state, 0) &&
           analysis->goals[termination].kind != VGDL_GOAL_TIME;
}

static bool rollout_dies(observer *watch, const vgdl_state *from) {
    const vgdl_evaluator *evaluator = watch->playtest->evaluator;
    vgdl_state *state = watch->playtest->scratch;
    vgdl_state_copy(state, from);
    vgdl_state_reseed(state, (int64_t)(vgdl_random_bits(&watch->random) >> 1));
    bool running = true;
    for (int32_t tick = 0; running && tick < evaluator->settings.rollout_length &&
                           !vgdl_stop_wanted(watch->playtest->stop);
         ++tick) {
        vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
        for (int32_t player = 0; player < evaluator->analysis->description->player_count;
             ++player) {
            const vgdl_actions *choices = vgdl_state_actions(state, player);
            actions[player] = choices->items[vgdl_random_below(&watch->random, choices->count)];
        }
        running = vgdl_step_players(state, actions);
        watch->playtest->evaluation->steps += 1;
    }
    return has_died(evaluator->analysis, state);
}

static void sample_danger(observer *watch, const vgdl_state *state) {
    int32_t rollouts = watch->playtest->evaluator->settings.rollouts;
    int32_t deaths = 0;
    for (int32_t i = 0; i < rollouts; ++i) {
        deaths += rollout_dies(watch, state);
    }
    watch->record->danger += (double)deaths / rollouts;
    watch->record->danger_rate += deaths > 0;
    watch->danger_samples += 1;
}

static void log_events(observer *watch, const vgdl_state *state) {
    const vgdl_description *game = watch->playtest->evaluator->analysis->description;
    int32_t count = 0;
    const vgdl_event *events = vgdl_state_events(state, &count);
    for (int32_t i = 0; i < count; ++i) {
        const vgdl_event *event = &events[i];
        vgdl_type_set second = vgdl_set_of(event->second);
        watch->record->unique_events += vgdl_set_grow(&watch->met[event->first], second);
        if (!(vgdl_effect_entry(game->rules[event->rule].effect)->flags & VGDL_REACH_BLOCKS_A)) {
            watch->record->interactions += 1;
            watch->record->unique_interactions +=
                vgdl_set_grow(&watch->interacted[event->first], second);
        }
    }
}

static bool observe(void *context, const vgdl_state *state, const vgdl_action *actions) {
    observer *watch = context;
    if (actions) {
        watch->record->used_chance |= vgdl_state_used_chance(state);
        log_events(watch, state);
    }
    if (watch->senses_danger && !vgdl_state_is_over(state) &&
        vgdl_state_tick(state) % watch->playtest->evaluator->settings.danger_every == 0) {
        sample_danger(watch, state);
    }
    return true;
}

static void keep_if_best(vgdl_level_playtest *playtest, const vgdl_replay *replay, bool strong) {
    const vgdl_outcome *mine = &replay->outcome;
    const vgdl_outcome *kept = &playtest->best.outcome;
    bool better = mine->scores[0] != kept->scores[0] ? mine->scores[0] > kept->scores[0]
                                                     : mine->ticks < kept->ticks;
    if (!playtest->evaluation->winnable || (strong == playtest->best_is_strong ? better : strong)) {
        playtest->best = *replay;
        playtest->best_is_strong = strong;
        playtest->evaluation->winnable = true;
    }
}

static void add_to_mean(vgdl_evaluation *evaluation, vgdl_factor factor, double value) {
    double earlier = evaluation->factors[factor] * (evaluation->strong_plays - 1);
    vgdl_set_factor(evaluation, factor, (earlier + value) / evaluation->strong_plays);
}

vgdl_status vgdl_level_playtest_play(vgdl_level_playtest *playtest, vgdl_tester tester, int32_t run,
                                     int32_t tick_limit, vgdl_play_record *record) {
    const vgdl_evaluator *evaluator = playtest->evaluator;
    vgdl_evaluation *evaluation = playtest->evaluation;
    bool strong = tester == VGDL_TESTER_STRONG;
    int64_t seed = vgdl_play_seed(playtest->seed, (uint64_t)run);
    *record = (vgdl_play_record){0};
    observer watch = {.playtest = playtest,
                      .record = record,
                      .random = vgdl_random_seeded((uint64_t)~seed),
                      .senses_danger = strong && evaluator->settings.rollouts > 0};
    vgdl_play_options options = {.agents = {evaluator->agents[tester]},
                                 .seed = seed,
                                 .budget = strong ? evaluator->budget : (vgdl_budget){0},
                                 .tick_limit = tick_limit,
                                 .stop = playtest->stop,
                                 .observe = observe,
                                 .context = &watch};
    vgdl_play_result result = {0};
    vgdl_status status = vgdl_play(playtest->level, &options, &result, NULL);
    const vgdl_outcome *outcome = &result.replay.outcome;
    evaluation->steps += outcome->ticks + result.efforts[0].steps + result.efforts[1].steps;
    if (status != VGDL_OK) {
        return status;
    }

    record->won = outcome->won[0];
    record->score = (double)outcome->scores[0];
    record->ticks = outcome->ticks;
    if (watch.danger_samples > 0) {
        record->danger /= watch.danger_samples;
        record->danger_rate /= watch.danger_samples;
    }
    if (record->won) {
        keep_if_best(playtest, &result.replay, strong);
    }
    evaluation->plays += 1;
    if (strong) {
        evaluation->strong_plays += 1;
        add_to_mean(evaluation, VGDL_FACTOR_WIN_RATE, record->won);
        add_to_mean(evaluation, VGDL_FACTOR_SCORE, record->score);
        add_to_mean(evaluation, VGDL_FACTOR_TICKS, record->ticks);
    }
    return VGDL_OK;
}

vgdl_status vgdl_level_playtest_series(vgdl_level_playtest *playtest, vgdl_tester tester,
                                       int32_t from, int32_t to, vgdl_play_record *records) {
    vgdl_status status = VGDL_OK;
    for (int32_t run = from; run < to && status == VGDL_OK; ++run) {
        status = vgdl_level_playtest_play(playtest, tester, run, 0, &records[run]);
    }
    return status;
}
