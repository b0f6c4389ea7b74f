#include "tests/generators/tiles/maps.h"

#include "generators/tiles/text.h"
#include "support/memory.h"

#include <string.h>

vgdl_grid grid_of_rows(const char *rows) {
    char *text = vgdl_copy_text(rows);
    for (char *slash = strchr(text, '/'); slash; slash = strchr(slash, '/')) {
        *slash = '\n';
    }
    vgdl_grid grid;
    cr_assert_eq(vgdl_parse_tile_grid("rows", text, NULL, &grid, NULL), VGDL_OK);
    vgdl_free(text);
    return grid;
}

vgdl_tilemap map_of_rows(const char *characters, const char *rows) {
    vgdl_tileset tileset = vgdl_tileset_of(characters);
    vgdl_grid grid = grid_of_rows(rows);
    vgdl_tilemap map;
    cr_assert_eq(vgdl_tilemap_from_grid(&map, &tileset, &grid), VGDL_OK);
    vgdl_grid_clear(&grid);
    return map;
}
