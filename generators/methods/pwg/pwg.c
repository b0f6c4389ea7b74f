#include "generators/methods/pwg/pwg.h"

#include "generators/methods/common/canvas.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>
#include <string.h>

static const vgdl_gene head_genes[VGDL_PWG_HEAD_SIZE] = {
    {"width", VGDL_OPTION_INT, 1, VGDL_MAX_LEVEL_SIDE, 12, NULL},
    {"height", VGDL_OPTION_INT, 1, VGDL_MAX_LEVEL_SIDE, 12, NULL},
    {"border", VGDL_OPTION_BOOL, 0, 1, 1, NULL},
};

static const vgdl_gene block_genes[VGDL_PWG_BLOCK_SIZE] = {
    {"usage", VGDL_OPTION_REAL, 0, 1, 0, NULL},
    {"gaussian_x", VGDL_OPTION_BOOL, 0, 1, 0, NULL},
    {"mean_x", VGDL_OPTION_REAL, 0, 1, 0.5, NULL},
    {"deviation_x", VGDL_OPTION_REAL, 0, 1, 0.25, NULL},
    {"gaussian_y", VGDL_OPTION_BOOL, 0, 1, 0, NULL},
    {"mean_y", VGDL_OPTION_REAL, 0, 1, 0.5, NULL},
    {"deviation_y", VGDL_OPTION_REAL, 0, 1, 0.25, NULL},
};

/* False without memory. A character that has a block already gets no other. */
static bool add_block(vgdl_pwg *pwg, uint32_t character) {
    int32_t block = pwg->map.block_count;
    for (int32_t i = 0; i < block; ++i) {
        if (pwg->characters[i] == character) {
            return true;
        }
    }
    vgdl_buffer spelling = {0};
    vgdl_buffer_character(&spelling, character);
    bool spelt = !spelling.failed;
    if (spelt) {
        memcpy(pwg->spellings[block], spelling.data, spelling.length + 1);
        pwg->characters[block] = character;
        pwg->names[block] = pwg->spellings[block];
        pwg->map.block_count += 1;
    }
    vgdl_buffer_clear(&spelling);
    return spelt;
}

vgdl_status vgdl_pwg_init(vgdl_pwg *pwg, const vgdl_problem *problem, vgdl_pwg_sides sides,
                          double *given, vgdl_diagnostics *diagnostics) {
    if (sides.min > sides.max) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "min_side must not be more than max_side");
    }
    const vgdl_analysis *analysis = problem->analysis;
    pwg->problem = problem;
    pwg->sides = sides;
    pwg->map = (vgdl_gene_map){.method = "pwg",
                               .blocks_key = "characters",
                               .head = head_genes,
                               .block = block_genes,
                               .head_size = VGDL_PWG_HEAD_SIZE,
                               .block_size = VGDL_PWG_BLOCK_SIZE,
                               .block_names = pwg->names};
    bool added = add_block(pwg, analysis->background);
    for (int32_t player = 0; player < analysis->description->player_count; ++player) {
        added &= add_block(pwg, analysis->avatar[player]);
    }
    pwg->first_paint = pwg->map.block_count;
    vgdl_paints paints;
    vgdl_paints_of(analysis, &paints);
    for (int32_t i = 0; i < paints.count; ++i) {
        added &= add_block(pwg, paints.characters[i]);
    }
    if (!added) {
        return vgdl_out_of_memory(diagnostics);
    }
    const char *params = problem->wishes.params;
    return params ? vgdl_genes_parse(&pwg->map, problem->params_name, params, given, diagnostics)
                  : VGDL_OK;
}

/* ---- Operators ---- */

static int32_t usage_at(const vgdl_pwg *pwg, int32_t block) {
    return vgdl_gene_block(&pwg->map, block) + VGDL_PWG_USAGE;
}

static double painted_usage(const vgdl_pwg *pwg, const double *genes) {
    double sum = 0;
    for (int32_t block = pwg->first_paint; block < pwg->map.block_count; ++block) {
        sum += genes[usage_at(pwg, block)];
    }
    return sum;
}

static void grant_size(const vgdl_pwg *pwg, double *genes) {
    if (pwg->problem->wishes.width > 0) {
        genes[VGDL_PWG_WIDTH] = pwg->problem->wishes.width;
        genes[VGDL_PWG_HEIGHT] = pwg->problem->wishes.height;
    }
}

void vgdl_pwg_draw_genes(const vgdl_pwg *pwg, vgdl_random *random, double *genes) {
    genes[VGDL_PWG_WIDTH] = vgdl_random_between(random, pwg->sides.min, pwg->sides.max);
    genes[VGDL_PWG_HEIGHT] = vgdl_random_between(random, pwg->sides.min, pwg->sides.max);
    genes[VGDL_PWG_BORDER] = vgdl_random_chance(random, 0.8);
    for (int32_t i = VGDL_PWG_HEAD_SIZE; i < vgdl_gene_count(&pwg->map); ++i) {
        genes[i] = vgdl_gene_draw(vgdl_gene_at(&pwg->map, i), random);
    }
    for (int32_t block = 0; block < pwg->map.block_count; ++block) {
        double *usage = &genes[usage_at(pwg, block)];
        *usage = block < pwg->first_paint ? 0 : *usage * *usage;
    }
    double open = 0.5 + 0.45 * vgdl_random_unit(random);
    double painted = painted_usage(pwg, genes);
    for (int32_t block = pwg->first_paint; block < pwg->map.block_count && painted > 0; ++block) {
        genes[usage_at(pwg, block)] *= (1 - open) / painted;
    }
    genes[usage_at(pwg, 0)] = open;
    grant_size(pwg, genes);
}

void vgdl_pwg_cross(const vgdl_pwg *pwg, const double *a, const double *b, vgdl_random *random,
                    double *child) {
    const double *parent = a;
    for (int32_t i = 0; i < vgdl_gene_count(&pwg->map); ++i) {
        if (i < VGDL_PWG_HEAD_SIZE || (i - VGDL_PWG_HEAD_SIZE) % VGDL_PWG_BLOCK_SIZE == 0) {
            parent = vgdl_random_chance(random, 0.5) ? a : b;
        }
        child[i] = parent[i];
    }
}

void vgdl_pwg_mutate(const vgdl_pwg *pwg, double rate, double deviation, vgdl_random *random,
                     double *genes) {
    static const int32_t steps[] = {-2, -1, 1, 2};
    int32_t size = vgdl_gene_count(&pwg->map);
    for (int32_t i = 0; i < size; ++i) {
        if (!vgdl_random_chance(random, fmax(rate, 1.0 / size))) {
            continue;
        }
        vgdl_option_kind kind = vgdl_gene_at(&pwg->map, i)->kind;
        if (kind == VGDL_OPTION_BOOL) {
            genes[i] = 1 - genes[i];
        } else if (kind == VGDL_OPTION_INT) {
            genes[i] = vgdl_clamp((int32_t)genes[i] + steps[vgdl_random_below(random, 4)],
                                  pwg->sides.min, pwg->sides.max);
        } else {
            genes[i] = vgdl_clamp_real(genes[i] + deviation * vgdl_random_gaussian(random), 0, 1);
        }
    }
    grant_size(pwg, genes);
}

/* ---- Making a level ---- */

/* `axis` points at the three genes of x or of y. The result may lie outside 0..size-1. */
static int32_t draw_coordinate(const double *axis, int32_t size, vgdl_random *random) {
    if (axis[0] == 0) {
        return vgdl_random_below(random, size);
    }
    return (int32_t)floor((axis[1] + axis[2] * vgdl_random_gaussian(random)) * size);
}

static int32_t nearest_free(const vgdl_canvas *canvas, int32_t x, int32_t y) {
    int32_t nearest = -1;
    int32_t min = INT32_MAX;
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas); ++cell) {
        int32_t across = cell % canvas->width - x;
        int32_t down = cell / canvas->width - y;
        if (across * across + down * down < min && vgdl_canvas_is_free(canvas, cell)) {
            min = across * across + down * down;
            nearest = cell;
        }
    }
    return nearest;
}

static void place(const vgdl_canvas *canvas, const double *block, uint32_t character,
                  vgdl_random *random) {
    enum {
        DRAWS = 20
    };
    int32_t x = 0;
    int32_t y = 0;
    int32_t cell = -1;
    for (int32_t i = 0; i < DRAWS && cell < 0; ++i) {
        x = draw_coordinate(block + VGDL_PWG_GAUSSIAN_X, canvas->width, random);
        y = draw_coordinate(block + VGDL_PWG_GAUSSIAN_Y, canvas->height, random);
        if (x >= 0 && y >= 0 && x < canvas->width && y < canvas->height &&
            vgdl_canvas_is_free(canvas, y * canvas->width + x)) {
            cell = y * canvas->width + x;
        }
    }
    cell = cell < 0 ? nearest_free(canvas, x, y) : cell;
    if (cell >= 0) {
        *vgdl_canvas_at(canvas, cell) = character;
    }
}

vgdl_status vgdl_pwg_build(const vgdl_pwg *pwg, const double *genes, vgdl_random *random,
                           vgdl_stop stop, vgdl_grid *grid) {
    const vgdl_analysis *analysis = pwg->problem->analysis;
    double head[VGDL_PWG_HEAD_SIZE];
    memcpy(head, genes, sizeof head);
    grant_size(pwg, head);
    vgdl_canvas canvas;
    vgdl_status status =
        vgdl_canvas_create(&canvas, analysis, grid, (int32_t)head[VGDL_PWG_WIDTH],
                           (int32_t)head[VGDL_PWG_HEIGHT], head[VGDL_PWG_BORDER] != 0);
    if (status != VGDL_OK) {
        return status;
    }
    for (int32_t player = 0; player < analysis->description->player_count; ++player) {
        int32_t block = vgdl_min(1 + player, pwg->first_paint - 1);
        place(&canvas, genes + vgdl_gene_block(&pwg->map, block), pwg->characters[block], random);
    }

    /* Drawing each next sprite in proportion to how many are left shuffles them all. */
    double total = genes[usage_at(pwg, 0)] + painted_usage(pwg, genes);
    double left[VGDL_PWG_MAX_BLOCKS] = {0};
    int32_t count = 0;
    for (int32_t block = pwg->first_paint; block < pwg->map.block_count && total > 0; ++block) {
        double share = genes[usage_at(pwg, block)] / total;
        left[block] = floor(share * vgdl_canvas_area(&canvas) + vgdl_random_unit(random));
        count += (int32_t)left[block];
    }
    for (; count > 0; --count) {
        if (vgdl_stop_wanted(stop)) {
            return VGDL_INTERRUPTED;
        }
        int32_t block = vgdl_random_weighted(random, left, pwg->map.block_count);
        left[block] -= 1;
        place(&canvas, genes + vgdl_gene_block(&pwg->map, block), pwg->characters[block], random);
    }
    return VGDL_OK;
}
