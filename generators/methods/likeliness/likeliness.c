/* The Likeliness-Matrix GA. A batch is a generation. Given a chromosome in a file it evolves
 * nothing, and draws levels from that one. */
#include "generators/methods/common/mean_fitness.h"
#include "generators/methods/common/sampler.h"
#include "generators/methods/common/selection.h"
#include "generators/methods/likeliness/pictures.h"
#include "generators/methods/likeliness/placer.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>
#include <string.h>

enum {
    MAX_MEMBERS = 1000
};

typedef struct likeliness_settings {
    int32_t population, generations, levels;
    double crossover, mutation, noise;
    vgdl_chromosome_limits limits;
    bool pictures;
    vgdl_sampling mode;
} likeliness_settings;

#define SETTING(field) offsetof(likeliness_settings, field)

static const vgdl_option options[] = {
    {"population", VGDL_OPTION_INT, SETTING(population), "50", 2, MAX_MEMBERS, NULL, "chromosomes"},
    {"generations", VGDL_OPTION_INT, SETTING(generations), "50", 1, 1e9, NULL,
     "after which the run ends, whatever budget is left"},
    {"levels", VGDL_OPTION_INT, SETTING(levels), "3", 1, 20, NULL,
     "levels whose mean fitness is a chromosome's"},
    {"crossover", VGDL_OPTION_REAL, SETTING(crossover), "0.3", 0, 1, NULL,
     "share of a generation that are children"},
    {"mutation", VGDL_OPTION_REAL, SETTING(mutation), "0.5", 0, 1, NULL,
     "share of a generation that are mutated"},
    {"noise", VGDL_OPTION_REAL, SETTING(noise), "0.1", 0, 1, NULL, "on the final matrices"},
    {"min-width", VGDL_OPTION_INT, SETTING(limits.min_width), "5", 1, VGDL_MAX_LEVEL_SIDE, NULL,
     "of a level"},
    {"max-width", VGDL_OPTION_INT, SETTING(limits.max_width), "50", 1, VGDL_MAX_LEVEL_SIDE, NULL,
     "of a level"},
    {"min-height", VGDL_OPTION_INT, SETTING(limits.min_height), "2", 1, VGDL_MAX_LEVEL_SIDE, NULL,
     "of a level"},
    {"max-height", VGDL_OPTION_INT, SETTING(limits.max_height), "36", 1, VGDL_MAX_LEVEL_SIDE, NULL,
     "of a level"},
    {"quantities", VGDL_OPTION_CHOICE, SETTING(limits.quantities), "uniform", 0, 0, "uniform|log",
     "how first quantities are drawn; log gives sparser levels"},
    {"cover", VGDL_OPTION_REAL, SETTING(limits.cover), "1", 0, 1, NULL,
     "maximum share of a first level that they fill"},
    {"pictures", VGDL_OPTION_BOOL, SETTING(pictures), "false", 0, 0, NULL,
     "write the best chromosome's matrices as pictures"},
    VGDL_SAMPLING_OPTION(SETTING(mode)),
    {0},
};

typedef struct likeliness {
    vgdl_sampler sampler; /* first, for the sampler's functions; used only with a file */
    const vgdl_problem *problem;
    const likeliness_settings *settings;
    vgdl_species species;
    vgdl_placer *placer;
    double given[VGDL_MAX_CHROMOSOME]; /* the file's, or a worker's copy of a payload */

    vgdl_random random;
    int32_t generation; /* how many have been proposed */
    double *members, *parents;
    vgdl_mean_fitness means[MAX_MEMBERS];
} likeliness;

static size_t chromosome_size(const likeliness *self) {
    return (size_t)vgdl_gene_count(&self->species.map);
}

static double *chromosome(const likeliness *self, double *population, int32_t member) {
    return population + (size_t)member * chromosome_size(self);
}

static bool evolves(const likeliness *self) {
    return !self->problem->wishes.params;
}

static void finish(void *object) {
    likeliness *self = object;
    vgdl_placer_free(self->placer);
    vgdl_free(self->members);
    vgdl_free(self->parents);
    vgdl_sampler_finish(self);
}

static vgdl_status set_up(likeliness *self, vgdl_diagnostics *diagnostics) {
    const vgdl_problem *problem = self->problem;
    const vgdl_level_wishes *wishes = &problem->wishes;
    vgdl_chromosome_limits limits = self->settings->limits;
    if (wishes->width > 0) {
        limits.min_width = limits.max_width = wishes->width;
        limits.min_height = limits.max_height = wishes->height;
    }
    if (limits.min_width > limits.max_width || limits.min_height > limits.max_height) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "likeliness: a minimum width or height is more than the maximum");
    }
    if (evolves(self) && self->settings->mode != VGDL_SAMPLING_AUTO) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "likeliness: mode is only for a chromosome given with --params");
    }
    vgdl_species_init(&self->species, problem->analysis, limits);
    size_t genes = (size_t)self->settings->population * chromosome_size(self);
    self->placer = vgdl_placer_create(&self->species);
    self->members = vgdl_allocate(genes, sizeof *self->members);
    self->parents = vgdl_allocate(genes, sizeof *self->parents);
    if (!self->placer || !self->members || !self->parents) {
        return vgdl_out_of_memory(diagnostics);
    }
    if (evolves(self)) {
        return VGDL_OK;
    }
    vgdl_status status = vgdl_genes_parse(&self->species.map, problem->params_name, wishes->params,
                                          self->given, diagnostics);
    if (wishes->width > 0) {
        self->given[VGDL_GENE_WIDTH] = wishes->width;
        self->given[VGDL_GENE_HEIGHT] = wishes->height;
    }
    return status;
}

static vgdl_status start(const vgdl_problem *problem, void **object,
                         vgdl_diagnostics *diagnostics) {
    likeliness *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    self->problem = problem;
    self->settings = problem->settings;
    self->random = vgdl_random_seeded(problem->seed);
    vgdl_sampler_init(&self->sampler, problem, self->settings->mode);
    vgdl_status status = set_up(self, diagnostics);
    if (status != VGDL_OK) {
        finish(self);
        return status;
    }
    *object = self;
    return VGDL_OK;
}

/* ---- A generation ---- */

/* The thesis gives an unplayable level 0 and can give a lost one less, so evolution would settle on
 * levels that do not load. Here they count as a little worse than the generation's worst. */
static void value_members(const likeliness *self, const vgdl_search_stats *stats, double *values) {
    double nothing = vgdl_fitness_now(self->problem, stats, &(vgdl_evaluation){0});
    double worst = nothing;
    for (int32_t i = 0; i < self->settings->population; ++i) {
        values[i] = vgdl_mean_fitness_value(&self->means[i], self->problem->fitness, &stats->scale);
        worst = fmin(worst, values[i]);
    }
    for (int32_t i = 0; i < self->settings->population; ++i) {
        const vgdl_mean_fitness *mean = &self->means[i];
        double share = mean->levels > 0 ? (double)mean->unplayable / (double)mean->levels : 1;
        values[i] -= share * 1.1 * (nothing - worst);
    }
}

/* Fills `values`, and gives the best member that has had all its levels; failing that, member 0,
 * which is the last generation's best. */
static int32_t rank(const likeliness *self, const vgdl_search_stats *stats, double *values) {
    value_members(self, stats, values);
    int32_t best = 0;
    for (int32_t i = 0; i < self->settings->population; ++i) {
        if (self->means[i].levels >= self->settings->levels && values[i] > values[best]) {
            best = i;
        }
    }
    return best;
}

static int32_t share_of(const likeliness *self, double share) {
    int32_t population = self->settings->population;
    return vgdl_min((int32_t)lround(share * population), population - 1);
}

static void mutate_some(likeliness *self) {
    int32_t others = self->settings->population - 1;
    int32_t left = share_of(self, self->settings->mutation);
    for (int32_t member = others; member > 0; --member) {
        if (vgdl_random_below(&self->random, member) < left) {
            int32_t gene = vgdl_random_below(&self->random, (int32_t)chromosome_size(self));
            vgdl_chromosome_mutate(&self->species, gene, vgdl_random_gaussian(&self->random),
                                   chromosome(self, self->members, member));
            left -= 1;
        }
    }
}

/* The next generation is the elite, then those that were selected, then their children. */
static void breed(likeliness *self, const vgdl_search_stats *stats) {
    vgdl_random *random = &self->random;
    int32_t population = self->settings->population;
    int32_t survivors = population - share_of(self, self->settings->crossover);
    size_t bytes = chromosome_size(self) * sizeof *self->members;
    double weights[MAX_MEMBERS];
    int32_t chosen[MAX_MEMBERS];
    chosen[0] = rank(self, stats, weights);
    vgdl_shift_to_weights(weights, population, 0, 0);
    vgdl_sample_universally(weights, population, vgdl_random_unit(random), survivors - 1,
                            chosen + 1);

    memcpy(self->parents, self->members, (size_t)population * bytes);
    for (int32_t i = 0; i < survivors; ++i) {
        memcpy(chromosome(self, self->members, i), chromosome(self, self->parents, chosen[i]),
               bytes);
    }
    int32_t kinds = self->species.map.block_count;
    for (int32_t i = survivors; i < population; ++i) {
        int32_t a = vgdl_random_below(random, survivors);
        int32_t b = (a + vgdl_random_between(random, 1, vgdl_max(1, survivors - 1))) % survivors;
        vgdl_chromosome_cross(&self->species, chromosome(self, self->members, a),
                              chromosome(self, self->members, b),
                              vgdl_random_between(random, 1, vgdl_max(1, kinds - 1)),
                              chromosome(self, self->members, i));
    }
    mutate_some(self);
}

static vgdl_status propose(void *object, const vgdl_search_stats *stats, vgdl_batch *batch) {
    likeliness *self = object;
    const likeliness_settings *settings = self->settings;
    if (!evolves(self)) {
        return vgdl_sampler_propose(self, stats, batch);
    }
    if (self->generation >= settings->generations) {
        return VGDL_OK;
    }
    if (self->generation > 0) {
        breed(self, stats);
    }
    for (int32_t member = 0; member < settings->population; ++member) {
        double *genes = chromosome(self, self->members, member);
        if (self->generation == 0) {
            vgdl_chromosome_draw(&self->species, &self->random, genes);
        }
        self->means[member] = (vgdl_mean_fitness){0};
        for (int32_t level = 0; level < settings->levels; ++level) {
            vgdl_candidate *candidate = vgdl_batch_add(batch);
            if (!candidate ||
                vgdl_genes_to_payload(&self->species.map, genes, &candidate->payload) != VGDL_OK) {
                return VGDL_ERROR_MEMORY;
            }
            candidate->tag = member;
        }
    }
    self->generation += 1;
    return VGDL_OK;
}

static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    likeliness *self = worker;
    if (evolves(self) &&
        !vgdl_genes_from_payload(&self->species.map, &candidate->payload, self->given)) {
        return VGDL_OK;
    }
    vgdl_random random = vgdl_candidate_random(candidate);
    return vgdl_placer_build(self->placer, self->given, self->settings->noise, &random, stop,
                             &candidate->grid);
}

static vgdl_status receive(void *object, const vgdl_search_stats *stats,
                           const vgdl_candidate *candidate) {
    likeliness *self = object;
    if (!evolves(self)) {
        return vgdl_sampler_receive(self, stats, candidate);
    }
    vgdl_mean_fitness_add(&self->means[candidate->tag], self->problem->fitness,
                          &candidate->evaluation);
    return VGDL_OK;
}

static void transfer(void *object, vgdl_bytes *bytes) {
    likeliness *self = object;
    vgdl_sampler_transfer(self, bytes);
    vgdl_bytes_random(bytes, &self->random);
    vgdl_bytes_int(bytes, &self->generation, 0, INT32_MAX);
    for (int32_t i = 0; i < self->settings->population && self->generation > 0; ++i) {
        vgdl_bytes_genes(bytes, &self->species.map, chromosome(self, self->members, i));
        vgdl_bytes_mean_fitness(bytes, &self->means[i]);
    }
}

static vgdl_status files(const void *object, const vgdl_search_stats *stats, vgdl_files *out) {
    const likeliness *self = object;
    const double *genes = self->given;
    vgdl_status status = VGDL_OK;
    if (!evolves(self)) {
        status = vgdl_sampler_files(self, stats, out);
    } else if (self->generation > 0) {
        double values[MAX_MEMBERS];
        genes = chromosome(self, self->members, rank(self, stats, values));
        status = vgdl_files_add_genes(out, &self->species.map, genes);
    } else {
        return VGDL_OK;
    }
    return status == VGDL_OK && self->settings->pictures
               ? vgdl_files_add_matrices(out, &self->species, genes)
               : status;
}

static bool claims(const char *params) {
    return vgdl_params_are_for("likeliness", params);
}

const vgdl_method vgdl_method_likeliness = {
    .entry = {.name = "likeliness",
              .meaning = "the Likeliness-Matrix GA: evolves quantities, clusters and patterns",
              .options = options,
              .honours = VGDL_WISH_SIZE | VGDL_WISH_PARAMS,
              .fitness = "thesis"},
    .settings_size = sizeof(likeliness_settings),
    .version = 1,
    .start = start,
    .finish = finish,
    .propose = propose,
    .receive = receive,
    .transfer = transfer,
    .build = build,
    .files = files,
    .claims = claims,
};
