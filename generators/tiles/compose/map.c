/* Compositions and their maps as handles, and composing a level of a VGDL game. */
#include "generators/tiles/compose/schematic.h"
#include "generators/tiles/text.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"

#include <vgdl/evaluate.h>
#include <vgdl/files.h>

vgdl_status vgdl_composition_load(const char *path, vgdl_extent size,
                                  vgdl_composition **composition, vgdl_diagnostics *diagnostics) {
    *composition = NULL;
    if ((size.width != 0 || size.height != 0 || size.layers != 0) && !vgdl_extent_allowed(size)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "a map cannot be %dx%dx%d",
                         size.width, size.height, size.layers);
    }
    vgdl_composition *loaded = vgdl_allocate(1, sizeof *loaded);
    char *models = vgdl_bundled_folder("models");
    char *own_path = vgdl_copy_text(path);
    vgdl_status status = loaded && models && own_path
                             ? vgdl_composition_read(loaded, own_path, models, size, diagnostics)
                             : vgdl_out_of_memory(diagnostics);
    vgdl_free(models);
    if (status == VGDL_OK) {
        loaded->own_path = own_path;
        *composition = loaded;
    } else {
        vgdl_composition_free(loaded);
        vgdl_free(own_path);
    }
    return status;
}

void vgdl_composition_free(vgdl_composition *composition) {
    if (composition) {
        vgdl_free(composition->own_path);
        vgdl_composition_clear(composition);
        vgdl_free(composition);
    }
}

vgdl_extent vgdl_composition_size(const vgdl_composition *composition) {
    return composition->size;
}

vgdl_status vgdl_compose(vgdl_composition *composition, int64_t seed, vgdl_composed_map **map,
                         vgdl_diagnostics *diagnostics) {
    *map = NULL;
    vgdl_composed_map *made = vgdl_allocate(1, sizeof *made);
    if (!made) {
        return vgdl_out_of_memory(diagnostics);
    }
    made->composition = composition;
    vgdl_status status = vgdl_compose_tiles(composition, (uint64_t)seed, &made->tiles, diagnostics);
    if (status == VGDL_OK && composition->size.layers == 1 &&
        vgdl_tilemap_to_grid(&made->tiles, 0, &composition->tileset, &made->grid) != VGDL_OK) {
        status = vgdl_out_of_memory(diagnostics);
    }
    if (status == VGDL_OK) {
        *map = made;
    } else {
        vgdl_composed_map_free(made);
    }
    return status;
}

/* ---- Levels of a game ---- */

static vgdl_status check_characters(const vgdl_composed_map *map, const vgdl_analysis *analysis,
                                    vgdl_diagnostics *diagnostics) {
    const vgdl_grid *grid = &map->grid;
    for (size_t i = 0; i < vgdl_grid_area(grid); i++) {
        if (grid->cells[i] != ' ' && !vgdl_find_symbol(analysis, grid->cells[i])) {
            char *name = vgdl_path_stem(analysis->description->file);
            vgdl_status status = VGDL_FAIL(
                diagnostics, VGDL_ERROR_INPUT, map->composition->file.name,
                "%s does not map the character at column %zu, row %zu of the result; use "
                "\"rename\" or \"empty\"",
                name ? name : "the game", i % (size_t)grid->width + 1, i / (size_t)grid->width + 1);
            vgdl_free(name);
            return status;
        }
    }
    return VGDL_OK;
}

/* Gives a flat map its avatars and any wall that it needs, and plays it. */
static vgdl_status playtest(vgdl_composed_map *map, const vgdl_game *game,
                            const vgdl_evaluator *evaluator, uint64_t seed, bool *won,
                            vgdl_diagnostics *diagnostics) {
    const vgdl_analysis *analysis = vgdl_evaluator_analysis(evaluator);
    vgdl_status status = check_characters(map, analysis, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_game_rules rules;
    vgdl_game_rules_follow(&rules, analysis, &map->grid, 1);
    rules.border = rules.border == 0 && analysis->needs_border ? analysis->border : rules.border;
    vgdl_game_rules_apply(&rules, seed, &map->grid);

    vgdl_level *level = NULL;
    vgdl_evaluation evaluation = {0};
    status = vgdl_level_create(game, &map->grid, &level, diagnostics);
    if (status == VGDL_OK &&
        vgdl_evaluate(evaluator, level, seed, (vgdl_stop){0}, &evaluation, NULL) != VGDL_OK) {
        status = vgdl_out_of_memory(diagnostics);
    }
    vgdl_level_free(level);
    *won = status == VGDL_OK && evaluation.winnable;
    return status;
}

vgdl_status vgdl_compose_level(vgdl_composition *composition, const vgdl_game *game, int64_t seed,
                               int32_t tries, vgdl_composed_map **map,
                               vgdl_diagnostics *diagnostics) {
    *map = NULL;
    if (composition->size.layers > 1) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "the level of a game has one layer");
    }
    vgdl_evaluator *evaluator = NULL;
    vgdl_evaluator_options options = {.fitness = "thesis:runs=1"};
    vgdl_status status = vgdl_evaluator_create(game, &options, &evaluator, diagnostics);
    for (int32_t i = 0; status == VGDL_OK && !*map && i < tries; i++) {
        uint64_t try_seed = vgdl_derive_seed((uint64_t)seed, (uint64_t)i);
        bool won = false;
        status = vgdl_compose(composition, (int64_t)try_seed, map, diagnostics);
        if (status == VGDL_OK) {
            status = playtest(*map, game, evaluator, try_seed, &won, diagnostics);
        }
        if (!won) {
            vgdl_composed_map_free(*map);
            *map = NULL;
        }
    }
    vgdl_evaluator_free(evaluator);
    return status;
}

/* ---- Maps ---- */

void vgdl_composed_map_free(vgdl_composed_map *map) {
    if (map) {
        vgdl_tilemap_clear(&map->tiles);
        vgdl_grid_clear(&map->grid);
        vgdl_free(map);
    }
}

vgdl_status vgdl_composed_map_layer(const vgdl_composed_map *map, int32_t layer, vgdl_grid *grid,
                                    vgdl_diagnostics *diagnostics) {
    *grid = (vgdl_grid){0};
    if (layer < 0 || layer >= map->tiles.size.layers) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "the map has no layer %d", layer);
    }
    vgdl_status status = map->grid.cells ? vgdl_grid_clone(grid, &map->grid)
                                         : vgdl_tilemap_to_grid(&map->tiles, layer,
                                                                &map->composition->tileset, grid);
    return status == VGDL_OK ? status : vgdl_out_of_memory(diagnostics);
}

char *vgdl_composed_map_text(const vgdl_composed_map *map) {
    return map->grid.cells ? vgdl_grid_text(&map->grid)
                           : vgdl_tilemap_text(&map->tiles, &map->composition->tileset);
}

vgdl_status vgdl_composed_map_write_schematic(const vgdl_composed_map *map, const char *path,
                                              vgdl_diagnostics *diagnostics) {
    vgdl_buffer bytes = {0};
    vgdl_write_schematic(&map->tiles, map->composition->palette, map->composition->tileset.count,
                         &bytes);
    return vgdl_write_buffer(path, &bytes, diagnostics);
}
