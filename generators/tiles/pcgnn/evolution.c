#include "generators/tiles/pcgnn/evolution.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

enum {
    MAX_ARCHIVED = 2000, /* each makes levels every generation; later ones replace earlier ones */
    MAX_LEVELS = 256
};

bool vgdl_evolution_start(vgdl_evolution *search, uint64_t seed) {
    const vgdl_network_scan *scan = &search->settings.scan;
    search->random = vgdl_random_seeded(seed);
    search->threads = vgdl_max(1, search->threads);
    return vgdl_neat_start(&search->population, search->settings.population,
                           vgdl_scan_inputs(scan, search->tile_count),
                           vgdl_scan_outputs(scan, search->tile_count), &search->random);
}

static bool reserve_outputs(vgdl_evolution *search, int32_t count) {
    if (!VGDL_RESERVE(search->outputs, search->output_capacity, (size_t)count)) {
        return false;
    }
    while (search->output_count < count) {
        vgdl_network_levels *output = &search->outputs[search->output_count++];
        *output = (vgdl_network_levels){
            .maps = vgdl_tilemaps_create(search->settings.levels, search->size),
            .sketches = vgdl_allocate((size_t)search->settings.levels, sizeof(vgdl_sketch))};
        if (!output->maps || !output->sketches) {
            return false;
        }
    }
    return true;
}

static double variety_of(const vgdl_pcgnn_settings *settings, const vgdl_sketch *sketches) {
    const vgdl_tile_distance *distance = &vgdl_tile_distances[settings->distance];
    double row[MAX_LEVELS];
    double sum = 0;
    for (int32_t i = 0; i < settings->levels; i++) {
        for (int32_t j = 0; j < settings->levels; j++) {
            row[j] = i == j ? 0 : distance->between(&sketches[i], &sketches[j]);
        }
        sum +=
            vgdl_novelty(row, settings->levels, i, settings->intra_neighbours, settings->novelty);
    }
    return sum / settings->levels;
}

static double score_levels(const vgdl_evolution *search, const vgdl_tilemap *maps, uint64_t seed,
                           vgdl_tile_scratch *scratch) {
    double sum = 0;
    for (int32_t i = 0; search->scorer.score && i < search->settings.levels; i++) {
        sum += search->scorer.score(search->scorer.context, &maps[i],
                                    vgdl_derive_seed(~seed, (uint64_t)i), scratch);
    }
    return sum / search->settings.levels;
}

/* Makes a network's levels. One that `competes` is scored on `rounds` sets of them. */
static void try_network(const vgdl_evolution *search, const vgdl_genome *genome, uint64_t seed,
                        int32_t rounds, bool competes, vgdl_network_levels *output,
                        vgdl_tile_scratch *scratch) {
    const vgdl_pcgnn_settings *settings = &search->settings;
    vgdl_network network;
    scratch->failed |= !vgdl_network_compile(&network, genome, &settings->scan, search->tile_count);
    output->level_score = output->novelty = output->variety = 0;
    for (int32_t round = 0; round < rounds && !scratch->failed; round++) {
        uint64_t set = vgdl_derive_seed(seed, (uint64_t)round);
        vgdl_network_generate(&network, set, 0, output->maps, settings->levels, scratch);
        output->level_score += competes ? score_levels(search, output->maps, set, scratch) : 0;
    }
    output->level_score /= rounds;
    vgdl_network_clear(&network);
    for (int32_t i = 0;
         settings->novelty_weight + settings->intra_weight > 0 && i < settings->levels; i++) {
        vgdl_sketch_draw(&output->sketches[i], &vgdl_tile_distances[settings->distance],
                         &output->maps[i], search->tile_count, scratch);
    }
    if (competes && settings->intra_weight > 0 && !scratch->failed) {
        output->variety = variety_of(settings, output->sketches);
    }
}

static bool try_networks(vgdl_evolution *search, int32_t count, uint64_t seed, int32_t rounds) {
    if (!reserve_outputs(search, count)) {
        return false;
    }
    int32_t members = search->population.count;
    bool failed = false;
#pragma omp parallel num_threads(search->threads) reduction(|| : failed)
    {
        vgdl_tile_scratch scratch = {0};
#pragma omp for schedule(dynamic) nowait
        for (int32_t i = 0; i < count; i++) {
            if (vgdl_stop_wanted(search->stop)) {
                continue;
            }
            const vgdl_genome *genome =
                i < members ? &search->population.members[i].genome : &search->archive[i - members];
            try_network(search, genome, vgdl_derive_seed(seed, (uint64_t)i), rounds, i < members,
                        &search->outputs[i], &scratch);
        }
        failed = scratch.failed;
        vgdl_tile_scratch_clear(&scratch);
    }
    return !failed;
}

static double network_distance(const vgdl_evolution *search, int32_t a, int32_t b) {
    const vgdl_tile_distance *distance = &vgdl_tile_distances[search->settings.distance];
    double sum = 0;
    for (int32_t i = 0; i < search->settings.levels; i++) {
        sum += distance->between(&search->outputs[a].sketches[i], &search->outputs[b].sketches[i]);
    }
    return sum / search->settings.levels;
}

static bool measure_novelty(vgdl_evolution *search, int32_t count) {
    int32_t members = search->population.count;
    double *distances = vgdl_allocate((size_t)members * (size_t)count, sizeof *distances);
    if (!distances) {
        return false;
    }
#pragma omp parallel for num_threads(search->threads) schedule(dynamic)
    for (int32_t a = 0; a < members; a++) {
        for (int32_t b = a + 1; b < count && !vgdl_stop_wanted(search->stop); b++) {
            distances[a * count + b] = network_distance(search, a, b);
            if (b < members) {
                distances[b * count + a] = distances[a * count + b];
            }
        }
    }
    for (int32_t a = 0; a < members; a++) {
        search->outputs[a].novelty = vgdl_novelty(
            &distances[a * count], count, a, search->settings.neighbours, search->settings.novelty);
    }
    vgdl_free(distances);
    return true;
}

/* This consumes no random numbers, so that it can be repeated after a resume. */
bool vgdl_evolution_make_levels(vgdl_evolution *search) {
    int32_t count = search->population.count + search->archive_count;
    return try_networks(search, count, vgdl_derive_seed(search->random.state, 0), 1) &&
           (search->settings.novelty_weight <= 0 || measure_novelty(search, count));
}

/* Sets each member's fitness and gives the index of the fittest. */
static int32_t assign_fitness(vgdl_evolution *search) {
    const vgdl_pcgnn_settings *settings = &search->settings;
    vgdl_neat_member *members = search->population.members;
    int32_t fittest = 0;
    for (int32_t i = 0; i < search->population.count; i++) {
        const vgdl_network_levels *output = &search->outputs[i];
        members[i].fitness =
            (settings->level_weight * output->level_score +
             settings->novelty_weight * output->novelty +
             settings->intra_weight * output->variety) /
            (settings->level_weight + settings->novelty_weight + settings->intra_weight);
        fittest = members[i].fitness > members[fittest].fitness ? i : fittest;
        if (search->best.genome.nodes && members[i].serial == search->best.serial) {
            search->best.fitness = members[i].fitness;
            search->best_level_score = output->level_score;
        }
    }
    return fittest;
}

static bool archive_one(vgdl_evolution *search) {
    int32_t at = search->archive_count;
    if (at == MAX_ARCHIVED) {
        at = vgdl_random_below(&search->random, MAX_ARCHIVED);
        vgdl_genome_clear(&search->archive[at]);
    } else if (VGDL_RESERVE(search->archive, search->archive_capacity, (size_t)at + 1)) {
        search->archive_count++;
    } else {
        return false;
    }
    int32_t chosen = vgdl_random_below(&search->random, search->population.count);
    return vgdl_genome_clone(&search->archive[at], &search->population.members[chosen].genome);
}

bool vgdl_evolution_conclude(vgdl_evolution *search) {
    int32_t fittest = assign_fitness(search);
    const vgdl_neat_member *top = &search->population.members[fittest];
    bool ok = true;
    search->top_fitness = top->fitness;
    if (!search->best.genome.nodes || top->fitness > search->best.fitness) {
        vgdl_genome_clear(&search->best.genome);
        search->best = *top;
        search->best_level_score = search->outputs[fittest].level_score;
        ok = vgdl_genome_clone(&search->best.genome, &top->genome);
    }
    for (int32_t i = 0; ok && i < search->settings.archive; i++) {
        ok = archive_one(search);
    }
    vgdl_random_bits(&search->random); /* fresh levels, even if only elites go on */
    return ok && vgdl_neat_advance(&search->population, &search->random);
}

const vgdl_genome *vgdl_evolution_final_selection(vgdl_evolution *search, double *level_score) {
    int32_t rounds = (search->settings.final_levels - 1) / search->settings.levels + 1;
    if (!try_networks(search, search->population.count, vgdl_derive_seed(search->random.state, 1),
                      rounds)) {
        return NULL;
    }
    /* Variety is worth a little, so that a network with only one level to show does not win. */
    const double variety_weight = 0.02;
    int32_t best = 0;
    double highest = -INFINITY;
    for (int32_t i = 0; i < search->population.count; i++) {
        double value = search->outputs[i].level_score + variety_weight * search->outputs[i].variety;
        if (value > highest) {
            highest = value;
            best = i;
        }
    }
    *level_score = search->outputs[best].level_score;
    return &search->population.members[best].genome;
}

void vgdl_evolution_clear(vgdl_evolution *search) {
    for (int32_t i = 0; i < search->output_count; i++) {
        for (int32_t k = 0; search->outputs[i].sketches && k < search->settings.levels; k++) {
            vgdl_sketch_clear(&search->outputs[i].sketches[k]);
        }
        vgdl_free(search->outputs[i].sketches);
        vgdl_free(search->outputs[i].maps);
    }
    for (int32_t i = 0; i < search->archive_count; i++) {
        vgdl_genome_clear(&search->archive[i]);
    }
    vgdl_free(search->outputs);
    vgdl_free(search->archive);
    vgdl_genome_clear(&search->best.genome);
    vgdl_neat_clear(&search->population);
    *search = (vgdl_evolution){0};
}
