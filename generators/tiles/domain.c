#include "generators/tiles/domain.h"

#include "generators/tiles/compose/fitness.h"
#include "generators/tiles/mario/tiles.h"
#include "generators/tiles/maze/maze.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/suggest.h"

#include <string.h>

static double maze_solvable(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    return vgdl_maze_solvable(map, scratch);
}

static double maze_has_path(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    return vgdl_maze_path(map, scratch).count > 0;
}

static double mario_steppable(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    return vgdl_mario_steppable(map, scratch);
}

static double maze_misleading(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    vgdl_maze_search search = vgdl_maze_astar(map, scratch);
    return search.path.count > 0 ? vgdl_clamp_real(2 * search.difficulty, 0, 1) : 0;
}

static const vgdl_tile_term maze_terms[] = {
    {"solvable", "empty cells join the start to the goal", maze_solvable},
    {"path", "the same, but blind to a wall on the start, as published", maze_has_path},
    {"misleading", "solvable, but only after A* has tried half the maze", maze_misleading},
    {0},
};

static const vgdl_tile_term mario_terms[] = {
    {"solvable", "the tile-step player can cross the level", mario_steppable},
    {"terrain", "ground below and sky above, with some of each tile", vgdl_mario_terrain},
    {0},
};

static const vgdl_tile_term town_terms[] = {
    {"probability", "near 40% houses, 30% gardens and 30% roads", vgdl_town_probability},
    {"mild-reach", "houses lie on one network of roads", vgdl_town_mild_reach},
    {"strict-reach", "the same as a product, so that any fault costs", vgdl_town_strict_reach},
    {"equal-thirds", "a third of each tile", vgdl_town_equal_thirds},
    {"ring", "houses round a road round a park", vgdl_town_ring},
    {0},
};

static const vgdl_tile_term house_terms[] = {
    {"house", "hollow, with walls, a floor and a roof", vgdl_house_fitness},
    {0},
};

static const vgdl_tile_term garden_terms[] = {
    {"garden", "grass, a little water, and plants with room", vgdl_garden_fitness},
    {0},
};

#define MCHAMR "one-hot=no,cube,intra-neighbours=10,"
#define STEADY "centre,random=1,noise=0,"
#define NO_NOVELTY "population=50,levels=5,novelty-weight=0,intra-weight=0"

const vgdl_tile_domain vgdl_tile_domains[VGDL_DOMAIN_COUNT] = {
    [VGDL_DOMAIN_MAZE] = {.name = "maze",
                          .meaning = "join the top left cell to the bottom right one",
                          .characters = ".#",
                          .size = {14, 14, 1},
                          .terms = maze_terms,
                          .fitness = "solvable",
                          .training = "one-hot=no,threshold,population=50,levels=24,neighbours=15,"
                                      "intra-neighbours=10,distance=reachable,level-weight=0.5051,"
                                      "final-levels=1200",
                          .generations = 200},
    [VGDL_DOMAIN_MARIO] = {.name = "mario",
                           .meaning = "run and jump from left to right",
                           .characters = VGDL_MARIO_CHARACTERS,
                           .size = {114, 14, 1},
                           .terms = mario_terms,
                           .fitness = "solvable",
                           .training = "noise=0,start=1,fill=0.857143,population=100,levels=8,"
                                       "neighbours=15,level-weight=6,final-levels=120",
                           .generations = 150},
    [VGDL_DOMAIN_GAME] = {.name = "game",
                          .meaning = "any VGDL game, judged by playing it",
                          .size = {12, 9, 1},
                          .fitness = "",
                          .training = "",
                          .generations = 20},
    [VGDL_DOMAIN_TOWN] = {.name = "town",
                          .meaning = "a map of gardens, roads and houses",
                          .characters = ".=H",
                          .size = {10, 10, 1},
                          .terms = town_terms,
                          .fitness = "probability,mild-reach",
                          .training = MCHAMR STEADY "iterations=10,start=1," NO_NOVELTY,
                          .generations = 150},
    [VGDL_DOMAIN_HOUSE] = {.name = "house",
                           .meaning = "a box of air, walls and roof",
                           .characters = ".#^",
                           .size = {10, 10, 10},
                           .terms = house_terms,
                           .fitness = "house",
                           .training = MCHAMR STEADY "iterations=10,levels=15,level-weight=8",
                           .generations = 500},
    [VGDL_DOMAIN_GARDEN] = {.name = "garden",
                            .meaning = "grass, trees, two flowers and water",
                            .characters = ".T*+~",
                            .size = {10, 10, 1},
                            .terms = garden_terms,
                            .fitness = "garden",
                            .training = MCHAMR "random=2,levels=15",
                            .generations = 100},
    [VGDL_DOMAIN_TARGET] = {.name = "target",
                            .meaning = "match a given text grid",
                            .fitness = "",
                            .training = MCHAMR STEADY "iterations=5,start=0," NO_NOVELTY,
                            .generations = 150},
};

const vgdl_tile_domain *vgdl_find_tile_domain(const char *name, vgdl_diagnostics *diagnostics) {
    vgdl_suggestion nearest = {.wanted = name};
    for (int32_t i = 0; i < VGDL_DOMAIN_COUNT; i++) {
        if (strcmp(vgdl_tile_domains[i].name, name) == 0) {
            return &vgdl_tile_domains[i];
        }
        vgdl_suggest(&nearest, vgdl_tile_domains[i].name);
    }
    return VGDL_FAIL(diagnostics, NULL, NULL, "unknown domain '%s'%s", name, nearest.hint);
}

const vgdl_tile_domain *vgdl_tile_domain_at(int32_t index) {
    return index >= 0 && index < VGDL_DOMAIN_COUNT ? &vgdl_tile_domains[index] : NULL;
}

const char *vgdl_tile_domain_name(const vgdl_tile_domain *domain) {
    return domain->name;
}

const char *vgdl_tile_domain_meaning(const vgdl_tile_domain *domain) {
    return domain->meaning;
}

bool vgdl_tile_domain_is_playable(const vgdl_tile_domain *domain) {
    return vgdl_tile_domain_is(domain, VGDL_DOMAIN_MAZE) ||
           vgdl_tile_domain_is(domain, VGDL_DOMAIN_MARIO);
}

static vgdl_status read_term(vgdl_tile_goal *goal, const vgdl_tile_domain *domain, char *name,
                             vgdl_diagnostics *diagnostics) {
    char *equals = strchr(name, '=');
    double value = 1;
    if (equals) {
        *equals = '\0';
        if (!vgdl_parse_real(equals + 1, &value) || value < 0 || value > 1000) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                             "%s must be a number from 0 to 1000, not '%s'", name, equals + 1);
        }
    }
    if (strcmp(name, "shrink") == 0) {
        goal->shrink = vgdl_max(1, (int32_t)value);
        return VGDL_OK;
    }
    vgdl_suggestion nearest = {.wanted = name};
    for (int32_t i = 0; domain->terms[i].name; i++) {
        if (strcmp(domain->terms[i].name, name) == 0) {
            goal->weights[i] = value;
            return VGDL_OK;
        }
        vgdl_suggest(&nearest, domain->terms[i].name);
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s has no fitness term '%s'%s",
                     domain->name, name, nearest.hint);
}

static double total_weight(const vgdl_tile_goal *goal) {
    double total = 0;
    for (int32_t i = 0; i < VGDL_MAX_TILE_TERMS; i++) {
        total += goal->weights[i];
    }
    return total;
}

vgdl_status vgdl_tile_goal_read(vgdl_tile_goal *goal, const vgdl_tile_domain *domain,
                                const char *text, vgdl_diagnostics *diagnostics) {
    *goal = (vgdl_tile_goal){.terms = domain->terms, .shrink = 1};
    char *words = vgdl_copy_text(text);
    if (!words) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_status status = VGDL_OK;
    char *rest = NULL;
    for (char *word = strtok_r(words, ",", &rest); word && status == VGDL_OK;
         word = strtok_r(NULL, ",", &rest)) {
        status = read_term(goal, domain, word, diagnostics);
    }
    vgdl_free(words);
    if (status == VGDL_OK && total_weight(goal) <= 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "the fitness needs a term with a weight, such as '%s'", domain->fitness);
    }
    return status;
}

static uint8_t block_tile(const vgdl_tilemap *map, int32_t left, int32_t top, int32_t layer,
                          int32_t side) {
    uint8_t tile = *vgdl_tile_at(map, left, top, layer);
    for (int32_t i = 1; i < side * side && tile != 0; i++) {
        tile = *vgdl_tile_at(map, left + i % side, top + i / side, layer) == tile ? tile : 0;
    }
    return tile;
}

static bool shrink(const vgdl_tilemap *map, int32_t side, vgdl_tilemap *small) {
    vgdl_extent size = {map->size.width / side, map->size.height / side, map->size.layers};
    bool made = vgdl_tilemap_create(small, size) == VGDL_OK;
    for (int32_t i = 0; made && i < vgdl_extent_volume(size); i++) {
        int32_t line = i / size.width;
        small->tiles[i] = block_tile(map, i % size.width * side, line / size.layers * side,
                                     line % size.layers, side);
    }
    return made;
}

static double score_goal(const void *context, const vgdl_tilemap *map, uint64_t seed,
                         vgdl_tile_scratch *scratch) {
    (void)seed;
    const vgdl_tile_goal *goal = context;
    vgdl_tilemap small = {0};
    if (goal->shrink > 1 && !shrink(map, goal->shrink, &small)) {
        scratch->failed = true;
        return 0;
    }
    double sum = 0;
    for (int32_t i = 0; goal->terms[i].name; i++) {
        if (goal->weights[i] > 0) {
            sum += goal->weights[i] * goal->terms[i].score(small.tiles ? &small : map, scratch);
        }
    }
    vgdl_tilemap_clear(&small);
    return sum / total_weight(goal);
}

vgdl_tile_scorer vgdl_scorer_by_goal(const vgdl_tile_goal *goal) {
    return (vgdl_tile_scorer){score_goal, goal};
}

static double score_overlap(const void *context, const vgdl_tilemap *map, uint64_t seed,
                            vgdl_tile_scratch *scratch) {
    (void)seed;
    (void)scratch;
    const vgdl_tilemap *target = context;
    int32_t volume = vgdl_extent_volume(target->size);
    return 1 - (double)vgdl_count_differences(map->tiles, target->tiles, volume) / volume;
}

vgdl_tile_scorer vgdl_scorer_by_overlap(const vgdl_tilemap *target) {
    return (vgdl_tile_scorer){score_overlap, target};
}
