#include "generators/methods/auto/assessment.h"

#include "engine/experiments.h"
#include "playtest/experiments/baselines.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LIKE_WINDOW = 2,
    CHANCE_PROBE = 300, /* the effort in which A* notices chance, or wins a trivial level */
    WIDTH_EFFORT_FACTOR = 6,
    MIN_EFFORT = 5000,
    PATIENCE = 150, /* ticks, beside those that it takes to cross the level */
    LOAD_EFFORT = 60,
    CHANCE_SEEDS = 2
};

/* The merit of a level without a win is this, plus up to UNWON_RANGE for rules that fired. */
static const double unwon_merit = -200;
static const double unwon_range = 20;

/* What taking a thing out can show, short of its being needed. */
static const double credit_if_idle = -0.4;
static const double credit_if_used = 0.05;
static const double credit_if_at_hand = 0.4;
static const double credit_if_seen = 0.7;

typedef struct trial {
    vgdl_assessor *self;
    const vgdl_game_model *model;
    const vgdl_design *design;
    const vgdl_assessment *parent;
    vgdl_assessment *result;
    double threshold;
    const vgdl_grid *core_grid;
    vgdl_loaded_level core;
    int64_t win_effort;
    uint64_t fired; /* the mechanics of the core's win */
    bool by_search; /* `self->win` holds the win of the core */
} trial;

vgdl_status vgdl_assessor_create(vgdl_assessor *self, const vgdl_game_model *model, int32_t steps,
                                 vgdl_diagnostics *diagnostics) {
    const vgdl_problem *problem = model->problem;
    const vgdl_budget given = problem->evaluation.budget;
    const size_t rules = (size_t)model->variants.description->rule_count;
    self->model = model;
    self->expert_budget =
        given.steps > 0 || given.seconds > 0 ? given : (vgdl_budget){.steps = steps};
    self->examples.window = self->patterns.window =
        (vgdl_pattern_window){.width = LIKE_WINDOW, .height = LIKE_WINDOW};
    self->rule_counts = vgdl_allocate(rules, sizeof *self->rule_counts);
    self->tick_counts = vgdl_allocate(rules, sizeof *self->tick_counts);
    bool made = self->rule_counts && self->tick_counts;
    for (int32_t i = 0; made && i < problem->wishes.like_count; i++) {
        made = vgdl_patterns_add(&self->examples, &problem->wishes.like[i]) == VGDL_OK;
    }
    const char *agent = problem->evaluation.agent;
    return made ? vgdl_agent_load(agent ? agent : vgdl_default_agent(problem->game), &self->expert,
                                  diagnostics)
                : vgdl_out_of_memory(diagnostics);
}

void vgdl_assessor_clear(vgdl_assessor *self) {
    vgdl_search_memory_clear(&self->memory);
    vgdl_agent_free(self->expert);
    vgdl_patterns_clear(&self->examples);
    vgdl_patterns_clear(&self->patterns);
    vgdl_shape_scratch_clear(&self->shape_scratch);
    vgdl_free(self->rule_counts);
    vgdl_free(self->tick_counts);
    vgdl_free(self->uses);
    vgdl_grid_clear(&self->core);
    vgdl_grid_clear(&self->variant);
}

vgdl_loaded_level vgdl_load_for_test(vgdl_assessor *self, const vgdl_game *game,
                                     const vgdl_grid *grid, int64_t seed) {
    vgdl_loaded_level loaded = {0};
    vgdl_status status = vgdl_level_create(game, grid, &loaded.level, NULL);
    loaded.state = loaded.level ? vgdl_state_start(loaded.level, seed) : NULL;
    self->memory.effort += LOAD_EFFORT + (int64_t)vgdl_grid_area(grid) / 3;
    self->memory.failed |= status == VGDL_ERROR_MEMORY || (loaded.level && !loaded.state);
    if (!loaded.state) {
        vgdl_loaded_level_clear(&loaded);
    }
    return loaded;
}

void vgdl_loaded_level_clear(vgdl_loaded_level *loaded) {
    vgdl_state_free(loaded->state);
    vgdl_level_free(loaded->level);
    *loaded = (vgdl_loaded_level){0};
}

bool vgdl_grid_without(vgdl_assessor *self, const vgdl_grid *from, uint64_t kinds, vgdl_grid *to,
                       size_t *capacity) {
    const vgdl_game_model *model = self->model;
    if (!vgdl_reserve((void *)&to->cells, capacity, vgdl_grid_area(from), sizeof *to->cells)) {
        self->memory.failed = true;
        return false;
    }
    to->width = from->width;
    to->height = from->height;
    bool changed = false;
    for (size_t cell = 0; cell < vgdl_grid_area(from); cell++) {
        int32_t kind = vgdl_kind_of_character(model, from->cells[cell]);
        bool removed = kind != NO_PIECE && vgdl_has_bit(kinds, kind);
        to->cells[cell] = removed ? model->kinds->pieces[kind].ground : from->cells[cell];
        changed |= removed;
    }
    return changed;
}

uint64_t vgdl_group_kinds(const vgdl_game_model *model, int32_t group) {
    uint64_t kinds = 0;
    for (int32_t kind = group; kind < model->kinds->piece_count; kind++) {
        kinds |= (uint64_t)(model->models[kind].group == group) << kind;
    }
    return kinds;
}

static bool holds_up(trial *work) {
    work->result->merit = vgdl_merit_of(work->model, work->design, work->result);
    return work->result->merit >= work->threshold && !work->self->memory.failed;
}

/* ---- Wins ---- */

static bool is_over_at_once(vgdl_state *state, int64_t seed) {
    bool over = !vgdl_step(state, VGDL_ACTION_NIL);
    vgdl_state_restart(state, seed);
    return over;
}

typedef struct progress_watch {
    int64_t mark;
    int32_t since, patience; /* ticks */
} progress_watch;

/* A play in which nothing has been gained for long is given up. */
static bool makes_progress(void *context, const vgdl_state *state, const vgdl_action *actions) {
    (void)actions;
    progress_watch *watch = context;
    vgdl_sprite avatar;
    vgdl_state_avatar(state, 0, &avatar);
    int64_t mark = (vgdl_state_score(state, 0) * VGDL_MAX_SPRITES + vgdl_goal_count(state, 0)) *
                       VGDL_MAX_TYPES +
                   avatar.type;
    watch->since = mark == watch->mark ? watch->since + 1 : 0;
    watch->mark = mark;
    return watch->since < watch->patience;
}

static bool play_expert(trial *work, const vgdl_loaded_level *loaded, vgdl_replay *replay) {
    vgdl_assessor *self = work->self;
    const vgdl_grid *grid = &work->design->grid;
    const vgdl_budget budget = self->expert_budget;
    progress_watch watch = {.patience = PATIENCE + 2 * (grid->width + grid->height)};
    const vgdl_play_options options = {
        .agents = {self->expert},
        .seed = work->design->seed,
        .budget = budget,
        .startup = {budget.steps * STARTUP_MOVES, budget.seconds * STARTUP_MOVES},
        .stop = self->stop,
        .observe = work->model->variants.whole.rules[0].time_wins ? NULL : makes_progress,
        .context = &watch};
    vgdl_play_result play;
    vgdl_status status = vgdl_play_counted(&self->memory, loaded->level, &options, &play);
    self->memory.failed |= status == VGDL_ERROR_MEMORY;
    *replay = play.replay;
    return status == VGDL_OK && (replay->outcome.won[0] || replay->outcome.won[1]);
}

static bool has_actors(const vgdl_game_model *model, const vgdl_state *state) {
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
    return known > 0 && 3 * known + MIN_EFFORT < max ? 3 * known + MIN_EFFORT : max;
}

/* A level whose parent A* solved must be solved too, or the search would drift to where it learns
 * least; one whose parent it did not is spared the attempt. */
static vgdl_win_request request_for_core(const trial *work) {
    const vgdl_assessment *parent = work->parent;
    const int64_t effort = work->self->search_effort;
    const int64_t known = parent && parent->won ? parent->win_effort : 0;
    bool moves = has_actors(work->model, work->core.state);
    bool was_exact = parent && parent->won && parent->exact;
    bool was_inexact = parent && parent->won && !parent->exact;
    return (vgdl_win_request){
        .exact_effort = !work->model->is_route_game || was_inexact ? CHANCE_PROBE
                        : moves                                    ? effort_like(known, effort / 2)
                                                                   : effort_like(known, effort),
        .width_effort = was_exact && !moves ? 0 : effort_like(known, effort * WIDTH_EFFORT_FACTOR),
        .stop = work->self->stop,
    };
}

static bool find_core_win(trial *work) {
    vgdl_assessor *self = work->self;
    const vgdl_search_rules *rules = &work->model->variants.whole.rules[0];
    vgdl_assessment *result = work->result;
    memset(self->rule_counts, 0,
           (size_t)rules->description->rule_count * sizeof *self->rule_counts);
    if (work->design->needs_agent) {
        return play_expert(work, &work->core, &result->replay);
    }
    const int64_t before = self->memory.effort;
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
    work->by_search = vgdl_is_won(&self->win);
    if (work->by_search) {
        result->exact = self->win.exact;
        result->search_size = log2((double)self->win.solution.states + 1);
        vgdl_record_solution(work->core.state, work->design->seed, 0, &self->win.solution,
                             &result->replay);
    }
    return work->by_search;
}

static bool find_whole_win(trial *work, const vgdl_loaded_level *whole) {
    vgdl_assessor *self = work->self;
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

/* Without a win, a level in which more of the rules fire is nearer to one. */
static bool rate_unwon(trial *work) {
    const vgdl_game_model *model = work->model;
    int32_t fired = 0;
    for (int32_t i = 0; i < model->mechanic_count; i++) {
        fired += vgdl_line_count(model->mechanics[i].line, work->self->rule_counts) > 0;
    }
    work->result->won = false;
    work->result->merit = unwon_merit + unwon_range * fired / fmax(model->mechanic_count, 1) -
                          0.01 * (double)vgdl_grid_area(&work->design->grid);
    return work->result->merit >= work->threshold;
}

/* ---- Experiments ---- */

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

static void note_shortcut(trial *work, vgdl_state *state, int32_t kind) {
    if (work->result->shortcut_kind == NO_PIECE || kind < 0) {
        work->result->shortcut_kind = kind;
        vgdl_route_of_solution(state, work->design->seed, &work->self->variant_win.solution,
                               &work->result->shortcut);
    }
}

/* The credit of what is missing from `state`, or 0 if nothing changes. A thing that the known win
 * does without can only be a hindrance, which is looked into only if it `may_hinder`. */
static double experiment(trial *work, const vgdl_search_rules *rules, vgdl_state *state,
                         bool may_hinder, int32_t kind) {
    vgdl_assessor *self = work->self;
    const vgdl_solution *known = &self->win.solution;
    const bool exact = work->result->exact;
    int32_t length = vgdl_try_actions(&self->memory, state, 0, known->actions, known->length);
    if (length == 1 || (length == 0 && vgdl_state_tick(state) == 1)) {
        return 1;
    }
    if (length > 0 && (length < known->length || !may_hinder)) {
        return credit_for_length(length, known->length, true);
    }
    const int64_t effort = 3 * work->win_effort + (exact ? 2000 : 3 * MIN_EFFORT);
    const vgdl_win_request request = {.exact_effort = exact ? effort : 0,
                                      .width_effort = exact ? 0 : effort,
                                      .max_length = length > 0 ? length - 1
                                                    : exact    ? too_long(known->length)
                                                               : 2 * known->length,
                                      .stop = self->stop};
    vgdl_state_restart(state, work->design->seed);
    vgdl_find_win(&self->memory, rules, state, &request, &self->variant_win);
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

static int32_t first_kind_with(const trial *work, int32_t mechanic) {
    for (int32_t kind = 0; kind < work->model->kinds->piece_count; kind++) {
        if (work->result->shape.counts[kind] > 0 &&
            vgdl_has_bit(work->model->models[kind].mechanics, mechanic)) {
            return kind;
        }
    }
    return NO_PIECE;
}

static double test_mechanic(trial *work, int32_t mechanic) {
    const vgdl_variant *line = work->model->mechanics[mechanic].line;
    vgdl_loaded_level loaded =
        vgdl_load_for_test(work->self, line->game, work->core_grid, work->design->seed);
    const vgdl_solution *known = &work->self->win.solution;
    double credit = 0;
    if (loaded.state && work->result->exact) {
        credit =
            experiment(work, &line->rules[0], loaded.state, false, first_kind_with(work, mechanic));
    } else if (loaded.state) {
        /* A search that fails would be slow and prove nothing, so it is enough that this win fails.
         */
        credit =
            credit_if_seen * (vgdl_try_actions(&work->self->memory, loaded.state, 0, known->actions,
                                               known->length) != known->length);
    }
    vgdl_loaded_level_clear(&loaded);
    return fmax(credit, credit_if_used);
}

/* A box that is only pushed aside, in a game that has a hole for it, is half a mechanic. */
static double share_fired(const trial *work, int32_t group) {
    const vgdl_kind_model *model = &work->model->models[group];
    if ((model->style != STYLE_PUSHABLE && model->style != STYLE_ITEM) || !model->mechanics) {
        return 1;
    }
    double share = __builtin_popcountll(model->mechanics & work->fired) /
                   (double)__builtin_popcountll(model->mechanics);
    return fmin(0.05 + 1.5 * share * share, 1);
}

static double test_group(trial *work, int32_t group) {
    vgdl_assessor *self = work->self;
    const vgdl_variant *whole = &work->model->variants.whole;
    vgdl_grid_without(self, work->core_grid, vgdl_group_kinds(work->model, group), &self->variant,
                      &self->variant_capacity);
    vgdl_loaded_level loaded = {0};
    if (!self->memory.failed) {
        loaded = vgdl_load_for_test(self, whole->game, &self->variant, work->design->seed);
    }
    double credit =
        loaded.state ? experiment(work, &whole->rules[0], loaded.state, true, group) : 0;
    vgdl_loaded_level_clear(&loaded);
    /* A gate that the win never opens is only a wall. */
    const vgdl_shape *shape = &work->result->shape;
    bool is_passed_by = work->model->models[group].style == STYLE_ITEM &&
                        shape->unused[group] == shape->counts[group] && shape->counts[group] > 0;
    /* What heals or arms the player can matter only against the threats that were left out. */
    credit *= share_fired(work, group);
    bool serves =
        work->result->has_core && work->model->kinds->pieces[group].function == FUNCTION_PICKUP;
    return fmax(credit_if_idle + (1 - credit_if_idle) * (is_passed_by ? 0.2 : 1) * sqrt(credit),
                serves ? credit_if_at_hand : credit_if_idle);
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
static bool run_experiments(trial *work, int32_t *numbers, int32_t count) {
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
        if (!holds_up(work)) {
            return false;
        }
    }
    return true;
}

/* Where a thing cannot be tested by taking it out, it is enough that it is seen to act. */
static double credit_by_sight(const trial *work, int32_t kind, uint64_t fired) {
    const vgdl_kind_model *model = &work->model->models[kind];
    const vgdl_piece_kind *piece = &work->model->kinds->pieces[kind];
    if (model->style == STYLE_BONUS) {
        return work->result->shape.sealed == 0 ? credit_if_at_hand : 0;
    }
    bool shapes_play = piece->obstructs || piece->function == FUNCTION_SCENERY ||
                       piece->function == FUNCTION_COVER;
    return (model->mechanics & fired) || model->required > 0 ? credit_if_seen
           : model->style == STYLE_ACTOR || shapes_play      ? 0.2
                                                             : credit_if_idle;
}

static int32_t list_experiments(trial *work, uint64_t fired, int32_t *numbers) {
    const vgdl_game_model *model = work->model;
    vgdl_assessment *result = work->result;
    const bool ablates = model->is_route_game && work->by_search;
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

/* ---- The stages ---- */

static bool measure_shape(trial *work) {
    vgdl_assessor *self = work->self;
    const vgdl_grid *grid = &work->design->grid;
    self->memory.effort += (int64_t)vgdl_grid_area(grid);
    self->memory.failed |= !vgdl_measure_shape(work->model, grid, self->uses, &self->shape_scratch,
                                               &work->result->shape);
    return !self->memory.failed;
}

static void measure_divergence(trial *work) {
    vgdl_assessor *self = work->self;
    if (self->examples.total > 0) {
        vgdl_patterns_reset(&self->patterns);
        self->memory.failed |= vgdl_patterns_add(&self->patterns, &work->design->grid) != VGDL_OK;
        work->result->divergence =
            vgdl_patterns_divergence(&self->examples, &self->patterns, 0.5, VGDL_PATTERN_EPSILON);
    }
}

static void measure_fairness(trial *work) {
    vgdl_assessor *self = work->self;
    const vgdl_win_request request = {.exact_effort =
                                          work->result->exact ? 4 * work->win_effort + 2000 : 0,
                                      .width_effort = 2 * work->win_effort + 2000,
                                      .stop = self->stop};
    vgdl_state_restart(work->core.state, work->design->seed);
    vgdl_find_win(&self->memory, &work->model->variants.whole.rules[1], work->core.state, &request,
                  &self->variant_win);
    int32_t length = work->result->length;
    work->result->unfairness =
        vgdl_is_won(&self->variant_win)
            ? fmin(abs(self->variant_win.solution.length - length) / (0.5 * length), 1)
            : 1;
}

/* Actors may yet earn their credit by pressure, so until then it counts at its best. */
static bool test_parts(trial *work, uint64_t fired) {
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
    bool passed = holds_up(work) && run_experiments(work, numbers, count);
    /* Errands that the win could do without add no depth. */
    uint64_t idle = 0;
    for (int32_t i = 0; i < work->model->mechanic_count; i++) {
        idle |= (uint64_t)(work->result->mechanic_credits[i] < credit_if_at_hand) << i;
    }
    if (passed && (idle & fired)) {
        vgdl_trace_win(work->self, work->core.state, &work->result->replay, idle, work->result);
        passed = holds_up(work);
    }
    work->threshold += allowance;
    return passed;
}

static bool test_whole(trial *work, const vgdl_loaded_level *whole) {
    vgdl_assessor *self = work->self;
    vgdl_assessment *result = work->result;
    if (result->has_core) {
        if (!find_whole_win(work, whole)) {
            return rate_unwon(work);
        }
        /* The core's win stays the measure of depth and of unused cells. */
        vgdl_assessment *traced = vgdl_allocate(1, sizeof *traced);
        self->memory.failed |= !traced;
        if (traced) {
            vgdl_trace_win(self, whole->state, &result->replay, 0, traced);
        }
        vgdl_free(traced);
    }
    bool moves = has_actors(work->model, whole->state);
    if (moves) {
        vgdl_measure_pressure(self, work->design, whole->state, result);
    } else {
        result->danger = result->coverage = result->live_threats = 0;
    }
    if (work->model->variants.description->player_count > 1 && work->by_search) {
        measure_fairness(work);
    }
    if (!holds_up(work)) {
        return false;
    }
    vgdl_try_baselines(self, whole->state, work->design->seed, moves ? CHANCE_SEEDS : 1, result);
    return holds_up(work);
}

static bool test_core(trial *work) {
    vgdl_assessor *self = work->self;
    vgdl_assessment *result = work->result;
    if (!find_core_win(work)) {
        return rate_unwon(work);
    }
    result->won = true;
    result->length = result->replay.length;
    work->fired = vgdl_trace_win(self, work->core.state, &result->replay, 0, result);
    measure_divergence(work);
    if (!measure_shape(work) || !test_parts(work, work->fired)) {
        return false;
    }
    if (!result->has_core) {
        return test_whole(work, &work->core);
    }
    vgdl_loaded_level whole = vgdl_load_for_test(self, work->model->problem->game,
                                                 &work->design->grid, work->design->seed);
    bool passed = whole.state && test_whole(work, &whole);
    vgdl_loaded_level_clear(&whole);
    return passed;
}

/* The gravest flaw is the cheapest to find. */
static bool is_newly_idle(trial *work) {
    const vgdl_assessment *parent = work->parent;
    if (work->model->is_route_game || !parent || !parent->won ||
        parent->baseline_wins[VGDL_ACTION_NIL] > 0) {
        return false;
    }
    vgdl_state_restart(work->core.state, vgdl_play_seed((uint64_t)work->design->seed, 0));
    bool wins = vgdl_holding_wins(&work->self->memory, &work->model->variants.whole.rules[0],
                                  work->core.state, VGDL_ACTION_NIL, VGDL_MAX_TICKS + 1);
    vgdl_state_restart(work->core.state, work->design->seed);
    return wins;
}

static void load_core(trial *work) {
    vgdl_assessor *self = work->self;
    const vgdl_game_model *model = work->model;
    uint64_t wandering = 0;
    const bool searches = model->is_route_game && !work->design->needs_agent;
    for (int32_t kind = 0; searches && kind < model->kinds->piece_count; kind++) {
        wandering |= (uint64_t)model->models[kind].wanders << kind;
    }
    work->result->has_core = wandering && vgdl_grid_without(self, &work->design->grid, wandering,
                                                            &self->core, &self->core_capacity);
    work->core_grid = work->result->has_core ? &self->core : &work->design->grid;
    work->core =
        vgdl_load_for_test(self, model->problem->game, work->core_grid, work->design->seed);
}

bool vgdl_assess(vgdl_assessor *self, const vgdl_design *design, const vgdl_assessment *parent,
                 double threshold, vgdl_assessment *result) {
    /* The routes and the replay are large, and are written before they are read. */
    memset(result, 0, offsetof(vgdl_assessment, route));
    result->route.count = result->shortcut.count = 0;
    result->shortcut_kind = NO_PIECE;
    result->merit = 2 * unwon_merit;
    result->danger = result->coverage = result->live_threats = -1;
    self->assessments++;
    if (!VGDL_RESERVE(self->uses, self->use_capacity, vgdl_grid_area(&design->grid))) {
        self->memory.failed = true;
        return false;
    }
    trial work = {self, self->model, design, parent, result, threshold, .core = {0}};
    load_core(&work);
    result->playable = work.core.state && !is_over_at_once(work.core.state, design->seed);
    bool passed =
        result->playable ? !is_newly_idle(&work) && test_core(&work) : result->merit >= threshold;
    vgdl_loaded_level_clear(&work.core);
    return passed && !self->memory.failed;
}
