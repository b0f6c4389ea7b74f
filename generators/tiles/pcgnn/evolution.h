/* PCGNN's search (Beukman, Cleghorn and James, 2022): NEAT over networks that are scored by their
 * levels and by novelty. A generation is
 *
 *     vgdl_evolution_make_levels   every network makes its levels, and novelty is measured
 *     ...                          a scorer, or the caller, fills in each network's `level_score`
 *     vgdl_evolution_conclude      fitness, the best so far, the archive and the next generation
 *
 * The seed fixes the result for any number of threads. */
#ifndef VGDL_GENERATORS_TILES_PCGNN_EVOLUTION_H
#define VGDL_GENERATORS_TILES_PCGNN_EVOLUTION_H

#include "generators/bytes.h"
#include "generators/tiles/neat/population.h"
#include "generators/tiles/pcgnn/settings.h"

#include <vgdl/agent.h>

/* The levels of one network in this generation: the population's first, then the archive's. */
typedef struct vgdl_network_levels {
    vgdl_tilemap *maps;
    vgdl_sketch *sketches;
    double level_score, novelty, variety;
} vgdl_network_levels;

typedef struct vgdl_evolution {
    /* The caller sets these, and leaves the rest 0. */
    vgdl_pcgnn_settings settings;
    int32_t tile_count;
    vgdl_extent size;
    vgdl_tile_scorer scorer; /* or {0}, to score the levels oneself */
    int32_t threads;
    vgdl_stop stop; /* asked on every thread; once it is wanted, the levels made are of no worth */

    vgdl_random random;
    vgdl_neat_population population;
    vgdl_genome *archive;
    int32_t archive_count;
    vgdl_neat_member best; /* with its most recent fitness; no genome before the first generation */
    double best_level_score;
    double top_fitness; /* of the last generation concluded */

    vgdl_network_levels *outputs;
    int32_t output_count;
    size_t archive_capacity, output_capacity;
} vgdl_evolution;

/* These give false without memory, and the search is then fit only to be cleared. */
bool vgdl_evolution_start(vgdl_evolution *search, uint64_t seed);
bool vgdl_evolution_make_levels(vgdl_evolution *search);
bool vgdl_evolution_conclude(vgdl_evolution *search);

/* A few levels cannot tell a network that fails once in 50 from one that never does. This scores
 * the population on `settings.final_levels` levels each and gives the most reliable, the most
 * varied among equals; NULL without memory. The search itself goes on unchanged. */
const vgdl_genome *vgdl_evolution_final_selection(vgdl_evolution *search, double *level_score);

/* Saves or restores a started search, between generations. */
void vgdl_evolution_transfer(vgdl_evolution *search, vgdl_bytes *bytes);

void vgdl_evolution_clear(vgdl_evolution *search);

#endif
