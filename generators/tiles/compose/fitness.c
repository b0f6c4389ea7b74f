#include "generators/tiles/compose/fitness.h"

#include "support/cells.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

/* The share of a tile in the box from `low` up to but not including `high`; 0 if it is empty. */
static double share_within(const vgdl_tilemap *map, uint8_t tile, vgdl_extent low,
                           vgdl_extent high) {
    int32_t cells = 0;
    int32_t found = 0;
    for (int32_t y = low.height; y < high.height; y++) {
        for (int32_t layer = low.layers; layer < high.layers; layer++) {
            for (int32_t x = low.width; x < high.width; x++, cells++) {
                found += *vgdl_tile_at(map, x, y, layer) == tile;
            }
        }
    }
    return (double)found / vgdl_max(1, cells);
}

static double share_of(const vgdl_tilemap *map, uint8_t tile) {
    return share_within(map, tile, (vgdl_extent){0}, map->size);
}

/* The mean share over the four sides that lie `depth` cells in from the edge. */
static double share_of_ring(const vgdl_tilemap *map, uint8_t tile, int32_t depth) {
    vgdl_extent low = {depth, depth, 0};
    vgdl_extent high = {map->size.width - depth, map->size.height - depth, map->size.layers};
    if (high.width <= depth || high.height <= depth) {
        return 0;
    }
    return (share_within(map, tile, low, (vgdl_extent){depth + 1, high.height, high.layers}) +
            share_within(map, tile, low, (vgdl_extent){high.width, depth + 1, high.layers}) +
            share_within(map, tile, (vgdl_extent){high.width - 1, depth, 0}, high) +
            share_within(map, tile, (vgdl_extent){depth, high.height - 1, 0}, high)) /
           4;
}

double vgdl_town_probability(const vgdl_tilemap *town, vgdl_tile_scratch *scratch) {
    static const double wanted[] = {0.3, 0.3, 0.4};
    (void)scratch;
    double divergence = 0;
    for (uint8_t tile = 0; tile < 3; tile++) {
        double p = share_of(town, tile);
        double middle = (p + wanted[tile]) / 2;
        divergence += (p > 0 ? p * log(p / middle) : 0) + wanted[tile] * log(wanted[tile] / middle);
    }
    return 1 - sqrt(fmax(0, divergence / 2));
}

/* 1 if the tiles from road up to `last` form one region, and less for more or none. */
static double connectedness(const vgdl_tilemap *town, uint8_t last, vgdl_tile_scratch *scratch) {
    int32_t area = vgdl_extent_volume(town->size);
    int32_t *region = vgdl_tile_scratch_words(scratch, 2 * (size_t)area);
    if (!region) {
        return 0;
    }
    bool *unseen = (bool *)(region + area);
    for (int32_t cell = 0; cell < area; cell++) {
        unseen[cell] = town->tiles[cell] >= VGDL_TOWN_ROAD && town->tiles[cell] <= last;
    }
    int32_t regions = 0;
    for (int32_t cell = 0; cell < area; cell++) {
        if (unseen[cell]) {
            vgdl_flood_fill(town->size.width, town->size.height, cell, unseen, region);
            regions++;
        }
    }
    return 1.0 / (1 + vgdl_min(10, abs(regions - 1)));
}

typedef struct housing {
    int32_t houses, served; /* a house is served by one to three roads beside it */
} housing;

static housing count_houses(const vgdl_tilemap *town) {
    housing found = {0};
    for (int32_t cell = 0; cell < vgdl_extent_volume(town->size); cell++) {
        if (town->tiles[cell] == VGDL_TOWN_HOUSE) {
            int32_t next[4];
            int32_t roads = 0;
            vgdl_cell_neighbours(town->size.width, town->size.height, cell, next);
            for (int32_t i = 0; i < 4; i++) {
                roads += next[i] >= 0 && town->tiles[next[i]] == VGDL_TOWN_ROAD;
            }
            found.houses++;
            found.served += roads >= 1 && roads <= 3;
        }
    }
    return found;
}

double vgdl_town_strict_reach(const vgdl_tilemap *town, vgdl_tile_scratch *scratch) {
    housing found = count_houses(town);
    double served = found.houses == 0 ? 0 : 1 - fmin(1, (found.houses - found.served) / 20.0);
    return served * served * connectedness(town, VGDL_TOWN_ROAD, scratch) *
           connectedness(town, VGDL_TOWN_HOUSE, scratch);
}

double vgdl_town_mild_reach(const vgdl_tilemap *town, vgdl_tile_scratch *scratch) {
    housing found = count_houses(town);
    double joined = connectedness(town, VGDL_TOWN_ROAD, scratch) +
                    connectedness(town, VGDL_TOWN_HOUSE, scratch);
    return ((double)found.served / vgdl_max(1, found.houses) + joined / 2) / 2;
}

double vgdl_town_equal_thirds(const vgdl_tilemap *town, vgdl_tile_scratch *scratch) {
    (void)scratch;
    double sum = 0;
    for (uint8_t tile = 0; tile < 3; tile++) {
        double excess = share_of(town, tile) - 1.0 / 3;
        sum += fmax(0, 1 - 10 * excess * excess);
    }
    return sum / 3;
}

double vgdl_town_ring(const vgdl_tilemap *town, vgdl_tile_scratch *scratch) {
    (void)scratch;
    vgdl_extent inner_end = {town->size.width - 2, town->size.height - 2, 1};
    return (share_within(town, VGDL_TOWN_GARDEN, (vgdl_extent){2, 2, 0}, inner_end) +
            share_of_ring(town, VGDL_TOWN_ROAD, 1) + share_of_ring(town, VGDL_TOWN_HOUSE, 0)) /
           3;
}

double vgdl_house_fitness(const vgdl_tilemap *house, vgdl_tile_scratch *scratch) {
    (void)scratch;
    vgdl_extent size = house->size;
    vgdl_extent inner_end = {size.width - 1, size.height - 1, size.layers - 1};
    double air = share_within(house, VGDL_HOUSE_AIR, (vgdl_extent){1, 1, 1}, inner_end);
    double roof = share_within(house, VGDL_HOUSE_ROOF, (vgdl_extent){0, 0, size.layers - 1}, size);
    double ground = share_within(house, VGDL_HOUSE_WALL, (vgdl_extent){0},
                                 (vgdl_extent){size.width, size.height, 1});
    return (air + roof + (4 * share_of_ring(house, VGDL_HOUSE_WALL, 0) + ground) / 5) / 3;
}

static bool is_plant(const vgdl_tilemap *garden, int32_t x, int32_t y) {
    uint8_t tile = *vgdl_tile_at(garden, x, y, 0);
    return tile != VGDL_GARDEN_GRASS && tile != VGDL_GARDEN_WATER;
}

static bool is_crowded(const vgdl_tilemap *garden, int32_t x, int32_t y) {
    const int32_t room = 6;
    for (int32_t v = vgdl_max(0, y - room); v < vgdl_min(garden->size.height, y + room); v++) {
        for (int32_t u = vgdl_max(0, x - room); u < vgdl_min(garden->size.width, x + room); u++) {
            int32_t squared = (u - x) * (u - x) + (v - y) * (v - y);
            if (squared > 0 && squared < room * room && is_plant(garden, u, v)) {
                return true;
            }
        }
    }
    return false;
}

double vgdl_garden_fitness(const vgdl_tilemap *garden, vgdl_tile_scratch *scratch) {
    (void)scratch;
    int32_t plants = 0;
    int32_t crowded = 0;
    for (int32_t y = 0; y < garden->size.height; y++) {
        for (int32_t x = 0; x < garden->size.width; x++) {
            plants += is_plant(garden, x, y);
            crowded += is_plant(garden, x, y) && is_crowded(garden, x, y);
        }
    }
    double grass = share_of(garden, VGDL_GARDEN_GRASS);
    double water = share_of(garden, VGDL_GARDEN_WATER);
    double spacing = plants == 0 ? 0.2 : fmax(0, 1 - 10.0 * crowded / plants);
    return ((grass > 0.2 && grass < 0.7) + (water < 0.05) + (plants > 0) + (water > 0) + spacing) /
           5;
}
