/* Four populations, with a gene for each column, evolve apart and are then laid over each other. */
#include "generators/tiles/directga/search.h"
#include "generators/tiles/mario/tiles.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <string.h>

typedef enum part {
    GROUND, /* its height; 0 leaves the column empty */
    ENEMY,
    COIN,  /* its height above the ground */
    BLOCK, /* none, brick, question or tube */
    PART_COUNT
} part;

static const int32_t gene_values[PART_COUNT] = {3, 2, 3, 4};

typedef struct variant {
    int32_t population, generations, neighbours;
    double targets[PART_COUNT];
    int32_t chunks[PART_COUNT];
} variant;

static const variant variants[] = {
    [VGDL_DIRECTGA_PLAIN] = {20, 100, 0, {0, 0, 1, 0.5}, {114, 20, 10, 10}},
    [VGDL_DIRECTGA_PLUS] = {10, 50, 0, {0.5, 0.5, 0.5, 0.5}, {20, 20, 10, 40}},
    [VGDL_DIRECTGA_NOVELTY] = {100, 100, 6, {0, 0, 1, 0.5}, {114, 20, 10, 10}},
};

typedef struct part_judge {
    part which;
    int32_t length, chunk;
    double target;
} part_judge;

static double entropy(const uint8_t *genes, int32_t length) {
    int32_t counts[4] = {0};
    for (int32_t i = 0; i < length; i++) {
        counts[genes[i]]++;
    }
    int32_t kinds = 0;
    double sum = 0;
    for (int32_t value = 0; value < 4; value++) {
        if (counts[value] > 0) {
            kinds++;
            sum -= (double)counts[value] / length * log2((double)counts[value] / length);
        }
    }
    return kinds < 2 ? 0 : sum / log2(kinds);
}

static double sparseness(const uint8_t *genes, int32_t length) {
    int32_t count = 0;
    int32_t places = 0;
    int32_t apart = 0; /* over unordered pairs */
    for (int32_t i = 0; i < length; i++) {
        int32_t present = genes[i] != 0;
        apart += present * (count * i - places);
        places += present * i;
        count += present;
    }
    return count < 2 ? 0 : 4.0 * apart / (length * (count * count - 1));
}

// NOLINTNEXTLINE(readability-non-const-parameter): the search's type; the maze's score needs it
static double score(void *context, uint8_t *genes) {
    const part_judge *judge = context;
    int32_t chunks = (judge->length + judge->chunk - 1) / judge->chunk;
    double sum = 0;
    /* The authors' program forgets the entropy of all chunks but the last. */
    for (int32_t i = judge->which == GROUND ? chunks - 1 : 0; i < chunks; i++) {
        int32_t length = vgdl_min(judge->chunk, judge->length - i * judge->chunk);
        sum += (judge->which == GROUND ? entropy : sparseness)(genes + i * judge->chunk, length);
    }
    return vgdl_nearness(sum / chunks, judge->target) / 10;
}

static void put(vgdl_tilemap *level, int32_t x, int32_t above_bottom, vgdl_mario_tile tile) {
    if (above_bottom <= level->size.height && tile != VGDL_MARIO_EMPTY) {
        *vgdl_tile_at(level, x, level->size.height - above_bottom, 0) = (uint8_t)tile;
    }
}

static void build(vgdl_tilemap *level, const uint8_t *genes, vgdl_random *random) {
    static const vgdl_mario_tile blocks[] = {VGDL_MARIO_EMPTY, VGDL_MARIO_BRICK,
                                             VGDL_MARIO_QUESTION, VGDL_MARIO_TUBE};
    int32_t width = level->size.width;
    memset(level->tiles, VGDL_MARIO_EMPTY, (size_t)vgdl_extent_volume(level->size));
    for (int32_t x = 0; x < width; x++) {
        int32_t ground = genes[GROUND * width + x];
        int32_t coin = genes[COIN * width + x];
        if (ground > 0) {
            put(level, x, ground, VGDL_MARIO_SOLID);
            put(level, x, ground + 1,
                genes[ENEMY * width + x] ? VGDL_MARIO_ENEMY : VGDL_MARIO_EMPTY);
            put(level, x, ground + coin, coin > 0 ? VGDL_MARIO_COIN : VGDL_MARIO_EMPTY);
            put(level, x, ground + 1 + vgdl_random_between(random, 1, 4),
                blocks[genes[BLOCK * width + x]]);
        }
    }
}

bool vgdl_directga_mario(const vgdl_directga_settings *settings, uint64_t seed,
                         vgdl_tilemap *level) {
    const variant *usual = &variants[settings->variant];
    int32_t width = level->size.width;
    vgdl_random random = vgdl_random_seeded(seed);
    uint8_t *genes = vgdl_allocate(PART_COUNT, (size_t)width);
    bool ok = genes != NULL;
    for (part which = GROUND; ok && which < PART_COUNT; which++) {
        part_judge judge = {which, width, usual->chunks[which], usual->targets[which]};
        vgdl_gene_search search = {
            .length = width,
            .values = gene_values[which],
            .population = settings->population > 0 ? settings->population : usual->population,
            .generations = settings->generations > 0 ? settings->generations : usual->generations,
            .cuts = 1,
            .neighbours = usual->neighbours,
            .novelty = settings->novelty,
            .score = score,
            .context = &judge};
        uint8_t *own = genes + (size_t)which * (size_t)width;
        memset(own, which == GROUND, (size_t)width);
        ok = vgdl_search_genes(&search, &random, own);
    }
    if (ok) {
        build(level, genes, &random);
    }
    vgdl_free(genes);
    return ok;
}
