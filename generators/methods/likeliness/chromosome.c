#include "generators/methods/likeliness/chromosome.h"

#include "generators/methods/common/canvas.h"
#include "generators/methods/likeliness/convchain.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <math.h>
#include <string.h>

static const char *sample_name(int32_t sample) {
    return vgdl_texture_samples[sample].name;
}

static const vgdl_gene level_genes[VGDL_LEVEL_GENES] = {
    {"width", VGDL_OPTION_INT, 1, VGDL_MAX_LEVEL_SIDE, 20, NULL},
    {"height", VGDL_OPTION_INT, 1, VGDL_MAX_LEVEL_SIDE, 12, NULL},
    {"variance", VGDL_OPTION_REAL, 1, 10, 4, NULL},
};

/* Left out of a file, they ask for none of the type, and put no pattern or cluster on it. */
static const vgdl_gene type_genes[VGDL_TYPE_GENES] = {
    {"quantity", VGDL_OPTION_INT, 0, (VGDL_MAX_LEVEL_SIDE * VGDL_MAX_LEVEL_SIDE), 0, NULL},
    {"pattern", VGDL_OPTION_CHOICE, 0, VGDL_TEXTURE_SAMPLES - 1, 0, sample_name},
    {"receptor", VGDL_OPTION_INT, 1, VGDL_MAX_RECEPTOR, 3, NULL},
    {"pattern_weight", VGDL_OPTION_REAL, 0, 1, 1, NULL},
    {"temperature", VGDL_OPTION_REAL, 0, 2, 1, NULL},
    {"cluster", VGDL_OPTION_REAL, 0, 10, 0, NULL},
    {"slice", VGDL_OPTION_REAL, 0, 1, 0.5, NULL},
};

static void add_kind(vgdl_species *species, int32_t type) {
    int32_t kind = species->map.block_count++;
    species->types[kind] = type;
    species->names[kind] = species->analysis->description->types[type].name;
}

void vgdl_species_init(vgdl_species *species, const vgdl_analysis *analysis,
                       vgdl_chromosome_limits limits) {
    *species = (vgdl_species){.analysis = analysis,
                              .limits = limits,
                              .map = {.method = "likeliness",
                                      .blocks_key = "sprites",
                                      .head = level_genes,
                                      .block = type_genes,
                                      .head_size = VGDL_LEVEL_GENES,
                                      .block_size = VGDL_TYPE_GENES,
                                      .block_names = species->names}};
    for (int32_t player = 0; player < analysis->description->player_count; ++player) {
        int32_t type = vgdl_find_symbol(analysis, analysis->avatar[player])->main;
        if (player == 0 || type != species->types[0]) {
            add_kind(species, type);
        }
    }
    species->avatar_kinds = species->map.block_count;
    for (int32_t type = 0; type < analysis->type_count; ++type) {
        if (vgdl_paint_stacked(analysis, analysis->background, type)) {
            add_kind(species, type);
        }
    }
}

/* In how many of the mapping's stacks the type shares a cell with more than the floor. */
static int32_t count_stacks(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_symbol *floor = vgdl_find_symbol(analysis, analysis->background);
    int32_t stacks = 0;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        vgdl_type_set types = analysis->symbols[i].types;
        types = floor ? vgdl_set_without(types, floor->types) : types;
        stacks += vgdl_type_set_has(&types, type) && vgdl_set_size(types) > 1;
    }
    return stacks;
}

/* Type by type in random order, each from 0 up to the area that the earlier ones left. */
static void draw_quantities(const vgdl_species *species, vgdl_random *random, double *genes) {
    const vgdl_analysis *analysis = species->analysis;
    vgdl_grid size = {(int32_t)genes[VGDL_GENE_WIDTH], (int32_t)genes[VGDL_GENE_HEIGHT], NULL};
    vgdl_canvas canvas = vgdl_canvas_of(analysis, &size, analysis->needs_border);
    double room = vgdl_canvas_area(&canvas) * species->limits.cover - species->avatar_kinds;

    int32_t order[VGDL_MAX_KINDS];
    for (int32_t kind = 0; kind < species->map.block_count; ++kind) {
        order[kind] = kind;
    }
    vgdl_random_shuffle(random, order, species->map.block_count, sizeof order[0]);
    for (int32_t i = 0; i < species->map.block_count; ++i) {
        double *quantity = &genes[vgdl_gene_block(&species->map, order[i]) + VGDL_GENE_QUANTITY];
        if (order[i] < species->avatar_kinds) {
            *quantity = 1;
            continue;
        }
        double max = floor(fmax(room, 0));
        double u = vgdl_random_unit(random);
        *quantity = floor(species->limits.quantities == VGDL_QUANTITIES_LOG ? pow(max + 2, u) - 1
                                                                            : (max + 1) * u);
        room -= *quantity / vgdl_max(1, count_stacks(analysis, species->types[order[i]]));
    }
}

void vgdl_chromosome_draw(const vgdl_species *species, vgdl_random *random, double *genes) {
    const vgdl_chromosome_limits *limits = &species->limits;
    for (int32_t i = 0; i < vgdl_gene_count(&species->map); ++i) {
        genes[i] = vgdl_gene_draw(vgdl_gene_at(&species->map, i), random);
    }
    genes[VGDL_GENE_WIDTH] = vgdl_random_between(random, limits->min_width, limits->max_width);
    genes[VGDL_GENE_HEIGHT] = vgdl_random_between(random, limits->min_height, limits->max_height);
    draw_quantities(species, random, genes);
}

void vgdl_chromosome_cross(const vgdl_species *species, const double *a, const double *b,
                           int32_t cut, double *child) {
    int32_t at = vgdl_gene_block(&species->map, cut);
    memcpy(child, a, (size_t)at * sizeof *child);
    memcpy(child + at, b + at, (size_t)(vgdl_gene_count(&species->map) - at) * sizeof *child);
}

void vgdl_chromosome_mutate(const vgdl_species *species, int32_t index, double deviate,
                            double *genes) {
    const vgdl_chromosome_limits *limits = &species->limits;
    vgdl_gene gene = *vgdl_gene_at(&species->map, index);
    if (index == VGDL_GENE_WIDTH || index == VGDL_GENE_HEIGHT) {
        gene.low = index == VGDL_GENE_WIDTH ? limits->min_width : limits->min_height;
        gene.high = index == VGDL_GENE_WIDTH ? limits->max_width : limits->max_height;
    }
    for (int32_t kind = 0; kind < species->avatar_kinds; ++kind) {
        if (index == vgdl_gene_block(&species->map, kind) + VGDL_GENE_QUANTITY) {
            return; /* there is always exactly one */
        }
    }
    double step = deviate * sqrt(genes[VGDL_GENE_VARIANCE]);
    double moved = gene.kind == VGDL_OPTION_REAL ? genes[index] + step * (gene.high - gene.low) / 10
                                                 : round(genes[index] + step);
    genes[index] = vgdl_clamp_real(moved, gene.low, gene.high);
}
