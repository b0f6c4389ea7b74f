/* NEAT genomes (Stanley and Miikkulainen, 2002), with the rates of the PCGNN paper.
 *
 * Inputs have the ids from 0, outputs follow, and hidden nodes take the next free id of the run.
 * Nodes are kept in order of id and links in order of innovation number, so two genomes line up in
 * one pass. The links, disabled ones included, never form a cycle. */
#ifndef VGDL_GENERATORS_TILES_NEAT_GENOME_H
#define VGDL_GENERATORS_TILES_NEAT_GENOME_H

#include "support/random.h"

typedef enum vgdl_activation {
    VGDL_SIGMOID,
    VGDL_SINE,
    VGDL_GAUSS,
    VGDL_ACTIVATION_COUNT
} vgdl_activation;

#define VGDL_MAX_WEIGHT 30.0

typedef struct vgdl_node_gene {
    int32_t id;
    vgdl_activation activation;
    float bias;
} vgdl_node_gene;

typedef struct vgdl_link_gene {
    int32_t innovation, from, to;
    float weight;
    bool enabled;
} vgdl_link_gene;

typedef struct vgdl_genome {
    int32_t inputs, outputs;
    int32_t node_count, link_count;
    vgdl_node_gene *nodes; /* the outputs come first */
    vgdl_link_gene *links;
} vgdl_genome;

typedef struct vgdl_innovation {
    int32_t from, to;
    bool split;
    int32_t number; /* of the new link, or the id of the node that split it */
} vgdl_innovation;

/* Gives the same number to the same structural change within a generation. */
typedef struct vgdl_innovations {
    int32_t next_node, next_link;
    vgdl_innovation *recent;
    size_t count, capacity;
} vgdl_innovations;

/* Each of these gives false without memory; release the genome all the same. */
bool vgdl_genome_allocate(vgdl_genome *genome, int32_t inputs, int32_t outputs, int32_t nodes,
                          int32_t links);
bool vgdl_genome_random(vgdl_genome *genome, int32_t inputs, int32_t outputs, vgdl_random *random);
bool vgdl_genome_clone(vgdl_genome *genome, const vgdl_genome *original);

/* A mutated cross with the structure of `fitter`. */
bool vgdl_genome_breed(vgdl_genome *child, const vgdl_genome *fitter, const vgdl_genome *other,
                       vgdl_innovations *innovations, vgdl_random *random);

void vgdl_genome_clear(vgdl_genome *genome);

/* The index of a node in `nodes`, or -1 for an input or an unknown id. */
int32_t vgdl_genome_find(const vgdl_genome *genome, int32_t id);

/* The compatibility distance that divides a population into species. */
double vgdl_genome_distance(const vgdl_genome *a, const vgdl_genome *b);

#endif
