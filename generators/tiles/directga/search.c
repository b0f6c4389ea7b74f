#include "generators/tiles/directga/search.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <string.h>

#define AT(field) offsetof(vgdl_directga_settings, field)

const vgdl_option vgdl_directga_options[] = {
    {"variant", VGDL_OPTION_CHOICE, AT(variant), "plus", 0, 0, "plain|plus|novelty",
     "the paper's settings; for mazes plain is plus"},
    {"population", VGDL_OPTION_INT, AT(population), "0", 0, 2000, NULL, "0 for the variant's"},
    {"generations", VGDL_OPTION_INT, AT(generations), "0", 0, 5000, NULL, "0 for the variant's"},
    {"novelty", VGDL_OPTION_CHOICE, AT(novelty), "intended", 0, 0, VGDL_NOVELTY_NAMES,
     "published has the flaw of the paper's program"},
    {0},
};

static const double mutation_chance = 0.2;

typedef struct pool {
    const vgdl_gene_search *search;
    vgdl_random *random;
    uint8_t *genes; /* the population, followed by novelty's archive */
    uint8_t *children;
    double *summed; /* the fitness of each member and all before it */
    double *row;
    int32_t archived;
} pool;

static uint8_t *genome(const pool *p, uint8_t *genes, int32_t index) {
    return genes + (size_t)index * (size_t)p->search->length;
}

static double novelty_of(const pool *p, int32_t member) {
    const vgdl_gene_search *search = p->search;
    if (search->novelty == VGDL_NOVELTY_PUBLISHED && member >= search->neighbours) {
        return 0; /* all its neighbours are the false ones */
    }
    int32_t count = search->population + p->archived;
    for (int32_t i = 0; i < count; i++) {
        p->row[i] = vgdl_count_differences(genome(p, p->genes, member), genome(p, p->genes, i),
                                           search->length);
    }
    return vgdl_novelty(p->row, count, member, search->neighbours, search->novelty) /
           search->length;
}

/* Gives the best member. */
static int32_t score_all(pool *p) {
    const vgdl_gene_search *search = p->search;
    int32_t best = 0;
    double highest = -1;
    double total = 0;
    for (int32_t i = 0; i < search->population; i++) {
        double fitness = search->score(search->context, genome(p, p->genes, i)) +
                         (search->neighbours > 0 ? novelty_of(p, i) : 0);
        p->summed[i] = total += fitness;
        if (fitness > highest) {
            highest = fitness;
            best = i;
        }
    }
    return best;
}

static int32_t draw_parent(const pool *p) {
    int32_t low = 0;
    int32_t high = p->search->population - 1;
    double mark = vgdl_random_unit(p->random) * p->summed[high];
    while (low < high) {
        int32_t middle = (low + high) / 2;
        if (p->summed[middle] > mark) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static void make_child(const pool *p, uint8_t *child, int32_t outer, int32_t inner, int32_t from,
                       int32_t to) {
    const vgdl_gene_search *search = p->search;
    vgdl_random random = *p->random;
    memcpy(child, genome(p, p->genes, outer), (size_t)search->length);
    memcpy(child + from, genome(p, p->genes, inner) + from, (size_t)(to - from));
    for (int32_t i = 0; i < search->length; i++) {
        uint8_t other =
            (uint8_t)(search->flips ? !child[i] : vgdl_random_below(&random, search->values));
        child[i] = vgdl_random_chance(&random, mutation_chance) ? other : child[i];
    }
    *p->random = random;
}

static void breed(const pool *p, int32_t best) {
    const vgdl_gene_search *search = p->search;
    memcpy(p->children, genome(p, p->genes, best), (size_t)search->length);
    for (int32_t i = 1; i < search->population; i += 2) {
        int32_t a = draw_parent(p);
        int32_t b = draw_parent(p);
        for (int32_t tries = 0; b == a && tries < 5; tries++) {
            b = draw_parent(p);
        }
        int32_t cut =
            vgdl_random_below(p->random, vgdl_max(1, search->length - (search->cuts == 1)));
        int32_t other =
            search->cuts == 1 ? search->length : vgdl_random_below(p->random, search->length);
        make_child(p, genome(p, p->children, i), a, b, vgdl_min(cut, other), vgdl_max(cut, other));
        make_child(p, genome(p, p->children, i + 1), b, a, vgdl_min(cut, other),
                   vgdl_max(cut, other));
    }
    memcpy(p->genes, p->children, (size_t)search->population * (size_t)search->length);
}

bool vgdl_search_genes(const vgdl_gene_search *search, vgdl_random *random, uint8_t *genes) {
    size_t length = (size_t)search->length;
    size_t members = (size_t)search->population;
    size_t known = members + (size_t)(search->neighbours > 0 ? search->generations : 0);
    pool p = {.search = search,
              .random = random,
              .genes = vgdl_allocate(known, length),
              .children = vgdl_allocate(members + 1, length),
              .summed = vgdl_allocate(members, sizeof *p.summed),
              .row = vgdl_allocate(known, sizeof *p.row)};
    bool ok = p.genes && p.children && p.summed && p.row;
    for (int32_t i = 0; ok && i < search->population; i++) {
        memcpy(genome(&p, p.genes, i), genes, length);
    }
    for (int32_t generation = 0; ok && generation < search->generations; generation++) {
        int32_t best = score_all(&p);
        memcpy(genes, genome(&p, p.genes, best), length);
        if (search->neighbours > 0) {
            memcpy(genome(&p, p.genes, search->population + p.archived++),
                   genome(&p, p.genes, vgdl_random_below(random, search->population)), length);
        }
        breed(&p, best);
    }
    vgdl_free(p.genes);
    vgdl_free(p.children);
    vgdl_free(p.summed);
    vgdl_free(p.row);
    return ok;
}
