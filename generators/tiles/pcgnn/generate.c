/* Runs a network over eight maps in step, one in each lane of a vector. Only the rows within sight
 * of the current one are held as vectors, so the size of a map costs no more memory than itself. */
#include "generators/tiles/pcgnn/lanes.h"
#include "generators/tiles/pcgnn/network.h"

#include "support/numbers.h"

#include <assert.h>
#include <string.h>

typedef struct batch {
    lanes random_inputs[VGDL_MAX_RANDOM_INPUTS];
    bit_lanes noise;
    const vgdl_network *network;
    vgdl_tilemap *maps;
    int32_t count;
    int32_t line, slab; /* vectors in a framed line of cells, and in all the layers of a row */
    int32_t margin;     /* from the start of a slab to its first cell */
    lanes *registers;
    lanes *rows;      /* a slab for each row in sight */
    int32_t *offsets; /* for each input, from the current cell */
} batch;

/* Everything is copied to locals first, since a store to a register might alias anything. */
LANES_INLINE void read_inputs(batch *run, const lanes *cell) {
    const vgdl_network *network = run->network;
    const vgdl_network_input *inputs = network->inputs;
    const int32_t *offsets = run->offsets;
    lanes *values = run->registers + 1;
    int32_t cells = network->cell_input_count;
    int32_t count = network->input_count;
    float noise = (float)network->scan.noise;
    if (network->scan.one_hot) {
        /* A true comparison is all ones, so the mask leaves 1.0 or 0.0. */
        for (int32_t i = 0; i < cells; i++) {
            values[i] = (lanes)((cell[offsets[i]] == inputs[i].tile) & (int_lanes)LANES_OF(1.0F));
        }
    } else {
        for (int32_t i = 0; i < cells; i++) {
            values[i] = cell[offsets[i]];
        }
    }
    for (int32_t i = cells; i < count; i++) {
        values[i] = run->random_inputs[inputs[i].random];
    }
    bit_lanes counter = run->noise;
    for (int32_t i = 0; noise > 0 && i < count; i++) {
        lanes_add_noise(&values[i], &counter, noise);
    }
    run->noise = counter;
}

/* The scales and clamps are those of neat-python's activations. */
LANES_INLINE void activate(vgdl_activation activation, lanes *z) {
    if (activation == VGDL_GAUSS) {
        lanes_clamp(z, 3.4F);
        *z = -5.0F * *z * *z;
        lanes_exp(z);
        return;
    }
    *z *= 5.0F;
    lanes_clamp(z, 60);
    if (activation == VGDL_SINE) {
        lanes_sin(z);
        return;
    }
    *z = -*z;
    lanes_exp(z);
    *z = 1.0F / (1.0F + *z);
}

LANES_INLINE void compute_nodes(const vgdl_network *network, lanes *registers) {
    const vgdl_network_link *link = network->links;
    lanes *result = &registers[1 + network->input_count];
    const vgdl_network_node *last = network->nodes + network->node_count;
    for (const vgdl_network_node *node = network->nodes; node < last; node++) {
        lanes even = LANES_OF(node->bias);
        lanes odd = {0};
        for (const vgdl_network_link *end = link + node->link_count; link < end; link += 4) {
            even += registers[link[0].source] * link[0].weight +
                    registers[link[1].source] * link[1].weight;
            odd += registers[link[2].source] * link[2].weight +
                   registers[link[3].source] * link[3].weight;
        }
        even += odd;
        activate(node->activation, &even);
        *result++ = even;
    }
}

LANES_INLINE void choose_tile(const vgdl_network *network, const lanes *registers, lanes *cell) {
    lanes best = registers[network->outputs[0]];
    lanes tile = {0};
    if (network->scan.threshold) {
        tile = LANES_SELECT(best > 0.5F, LANES_OF(1.0F), tile);
    }
    for (int32_t i = 1; i < network->output_count; i++) {
        lanes value = registers[network->outputs[i]];
        int_lanes better = value > best;
        best = LANES_SELECT(better, value, best);
        tile = LANES_SELECT(better, LANES_OF((float)i), tile);
    }
    *cell = tile;
}

LANES_INLINE void rewrite_line(batch *run, lanes *line) {
    for (lanes *cell = line; cell < line + run->maps->size.width; cell++) {
        read_inputs(run, cell);
        compute_nodes(run->network, run->registers);
        choose_tile(run->network, run->registers, cell);
    }
}

static void rewrite_line_portably(batch *run, lanes *line) {
    rewrite_line(run, line);
}

typedef void line_rewriter(batch *run, lanes *line);

#ifdef __x86_64__
__attribute__((target("avx2"))) static void rewrite_line_avx2(batch *run, lanes *line) {
    rewrite_line(run, line);
}

static line_rewriter *fastest_rewriter(void) {
    return __builtin_cpu_supports("avx2") ? rewrite_line_avx2 : rewrite_line_portably;
}
#else
static line_rewriter *fastest_rewriter(void) {
    return rewrite_line_portably;
}
#endif

/* Moves the rows in sight up by one, and brings in row y, which may lie outside the maps. */
static void bring_in_row(batch *run, int32_t y) {
    const vgdl_network *network = run->network;
    vgdl_extent size = run->maps->size;
    int32_t kept = 2 * network->scan.context * run->slab;
    memmove(run->rows, run->rows + run->slab, (size_t)kept * sizeof(lanes));
    lanes *slab = run->rows + kept;
    /* As in the authors' programs, a one-hot network sees the frame as the last tile. */
    float frame = network->scan.one_hot ? (float)(network->tile_count - 1) : -1;
    for (int32_t i = 0; i < run->slab; i++) {
        slab[i] = LANES_OF(frame);
    }
    for (int32_t layer = 0; y >= 0 && y < size.height && layer < size.layers; layer++) {
        lanes *line = slab + run->margin + layer * run->line;
        for (int32_t lane = 0; lane < run->count; lane++) {
            const uint8_t *tiles = vgdl_tile_at(&run->maps[lane], 0, y, layer);
            for (int32_t x = 0; x < size.width; x++) {
                line[x][lane] = tiles[x];
            }
        }
    }
}

static void make_pass(batch *run) {
    line_rewriter *rewrite = run->network->portable ? rewrite_line_portably : fastest_rewriter();
    vgdl_extent size = run->maps->size;
    int32_t context = run->network->scan.context;
    for (int32_t y = -context; y < context; y++) {
        bring_in_row(run, y);
    }
    for (int32_t y = 0; y < size.height; y++) {
        bring_in_row(run, y + context);
        for (int32_t layer = 0; layer < size.layers; layer++) {
            lanes *line = run->rows + context * run->slab + run->margin + layer * run->line;
            rewrite(run, line);
            for (int32_t lane = 0; lane < run->count; lane++) {
                uint8_t *tiles = vgdl_tile_at(&run->maps[lane], 0, y, layer);
                for (int32_t x = 0; x < size.width; x++) {
                    tiles[x] = (uint8_t)line[x][lane];
                }
            }
        }
    }
}

static void start_lane(batch *run, int32_t lane, uint64_t seed) {
    const vgdl_network_scan *scan = &run->network->scan;
    vgdl_random random = vgdl_random_seeded(seed);
    run->noise[lane] = (uint32_t)vgdl_random_bits(&random);
    for (int32_t i = 0; i < scan->random_inputs; i++) {
        run->random_inputs[i][lane] = (float)vgdl_random_gaussian(&random);
    }
    uint8_t *tiles = run->maps[lane].tiles;
    for (const uint8_t *end = tiles + vgdl_extent_volume(run->maps->size); tiles < end; tiles++) {
        *tiles = (uint8_t)(scan->start < 0 ? vgdl_random_below(&random, run->network->tile_count)
                                           : scan->start * vgdl_random_chance(&random, scan->fill));
    }
}

static bool lay_out(batch *run, vgdl_extent size, vgdl_tile_scratch *scratch) {
    const vgdl_network *network = run->network;
    int32_t context = network->scan.context;
    int32_t below = network->scan.cube ? context : 0;
    run->line = size.width + 2 * context;
    run->slab = run->line * (size.layers + 2 * below);
    run->margin = below * run->line + context;
    size_t registers = 1 + (size_t)network->input_count + (size_t)network->node_count;
    size_t vectors = registers + (size_t)run->slab * (size_t)(2 * context + 1);
    int32_t *words = vgdl_tile_scratch_words(scratch, (vectors + 1) * VGDL_NETWORK_LANES +
                                                          (size_t)network->input_count);
    if (!words) {
        return false;
    }
    /* Rounds the address up to a whole vector; the spare one above pays for that. */
    run->registers = (lanes *)(words + (0 - (uintptr_t)words) % sizeof(lanes) / sizeof *words);
    assert((uintptr_t)run->registers % sizeof(lanes) == 0);
    run->registers[0] = LANES_OF(0.0F);
    run->rows = run->registers + registers;
    run->offsets = (int32_t *)(run->registers + vectors);
    for (int32_t i = 0; i < network->input_count; i++) {
        const vgdl_network_input *input = &network->inputs[i];
        run->offsets[i] = input->y * run->slab + input->layer * run->line + input->x;
    }
    return true;
}

void vgdl_network_generate(const vgdl_network *network, uint64_t seed, int32_t first,
                           vgdl_tilemap *maps, int32_t count, vgdl_tile_scratch *scratch) {
    batch run = {.network = network};
    if (count == 0 || !lay_out(&run, maps->size, scratch)) {
        return;
    }
    for (int32_t done = 0; done < count; done += VGDL_NETWORK_LANES) {
        run.maps = maps + done;
        run.count = vgdl_min(VGDL_NETWORK_LANES, count - done);
        for (int32_t lane = 0; lane < run.count; lane++) {
            start_lane(&run, lane,
                       vgdl_derive_seed(seed, (uint64_t)first + (uint64_t)done + (uint64_t)lane));
        }
        for (int32_t pass = 0; pass < network->scan.iterations; pass++) {
            make_pass(&run);
        }
    }
}
