/* A level's merit, in points. A kind of piece that matters is worth VGDL_KIND_WEIGHT, and the rest
 * is priced against that. The figures were tuned by looking at levels of the games that
 * docs/auto.md lists as tuned on. */
#include "generators/methods/auto/assessment.h"

#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

typedef struct taste {
    double step_weight; /* for each doubling of the steps of the win */
    double max_steps;
    double length_weight; /* for each doubling of its length */
    double max_length;
    double max_search_size;
    double threat_density; /* for each open cell */
    double danger;
} taste;

/* By vgdl_difficulty: any, easy, medium, hard. */
static const taste tastes[] = {
    {5.5, 1000, 2.0, 45, 12, 1 / 26.0, 0.22},
    {3.0, 5, 2.0, 30, 7, 1 / 60.0, 0.10},
    {3.5, 12, 2.0, 40, 10, 1 / 32.0, 0.2},
    {7.0, 1000, 6.0, 160, 16, 1 / 16.0, 0.55},
};

/* From 0 to 1, reached at the target. A figure that is not measured yet is negative. */
static double toward(double value, double target) {
    return value < 0 ? 1 : fmin(value / target, 1);
}

static double mechanics_merit(const vgdl_game_model *model, const vgdl_assessment *assessment) {
    double merit = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        merit += VGDL_KIND_WEIGHT * assessment->kind_credits[kind];
        /* A second heading or variety is worth a little, if its mechanic is. */
        int32_t group = model->models[kind].group;
        int32_t used = assessment->shape.counts[kind] - assessment->shape.unused[kind];
        merit += used > 0 && assessment->kind_credits[group] > 0 ? 0.6 : 0;
    }
    const double weight = fmin(4, 40 / fmax(model->mechanic_count, 1));
    for (int32_t i = 0; i < model->mechanic_count; i++) {
        merit += weight * assessment->mechanic_credits[i];
    }
    return merit;
}

static int32_t count_of_style(const vgdl_game_model *model, const vgdl_shape *shape,
                              vgdl_piece_style style) {
    int32_t count = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        count += model->models[kind].style == style ? shape->counts[kind] : 0;
    }
    return count;
}

static double depth_merit(const vgdl_game_model *model, const taste *wanted,
                          const vgdl_assessment *assessment) {
    /* A win that is not the shortest is taken to wander by about a third. */
    const double trust = assessment->exact ? 1 : 0.7;
    const double steps =
        trust * (assessment->steps + 0.15 * fmin(assessment->turns, 20 + assessment->steps));
    /* Length counts only as far as there is something to do in it. */
    const double length = fmin(trust * assessment->route.count, 12 + 7 * steps);
    /* Each bonus doubles the states of a search, and adds no thought. */
    const double size =
        assessment->search_size - count_of_style(model, &assessment->shape, STYLE_BONUS);
    /* Where nothing moves by itself, a level that the solver cannot finish is an untested one,
     * and if it is long as well, most likely a chore. */
    const double doubt =
        assessment->exact || model->has_actors ? 0 : 6 + 0.2 * vgdl_max(assessment->length - 80, 0);
    return -doubt + wanted->step_weight * log2(1 + fmin(steps, wanted->max_steps)) +
           wanted->length_weight * log2(1 + fmin(length, wanted->max_length)) +
           (assessment->exact ? 0.5 * vgdl_clamp_real(size, 0, wanted->max_search_size) : 0) +
           0.8 * log2(1 + fmin(assessment->steered, 24));
}

/* Walls and regions that look drawn with a purpose. */
static double tidiness_cost(const vgdl_game_model *model, const vgdl_shape *shape) {
    /* What is repeated in a mirror is read only once. */
    const double novelty = model->is_maze ? 0.1 : 1 - 0.4 * pow(shape->wall_symmetry, 4);
    return novelty * (model->has_actors ? 0.32 : 0.22) * shape->wall_corners +
           0.14 * shape->terrain_corners +
           (!model->kinds->wall ? 0.06
            : model->has_actors ? 0.17
                                : 0.25) *
               shape->voids +
           0.7 * shape->diagonals + (model->is_maze ? 0 : 0.4) * shape->nooks +
           2.5 * shape->loose_gates + shape->lying +
           (shape->threats > 0 ? 8 : 0) * fmax(shape->lateness - 0.25, 0) +
           (model->has_fixed_size ? 0.03 : 0.15) * shape->thick_walls;
}

static double piece_cost(const vgdl_game_model *model, const vgdl_assessment *assessment,
                         int32_t kind) {
    const vgdl_shape *shape = &assessment->shape;
    const vgdl_kind_model *one = &model->models[kind];
    const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
    const int32_t count = shape->counts[kind];
    const double extra = vgdl_max(count - vgdl_max(one->required, 1), 0);
    const double unused = shape->unused[kind];
    /* What stops the player until it is removed is a gate as much as it is terrain. */
    const bool is_gate = one->is_removable && !(piece->roles & VGDL_ROLE_HARMFUL);
    const vgdl_appearance *look = &model->variants.description->types[piece->type].appearance;
    /* What is drawn small is an object, and does not join up into a surface. */
    const bool is_object = look->shrink_factor < 0.9;
    const bool is_surface =
        look->autotiling || !piece->obstructs || piece->function == FUNCTION_GATE;
    const double usual = (is_gate || is_object               ? 0.03
                          : one->is_removable || !is_surface ? 0.08
                                                             : 0.15) *
                         shape->area;
    if (one->is_optional) {
        return 0.4 * fabs(count - fmin(piece->max, 2 + shape->area / 60.0));
    }
    switch (one->style) {
    case STYLE_TERRAIN:
        /* Terrain that matters should look like terrain, not like one odd cell. */
        return (is_object ? 0.1 : 0.5) * shape->regions[kind] +
               (is_gate ? 0.4 : 0) * shape->bystanders[kind] +
               (is_gate                    ? 0.7
                : is_surface && !is_object ? 0.08
                                           : 0.2) *
                   unused +
               0.3 * fmax(count - 2 * usual, 0) -
               (assessment->kind_credits[one->group] > 0 ? 3.5 * toward(count - 0.5 * unused, usual)
                                                         : 0);
    case STYLE_TRACK:
        return (one->heading == VGDL_DIRECTION_NONE ? 0.7 : 1.2) * shape->regions[kind] +
               (one->heading == VGDL_DIRECTION_NONE && model->kinds->genre != GENRE_PLATFORMS
                    ? 0.3 * count
                    : 0.15 * count - 0.65 * fmin(count - unused, 5)) +
               1.2 * unused;
    case STYLE_PUSHABLE:
        if (!(piece->roles & VGDL_ROLE_GOAL)) {
            return 0.2 * extra + 2 * unused + 0.8 * shape->bystanders[kind];
        }
        /* Boxes of one kind get in each other's way from about three on; parts come one of each. */
        return 1.5 * unused + (model->kinds->counts[FUNCTION_CRATE] > 2
                                   ? 3 * extra
                                   : 2 * fmax(3 - count_of_style(model, shape, STYLE_PUSHABLE), 0) +
                                         0.15 * extra * extra);
    case STYLE_FINISH:
        return 12 * extra;
    case STYLE_BONUS:
        return 0.3 * fabs(count - 3.0);
    case STYLE_ITEM:
        /* Of things that must all be taken, one or two look like an oversight. */
        if (model->kinds->pieces[kind].function == FUNCTION_TARGET) {
            return 0.5 * fabs(count - fmax(6.0 / model->kinds->counts[FUNCTION_TARGET], 1)) +
                   2 * unused;
        }
        return 1.0 * extra + 2 * unused;
    default:
        return model->kinds->pieces[kind].threat ? 2.5 * unused : 1.2 * extra;
    }
}

static double walls_merit(const vgdl_game_model *model, const vgdl_shape *shape) {
    return model->kinds->framed ? 4 * toward(shape->walls, 0.12 * shape->area) : 0;
}

/* A finish beside the start looks trivial, however long the way round. */
static double journey_merit(const vgdl_game_model *model, const vgdl_design *design,
                            const vgdl_assessment *assessment) {
    const vgdl_route *route = &assessment->route;
    const int32_t width = design->grid.width;
    if (route->count == 0 || count_of_style(model, &assessment->shape, STYLE_FINISH) == 0) {
        return 0;
    }
    const int32_t first = route->cells[0];
    const int32_t last = route->cells[route->count - 1];
    return 4 * toward(abs(first % width - last % width) + abs(first / width - last / width), 9);
}

static double layout_merit(const vgdl_game_model *model, const vgdl_design *design,
                           const vgdl_assessment *assessment) {
    const vgdl_shape *shape = &assessment->shape;
    const double open = shape->area - shape->walls;
    /* In a maze, the ways that lead nowhere are the point. */
    const double dead = model->is_maze ? 0.1 * shape->dead : shape->dead;
    double cost = tidiness_cost(model, shape) + (shape->threats > 0 ? 0.1 : 0.25) * dead;
    int32_t idle_terrain = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        idle_terrain += model->models[kind].style == STYLE_TERRAIN ? shape->unused[kind] : 0;
        cost += piece_cost(model, assessment, kind);
    }
    /* Room to choose: neither a cupboard nor a bare corridor. */
    double merit = (model->is_maze ? 1.5 * fmin(shape->forks, 10) - 0.3 * shape->rooms
                                   : 4 * toward(shape->rooms, 0.3 * open + 1)) +
                   walls_merit(model, shape) + journey_merit(model, design, assessment) +
                   2 * toward(shape->loops, open / 45) +
                   (model->has_actors ? 7 : 3) * toward(shape->doorways, open / 26) - cost;
    if (!model->has_fixed_size) {
        const double aspect = (double)design->grid.width / design->grid.height;
        merit += 45 * sqrt(toward(fmax(open - 0.75 * (dead + idle_terrain), 0),
                                  model->has_actors ? 92 : 58)) -
                 0.02 * shape->area - 3 * fmax(aspect - 2.2, 0) - 8 * fmax(1 / aspect - 1, 0);
    }
    return merit;
}

static double pressure_merit(const vgdl_game_model *model, const taste *wanted,
                             const vgdl_assessment *assessment) {
    const vgdl_shape *shape = &assessment->shape;
    if (shape->threats == 0) {
        return 0;
    }
    const double target = fmax(wanted->threat_density * (shape->area - shape->walls), 1);
    const double excess = fmax(assessment->danger - wanted->danger - 0.2, 0);
    /* A spawner may stand for one threat or for a swarm, so an action game counts what moves. */
    const double threats = model->is_route_game ? shape->threats : assessment->live_threats;
    const double crowding = model->is_route_game
                                ? 2 * fmax(threats - target - 1, 0) + shape->clumped
                                : 8 * log2(fmax(threats / (3 * target), 1));
    /* Where the player only has to last or to dodge, a lane that nothing reaches is a way out. */
    const bool slides = model->kinds->genre == GENRE_GALLERY;
    const bool needs_cover =
        model->variants.whole.rules[0].time_wins || model->kinds->genre == GENRE_RANGE;
    /* A few that are deadly enough need no company. */
    const double enough =
        model->is_route_game
            ? toward(threats, target)
            : fmax(toward(threats, target), toward(assessment->danger, 1.5 * wanted->danger));
    return (model->is_route_game ? 9 : 5) * enough +
           4 * toward(assessment->danger, wanted->danger) +
           (slides        ? 24
            : needs_cover ? 14
                          : 3) *
               toward(assessment->coverage, slides ? 0.95 : 0.85) -
           8 * excess - crowding - 2 * shape->near_start;
}

/* A few of each group that acts, and none that only stands about. */
static double presence_merit(const vgdl_game_model *model, const vgdl_shape *shape, int32_t kind) {
    const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
    int32_t count = 0;
    int32_t unused = 0;
    for (int32_t member = kind; member < model->kinds->piece_count; member++) {
        count += model->models[member].group == kind ? shape->counts[member] : 0;
        unused += model->models[member].group == kind ? shape->unused[member] : 0;
    }
    switch (model->models[kind].style) {
    case STYLE_FINISH:
        return kind == model->kinds->line ? 0 : -6 * vgdl_max(count - 1, 0);
    case STYLE_ACTOR:
        if (piece->function == FUNCTION_RUNNER && !piece->threat) {
            return 0;
        }
        return piece->function == FUNCTION_EMITTER ? 1.5 * toward(count, 3) - 0.15 * count
                                                   : 1.5 * toward(count, 3);
    case STYLE_TRACK:
        return -0.3 * count - 0.7 * unused;
    case STYLE_ITEM:
        return 4 * toward(count, 4);
    default:
        return 0;
    }
}

/* For games whose plays say little about the look of a level. */
static double blueprint_merit(const vgdl_game_model *model, const vgdl_design *design,
                              const vgdl_assessment *assessment) {
    vgdl_blueprint edited = design->blueprint;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        vgdl_group *group = &edited.groups[kind];
        const int32_t count = assessment->shape.counts[kind];
        group->count = group->arrangement < ARRANGE_GATE && (group->arrangement != ARRANGE_BAND)
                           ? count
                           : group->count * (count > 0);
    }
    double merit = 40 * vgdl_blueprint_typicality(&edited, &model->request) - 2.5 * design->edits +
                   4 * toward(assessment->length, 150) + 3 * assessment->shape.symmetry +
                   1.5 * log2(1 + fmin(assessment->steps, 15));
    if (!model->has_fixed_size) {
        merit += 20 * sqrt(toward(assessment->shape.area, 130));
    }
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        merit += presence_merit(model, &assessment->shape, kind);
    }
    return merit;
}

/* Kinds that do nothing without some other, such as a switch without its door, and lack it. */
static int32_t count_orphans(const vgdl_game_model *model, const vgdl_shape *shape) {
    uint64_t present = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        present |= (uint64_t)(shape->counts[kind] > 0) << kind;
    }
    int32_t orphans = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_function function = model->kinds->pieces[kind].function;
        const uint64_t related = model->models[kind].related;
        orphans += vgdl_has_bit(present, kind) && related && !(related & present) &&
                   (function == FUNCTION_PROP || function == FUNCTION_KEY);
    }
    return orphans;
}

static double flaw_cost(const vgdl_game_model *model, const vgdl_assessment *assessment) {
    const double *wins = assessment->baseline_wins;
    double held = 0;
    for (int32_t action = VGDL_ACTION_UP; action < VGDL_ACTION_COUNT; action++) {
        held = fmax(held, wins[action]);
    }
    const double brevity = 1 - toward(assessment->length, model->is_route_game ? 20 : 30);
    return 60 * wins[VGDL_ACTION_NIL] + 3 * assessment->idle_survival +
           (model->is_route_game ? 20 : 12) * held + 6 * wins[GREEDY_WALK] +
           8 * assessment->random_wins + 25 * brevity + 25 * assessment->unfairness +
           16 * fmax(assessment->stalling - 0.2, 0) + 0.5 * assessment->shape.sealed +
           5 * count_orphans(model, &assessment->shape) + 3 * assessment->shape.misplaced;
}

double vgdl_excess_over_limits(const vgdl_design *design, const vgdl_assessment *assessment) {
    return 6.0 * vgdl_max(assessment->shape.threats - design->max_threats, 0) +
           6.0 * vgdl_max(assessment->steps - design->max_steps, 0);
}

double vgdl_merit_of(const vgdl_game_model *model, const vgdl_design *design,
                     const vgdl_assessment *assessment) {
    const taste *wanted = &tastes[model->problem->wishes.difficulty];
    double merit = mechanics_merit(model, assessment) + pressure_merit(model, wanted, assessment) -
                   flaw_cost(model, assessment) - 10 * assessment->divergence -
                   vgdl_excess_over_limits(design, assessment);
    merit -= assessment->shortfall;
    /* A blueprint has an order that merit does not see, and that the first edits spoil. But
     * blueprints are played much alike, so the levels of a set must leave them. */
    merit +=
        model->is_route_game && !design->blueprint.improvised && model->problem->wishes.count == 1
            ? 0.5 * vgdl_max(20 - design->edits, 0)
            : 0;
    /* Where plays are slow, too few changes are tried to tidy a level that began as a jumble. */
    merit -= model->is_route_game && !assessment->exact && design->blueprint.improvised ? 12 : 0;
    return merit + (model->is_route_game ? depth_merit(model, wanted, assessment) +
                                               layout_merit(model, design, assessment)
                                         : blueprint_merit(model, design, assessment));
}
