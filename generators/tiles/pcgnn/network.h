/* A genome compiled to a flat program that rewrites maps tile by tile, several maps at once. */
#ifndef VGDL_GENERATORS_TILES_PCGNN_NETWORK_H
#define VGDL_GENERATORS_TILES_PCGNN_NETWORK_H

#include "generators/tiles/neat/genome.h"
#include "generators/tiles/tilemap.h"

enum {
    VGDL_NETWORK_LANES = 8, /* maps that are made side by side */
    VGDL_MAX_RANDOM_INPUTS = 32
};

/* What a network sees of a map, and how it passes over it. */
typedef struct vgdl_network_scan {
    int32_t context;       /* cells seen on each side */
    int32_t random_inputs; /* drawn once for each map */
    double noise;          /* the deviation added to every input at every cell */
    bool one_hot, centre, cube;
    bool threshold; /* two tiles from one output */
    int32_t iterations;
    int32_t start; /* the tile that a map starts as, or -1 for random ones */
    double fill;   /* the chance that a cell starts as that tile and not as tile 0 */
} vgdl_network_scan;

int32_t vgdl_scan_inputs(const vgdl_network_scan *scan, int32_t tile_count);
int32_t vgdl_scan_outputs(const vgdl_network_scan *scan, int32_t tile_count);

typedef struct vgdl_network_input {
    int32_t x, y, layer; /* of the cell that it reads, from the one being rewritten */
    float tile;          /* the one that a one-hot input looks for */
    int32_t random;      /* which random value it reads instead, or -1 */
} vgdl_network_input;

typedef struct vgdl_network_link {
    int32_t source; /* a register */
    float weight;
} vgdl_network_link;

typedef struct vgdl_network_node {
    int32_t link_count; /* a multiple of 4; its links follow those of the node before */
    vgdl_activation activation;
    float bias;
} vgdl_network_node;

/* Register 0 holds zero; then come one for each input and one for each node. Only what affects an
 * output is kept. Threads may share a network. */
typedef struct vgdl_network {
    vgdl_network_scan scan;
    int32_t tile_count;
    int32_t input_count, node_count, output_count;
    int32_t cell_input_count; /* the inputs that read a cell come first */
    vgdl_network_input *inputs;
    vgdl_network_node *nodes;
    vgdl_network_link *links;
    int32_t outputs[VGDL_MAX_TILE_KINDS]; /* registers */
    bool portable; /* keeps to the baseline instruction set; the maps are the same */
} vgdl_network;

/* False without memory; clear the network all the same. */
bool vgdl_network_compile(vgdl_network *network, const vgdl_genome *genome,
                          const vgdl_network_scan *scan, int32_t tile_count);
void vgdl_network_clear(vgdl_network *network);

/* Fills `count` maps of one size. Map i depends only on `seed` and `first` + i. */
void vgdl_network_generate(const vgdl_network *network, uint64_t seed, int32_t first,
                           vgdl_tilemap *maps, int32_t count, vgdl_tile_scratch *scratch);

#endif
