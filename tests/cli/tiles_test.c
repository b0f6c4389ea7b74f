#include "tests/cli/shell.h"

#define EXAMPLES "'" VGDL_SOURCE_DIR "/examples'"

static const char *output_of(const char *line) {
    shell_result result = shell("%s", line);
    cr_assert_eq(result.status, 0, "%s\n%s", line, result.err);
    return result.out;
}

static void expect_refusal(const char *line, int status, const char *message) {
    shell_result result = shell("%s", line);
    cr_expect_eq(result.status, status, "%s\n%s", line, result.err);
    expect_contains(result.err, message);
}

Test(tiles, the_bundled_models_make_solvable_levels_of_any_size) {
    expect_contains(
        output_of("vgdl tiles generate maze --size 30x21 --count 20 --seed 1 --out a && "
                  "vgdl tiles metrics --domain maze a/*"),
        "100.0% solvable");
    expect_contains(output_of("vgdl tiles generate mario --size 40x14 --count 3 --seed 1 --format "
                              "vglc --out b && vgdl tiles metrics b/*"),
                    "100.0% solvable");
}

Test(tiles, threads_do_not_change_the_levels) {
    const char *one = output_of("vgdl tiles generate maze --count 30 --seed 2 --threads 1");
    cr_expect_eq(strlen(one), 30 * (14 * 15 + 1) - 1);
    cr_expect_str_eq(output_of("vgdl tiles generate maze --count 30 --seed 2 --threads 3"), one);
}

Test(tiles, a_model_is_trained_written_and_used) {
    scratch_file("target.txt", "ooo\nxxx\nxxx\n");
    expect_contains(output_of("vgdl tiles train --target target.txt --generations 90 --seed 1 "
                              "--threads 1 --run run --out new/m.json"),
                    "fitness 1.000");
    cr_expect_str_eq(output_of("vgdl tiles generate new/m.json --seed 1"), "ooo\nxxx\nxxx\n");
    expect_refusal("vgdl tiles train --domain maze --run run --resume --out m.json", 1, "domain");
}

Test(tiles, faulty_levels_are_located) {
    scratch_file("ragged.txt", "...\n..\n...\n");
    scratch_file("odd.txt", "...\n.x.\n");
    expect_refusal("vgdl tiles metrics --domain maze ragged.txt", 1,
                   "ragged.txt:2:1: error: this row has 2 tiles, but most have 3");
    expect_refusal("vgdl tiles metrics --domain maze odd.txt", 1,
                   "odd.txt:2:2: error: 'x' is not a maze tile");
    expect_refusal("vgdl tiles compare odd.txt odd.txt --window 4x4", 1, "too small for a window");
    expect_refusal("vgdl tiles generate odd.txt", 1, "odd.txt:1:1: error: this is not valid JSON");
    expect_refusal("vgdl tiles generate mase", 1, "the bundled ones are maze,");
    expect_refusal("vgdl tiles compose " EXAMPLES "/compose/dungeon.json --game aliens", 1,
                   "aliens does not map");
    expect_refusal("vgdl tiles generate maze --size 4x4x4", 2, "one layer");
    expect_refusal("vgdl tiles generate --method random --domain maze --size 40x40 --solvable", 3,
                   "only 0 of 50 levels were solvable");
}

Test(tiles, comparing_names_the_pattern_that_is_missing) {
    scratch_file("a.txt", "..#.\n....\n");
    scratch_file("b.txt", "....\n....\n");
    expect_contains(output_of("vgdl tiles compare a.txt b.txt --window 1x1"),
                    "#   adds 1.4391: 1 in A, 0 in B");
    expect_contains(output_of("vgdl tiles compare a.txt a.txt --window 3x2 --json"),
                    "\"kl_ab\": 0.0");
    expect_contains(
        output_of(
            "vgdl tiles compare a.txt b.txt a.txt --clusters 2 --out t.png && head -c4 t.png"),
        "cluster 0\n  a.txt\n  a.txt\ncluster 1\n  b.txt\n");
}

Test(tiles, a_level_is_drawn_filmed_and_watched) {
    scratch_file("m.txt", "------\n--oo--\n------\nXXX-XX\n");
    expect_contains(
        output_of("vgdl tiles render m.txt m.txt --solve --out m.png && head -c4 m.png"), "PNG");
    expect_contains(output_of("vgdl tiles render m.txt --cell 4 --out m.gif && head -c4 m.gif"),
                    "GIF8");
    expect_contains(output_of("vgdl tiles watch m.txt --terminal"), "Solved");
}

Test(tiles, the_example_compositions_build) {
    cr_expect_str_eq(output_of("for e in house garden town; do vgdl tiles compose " EXAMPLES
                               "/compose/$e.json --seed 1 --cell 4 --out $e.png --out $e.schem && "
                               "gzip -t <$e.schem || exit; done; vgdl tiles compose " EXAMPLES
                               "/compose/city.json --size 60x30x4 --seed 1 | wc -l"),
                     "123\n");
    cr_expect_str_eq(
        output_of("vgdl tiles compose " EXAMPLES "/compose/dungeon.json --game zelda "
                  "--seed 1 --out d.txt && vgdl check zelda d.txt >&2 && grep -c A d.txt"),
        "1\n");
}

Test(tiles, a_game_gets_levels_from_examples_and_from_a_model) {
    const char *ways[] = {"--method wfc --like " EXAMPLES "/../levels/zelda_lvl0.txt",
                          "--method etpkldiv --like " EXAMPLES "/../levels/zelda_lvl0.txt",
                          "--params " EXAMPLES "/../models/zelda.json"};
    for (size_t i = 0; i < 3; i++) {
        shell_result result =
            shell("vgdl generate zelda %s --fitness thesis:runs=1 --budget 100steps "
                  "--evaluations 8 --seed 1 --threads 1 --out o%zu >&2 && "
                  "tr -cd A <o%zu/zelda_lvl0.txt",
                  ways[i], i, i);
        cr_expect(result.status == 0 && strcmp(result.out, "A") == 0, "%s\n%s", ways[i],
                  result.err);
    }
}
