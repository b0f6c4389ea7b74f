/* How players of every strength fare: those who do not think, and a ladder of agents. */
#include "engine/experiments.h"
#include "playtest/experiments/baselines.h"
#include "playtest/explain/explainer.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <string.h>

enum {
    CHANCE_PLAYS = 8, /* of each baseline */
    GREEDY = VGDL_ACTION_COUNT,
    MIN_RUNG_PLAYS = 4,
    USUAL_MAX_RUNG_PLAYS = 20,
    MAX_RUNG_PLAYS = 200
};

/* `way` is an action to hold, or GREEDY. */
static vgdl_baseline try_baseline(vgdl_explainer *self, int32_t way) {
    const int32_t player = self->result->winner;
    vgdl_baseline baseline = {.plays = self->met_chance ? CHANCE_PLAYS : 1};
    for (int32_t i = 0; i < baseline.plays; i++) {
        vgdl_state_restart(self->state, vgdl_common_seed(self, i));
        baseline.wins += way == GREEDY
                             ? vgdl_greedy_walk_wins(&self->memory, &self->variants, player,
                                                     self->state, VGDL_MAX_TICKS + 1)
                             : vgdl_holding_wins(&self->memory, &self->variants.whole.rules[player],
                                                 self->state, (vgdl_action)way, VGDL_MAX_TICKS + 1);
    }
    baseline.name = vgdl_baseline_name(way);
    return baseline;
}

void vgdl_explain_baselines(vgdl_explainer *self) {
    vgdl_explanation *result = self->result;
    vgdl_baseline *baselines = vgdl_explainer_allocate(self, GREEDY + 1, sizeof *baselines);
    if (!baselines || result->verdict == VGDL_VERDICT_UNSOLVABLE) {
        return;
    }
    vgdl_state_restart(self->state, 0);
    const vgdl_actions actions = *vgdl_state_actions(self->state, result->winner);
    result->baselines = baselines;
    baselines[result->baseline_count++] = try_baseline(self, VGDL_ACTION_NIL);
    for (int32_t i = 0; i < actions.count; i++) {
        if (actions.items[i] != VGDL_ACTION_NIL) {
            baselines[result->baseline_count++] = try_baseline(self, (int32_t)actions.items[i]);
        }
    }
    baselines[result->baseline_count++] = try_baseline(self, GREEDY);
}

static void name_loss(const vgdl_description *description, const vgdl_state *state, vgdl_loss loss,
                      vgdl_buffer *text) {
    if (loss.rule < 0) {
        bool on_time =
            loss.termination < 0 ||
            description->terminations[loss.termination].condition == VGDL_CONDITION_TIMEOUT;
        if (description->player_count > 1 && vgdl_state_won(state, 1)) {
            vgdl_buffer_text(text, vgdl_state_won(state, 0) ? "a dead heat" : "the other player");
        } else if (on_time) {
            vgdl_buffer_text(text, "out of time");
        } else {
            vgdl_buffer_format(
                text, "the termination on line %d",
                vgdl_file_line(description, description->terminations[loss.termination].span));
        }
        return;
    }
    if (loss.victim >= 0 && loss.victim != VGDL_TYPE_AVATAR &&
        !(description->types[loss.victim].traits & VGDL_TRAIT_AVATAR)) {
        vgdl_buffer_format(text, "%s lost to ", description->types[loss.victim].name);
    }
    bool at_edge = description->rules[loss.rule].trigger == VGDL_TRIGGER_EDGE;
    vgdl_buffer_text(text, loss.killer >= 0 ? description->types[loss.killer].name
                           : at_edge        ? "the edge"
                                            : "a timer");
}

typedef struct ladder {
    vgdl_explainer *self;
    vgdl_point *deaths;
    uint32_t *last_tick_counts;
} ladder;

static void add_cause(vgdl_explainer *self, vgdl_loss_cause *causes, int32_t *count,
                      vgdl_buffer *text) {
    int32_t at = 0;
    self->memory.failed |= text->failed;
    while (at < *count && text->data && strcmp(causes[at].name, text->data) != 0) {
        at++;
    }
    if (at == *count) {
        causes[at].name = vgdl_explainer_keep(self, text);
        *count += causes[at].name != NULL;
    }
    vgdl_buffer_clear(text);
    for (causes[at].count++; at > 0 && causes[at].count > causes[at - 1].count; at--) {
        vgdl_loss_cause more = causes[at];
        causes[at] = causes[at - 1];
        causes[at - 1] = more;
    }
}

/* Plays the replay again, to see its last tick. */
static void review(ladder *work, vgdl_replay *replay, vgdl_ladder_rung *rung,
                   vgdl_loss_cause *causes) {
    vgdl_explainer *self = work->self;
    vgdl_state *state = self->state;
    const vgdl_description *description = self->variants.description;
    vgdl_sprite avatar;
    vgdl_state_restart(state, replay->seed);
    while (vgdl_state_tick(state) + 1 < replay->length && vgdl_replay_step(replay, state)) {
    }
    vgdl_state_avatar(state, 0, &avatar);
    memset(work->last_tick_counts, 0, (size_t)description->rule_count * sizeof(uint32_t));
    vgdl_state_count_rules(state, work->last_tick_counts);
    vgdl_replay_step(replay, state);
    vgdl_state_count_rules(state, NULL);
    replay->outcome.won[0] = vgdl_state_won_outright(state, 0);
    vgdl_tally_add(&rung->tally, &replay->outcome, 0);
    if (replay->outcome.won[0]) {
        if (self->result->verdict != VGDL_VERDICT_SOLVED) {
            vgdl_offer_win(self, replay, 0);
        }
        return;
    }
    vgdl_loss loss = vgdl_loss_of(&self->variants.whole.rules[0], state, work->last_tick_counts);
    vgdl_buffer text = {0};
    name_loss(description, state, loss, &text);
    add_cause(self, causes, &rung->cause_count, &text);
    if (loss.rule >= 0 && avatar.type >= 0) {
        work->deaths[self->result->death_count++] =
            (vgdl_point){avatar.x + avatar.width / 2, avatar.y + avatar.height / 2};
    }
}

static void play_rung(ladder *work, const char *spec, int64_t steps, vgdl_ladder_rung *rung) {
    vgdl_explainer *self = work->self;
    const int64_t last_effort = self->memory.effort + vgdl_explainer_effort(self, 0.05);
    const double max_plays = vgdl_clamp_real(USUAL_MAX_RUNG_PLAYS * self->options.effort,
                                             MIN_RUNG_PLAYS, MAX_RUNG_PLAYS);
    vgdl_loss_cause *causes = vgdl_explainer_allocate(self, MAX_RUNG_PLAYS, sizeof *causes);
    vgdl_agent *agent = NULL;
    *rung = (vgdl_ladder_rung){.agent = spec, .causes = causes};
    if (!causes) {
        return;
    }
    self->status = vgdl_agent_load(spec, &agent, NULL);
    for (int32_t i = 0; i < max_plays && vgdl_explainer_goes_on(self) &&
                        (i < MIN_RUNG_PLAYS || self->memory.effort < last_effort);
         i++) {
        const vgdl_play_options options = {.agents = {agent, self->champion},
                                           .seed = vgdl_common_seed(self, i),
                                           .budget.steps = steps,
                                           .stop = self->options.stop,
                                           .rule_counts = self->play_counts};
        vgdl_play_result play;
        self->status = vgdl_play_counted(&self->memory, self->level, &options, &play);
        if (self->status == VGDL_OK) {
            review(work, &play.replay, rung, causes);
        }
    }
    vgdl_agent_free(agent);
}

static bool is_action_game(const vgdl_explainer *self) {
    const vgdl_description *description = self->variants.description;
    bool moves = self->met_chance;
    vgdl_state_restart(self->state, 0);
    for (int32_t type = 0; type < description->type_count; type++) {
        moves |= vgdl_state_count(self->state, type) > 0 &&
                 (vgdl_has_role(self->variants.analysis, type, VGDL_ROLE_MOVER) ||
                  description->types[type].physics == VGDL_PHYSICS_CONTINUOUS ||
                  (description->types[type].traits & (VGDL_TRAIT_SPAWNER | VGDL_TRAIT_AVATAR)) ==
                      VGDL_TRAIT_SPAWNER);
    }
    return moves;
}

void vgdl_explain_ladder(vgdl_explainer *self) {
    static const struct {
        const char *spec;
        int64_t steps;
    } agents[] = {{"random", 20}, {"mcts", 40}, {"human-like+champion", 60}, {"champion", 60}};
    if (self->result->verdict == VGDL_VERDICT_UNSOLVABLE || !is_action_game(self)) {
        return;
    }
    vgdl_ladder_rung *rungs = vgdl_explainer_allocate(self, VGDL_COUNT_OF(agents), sizeof *rungs);
    ladder work = {
        .self = self,
        .deaths = vgdl_explainer_allocate(self, VGDL_COUNT_OF(agents) * MAX_RUNG_PLAYS,
                                          sizeof *work.deaths),
        .last_tick_counts = vgdl_explainer_allocate(
            self, (size_t)self->variants.description->rule_count, sizeof *work.last_tick_counts),
    };
    self->result->ladder = rungs;
    self->result->deaths = work.deaths;
    for (size_t i = 0; i < VGDL_COUNT_OF(agents) && vgdl_explainer_goes_on(self); i++) {
        play_rung(&work, agents[i].spec, agents[i].steps, &rungs[self->result->rung_count++]);
    }
}
