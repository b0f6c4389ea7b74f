#include "generators/tiles/text.h"

#include "generators/tiles/mario/level.h"
#include "support/report.h"
#include "support/rows.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_BYTES = 1 << 27
};

typedef struct reader {
    const char *file, *text;
    const vgdl_tile_domain *domain;
    vgdl_diagnostics *diagnostics;

} reader;

bool vgdl_tile_domain_has(const vgdl_tile_domain *domain, uint32_t character) {
    if (vgdl_tile_domain_is(domain, VGDL_DOMAIN_MARIO)) {
        return vgdl_mario_symbol_of(character) != NULL;
    }
    return !domain->characters ||
           (character > 0 && character < 128 && strchr(domain->characters, (int)character));
}

static vgdl_place span(const reader *in, const char *from, const char *to) {
    return (vgdl_place){in->file, in->text, (size_t)(from - in->text), (size_t)(to - from)};
}

static bool check_tile(reader *in, uint32_t character, const char *from, const char *to) {
    if (in->domain && !vgdl_tile_domain_has(in->domain, character)) {
        vgdl_report(in->diagnostics, VGDL_ERROR, span(in, from, to),
                    "'%.*s' is not a %s tile; use %s%s", (int)(to - from), from, in->domain->name,
                    in->domain->characters,
                    vgdl_tile_domain_is(in->domain, VGDL_DOMAIN_MARIO)
                        ? " or another character of the Mario AI Framework or the VGLC"
                        : "");
        return false;
    }
    return true;
}

static bool read_rows(reader *in, const char *cursor, vgdl_grid *grid) {
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++) {
            const char *from = cursor;
            *vgdl_grid_at(grid, x, y) = vgdl_next_character(&cursor);
            if (!check_tile(in, *vgdl_grid_at(grid, x, y), from, cursor)) {
                return false;
            }
        }
        cursor += strcspn(cursor, "\n");
        cursor += *cursor == '\n';
    }
    return true;
}

static bool domain_has(const void *domain, uint32_t character) {
    return vgdl_tile_domain_has(domain, character);
}

static vgdl_status parse(const char *file, const char *text, const vgdl_tile_domain *domain,
                         vgdl_grid *grid, vgdl_diagnostics *diagnostics) {
    reader in = {file, text, domain, diagnostics};
    bool has_tiles = domain && domain->characters;
    vgdl_rectangle rows;
    *grid = (vgdl_grid){0};
    vgdl_status status =
        vgdl_find_rectangle(file, text, (vgdl_alphabet){has_tiles ? domain_has : NULL, domain},
                            !domain || vgdl_tile_domain_has(domain, ' '), &rows, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    int32_t width = rows.width;
    int32_t height = rows.height;
    if (!vgdl_extent_allowed((vgdl_extent){width, height, 1})) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, file,
                         "a level of %dx%d is beyond the limits of %d a side and %d tiles", width,
                         height, VGDL_MAX_TILE_SIDE, VGDL_MAX_TILE_VOLUME);
    }
    if (vgdl_grid_create(grid, width, height, 0) != VGDL_OK) {
        return vgdl_out_of_memory(diagnostics);
    }
    if (!read_rows(&in, rows.first, grid)) {
        vgdl_grid_clear(grid);
        return VGDL_ERROR_INPUT;
    }
    return VGDL_OK;
}

/* Knowing that a text is a maze or a Mario level tells its stray blanks from tiles. */
vgdl_status vgdl_parse_tile_grid(const char *file, const char *text, const vgdl_tile_domain *domain,
                                 vgdl_grid *grid, vgdl_diagnostics *diagnostics) {
    for (int32_t id = VGDL_DOMAIN_MAZE; !domain && strchr(text, ' ') && id <= VGDL_DOMAIN_MARIO;
         id++) {
        domain = parse(file, text, &vgdl_tile_domains[id], grid, NULL) == VGDL_OK
                     ? &vgdl_tile_domains[id]
                     : NULL;
        vgdl_grid_clear(grid);
    }
    return parse(file, text, domain, grid, diagnostics);
}

void vgdl_warn_of_simplified_tiles(const vgdl_tile_domain *domain, const vgdl_grid *grid,
                                   const char *name, vgdl_diagnostics *diagnostics) {
    char found[128] = "";
    size_t count = 0;
    for (size_t i = 0; vgdl_tile_domain_is(domain, VGDL_DOMAIN_MARIO) && i < vgdl_grid_area(grid);
         i++) {
        const vgdl_mario_symbol *symbol = vgdl_mario_symbol_of(grid->cells[i]);
        if (symbol && (symbol->traits & VGDL_MARIO_SIMPLIFIED) &&
            !strchr(found, (int)grid->cells[i])) {
            found[count++] = (char)grid->cells[i];
        }
    }
    if (count > 0) {
        vgdl_report(
            diagnostics, VGDL_WARNING, (vgdl_place){.file = name},
            "%s'%s' is simplified: there are no power-ups, bullets, plants or hidden blocks, "
            "and every enemy is a Goomba",
            count > 1 ? "each of " : "", found);
    }
}

vgdl_status vgdl_read_tile_grid(const char *path, const vgdl_tile_domain *domain, vgdl_grid *grid,
                                vgdl_diagnostics *diagnostics) {
    vgdl_buffer text = {0};
    *grid = (vgdl_grid){0};
    vgdl_status status = vgdl_read_text(path, MAX_BYTES, &text, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_parse_tile_grid(path, text.data, domain, grid, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_warn_of_simplified_tiles(domain, grid, path, diagnostics);
    }
    vgdl_buffer_clear(&text);
    return status;
}

vgdl_status vgdl_read_tilemap(const char *path, vgdl_tileset *tileset, vgdl_tilemap *map,
                              vgdl_diagnostics *diagnostics) {
    vgdl_grid grid;
    *map = (vgdl_tilemap){0};
    vgdl_status status = vgdl_read_tile_grid(path, NULL, &grid, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    status = vgdl_tilemap_from_grid(map, tileset, &grid);
    vgdl_grid_clear(&grid);
    if (status == VGDL_ERROR_LIMIT) {
        return VGDL_FAIL(diagnostics, status, path, "there are over %d different characters",
                         VGDL_MAX_TILE_KINDS);
    }
    return status == VGDL_OK ? status : vgdl_out_of_memory(diagnostics);
}

char *vgdl_layers_text(const vgdl_grid *layers, int32_t count) {
    vgdl_buffer text = {0};
    for (int32_t layer = 0; layer < count; layer++) {
        char *rows = vgdl_grid_text(&layers[layer]);
        vgdl_buffer_format(&text, "%s%s", layer > 0 ? "\n" : "", rows ? rows : "");
        text.failed |= !rows;
        vgdl_free(rows);
    }
    return vgdl_buffer_take(&text);
}

char *vgdl_tilemap_text(const vgdl_tilemap *map, const vgdl_tileset *tileset) {
    vgdl_grid *layers = vgdl_tilemap_to_layers(map, tileset);
    char *text = layers ? vgdl_layers_text(layers, map->size.layers) : NULL;
    vgdl_layers_free(layers, map->size.layers);
    return text;
}

/* The index of the first cell that is no tile of the domain, or the area if all are. */
static size_t first_foreign_cell(const vgdl_tile_domain *domain, const vgdl_grid *grid) {
    size_t at = 0;
    while (at < vgdl_grid_area(grid) && vgdl_tile_domain_has(domain, grid->cells[at])) {
        at++;
    }
    return at;
}

const vgdl_tile_domain *vgdl_guess_tile_domain(const vgdl_grid *grids, int32_t count) {
    for (int32_t id = VGDL_DOMAIN_MAZE; id <= VGDL_DOMAIN_MARIO; id++) {
        int32_t fitting = 0;
        while (fitting < count && first_foreign_cell(&vgdl_tile_domains[id], &grids[fitting]) ==
                                      vgdl_grid_area(&grids[fitting])) {
            fitting++;
        }
        if (fitting == count) {
            return &vgdl_tile_domains[id];
        }
    }
    return NULL;
}

vgdl_status vgdl_check_tile_grid(const vgdl_tile_domain *domain, const vgdl_grid *grid,
                                 vgdl_diagnostics *diagnostics) {
    if (!vgdl_extent_allowed((vgdl_extent){grid->width, grid->height, 1})) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, NULL, "a level cannot be %dx%d",
                         grid->width, grid->height);
    }
    size_t at = domain ? first_foreign_cell(domain, grid) : vgdl_grid_area(grid);
    if (domain && at < vgdl_grid_area(grid)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL,
                         "the character at column %zu, row %zu is not a %s tile",
                         at % (size_t)grid->width + 1, at / (size_t)grid->width + 1, domain->name);
    }
    return VGDL_OK;
}
