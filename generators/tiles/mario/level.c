#include "generators/tiles/mario/level.h"

#include "support/memory.h"

#include <string.h>

enum {
    ENDS = VGDL_MARIO_END_COLUMNS,
    COIN_BLOCK = VGDL_MARIO_BLOCKS | VGDL_MARIO_KNOCKS | VGDL_MARIO_HAS_COIN
};

static const vgdl_mario_symbol symbols[] = {
    {"-MF|", VGDL_MARIO_EMPTY, 0},
    {"X", VGDL_MARIO_SOLID, VGDL_MARIO_BLOCKS},
    {"gE", VGDL_MARIO_ENEMY, VGDL_MARIO_SPAWNS},
    {"#D", VGDL_MARIO_BRICK, VGDL_MARIO_BLOCKS},
    {"S", VGDL_MARIO_BRICK, VGDL_MARIO_BLOCKS | VGDL_MARIO_KNOCKS},
    {"Q!C", VGDL_MARIO_QUESTION, COIN_BLOCK},
    {"o", VGDL_MARIO_COIN, VGDL_MARIO_HAS_COIN},
    {"t<>[]", VGDL_MARIO_TUBE, VGDL_MARIO_BLOCKS},
    {"?@UL", VGDL_MARIO_QUESTION, COIN_BLOCK | VGDL_MARIO_SIMPLIFIED},    /* power-ups */
    {"Bb*T", VGDL_MARIO_TUBE, VGDL_MARIO_BLOCKS | VGDL_MARIO_SIMPLIFIED}, /* cannons, plants */
    {"GkKrRyY", VGDL_MARIO_ENEMY, VGDL_MARIO_SPAWNS | VGDL_MARIO_SIMPLIFIED},
    {"%", VGDL_MARIO_SOLID, VGDL_MARIO_ONE_WAY},
    {"12", VGDL_MARIO_EMPTY, VGDL_MARIO_SIMPLIFIED}, /* hidden blocks */
};

static bool among(const char *characters, uint32_t character) {
    return character > 0 && character < 128 && strchr(characters, (int)character);
}

const vgdl_mario_symbol *vgdl_mario_symbol_of(uint32_t character) {
    for (size_t i = 0; i < VGDL_COUNT_OF(symbols); i++) {
        if (among(symbols[i].characters, character)) {
            return &symbols[i];
        }
    }
    return NULL;
}

/* The cell of an end column. The first three start the level and the last three finish it. */
static char end_character(int32_t column, int32_t above_bottom, bool marked) {
    static const char *const ends[] = {"XXXXXX", "XXX-X-", "-M--F-"};
    if (above_bottom >= (marked ? 3 : 2)) {
        return '-';
    }
    return ends[above_bottom][column];
}

static bool is_tube(const vgdl_tilemap *tiles, int32_t x, int32_t y) {
    return x >= 0 && y >= 0 && *vgdl_tile_at(tiles, x, y, 0) == VGDL_MARIO_TUBE;
}

/* The corpus draws a pipe as a left and a right half, with a rim on top. */
static char corpus_character(const vgdl_tilemap *tiles, int32_t x, int32_t y) {
    if (!is_tube(tiles, x, y)) {
        return "-XESQo"[*vgdl_tile_at(tiles, x, y, 0)];
    }
    int32_t before = 0;
    while (is_tube(tiles, x - 1 - before, y)) {
        before++;
    }
    return (is_tube(tiles, x, y - 1) ? "[]" : "<>")[before % 2];
}

vgdl_status vgdl_mario_write(const vgdl_tilemap *tiles, vgdl_mario_format format, vgdl_grid *grid) {
    int32_t width = tiles->size.width;
    int32_t ends = format == VGDL_MARIO_BARE ? 0 : ENDS;
    vgdl_status status = vgdl_grid_create(grid, width + 2 * ends, tiles->size.height, '-');
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = -ends; x < width + ends; x++) {
            uint32_t *cell = vgdl_grid_at(grid, x + ends, y);
            if (x < 0 || x >= width) {
                *cell = (uint32_t)end_character(ENDS + (x < 0 ? x : x - width),
                                                grid->height - 1 - y, format != VGDL_MARIO_VGLC);
            } else if (format == VGDL_MARIO_VGLC) {
                *cell = (uint32_t)corpus_character(tiles, x, y);
            } else {
                *cell = (uint32_t)VGDL_MARIO_CHARACTERS[*vgdl_tile_at(tiles, x, y, 0)];
            }
        }
    }
    return status;
}

static bool has_end_columns(const vgdl_grid *level, bool marked) {
    bool same = level->width > 2 * ENDS;
    for (int32_t y = 0; same && y < level->height; y++) {
        for (int32_t column = 0; column < 2 * ENDS; column++) {
            int32_t x = column < ENDS ? column : level->width - 2 * ENDS + column;
            same &= *vgdl_grid_at(level, x, y) ==
                    (uint32_t)end_character(column, level->height - 1 - y, marked);
        }
    }
    return same;
}

vgdl_status vgdl_mario_read(const vgdl_grid *level, vgdl_tilemap *tiles, vgdl_grid *playable) {
    int32_t ends = has_end_columns(level, true) || has_end_columns(level, false) ? ENDS : 0;
    *playable = (vgdl_grid){0};
    vgdl_status status =
        vgdl_tilemap_create(tiles, (vgdl_extent){level->width - 2 * ends, level->height, 1});
    bool bare = ends == 0;
    for (int32_t y = 0; y < tiles->size.height; y++) {
        for (int32_t x = 0; x < tiles->size.width; x++) {
            uint32_t character = *vgdl_grid_at(level, x + ends, y);
            const vgdl_mario_symbol *symbol = vgdl_mario_symbol_of(character);
            *vgdl_tile_at(tiles, x, y, 0) = (uint8_t)(symbol ? symbol->tile : VGDL_MARIO_EMPTY);
            bare &= among(VGDL_MARIO_CHARACTERS, character);
        }
    }
    if (status == VGDL_OK) {
        status = bare ? vgdl_mario_write(tiles, VGDL_MARIO_FRAMEWORK, playable)
                      : vgdl_grid_clone(playable, level);
    }
    if (status != VGDL_OK) {
        vgdl_tilemap_clear(tiles);
    }
    return status;
}
