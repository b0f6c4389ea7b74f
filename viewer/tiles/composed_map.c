#include "generators/tiles/compose/composition.h"
#include "viewer/tiles/board.h"
#include "viewer/tiles/isometric.h"

vgdl_status vgdl_render_composed_map(const vgdl_composed_map *map, int32_t cell, vgdl_image *image,
                                     vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    vgdl_status status = vgdl_check_cell_size(cell, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    const vgdl_composition *composition = map->composition;
    vgdl_color colors[VGDL_MAX_TILE_KINDS];
    vgdl_tile_color by_character[VGDL_MAX_TILE_KINDS];
    for (int32_t tile = 0; tile < composition->tileset.count; tile++) {
        uint32_t character = composition->tileset.characters[tile];
        vgdl_palette_entry entry = composition->palette[tile];
        colors[tile] = entry.has_color ? vgdl_rgb(entry.color) : vgdl_color_of_tile(character);
        by_character[tile] = (vgdl_tile_color){character, colors[tile]};
    }
    vgdl_extent size = map->tiles.size;
    if (size.layers > 1) {
        vgdl_blocks blocks = {size.width, size.height, size.layers, map->tiles.tiles, colors};
        return vgdl_draw_isometric(&blocks, cell, image, diagnostics);
    }
    vgdl_tile_scene scene = {
        .grid = map->grid, .colors = by_character, .color_count = composition->tileset.count};
    return vgdl_render_tile_scene(&scene, cell, image, diagnostics);
}
