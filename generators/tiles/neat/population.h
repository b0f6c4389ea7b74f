/* A NEAT population: species, stagnation and breeding. The caller sets every member's fitness and
 * then asks for the next generation. */
#ifndef VGDL_GENERATORS_TILES_NEAT_POPULATION_H
#define VGDL_GENERATORS_TILES_NEAT_POPULATION_H

#include "generators/tiles/neat/genome.h"

typedef struct vgdl_neat_member {
    vgdl_genome genome;
    int32_t serial;  /* an elite keeps it from one generation to the next */
    int32_t species; /* an index */
    double fitness;
} vgdl_neat_member;

typedef struct vgdl_neat_species {
    int32_t representative; /* the index of a member */
    int32_t improved_in;    /* the generation of its record */
    double record;
} vgdl_neat_species;

typedef struct vgdl_neat_population {
    int32_t wanted; /* rounding makes `count` only approach it */
    int32_t generation, next_serial;
    int32_t count, species_count;
    vgdl_neat_member *members;
    vgdl_neat_species *species;
    vgdl_innovations innovations;
} vgdl_neat_population;

/* These give false without memory, and the population is then fit only to be cleared. */
bool vgdl_neat_start(vgdl_neat_population *population, int32_t size, int32_t inputs,
                     int32_t outputs, vgdl_random *random);
bool vgdl_neat_advance(vgdl_neat_population *population, vgdl_random *random);

void vgdl_neat_clear(vgdl_neat_population *population);

#endif
