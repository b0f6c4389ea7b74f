/* One job: starting levels from blueprints if the lineage is new, then simulated annealing.
 *
 * The merit that a change must reach is drawn before it is played, so that its assessment can stop
 * as soon as that is out of reach. */
#include "generators/methods/auto/blueprints/build.h"
#include "generators/methods/auto/blueprints/priors.h"
#include "generators/methods/auto/controls/look.h"
#include "generators/methods/auto/controls/shortfall.h"
#include "generators/methods/auto/lineage.h"
#include "generators/methods/auto/proposal.h"
#include "playtest/experiments/baselines.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <string.h>

enum {
    BUILD_ATTEMPTS = 4,
    IDLE_ATTEMPTS = 8,    /* at a level that idling loses, before any is played */
    SCREENING_EFFORT = 4, /* of a play, for each cell, that pays for one more rival */
    MAX_RIVALS = 24,
    YOUNG_JOBS = 2, /* in which a lineage of a route game may change its blueprint */

    ENOUGH_STARTS = 6 /* winnable ones to choose from, in a route game */
};

/* In points of merit. A lineage that has stopped improving gets a hotter start. */
static const double min_start_temperature = 0.25;
static const double max_start_temperature = 1.5;
static const double end_temperature = 0.05;

typedef struct scored_design {
    vgdl_design design;
    vgdl_assessment assessment;
} scored_design;

typedef struct annealer {
    vgdl_assessor *assessor;
    const vgdl_game_model *model;
    vgdl_random random;
    int64_t first_effort, effort;
    bool needs_any_win; /* the run has fewer levels than were asked for */
    bool is_young;
    uint8_t *uses; /* of the current level's cells */
    size_t use_capacity;
    scored_design slots[3];
    scored_design *current, *next, *best;
} annealer;

static double progress(const annealer *self) {
    return (double)(self->assessor->memory.effort - self->first_effort) / (double)self->effort;
}

static bool goes_on(const annealer *self, double until) {
    return progress(self) < until && !self->assessor->memory.failed &&
           !vgdl_stop_wanted(self->assessor->stop);
}

static void copy_design(annealer *self, vgdl_design *to, const vgdl_design *from) {
    self->assessor->memory.failed |= vgdl_design_copy(to, from) != VGDL_OK;
}

/* The search may pass through misses, but keeps any other level before one. */
static double rank_of(const vgdl_assessment *assessment) {
    return assessment->merit - (assessment->misses ? VGDL_COST_OF_A_MISS : 0);
}

static void accept(annealer *self) {
    scored_design *accepted = self->next;
    self->next = self->current;
    self->current = accepted;
    const size_t area = vgdl_grid_area(&accepted->design.grid);
    if (VGDL_RESERVE(self->uses, self->use_capacity, area)) {
        memcpy(self->uses, self->assessor->uses, area);
    } else {
        self->assessor->memory.failed = true;
    }
    if (!self->best->design.grid.cells ||
        rank_of(&accepted->assessment) > rank_of(&self->best->assessment)) {
        copy_design(self, &self->best->design, &accepted->design);
        self->best->assessment = accepted->assessment;
    }
}

/* Building costs far less than playing, so it tries other walls until a level comes out as planned.
 */
static bool build_as_planned(annealer *self, vgdl_design *design) {
    vgdl_blueprint attempt = design->blueprint;
    const int32_t area = attempt.width * attempt.height;
    double best = INFINITY;
    vgdl_grid_clear(&design->grid);
    design->edits = 0;
    for (int32_t left = area > LARGE_AREA ? 1 : BUILD_ATTEMPTS; left > 0 && best > 0; left--) {
        vgdl_grid grid;
        double shortfall = 0;
        self->assessor->memory.failed |=
            vgdl_build_level(&self->model->request, &attempt, &grid, &shortfall) != VGDL_OK;
        self->assessor->memory.effort += 12 * area;
        if (shortfall < best) {
            best = shortfall;
            design->blueprint = attempt;
            vgdl_grid_clear(&design->grid);
            design->grid = grid;
        } else {
            vgdl_grid_clear(&grid);
        }
        attempt.seed = vgdl_random_below(&self->random, INT32_MAX);
    }
    return design->grid.cells != NULL;
}

/* Now and then it spares the unwanted kinds, since the wanted ones may not work without them. */
static bool build(annealer *self, vgdl_design *design) {
    const vgdl_game_model *model = self->model;
    if (!model->demands) {
        return build_as_planned(self, design);
    }
    const bool is_stuck = !self->current->assessment.won || self->current->assessment.misses;
    const uint64_t spared =
        vgdl_random_chance(&self->random, is_stuck ? 0.3 : 0.05) ? UINT64_MAX : 0;
    vgdl_fit_blueprint(model, spared, &design->blueprint);
    if (!build_as_planned(self, design)) {
        return false;
    }
    const vgdl_look *look = model->demands->look;
    if (look && look->has_bands && vgdl_random_chance(&self->random, 0.6) &&
        vgdl_slide_example(model, &self->random, &design->grid)) {
        vgdl_blueprint_infer(&design->blueprint, &model->request, &design->grid, &self->random);
    }
    vgdl_fit_grid(model, spared, &self->random, &design->grid);
    return true;
}

/* 0 if any will do. */
static int64_t wished_area(const vgdl_game_model *model) {
    const vgdl_level_wishes *wishes = &model->problem->wishes;
    return wishes->keep ? (int64_t)vgdl_grid_area(wishes->keep) : wishes->width * wishes->height;
}

static double wished_pressure(const vgdl_game_model *model) {
    static const double by_difficulty[] = {1.0, 0.1, 0.7, MAX_PRESSURE};
    return by_difficulty[model->problem->wishes.difficulty];
}

/* Small levels are solved exactly and cheaply, and grow if they earn it. */
static void draw_blueprint(annealer *self, bool has_win, vgdl_blueprint *blueprint) {
    const vgdl_game_model *model = self->model;
    vgdl_random *random = &self->random;
    double improvising = !has_win && progress(self) > 0.15 ? (model->is_route_game ? 0.6 : 0.35)
                         : model->is_route_game            ? 0.25
                                                           : 0;
    if (vgdl_random_chance(random, improvising)) {
        vgdl_blueprint_improvise(blueprint, &model->request, random);
        if (model->is_route_game && !model->has_fixed_size && vgdl_random_chance(random, 0.5)) {
            blueprint->width = 11;
            blueprint->height = 8;
        }
        return;
    }
    double share =
        model->is_route_game ? 0.3 * vgdl_random_unit(random) : sqrt(vgdl_random_unit(random));
    /* Each large level takes long to play, so the first are calm. */
    share *= self->needs_any_win && wished_area(model) > LARGE_AREA ? 0 : 1;
    vgdl_blueprint_draw(blueprint, &model->request, share * wished_pressure(model), random);
    if (!model->is_route_game && !has_win && progress(self) > 0.1 &&
        vgdl_random_chance(random, 0.6)) {
        vgdl_blueprint_ease(blueprint, &model->request, random);
    }
    if (model->is_route_game && !model->has_fixed_size && !model->is_maze &&
        vgdl_random_chance(random, model->has_actors ? 0.3 : 0.6)) {
        blueprint->width = model->has_actors ? 15 : 11;
        blueprint->height = 9;
    }
    /* A bare level is solved at once, and each mechanic then joins it only where it matters. */
    const double kept =
        model->is_route_game ? vgdl_random_unit(random) * 2 - (model->has_actors ? 0 : 0.4) : 1;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
        int32_t *count = &blueprint->groups[kind].count;
        if (!(piece->roles & VGDL_ROLE_GOAL) && !model->models[kind].wanders &&
            !vgdl_random_chance(random, kept)) {
            *count = vgdl_min(*count, piece->min);
        }
    }
}

/* Where lasting wins, this flaw is common, and far cheaper to find than a win is. */
static bool is_won_by_waiting(annealer *self, const vgdl_design *design) {
    const vgdl_search_rules *rules = &self->model->variants.whole.rules[0];
    if (!rules->time_wins || vgdl_is_large(&design->grid)) {
        return false;
    }
    vgdl_loaded_level loaded =
        vgdl_load_for_test(self->assessor, self->model->problem->game, &design->grid,
                           vgdl_play_seed((uint64_t)design->seed, 0));
    const bool won = loaded.state && vgdl_holding_wins(&self->assessor->memory, rules, loaded.state,
                                                       VGDL_ACTION_NIL, VGDL_MAX_TICKS + 1);
    vgdl_loaded_level_clear(&loaded);
    return won;
}

/* The strong agent may win where the searches do not, at a far higher cost. */
static void try_start(annealer *self, int32_t attempt) {
    scored_design *next = self->next;
    const bool has_current = self->current->design.grid.cells != NULL;
    const bool has_win = has_current && self->current->assessment.won;
    const double threshold = has_current ? self->current->assessment.merit : -INFINITY;
    next->design.seed = vgdl_random_below(&self->random, INT32_MAX);
    next->design.max_threats = next->design.max_steps = NO_LIMIT;
    next->design.needs_agent = false;
    int32_t draws = 0;
    do {
        draw_blueprint(self, has_win, &next->design.blueprint);
        if (!build(self, &next->design)) {
            return;
        }
    } while (++draws < IDLE_ATTEMPTS && is_won_by_waiting(self, &next->design));
    next->design.needs_agent = vgdl_is_large(&next->design.grid);
    bool better = vgdl_assess(self->assessor, &next->design, NULL, threshold, &next->assessment);
    bool is_unsettled = !next->design.needs_agent && next->assessment.playable &&
                        !next->assessment.won &&
                        (!self->assessor->win.exact || next->assessment.has_core ||
                         self->model->variants.description->player_count > 1);
    if (is_unsettled &&
        (!next->design.blueprint.improvised || (self->needs_any_win && attempt % 2 == 1))) {
        const double unwon_merit = next->assessment.merit;
        next->design.needs_agent = true;
        better = vgdl_assess(self->assessor, &next->design, NULL, threshold, &next->assessment);
        if (!next->assessment.won) {
            next->design.needs_agent = false;
            next->assessment.merit = unwon_merit;
            better = unwon_merit >= threshold;
        }
    }
    if (better) {
        accept(self);
    }
}

static void find_start(annealer *self) {
    const int32_t min_attempts = wished_area(self->model) > LARGE_AREA ? 1 : 2;
    int32_t wins = 0;
    for (int32_t attempt = 0; attempt < min_attempts || goes_on(self, wins > 0 ? 0.4 : 0.6);
         attempt++) {
        if (self->model->is_route_game && wins >= ENOUGH_STARTS) {
            return;
        }
        const scored_design *tried = self->next;
        try_start(self, attempt);
        wins += tried->design.grid.cells && tried->assessment.won;
    }
}

/* How many edits can be screened for a small share of what it takes to play one. */
static int32_t rivals(const annealer *self) {
    const int64_t play =
        self->current->assessment.win_effort + self->current->assessment.whole_effort;
    const int64_t screening =
        SCREENING_EFFORT * (int64_t)vgdl_grid_area(&self->current->design.grid);
    return !self->model->is_route_game
               ? 1
               : (int32_t)vgdl_clamp_real((double)play / (double)screening, 1, MAX_RIVALS);
}

/* A blueprint is improved as a whole before its cells are, wherever plays are noisy or slow. */
static double chance_to_vary_blueprint(const annealer *self) {
    const vgdl_design *design = &self->current->design;
    if (!self->model->is_route_game) {
        return design->edits < 3 ? 0.6 : 0.1;
    }
    const bool is_pristine = design->edits == 0 && !design->blueprint.improvised;
    return is_pristine && self->is_young && self->model->problem->wishes.count == 1 &&
                   rivals(self) > 2
               ? 0.85
               : 0;
}

static bool propose_any(annealer *self) {
    const scored_design *current = self->current;
    vgdl_design *next = &self->next->design;
    if (vgdl_random_chance(&self->random, chance_to_vary_blueprint(self))) {
        copy_design(self, next, &current->design);
        vgdl_blueprint_vary(&next->blueprint, &self->model->request,
                            vgdl_random_between(&self->random, -1, 1), &self->random);
        return build(self, next);
    }
    const bool changed = vgdl_propose_edit(self->assessor, &current->design, &current->assessment,
                                           self->uses, rivals(self), &self->random, next);
    if (!changed || !self->model->demands) {
        return changed;
    }
    const uint64_t spared = current->assessment.misses
                                ? UINT64_MAX
                                : vgdl_kinds_in(self->model, &current->design.grid, NULL);
    vgdl_fit_grid(self->model, spared, &self->random, &next->grid);
    return !vgdl_grid_equals(&next->grid, &current->design.grid);
}

static bool propose(annealer *self) {
    const bool has_flaw = self->current->assessment.baseline_wins[VGDL_ACTION_NIL] > 0;
    bool changed = propose_any(self);
    for (int32_t i = 1;
         has_flaw && i < IDLE_ATTEMPTS && changed && is_won_by_waiting(self, &self->next->design);
         i++) {
        changed = propose_any(self);
    }
    return changed;
}

static void anneal(annealer *self, double start_temperature) {
    const double first = progress(self);
    while (goes_on(self, 1)) {
        double share = (progress(self) - first) / (1 - first);
        double temperature = start_temperature * pow(end_temperature / start_temperature, share);
        double threshold = self->current->assessment.merit +
                           temperature * log(1 - vgdl_random_unit(&self->random));
        if (propose(self) &&
            vgdl_assess(self->assessor, &self->next->design, &self->current->assessment, threshold,
                        &self->next->assessment)) {
            accept(self);
        }
    }
}

static void run(annealer *self, const vgdl_lineage *start) {
    if (start->design.grid.cells) {
        copy_design(self, &self->next->design, &start->design);
        if (!self->assessor->memory.failed && vgdl_assess(self->assessor, &self->next->design, NULL,
                                                          -INFINITY, &self->next->assessment)) {
            accept(self);
        }
    } else {
        find_start(self);
    }
    if (self->best->design.grid.cells) {
        double heat = pow(vgdl_random_unit(&self->random), 2.0 / (1 + start->fruitless_jobs));
        anneal(self,
               min_start_temperature * pow(max_start_temperature / min_start_temperature, heat));
    }
}

vgdl_status vgdl_anneal(vgdl_assessor *assessor, const vgdl_lineage *start,
                        const vgdl_job_order *order, uint64_t seed, vgdl_design *best,
                        vgdl_assessment *assessment) {
    annealer *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return VGDL_ERROR_MEMORY;
    }
    self->assessor = assessor;
    self->model = assessor->model;
    self->random = vgdl_random_seeded(seed);
    self->first_effort = assessor->memory.effort;
    self->effort = order->effort;
    self->is_young = start->jobs < YOUNG_JOBS;
    self->needs_any_win = !isfinite(order->bar);
    self->current = &self->slots[0];
    self->next = &self->slots[1];
    self->best = &self->slots[2];
    const int64_t area = wished_area(assessor->model);
    assessor->search_effort =
        order->search_effort * (1 + (area < LARGE_AREA ? area : 0) / USUAL_AREA);
    run(self, start);
    *best = self->best->design;
    *assessment = self->best->assessment;
    vgdl_grid_clear(&self->current->design.grid);
    vgdl_grid_clear(&self->next->design.grid);
    vgdl_free(self->uses);
    vgdl_free(self);
    return assessor->memory.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}
