#include "generators/methods/auto/controls/drawing.h"

#include "generators/methods/auto/assessment.h"
#include "support/cells.h"
#include "support/memory.h"
#include "vgdl/analysis/sets.h"

#include <math.h>

/* In points of merit, for each cell. */
static const double cost_of_another_gate = 6;
static const double cost_of_another_piece = 1;
static const double cost_of_a_spare_key = 4;
static const double cost_of_crowding = 2;

static const double usual_filling = 0.2; /* of the open cells */

uint64_t vgdl_finished_kinds(const vgdl_game_model *model) {
    const vgdl_grid *keep = model->problem->wishes.keep;
    uint64_t kinds = 0;
    for (int32_t kind = 0; keep && kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_function function = model->kinds->pieces[kind].function;
        kinds |= (uint64_t)(function == FUNCTION_GATE || function == FUNCTION_FINISH) << kind;
    }
    return kinds ? kinds & vgdl_kinds_in(model, keep, NULL) : 0;
}

void vgdl_need_what_is_drawn(const vgdl_game_model *model, vgdl_demands *demands) {
    const vgdl_grid *keep = model->problem->wishes.keep;
    const uint64_t drawn = keep && model->is_route_game ? vgdl_kinds_in(model, keep, NULL) : 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_kind_model *one = &model->models[kind];
        if (vgdl_has_bit(drawn, kind) && one->style != STYLE_FINISH && one->style != STYLE_ACTOR) {
            vgdl_demands_add_need(demands,
                                  (vgdl_need){vgdl_kind_name(model, kind),
                                              vgdl_group_kinds(model, one->group), NEED_PREFERRED});
        }
    }
}

double vgdl_cost_of_burying(const vgdl_game_model *model, const vgdl_grid *grid) {
    const vgdl_grid *keep = model->problem->wishes.keep;
    if (!keep) {
        return 0;
    }
    const uint64_t drawn = vgdl_kinds_in(model, keep, NULL);
    const uint64_t finished = vgdl_finished_kinds(model);
    double cost = 0;
    int32_t open = 0;
    int32_t filled = 0;
    for (size_t cell = 0; cell < vgdl_grid_area(grid); cell++) {
        const uint32_t character = grid->cells[cell];
        const int32_t kind = vgdl_kind_of_character(model, character);
        if (character == keep->cells[cell]) {
            continue;
        }
        open++;
        filled += character != model->kinds->floor;
        if (kind != NO_PIECE && vgdl_has_bit(drawn, kind)) {
            cost += vgdl_has_bit(finished, kind) ? cost_of_another_gate : cost_of_another_piece;
        }
    }
    int32_t counts[MAX_PIECES];
    vgdl_kinds_in(model, grid, counts);
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_kind *key = &model->kinds->pieces[kind];
        if (key->function == FUNCTION_KEY && key->partner != NO_PIECE &&
            vgdl_has_bit(finished, key->partner)) {
            const int32_t gates = key->reusable ? 1 : counts[key->partner];
            cost += cost_of_a_spare_key * fmax(counts[kind] - gates * fmax(key->price, 1), 0);
        }
    }
    /* An action game may be paved with earth or food by design. */
    return model->is_route_game ? cost + cost_of_crowding * fmax(filled - usual_filling * open, 0)
                                : 0;
}

/* ---- Sealed drawings. Each test errs towards letting the search try. ---- */

/* Whether a rule removes the type, other than at the touch of one of `by`. */
static bool is_removed_except_by(const vgdl_game_model *model, int32_t type, vgdl_type_set by) {
    const vgdl_relaxation *relaxation = &model->variants.whole.rules[0].relaxation;
    for (int32_t i = 0; i < relaxation->rule_count; i++) {
        const vgdl_relaxed_rule *rule = &relaxation->rules[i];
        const bool is_first = vgdl_type_set_has(&rule->firsts, type);
        const vgdl_type_set others = is_first ? rule->seconds : rule->firsts;
        const bool by_touch = (is_first || vgdl_type_set_has(&rule->seconds, type)) &&
                              !vgdl_set_empty(others) &&
                              vgdl_set_empty(vgdl_set_without(others, by));
        if (vgdl_type_set_has(&rule->removes, type) && !by_touch) {
            return true;
        }
    }
    return false;
}

static bool stays_put(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_type_set all = vgdl_types_with_role(analysis, UINT32_MAX);
    return analysis->types[type].category != VGDL_CATEGORY_MOVABLE &&
           !vgdl_has_role(analysis, type, VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER) &&
           !(vgdl_touches(analysis, vgdl_set_of(type), all) &
             (VGDL_TOUCH_PUSHED | VGDL_TOUCH_CARRIED | VGDL_TOUCH_TELEPORTED));
}

/* Whether the avatar only ever steps to the next cell, and never into a wall. */
static bool walls_confine(const vgdl_game_model *model) {
    const vgdl_analysis *analysis = model->variants.analysis;
    const vgdl_symbol *wall = vgdl_find_symbol(analysis, model->kinds->wall);
    const vgdl_type_set avatars = vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR);
    const uint32_t moved = VGDL_TOUCH_PUSHED | VGDL_TOUCH_CARRIED | VGDL_TOUCH_TELEPORTED;
    if (!wall || wall->main < 0 || analysis->description->player_count > 1 ||
        is_removed_except_by(model, wall->main, (vgdl_type_set){0}) ||
        !stays_put(analysis, wall->main) ||
        vgdl_touches(analysis, avatars, vgdl_types_with_role(analysis, UINT32_MAX)) & moved) {
        return false;
    }
    for (int32_t type = 0; type < analysis->type_count; type++) {
        const vgdl_type *form = &analysis->description->types[type];
        const vgdl_type_facts *facts = &analysis->types[type];
        const bool is_avatar = vgdl_type_set_has(&avatars, type);
        if (vgdl_sets_meet(facts->makes, avatars) ||
            (!is_avatar && vgdl_sets_meet(facts->becomes, avatars)) ||
            (is_avatar &&
             (form->speed > 1 || form->physics == VGDL_PHYSICS_CONTINUOUS ||
              vgdl_edge_contact(analysis, type)->may & moved ||
              !(vgdl_contact_of(analysis, type, wall->main)->always & VGDL_TOUCH_BLOCKED)))) {
            return false;
        }
    }
    return true;
}

/* Marks what the drawn avatar might reach, and says whether one is drawn. A way off the edge may
 * lead in again anywhere, so it counts as none being drawn. */
static bool flood(const vgdl_game_model *model, const vgdl_grid *keep, bool *reached,
                  int32_t *queue) {
    int32_t count = 0;
    for (int32_t cell = 0; cell < keep->width * keep->height; cell++) {
        if (vgdl_is_avatar_character(model, keep->cells[cell])) {
            reached[cell] = true;
            queue[count++] = cell;
        }
    }
    for (int32_t i = 0; i < count; i++) {
        for (int32_t way = 0; way < VGDL_DIRECTION_NONE; way++) {
            const int32_t next = vgdl_cell_offset(keep->width, keep->height, queue[i],
                                                  vgdl_direction_x((vgdl_direction)way),
                                                  vgdl_direction_y((vgdl_direction)way));
            if (next < 0 && !model->kinds->fenced) {
                return false;
            }
            if (next >= 0 && !reached[next] && keep->cells[next] != model->kinds->wall) {
                reached[next] = true;
                queue[count++] = next;
            }
        }
    }
    return count > 0;
}

/* A cell out of reach that keeps the goal from being met, or -1. */
static int32_t find_sealed_cell(const vgdl_game_model *model, const vgdl_goal *goal,
                                const bool *reached) {
    const vgdl_analysis *analysis = model->variants.analysis;
    const vgdl_type_set avatars = vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR);
    const vgdl_grid *keep = model->problem->wishes.keep;
    int32_t count = 0;
    for (int32_t cell = 0; goal->kind == VGDL_GOAL_VANISH && cell < keep->width * keep->height;
         cell++) {
        const int32_t kind = vgdl_kind_of_character(model, keep->cells[cell]);
        const int32_t type = kind == NO_PIECE ? VGDL_NO_TYPE : model->kinds->pieces[kind].type;
        if (!reached[cell] && type >= 0 && vgdl_type_set_has(&goal->counted, type) &&
            stays_put(analysis, type) && !is_removed_except_by(model, type, avatars) &&
            ++count > goal->limit) {
            return cell;
        }
    }
    return -1;
}

static int32_t cell_that_bars_every_win(const vgdl_game_model *model, const bool *reached) {
    const vgdl_analysis *analysis = model->variants.analysis;
    int32_t cell = -1;
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        if (analysis->goals[i].wins) {
            cell = find_sealed_cell(model, &analysis->goals[i], reached);
            if (cell < 0) {
                break;
            }
        }
    }
    return cell;
}

void vgdl_write_if_sealed(const vgdl_game_model *model, vgdl_buffer *text) {
    const vgdl_grid *keep = model->problem->wishes.keep;
    if (!keep || keep->width <= 0 || !walls_confine(model)) {
        return;
    }
    bool *reached = vgdl_allocate(vgdl_grid_area(keep), sizeof *reached);
    int32_t *queue = vgdl_allocate(vgdl_grid_area(keep), sizeof *queue);
    text->failed |= !reached || !queue;
    const int32_t cell = reached && queue && flood(model, keep, reached, queue)
                             ? cell_that_bars_every_win(model, reached)
                             : -1;
    if (cell >= 0) {
        vgdl_buffer_format(text,
                           "the drawn walls part the avatar from the %s in row %d, column %d, "
                           "whatever fills the open cells.",
                           vgdl_kind_name(model, vgdl_kind_of_character(model, keep->cells[cell])),
                           cell / keep->width + 1, cell % keep->width + 1);
    }
    vgdl_free(queue);
    vgdl_free(reached);
}
