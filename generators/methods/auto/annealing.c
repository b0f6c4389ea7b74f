/* One job: starting levels from blueprints if the lineage is new, then simulated annealing.
 *
 * The merit that a change must reach is drawn before it is played, so that its assessment can stop
 * as soon as that is out of reach. */
#include "generators/methods/auto/blueprints/build.h"
#include "generators/methods/auto/blueprints/priors.h"
#include "generators/methods/auto/edits.h"
#include "generators/methods/auto/lineage.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

enum {
    BUILD_ATTEMPTS = 4,
    LARGE_AREA = 2500, /* beyond it, building and playing once are slow enough */
    ENOUGH_STARTS = 6  /* winnable ones to choose from, in a route game */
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

static void accept(annealer *self) {
    scored_design *accepted = self->next;
    self->next = self->current;
    self->current = accepted;
    if (!self->best->design.grid.cells ||
        accepted->assessment.merit > self->best->assessment.merit) {
        copy_design(self, &self->best->design, &accepted->design);
        self->best->assessment = accepted->assessment;
    }
}

/* Building costs far less than playing, so it tries other walls until a level comes out as planned.
 */
static bool build(annealer *self, vgdl_design *design) {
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

static double wished_pressure(const vgdl_game_model *model) {
    static const double by_difficulty[] = {1.0, 0.1, 0.7, MAX_PRESSURE};
    return by_difficulty[model->problem->wishes.difficulty];
}

/* Small levels are solved exactly and cheaply, and grow if they earn it. */
static void draw_blueprint(annealer *self, bool has_win, vgdl_blueprint *blueprint) {
    const vgdl_game_model *model = self->model;
    vgdl_random *random = &self->random;
    double improvising = !has_win && progress(self) > 0.15 ? 0.6 : model->is_route_game ? 0.25 : 0;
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
    vgdl_blueprint_draw(blueprint, &model->request, share * wished_pressure(model), random);
    if (model->is_route_game && !model->has_fixed_size &&
        vgdl_random_chance(random, model->has_actors ? 0.4 : 0.7)) {
        blueprint->width = model->has_actors ? 15 : 11;
        blueprint->height = 9;
    }
    /* A bare level is solved at once, and each mechanic then joins it only where it matters. */
    const double kept =
        model->is_route_game ? vgdl_random_unit(random) * 1.5 - (model->has_actors ? 0 : 0.4) : 1;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
        int32_t *count = &blueprint->groups[kind].count;
        if (!(piece->roles & VGDL_ROLE_GOAL) && !model->models[kind].wanders &&
            !vgdl_random_chance(random, kept)) {
            *count = vgdl_min(*count, piece->min);
        }
    }
}

/* The strong agent may win where the searches do not, at a far higher cost. */
static void try_start(annealer *self, int32_t attempt) {
    scored_design *next = self->next;
    const bool has_current = self->current->design.grid.cells != NULL;
    const bool has_win = has_current && self->current->assessment.won;
    const double threshold = has_current ? self->current->assessment.merit : -INFINITY;
    next->design.seed = vgdl_random_below(&self->random, INT32_MAX);
    next->design.max_threats = next->design.max_steps = VGDL_MAX_SPRITES;
    next->design.needs_agent = false;
    draw_blueprint(self, has_win, &next->design.blueprint);
    if (!build(self, &next->design)) {
        return;
    }
    /* No bounded search crosses a large level. */
    next->design.needs_agent = vgdl_grid_area(&next->design.grid) > LARGE_AREA;
    bool better = vgdl_assess(self->assessor, &next->design, NULL, threshold, &next->assessment);
    bool is_unsettled = !next->design.needs_agent && next->assessment.playable &&
                        !next->assessment.won &&
                        (!self->assessor->win.exact || next->assessment.has_core ||
                         self->model->variants.description->player_count > 1);
    if (is_unsettled && attempt % 2 == 1 &&
        (self->needs_any_win || !next->design.blueprint.improvised) &&
        (!self->model->is_route_game || (!has_win && (self->needs_any_win || attempt % 6 == 5)))) {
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
    const vgdl_level_wishes *wishes = &self->model->problem->wishes;
    const int32_t min_attempts = wishes->width * wishes->height > LARGE_AREA ? 1 : 2;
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

static bool propose(annealer *self) {
    const scored_design *current = self->current;
    vgdl_design *next = &self->next->design;
    bool *failed = &self->assessor->memory.failed;
    copy_design(self, next, &current->design);
    self->assessor->memory.effort += 20 + (int64_t)vgdl_grid_area(&current->design.grid) / 4;
    if (*failed) {
        return false;
    }
    if (!self->model->is_route_game &&
        vgdl_random_chance(&self->random, next->edits < 3 ? 0.55 : 0.1)) {
        vgdl_blueprint_vary(&next->blueprint, &self->model->request,
                            vgdl_random_between(&self->random, -1, 1), &self->random);
        return build(self, next);
    }
    bool changed = vgdl_edit_design(self->model, &current->assessment, next, &self->random, failed);
    bool same_size = vgdl_grid_area(&next->grid) == vgdl_grid_area(&current->design.grid);
    if (changed && same_size && vgdl_random_chance(&self->random, 0.25)) {
        vgdl_edit_design(self->model, &current->assessment, next, &self->random, failed);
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
    self->needs_any_win = !isfinite(order->bar);
    self->current = &self->slots[0];
    self->next = &self->slots[1];
    self->best = &self->slots[2];
    const vgdl_level_wishes *wishes = &assessor->model->problem->wishes;
    const int64_t area =
        wishes->keep ? (int64_t)vgdl_grid_area(wishes->keep) : wishes->width * wishes->height;
    assessor->search_effort =
        order->search_effort * (1 + (area < LARGE_AREA ? area : 0) / USUAL_AREA);
    run(self, start);
    *best = self->best->design;
    *assessment = self->best->assessment;
    vgdl_grid_clear(&self->current->design.grid);
    vgdl_grid_clear(&self->next->design.grid);
    vgdl_free(self);
    return assessor->memory.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}
