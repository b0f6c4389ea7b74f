/* Invariant: a node's sources have lower registers than the node, so one pass in order computes the
 * network. Links are padded to fours with weight 0 from register 0, so the inner loop has no tail.
 */
#include "generators/tiles/pcgnn/network.h"

#include "support/memory.h"

#include <assert.h>

enum {
    UNKNOWN = -1,      /* not yet looked at */
    UNCOMPUTABLE = -2, /* never computed: it has no link, or a source is uncomputable */
    COMPUTABLE = -3,   /* computable */
    NEEDED = -4        /* by an output, but without a register so far */
};

typedef struct compiler {
    const vgdl_genome *genome;
    vgdl_network *network;
    int32_t *registers;              /* for each input and then each node */
    int32_t *first_link, *next_link; /* the enabled links into each, as lists that end in -1 */
    int32_t *order;                  /* the needed nodes, sources first */
} compiler;

static int32_t window_cells(const vgdl_network_scan *scan) {
    int32_t side = 2 * scan->context + 1;
    return side * side * (scan->cube ? side : 1);
}

int32_t vgdl_scan_inputs(const vgdl_network_scan *scan, int32_t tile_count) {
    return (window_cells(scan) - !scan->centre) * (scan->one_hot ? tile_count : 1) +
           scan->random_inputs;
}

int32_t vgdl_scan_outputs(const vgdl_network_scan *scan, int32_t tile_count) {
    return scan->threshold ? 1 : tile_count;
}

static vgdl_network_input describe_input(const vgdl_network *network, int32_t id) {
    const vgdl_network_scan *scan = &network->scan;
    int32_t first_random = vgdl_scan_inputs(scan, network->tile_count) - scan->random_inputs;
    if (id >= first_random) {
        return (vgdl_network_input){.random = id - first_random};
    }
    int32_t per_cell = scan->one_hot ? network->tile_count : 1;
    int32_t side = 2 * scan->context + 1;
    int32_t layers = scan->cube ? side : 1;
    int32_t cell = id / per_cell;
    cell += !scan->centre && cell >= window_cells(scan) / 2;
    return (vgdl_network_input){.x = cell % side - scan->context,
                                .y = cell / side / layers - scan->context,
                                .layer = cell / side % layers - layers / 2,
                                .tile = (float)(id % per_cell),
                                .random = -1};
}

static int32_t slot_of(const vgdl_genome *genome, int32_t id) {
    return id < genome->inputs ? id : genome->inputs + vgdl_genome_find(genome, id);
}

static int32_t source_of(const compiler *c, int32_t link) {
    return slot_of(c->genome, c->genome->links[link].from);
}

static bool computable(compiler *c, int32_t slot) {
    if (c->registers[slot] == UNKNOWN) {
        c->registers[slot] = UNCOMPUTABLE; /* which also rules out a cycle */
        bool fed = slot < c->genome->inputs || c->first_link[slot] >= 0;
        for (int32_t link = c->first_link[slot]; fed && link >= 0; link = c->next_link[link]) {
            fed = computable(c, source_of(c, link));
        }
        c->registers[slot] = fed ? COMPUTABLE : UNCOMPUTABLE;
    }
    return c->registers[slot] != UNCOMPUTABLE;
}

/* Marks what a node needs, and gives each node its place in the order. */
static void schedule(compiler *c, int32_t slot) {
    if (c->registers[slot] != COMPUTABLE) {
        return;
    }
    for (int32_t link = c->first_link[slot]; link >= 0; link = c->next_link[link]) {
        schedule(c, source_of(c, link));
    }
    c->registers[slot] = NEEDED;
    if (slot >= c->genome->inputs) {
        c->order[c->network->node_count++] = slot;
    }
}

static void emit_inputs(compiler *c) {
    vgdl_network *network = c->network;
    for (int32_t id = 0; id < c->genome->inputs; id++) {
        if (c->registers[id] == NEEDED) {
            vgdl_network_input input = describe_input(network, id);
            network->cell_input_count += input.random < 0;
            network->inputs[network->input_count++] = input;
            c->registers[id] = network->input_count;
        }
    }
}

static void emit_nodes(compiler *c) {
    vgdl_network *network = c->network;
    vgdl_network_link *links = network->links;
    for (int32_t i = 0; i < network->node_count; i++) {
        int32_t slot = c->order[i];
        int32_t count = 0;
        for (int32_t link = c->first_link[slot]; link >= 0; link = c->next_link[link]) {
            assert(c->registers[source_of(c, link)] > 0 &&
                   c->registers[source_of(c, link)] <= network->input_count + i);
            links[count++] = (vgdl_network_link){c->registers[source_of(c, link)],
                                                 c->genome->links[link].weight};
        }
        const vgdl_node_gene *gene = &c->genome->nodes[slot - c->genome->inputs];
        network->nodes[i] = (vgdl_network_node){(count + 3) / 4 * 4, gene->activation, gene->bias};
        links += network->nodes[i].link_count;
        c->registers[slot] = 1 + network->input_count + i;
    }
}

bool vgdl_network_compile(vgdl_network *network, const vgdl_genome *genome,
                          const vgdl_network_scan *scan, int32_t tile_count) {
    size_t nodes = (size_t)genome->node_count;
    size_t links = (size_t)genome->link_count;
    size_t slots = (size_t)genome->inputs + nodes;
    *network =
        (vgdl_network){.scan = *scan,
                       .tile_count = tile_count,
                       .output_count = genome->outputs,
                       .inputs = vgdl_allocate((size_t)genome->inputs, sizeof *network->inputs),
                       .nodes = vgdl_allocate(nodes, sizeof *network->nodes),
                       .links = vgdl_allocate(links + 3 * nodes, sizeof *network->links)};
    int32_t *words = vgdl_allocate(2 * slots + links + nodes, sizeof *words);
    if (!network->inputs || !network->nodes || !network->links || !words) {
        vgdl_free(words);
        return false;
    }
    compiler c = {genome,        network,           words,
                  words + slots, words + 2 * slots, words + 2 * slots + links};
    for (size_t slot = 0; slot < slots; slot++) {
        c.registers[slot] = UNKNOWN;
        c.first_link[slot] = -1;
    }
    for (int32_t link = genome->link_count - 1; link >= 0; link--) {
        if (genome->links[link].enabled) {
            int32_t slot = slot_of(genome, genome->links[link].to);
            c.next_link[link] = c.first_link[slot];
            c.first_link[slot] = link;
        }
    }
    for (int32_t i = 0; i < genome->outputs; i++) {
        if (computable(&c, genome->inputs + i)) {
            schedule(&c, genome->inputs + i);
        }
    }
    emit_inputs(&c);
    emit_nodes(&c);
    for (int32_t i = 0; i < genome->outputs; i++) {
        int32_t place = c.registers[genome->inputs + i];
        network->outputs[i] = place == UNCOMPUTABLE ? 0 : place;
    }
    vgdl_free(words);
    return true;
}

void vgdl_network_clear(vgdl_network *network) {
    vgdl_free(network->inputs);
    vgdl_free(network->nodes);
    vgdl_free(network->links);
    *network = (vgdl_network){0};
}
