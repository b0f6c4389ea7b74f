/* FI-2Pop, the genetic generator of "General Video Game Level Generation". Levels that meet the
 * fitness function's constraints breed among themselves, and so do those that do not. */
#include "generators/methods/common/sampler.h"
#include "generators/methods/common/selection.h"
#include "generators/methods/constructive/constructive.h"
#include "generators/methods/genetic/operators.h"
#include "support/memory.h"
#include "support/report.h"

enum {
    MAX_MEMBERS = 1000,
    FIRST_MUTATIONS = 50 /* of an empty level, where that is the start */
};

typedef enum origin {
    ORIGIN_CONSTRUCTIVE,
    ORIGIN_EMPTY
} origin;

typedef struct genetic_settings {
    int32_t population, elite;
    double crossover, mutation, add, clear;
    origin start;
} genetic_settings;

#define SETTING(field) offsetof(genetic_settings, field)

static const vgdl_option options[] = {
    {"population", VGDL_OPTION_INT, SETTING(population), "50", 2, MAX_MEMBERS, NULL,
     "levels in both populations together"},
    {"crossover", VGDL_OPTION_REAL, SETTING(crossover), "0.7", 0, 1, NULL,
     "chance that two parents are crossed"},
    {"mutation", VGDL_OPTION_REAL, SETTING(mutation), "0.1", 0, 1, NULL,
     "chance that a child is mutated"},
    {"add", VGDL_OPTION_REAL, SETTING(add), "0.3", 0, 1, NULL,
     "share of mutations that add a sprite"},
    {"clear", VGDL_OPTION_REAL, SETTING(clear), "0.3", 0, 1, NULL,
     "share that clear a cell; the rest swap two"},
    {"elite", VGDL_OPTION_INT, SETTING(elite), "1", 0, MAX_MEMBERS, NULL,
     "best levels that replace the worst children"},
    {"start", VGDL_OPTION_CHOICE, SETTING(start), "constructive", 0, 0, "constructive|empty",
     "where the first generation comes from"},
    {0},
};

typedef struct member {
    vgdl_grid grid;
    vgdl_evaluation evaluation;
} member;

typedef struct genetic {
    const vgdl_problem *problem;
    const genetic_settings *settings;
    vgdl_random random;
    int32_t width, height; /* one size serves the whole run */
    int32_t parent_count, child_count;
    member parents[MAX_MEMBERS];  /* the best first */
    member children[MAX_MEMBERS]; /* as they come back */
} genetic;

static vgdl_status start(const vgdl_problem *problem, void **object,
                         vgdl_diagnostics *diagnostics) {
    const genetic_settings *settings = problem->settings;
    if (settings->elite >= settings->population) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "genetic: elite must be less than population");
    }
    if (settings->add + settings->clear > 1) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "genetic: add and clear must not sum to more than 1");
    }
    genetic *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    const vgdl_analysis *analysis = problem->analysis;
    int32_t frame = analysis->border ? 2 : 0;
    self->problem = problem;
    self->settings = settings;
    self->random = vgdl_random_seeded(problem->seed);
    self->width = vgdl_draw_side(analysis, 1, 1.25, frame, problem->wishes.width, &self->random);
    self->height = vgdl_draw_side(analysis, 1, 1.25, frame, problem->wishes.height, &self->random);
    *object = self;
    return VGDL_OK;
}

static void finish(void *object) {
    genetic *self = object;
    for (int32_t i = 0; i < self->settings->population; ++i) {
        vgdl_grid_clear(&self->parents[i].grid);
        vgdl_grid_clear(&self->children[i].grid);
    }
    vgdl_free(self);
}

static void mutate(const genetic *self, const vgdl_canvas *canvas, vgdl_random *random) {
    vgdl_mutate_level(canvas, self->settings->add, self->settings->clear, random);
    vgdl_repair_avatars(canvas, random);
}

/* Only the first generation comes without grids. */
static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    const genetic *self = worker;
    if (candidate->grid.cells) {
        return VGDL_OK;
    }
    vgdl_random random = vgdl_candidate_random(candidate);
    vgdl_canvas canvas;
    vgdl_status status = vgdl_canvas_create(&canvas, self->problem->analysis, &candidate->grid,
                                            self->width, self->height, true);
    if (status == VGDL_OK && self->settings->start == ORIGIN_CONSTRUCTIVE) {
        return vgdl_construct(&canvas, VGDL_CONSTRUCTIVE_COVER, &random, stop);
    }
    for (int32_t i = 0; i < FIRST_MUTATIONS && status == VGDL_OK; ++i) {
        mutate(self, &canvas, &random);
    }
    return status;
}

static vgdl_status receive(void *object, const vgdl_search_stats *stats,
                           const vgdl_candidate *candidate) {
    (void)stats;
    if (!candidate->grid.cells) {
        return VGDL_OK; /* abandoned before it was built */
    }
    genetic *self = object;
    member *child = &self->children[self->child_count];
    child->evaluation = candidate->evaluation;
    vgdl_grid_clear(&child->grid);
    vgdl_status status = vgdl_grid_clone(&child->grid, &candidate->grid);
    self->child_count += status == VGDL_OK;
    return status;
}

/* ---- A generation ---- */

static bool is_feasible(const genetic *self, const member *one) {
    return self->problem->fitness->feasible(&one->evaluation);
}

static bool is_better(const genetic *self, const vgdl_search_stats *stats, const member *a,
                      const member *b) {
    if (is_feasible(self, a) != is_feasible(self, b)) {
        return is_feasible(self, a);
    }
    return vgdl_fitness_now(self->problem, stats, &a->evaluation) >
           vgdl_fitness_now(self->problem, stats, &b->evaluation);
}

static void swap_members(member *a, member *b) {
    member held = *a;
    *a = *b;
    *b = held;
}

static void sort_children(genetic *self, const vgdl_search_stats *stats) {
    member *children = self->children;
    for (int32_t i = 1; i < self->child_count; ++i) {
        for (int32_t at = i; at > 0 && is_better(self, stats, &children[at], &children[at - 1]);
             --at) {
            swap_members(&children[at], &children[at - 1]);
        }
    }
}

/* The elite replace the worst children, and the children become the parents. */
static void next_generation(genetic *self, const vgdl_search_stats *stats) {
    sort_children(self, stats);
    for (int32_t i = 0;
         i < self->settings->elite && i < self->parent_count && i < self->child_count; ++i) {
        swap_members(&self->parents[i], &self->children[self->child_count - 1 - i]);
    }
    sort_children(self, stats);
    for (int32_t i = 0; i < self->child_count; ++i) {
        swap_members(&self->parents[i], &self->children[i]);
    }
    self->parent_count = self->child_count;
    self->child_count = 0;
}

/* Fills two grids from two parents of one population. The first `feasible` parents are one. */
static vgdl_status breed(genetic *self, const double *weights, int32_t feasible,
                         vgdl_grid pair[2]) {
    const genetic_settings *settings = self->settings;
    vgdl_random *random = &self->random;
    bool from_feasible =
        feasible == self->parent_count || (feasible > 0 && vgdl_random_chance(random, 0.5));
    int32_t first = from_feasible ? 0 : feasible;
    int32_t count = from_feasible ? feasible : self->parent_count - feasible;
    vgdl_canvas canvases[2];
    for (int32_t i = 0; i < 2; ++i) {
        int32_t parent = first + vgdl_random_weighted(random, weights + first, count);
        vgdl_status status = vgdl_grid_clone(&pair[i], &self->parents[parent].grid);
        if (status != VGDL_OK) {
            return status;
        }
        canvases[i] = vgdl_canvas_of(self->problem->analysis, &pair[i], true);
    }

    bool crossed = vgdl_random_chance(random, settings->crossover);
    if (crossed) {
        vgdl_cross_levels(&canvases[0], &canvases[1],
                          vgdl_random_below(random, vgdl_canvas_area(&canvases[0])));
        vgdl_repair_avatars(&canvases[0], random);
        vgdl_repair_avatars(&canvases[1], random);
    }
    /* Of two mere copies, at most one is mutated. */
    for (int32_t i = 0; i < 2; ++i) {
        if (vgdl_random_chance(random, settings->mutation)) {
            mutate(self, &canvases[i], random);
            if (!crossed) {
                break;
            }
        }
    }
    return VGDL_OK;
}

static vgdl_status propose(void *object, const vgdl_search_stats *stats, vgdl_batch *batch) {
    genetic *self = object;
    if (self->child_count > 0) {
        next_generation(self, stats);
    }
    double weights[MAX_MEMBERS];
    int32_t feasible = 0;
    for (int32_t i = 0; i < self->parent_count; ++i) {
        weights[i] = vgdl_fitness_now(self->problem, stats, &self->parents[i].evaluation);
        feasible += is_feasible(self, &self->parents[i]);
    }
    vgdl_shift_to_weights(weights, feasible, 0, 0);
    vgdl_shift_to_weights(weights + feasible, self->parent_count - feasible, -1, 0);

    vgdl_grid pair[2] = {0};
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < self->settings->population && status == VGDL_OK; ++i) {
        if (self->parent_count > 0 && i % 2 == 0) {
            status = breed(self, weights, feasible, pair);
        }
        vgdl_candidate *candidate = vgdl_batch_add(batch);
        if (candidate) {
            candidate->grid = pair[i % 2];
            pair[i % 2] = (vgdl_grid){0};
        } else {
            status = VGDL_ERROR_MEMORY;
        }
    }
    vgdl_grid_clear(&pair[0]);
    vgdl_grid_clear(&pair[1]);
    return status;
}

static void transfer_members(const genetic *self, vgdl_bytes *bytes, member *members,
                             int32_t *count) {
    vgdl_bytes_int(bytes, count, 0, self->settings->population);
    for (int32_t i = 0; i < *count; ++i) {
        vgdl_bytes_grid(bytes, &members[i].grid);
        vgdl_bytes_evaluation(bytes, &members[i].evaluation);
        bytes->failed |=
            members[i].grid.width != self->width || members[i].grid.height != self->height;
    }
}

static void transfer(void *object, vgdl_bytes *bytes) {
    genetic *self = object;
    vgdl_bytes_random(bytes, &self->random);
    transfer_members(self, bytes, self->parents, &self->parent_count);
    transfer_members(self, bytes, self->children, &self->child_count);
}

const vgdl_method vgdl_method_genetic = {
    .entry = {.name = "genetic",
              .meaning = "GVGAI's FI-2Pop: evolves feasible and infeasible levels side by side",
              .options = options,
              .honours = VGDL_WISH_SIZE,
              .fitness = "fi2pop"},
    .settings_size = sizeof(genetic_settings),
    .version = 1,
    .start = start,
    .finish = finish,
    .propose = propose,
    .receive = receive,
    .transfer = transfer,
    .build = build,
};
