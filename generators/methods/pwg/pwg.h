/* The Percentage-Wise Generator of "Optimising Level Generators for General Video Game AI": a
 * random generator with parameters, which knows only that there is an avatar and perhaps a frame. A
 * "sprite" of the paper is a character of the mapping here, so that floors come along. */
#ifndef VGDL_GENERATORS_METHODS_PWG_PWG_H
#define VGDL_GENERATORS_METHODS_PWG_PWG_H

#include "generators/method.h"
#include "generators/methods/common/genes.h"

/* The genes of the level, and those of each character. */
enum {
    VGDL_PWG_WIDTH,
    VGDL_PWG_HEIGHT,
    VGDL_PWG_BORDER,
    VGDL_PWG_HEAD_SIZE
};

enum {
    VGDL_PWG_USAGE,
    VGDL_PWG_GAUSSIAN_X,
    VGDL_PWG_MEAN_X,
    VGDL_PWG_DEVIATION_X,
    VGDL_PWG_GAUSSIAN_Y,
    VGDL_PWG_MEAN_Y,
    VGDL_PWG_DEVIATION_Y,
    VGDL_PWG_BLOCK_SIZE
};

enum {
    VGDL_PWG_MAX_BLOCKS = VGDL_MAX_MAPPINGS + 3,
    VGDL_PWG_MAX_GENES = VGDL_PWG_HEAD_SIZE + VGDL_PWG_MAX_BLOCKS * VGDL_PWG_BLOCK_SIZE
};

typedef struct vgdl_pwg_sides {
    int32_t min, max;
} vgdl_pwg_sides;

// clang-format off
#define VGDL_PWG_SIDE_OPTIONS(offset)                                                              \
    {"min_side", VGDL_OPTION_INT, (offset) + offsetof(vgdl_pwg_sides, min), "4", 1,            \
     VGDL_MAX_LEVEL_SIDE, NULL, "minimum width and height"},                                         \
    {"max_side", VGDL_OPTION_INT, (offset) + offsetof(vgdl_pwg_sides, max), "18", 1,             \
     VGDL_MAX_LEVEL_SIDE, NULL, "maximum width and height"}
// clang-format on

/* The parameter space of one game. It points into itself, so it must not be moved. */
typedef struct vgdl_pwg {
    const vgdl_problem *problem;
    vgdl_pwg_sides sides;
    vgdl_gene_map map;
    int32_t first_paint; /* block 0 is open space, and those from 1 up to this are avatars */
    uint32_t characters[VGDL_PWG_MAX_BLOCKS];
    char spellings[VGDL_PWG_MAX_BLOCKS][5];
    const char *names[VGDL_PWG_MAX_BLOCKS];
} vgdl_pwg;

/* If the problem has a parameter file, reads it into `given`. */
vgdl_status vgdl_pwg_init(vgdl_pwg *pwg, const vgdl_problem *problem, vgdl_pwg_sides sides,
                          double *given, vgdl_diagnostics *diagnostics);

/* A starting point, with more than half of the level open. */
void vgdl_pwg_draw_genes(const vgdl_pwg *pwg, vgdl_random *random, double *genes);

/* Uniform crossover, which keeps the genes of a character together. */
void vgdl_pwg_cross(const vgdl_pwg *pwg, const double *a, const double *b, vgdl_random *random,
                    double *child);

/* Each gene changes with chance `rate`, or 1 / genes if that is more; reals by Gaussian noise. */
void vgdl_pwg_mutate(const vgdl_pwg *pwg, double rate, double deviation, vgdl_random *random,
                     double *genes);

vgdl_status vgdl_pwg_build(const vgdl_pwg *pwg, const double *genes, vgdl_random *random,
                           vgdl_stop stop, vgdl_grid *grid);

#endif
