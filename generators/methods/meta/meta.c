/* The Meta Generator of "Optimising Level Generators for General Video Game AI". It evolves a
 * population of PWG parameter sets; the population of levels is the driver's. A batch is a round.
 */
#include "generators/methods/common/mean_fitness.h"
#include "generators/methods/common/sampler.h"
#include "generators/methods/common/selection.h"
#include "generators/methods/pwg/pwg.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>

enum {
    MAX_KEPT = 1000,
    MAX_MATES = 200,
    MAX_SETS = MAX_KEPT + MAX_MATES
};

typedef struct meta_settings {
    int32_t sets, keep, mates, levels;
    double exploration, mutation, deviation;
    bool retest;
    vgdl_pwg_sides sides;
} meta_settings;

#define SETTING(field) offsetof(meta_settings, field)

static const vgdl_option options[] = {
    {"sets", VGDL_OPTION_INT, SETTING(sets), "10", 1, MAX_KEPT, NULL,
     "random parameter sets to start from"},
    {"keep", VGDL_OPTION_INT, SETTING(keep), "50", 1, MAX_KEPT, NULL, "best sets that are kept"},
    {"mates", VGDL_OPTION_INT, SETTING(mates), "3", 1, MAX_MATES, NULL,
     "sets that the leader is crossed with in a round"},
    {"levels", VGDL_OPTION_INT, SETTING(levels), "2", 1, 100, NULL, "levels that a child makes"},
    {"c", VGDL_OPTION_REAL, SETTING(exploration), "1.41421356", 0, 100, NULL,
     "weight of exploration in choosing the leader"},
    {"mutation", VGDL_OPTION_REAL, SETTING(mutation), "0.1", 0, 1, NULL,
     "chance that a gene changes"},
    {"deviation", VGDL_OPTION_REAL, SETTING(deviation), "0.15", 0, 1, NULL,
     "of the noise added to a real gene"},
    {"retest", VGDL_OPTION_BOOL, SETTING(retest), "true", 0, 0, NULL,
     "each mate makes one more level, as the leader does"},
    VGDL_PWG_SIDE_OPTIONS(SETTING(sides)),
    {0},
};

typedef struct parameter_set {
    double *genes; /* in the slab */
    vgdl_mean_fitness mean;
} parameter_set;

typedef struct meta {
    const vgdl_problem *problem;
    const meta_settings *settings;
    vgdl_pwg pwg;
    vgdl_random random;
    int32_t count, capacity;
    parameter_set *sets;
    double *slab;
} meta;

static void finish(void *object) {
    meta *self = object;
    vgdl_free(self->sets);
    vgdl_free(self->slab);
    vgdl_free(self);
}

static vgdl_status allocate_sets(meta *self, const double *given, vgdl_diagnostics *diagnostics) {
    const meta_settings *settings = self->settings;
    int32_t size = vgdl_gene_count(&self->pwg.map);
    self->capacity = vgdl_max(settings->sets, settings->keep) + settings->mates;
    self->sets = vgdl_allocate((size_t)self->capacity, sizeof *self->sets);
    self->slab = vgdl_allocate((size_t)self->capacity * (size_t)size, sizeof *self->slab);
    if (!self->sets || !self->slab) {
        return vgdl_out_of_memory(diagnostics);
    }
    for (int32_t i = 0; i < self->capacity; ++i) {
        self->sets[i].genes = self->slab + i * size;
    }
    for (int32_t i = 0; i < size; ++i) {
        self->sets[0].genes[i] = given[i];
    }
    return VGDL_OK;
}

static vgdl_status start(const vgdl_problem *problem, void **object,
                         vgdl_diagnostics *diagnostics) {
    meta *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    self->problem = problem;
    self->settings = problem->settings;
    self->random = vgdl_random_seeded(problem->seed);
    double given[VGDL_PWG_MAX_GENES] = {0};
    vgdl_status status =
        vgdl_pwg_init(&self->pwg, problem, self->settings->sides, given, diagnostics);
    status = status == VGDL_OK ? allocate_sets(self, given, diagnostics) : status;
    if (status != VGDL_OK) {
        finish(self);
        return status;
    }
    *object = self;
    return VGDL_OK;
}

/* Each set's mean fitness on today's scale, shrunk if need be to lie within -1 to 1, which is what
 * the confidence bound assumes. */
static void value_sets(const meta *self, const vgdl_search_stats *stats, double *values) {
    double reach = 1;
    for (int32_t i = 0; i < self->count; ++i) {
        values[i] =
            vgdl_mean_fitness_value(&self->sets[i].mean, self->problem->fitness, &stats->scale);
        reach = fmax(reach, fabs(values[i]));
    }
    for (int32_t i = 0; i < self->count; ++i) {
        values[i] /= reach;
    }
}

static void drop_worst(meta *self, double *values) {
    int32_t worst = 0;
    for (int32_t i = 1; i < self->count; ++i) {
        worst = values[i] < values[worst] ? i : worst;
    }
    self->count -= 1;
    double *spare = self->sets[worst].genes;
    self->sets[worst] = self->sets[self->count];
    self->sets[self->count] = (parameter_set){.genes = spare};
    values[worst] = values[self->count];
}

/* A negative exploration gives the set that is most surely good. */
static int32_t highest_bound(const meta *self, const vgdl_search_stats *stats, const double *values,
                             double exploration) {
    double bounds[MAX_SETS];
    for (int32_t i = 0; i < self->count; ++i) {
        int64_t levels = self->sets[i].mean.levels;
        bounds[i] = levels > 0 ? vgdl_upper_bound(values[i], exploration, levels, stats->received)
                               : -INFINITY;
    }
    return vgdl_argmax(bounds, self->count);
}

static vgdl_status ask_levels(meta *self, vgdl_batch *batch, int32_t set, int32_t levels) {
    for (int32_t i = 0; i < levels; ++i) {
        vgdl_candidate *candidate = vgdl_batch_add(batch);
        if (!candidate || vgdl_genes_to_payload(&self->pwg.map, self->sets[set].genes,
                                                &candidate->payload) != VGDL_OK) {
            return VGDL_ERROR_MEMORY;
        }
        candidate->tag = set;
    }
    return VGDL_OK;
}

/* A parameter file, if there is one, is the first set. */
static vgdl_status propose_first(meta *self, vgdl_batch *batch) {
    vgdl_status status = VGDL_OK;
    for (; self->count < self->settings->sets && status == VGDL_OK; ++self->count) {
        if (self->count > 0 || !self->problem->wishes.params) {
            vgdl_pwg_draw_genes(&self->pwg, &self->random, self->sets[self->count].genes);
        }
        status = ask_levels(self, batch, self->count, 1);
    }
    return status;
}

static vgdl_status propose(void *object, const vgdl_search_stats *stats, vgdl_batch *batch) {
    meta *self = object;
    const meta_settings *settings = self->settings;
    if (self->count == 0) {
        return propose_first(self, batch);
    }
    double values[MAX_SETS];
    value_sets(self, stats, values);
    while (self->count > settings->keep) {
        drop_worst(self, values);
    }
    int32_t parent_count = self->count;
    int32_t leader = highest_bound(self, stats, values, settings->exploration);
    vgdl_status status = ask_levels(self, batch, leader, 1);

    vgdl_shift_to_weights(values, parent_count, -1, 0.01);
    values[leader] = 0;
    for (int32_t i = 0; i < settings->mates && status == VGDL_OK; ++i) {
        int32_t mate = vgdl_random_weighted(&self->random, values, parent_count);
        int32_t child = self->count++;
        double *genes = self->sets[child].genes;
        vgdl_pwg_cross(&self->pwg, self->sets[leader].genes, self->sets[mate].genes, &self->random,
                       genes);
        vgdl_pwg_mutate(&self->pwg, settings->mutation, settings->deviation, &self->random, genes);
        status = ask_levels(self, batch, mate, settings->retest ? 1 : 0);
        status = status == VGDL_OK ? ask_levels(self, batch, child, settings->levels) : status;
    }
    return status;
}

static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    meta *self = worker;
    vgdl_random random = vgdl_candidate_random(candidate);
    if (!vgdl_genes_from_payload(&self->pwg.map, &candidate->payload, self->slab)) {
        return VGDL_OK;
    }
    return vgdl_pwg_build(&self->pwg, self->slab, &random, stop, &candidate->grid);
}

static vgdl_status receive(void *object, const vgdl_search_stats *stats,
                           const vgdl_candidate *candidate) {
    (void)stats;
    meta *self = object;
    vgdl_mean_fitness_add(&self->sets[candidate->tag].mean, self->problem->fitness,
                          &candidate->evaluation);
    return VGDL_OK;
}

static void transfer(void *object, vgdl_bytes *bytes) {
    meta *self = object;
    vgdl_bytes_random(bytes, &self->random);
    vgdl_bytes_int(bytes, &self->count, 0, self->capacity);
    for (int32_t i = 0; i < self->count; ++i) {
        vgdl_bytes_genes(bytes, &self->pwg.map, self->sets[i].genes);
        vgdl_bytes_mean_fitness(bytes, &self->sets[i].mean);
    }
}

/* The tuned generator is chosen by a lower bound: the best mean is mostly luck over two levels. */
static vgdl_status files(const void *object, const vgdl_search_stats *stats, vgdl_files *out) {
    const meta *self = object;
    if (self->count == 0) {
        return VGDL_OK;
    }
    double values[MAX_SETS];
    value_sets(self, stats, values);
    int32_t best = highest_bound(self, stats, values, -0.1);
    return vgdl_files_add_genes(out, &self->pwg.map, self->sets[best].genes);
}

const vgdl_method vgdl_method_meta = {
    .entry = {.name = "meta",
              .meaning = "the Meta Generator: tunes the PWG's parameters, and saves them",
              .options = options,
              .honours = VGDL_WISH_SIZE | VGDL_WISH_PARAMS},
    .settings_size = sizeof(meta_settings),
    .version = 1,
    .start = start,
    .finish = finish,
    .propose = propose,
    .receive = receive,
    .transfer = transfer,
    .build = build,
    .files = files,
};
