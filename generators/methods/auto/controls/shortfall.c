#include "generators/methods/auto/controls/shortfall.h"

#include "generators/methods/auto/controls/drawing.h"
#include "generators/methods/auto/controls/look.h"
#include "support/numbers.h"

#include <math.h>

enum {
    QUICK_FACTOR = 4, /* of the effort that the level's win took */
    QUICK_EFFORT = 5000,
    THOROUGH_FACTOR = 16,
    THOROUGH_EFFORT = 200000
};

/* In points of merit. */
static const double cost_of_any_miss = 10;
static const double cost_of_unproved_length = 40;
static const double cost_of_unproved_need = 4;
static const double cost_of_unwanted_kind = 30;
static const double cost_of_need[] = {
    [NEED_PREFERRED] = 10, [NEED_TO_MATTER] = 20, [NEED_FIRM] = 25};

static const double credit_that_matters = 0.4;

/* ---- Use ---- */

/* The win is looked for by the means that won the level itself. */
static vgdl_use search_variant(vgdl_assessor *assessor, const vgdl_design *design,
                               const vgdl_assessment *assessment, bool thorough, int32_t *length) {
    const vgdl_variant *whole = &assessor->model->variants.whole;
    vgdl_loaded_level loaded =
        vgdl_load_for_test(assessor, whole->game, &assessor->variant, design->seed);
    if (!loaded.state || !vgdl_step(loaded.state, VGDL_ACTION_NIL)) {
        vgdl_loaded_level_clear(&loaded);
        return USE_PROVED;
    }
    *length = vgdl_try_known_win(assessor, assessment, loaded.state, design->seed,
                                 assessor->variant_win.solution.actions);
    bool is_proved = false;
    if (*length == 0 && (thorough || !design->needs_agent)) {
        const int64_t effort = thorough ? THOROUGH_FACTOR * assessment->win_effort + THOROUGH_EFFORT
                                        : QUICK_FACTOR * assessment->win_effort + QUICK_EFFORT;
        const int64_t bounded = effort < VGDL_EFFORT_PER_SECOND ? effort : VGDL_EFFORT_PER_SECOND;
        const vgdl_win_request request = {.exact_effort =
                                              assessment->exact || thorough ? bounded : 0,
                                          .width_effort = assessment->exact ? bounded / 4 : bounded,
                                          .stop = assessor->stop};
        vgdl_win *win = &assessor->variant_win;
        vgdl_state_restart(loaded.state, design->seed);
        vgdl_find_win(&assessor->memory, &whole->rules[0], loaded.state, &request, win);
        *length = vgdl_is_won(win) ? win->solution.length : 0;
        is_proved = win->exact;
    }
    if (*length == 0 && !is_proved && (thorough || design->needs_agent) &&
        vgdl_play_expert(assessor, design, &loaded, 0, &assessor->variant_replay)) {
        *length = assessor->variant_replay.length;
    }
    vgdl_loaded_level_clear(&loaded);
    return *length > 0 ? USE_AVOIDABLE : is_proved ? USE_PROVED : USE_LIKELY;
}

static bool bars_the_way(const vgdl_game_model *model, uint64_t kinds) {
    bool bars = model->kinds->wall != 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
        const vgdl_piece_style style = model->models[kind].style;
        bars &= !vgdl_has_bit(kinds, kind) ||
                (style != STYLE_ACTOR && style != STYLE_PUSHABLE &&
                 (piece->obstructs || piece->threat || piece->function == FUNCTION_GATE ||
                  style == STYLE_TERRAIN || style == STYLE_TRACK));
    }
    return bars;
}

vgdl_use vgdl_test_use(vgdl_assessor *assessor, const vgdl_design *design,
                       const vgdl_assessment *assessment, uint64_t kinds, bool thorough,
                       int32_t *rival_length) {
    const vgdl_game_model *model = assessor->model;
    const vgdl_grid *grid = &design->grid;
    const uint64_t wandering = assessment->has_core ? model->wandering : 0;
    *rival_length = 0;
    if (!(vgdl_kinds_in(model, grid, NULL) & kinds) ||
        !vgdl_grid_without(assessor, grid, kinds | wandering, &assessor->variant,
                           &assessor->variant_capacity)) {
        return USE_AVOIDABLE;
    }
    const vgdl_use use = search_variant(assessor, design, assessment, thorough, rival_length);
    if (use != USE_AVOIDABLE || !bars_the_way(model, kinds)) {
        return use;
    }
    for (size_t cell = 0; cell < vgdl_grid_area(grid); cell++) {
        const int32_t kind = vgdl_kind_of_character(model, grid->cells[cell]);
        if (kind != NO_PIECE && vgdl_has_bit(kinds, kind)) {
            assessor->variant.cells[cell] = model->kinds->wall;
        }
    }
    return search_variant(assessor, design, assessment, thorough, rival_length);
}

static bool matters(const vgdl_game_model *model, const vgdl_assessment *assessment,
                    uint64_t kinds) {
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const int32_t group = model->models[kind].group;
        const bool is_passed = model->models[kind].style != STYLE_ACTOR &&
                               assessment->shape.unused[kind] < assessment->shape.counts[kind];
        if (vgdl_has_bit(kinds, kind) && assessment->shape.counts[kind] > 0 &&
            (assessment->kind_credits[group] >= (model->is_route_game ? credit_that_matters : 0) ||
             vgdl_has_bit(assessment->near_kinds, group) || is_passed)) {
            return true;
        }
    }
    return false;
}

/* A failed search shows little in an action game, so there it is made only for the user. */
static vgdl_use test_need(vgdl_assessor *assessor, const vgdl_design *design,
                          const vgdl_assessment *assessment, const vgdl_need *need, bool thorough,
                          int32_t *rival_length) {
    *rival_length = 0;
    return need->firmness == NEED_FIRM ||
                   (assessor->model->is_route_game && !vgdl_is_large(&design->grid))
               ? vgdl_test_use(assessor, design, assessment, need->kinds, thorough, rival_length)
               : USE_AVOIDABLE;
}

static bool is_failed(const vgdl_game_model *model, const vgdl_assessment *assessment,
                      const vgdl_need *need, vgdl_use use) {
    return use == USE_AVOIDABLE &&
           (need->firmness == NEED_FIRM ||
            (need->firmness == NEED_TO_MATTER && !matters(model, assessment, need->kinds)));
}

/* ---- During the search ---- */

static void add_miss(vgdl_assessment *assessment, double cost) {
    assessment->shortfall += cost_of_any_miss + cost;
    assessment->misses = true;
}

void vgdl_measure_plain_demands(const vgdl_game_model *model, const vgdl_design *design,
                                vgdl_assessment *assessment) {
    const vgdl_demands *demands = model->demands;
    const vgdl_grid *grid = &design->grid;
    for (int32_t i = 0; i < demands->quota_count; i++) {
        const vgdl_quota *quota = &demands->quotas[i];
        const int32_t distance =
            vgdl_distance_outside(quota->bounds, vgdl_count_for_quota(model, quota, grid));
        if (distance > 0) {
            add_miss(assessment, 10 * log2(1 + distance));
        }
    }
    const int32_t distance = vgdl_distance_outside(demands->length, assessment->length);
    if (demands->length.max > 0 && (distance > 0 || !assessment->exact)) {
        add_miss(assessment,
                 8 * sqrt(distance) + (assessment->exact ? 0 : cost_of_unproved_length));
    }
    const uint64_t unwanted = vgdl_kinds_in(model, grid, NULL) & demands->unwanted;
    assessment->shortfall += cost_of_unwanted_kind * sqrt(__builtin_popcountll(unwanted)) +
                             vgdl_cost_of_burying(model, grid) +
                             (demands->look ? vgdl_cost_of_look(model, demands->look, grid) : 0);
}

void vgdl_measure_needs(vgdl_assessor *assessor, const vgdl_design *design,
                        vgdl_assessment *assessment) {
    const vgdl_game_model *model = assessor->model;
    for (int32_t i = 0; i < model->demands->need_count; i++) {
        const vgdl_need *need = &model->demands->needs[i];
        int32_t rival = 0;
        const vgdl_use use = test_need(assessor, design, assessment, need, false, &rival);
        /* The longer the way round it, the nearer it is to being needed. */
        const double detour = vgdl_clamp_real((double)rival / assessment->length - 1, 0, 1);
        assessment->shortfall += use == USE_AVOIDABLE
                                     ? cost_of_need[need->firmness] * (1 - 0.5 * detour)
                                 : use == USE_LIKELY ? cost_of_unproved_need
                                                     : 0;
        if (is_failed(model, assessment, need, use)) {
            add_miss(assessment, 0);
        }
    }
}

/* ---- For the user ---- */

static void review_plain_demands(const vgdl_game_model *model, const vgdl_design *design,
                                 const vgdl_assessment *assessment, vgdl_buffer *lacks) {
    const vgdl_demands *demands = model->demands;
    for (int32_t i = 0; i < demands->quota_count; i++) {
        const vgdl_quota *quota = &demands->quotas[i];
        const int32_t count = vgdl_count_for_quota(model, quota, &design->grid);
        if (vgdl_distance_outside(quota->bounds, count) > 0) {
            vgdl_buffer_format(lacks, "  It has %d of %s, not ", count, quota->name);
            vgdl_write_bounds(quota->bounds, lacks);
            vgdl_buffer_text(lacks, ".\n");
        }
    }
    if (demands->length.max > 0 && !assessment->exact) {
        vgdl_buffer_format(lacks, "  Its win of %d moves could not be proved the shortest.\n",
                           assessment->length);
    } else if (demands->length.max > 0 &&
               vgdl_distance_outside(demands->length, assessment->length) > 0) {
        vgdl_buffer_format(lacks, "  Its shortest win takes %d moves, not ", assessment->length);
        vgdl_write_bounds(demands->length, lacks);
        vgdl_buffer_text(lacks, ".\n");
    }
}

static void write_list(vgdl_buffer *list, const char *opening, vgdl_buffer *text) {
    if (list->length > 0) {
        vgdl_buffer_format(text, "%s%s.\n", opening, list->data);
    }
    text->failed |= list->failed;
    vgdl_buffer_clear(list);
}

void vgdl_review_demands(vgdl_assessor *assessor, const vgdl_design *design,
                         const vgdl_assessment *assessment, vgdl_buffer *lacks,
                         vgdl_buffer *achievements) {
    const vgdl_game_model *model = assessor->model;
    vgdl_buffer proved = {0};
    vgdl_buffer likely = {0};
    review_plain_demands(model, design, assessment, lacks);
    for (int32_t i = 0; i < model->demands->need_count; i++) {
        const vgdl_need *need = &model->demands->needs[i];
        int32_t rival = 0;
        const vgdl_use use =
            test_need(assessor, design, assessment, need, !assessment->misses, &rival);
        if (!is_failed(model, assessment, need, use)) {
            /* Of what was only preferred, nothing short of a proof is worth saying. */
            if (use == USE_PROVED || need->firmness == NEED_FIRM) {
                vgdl_buffer *list = use == USE_PROVED ? &proved : &likely;
                vgdl_buffer_format(list, "%s%s", list->length ? ", " : "", need->name);
            }
        } else if (rival > 0 && need->firmness == NEED_FIRM) {
            vgdl_buffer_format(lacks, "  It can be won in %d moves without using %s.\n", rival,
                               need->name);
        } else {
            vgdl_buffer_format(lacks, "  It has no %s that bears on the win.\n", need->name);
        }
    }
    write_list(&proved, "Every win uses: ", achievements);
    write_list(&likely, "A search found no win that avoids: ", achievements);
}
