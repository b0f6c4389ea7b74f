/* Finding a level's win with the cheapest means that served its parent: A*, the width search or the
 * strong agent. */
#include "generators/methods/auto/trial.h"

#include <math.h>
#include <string.h>

enum {
    CHANCE_PROBE = 300, /* the effort in which A* notices chance, or wins a trivial level */
    WIDTH_EFFORT_FACTOR = 6
};

void vgdl_win_of_replay(const vgdl_replay *replay, bool won, vgdl_win *win) {
    win->exact = win->met_chance = false;
    win->solution.verdict = won ? VGDL_VERDICT_SOLVED : VGDL_VERDICT_UNKNOWN;
    win->solution.length = won ? replay->length : 0;
    for (int32_t tick = 0; tick < win->solution.length; tick++) {
        win->solution.actions[tick] = (vgdl_action)replay->actions[tick][0];
    }
}

bool vgdl_state_has_actors(const vgdl_game_model *model, const vgdl_state *state) {
    const vgdl_analysis *analysis = model->variants.analysis;
    vgdl_sprite avatar;
    vgdl_state_avatar(state, 0, &avatar);
    bool any = analysis->description->types[avatar.type].physics == VGDL_PHYSICS_CONTINUOUS;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        any |= model->models[kind].style == STYLE_ACTOR &&
               vgdl_state_count(state, model->kinds->pieces[kind].type) > 0;
    }
    return any;
}

/* Most changes spoil a level, and a search that fails takes all that it is given. So it gets only a
 * few times what the parent's took, if that is known. */
static int64_t effort_like(int64_t known, int64_t max) {
    return known > 0 && 3 * known + MIN_TRIAL_EFFORT < max ? 3 * known + MIN_TRIAL_EFFORT : max;
}

/* A level whose parent A* solved must be solved too, or the search would drift to where it learns
 * least; one whose parent it did not is spared the attempt. */
static vgdl_win_request request_for_core(const vgdl_trial *work) {
    const vgdl_assessment *parent = work->parent;
    const int64_t effort = work->assessor->search_effort;
    const int64_t known = parent && parent->won ? parent->win_effort : 0;
    bool moves = vgdl_state_has_actors(work->model, work->core.state);
    bool was_exact = parent && parent->won && parent->exact;
    bool was_inexact = parent && parent->won && !parent->exact;
    return (vgdl_win_request){
        .exact_effort = !work->model->is_route_game || was_inexact ? CHANCE_PROBE
                        : moves                                    ? effort_like(known, effort / 2)
                                                                   : effort_like(known, effort),
        .width_effort = was_exact && !moves ? 0 : effort_like(known, effort * WIDTH_EFFORT_FACTOR),
        .stop = work->assessor->stop,
    };
}

int32_t vgdl_try_known_win(vgdl_assessor *self, const vgdl_assessment *known, vgdl_state *state,
                           int64_t seed, vgdl_action *actions) {
    const bool has_plan = known->length <= MAX_PLAN;
    const int32_t length = has_plan ? known->length : known->replay.length;
    for (int32_t tick = 0; tick < length; tick++) {
        actions[tick] =
            (vgdl_action)(has_plan ? known->plan[tick] : known->replay.actions[tick][0]);
    }
    vgdl_state_restart(state, seed);
    return vgdl_try_actions(&self->memory, state, 0, actions, length);
}

/* A search that proves nothing may miss a win that the parent had, and that still works. */
static bool inherit_win(vgdl_trial *work) {
    vgdl_assessor *self = work->assessor;
    const vgdl_assessment *parent = work->parent;
    vgdl_solution *solution = &self->win.solution;
    if (!parent || !parent->won || parent->exact || parent->length > MAX_PLAN || self->win.exact ||
        work->model->variants.description->player_count > 1) {
        return false;
    }
    solution->length =
        vgdl_try_known_win(self, parent, work->core.state, work->design->seed, solution->actions);
    if (solution->length > 0) {
        solution->verdict = VGDL_VERDICT_SOLVED;
        work->win_effort = work->result->win_effort = parent->win_effort;
    }
    return solution->length > 0;
}

bool vgdl_find_core_win(vgdl_trial *work) {
    vgdl_assessor *self = work->assessor;
    const vgdl_search_rules *rules = &work->model->variants.whole.rules[0];
    vgdl_assessment *result = work->result;
    memset(self->rule_counts, 0,
           (size_t)rules->description->rule_count * sizeof *self->rule_counts);
    const int64_t before = self->memory.effort;
    if (work->design->needs_agent) {
        const bool won = vgdl_play_expert(self, work->design, &work->core, 0, &result->replay);
        work->win_effort = result->win_effort = self->memory.effort - before;
        vgdl_win_of_replay(&result->replay, won, &self->win);
        work->has_win_to_test = won && rules->description->player_count == 1;
        return won;
    }
    vgdl_win_request request = request_for_core(work);
    vgdl_state_count_rules(work->core.state, self->rule_counts);
    vgdl_find_win(&self->memory, rules, work->core.state, &request, &self->win);
    if (self->win.met_chance && request.width_effort == 0) {
        request = (vgdl_win_request){.width_effort = self->search_effort, .stop = self->stop};
        vgdl_find_win(&self->memory, rules, work->core.state, &request, &self->win);
    }
    vgdl_state_count_rules(work->core.state, NULL);
    /* Without the effort of an A* that did not finish, which will not be spent again. */
    work->win_effort = self->memory.effort - before;
    work->win_effort -= self->win.exact || self->win.met_chance ? 0 : request.exact_effort;
    work->win_effort = result->win_effort = work->win_effort > 1 ? work->win_effort : 1;
    work->has_win_to_test = vgdl_is_won(&self->win) || inherit_win(work);
    if (work->has_win_to_test) {
        result->exact = self->win.exact;
        result->search_size = log2((double)self->win.solution.states + 1);
        vgdl_record_solution(work->core.state, work->design->seed, 0, &self->win.solution,
                             &result->replay);
    }
    return work->has_win_to_test;
}

bool vgdl_find_whole_win(vgdl_trial *work, const vgdl_loaded_level *whole) {
    vgdl_assessor *self = work->assessor;
    if (work->design->needs_agent) {
        return vgdl_play_expert(self, work->design, whole, 0, &work->result->replay);
    }
    const int64_t known = work->parent && work->parent->won ? work->parent->whole_effort : 0;
    const int64_t before = self->memory.effort;
    const vgdl_win_request request = {
        .width_effort = effort_like(known, self->search_effort * WIDTH_EFFORT_FACTOR),
        .stop = self->stop};

    vgdl_find_win(&self->memory, &work->model->variants.whole.rules[0], whole->state, &request,
                  &self->variant_win);
    work->result->whole_effort = self->memory.effort - before;
    if (vgdl_is_won(&self->variant_win)) {
        vgdl_record_solution(whole->state, work->design->seed, 0, &self->variant_win.solution,
                             &work->result->replay);
    }
    return vgdl_is_won(&self->variant_win);
}
