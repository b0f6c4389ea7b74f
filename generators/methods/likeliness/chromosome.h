/* A chromosome of the Likeliness-Matrix GA describes a family of levels: a size, and for each
 * sprite type a quantity and where it likes to be. */
#ifndef VGDL_GENERATORS_METHODS_LIKELINESS_CHROMOSOME_H
#define VGDL_GENERATORS_METHODS_LIKELINESS_CHROMOSOME_H

#include "generators/methods/common/genes.h"

/* The genes of the level, and those of each type. */
enum {
    VGDL_GENE_WIDTH,
    VGDL_GENE_HEIGHT,
    VGDL_GENE_VARIANCE,
    VGDL_LEVEL_GENES
};

enum {
    VGDL_GENE_QUANTITY,
    VGDL_GENE_PATTERN,
    VGDL_GENE_RECEPTOR,
    VGDL_GENE_PATTERN_WEIGHT,
    VGDL_GENE_TEMPERATURE,
    VGDL_GENE_CLUSTER,
    VGDL_GENE_SLICE,
    VGDL_TYPE_GENES
};

enum {
    VGDL_MAX_KINDS = VGDL_MAX_TYPES + VGDL_MAX_PLAYERS,
    VGDL_MAX_CHROMOSOME = VGDL_LEVEL_GENES + VGDL_MAX_KINDS * VGDL_TYPE_GENES
};

typedef enum vgdl_quantity_draw {
    VGDL_QUANTITIES_UNIFORM, /* the thesis's, which fills levels to the brim */
    VGDL_QUANTITIES_LOG
} vgdl_quantity_draw;

/* Where evolution may go. A file may go beyond. */
typedef struct vgdl_chromosome_limits {
    int32_t min_width, max_width, min_height, max_height;
    vgdl_quantity_draw quantities;
    double cover;
} vgdl_chromosome_limits;

/* The chromosomes of one game. A kind is a type that has genes: first the avatars, then every type
 * that can be placed and is not the floor. It points into itself, so it must not be moved. */
typedef struct vgdl_species {
    const vgdl_analysis *analysis;
    vgdl_chromosome_limits limits;
    vgdl_gene_map map;
    int32_t avatar_kinds;
    int32_t types[VGDL_MAX_KINDS];
    const char *names[VGDL_MAX_KINDS];
} vgdl_species;

void vgdl_species_init(vgdl_species *species, const vgdl_analysis *analysis,
                       vgdl_chromosome_limits limits);

void vgdl_chromosome_draw(const vgdl_species *species, vgdl_random *random, double *genes);

/* The level's genes and the first `cut` kinds come from `a`, the rest from `b`. */
void vgdl_chromosome_cross(const vgdl_species *species, const double *a, const double *b,
                           int32_t cut, double *child);

/* Moves gene `index` by `deviate` standard deviations, as the chromosome's own variance sets them.
 * A real gene's deviation is scaled by a tenth of its range. */
void vgdl_chromosome_mutate(const vgdl_species *species, int32_t index, double deviate,
                            double *genes);

#endif
