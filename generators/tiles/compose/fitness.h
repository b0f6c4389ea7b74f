/* The fitness functions of MCHAMR's towns, houses and gardens, each from 0 to 1. */
#ifndef VGDL_GENERATORS_TILES_COMPOSE_FITNESS_H
#define VGDL_GENERATORS_TILES_COMPOSE_FITNESS_H

#include "generators/tiles/tilemap.h"

enum {
    VGDL_TOWN_GARDEN,
    VGDL_TOWN_ROAD,
    VGDL_TOWN_HOUSE
};

enum {
    VGDL_HOUSE_AIR,
    VGDL_HOUSE_WALL,
    VGDL_HOUSE_ROOF
};

enum {
    VGDL_GARDEN_GRASS,
    VGDL_GARDEN_TREE,
    VGDL_GARDEN_RED_FLOWER,
    VGDL_GARDEN_YELLOW_FLOWER,
    VGDL_GARDEN_WATER
};

/* Towns and gardens are flat. */
double vgdl_town_probability(const vgdl_tilemap *town, vgdl_tile_scratch *scratch);
double vgdl_town_strict_reach(const vgdl_tilemap *town, vgdl_tile_scratch *scratch);
double vgdl_town_mild_reach(const vgdl_tilemap *town, vgdl_tile_scratch *scratch);
double vgdl_town_equal_thirds(const vgdl_tilemap *town, vgdl_tile_scratch *scratch);
double vgdl_town_ring(const vgdl_tilemap *town, vgdl_tile_scratch *scratch);
double vgdl_house_fitness(const vgdl_tilemap *house, vgdl_tile_scratch *scratch);
double vgdl_garden_fitness(const vgdl_tilemap *garden, vgdl_tile_scratch *scratch);

#endif
