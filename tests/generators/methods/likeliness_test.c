#include "generators/methods/likeliness/convchain.h"
#include "generators/methods/likeliness/noise.h"
#include "generators/methods/likeliness/placer.h"
#include "tests/generators/methods/workbench.h"

#include <math.h>
#include <string.h>

static vgdl_species species;
static vgdl_placer *placer;
static double genes[VGDL_MAX_CHROMOSOME];
static vgdl_random rng;

static void clean_up(void) {
    vgdl_placer_free(placer);
    workbench_close();
}

TestSuite(likeliness, .fini = clean_up);

/* ---- Noise and textures ---- */

Test(likeliness, noise_is_zero_on_the_lattice_and_slopes_by_a_gradient_there) {
    /* Point (2, -1, 2) stands at (3, 0, 3). No other reaches it, and its own weight is 2^4. */
    cr_expect_float_eq(vgdl_open_simplex(3, 0, 3), 0, 1e-12);
    const double step = 1e-6;
    double slopes[] = {vgdl_open_simplex(3 + step, 0, 3), vgdl_open_simplex(3, step, 3),
                       vgdl_open_simplex(3, 0, 3 + step)};
    double product = 1;
    double sum = 0;
    for (int32_t axis = 0; axis < 3; ++axis) {
        product *= fabs(slopes[axis]) / step * 103 / 16;
        sum += fabs(slopes[axis]) / step * 103 / 16;
    }
    cr_expect_float_eq(product, 11 * 4 * 4, 1e-3);
    cr_expect_float_eq(sum, 11 + 4 + 4, 1e-3);
}

Test(likeliness, noise_is_smooth_and_bounded) {
    double reach = 0;
    double last = 0;
    for (int32_t i = 0; i < 20000; ++i) {
        double value = vgdl_open_simplex(i * 0.003, i * -0.002, i * 0.0013);
        cr_assert_lt(fabs(value - last), 0.02);
        reach = fmax(reach, fabs(value));
        last = value;
    }
    cr_expect(reach > 0.5 && reach < 1);
}

static const vgdl_texture_sample *sample_named(const char *name) {
    int32_t at = 0;
    while (strcmp(vgdl_texture_samples[at].name, name) != 0) {
        at += 1;
    }
    return &vgdl_texture_samples[at];
}

Test(likeliness, windows_are_counted_in_all_eight_symmetries) {
    float weights[16];
    vgdl_weigh_windows(sample_named("chess"), 2, weights);
    for (int32_t window = 0; window < 16; ++window) {
        cr_expect_eq(weights[window], window == 6 || window == 9 ? 144 * 8 / 2.0F : 0.1F);
    }
    /* Of oblique's windows, a quarter hold the rising diagonal; reflection gives half to the other.
     */
    vgdl_weigh_windows(sample_named("oblique"), 2, weights);
    cr_expect(weights[6] == 144 && weights[9] == 144 && weights[0] == 288 && weights[1] == 144);
}

static bool texture[64 * 64];

static void grow(const char *sample, int32_t receptor, double temperature) {
    cr_assert_eq(vgdl_grow_texture(sample_named(sample), receptor, temperature, 64, 64, &rng,
                                   (vgdl_stop){0}, texture),
                 VGDL_OK);
}

Test(likeliness, single_cells_settle_at_the_samples_odds_to_the_power_of_the_cold) {
    const double cases[][2] = {{1, 1.0 / 4}, {0.5, 1.0 / 10}, {0, 0}}; /* odds of 1 to 3 */
    for (int32_t i = 0; i < 3; ++i) {
        grow("quarter-black", 1, cases[i][0]);
        double on = 0;
        for (int32_t cell = 0; cell < 64 * 64; ++cell) {
            on += texture[cell];
        }
        cr_expect_float_eq(on / (64 * 64), cases[i][1], 0.02);
    }
}

Test(likeliness, a_texture_takes_on_its_samples_look) {
    grow("chess", 2, 1);
    int32_t changes = 0;
    for (int32_t cell = 1; cell < 64 * 64; ++cell) {
        changes += texture[cell] != texture[cell - 1];
    }
    cr_expect_gt(changes, 64 * 64 * 3 / 4);
}

/* ---- Chromosomes and placement ---- */

static const char gallery[] = "BasicGame\n"
                              "  SpriteSet\n"
                              "    floor > Immovable\n"
                              "    post > Immovable\n"
                              "    pond > Immovable\n"
                              "    lily > Immovable\n"
                              "    shot > Missile orientation=UP\n"
                              "    drop > Missile orientation=DOWN\n"
                              "    cloud > SpawnPoint stype=drop\n"
                              "    cart > Missile orientation=RIGHT\n"
                              "    avatar > FlakAvatar stype=shot\n"
                              "  LevelMapping\n"
                              "    . > floor\n"
                              "    p > floor post\n"
                              "    o > floor pond\n"
                              "    l > floor pond lily\n"
                              "    k > floor cloud\n"
                              "    t > floor cart\n"
                              "    A > floor avatar\n"
                              "  InteractionSet\n"
                              "    avatar post EOS > stepBack\n"
                              "    cloud lily shot > killSprite\n"
                              "    pond lily shot > killSprite\n"
                              "    lily shot > killSprite\n"
                              "  TerminationSet\n"
                              "    SpriteCounter stype=cloud win=True\n";

static void open_gallery(vgdl_quantity_draw quantities) {
    vgdl_species_init(&species, workbench_open(gallery),
                      (vgdl_chromosome_limits){5, 50, 2, 36, quantities, 1});
    placer = vgdl_placer_create(&species);
}

static int32_t kind_named(const char *name) {
    int32_t kind = 0;
    while (strcmp(species.names[kind], name) != 0) {
        kind += 1;
    }
    return kind;
}

#define CHROMOSOME(width, height, sprites)                                                         \
    "{\"method\": \"likeliness\", \"version\": 1, \"width\": " #width ", \"height\": " #height     \
    ", \"sprites\": {" sprites "}}"

static const vgdl_grid *place(const char *chromosome, double noise) {
    vgdl_grid *grid = workbench_grid(NULL);
    cr_assert_eq(vgdl_genes_parse(&species.map, "c.json", chromosome, genes, NULL), VGDL_OK);
    cr_assert_eq(vgdl_placer_build(placer, genes, noise, &rng, (vgdl_stop){0}, grid), VGDL_OK);
    return grid;
}

static double matrix(vgdl_matrix which, const char *name, int32_t x, int32_t y) {
    return vgdl_placer_matrix(placer, which, kind_named(name), x, y);
}

Test(likeliness, headings_put_the_avatar_below_and_what_rains_above) {
    open_gallery(VGDL_QUANTITIES_UNIFORM);
    const vgdl_grid *grid = place(CHROMOSOME(3, 4, "\"cloud\": {\"quantity\": 2}"), 0);
    cr_expect_str_eq(workbench_rows(grid), ".kk\n...\n...\nA..\n");
    /* From the top of the first column, two cells are free before the avatar. */
    cr_expect_float_eq(matrix(VGDL_MATRIX_CONSTRAINT, "cloud", 0, 0), 3.0 / 4, 1e-6);
    cr_expect_float_eq(matrix(VGDL_MATRIX_CONSTRAINT, "cloud", 1, 3), 1.0 / 4, 1e-6);
}

Test(likeliness, a_fixture_keeps_off_a_movers_track) {
    open_gallery(VGDL_QUANTITIES_UNIFORM);
    cr_expect_str_eq(workbench_rows(place(CHROMOSOME(4, 2, "\"cart\": {\"quantity\": 1}"), 0)),
                     "t...\nA...\n");
    cr_expect_float_eq(matrix(VGDL_MATRIX_CONSTRAINT, "post", 2, 0), 0.1, 1e-6);
    cr_expect_float_eq(matrix(VGDL_MATRIX_CONSTRAINT, "post", 2, 1), 1, 1e-6);
    cr_expect_float_eq(matrix(VGDL_MATRIX_CONSTRAINT, "pond", 2, 0), 1, 1e-6); /* it can be shot */
}

Test(likeliness, sprites_stack_only_as_the_mapping_does_and_a_surplus_is_dropped) {
    open_gallery(VGDL_QUANTITIES_UNIFORM);
    cr_expect_str_eq(workbench_rows(place(CHROMOSOME(3, 1, "\"pond\": {\"quantity\": 9}"), 0)),
                     "Aoo\n");
    cr_expect_eq(matrix(VGDL_MATRIX_PLACEABLE, "lily", 1, 0), 1);
    cr_expect_eq(matrix(VGDL_MATRIX_PLACEABLE, "post", 1, 0), 0);
    cr_expect_eq(matrix(VGDL_MATRIX_PLACEABLE, "lily", 0, 0), 0);
}

Test(likeliness, the_widest_margin_wins_and_not_the_highest_value) {
    open_gallery(VGDL_QUANTITIES_UNIFORM);
    /* The pond likes all cells alike, but leads the post by most off the post's pattern. */
    const vgdl_grid *grid = place(
        CHROMOSOME(12, 6,
                   "\"post\": {\"quantity\": 1, \"pattern\": \"chess\", \"pattern_weight\": 0.01}, "
                   "\"pond\": {\"quantity\": 20}"),
        0);
    cr_expect_eq(workbench_count(grid, 'o'), 20);
    for (int32_t cell = 0; cell < 72; ++cell) {
        double pattern = matrix(VGDL_MATRIX_PATTERN, "post", cell % 12, cell / 12);
        cr_expect(grid->cells[cell] != 'o' || pattern < 1);
        cr_expect(grid->cells[cell] != 'p' || pattern == 1);
    }
}

Test(likeliness, noise_varies_the_levels_of_one_chromosome) {
    open_gallery(VGDL_QUANTITIES_UNIFORM);
    const char *chromosome = CHROMOSOME(12, 6, "\"pond\": {\"quantity\": 9, \"cluster\": 2}");
    size_t bytes = 72 * sizeof(uint32_t);
    cr_expect_eq(memcmp(place(chromosome, 0)->cells, place(chromosome, 0)->cells, bytes), 0);
    cr_expect_neq(memcmp(place(chromosome, 0.1)->cells, place(chromosome, 0.1)->cells, bytes), 0);
}

Test(likeliness, drawn_quantities_fit_the_level) {
    open_gallery(VGDL_QUANTITIES_UNIFORM);
    double cover = 0;
    for (int32_t i = 0; i < 200; ++i) {
        vgdl_chromosome_draw(&species, &rng, genes);
        double total = 0;
        for (int32_t kind = 0; kind < species.map.block_count; ++kind) {
            double quantity = genes[vgdl_gene_block(&species.map, kind) + VGDL_GENE_QUANTITY];
            total += quantity;
        }
        cr_assert_leq(total, genes[VGDL_GENE_WIDTH] * genes[VGDL_GENE_HEIGHT]);
        cover += total / (genes[VGDL_GENE_WIDTH] * genes[VGDL_GENE_HEIGHT]) / 200;
    }
    cr_expect_float_eq(cover, 1 - 1.0 / 32, 0.02, "five types each take half of what is left");
}

Test(likeliness, crossover_cuts_between_types) {
    open_gallery(VGDL_QUANTITIES_LOG);
    double a[64];
    double b[64];
    vgdl_chromosome_draw(&species, &rng, a);
    vgdl_chromosome_draw(&species, &rng, b);
    vgdl_chromosome_cross(&species, a, b, 2, genes);
    cr_expect_arr_eq(genes, a, 17 * sizeof *a);
    cr_expect_arr_eq(genes + 17, b + 17, 28 * sizeof *b);
}

Test(likeliness, mutation_steps_by_the_chromosomes_own_variance) {
    open_gallery(VGDL_QUANTITIES_UNIFORM);
    place(CHROMOSOME(20, 4, "\"post\": {\"quantity\": 5}"), 0); /* the variance is 4 */
    int32_t post = vgdl_gene_block(&species.map, kind_named("post"));
    const struct {
        int32_t gene;
        double deviate, expected;
    } steps[] = {
        {VGDL_GENE_WIDTH, 1.3, 23},
        {VGDL_GENE_HEIGHT, -5, 2},
        {post + VGDL_GENE_QUANTITY, -1, 3},
        {post + VGDL_GENE_TEMPERATURE, 1, 1.4},
        {VGDL_LEVEL_GENES + VGDL_GENE_QUANTITY, 3, 0}, /* the avatar's is not read */
        {VGDL_GENE_VARIANCE, 25.0 / 9, 9},
        {post + VGDL_GENE_QUANTITY, 1, 6},
    };
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; ++i) {
        vgdl_chromosome_mutate(&species, steps[i].gene, steps[i].deviate, genes);
        cr_expect_float_eq(genes[steps[i].gene], steps[i].expected, 1e-9, "step %zu", i);
    }
}
