#include "generators/methods/pwg/pwg.h"
#include "tests/generators/methods/workbench.h"

#include <string.h>

TestSuite(pwg, .fini = workbench_close);

static vgdl_problem problem;
static vgdl_pwg pwg;
static double genes[VGDL_PWG_MAX_GENES];
static vgdl_random rng;

#define PARAMS(rest) "{\"method\": \"pwg\", \"version\": 1, " rest "}"

static vgdl_status read_params(const char *params, vgdl_diagnostics *diagnostics) {
    problem.analysis = problem.analysis ? problem.analysis : workbench_open(workbench_cave);
    problem.wishes.params = params;
    problem.params_name = "p.json";
    return vgdl_pwg_init(&pwg, &problem, (vgdl_pwg_sides){4, 18}, genes, diagnostics);
}

static const vgdl_grid *build(const char *params) {
    vgdl_grid *grid = workbench_grid(NULL);
    cr_assert_eq(read_params(params, NULL), VGDL_OK);
    cr_assert_eq(vgdl_pwg_build(&pwg, genes, &rng, (vgdl_stop){0}, grid), VGDL_OK);
    return grid;
}

Test(pwg, usages_are_shares_of_the_interior) {
    const vgdl_grid *grid =
        build(PARAMS("\"width\": 12, \"height\": 10, \"characters\": {\".\": "
                     "{\"usage\": 1}, \"c\": {\"usage\": 0.75}, \"x\": {\"usage\": 0.25}}"));
    cr_expect_eq(workbench_count(grid, 'w'), 40);
    cr_expect_eq(workbench_count(grid, 'c'), 30);
    cr_expect_eq(workbench_count(grid, 'x'), 10);
    cr_expect_eq(workbench_count(grid, 'A'), 1);
}

Test(pwg, a_narrow_gaussian_takes_its_cell_and_then_the_nearest) {
    const vgdl_grid *grid = build(PARAMS(
        "\"width\": 8, \"height\": 1, \"border\": false, \"characters\": {"
        "\".\": {\"usage\": 0.75}, "
        "\"A\": {\"gaussian_x\": true, \"mean_x\": 0.3, \"deviation_x\": 0}, "
        "\"c\": {\"usage\": 0.25, \"gaussian_x\": true, \"mean_x\": 1, \"deviation_x\": 0}}"));
    cr_expect_str_eq(workbench_rows(grid), "..A...cc\n");
}

Test(pwg, a_starting_point_is_more_than_half_open_and_mutation_stays_in_range) {
    cr_assert_eq(read_params(NULL, NULL), VGDL_OK);
    for (int32_t i = 0; i < 100; ++i) {
        vgdl_pwg_draw_genes(&pwg, &rng, genes);
        double total = 0;
        for (int32_t block = 0; block < pwg.map.block_count; ++block) {
            total += genes[vgdl_gene_block(&pwg.map, block) + VGDL_PWG_USAGE];
        }
        cr_expect_float_eq(total, 1, 1e-9);
        cr_expect_geq(genes[vgdl_gene_block(&pwg.map, 0) + VGDL_PWG_USAGE], 0.5);

        double border = genes[VGDL_PWG_BORDER];
        vgdl_pwg_mutate(&pwg, 1, 1, &rng, genes);
        cr_expect_neq(genes[VGDL_PWG_BORDER], border);
        cr_expect(genes[VGDL_PWG_WIDTH] >= 4 && genes[VGDL_PWG_WIDTH] <= 18);
        for (int32_t at = VGDL_PWG_HEAD_SIZE; at < vgdl_gene_count(&pwg.map); ++at) {
            cr_assert(genes[at] >= 0 && genes[at] <= 1);
        }
    }
}

Test(pwg, crossover_keeps_a_characters_genes_together) {
    cr_assert_eq(read_params(NULL, NULL), VGDL_OK);
    double zeros[64] = {0};
    double ones[64];
    for (int32_t i = 0; i < 64; ++i) {
        ones[i] = 1;
    }
    double from_second = 0;
    for (int32_t i = 0; i < 100; ++i) {
        vgdl_pwg_cross(&pwg, zeros, ones, &rng, genes);
        for (int32_t block = 0; block < pwg.map.block_count; ++block) {
            const double *got = genes + vgdl_gene_block(&pwg.map, block);
            cr_assert_arr_eq(got, got[0] == 0 ? zeros : ones, VGDL_PWG_BLOCK_SIZE * sizeof *got);
            from_second += got[0];
        }
    }
    cr_expect_float_eq(from_second / (100 * pwg.map.block_count), 0.5, 0.07);
}

Test(pwg, a_file_keeps_every_gene_exactly) {
    cr_assert_eq(read_params(NULL, NULL), VGDL_OK);
    double drawn[64];
    vgdl_pwg_draw_genes(&pwg, &rng, drawn);
    char *text = vgdl_genes_text(&pwg.map, drawn);
    cr_expect_eq(read_params(text, NULL), VGDL_OK);
    cr_expect_arr_eq(genes, drawn, (size_t)vgdl_gene_count(&pwg.map) * sizeof *drawn);
    vgdl_free(text);
}

Test(pwg, a_whole_number_may_have_a_point) {
    cr_assert_eq(read_params(PARAMS("\"width\": 7.0, \"characters\": {}"), NULL), VGDL_OK);
    cr_expect_eq(genes[VGDL_PWG_WIDTH], 7);
}

Test(pwg, a_bad_file_is_refused_with_its_cause) {
    const char *const cases[][2] = {
        {"{\n  \"method\" \"pwg\"}", "p.json:2:"},
        {"[]", "expected \"method\": \"pwg\""},
        {"{\"method\": \"pwg\", \"version\": 2}", "version 2 is from a newer"},
        {PARAMS("\"width\": 3"), "'characters' is missing"},
        {PARAMS("\"width\": 2.5, \"characters\": {}"),
         "'width' must be a whole number from 1 to 512"},
        {PARAMS("\"border\": 1, \"characters\": {}"), "'border' must be true or false"},
        {PARAMS("\"characters\": {\"z\": {}}"), "'z' is not among the characters"},
        {PARAMS("\"characters\": {\"c\": 1}"), "'c' must be an object"},
        {PARAMS("\"characters\": {\"c\": {\"usge\": 1}}"), "unknown key 'usge'; did you mean"},
        {PARAMS("\"characters\": {\"c\": {\"usage\": 2}}"), "'usage' must be a number from 0 to 1"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; ++i) {
        vgdl_diagnostics diagnostics = {0};
        cr_assert_eq(read_params(cases[i][0], &diagnostics), VGDL_ERROR_INPUT);
        cr_expect(strstr(diagnostics.items[0].text, cases[i][1]), "%s", diagnostics.items[0].text);
        vgdl_diagnostics_clear(&diagnostics);
    }
}
