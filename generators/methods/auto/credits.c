/* Counterfactuals: the win is tried again without each kind of piece and each line of the rules. */
#include "generators/methods/auto/trial.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

/* What taking a thing out can show, short of its being needed. */
static const double credit_if_idle = -0.4;
static const double credit_if_used = 0.05;
static const double credit_if_live = 0.2; /* some play that the search tried met it */
static const double credit_if_at_hand = 0.4;
static const double credit_if_seen = 0.7;

/* A win this much longer shows that a thing is as good as needed. */
static int32_t too_long(int32_t length) {
    return length + length / 4 + 1;
}

static double credit_for_length(int32_t without, int32_t with, bool exact) {
    /* The width search's lengths are rough, so only a clear difference counts. */
    const int32_t difference = abs(without - with) - (exact ? 0 : with / 8);
    /* A player does not notice two moves. */
    const double share = (difference - 2) / fmax(3, 0.2 * with);
    return difference <= 0 ? 0 : (without < with ? 1 : 0.7) * vgdl_clamp_real(share, 0.01, 1);
}

static void note_shortcut(vgdl_trial *work, vgdl_state *state, int32_t kind) {
    if (work->result->shortcut_kind == NO_PIECE || kind < 0) {
        work->result->shortcut_kind = kind;
        vgdl_route_of_solution(state, work->design->seed, &work->assessor->variant_win.solution,
                               &work->result->shortcut);
    }
}

/* The credit of what is missing from `state`, or 0 if nothing changes. A thing that the known win
 * does without can only be a hindrance, which is looked into only if it `may_hinder`. */
static double experiment(vgdl_trial *work, const vgdl_search_rules *rules,
                         const vgdl_loaded_level *loaded, bool may_hinder, int32_t kind) {
    vgdl_assessor *self = work->assessor;
    vgdl_state *state = loaded->state;
    const vgdl_solution *known = &self->win.solution;
    const bool exact = work->result->exact;
    int32_t length = vgdl_try_actions(&self->memory, state, 0, known->actions, known->length);
    if (length == 1 || (length == 0 && vgdl_state_tick(state) == 1)) {
        return 1;
    }
    if (length > 0 && (length < known->length || !may_hinder)) {
        return credit_for_length(length, known->length, true);
    }
    /* A play that fails is slow and proves nothing, so it is enough that the agent's win fails. */
    if (work->design->needs_agent && length == 0) {
        return credit_if_seen;
    }
    const int64_t effort = 3 * work->win_effort + (exact ? 2000 : 3 * MIN_TRIAL_EFFORT);
    const vgdl_win_request request = {.exact_effort = exact ? effort : 0,
                                      .width_effort = exact ? 0 : effort,
                                      .max_length = length > 0 ? length - 1
                                                    : exact    ? too_long(known->length)
                                                               : 2 * known->length,
                                      .stop = self->stop};
    if (work->design->needs_agent) {
        const bool won =
            vgdl_play_expert(self, work->design, loaded, request.max_length, &self->variant_replay);
        vgdl_win_of_replay(&self->variant_replay, won, &self->variant_win);
    } else {
        vgdl_state_restart(state, work->design->seed);
        vgdl_find_win(&self->memory, rules, state, &request, &self->variant_win);
    }
    if (!vgdl_is_won(&self->variant_win)) {
        return length > 0 ? 0 : self->variant_win.exact ? 1 : exact ? 0.5 : 0.9;
    }
    int32_t found = vgdl_min(self->variant_win.solution.length, too_long(known->length));
    if (length == 0 && found >= known->length && kind != NO_PIECE) {
        note_shortcut(work, state, kind);
    }
    const vgdl_piece_kind *piece = kind == NO_PIECE ? NULL : &work->model->kinds->pieces[kind];
    /* What the player picks up should be of use, not merely in the way. */
    bool should_help = piece && !piece->obstructs && !piece->threat && found < known->length;
    return (should_help ? 0.55 : 1) * credit_for_length(found, known->length, exact);
}

static int32_t first_kind_with(const vgdl_trial *work, int32_t mechanic) {
    for (int32_t kind = 0; kind < work->model->kinds->piece_count; kind++) {
        if (work->result->shape.counts[kind] > 0 &&
            vgdl_has_bit(work->model->models[kind].mechanics, mechanic)) {
            return kind;
        }
    }
    return NO_PIECE;
}

static double test_mechanic(vgdl_trial *work, int32_t mechanic) {
    const vgdl_variant *line = work->model->mechanics[mechanic].line;
    vgdl_loaded_level loaded =
        vgdl_load_for_test(work->assessor, line->game, work->core_grid, work->design->seed);
    const vgdl_solution *known = &work->assessor->win.solution;
    double credit = 0;
    if (loaded.state && work->result->exact) {
        credit = experiment(work, &line->rules[0], &loaded, false, first_kind_with(work, mechanic));
    } else if (loaded.state) {
        /* A search that fails would be slow and prove nothing, so it is enough that this win fails.
         */
        credit =
            credit_if_seen * (vgdl_try_actions(&work->assessor->memory, loaded.state, 0,
                                               known->actions, known->length) != known->length);
    }
    vgdl_loaded_level_clear(&loaded);
    return fmax(credit, credit_if_used);
}

/* A box that is only pushed aside, in a game that has a hole for it, is half a mechanic. */
static double share_fired(const vgdl_trial *work, int32_t group) {
    const vgdl_kind_model *model = &work->model->models[group];
    if ((model->style != STYLE_PUSHABLE && model->style != STYLE_ITEM) || !model->mechanics) {
        return 1;
    }
    double share = __builtin_popcountll(model->mechanics & work->fired) /
                   (double)__builtin_popcountll(model->mechanics);
    return fmin(0.05 + 1.5 * share * share, 1);
}

/* What a kind is worth though it changes nothing in the shortest win. A player also meets traps and
 * rewards that this avoids, but a lock that guards nothing, or its key, is clutter. */
static double credit_if_spare(const vgdl_trial *work, int32_t group) {
    const vgdl_kind_model *model = &work->model->models[group];
    const vgdl_piece_kind *piece = &work->model->kinds->pieces[group];
    /* What heals or arms the player can matter only against the threats that were left out. */
    if (model->is_optional || (work->result->has_core && piece->function == FUNCTION_PICKUP)) {
        return credit_if_at_hand;
    }
    const bool opens_terrain = piece->function == FUNCTION_KEY && piece->partner != NO_PIECE &&
                               work->model->models[piece->partner].style == STYLE_TERRAIN;
    const bool is_met = (model->mechanics & work->live) != 0;
    if (model->style == STYLE_TERRAIN) {
        return is_met || piece->threat ? credit_if_live : credit_if_idle;
    }
    return is_met && (model->style == STYLE_TRACK || opens_terrain) ? credit_if_live
                                                                    : credit_if_idle;
}

static double test_group(vgdl_trial *work, int32_t group) {
    vgdl_assessor *self = work->assessor;
    const vgdl_variant *whole = &work->model->variants.whole;
    vgdl_grid_without(self, work->core_grid, vgdl_group_kinds(work->model, group), &self->variant,
                      &self->variant_capacity);
    vgdl_loaded_level loaded = {0};
    if (!self->memory.failed) {
        loaded = vgdl_load_for_test(self, whole->game, &self->variant, work->design->seed);
    }
    double credit = loaded.state ? experiment(work, &whole->rules[0], &loaded, true, group) : 0;
    vgdl_loaded_level_clear(&loaded);
    /* A gate that the win never opens is only a wall. */
    const vgdl_shape *shape = &work->result->shape;
    bool is_passed_by = work->model->models[group].style == STYLE_ITEM &&
                        shape->unused[group] == shape->counts[group] && shape->counts[group] > 0;
    credit = (is_passed_by ? 0.2 : 1) * share_fired(work, group) * sqrt(credit);
    return fmax(credit_if_idle + (1 - credit_if_idle) * credit, credit_if_spare(work, group));
}

/* Experiments 0 to MAX_PIECES - 1 are on groups of kinds, and the rest on mechanics. */
static double *credit_at(vgdl_assessment *assessment, int32_t experiment_number) {
    return experiment_number < MAX_PIECES
               ? &assessment->kind_credits[experiment_number]
               : &assessment->mechanic_credits[experiment_number - MAX_PIECES];
}

static double credit_of(const vgdl_assessment *assessment, int32_t experiment_number) {
    return experiment_number < MAX_PIECES
               ? assessment->kind_credits[experiment_number]
               : assessment->mechanic_credits[experiment_number - MAX_PIECES];
}

/* What mattered least in the parent goes first, being likeliest to end the assessment. */
static bool run_experiments(vgdl_trial *work, int32_t *numbers, int32_t count) {
    for (int32_t done = 0; done < count; done++) {
        for (int32_t i = done + 1; work->parent && i < count; i++) {
            if (credit_of(work->parent, numbers[i]) < credit_of(work->parent, numbers[done])) {
                int32_t weaker = numbers[i];
                numbers[i] = numbers[done];
                numbers[done] = weaker;
            }
        }
        int32_t number = numbers[done];
        *credit_at(work->result, number) = number < MAX_PIECES
                                               ? test_group(work, number)
                                               : test_mechanic(work, number - MAX_PIECES);
        if (!vgdl_trial_holds_up(work)) {
            return false;
        }
    }
    return true;
}

/* Where a thing cannot be tested by taking it out, it is enough that it is seen to act. */
static double credit_by_sight(const vgdl_trial *work, int32_t kind, uint64_t fired) {
    const vgdl_kind_model *model = &work->model->models[kind];
    const vgdl_piece_kind *piece = &work->model->kinds->pieces[kind];
    if (model->style == STYLE_BONUS) {
        return work->result->shape.sealed == 0 ? credit_if_at_hand : 0;
    }
    if (model->is_decoration) {
        return 0;
    }
    bool shapes_play = piece->obstructs || piece->function == FUNCTION_SCENERY ||
                       piece->function == FUNCTION_COVER || model->is_optional;
    return (model->mechanics & fired) || model->required > 0 ? credit_if_seen
           : model->style == STYLE_ACTOR || shapes_play      ? 0.2
                                                             : credit_if_idle;
}

static int32_t list_experiments(vgdl_trial *work, uint64_t fired, int32_t *numbers) {
    const vgdl_game_model *model = work->model;
    vgdl_assessment *result = work->result;
    const bool ablates =
        model->is_route_game && work->has_win_to_test && !vgdl_is_large(&work->design->grid);
    uint64_t listed = 0;
    int32_t count = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_kind_model *one = &model->models[kind];
        if (result->shape.counts[kind] == 0 || vgdl_has_bit(listed, one->group)) {
            continue;
        }
        listed |= UINT64_C(1) << one->group;
        if (!ablates || one->style == STYLE_BONUS || (one->wanders && result->has_core)) {
            result->kind_credits[one->group] = credit_by_sight(work, kind, fired);
            continue;
        }
        result->kind_credits[one->group] = 1;
        numbers[count] = one->group;
        count += model->kinds->pieces[kind].min == 0;
    }
    for (int32_t i = 0; i < model->mechanic_count; i++) {
        result->mechanic_credits[i] = !vgdl_has_bit(fired, i)    ? 0
                                      : ablates && result->exact ? 1
                                                                 : credit_if_seen;
        numbers[count] = MAX_PIECES + i;
        count += ablates && vgdl_has_bit(fired, i);
    }
    return count;
}

/* Actors may yet earn their credit by pressure, so until then it counts at its best. */
bool vgdl_test_parts(vgdl_trial *work) {
    const uint64_t fired = work->fired;
    int32_t numbers[MAX_PIECES + MAX_MECHANICS + 1];
    int32_t count = list_experiments(work, fired, numbers);
    double allowance = 0;
    for (int32_t kind = 0; kind < work->model->kinds->piece_count; kind++) {
        allowance += work->model->models[kind].style == STYLE_ACTOR &&
                             work->model->models[kind].group == kind
                         ? VGDL_KIND_WEIGHT * (work->model->models[kind].wanders ? 0.6 : 1.2)
                         : 0;
    }
    work->threshold -= allowance;
    bool passed = vgdl_trial_holds_up(work) && run_experiments(work, numbers, count);
    /* Errands that the win could do without add no depth. */
    uint64_t idle = 0;
    for (int32_t i = 0; i < work->model->mechanic_count; i++) {
        idle |= (uint64_t)(work->result->mechanic_credits[i] < credit_if_at_hand) << i;
    }
    if (passed && (idle & fired)) {
        vgdl_trace_win(work->assessor, work->core.state, &work->result->replay, idle, work->result);
        passed = vgdl_trial_holds_up(work);
    }
    work->threshold += allowance;
    return passed;
}
