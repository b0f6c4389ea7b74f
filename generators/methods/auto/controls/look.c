#include "generators/methods/auto/controls/look.h"

#include "generators/methods/auto/controls/shortfall.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

enum {
    BAND_BITS = 64,
    MIN_BAND_CELLS = 6, /* fewer may share a band by chance */
    MAX_SOLVED_EXAMPLES = 5,
    EXAMPLE_EFFORT = VGDL_EFFORT_PER_SECOND / 20
};

/* In points of merit. */
static const double cost_of_strays = 6; /* times the root of how many are out of their band */
static const double cost_of_new_neighbour = 1; /* for each pair of classes */
static const double cost_of_count = 4;         /* for each doubling */
static const double cost_of_a_copy = 100;

static int32_t class_at(const vgdl_game_model *model, const vgdl_grid *grid, int32_t x, int32_t y) {
    const uint32_t character = *vgdl_grid_at(grid, x, y);
    const int32_t kind = vgdl_kind_of_character(model, character);
    return kind != NO_PIECE                             ? kind
           : character == model->kinds->wall            ? CLASS_WALL
           : vgdl_is_avatar_character(model, character) ? CLASS_AVATAR
                                                        : CLASS_FLOOR;
}

/* At least one bit. */
static uint64_t band_of_row(const vgdl_grid *grid, int32_t y) {
    const int32_t first = y * BAND_BITS / grid->height;
    const int32_t count = vgdl_max((y + 1) * BAND_BITS / grid->height - first, 1);
    return UINT64_MAX >> (BAND_BITS - count) << first;
}

/* The commonest class of a row; or -1 for the avatar's, which is a band by itself. */
static int32_t ground_of_row(const vgdl_game_model *model, const vgdl_grid *grid, int32_t y) {
    int32_t counts[CLASS_COUNT] = {0};
    int32_t commonest = 0;
    for (int32_t x = 0; x < grid->width; x++) {
        const int32_t own = class_at(model, grid, x, y);
        commonest = ++counts[own] > counts[commonest] ? own : commonest;
    }
    return counts[CLASS_AVATAR] > 0 ? -1 : commonest;
}

/* Whether row y and the next are of one band, as two lanes of a road are. */
static bool is_band(const vgdl_game_model *model, const vgdl_grid *grid, int32_t y) {
    return y + 1 < grid->height && ground_of_row(model, grid, y) >= 0 &&
           ground_of_row(model, grid, y) == ground_of_row(model, grid, y + 1) &&
           (class_at(model, grid, 0, y) == CLASS_WALL) ==
               (class_at(model, grid, 0, y + 1) == CLASS_WALL);
}

/* What is in a row may also be in the next of its band. */
static void widen_bands(vgdl_look *look, const vgdl_game_model *model, const vgdl_grid *example) {
    for (int32_t y = 0; y < example->height; y++) {
        const int32_t width = is_band(model, example, y) ? example->width : 0;
        for (int32_t x = 0; x < width; x++) {
            look->bands[class_at(model, example, x, y)] |= band_of_row(example, y + 1);
            look->bands[class_at(model, example, x, y + 1)] |= band_of_row(example, y);
        }
    }
}

/* Adds what one grid shows. Of its cells that lie outside `allowed` bands, gives how many. */
static int32_t survey(const vgdl_game_model *model, const vgdl_grid *grid, const uint64_t *allowed,
                      vgdl_look *seen, int32_t counts[CLASS_COUNT]) {
    int32_t strays = 0;
    for (int32_t y = 0; y < grid->height; y++) {
        const uint64_t band = band_of_row(grid, y);
        for (int32_t x = 0; x < grid->width; x++) {
            const int32_t own = class_at(model, grid, x, y);
            const int32_t before[] = {x > 0 ? class_at(model, grid, x - 1, y) : own,
                                      y > 0 ? class_at(model, grid, x, y - 1) : own};
            for (int32_t i = 0; i < 2; i++) {
                seen->neighbours[own] |= (uint64_t)((i == 0 ? x : y) > 0) << before[i];
                seen->neighbours[before[i]] |= (uint64_t)((i == 0 ? x : y) > 0) << own;
            }
            seen->bands[own] |= band;
            strays += allowed && !(allowed[own] & band);
            counts[own]++;
        }
    }
    return strays;
}

void vgdl_look_learn(vgdl_look *look, const vgdl_game_model *model) {
    const vgdl_level_wishes *wishes = &model->problem->wishes;
    int32_t totals[CLASS_COUNT] = {0};
    for (int32_t i = 0; i < wishes->like_count; i++) {
        const vgdl_grid *example = &wishes->like[i];
        int32_t counts[CLASS_COUNT] = {0};
        survey(model, example, NULL, look, counts);
        look->kinds |= vgdl_kinds_in(model, example, NULL);
        for (int32_t own = 0; own < CLASS_COUNT; own++) {
            const double share = counts[own] / (double)vgdl_grid_area(example);
            look->min_share[own] = i == 0 ? share : fmin(look->min_share[own], share);
            look->max_share[own] = fmax(look->max_share[own], share);
            totals[own] += counts[own];
        }
    }
    bool is_banded[CLASS_COUNT];
    for (int32_t own = 0; own < CLASS_COUNT; own++) {
        is_banded[own] = totals[own] >= MIN_BAND_CELLS &&
                         __builtin_popcountll(look->bands[own]) <= BAND_BITS / 2;
        look->has_bands |= is_banded[own];
    }
    for (int32_t i = 0; i < wishes->like_count; i++) {
        widen_bands(look, model, &wishes->like[i]);
    }
    /* Where the scene has bands, even a single piece belongs at its height. */
    for (int32_t own = 0; own < CLASS_COUNT; own++) {
        const bool is_placed = look->has_bands && !model->is_route_game && totals[own] > 0;
        look->bands[own] = is_banded[own] || is_placed ? look->bands[own] : UINT64_MAX;
    }
}

double vgdl_cost_of_look(const vgdl_game_model *model, const vgdl_look *look,
                         const vgdl_grid *grid) {
    const vgdl_level_wishes *wishes = &model->problem->wishes;
    const double area = (double)vgdl_grid_area(grid);
    vgdl_look seen = {0};
    int32_t counts[CLASS_COUNT] = {0};
    double cost = cost_of_strays * sqrt(survey(model, grid, look->bands, &seen, counts));
    for (int32_t own = 0; own < CLASS_COUNT; own++) {
        const double nearest =
            vgdl_clamp_real(counts[own], look->min_share[own] * area, look->max_share[own] * area);
        cost += cost_of_count * fabs(log2((1 + counts[own]) / (1 + nearest))) +
                cost_of_new_neighbour *
                    __builtin_popcountll((seen.neighbours[own] & ~look->neighbours[own]) >> own);
    }
    for (int32_t i = 0; i < wishes->like_count; i++) {
        cost += vgdl_grid_equals(grid, &wishes->like[i]) ? cost_of_a_copy : 0;
    }
    return cost;
}

bool vgdl_slide_example(const vgdl_game_model *model, vgdl_random *random, vgdl_grid *grid) {
    const vgdl_level_wishes *wishes = &model->problem->wishes;
    const vgdl_grid *example = NULL;
    for (int32_t i = 0, seen = 0; i < wishes->like_count; i++) {
        const vgdl_grid *other = &wishes->like[i];
        if (other->width == grid->width && other->height == grid->height &&
            vgdl_random_below(random, ++seen) == 0) {
            example = other;
        }
    }
    /* What stands at a side, such as the frame or the source of a river, stays there. */
    const int32_t margin = 1 + model->kinds->framed;
    const int32_t length = grid->width - 2 * margin;
    if (!example || wishes->keep || length < 2) {
        return false;
    }
    for (int32_t y = 0, shift = 0, swap = 0; y < grid->height; y++) {
        swap = swap > 0 ? -1 : is_band(model, example, y) && vgdl_random_chance(random, 0.5);
        shift =
            y == 0 || vgdl_random_chance(random, 0.5) ? vgdl_random_below(random, length) : shift;
        for (int32_t x = 0; x < grid->width; x++) {
            const bool slides = x >= margin && x < margin + length;
            *vgdl_grid_at(grid, x, y) = *vgdl_grid_at(
                example, slides ? margin + (x - margin + shift) % length : x, y + swap);
        }
    }
    return true;
}

uint64_t vgdl_groups_that_examples_need(vgdl_assessor *assessor) {
    const vgdl_game_model *model = assessor->model;
    const vgdl_level_wishes *wishes = &model->problem->wishes;
    vgdl_assessment *assessment = vgdl_allocate(1, sizeof *assessment);
    if (!assessment) {
        assessor->memory.failed = true;
        return 0;
    }
    uint64_t needed = UINT64_MAX;
    bool any = false;
    assessor->search_effort = EXAMPLE_EFFORT;
    for (int32_t i = 0; i < vgdl_min(wishes->like_count, MAX_SOLVED_EXAMPLES); i++) {
        const vgdl_design design = {
            .grid = wishes->like[i], .max_threats = NO_LIMIT, .max_steps = NO_LIMIT};
        /* No merit reaches the threshold, so the assessment ends once it has a win. */
        vgdl_assess(assessor, &design, NULL, INFINITY, assessment);
        any |= assessment->won;
        for (int32_t group = 0; assessment->won && group < model->kinds->piece_count; group++) {
            if (vgdl_has_bit(needed, group) &&
                (model->kinds->pieces[group].min > 0 ||
                 vgdl_test_use(assessor, &design, assessment, vgdl_group_kinds(model, group), false,
                               &(int32_t){0}) == USE_AVOIDABLE)) {
                needed &= ~(UINT64_C(1) << group);
            }
        }
    }
    vgdl_free(assessment);
    return any ? needed : 0;
}
