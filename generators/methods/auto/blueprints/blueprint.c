#include "generators/methods/auto/blueprints/blueprint.h"

#include "generators/methods/auto/blueprints/priors.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <math.h>

enum {
    MIN_SIDE = 3,
    MAX_GATES = 3
};

static int32_t new_seed(vgdl_random *random) {
    return vgdl_random_below(random, INT32_MAX);
}

static int32_t area_of(const vgdl_blueprint *blueprint) {
    return blueprint->width * blueprint->height;
}

/* A value near the place in the range that `share` names: from 0 to 1, or beyond its end. */
static int32_t draw_near(vgdl_range range, double share, vgdl_random *random) {
    share = vgdl_clamp_real(share + 0.2 * vgdl_random_gaussian(random), 0, fmax(share, 1));
    return range.low + (int32_t)lround(share * (range.high - range.low));
}

static bool makes_harder(const vgdl_piece_kind *piece) {
    return piece->threat || vgdl_function_prior_of(piece->function)->flags & PRIOR_HARDENS;
}

/* ---- Size and layout ---- */

static bool size_is_given(const vgdl_blueprint_request *request) {
    return request->wishes->keep || request->wishes->width > 0;
}

static void impose_size(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request) {
    const vgdl_level_wishes *wishes = request->wishes;
    if (size_is_given(request)) {
        blueprint->width = wishes->keep ? wishes->keep->width : wishes->width;
        blueprint->height = wishes->keep ? wishes->keep->height : wishes->height;
    } else if (wishes->like_count > 0) {
        const vgdl_grid *example =
            &wishes->like[(uint32_t)blueprint->seed % (uint32_t)wishes->like_count];
        for (int32_t i = 0; i < wishes->like_count; ++i) {
            const vgdl_grid *other = &wishes->like[i];
            example = other->width == blueprint->width && other->height == blueprint->height
                          ? other
                          : example;
        }
        blueprint->width = example->width;
        blueprint->height = example->height;
    }
}

static void draw_layout(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                        vgdl_random *random) {
    double weights[LAYOUT_COUNT];
    vgdl_layout_weights(request, weights);
    weights[LAYOUT_QUILT] *= request->kinds.genre == GENRE_CROSSING ? 0 : 6;
    blueprint->layout = (vgdl_layout)vgdl_random_weighted(random, weights, LAYOUT_COUNT);
    blueprint->seed = new_seed(random);

    /* Where up and down differ, only a mirror looks right. Two players need equal halves. */
    const vgdl_piece_kinds *kinds = &request->kinds;
    bool two_players = kinds->analysis->description->player_count > 1;
    bool upright = kinds->start_side != VGDL_DIRECTION_NONE || kinds->genre == GENRE_SIEGE ||
                   kinds->genre == GENRE_RANGE;
    double symmetries[SYMMETRY_COUNT] = {!two_players && !upright, 3, upright ? 0 : 2,
                                         upright ? 0 : 2};
    blueprint->symmetry = (vgdl_symmetry)vgdl_random_weighted(random, symmetries, SYMMETRY_COUNT);
    if (!two_players && (blueprint->layout == LAYOUT_QUILT || kinds->genre == GENRE_RACE)) {
        blueprint->symmetry = SYMMETRY_NONE;
    }
}

/* ---- Counts ---- */

static bool comes_in_pairs(const vgdl_blueprint *blueprint, const vgdl_group *group) {
    return blueprint->symmetry != SYMMETRY_NONE &&
           (group->arrangement == ARRANGE_SPREAD || group->arrangement == ARRANGE_CLUSTER);
}

/* Distributes `total` among the kinds of a function, in pairs where symmetry wants them. If it is
 * `favours_threats`, a kind that helps the player passes its later turns to those that do not. */
static void distribute(vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds, int32_t first,
                       int32_t total, bool favours_threats, vgdl_random *random) {
    vgdl_piece_function function = kinds->pieces[first].function;
    int32_t kind_count = kinds->counts[function];
    int32_t turn = vgdl_random_below(random, kind_count);
    bool each = vgdl_function_prior_of(function)->flags & PRIOR_EACH;
    for (int32_t i = first; i < first + kind_count; ++i) {
        blueprint->groups[i].count = each;
        total -= each;
    }
    for (; total > 0; ++turn) {
        vgdl_group *group = &blueprint->groups[first + turn % kind_count];
        if (favours_threats && group->count > 0 &&
            !makes_harder(&kinds->pieces[first + turn % kind_count])) {
            continue;
        }
        bool odd_one = total == 1 && group->count == 0;
        int32_t more = comes_in_pairs(blueprint, group) && !odd_one ? 2 - group->count % 2 : 1;
        group->count += more;
        total -= more;
    }
}

static int32_t count_function(const vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds,
                              vgdl_piece_function function) {
    int32_t count = 0;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        count += kinds->pieces[i].function == function ? blueprint->groups[i].count : 0;
    }
    return count;
}

static int32_t count_for_lock(const vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds,
                              int32_t index) {
    const vgdl_piece_kind *piece = &kinds->pieces[index];
    int32_t locks = blueprint->groups[piece->partner].count;
    return piece->price > 1 || piece->reusable ? piece->price * (locks > 0) : locks;
}

/* The count that a piece cannot do with less than, given the others. */
static int32_t min_of(const vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds,
                      int32_t index) {
    const vgdl_piece_kind *piece = &kinds->pieces[index];
    int32_t min = piece->min;
    bool opener = piece->function == FUNCTION_KEY || piece->function == FUNCTION_CRATE ||
                  piece->function == FUNCTION_SOCKET;
    if (opener && piece->partner != NO_PIECE && !blueprint->improvised) {
        min = vgdl_max(min, count_for_lock(blueprint, kinds, index));
    }
    if (piece->function == FUNCTION_SOCKET && !piece->reusable &&
        kinds->counts[FUNCTION_CRATE] == 1 && !(piece->roles & VGDL_ROLE_GOAL) &&
        !blueprint->improvised) {
        min = vgdl_max(min, count_function(blueprint, kinds, FUNCTION_CRATE));
    }
    return min;
}

/* A goal that counts down ends the game at once unless the level has something for it to count. */
static void supply_goal(vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds,
                        const vgdl_goal *goal, vgdl_random *random) {
    double weights[MAX_PIECES];
    double total = 0;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        weights[i] = vgdl_sets_meet(kinds->pieces[i].descendants, goal->counted);
        total += weights[i];
        if (weights[i] > 0 && blueprint->groups[i].count > 0) {
            return;
        }
    }
    if (total > 0) {
        blueprint->groups[vgdl_random_weighted(random, weights, kinds->piece_count)].count = 1;
    }
}

static void settle_counts(vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds,
                          vgdl_random *random) {
    for (int32_t i = 0; i < kinds->analysis->goal_count; ++i) {
        if (kinds->analysis->goals[i].kind == VGDL_GOAL_VANISH) {
            supply_goal(blueprint, kinds, &kinds->analysis->goals[i], random);
        }
    }
    for (int32_t i = kinds->piece_count; i-- > 0;) {
        int32_t *count = &blueprint->groups[i].count;
        *count = vgdl_min(vgdl_max(*count, min_of(blueprint, kinds, i)), kinds->pieces[i].max);
    }
}

/* Crates that are assembled, such as ingredients, come one of each. */
static void match_crates(vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count && kinds->counts[FUNCTION_CRATE] > 1; ++i) {
        const vgdl_piece_kind *piece = &kinds->pieces[i];
        if (piece->function == FUNCTION_SOCKET ||
            (piece->function == FUNCTION_CRATE && piece->min > 0)) {
            blueprint->groups[i].count = 1;
        }
    }
}

static void draw_counts(vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds, double pressure,
                        vgdl_random *random) {
    for (int32_t i = 0; i < kinds->piece_count; i += kinds->counts[kinds->pieces[i].function]) {
        vgdl_piece_function function = kinds->pieces[i].function;
        bool hard = false;
        for (int32_t kind = 0; kind < kinds->counts[function]; ++kind) {
            hard |= makes_harder(&kinds->pieces[i + kind]);
        }
        vgdl_range usual = vgdl_usual_count(kinds, function, area_of(blueprint));
        int32_t total = draw_near(usual, hard ? pressure : fmin(1 - pressure, 1), random);
        /* Emitters may be so sparing that it takes a whole row of them to leave no safe lane. */
        if (function == FUNCTION_EMITTER && blueprint->groups[i].arrangement == ARRANGE_EDGE &&
            vgdl_random_chance(random, 0.3)) {
            total = (vgdl_is_sideways(blueprint->groups[i].side) ? blueprint->height
                                                                 : blueprint->width) -
                    2 * kinds->framed;
        }
        distribute(blueprint, kinds, i, total, hard && pressure > 0.8, random);
    }
    match_crates(blueprint, kinds);
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_piece_kind *piece = &kinds->pieces[i];
        int32_t *count = &blueprint->groups[i].count;
        if (piece->function == FUNCTION_KEY && piece->price > 2) {
            *count =
                min_of(blueprint, kinds, i) + vgdl_random_between(random, 1, piece->price / 3 + 1);
        } else if (piece->function == FUNCTION_SPAWNER && !piece->threat && kinds->survival &&
                   pressure < 0.3) {
            *count = vgdl_max(*count, 2); /* what it supplies helps the player to last */
        } else if (piece->function == FUNCTION_SCENERY) {
            *count = kinds->genre == GENRE_GALLERY;
        }
    }
}

/* Runners of one heading only, from one side to a line at the other. */
static void line_up(vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds, vgdl_random *random) {
    double weights[MAX_PIECES];
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        weights[i] = vgdl_is_sideways(kinds->pieces[i].heading);
    }
    vgdl_direction heading =
        kinds->pieces[vgdl_random_weighted(random, weights, kinds->piece_count)].heading;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        vgdl_group *group = &blueprint->groups[i];
        if (i == kinds->line) {
            group->side = heading;
            group->count = 1;
        } else if (group->arrangement == ARRANGE_EDGE) {
            group->side = vgdl_opposite(heading);
            group->count = kinds->pieces[i].heading != vgdl_opposite(heading);
        }
    }
    bool competes = kinds->pieces[kinds->line].roles & VGDL_ROLE_GOAL;
    blueprint->start_side = competes ? vgdl_opposite(heading) : heading;
}

/* Takes the size of an example and its counts. */
static void imitate(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                    double pressure, const vgdl_grid *example) {
    double scale = (double)area_of(blueprint) / (double)vgdl_grid_area(example);
    for (int32_t i = 0; i < request->kinds.piece_count; ++i) {
        const vgdl_piece_kind *piece = &request->kinds.pieces[i];
        vgdl_group *group = &blueprint->groups[i];
        int32_t count = 0;
        for (size_t cell = 0; cell < vgdl_grid_area(example); ++cell) {
            count += example->cells[cell] == piece->character;
        }
        double share = scale * (makes_harder(piece) ? 0.5 + pressure : 1);
        bool counted = group->arrangement < ARRANGE_GATE || count == 0;
        group->count = counted ? (int32_t)ceil(count * share) : group->count;
    }
}

void vgdl_blueprint_draw(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                         double pressure, vgdl_random *random) {
    const vgdl_piece_kinds *kinds = &request->kinds;
    const vgdl_genre_prior *prior = vgdl_genre_prior_of(kinds->genre);
    const vgdl_level_wishes *wishes = request->wishes;
    const vgdl_grid *example = wishes->like_count > 0
                                   ? &wishes->like[vgdl_random_below(random, wishes->like_count)]
                                   : NULL;
    *blueprint = (vgdl_blueprint){.start_side = kinds->start_side};
    blueprint->width =
        example ? example->width : draw_near(prior->width, fmin(pressure, 1), random) | 1;
    blueprint->height =
        example ? example->height : draw_near(prior->height, fmin(pressure, 1), random) | 1;
    impose_size(blueprint, request);
    draw_layout(blueprint, request, random);
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        blueprint->groups[i].arrangement = vgdl_usual_arrangement(kinds, i, blueprint->layout);
        blueprint->groups[i].side = kinds->pieces[i].side;
        blueprint->groups[i].seed = new_seed(random);
    }
    draw_counts(blueprint, kinds, pressure, random);
    blueprint->aimed = kinds->survival && kinds->genre != GENRE_GALLERY &&
                       vgdl_random_chance(random, 0.2 + pressure);
    if (kinds->genre == GENRE_RACE) {
        line_up(blueprint, kinds, random);
    }
    if (example) {
        imitate(blueprint, request, pressure, example);
    }
    settle_counts(blueprint, kinds, random);
}

void vgdl_blueprint_ease(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                         vgdl_random *random) {
    const double scale = 0.6 + 0.3 * vgdl_random_unit(random);
    blueprint->width = vgdl_max((int32_t)(scale * blueprint->width), 9) | 1;
    blueprint->height = vgdl_max((int32_t)(sqrt(scale) * blueprint->height), 7) | 1;
    impose_size(blueprint, request);
    if (blueprint->layout < LAYOUT_LANES && vgdl_random_chance(random, 0.6)) {
        blueprint->layout = LAYOUT_OPEN;
    }
    for (int32_t i = 0; i < request->kinds.piece_count; ++i) {
        int32_t *count = &blueprint->groups[i].count;
        *count = (int32_t)ceil(*count * vgdl_random_unit(random));
    }
    settle_counts(blueprint, &request->kinds, random);
}

/* By its walls, since pieces need not have mirror images. */
static vgdl_symmetry symmetry_of(const vgdl_grid *level, uint32_t wall) {
    bool mirrored = true;
    bool turned = true;
    for (int32_t y = 0; y < level->height; ++y) {
        for (int32_t x = 0; x < level->width; ++x) {
            const int32_t across = level->width - 1 - x;
            const bool is_wall = *vgdl_grid_at(level, x, y) == wall;
            mirrored &= is_wall == (*vgdl_grid_at(level, across, y) == wall);
            turned &= is_wall == (*vgdl_grid_at(level, across, level->height - 1 - y) == wall);
        }
    }
    if (mirrored) {
        return turned ? SYMMETRY_BOTH : SYMMETRY_MIRROR;
    }
    return turned ? SYMMETRY_TURN : SYMMETRY_NONE;
}

void vgdl_blueprint_infer(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                          const vgdl_grid *level, vgdl_random *random) {
    const double same_counts = 0.5; /* the pressure at which `imitate` scales nothing */
    vgdl_blueprint_draw(blueprint, request, same_counts, random);
    blueprint->width = level->width;
    blueprint->height = level->height;
    /* Walls may have more symmetry than the genre allows, as a bare frame does. */
    const vgdl_symmetry symmetry = symmetry_of(level, request->kinds.wall);
    blueprint->symmetry = symmetry == SYMMETRY_BOTH ? blueprint->symmetry : symmetry;
    imitate(blueprint, request, same_counts, level);
    settle_counts(blueprint, &request->kinds, random);
}

static void improvise_group(vgdl_group *group, vgdl_random *random) {
    static const vgdl_arrangement loose[] = {
        ARRANGE_ANYWHERE, ARRANGE_ANYWHERE, ARRANGE_BESIDE, ARRANGE_BESIDE, ARRANGE_IN_LINE,
        ARRANGE_IN_LINE,  ARRANGE_IN_LINE,  ARRANGE_FAR,    ARRANGE_EDGE,   ARRANGE_CENTRE};
    group->arrangement = loose[vgdl_random_below(random, sizeof loose / sizeof *loose)];
    group->side = (vgdl_direction)vgdl_random_below(random, 4);
    group->seed = new_seed(random);
}

void vgdl_blueprint_improvise(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                              vgdl_random *random) {
    const vgdl_piece_kinds *kinds = &request->kinds;
    int32_t frame = kinds->framed ? 2 : 0;
    *blueprint = (vgdl_blueprint){.improvised = true, .start_side = kinds->start_side};
    blueprint->width = frame + vgdl_random_between(random, MIN_SIDE, 9);
    blueprint->height = frame + vgdl_random_between(random, 2, 6);
    blueprint->seed = new_seed(random);
    impose_size(blueprint, request);
    if (kinds->analysis->description->player_count > 1) {
        blueprint->symmetry = vgdl_random_chance(random, 0.5) ? SYMMETRY_MIRROR : SYMMETRY_TURN;
    }
    double presence = 0.2 + 0.7 * vgdl_random_unit(random);
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        vgdl_group *group = &blueprint->groups[i];
        improvise_group(group, random);
        if (vgdl_random_chance(random, kinds->pieces[i].roles & VGDL_ROLE_GOAL ? 0.8 : presence)) {
            group->count = vgdl_random_chance(random, 0.75) ? 1 : vgdl_random_between(random, 2, 3);
        }
    }
    settle_counts(blueprint, kinds, random);
}

/* ---- Variation ---- */

static void resize(vgdl_blueprint *blueprint, int32_t direction, vgdl_random *random) {
    int32_t *side = vgdl_random_chance(random, 0.6) ? &blueprint->width : &blueprint->height;
    *side = vgdl_clamp(*side + 2 * direction, MIN_SIDE, VGDL_MAX_LEVEL_SIDE);
}

/* One of the pieces, or of those that make the level harder; NO_PIECE if there is none. */
static int32_t pick_piece(const vgdl_piece_kinds *kinds, bool harder_only, vgdl_random *random) {
    double weights[MAX_PIECES];
    double total = 0;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_piece_kind *piece = &kinds->pieces[i];
        weights[i] = harder_only ? makes_harder(piece) + 2 * piece->threat
                                 : piece->function != FUNCTION_SCENERY;
        total += weights[i];
    }
    return total > 0 ? vgdl_random_weighted(random, weights, kinds->piece_count) : NO_PIECE;
}

static void recount(vgdl_blueprint *blueprint, const vgdl_piece_kinds *kinds, int32_t index,
                    int32_t direction) {
    vgdl_group *group = &blueprint->groups[index];
    int32_t step = vgdl_max(comes_in_pairs(blueprint, group) ? 2 : 1, group->count / 8 * 2);
    bool lone = kinds->pieces[index].function == FUNCTION_FINISH && !blueprint->improvised;
    bool against = kinds->genre == GENRE_RACE && group->arrangement == ARRANGE_EDGE &&
                   kinds->pieces[index].heading == group->side;
    if (!lone && !against) {
        int32_t max = group->arrangement == ARRANGE_GATE ? MAX_GATES : MAX_COPIES;
        group->count = vgdl_clamp(group->count + direction * step, 0, max);
    }
}

static void vary_at_random(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                           vgdl_random *random) {
    const vgdl_piece_kinds *kinds = &request->kinds;
    int32_t piece = pick_piece(kinds, false, random);
    int32_t direction = vgdl_random_chance(random, 0.6) ? 1 : -1;
    double choice = vgdl_random_unit(random);
    if (choice < 0.2 || piece == NO_PIECE) {
        blueprint->seed = new_seed(random);
    } else if (choice < 0.35) {
        draw_layout(blueprint, request, random);
    } else if (choice < 0.5) {
        resize(blueprint, direction, random);
    } else if (choice < 0.75) {
        recount(blueprint, kinds, piece, direction);
    } else if (choice < 0.85 && blueprint->improvised) {
        improvise_group(&blueprint->groups[piece], random);
    } else {
        blueprint->groups[piece].seed = new_seed(random);
    }
}

void vgdl_blueprint_vary(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                         int32_t direction, vgdl_random *random) {
    for (int32_t changes = vgdl_random_between(random, 2, 3); changes > 0; --changes) {
        int32_t piece = pick_piece(&request->kinds, true, random);
        if (direction == 0 || changes == 3) {
            vary_at_random(blueprint, request, random);
        } else if (piece == NO_PIECE || vgdl_random_chance(random, 0.3)) {
            resize(blueprint, direction, random);
        } else {
            recount(blueprint, &request->kinds, piece, direction);
            blueprint->groups[piece].seed = new_seed(random);
        }
    }
    impose_size(blueprint, request);
    settle_counts(blueprint, &request->kinds, random);
}

/* ---- Typicality ---- */

/* 1 within the range, and less the further outside it. */
static double fit(int32_t value, vgdl_range range) {
    if (value < range.low) {
        return (value + 1.0) / (range.low + 1.0);
    }
    return value > range.high ? (range.high + 1.0) / (value + 1.0) : 1;
}

/* The share of the functions, and of their kinds, that appear in usual numbers. */
static double count_typicality(const vgdl_blueprint *blueprint,
                               const vgdl_blueprint_request *request) {
    const vgdl_piece_kinds *kinds = &request->kinds;
    bool hard = request->wishes->difficulty == VGDL_DIFFICULTY_HARD;
    double sum = 1;
    int32_t functions = 1;
    for (int32_t i = 0; i < kinds->piece_count; i += kinds->counts[kinds->pieces[i].function]) {
        vgdl_piece_function function = kinds->pieces[i].function;
        vgdl_range usual = vgdl_usual_count(kinds, function, area_of(blueprint));
        int32_t count = count_function(blueprint, kinds, function);
        int32_t present = 0;
        int32_t min = 0;
        for (int32_t kind = i; kind < i + kinds->counts[function]; ++kind) {
            present += blueprint->groups[kind].count > 0;
            min += vgdl_max(min_of(blueprint, kinds, kind), 1);
        }
        if (usual.high > 0 || function == FUNCTION_KEY) {
            usual.high *= hard && makes_harder(&kinds->pieces[i]) ? 2 : 1;
            /* Only play can tell how many emitters are too many. */
            usual.high = vgdl_max(usual.high, function == FUNCTION_EMITTER ? count : min + min / 3);
            double variety = (double)present / vgdl_min(kinds->counts[function], usual.high);
            sum += count > 0 ? pow(fit(count, usual), 2) * (0.6 + 0.4 * fmin(variety, 1)) : 0;
            functions += 1;
        }
    }
    return sum / functions;
}

double vgdl_blueprint_typicality(const vgdl_blueprint *blueprint,
                                 const vgdl_blueprint_request *request) {
    const vgdl_genre_prior *prior = vgdl_genre_prior_of(request->kinds.genre);
    double weights[LAYOUT_COUNT];
    vgdl_layout_weights(request, weights);
    double size = size_is_given(request) || request->wishes->like_count > 0
                      ? 1
                      : fit(blueprint->width, prior->width) * fit(blueprint->height, prior->height);
    return 0.45 * count_typicality(blueprint, request) + 0.2 * size * size +
           0.15 * weights[blueprint->layout] + 0.05 * (blueprint->symmetry != SYMMETRY_NONE) +
           0.15 * !blueprint->improvised;
}

/* ---- Storing ---- */

static int32_t transfer_below(vgdl_bytes *bytes, uint32_t value, int32_t limit) {
    int32_t number = (int32_t)value;
    vgdl_bytes_int(bytes, &number, 0, limit - 1);
    return number;
}

void vgdl_bytes_blueprint(vgdl_bytes *bytes, vgdl_blueprint *blueprint) {
    vgdl_bytes_int(bytes, &blueprint->width, 0, VGDL_MAX_LEVEL_SIDE);
    vgdl_bytes_int(bytes, &blueprint->height, 0, VGDL_MAX_LEVEL_SIDE);
    blueprint->layout = (vgdl_layout)transfer_below(bytes, blueprint->layout, LAYOUT_COUNT);
    blueprint->symmetry = (vgdl_symmetry)transfer_below(bytes, blueprint->symmetry, SYMMETRY_COUNT);
    vgdl_bytes_int(bytes, &blueprint->seed, 0, INT32_MAX);
    blueprint->start_side =
        (vgdl_direction)transfer_below(bytes, blueprint->start_side, VGDL_DIRECTION_NIL);
    vgdl_bytes_bool(bytes, &blueprint->aimed);
    vgdl_bytes_bool(bytes, &blueprint->improvised);
    for (int32_t i = 0; i < MAX_PIECES; ++i) {
        vgdl_group *group = &blueprint->groups[i];
        vgdl_bytes_int(bytes, &group->count, 0, MAX_COPIES);
        group->arrangement =
            (vgdl_arrangement)transfer_below(bytes, group->arrangement, ARRANGE_COUNT);
        group->side = (vgdl_direction)transfer_below(bytes, group->side, VGDL_DIRECTION_NIL);
        vgdl_bytes_int(bytes, &group->seed, 0, INT32_MAX);
    }
}
