/* Requests that no search could meet. Each test errs towards letting the search try. */
#include "generators/methods/auto/controls/demands.h"
#include "generators/methods/auto/controls/drawing.h"
#include "generators/methods/auto/editor.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

/* How many cells the search may fill, or UNBOUNDED. */
static int32_t count_open_cells(const vgdl_game_model *model) {
    const vgdl_level_wishes *wishes = &model->problem->wishes;
    vgdl_grid grid = wishes->keep ? *wishes->keep
                                  : (vgdl_grid){.width = wishes->width, .height = wishes->height};
    const vgdl_editor editor = {.model = model, .grid = &grid};
    int32_t count = 0;
    for (int32_t cell = 0; cell < grid.width * grid.height; cell++) {
        count += vgdl_editor_may_change(&editor, cell);
    }
    return grid.width == 0 ? UNBOUNDED : wishes->keep ? count : vgdl_max(count - 1, 0);
}

static int32_t count_drawn(const vgdl_game_model *model, const vgdl_quota *quota) {
    const vgdl_grid *keep = model->problem->wishes.keep;
    return keep ? vgdl_count_for_quota(model, quota, keep) : 0;
}

static void check_quota(const vgdl_game_model *model, const vgdl_quota *quota, vgdl_buffer *text) {
    const vgdl_analysis *analysis = model->variants.analysis;
    const int32_t drawn = count_drawn(model, quota);
    const int32_t type = vgdl_set_next(quota->types, 0);
    int32_t fewest = 0;
    VGDL_EACH_TYPE(member, quota->types) {
        fewest = vgdl_max(fewest, analysis->types[member].min_count);
    }
    if (drawn > quota->bounds.max) {
        vgdl_buffer_format(text, "the drawing already has %d of %s, and --pieces allows %d.", drawn,
                           quota->name, quota->bounds.max);
    } else if (fewest > quota->bounds.max) {
        vgdl_buffer_format(text, "the rules need at least %d of %s, and --pieces allows %d.",
                           fewest, quota->name, quota->bounds.max);
    } else if (quota->bounds.min > 1 && vgdl_set_size(quota->types) == 1 &&
               analysis->description->types[type].singleton) {
        vgdl_buffer_format(text, "%s is a singleton, so a level cannot have %d.", quota->name,
                           quota->bounds.min);
    }
}

static void check_quotas(const vgdl_game_model *model, const vgdl_demands *demands,
                         vgdl_buffer *text) {
    uint64_t counted = 0;
    int64_t cells = 0;
    for (int32_t i = 0; i < demands->quota_count && !text->length; i++) {
        const vgdl_quota *quota = &demands->quotas[i];
        check_quota(model, quota, text);
        for (int32_t k = 0; k < demands->quota_count && !text->length; k++) {
            const vgdl_quota *wider = &demands->quotas[k];
            if (!(quota->kinds & ~wider->kinds) && quota->bounds.min > wider->bounds.max) {
                vgdl_buffer_format(text, "--pieces asks for %d of %s, but allows only %d of %s.",
                                   quota->bounds.min, quota->name, wider->bounds.max, wider->name);
            }
        }
        cells +=
            counted & quota->kinds ? 0 : vgdl_max(quota->bounds.min - count_drawn(model, quota), 0);
        counted |= quota->kinds;
    }
    if (!text->length && cells > count_open_cells(model)) {
        vgdl_buffer_format(text, "--pieces asks for more pieces than fit in the %d free cells.",
                           count_open_cells(model));
    }
}

static bool is_named_by_rules(const vgdl_game_model *model, uint64_t kinds) {
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
        if (vgdl_has_bit(kinds, kind) && (!model->models[kind].is_decoration || piece->min > 0)) {
            return true;
        }
    }
    return false;
}

static void check_needs(const vgdl_game_model *model, const vgdl_demands *demands,
                        vgdl_buffer *text) {
    for (int32_t i = 0; i < demands->need_count && !text->length; i++) {
        const vgdl_need *need = &demands->needs[i];
        if (need->firmness != NEED_FIRM) {
            continue;
        }
        if (!(need->kinds & ~vgdl_forbidden_kinds(demands))) {
            vgdl_buffer_format(text, "a win cannot use %s, since --pieces allows none.",
                               need->name);
        } else if (!is_named_by_rules(model, need->kinds)) {
            vgdl_buffer_format(text, "a win cannot use %s, since no rule gives it anything to do.",
                               need->name);
        }
    }
}

static void check_length(const vgdl_game_model *model, vgdl_bounds length, vgdl_buffer *text) {
    const vgdl_analysis *analysis = model->variants.analysis;
    int32_t last_tick = VGDL_MAX_TICKS;
    bool is_gated = false;
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        const vgdl_goal *goal = &analysis->goals[i];
        is_gated |= goal->kind == VGDL_GOAL_GATE;
        if (goal->kind == VGDL_GOAL_TIME && !is_gated) {
            last_tick = vgdl_min(last_tick, goal->limit);
        }
    }
    if (!model->is_route_game) {
        vgdl_buffer_text(text, "--length needs a shortest win that can be proved, and this game is "
                               "won by reflexes or by lasting.");
    } else if (length.min > last_tick + 1) {
        vgdl_buffer_format(text, "the game ends at tick %d, so no win takes %d moves.", last_tick,
                           length.min);
    }
}

void vgdl_write_refusal(const vgdl_game_model *model, const vgdl_demands *demands,
                        vgdl_buffer *text) {
    check_quotas(model, demands, text);
    check_needs(model, demands, text);
    if (!text->length && demands->length.max > 0) {
        check_length(model, demands->length, text);
    }
    if (!text->length) {
        vgdl_write_if_sealed(model, text);
    }
}
