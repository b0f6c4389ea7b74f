/* The genetic algorithm that both of DirectGA's domains use. */
#ifndef VGDL_GENERATORS_TILES_DIRECTGA_SEARCH_H
#define VGDL_GENERATORS_TILES_DIRECTGA_SEARCH_H

#include "generators/tiles/directga/directga.h"

#include <math.h>

typedef struct vgdl_gene_search {
    int32_t length, values; /* of a genome, and of each gene */
    int32_t population, generations;
    int32_t cuts;       /* of a crossover: 1 or 2 */
    bool flips;         /* a mutation flips a gene of two values, rather than drawing it anew */
    int32_t neighbours; /* that novelty counts; 0 for no novelty */
    vgdl_novelty_kind novelty;

    /* The sum of the terms besides novelty. Parents are drawn in proportion to all of them. */
    double (*score)(void *context, uint8_t *genes);
    void *context;
} vgdl_gene_search;

/* Starts from copies of `genes`, and leaves the last generation's best there. */
bool vgdl_search_genes(const vgdl_gene_search *search, vgdl_random *random, uint8_t *genes);

/* From 10 at the target towards 0. */
static inline double vgdl_nearness(double value, double target) {
    return 1 / fmax(0.1, fabs(value - target));
}

#endif
