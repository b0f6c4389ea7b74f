#include "tests/generators/tiles/maps.h"

#include "generators/tiles/compose/fitness.h"
#include "generators/tiles/compose/schematic.h"
#include "generators/tiles/text.h"
#include "support/file.h"
#include "support/memory.h"
#include "tests/common/scratch.h"

#include <string.h>
#include <zlib.h>

/* The text of the result, or the last message. `body` starts on line 2, with ' for ". */
static char *compose(const char *body) {
    char *json =
        vgdl_format("{'format': 'cvgdl-composition', 'version': 1, 'root': 'a',\n%s}", body);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    vgdl_composition composition;
    vgdl_diagnostics messages = {0};
    vgdl_tilemap map = {0};
    vgdl_status status =
        vgdl_composition_read(&composition, scratch_file("c.json", json), VGDL_SOURCE_DIR "/models",
                              (vgdl_extent){0}, &messages);
    status = status == VGDL_OK ? vgdl_compose_tiles(&composition, 1, &map, &messages) : status;
    char *text = status == VGDL_OK ? vgdl_tilemap_text(&map, &composition.tileset)
                                   : vgdl_copy_text(messages.items[messages.count - 1].text);
    vgdl_tilemap_clear(&map);
    vgdl_composition_clear(&composition);
    vgdl_diagnostics_clear(&messages);
    vgdl_free(json);
    return text;
}

static void expect_result(const char *body, const char *part) {
    char *text = compose(body);
    cr_expect_not_null(strstr(text, part), "wanted %s in\n%s", part, text);
    vgdl_free(text);
}

Test(compose, coalescing_hands_a_run_of_tiles_over_as_one_box) {
    expect_result("'size': [6, 1], 'nodes': {'b': {'piece': ['123']},"
                  "'a': {'piece': ['xx.'], 'cell': [2, 1], 'tiles': {'x': 'b'}}}",
                  "1231..\n");
    expect_result("'size': [6, 1], 'nodes': {'b': {'piece': ['123']}, 'a': {'piece': ['xx.'], "
                  "'cell': [2, 1], 'tiles': {'x': 'b'}, 'coalesce': 'off', 'rename': {'.': '_'}}}",
                  "1212__\n");
}

Test(compose, a_low_child_stands_on_the_ground) {
    expect_result("'size': [2, 1, 3], 'empty': '-', 'nodes': {'b': {'piece': [['|'], ['T']]},"
                  "'c': {'piece': ['=']}, 'a': {'piece': ['xy'], 'tiles': {'x': 'b', 'y': 'c'}}}",
                  "|=\n\nT-\n\n--\n");
}

Test(compose, faults_are_refused_at_their_place) {
    const char *cases[][2] = {
        {"'size': [2, 2], 'nodes': {'a': {'piece': ['x'], 'tiles': {'x': 'b'}},\n"
         "'b': {'piece': ['x'], 'tiles': {'x': 'a'}}}",
         "c.json:3:38: error: this makes a cycle: 'a' would contain itself"},
        {"'size': [2, 2], 'nodes': {'a': {'model': 'gone.json'}}",
         "c.json:2:42: error: cannot find the model 'gone.json'"},
        {"'size': [9000, 9000, 9000], 'nodes': {}", "c.json:2:9: error: this is too large"},
        {"'size': [5, 4], 'nodes': {'a': {'piece': ['x'], 'cell': [2, 2]}}",
         "c.json:2:57: error: 2x2 does not divide the 5x4 of the whole"},
        {"'size': [2, 2], 'nodes': {'a': {'piece': ['xx', 'x']}}", "c.json:2:49: error: each row"},
        {"'size': [2, 2], 'nodes': {'a': {'piece': ['x'], 'tiles': {'y': 'a'}}}",
         "'y' is not a tile of a, which has \"x\""},
        {"'size': [2, 2], 'nodes': {'a': {'peice': ['x']}}", "did you mean 'piece'?"},
        {"'size': [2, 2], 'nodes': {}", "c.json:1:55: error: there is no node 'a'"},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(cases); i++) {
        expect_result(cases[i][0], cases[i][1]);
    }
}

Test(compose, only_the_published_boxes_overlap) {
    vgdl_tilemap cross = map_of_rows(".x", ".x./xxx/.x.");
    for (vgdl_coalescing manner = VGDL_COALESCE_DISJOINT; manner <= VGDL_COALESCE_OFF; manner++) {
        vgdl_tile_boxes boxes = {0};
        cr_assert(vgdl_coalesce(&cross, manner, &boxes));
        int32_t covered = 0;
        for (size_t i = 0; i < boxes.count; i++) {
            covered += vgdl_extent_volume(boxes.items[i].size);
        }
        cr_expect_eq(covered, manner == VGDL_COALESCE_OVERLAPPING ? 10 : 9);
        vgdl_free(boxes.items);
    }
    vgdl_tilemap_clear(&cross);
}

Test(compose, fitnesses_are_as_worked_out_on_paper) {
    vgdl_tile_scratch scratch = {0};
    vgdl_tilemap town = map_of_rows(".=H", "HHHHH/H===H/H=.=H/H===H/HHHHH");
    expect_near(vgdl_town_ring(&town, &scratch), 1);
    expect_near(vgdl_town_strict_reach(&town, &scratch), 0.64); /* the corners lack a road */
    vgdl_tilemap garden = map_of_rows(".T*+~", "T.....*/.......");
    expect_near(vgdl_garden_fitness(&garden, &scratch), 3.0 / 5);
    vgdl_tilemap house;
    cr_assert_eq(vgdl_tilemap_create(&house, (vgdl_extent){4, 4, 4}), VGDL_OK);
    vgdl_fill_tile_box(&house, (vgdl_tile_box){{0, 0, 0}, {4, 4, 3}, VGDL_HOUSE_WALL});
    vgdl_fill_tile_box(&house, (vgdl_tile_box){{0, 0, 3}, {4, 4, 1}, VGDL_HOUSE_ROOF});
    vgdl_fill_tile_box(&house, (vgdl_tile_box){{1, 1, 1}, {2, 2, 2}, VGDL_HOUSE_AIR});
    expect_near(vgdl_house_fitness(&house, &scratch), (2 + 4.0 / 5) / 3); /* the roof's rim */
    vgdl_tilemap_clear(&house);
    vgdl_tilemap_clear(&garden);
    vgdl_tilemap_clear(&town);
    vgdl_tile_scratch_clear(&scratch);
}

Test(compose, a_schematic_is_gzipped_nbt_with_layers_slowest) {
    // clang-format off
    static const char wanted[] = "\x0a\0\x09" "Schematic"
                                 "\3\0\7" "Version\0\0\0\2"
                                 "\3\0\x0b" "DataVersion\0\0\x0a\x1a"
                                 "\2\0\5" "Width\0\1" "\2\0\6" "Height\0\2" "\2\0\6" "Length\0\3"
                                 "\x0a\0\7" "Palette" "\3\0\3" "m:a\0\0\0\0" "\3\0\3" "m:b\0\0\0\1" "\0"
                                 "\3\0\x0a" "PaletteMax\0\0\0\2"
                                 "\7\0\x09" "BlockData\0\0\0\6" "\1\1\1\0\0\1";
    // clang-format on
    vgdl_tilemap map = {{1, 3, 2}, (uint8_t[]){1, 0, 1, 0, 2, 2}};
    vgdl_palette_entry paints[] = {{.block = "m:a"}, {.block = "m:b"}, {.block = "m:b"}};
    vgdl_buffer bytes = {0};
    vgdl_write_schematic(&map, paints, 3, &bytes);
    cr_assert_eq(vgdl_write_buffer(scratch_path("s.schem"), &bytes, NULL), VGDL_OK);
    char plain[256];
    gzFile file = gzopen(scratch_path("s.schem"), "rb");
    cr_expect_eq(gzread(file, plain, sizeof plain), (int)sizeof wanted);
    cr_expect_not(gzdirect(file));
    cr_expect_arr_eq(plain, wanted, sizeof wanted);
    gzclose(file);
}
