#include "generators/tiles/neat/genome.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    double add_node, delete_node, add_link, delete_link;
    double perturb_weight, perturb_bias, replace, perturb_size;
    double redraw_enabled, redraw_activation;
} rates = {0.6, 0.3, 0.6, 0.3, 0.8, 0.7, 0.1, 0.5, 0.1, 0.5};

static float fresh_value(vgdl_random *random) {
    return (float)vgdl_random_gaussian(random);
}

static vgdl_activation fresh_activation(vgdl_random *random) {
    return (vgdl_activation)vgdl_random_below(random, VGDL_ACTIVATION_COUNT);
}

static vgdl_node_gene fresh_node(int32_t id, vgdl_random *random) {
    vgdl_activation activation = fresh_activation(random);
    return (vgdl_node_gene){id, activation, fresh_value(random)};
}

bool vgdl_genome_allocate(vgdl_genome *genome, int32_t inputs, int32_t outputs, int32_t nodes,
                          int32_t links) {
    /* There is room for what one round of mutation can add: a node and three links. */
    *genome = (vgdl_genome){inputs,
                            outputs,
                            nodes,
                            links,
                            vgdl_allocate((size_t)nodes + 1, sizeof *genome->nodes),
                            vgdl_allocate((size_t)links + 3, sizeof *genome->links)};
    return genome->nodes && genome->links;
}

bool vgdl_genome_random(vgdl_genome *genome, int32_t inputs, int32_t outputs, vgdl_random *random) {
    if (!vgdl_genome_allocate(genome, inputs, outputs, outputs, inputs * outputs)) {
        return false;
    }
    for (int32_t i = 0; i < outputs; i++) {
        genome->nodes[i] = fresh_node(inputs + i, random);
    }
    for (int32_t i = 0; i < inputs * outputs; i++) {
        genome->links[i] =
            (vgdl_link_gene){i, i % inputs, inputs + i / inputs, fresh_value(random), true};
    }
    return true;
}

bool vgdl_genome_clone(vgdl_genome *genome, const vgdl_genome *original) {
    if (!vgdl_genome_allocate(genome, original->inputs, original->outputs, original->node_count,
                              original->link_count)) {
        return false;
    }
    memcpy(genome->nodes, original->nodes, (size_t)genome->node_count * sizeof *genome->nodes);
    memcpy(genome->links, original->links, (size_t)genome->link_count * sizeof *genome->links);
    return true;
}

void vgdl_genome_clear(vgdl_genome *genome) {
    vgdl_free(genome->nodes);
    vgdl_free(genome->links);
    *genome = (vgdl_genome){0};
}

static int compare_id(const void *id, const void *node) {
    return *(const int32_t *)id - ((const vgdl_node_gene *)node)->id;
}

int32_t vgdl_genome_find(const vgdl_genome *genome, int32_t id) {
    const vgdl_node_gene *node =
        bsearch(&id, genome->nodes, (size_t)genome->node_count, sizeof *node, compare_id);
    return node ? (int32_t)(node - genome->nodes) : -1;
}

/* The link of this number, or NULL. `cursor` only moves on, so ask in rising order. */
static const vgdl_link_gene *matching_link(const vgdl_genome *genome, int32_t innovation,
                                           int32_t *cursor) {
    while (*cursor < genome->link_count && genome->links[*cursor].innovation < innovation) {
        ++*cursor;
    }
    bool found = *cursor < genome->link_count && genome->links[*cursor].innovation == innovation;
    return found ? &genome->links[*cursor] : NULL;
}

static double distance_term(int32_t in_a, int32_t in_b, int32_t matched, double difference) {
    return (in_a + in_b - 2 * matched + 0.5 * difference) / vgdl_max(1, vgdl_max(in_a, in_b));
}

double vgdl_genome_distance(const vgdl_genome *a, const vgdl_genome *b) {
    int32_t matched = 0;
    double difference = 0;
    for (const vgdl_node_gene *node = a->nodes; node < a->nodes + a->node_count; node++) {
        int32_t match = vgdl_genome_find(b, node->id);
        if (match >= 0) {
            matched++;
            difference += fabs((double)node->bias - b->nodes[match].bias) +
                          (node->activation != b->nodes[match].activation);
        }
    }
    double nodes = distance_term(a->node_count, b->node_count, matched, difference);
    matched = 0;
    difference = 0;
    int32_t cursor = 0;
    for (const vgdl_link_gene *link = a->links; link < a->links + a->link_count; link++) {
        const vgdl_link_gene *match = matching_link(b, link->innovation, &cursor);
        if (match) {
            matched++;
            difference +=
                fabs((double)link->weight - match->weight) + (link->enabled != match->enabled);
        }
    }
    return nodes + distance_term(a->link_count, b->link_count, matched, difference);
}

static void cross(vgdl_genome *child, const vgdl_genome *other, vgdl_random *random) {
    for (vgdl_node_gene *node = child->nodes; node < child->nodes + child->node_count; node++) {
        int32_t match = vgdl_genome_find(other, node->id);
        if (match >= 0) {
            uint64_t bits = vgdl_random_bits(random);
            node->bias = bits & 1 ? node->bias : other->nodes[match].bias;
            node->activation = bits & 2 ? node->activation : other->nodes[match].activation;
        }
    }
    int32_t cursor = 0;
    for (vgdl_link_gene *link = child->links; link < child->links + child->link_count; link++) {
        const vgdl_link_gene *match = matching_link(other, link->innovation, &cursor);
        if (match) {
            uint64_t bits = vgdl_random_bits(random);
            link->weight = bits & 1 ? link->weight : match->weight;
            link->enabled = bits & 2 ? link->enabled : match->enabled;
        }
    }
}

/* The caller has reserved room in `recent`. */
static int32_t number_change(vgdl_innovations *innovations, int32_t from, int32_t to, bool split) {
    for (size_t i = 0; i < innovations->count; i++) {
        const vgdl_innovation *known = &innovations->recent[i];
        if (known->from == from && known->to == to && known->split == split) {
            return known->number;
        }
    }
    int32_t number = split ? innovations->next_node++ : innovations->next_link++;
    innovations->recent[innovations->count++] = (vgdl_innovation){from, to, split, number};
    return number;
}

static void insert_link(vgdl_genome *genome, int32_t from, int32_t to, float weight,
                        vgdl_innovations *innovations) {
    /* A link of the first genomes gets its old number back. */
    bool original = from < genome->inputs && to < genome->inputs + genome->outputs;
    int32_t number = original ? (to - genome->inputs) * genome->inputs + from
                              : number_change(innovations, from, to, false);
    int32_t at = genome->link_count++;
    for (; at > 0 && genome->links[at - 1].innovation > number; at--) {
        genome->links[at] = genome->links[at - 1];
    }
    genome->links[at] = (vgdl_link_gene){number, from, to, weight, true};
}

static void split_link(vgdl_genome *genome, vgdl_innovations *innovations, vgdl_random *random) {
    vgdl_link_gene *chosen = &genome->links[vgdl_random_below(random, genome->link_count)];
    chosen->enabled = false;
    vgdl_link_gene old = *chosen;
    int32_t id = number_change(innovations, old.from, old.to, true);
    genome->nodes[genome->node_count++] = fresh_node(id, random);
    insert_link(genome, old.from, id, 1, innovations);
    insert_link(genome, id, old.to, old.weight, innovations);
}

static void delete_node(vgdl_genome *genome, vgdl_random *random) {
    int32_t at = vgdl_random_between(random, genome->outputs, --genome->node_count);
    int32_t id = genome->nodes[at].id;
    memmove(&genome->nodes[at], &genome->nodes[at + 1],
            (size_t)(genome->node_count - at) * sizeof *genome->nodes);
    int32_t kept = 0;
    for (int32_t i = 0; i < genome->link_count; i++) {
        if (genome->links[i].from != id && genome->links[i].to != id) {
            genome->links[kept++] = genome->links[i];
        }
    }
    genome->link_count = kept;
}

static bool leads_to(const vgdl_genome *genome, int32_t from, int32_t to, bool *visited) {
    int32_t index = vgdl_genome_find(genome, from);
    if (from == to || visited[index]) {
        return from == to;
    }
    visited[index] = true;
    for (int32_t i = 0; i < genome->link_count; i++) {
        if (genome->links[i].from == from && leads_to(genome, genome->links[i].to, to, visited)) {
            return true;
        }
    }
    return false;
}

static bool try_new_link(vgdl_genome *genome, vgdl_innovations *innovations, vgdl_random *random) {
    int32_t source = vgdl_random_below(random, genome->inputs + genome->node_count);
    int32_t from = source < genome->inputs ? source : genome->nodes[source - genome->inputs].id;
    int32_t to = genome->nodes[vgdl_random_below(random, genome->node_count)].id;
    int32_t hidden = genome->inputs + genome->outputs;
    bool refused = from >= genome->inputs && from < hidden && to < hidden;
    for (int32_t i = 0; i < genome->link_count; i++) {
        refused |= genome->links[i].from == from && genome->links[i].to == to;
    }
    bool *visited = vgdl_allocate((size_t)genome->node_count, sizeof *visited);
    if (!visited) {
        return false;
    }
    if (!refused && !leads_to(genome, to, from, visited)) {
        insert_link(genome, from, to, fresh_value(random), innovations);
    }
    vgdl_free(visited);
    return true;
}

static void delete_link(vgdl_genome *genome, vgdl_random *random) {
    int32_t at = vgdl_random_below(random, genome->link_count--);
    memmove(&genome->links[at], &genome->links[at + 1],
            (size_t)(genome->link_count - at) * sizeof *genome->links);
}

static float mutated(float value, double perturb_chance, vgdl_random *random) {
    double draw = vgdl_random_unit(random);
    if (draw < perturb_chance) {
        return (float)vgdl_clamp_real(value + rates.perturb_size * vgdl_random_gaussian(random),
                                      -VGDL_MAX_WEIGHT, VGDL_MAX_WEIGHT);
    }
    return draw < perturb_chance + rates.replace ? fresh_value(random) : value;
}

static void mutate_genes(vgdl_genome *genome, vgdl_random *random) {
    for (vgdl_link_gene *link = genome->links; link < genome->links + genome->link_count; link++) {
        link->weight = mutated(link->weight, rates.perturb_weight, random);
        if (vgdl_random_chance(random, rates.redraw_enabled)) {
            link->enabled = vgdl_random_chance(random, 0.5);
        }
    }
    for (vgdl_node_gene *node = genome->nodes; node < genome->nodes + genome->node_count; node++) {
        node->bias = mutated(node->bias, rates.perturb_bias, random);
        if (vgdl_random_chance(random, rates.redraw_activation)) {
            node->activation = fresh_activation(random);
        }
    }
}

bool vgdl_genome_breed(vgdl_genome *child, const vgdl_genome *fitter, const vgdl_genome *other,
                       vgdl_innovations *innovations, vgdl_random *random) {
    if (!vgdl_genome_clone(child, fitter) ||
        !VGDL_RESERVE(innovations->recent, innovations->capacity, innovations->count + 4)) {
        return false;
    }
    cross(child, other, random);
    if (vgdl_random_chance(random, rates.add_node) && child->link_count > 0) {
        split_link(child, innovations, random);
    }
    if (vgdl_random_chance(random, rates.delete_node) && child->node_count > child->outputs) {
        delete_node(child, random);
    }
    if (vgdl_random_chance(random, rates.add_link) && !try_new_link(child, innovations, random)) {
        return false;
    }
    if (vgdl_random_chance(random, rates.delete_link) && child->link_count > 0) {
        delete_link(child, random);
    }
    mutate_genes(child, random);
    for (int32_t i = 1; i < child->link_count; i++) {
        assert(child->links[i - 1].innovation < child->links[i].innovation);
    }
    return true;
}
