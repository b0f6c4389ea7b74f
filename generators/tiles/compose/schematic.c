#include "generators/tiles/compose/schematic.h"

#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

typedef enum nbt_tag {
    TAG_END = 0,
    TAG_SHORT = 2,
    TAG_INT = 3,
    TAG_BYTE_ARRAY = 7,
    TAG_COMPOUND = 10
} nbt_tag;

enum {
    SPONGE_VERSION = 2,
    MINECRAFT_1_16_5 = 2586 /* later games upgrade the blocks on loading */
};

static void put_big_endian(vgdl_buffer *nbt, int32_t value, int32_t bytes) {
    while (bytes-- > 0) {
        uint8_t byte = (uint8_t)(value >> 8 * bytes);
        vgdl_buffer_append(nbt, &byte, 1);
    }
}

static void put_name(vgdl_buffer *nbt, nbt_tag tag, const char *name) {
    put_big_endian(nbt, (int32_t)tag, 1);
    put_big_endian(nbt, (int32_t)strlen(name), 2);
    vgdl_buffer_text(nbt, name);
}

/* Also the start of an array, whose number is its length. */
static void put_number(vgdl_buffer *nbt, nbt_tag tag, const char *name, int32_t value) {
    put_name(nbt, tag, name);
    put_big_endian(nbt, value, tag == TAG_SHORT ? 2 : 4);
}

/* Tiles of one block share an entry. */
static void put_palette(vgdl_buffer *nbt, const vgdl_palette_entry *palette, int32_t tile_count,
                        uint8_t *entries) {
    uint8_t count = 0;
    put_name(nbt, TAG_COMPOUND, "Palette");
    for (int32_t tile = 0; tile < tile_count; tile++) {
        int32_t first = 0;
        while (strcmp(palette[first].block, palette[tile].block) != 0) {
            first++;
        }
        entries[tile] = first < tile ? entries[first] : count++;
        if (first == tile) {
            put_number(nbt, TAG_INT, palette[tile].block, entries[tile]);
        }
    }
    put_big_endian(nbt, TAG_END, 1);
    put_number(nbt, TAG_INT, "PaletteMax", count);
}

static void gzip(const vgdl_buffer *plain, vgdl_buffer *out) {
    const int gzip_window = 15 + 16;
    z_stream stream = {.next_in = (const Bytef *)plain->data, .avail_in = (uInt)plain->length};
    if (plain->failed || deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, 8,
                                      Z_DEFAULT_STRATEGY) != Z_OK) {
        out->failed = true;
        return;
    }
    do {
        Bytef chunk[4096];
        stream.next_out = chunk;
        stream.avail_out = sizeof chunk;
        deflate(&stream, Z_FINISH);
        vgdl_buffer_append(out, chunk, sizeof chunk - stream.avail_out);
    } while (stream.avail_out == 0);
    deflateEnd(&stream);
}

void vgdl_write_schematic(const vgdl_tilemap *map, const vgdl_palette_entry *palette,
                          int32_t tile_count, vgdl_buffer *out) {
    _Static_assert(VGDL_MAX_TILE_KINDS <= 128, "a palette entry must be a varint of one byte");
    uint8_t entries[VGDL_MAX_TILE_KINDS] = {0};
    vgdl_buffer nbt = {0};
    put_name(&nbt, TAG_COMPOUND, "Schematic");
    put_number(&nbt, TAG_INT, "Version", SPONGE_VERSION);
    put_number(&nbt, TAG_INT, "DataVersion", MINECRAFT_1_16_5);
    put_number(&nbt, TAG_SHORT, "Width", map->size.width);
    put_number(&nbt, TAG_SHORT, "Height", map->size.layers);
    put_number(&nbt, TAG_SHORT, "Length", map->size.height);
    put_palette(&nbt, palette, tile_count, entries);
    put_number(&nbt, TAG_BYTE_ARRAY, "BlockData", vgdl_extent_volume(map->size));
    for (int32_t layer = 0; layer < map->size.layers; layer++) {
        for (int32_t y = 0; y < map->size.height; y++) {
            for (int32_t x = 0; x < map->size.width; x++) {
                vgdl_buffer_append(&nbt, &entries[*vgdl_tile_at(map, x, y, layer)], 1);
            }
        }
    }
    put_big_endian(&nbt, TAG_END, 1);
    gzip(&nbt, out);
    vgdl_buffer_clear(&nbt);
}
