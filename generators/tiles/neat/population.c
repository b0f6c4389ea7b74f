#include "generators/tiles/neat/population.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    ELITES = 2,         /* of each species, which is also its minimum size */
    SAFE_SPECIES = 2,   /* the best ones never die */
    STAGNANT_AFTER = 20 /* generations without a record */
};

static const double compatible_below = 3.0;
static const double parent_share = 0.2;

/* A species while it breeds. */
typedef struct breeding_group {
    vgdl_neat_member *members; /* best first */
    int32_t count, offspring;
    double mean;
} breeding_group;

/* The member of `next`, among those still without a species, that is nearest to a genome. */
static int32_t nearest_free_member(const vgdl_neat_population *next, const vgdl_genome *genome) {
    int32_t nearest = 0;
    double min = INFINITY;
    for (int32_t i = 0; i < next->count; i++) {
        double distance = next->members[i].species >= 0
                              ? INFINITY
                              : vgdl_genome_distance(genome, &next->members[i].genome);
        if (distance < min) {
            min = distance;
            nearest = i;
        }
    }
    return nearest;
}

/* Every member without a species joins the nearest or founds one. */
static void speciate(vgdl_neat_population *population) {
    for (int32_t i = 0; i < population->count; i++) {
        vgdl_neat_member *member = &population->members[i];
        if (member->species >= 0) {
            continue;
        }
        double min = compatible_below;
        for (int32_t s = 0; s < population->species_count; s++) {
            const vgdl_neat_member *model =
                &population->members[population->species[s].representative];
            double distance = vgdl_genome_distance(&model->genome, &member->genome);
            if (distance < min) {
                min = distance;
                member->species = s;
            }
        }
        if (member->species < 0) {
            member->species = population->species_count++;
            population->species[member->species] =
                (vgdl_neat_species){i, population->generation, -1};
        }
    }
}

static bool allocate_members(vgdl_neat_population *population, int32_t size) {
    population->members = vgdl_allocate((size_t)size, sizeof *population->members);
    population->species = vgdl_allocate((size_t)size, sizeof *population->species);
    return population->members && population->species;
}

static vgdl_genome *add_member(vgdl_neat_population *population, int32_t serial) {
    vgdl_neat_member *member = &population->members[population->count++];
    *member = (vgdl_neat_member){.serial = serial, .species = -1};
    return &member->genome;
}

bool vgdl_neat_start(vgdl_neat_population *population, int32_t size, int32_t inputs,
                     int32_t outputs, vgdl_random *random) {
    *population = (vgdl_neat_population){
        .wanted = size,
        .innovations = {.next_node = inputs + outputs, .next_link = inputs * outputs}};
    if (!allocate_members(population, size)) {
        return false;
    }
    while (population->count < size) {
        vgdl_genome *genome = add_member(population, population->next_serial++);
        if (!vgdl_genome_random(genome, inputs, outputs, random)) {
            return false;
        }
    }
    speciate(population);
    return true;
}

static int by_species_then_fitness(const void *left, const void *right) {
    const vgdl_neat_member *a = left;
    const vgdl_neat_member *b = right;
    if (a->species != b->species) {
        return a->species - b->species;
    }
    return a->fitness != b->fitness ? (a->fitness < b->fitness ? 1 : -1) : a->serial - b->serial;
}

static int worst_first(const void *left, const void *right) {
    const vgdl_neat_member *a = ((const breeding_group *)left)->members;
    const vgdl_neat_member *b = ((const breeding_group *)right)->members;
    return a->fitness != b->fitness ? (a->fitness < b->fitness ? -1 : 1) : a->species - b->species;
}

/* Groups a copy of the members, drops the stagnant species, and gives the number left. */
static int32_t gather_groups(vgdl_neat_population *population, vgdl_neat_member *sorted,
                             breeding_group *groups) {
    for (int32_t i = 0; i < population->count; i++) {
        sorted[i] = population->members[i];
    }
    qsort(sorted, (size_t)population->count, sizeof *sorted, by_species_then_fitness);
    int32_t count = 0;
    for (int32_t i = 0; i < population->count; i++) {
        if (i == 0 || sorted[i].species != sorted[i - 1].species) {
            groups[count++].members = &sorted[i];
        }
        breeding_group *group = &groups[count - 1];
        group->mean += (sorted[i].fitness - group->mean) / ++group->count;
    }
    qsort(groups, (size_t)count, sizeof *groups, worst_first);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const vgdl_neat_member *best = groups[i].members;
        vgdl_neat_species *species = &population->species[best->species];
        if (best->fitness > species->record) {
            species->record = best->fitness;
            species->improved_in = population->generation;
        }
        if (i >= count - SAFE_SPECIES ||
            population->generation - species->improved_in < STAGNANT_AFTER) {
            groups[kept++] = groups[i];
        }
    }
    return kept;
}

/* Moves each species half-way to a size in proportion to its fitness; gives their total. */
static int32_t share_offspring(breeding_group *groups, int32_t count, int32_t wanted) {
    double lowest = INFINITY;
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        lowest = fmin(lowest, groups[i].members[groups[i].count - 1].fitness);
    }
    for (int32_t i = 0; i < count; i++) {
        sum += groups[i].mean - lowest;
    }
    int32_t unscaled = 0;
    for (breeding_group *group = groups; group < groups + count; group++) {
        double target = sum > 0 ? fmax(ELITES, wanted * (group->mean - lowest) / sum) : ELITES;
        double half = (target - group->count) / 2;
        int32_t change = (int32_t)rint(half);
        group->offspring = group->count + (change != 0 ? change : (half > 0) - (half < 0));
        unscaled += group->offspring;
    }
    int32_t total = 0;
    for (breeding_group *group = groups; group < groups + count; group++) {
        double scaled = (double)group->offspring * wanted / vgdl_max(1, unscaled);
        group->offspring = vgdl_max(ELITES, (int32_t)rint(scaled));
        total += group->offspring;
    }
    return total;
}

static bool breed(const breeding_group *group, vgdl_neat_population *next, vgdl_random *random) {
    int32_t elites = vgdl_min(ELITES, group->count);
    int32_t parents = vgdl_max(elites, (int32_t)ceil(parent_share * group->count));
    bool ok = true;
    for (int32_t i = 0; ok && i < elites; i++) {
        const vgdl_neat_member *elite = &group->members[i];
        ok = vgdl_genome_clone(add_member(next, elite->serial), &elite->genome);
    }
    for (int32_t i = elites; ok && i < group->offspring; i++) {
        const vgdl_neat_member *a = &group->members[vgdl_random_below(random, parents)];
        const vgdl_neat_member *b = &group->members[vgdl_random_below(random, parents)];
        bool first = a->fitness > b->fitness;
        ok = vgdl_genome_breed(add_member(next, next->next_serial++), &(first ? a : b)->genome,
                               &(first ? b : a)->genome, &next->innovations, random);
    }
    return ok;
}

bool vgdl_neat_advance(vgdl_neat_population *population, vgdl_random *random) {
    vgdl_neat_member *sorted = vgdl_allocate((size_t)population->count, sizeof *sorted);
    breeding_group *groups = vgdl_allocate((size_t)population->species_count, sizeof *groups);
    vgdl_neat_population next = {.wanted = population->wanted,
                                 .generation = population->generation + 1,
                                 .next_serial = population->next_serial,
                                 .innovations = {.next_node = population->innovations.next_node,
                                                 .next_link = population->innovations.next_link}};
    bool ok = sorted && groups;
    int32_t count = ok ? gather_groups(population, sorted, groups) : 0;
    ok = ok && allocate_members(&next, share_offspring(groups, count, next.wanted));
    for (int32_t i = 0; ok && i < count; i++) {
        ok = breed(&groups[i], &next, random);
    }
    for (int32_t i = 0; ok && i < count; i++) {
        vgdl_neat_species species = population->species[groups[i].members->species];
        species.representative =
            nearest_free_member(&next, &population->members[species.representative].genome);
        next.members[species.representative].species = i;
        next.species[next.species_count++] = species;
    }
    if (ok) {
        speciate(&next);
    }
    vgdl_free(sorted);
    vgdl_free(groups);
    vgdl_neat_clear(population);
    *population = next;
    return ok;
}

void vgdl_neat_clear(vgdl_neat_population *population) {
    for (int32_t i = 0; i < population->count; i++) {
        vgdl_genome_clear(&population->members[i].genome);
    }
    vgdl_free(population->members);
    vgdl_free(population->species);
    vgdl_free(population->innovations.recent);
    *population = (vgdl_neat_population){0};
}
