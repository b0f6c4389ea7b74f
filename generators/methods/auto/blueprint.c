#include "generators/methods/auto/blueprint.h"

#include "generators/methods/auto/customs.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <math.h>

enum {
    LEAST_SIDE = 3,
    MOST_GATES = 3
};

static int32_t new_seed(vgdl_random *random) {
    return vgdl_random_below(random, INT32_MAX);
}

static int32_t area_of(const vgdl_blueprint *blueprint) {
    return blueprint->width * blueprint->height;
}

/* A value of the range near the place that `share` names, from 0 to 1; or as far beyond as it is.
 */
static int32_t draw_near(vgdl_range range, double share, vgdl_random *random) {
    share = vgdl_clamp_real(share + 0.2 * vgdl_random_gaussian(random), 0, fmax(share, 1));
    return range.low + (int32_t)lround(share * (range.high - range.low));
}

static bool presses(const vgdl_piece *piece) {
    return piece->threat || vgdl_part_custom_of(piece->part)->habits & HABIT_PRESSES;
}

/* ---- Size and layout ---- */

static bool size_is_given(const vgdl_brief *brief) {
    return brief->wishes->keep || brief->wishes->width > 0;
}

static void impose_size(vgdl_blueprint *blueprint, const vgdl_brief *brief) {
    const vgdl_level_wishes *wishes = brief->wishes;
    if (size_is_given(brief)) {
        blueprint->width = wishes->keep ? wishes->keep->width : wishes->width;
        blueprint->height = wishes->keep ? wishes->keep->height : wishes->height;
    }
}

static void draw_layout(vgdl_blueprint *blueprint, const vgdl_brief *brief, vgdl_random *random) {
    double weights[LAYOUT_COUNT];
    vgdl_layout_weights(brief, weights);
    weights[LAYOUT_COLLAGE] *= brief->cast.scene == SCENE_CROSSING ? 0 : 6;
    blueprint->layout = (vgdl_layout)vgdl_random_weighted(random, weights, LAYOUT_COUNT);
    blueprint->seed = new_seed(random);

    /* Where up and down differ, only a mirror looks right. Two players need equal halves. */
    const vgdl_cast *cast = &brief->cast;
    bool duel = cast->analysis->description->player_count > 1;
    bool upright = cast->start_side != VGDL_DIRECTION_NONE || cast->scene == SCENE_SIEGE ||
                   cast->scene == SCENE_RANGE;
    double symmetries[SYMMETRY_COUNT] = {!duel && !upright, 3, upright ? 0 : 2, upright ? 0 : 2};
    blueprint->symmetry = (vgdl_symmetry)vgdl_random_weighted(random, symmetries, SYMMETRY_COUNT);
    if (!duel && (blueprint->layout == LAYOUT_COLLAGE || cast->scene == SCENE_RACE)) {
        blueprint->symmetry = SYMMETRY_NONE;
    }
}

/* ---- Counts ---- */

static bool comes_in_pairs(const vgdl_blueprint *blueprint, const vgdl_portion *portion) {
    return blueprint->symmetry != SYMMETRY_NONE &&
           (portion->arrangement == ARRANGE_SPREAD || portion->arrangement == ARRANGE_CLUSTER);
}

/* Deals `total` out among the kinds of a part, in pairs where symmetry wants them. If it is
 * `harsh`, a kind that helps the player passes its later turns to those that do not. */
static void deal(vgdl_blueprint *blueprint, const vgdl_cast *cast, int32_t first, int32_t total,
                 bool harsh, vgdl_random *random) {
    vgdl_part part = cast->pieces[first].part;
    int32_t kinds = cast->kinds[part];
    int32_t turn = vgdl_random_below(random, kinds);
    bool each = vgdl_part_custom_of(part)->habits & HABIT_EACH;
    for (int32_t i = first; i < first + kinds; ++i) {
        blueprint->portions[i].count = each;
        total -= each;
    }
    for (; total > 0; ++turn) {
        vgdl_portion *portion = &blueprint->portions[first + turn % kinds];
        if (harsh && portion->count > 0 && !presses(&cast->pieces[first + turn % kinds])) {
            continue;
        }
        bool odd_one = total == 1 && portion->count == 0;
        int32_t more = comes_in_pairs(blueprint, portion) && !odd_one ? 2 - portion->count % 2 : 1;
        portion->count += more;
        total -= more;
    }
}

static int32_t count_part(const vgdl_blueprint *blueprint, const vgdl_cast *cast, vgdl_part part) {
    int32_t count = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        count += cast->pieces[i].part == part ? blueprint->portions[i].count : 0;
    }
    return count;
}

static int32_t count_for_lock(const vgdl_blueprint *blueprint, const vgdl_cast *cast,
                              int32_t index) {
    const vgdl_piece *piece = &cast->pieces[index];
    int32_t locks = blueprint->portions[piece->partner].count;
    return piece->price > 1 || piece->reusable ? piece->price * (locks > 0) : locks;
}

/* The count that a piece cannot do with less than, given the others. */
static int32_t least_of(const vgdl_blueprint *blueprint, const vgdl_cast *cast, int32_t index) {
    const vgdl_piece *piece = &cast->pieces[index];
    int32_t least = piece->least;
    bool opener =
        piece->part == PART_KEY || piece->part == PART_CRATE || piece->part == PART_SOCKET;
    if (opener && piece->partner != NO_PIECE && !blueprint->improvised) {
        least = vgdl_max(least, count_for_lock(blueprint, cast, index));
    }
    if (piece->part == PART_SOCKET && !piece->reusable && cast->kinds[PART_CRATE] == 1 &&
        !(piece->roles & VGDL_ROLE_GOAL) && !blueprint->improvised) {
        least = vgdl_max(least, count_part(blueprint, cast, PART_CRATE));
    }
    return least;
}

/* A goal that counts down ends the game at once unless the level has something for it to count. */
static void supply_goal(vgdl_blueprint *blueprint, const vgdl_cast *cast, const vgdl_goal *goal,
                        vgdl_random *random) {
    double weights[MOST_PIECES];
    double total = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        weights[i] = vgdl_sets_meet(cast->pieces[i].lineage, goal->counted);
        total += weights[i];
        if (weights[i] > 0 && blueprint->portions[i].count > 0) {
            return;
        }
    }
    if (total > 0) {
        blueprint->portions[vgdl_random_weighted(random, weights, cast->piece_count)].count = 1;
    }
}

static void settle_counts(vgdl_blueprint *blueprint, const vgdl_cast *cast, vgdl_random *random) {
    for (int32_t i = 0; i < cast->analysis->goal_count; ++i) {
        if (cast->analysis->goals[i].kind == VGDL_GOAL_VANISH) {
            supply_goal(blueprint, cast, &cast->analysis->goals[i], random);
        }
    }
    for (int32_t i = cast->piece_count; i-- > 0;) {
        int32_t *count = &blueprint->portions[i].count;
        *count = vgdl_min(vgdl_max(*count, least_of(blueprint, cast, i)), cast->pieces[i].most);
    }
}

/* Parts that are assembled, such as ingredients, come one of each. */
static void match_crates(vgdl_blueprint *blueprint, const vgdl_cast *cast) {
    for (int32_t i = 0; i < cast->piece_count && cast->kinds[PART_CRATE] > 1; ++i) {
        const vgdl_piece *piece = &cast->pieces[i];
        if (piece->part == PART_SOCKET || (piece->part == PART_CRATE && piece->least > 0)) {
            blueprint->portions[i].count = 1;
        }
    }
}

static void draw_counts(vgdl_blueprint *blueprint, const vgdl_cast *cast, double pressure,
                        vgdl_random *random) {
    for (int32_t i = 0; i < cast->piece_count; i += cast->kinds[cast->pieces[i].part]) {
        vgdl_part part = cast->pieces[i].part;
        bool hard = false;
        for (int32_t kind = 0; kind < cast->kinds[part]; ++kind) {
            hard |= presses(&cast->pieces[i + kind]);
        }
        vgdl_range usual = vgdl_usual_count(cast, part, area_of(blueprint));
        deal(blueprint, cast, i, draw_near(usual, hard ? pressure : fmin(1 - pressure, 1), random),
             hard && pressure > 0.8, random);
    }
    match_crates(blueprint, cast);
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        const vgdl_piece *piece = &cast->pieces[i];
        int32_t *count = &blueprint->portions[i].count;
        if (piece->part == PART_KEY && piece->price > 2) {
            *count =
                least_of(blueprint, cast, i) + vgdl_random_between(random, 1, piece->price / 3 + 1);
        } else if (piece->part == PART_NEST && !piece->threat && cast->survival && pressure < 0.3) {
            *count = vgdl_max(*count, 2); /* what it supplies helps the player to last */
        } else if (piece->part == PART_SCENERY) {
            *count = cast->scene == SCENE_GALLERY;
        }
    }
}

/* Runners of one heading only, from one side to a line at the other. */
static void line_up(vgdl_blueprint *blueprint, const vgdl_cast *cast, vgdl_random *random) {
    double weights[MOST_PIECES];
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        weights[i] = vgdl_is_sideways(cast->pieces[i].heading);
    }
    vgdl_direction heading =
        cast->pieces[vgdl_random_weighted(random, weights, cast->piece_count)].heading;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        vgdl_portion *portion = &blueprint->portions[i];
        if (i == cast->line) {
            portion->side = heading;
            portion->count = 1;
        } else if (portion->arrangement == ARRANGE_EDGE) {
            portion->side = vgdl_opposite(heading);
            portion->count = cast->pieces[i].heading != vgdl_opposite(heading);
        }
    }
    bool competes = cast->pieces[cast->line].roles & VGDL_ROLE_GOAL;
    blueprint->start_side = competes ? vgdl_opposite(heading) : heading;
}

/* Takes the size of an example and its counts. */
static void imitate(vgdl_blueprint *blueprint, const vgdl_brief *brief, double pressure,
                    const vgdl_grid *example) {
    double scale = (double)area_of(blueprint) / (double)vgdl_grid_area(example);
    for (int32_t i = 0; i < brief->cast.piece_count; ++i) {
        const vgdl_piece *piece = &brief->cast.pieces[i];
        vgdl_portion *portion = &blueprint->portions[i];
        int32_t count = 0;
        for (size_t cell = 0; cell < vgdl_grid_area(example); ++cell) {
            count += example->cells[cell] == piece->character;
        }
        double share = scale * (presses(piece) ? 0.5 + pressure : 1);
        bool counted = portion->arrangement < ARRANGE_GATE || count == 0;
        portion->count = counted ? (int32_t)ceil(count * share) : portion->count;
    }
}

void vgdl_blueprint_draw(vgdl_blueprint *blueprint, const vgdl_brief *brief, double pressure,
                         vgdl_random *random) {
    const vgdl_cast *cast = &brief->cast;
    const vgdl_scene_custom *custom = vgdl_scene_custom_of(cast->scene);
    const vgdl_level_wishes *wishes = brief->wishes;
    const vgdl_grid *example = wishes->like_count > 0
                                   ? &wishes->like[vgdl_random_below(random, wishes->like_count)]
                                   : NULL;
    *blueprint = (vgdl_blueprint){.start_side = cast->start_side};
    blueprint->width =
        example ? example->width : draw_near(custom->width, fmin(pressure, 1), random) | 1;
    blueprint->height =
        example ? example->height : draw_near(custom->height, fmin(pressure, 1), random) | 1;
    impose_size(blueprint, brief);
    draw_layout(blueprint, brief, random);
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        blueprint->portions[i].arrangement = vgdl_usual_arrangement(cast, i, blueprint->layout);
        blueprint->portions[i].side = cast->pieces[i].side;
        blueprint->portions[i].seed = new_seed(random);
    }
    draw_counts(blueprint, cast, pressure, random);
    blueprint->aimed = cast->survival && cast->scene != SCENE_GALLERY &&
                       vgdl_random_chance(random, 0.2 + pressure);
    if (cast->scene == SCENE_RACE) {
        line_up(blueprint, cast, random);
    }
    if (example) {
        imitate(blueprint, brief, pressure, example);
    }
    settle_counts(blueprint, cast, random);
}

static void improvise_portion(vgdl_portion *portion, vgdl_random *random) {
    static const vgdl_arrangement loose[] = {
        ARRANGE_ANYWHERE, ARRANGE_ANYWHERE, ARRANGE_BESIDE, ARRANGE_BESIDE, ARRANGE_IN_LINE,
        ARRANGE_IN_LINE,  ARRANGE_IN_LINE,  ARRANGE_FAR,    ARRANGE_EDGE,   ARRANGE_CENTRE};
    portion->arrangement = loose[vgdl_random_below(random, sizeof loose / sizeof *loose)];
    portion->side = (vgdl_direction)vgdl_random_below(random, 4);
    portion->seed = new_seed(random);
}

void vgdl_blueprint_improvise(vgdl_blueprint *blueprint, const vgdl_brief *brief,
                              vgdl_random *random) {
    const vgdl_cast *cast = &brief->cast;
    int32_t frame = cast->framed ? 2 : 0;
    *blueprint = (vgdl_blueprint){.improvised = true, .start_side = cast->start_side};
    blueprint->width = frame + vgdl_random_between(random, LEAST_SIDE, 9);
    blueprint->height = frame + vgdl_random_between(random, 2, 6);
    blueprint->seed = new_seed(random);
    impose_size(blueprint, brief);
    double presence = 0.2 + 0.7 * vgdl_random_unit(random);
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        vgdl_portion *portion = &blueprint->portions[i];
        improvise_portion(portion, random);
        if (vgdl_random_chance(random, cast->pieces[i].roles & VGDL_ROLE_GOAL ? 0.8 : presence)) {
            portion->count =
                vgdl_random_chance(random, 0.75) ? 1 : vgdl_random_between(random, 2, 3);
        }
    }
    settle_counts(blueprint, cast, random);
}

/* ---- Variation ---- */

static void resize(vgdl_blueprint *blueprint, int32_t lean, vgdl_random *random) {
    int32_t *side = vgdl_random_chance(random, 0.6) ? &blueprint->width : &blueprint->height;
    *side = vgdl_clamp(*side + 2 * lean, LEAST_SIDE, VGDL_MAX_LEVEL_SIDE);
}

/* One of the pieces, or of those that make the level harder; NO_PIECE if there is none. */
static int32_t pick_piece(const vgdl_cast *cast, bool pressing, vgdl_random *random) {
    double weights[MOST_PIECES];
    double total = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        const vgdl_piece *piece = &cast->pieces[i];
        weights[i] = pressing ? presses(piece) + 2 * piece->threat : piece->part != PART_SCENERY;
        total += weights[i];
    }
    return total > 0 ? vgdl_random_weighted(random, weights, cast->piece_count) : NO_PIECE;
}

static void recount(vgdl_blueprint *blueprint, const vgdl_cast *cast, int32_t index, int32_t lean) {
    vgdl_portion *portion = &blueprint->portions[index];
    int32_t step = vgdl_max(comes_in_pairs(blueprint, portion) ? 2 : 1, portion->count / 8 * 2);
    bool lone = cast->pieces[index].part == PART_FINISH && !blueprint->improvised;
    bool against = cast->scene == SCENE_RACE && portion->arrangement == ARRANGE_EDGE &&
                   cast->pieces[index].heading == portion->side;
    if (!lone && !against) {
        int32_t most = portion->arrangement == ARRANGE_GATE ? MOST_GATES : MOST_COPIES;
        portion->count = vgdl_clamp(portion->count + lean * step, 0, most);
    }
}

static void drift(vgdl_blueprint *blueprint, const vgdl_brief *brief, vgdl_random *random) {
    const vgdl_cast *cast = &brief->cast;
    int32_t piece = pick_piece(cast, false, random);
    int32_t lean = vgdl_random_chance(random, 0.6) ? 1 : -1;
    double choice = vgdl_random_unit(random);
    if (choice < 0.2 || piece == NO_PIECE) {
        blueprint->seed = new_seed(random);
    } else if (choice < 0.35) {
        draw_layout(blueprint, brief, random);
    } else if (choice < 0.5) {
        resize(blueprint, lean, random);
    } else if (choice < 0.75) {
        recount(blueprint, cast, piece, lean);
    } else if (choice < 0.85 && blueprint->improvised) {
        improvise_portion(&blueprint->portions[piece], random);
    } else {
        blueprint->portions[piece].seed = new_seed(random);
    }
}

void vgdl_blueprint_vary(vgdl_blueprint *blueprint, const vgdl_brief *brief, int32_t lean,
                         vgdl_random *random) {
    for (int32_t changes = vgdl_random_between(random, 2, 3); changes > 0; --changes) {
        int32_t piece = pick_piece(&brief->cast, true, random);
        if (lean == 0 || changes == 3) {
            drift(blueprint, brief, random);
        } else if (piece == NO_PIECE || vgdl_random_chance(random, 0.3)) {
            resize(blueprint, lean, random);
        } else {
            recount(blueprint, &brief->cast, piece, lean);
            blueprint->portions[piece].seed = new_seed(random);
        }
    }
    impose_size(blueprint, brief);
    settle_counts(blueprint, &brief->cast, random);
}

/* ---- Judging without playing ---- */

/* 1 within the range, and less the further outside it. */
static double fit(int32_t value, vgdl_range range) {
    if (value < range.low) {
        return (value + 1.0) / (range.low + 1.0);
    }
    return value > range.high ? (range.high + 1.0) / (value + 1.0) : 1;
}

/* The share of the parts, and of their kinds, that appear in usual numbers. */
static double restraint(const vgdl_blueprint *blueprint, const vgdl_brief *brief) {
    const vgdl_cast *cast = &brief->cast;
    bool hard = brief->wishes->difficulty == VGDL_DIFFICULTY_HARD;
    double sum = 1;
    int32_t parts = 1;
    for (int32_t i = 0; i < cast->piece_count; i += cast->kinds[cast->pieces[i].part]) {
        vgdl_part part = cast->pieces[i].part;
        vgdl_range usual = vgdl_usual_count(cast, part, area_of(blueprint));
        int32_t count = count_part(blueprint, cast, part);
        int32_t present = 0;
        int32_t least = 0;
        for (int32_t kind = i; kind < i + cast->kinds[part]; ++kind) {
            present += blueprint->portions[kind].count > 0;
            least += vgdl_max(least_of(blueprint, cast, kind), 1);
        }
        if (usual.high > 0 || part == PART_KEY) {
            usual.high *= hard && presses(&cast->pieces[i]) ? 2 : 1;
            usual.high = vgdl_max(usual.high, least + least / 3);
            double variety = (double)present / vgdl_min(cast->kinds[part], usual.high);
            sum += count > 0 ? pow(fit(count, usual), 2) * (0.6 + 0.4 * fmin(variety, 1)) : 0;
            parts += 1;
        }
    }
    return sum / parts;
}

double vgdl_blueprint_polish(const vgdl_blueprint *blueprint, const vgdl_brief *brief) {
    const vgdl_scene_custom *custom = vgdl_scene_custom_of(brief->cast.scene);
    double weights[LAYOUT_COUNT];
    vgdl_layout_weights(brief, weights);
    double size =
        size_is_given(brief) || brief->wishes->like_count > 0
            ? 1
            : fit(blueprint->width, custom->width) * fit(blueprint->height, custom->height);
    return 0.45 * restraint(blueprint, brief) + 0.2 * size * size +
           0.15 * weights[blueprint->layout] + 0.05 * (blueprint->symmetry != SYMMETRY_NONE) +
           0.15 * !blueprint->improvised;
}

double vgdl_blueprint_pressure(const vgdl_blueprint *blueprint, const vgdl_brief *brief) {
    const vgdl_cast *cast = &brief->cast;
    const vgdl_scene_custom *custom = vgdl_scene_custom_of(cast->scene);
    int32_t largest = custom->width.high * custom->height.high;
    int32_t pressing = 0;
    int32_t most = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        vgdl_part part = cast->pieces[i].part;
        if (presses(&cast->pieces[i])) {
            pressing += blueprint->portions[i].count;
            most += (vgdl_usual_count(cast, part, largest).high - 1) / cast->kinds[part] + 1;
        }
    }
    double size = fmin((double)area_of(blueprint) / largest, 1);
    return most > 0 ? 0.3 * size + 0.7 * fmin(pressing / (most * MOST_PRESSURE), 1) : size;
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
    for (int32_t i = 0; i < MOST_PIECES; ++i) {
        vgdl_portion *portion = &blueprint->portions[i];
        vgdl_bytes_int(bytes, &portion->count, 0, MOST_COPIES);
        portion->arrangement =
            (vgdl_arrangement)transfer_below(bytes, portion->arrangement, ARRANGE_COUNT);
        portion->side = (vgdl_direction)transfer_below(bytes, portion->side, VGDL_DIRECTION_NIL);
        vgdl_bytes_int(bytes, &portion->seed, 0, INT32_MAX);
    }
}
