#include "generators/tiles/pcgnn/evolution.h"

#include "support/memory.h"

enum {
    MAX_ITEMS = 1 << 20
};

static void transfer_float(vgdl_bytes *bytes, float *value) {
    double wide = *value;
    vgdl_bytes_real(bytes, &wide);
    *value = (float)wide;
}

static void transfer_links(vgdl_bytes *bytes, vgdl_genome *genome) {
    for (vgdl_link_gene *link = genome->links; link < genome->links + genome->link_count; link++) {
        vgdl_bytes_int(bytes, &link->innovation, 0, INT32_MAX);
        vgdl_bytes_int(bytes, &link->from, 0, INT32_MAX);
        vgdl_bytes_int(bytes, &link->to, 0, INT32_MAX);
        transfer_float(bytes, &link->weight);
        vgdl_bytes_bool(bytes, &link->enabled);
        bytes->failed |= vgdl_genome_find(genome, link->to) < 0 ||
                         (link->from >= genome->inputs && vgdl_genome_find(genome, link->from) < 0);
    }
}

static void transfer_genome(const vgdl_evolution *search, vgdl_bytes *bytes, vgdl_genome *genome) {
    int32_t inputs = vgdl_scan_inputs(&search->settings.scan, search->tile_count);
    int32_t outputs = vgdl_scan_outputs(&search->settings.scan, search->tile_count);
    int32_t nodes = genome->node_count;
    int32_t links = genome->link_count;
    vgdl_bytes_int(bytes, &nodes, outputs, MAX_ITEMS);
    vgdl_bytes_int(bytes, &links, 0, MAX_ITEMS);
    if (vgdl_bytes_reading(bytes)) {
        vgdl_genome_clear(genome);
        if (!vgdl_genome_allocate(genome, inputs, outputs, nodes, links)) {
            bytes->failed = true;
            return;
        }
    }
    for (vgdl_node_gene *node = genome->nodes; node < genome->nodes + nodes; node++) {
        int32_t activation = (int32_t)node->activation;
        vgdl_bytes_int(bytes, &node->id, inputs, INT32_MAX);
        vgdl_bytes_int(bytes, &activation, 0, VGDL_ACTIVATION_COUNT - 1);
        node->activation = (vgdl_activation)activation;
        transfer_float(bytes, &node->bias);
    }
    transfer_links(bytes, genome);
}

static void transfer_population(vgdl_evolution *search, vgdl_bytes *bytes) {
    vgdl_neat_population *population = &search->population;
    int32_t count = population->count;
    vgdl_bytes_int(bytes, &count, 1, MAX_ITEMS);
    if (vgdl_bytes_reading(bytes)) {
        vgdl_neat_clear(population);
        population->wanted = search->settings.population;
        population->members = vgdl_allocate((size_t)count, sizeof *population->members);
        population->species = vgdl_allocate((size_t)count, sizeof *population->species);
        if (!population->members || !population->species) {
            bytes->failed = true;
            return;
        }
        population->count = count;
    }
    vgdl_bytes_int(bytes, &population->species_count, 1, count);
    vgdl_bytes_int(bytes, &population->generation, 0, INT32_MAX);
    vgdl_bytes_int(bytes, &population->next_serial, 0, INT32_MAX);
    vgdl_bytes_int(bytes, &population->innovations.next_node, 0, INT32_MAX);
    vgdl_bytes_int(bytes, &population->innovations.next_link, 0, INT32_MAX);
    for (int32_t i = 0; i < population->species_count; i++) {
        vgdl_bytes_int(bytes, &population->species[i].representative, 0, count - 1);
        vgdl_bytes_int(bytes, &population->species[i].improved_in, 0, INT32_MAX);
        vgdl_bytes_real(bytes, &population->species[i].record);
    }
    for (int32_t i = 0; i < count; i++) {
        vgdl_bytes_int(bytes, &population->members[i].serial, 0, INT32_MAX);
        vgdl_bytes_int(bytes, &population->members[i].species, 0, population->species_count - 1);
        transfer_genome(search, bytes, &population->members[i].genome);
    }
}

static void transfer_archive(vgdl_evolution *search, vgdl_bytes *bytes) {
    int32_t count = search->archive_count;
    vgdl_bytes_int(bytes, &count, search->archive_count, MAX_ITEMS);
    if (!VGDL_RESERVE(search->archive, search->archive_capacity, (size_t)count)) {
        bytes->failed = true;
        return;
    }
    while (search->archive_count < count) {
        search->archive[search->archive_count++] = (vgdl_genome){0};
    }
    for (int32_t i = 0; i < count; i++) {
        transfer_genome(search, bytes, &search->archive[i]);
    }
}

void vgdl_evolution_transfer(vgdl_evolution *search, vgdl_bytes *bytes) {
    vgdl_bytes_random(bytes, &search->random);
    transfer_population(search, bytes);
    transfer_archive(search, bytes);
    if (search->population.generation > 0) {
        transfer_genome(search, bytes, &search->best.genome);
        vgdl_bytes_int(bytes, &search->best.serial, 0, INT32_MAX);
        vgdl_bytes_real(bytes, &search->best.fitness);
        vgdl_bytes_real(bytes, &search->best_level_score);
        vgdl_bytes_real(bytes, &search->top_fitness);
    }
}
