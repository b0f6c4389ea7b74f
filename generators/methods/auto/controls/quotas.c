/* Counting pieces, and bringing a level within its quotas before any effort goes into playing it.
 */
#include "generators/methods/auto/controls/demands.h"
#include "generators/methods/auto/controls/drawing.h"
#include "generators/methods/auto/editor.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <string.h>

static bool is_among(const vgdl_game_model *model, uint32_t character, uint64_t kinds) {
    const int32_t kind = vgdl_kind_of_character(model, character);
    return kind != NO_PIECE && vgdl_has_bit(kinds, kind);
}

int32_t vgdl_count_for_quota(const vgdl_game_model *model, const vgdl_quota *quota,
                             const vgdl_grid *grid) {
    const vgdl_analysis *analysis = model->variants.analysis;
    int32_t count = 0;
    for (int32_t i = 0; i < analysis->symbol_count; i++) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        const size_t area = vgdl_sets_meet(symbol->types, quota->types) ? vgdl_grid_area(grid) : 0;
        for (size_t cell = 0; cell < area; cell++) {
            count += grid->cells[cell] == symbol->character;
        }
    }
    return count;
}

uint64_t vgdl_kinds_in(const vgdl_game_model *model, const vgdl_grid *grid,
                       int32_t counts[MAX_PIECES]) {
    int32_t found[MAX_PIECES] = {0};
    uint64_t kinds = 0;
    for (size_t cell = 0; cell < vgdl_grid_area(grid); cell++) {
        const int32_t kind = vgdl_kind_of_character(model, grid->cells[cell]);
        if (kind != NO_PIECE) {
            found[kind]++;
            kinds |= UINT64_C(1) << kind;
        }
    }
    if (counts) {
        memcpy(counts, found, sizeof found);
    }
    return kinds;
}

void vgdl_fit_blueprint(const vgdl_game_model *model, uint64_t spared, vgdl_blueprint *blueprint) {
    const vgdl_demands *demands = model->demands;
    const uint64_t asked = vgdl_asked_kinds(demands);
    const uint64_t left_out = (demands->unwanted & ~spared) | vgdl_forbidden_kinds(demands);
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
        int32_t *count = &blueprint->groups[kind].count;
        if (vgdl_has_bit(asked, kind)) {
            *count = vgdl_max(*count, vgdl_max(model->models[kind].required, 1));
        }
        if (vgdl_has_bit(asked, kind) && piece->partner != NO_PIECE) {
            int32_t *partners = &blueprint->groups[piece->partner].count;
            *partners = vgdl_max(*partners, 1);
        }
    }
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        blueprint->groups[kind].count *= !vgdl_has_bit(left_out, kind);
    }
    for (int32_t i = 0; i < demands->quota_count; i++) {
        const vgdl_quota *quota = &demands->quotas[i];
        vgdl_group *group = &blueprint->groups[__builtin_ctzll(quota->kinds)];
        if (__builtin_popcountll(quota->kinds) == 1 && group->arrangement < ARRANGE_GATE) {
            group->count = vgdl_min(vgdl_max(group->count, vgdl_min(quota->bounds.min, MAX_COPIES)),
                                    quota->bounds.max);
        }
    }
}

/* One that may change and holds one of the kinds, or the floor if there are none. */
static int32_t pick_cell(const vgdl_editor *editor, uint64_t kinds) {
    const vgdl_grid *grid = editor->grid;
    int32_t chosen = NO_EDIT_CELL;
    int32_t seen = 0;
    for (int32_t cell = 0; cell < grid->width * grid->height; cell++) {
        const bool suits = kinds ? is_among(editor->model, grid->cells[cell], kinds)
                                 : grid->cells[cell] == editor->model->kinds->floor;
        if (suits && vgdl_editor_may_change(editor, cell) &&
            vgdl_random_below(editor->random, ++seen) == 0) {
            chosen = cell;
        }
    }
    return chosen;
}

static void clear_cell(const vgdl_editor *editor, int32_t cell, uint64_t kinds) {
    const uint32_t ground = vgdl_editor_ground(editor, cell);
    editor->grid->cells[cell] =
        is_among(editor->model, ground, kinds) ? editor->model->kinds->floor : ground;
}

static int32_t pick_kind(uint64_t kinds, vgdl_random *random) {
    for (int32_t skip = vgdl_random_below(random, __builtin_popcountll(kinds)); skip > 0; skip--) {
        kinds &= kinds - 1;
    }
    return __builtin_ctzll(kinds);
}

static void fit_quota(const vgdl_editor *editor, const vgdl_quota *quota, uint64_t left_out) {
    const vgdl_game_model *model = editor->model;
    const uint64_t allowed = quota->kinds & ~left_out;
    int32_t count = vgdl_count_for_quota(model, quota, editor->grid);
    while (vgdl_distance_outside(quota->bounds, count) > 0) {
        const bool removes = count > quota->bounds.max;
        const int32_t cell = pick_cell(editor, removes ? quota->kinds : 0);
        if (cell == NO_EDIT_CELL || (!removes && !allowed)) {
            return;
        }
        if (removes) {
            clear_cell(editor, cell, quota->kinds | left_out);
        } else {
            editor->grid->cells[cell] =
                model->kinds->pieces[pick_kind(allowed, editor->random)].character;
        }
        count += removes ? -1 : 1;
    }
}

void vgdl_fit_grid(const vgdl_game_model *model, uint64_t spared, vgdl_random *random,
                   vgdl_grid *grid) {
    const vgdl_demands *demands = model->demands;
    const vgdl_editor editor = {.model = model, .grid = grid, .random = random};
    const uint64_t left_out = ((demands->unwanted | vgdl_finished_kinds(model)) & ~spared &
                               ~(demands->unwanted & vgdl_asked_kinds(demands))) |
                              vgdl_forbidden_kinds(demands);
    for (int32_t cell = 0; left_out && cell < grid->width * grid->height; cell++) {
        if (is_among(model, grid->cells[cell], left_out) && vgdl_editor_may_change(&editor, cell)) {
            clear_cell(&editor, cell, left_out);
        }
    }
    for (int32_t i = 0; i < demands->quota_count; i++) {
        fit_quota(&editor, &demands->quotas[i], vgdl_forbidden_kinds(demands));
    }
}
