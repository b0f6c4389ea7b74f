#include "generators/methods/auto/blueprints/priors.h"

#include "support/numbers.h"

#include <math.h>

static const vgdl_function_prior functions[FUNCTION_COUNT] = {
    [FUNCTION_ZONE] = {ARRANGE_BAND, {1, 1}, 0},
    [FUNCTION_TRAFFIC] = {ARRANGE_LANE, {5, 12}, PRIOR_EACH},
    [FUNCTION_CARRIER] = {ARRANGE_LANE, {2, 3}, PRIOR_EACH | PRIOR_HARDENS},
    [FUNCTION_SOURCE] = {ARRANGE_LANE, {1, 1}, PRIOR_EACH},
    [FUNCTION_FINISH] = {ARRANGE_FAR, {1, 1}, PRIOR_EACH},
    [FUNCTION_GATE] = {ARRANGE_GATE, {1, 3}, PRIOR_HARDENS},
    [FUNCTION_ENTRY] = {ARRANGE_GATE, {1, 2}, PRIOR_EACH},
    [FUNCTION_EXIT] = {ARRANGE_GATE, {0, 0}, 0},
    [FUNCTION_EMITTER] = {ARRANGE_EDGE, {2, 7}, 0},
    [FUNCTION_RUNNER] = {ARRANGE_EDGE, {2, 5}, PRIOR_HARDENS},
    [FUNCTION_PROTECTED] = {ARRANGE_CLUSTER, {3, 8}, PRIOR_EACH},
    [FUNCTION_SOCKET] = {ARRANGE_SPREAD, {1, 2}, PRIOR_EACH},
    [FUNCTION_KEY] = {ARRANGE_FAR, {0, 0}, 0},
    [FUNCTION_CRATE] = {ARRANGE_PUSH, {2, 4}, PRIOR_HARDENS},
    [FUNCTION_PATROL] = {ARRANGE_TRACK, {1, 5}, PRIOR_SCALES},
    [FUNCTION_SPAWNER] = {ARRANGE_SPREAD, {2, 6}, PRIOR_SCALES},
    [FUNCTION_TARGET] = {ARRANGE_SPREAD, {6, 14}, PRIOR_EACH | PRIOR_SCALES | PRIOR_HARDENS},
    [FUNCTION_PREY] = {ARRANGE_SPREAD, {3, 8}, PRIOR_SCALES | PRIOR_HARDENS},
    [FUNCTION_WALKER] = {ARRANGE_SPREAD, {1, 6}, PRIOR_SCALES},
    [FUNCTION_HAZARD] = {ARRANGE_SPREAD, {2, 9}, PRIOR_SCALES},
    [FUNCTION_PICKUP] = {ARRANGE_SPREAD, {4, 8}, PRIOR_SCALES},
    [FUNCTION_PROP] = {ARRANGE_SPREAD, {1, 3}, PRIOR_EACH},
    [FUNCTION_GUIDE] = {ARRANGE_LANE, {0, 0}, 0},
    [FUNCTION_ROCK] = {ARRANGE_CLUSTER, {6, 16}, PRIOR_SCALES},
    [FUNCTION_COVER] = {ARRANGE_CLUSTER, {6, 12}, PRIOR_SCALES},
    [FUNCTION_BLOCK] = {ARRANGE_CLUSTER, {4, 10}, PRIOR_SCALES},
    [FUNCTION_SCENERY] = {ARRANGE_BAND, {0, 0}, 0},
    [FUNCTION_EARTH] = {ARRANGE_FILL, {1, 1}, 0},
};

/* Layouts in order: open, obstacles, rooms, maze, switchbacks, cave, lanes, ledges. */
static const vgdl_genre_prior genres[GENRE_COUNT] = {
    [GENRE_CROSSING] = {{25, 31}, {9, 13}, {0, 0, 0, 0, 0, 0, 1}},
    [GENRE_RACE] = {{43, 49}, {9, 11}, {0.5, 0, 0, 0, 1}},
    [GENRE_GALLERY] = {{17, 27}, {11, 13}, {1}},
    [GENRE_PLATFORMS] = {{17, 27}, {9, 13}, {0.2, 0, 0, 0, 0, 0, 0, 1}},
    [GENRE_MINE] = {{17, 25}, {9, 13}, {0.4, 1, 0, 0, 0.6}},
    [GENRE_HUNT] = {{13, 21}, {9, 15}, {0, 0, 0, 1}},
    [GENRE_SIEGE] = {{17, 25}, {11, 13}, {1, 0.1}},
    [GENRE_DUNGEON] = {{15, 23}, {9, 13}, {0, 0, 1, 0.4, 0.2}},
    [GENRE_PUZZLE] = {{9, 13}, {7, 11}, {0.2, 1, 0.8, 0, 0, 0.4}},
    [GENRE_QUEST] = {{13, 23}, {9, 13}, {0, 0.7, 1, 0.7, 0.25, 0.5}},
    [GENRE_RANGE] = {{17, 25}, {9, 11}, {1, 0.6}},
    [GENRE_FIELD] = {{11, 17}, {7, 9}, {1}},
    [GENRE_ARENA] = {{15, 25}, {9, 13}, {0.1, 1, 0.8, 0, 0, 0.7}},
};

const vgdl_function_prior *vgdl_function_prior_of(vgdl_piece_function function) {
    return &functions[function];
}

const vgdl_genre_prior *vgdl_genre_prior_of(vgdl_genre genre) {
    return &genres[genre];
}

void vgdl_layout_weights(const vgdl_blueprint_request *request, double weights[LAYOUT_COUNT]) {
    const vgdl_piece_kinds *kinds = &request->kinds;
    bool has_walls = kinds->wall != 0;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        has_walls &= kinds->pieces[i].character != kinds->wall; /* else it is the earth */
    }
    /* Walls trap a pursuer that finds no paths, which is a game only if they can be dug away. */
    const vgdl_symbol *wall = vgdl_find_symbol(kinds->analysis, kinds->wall);
    const bool takes_walls =
        kinds->pursuers_find_paths || (wall && wall->roles & VGDL_ROLE_DIGGABLE);
    const vgdl_genre genre =
        kinds->genre == GENRE_SIEGE && takes_walls ? GENRE_ARENA : kinds->genre;
    for (int32_t layout = 0; layout < LAYOUT_COUNT; ++layout) {
        weights[layout] = has_walls || layout == LAYOUT_LANES ? genres[genre].layouts[layout] : 0;
    }
    for (int32_t layout = 0; layout < LAYOUT_COUNT && kinds->prefers_open; ++layout) {
        weights[layout] *= 0.2;
    }
    if ((!has_walls || kinds->prefers_open) && kinds->genre != GENRE_CROSSING) {
        weights[LAYOUT_OPEN] = 1;
    }
    weights[LAYOUT_QUILT] = request->wishes->like_count > 0;
}

double vgdl_min_wall_share(vgdl_genre genre) {
    return genre == GENRE_RACE ? 0.03 : genre == GENRE_MINE || genre == GENRE_RANGE ? 0.06 : 0.13;
}

/* The more functions fill a level, the fewer there are of each. */
static double crowding_factor(const vgdl_piece_kinds *kinds) {
    int32_t fillers = 0;
    for (int32_t function = 0; function < FUNCTION_COUNT; ++function) {
        fillers += kinds->counts[function] > 0 && functions[function].flags & PRIOR_SCALES;
    }
    return fillers > 2 ? 0.7 : 1;
}

/* Whether harmless spawners are all that there is to go after. */
static bool only_spawners_score(const vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        if (kinds->pieces[i].function == FUNCTION_SPAWNER && kinds->pieces[i].threat) {
            return false;
        }
    }
    return kinds->survival && kinds->counts[FUNCTION_PREY] + kinds->counts[FUNCTION_PICKUP] +
                                      kinds->counts[FUNCTION_PROP] ==
                                  0;
}

/* Whether a spawner makes a set number, and so stands for that many creatures. */
static bool spawns_fixed_total(const vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_piece_kind *piece = &kinds->pieces[i];
        if (piece->function == FUNCTION_SPAWNER &&
            kinds->analysis->description->types[piece->type].total > 1) {
            return true;
        }
    }
    return false;
}

vgdl_range vgdl_usual_count(const vgdl_piece_kinds *kinds, vgdl_piece_function function,
                            int32_t area) {
    vgdl_range count = functions[function].count;
    if (kinds->genre == GENRE_GALLERY &&
        (function == FUNCTION_EMITTER || function == FUNCTION_PATROL)) {
        return (vgdl_range){1, 3};
    }
    if (kinds->genre == GENRE_GALLERY && function == FUNCTION_COVER) {
        return (vgdl_range){3, 5}; /* bunkers */
    }
    if (kinds->genre == GENRE_SIEGE && function == FUNCTION_PROTECTED) {
        return (vgdl_range){3, 4};
    }
    if (kinds->genre != GENRE_DUNGEON && function == FUNCTION_GATE) {
        return (vgdl_range){1, 1};
    }
    if (kinds->genre == GENRE_MINE &&
        (function == FUNCTION_WALKER || function == FUNCTION_PATROL)) {
        return (vgdl_range){2, 4}; /* each needs a clearing */
    }
    if (kinds->genre == GENRE_SIEGE && function == FUNCTION_PREY) {
        return (vgdl_range){4, 7};
    }
    if (function == FUNCTION_CRATE && kinds->survival) {
        return (vgdl_range){8, 14}; /* they are a material, and no puzzle */
    }
    if (function == FUNCTION_PICKUP) {
        count.low += kinds->counts[function] - 1;
        count.high += 2 * (kinds->counts[function] - 1);
    } else if (function == FUNCTION_SPAWNER && kinds->genre == GENRE_SIEGE) {
        count = (vgdl_range){kinds->counts[function] + 1, 2 * kinds->counts[function] + 1};
    } else if (function == FUNCTION_SPAWNER && kinds->genre == GENRE_RANGE) {
        count = (vgdl_range){kinds->counts[function], kinds->counts[function] + 2};
    }
    if (function == FUNCTION_SPAWNER && kinds->genre >= GENRE_FIELD && only_spawners_score(kinds)) {
        count = (vgdl_range){18, 28};
    } else if (function == FUNCTION_SPAWNER && spawns_fixed_total(kinds)) {
        count = (vgdl_range){1, 3};
    }
    if (functions[function].flags & PRIOR_SCALES) {
        double scale = pow(fmax((double)area / USUAL_AREA, 0.4), 0.7) * crowding_factor(kinds);
        count.low = vgdl_clamp((int32_t)lround(count.low * scale), 1, MAX_COPIES);
        count.high = vgdl_clamp((int32_t)lround(count.high * scale), 1, MAX_COPIES);
    }
    return count;
}

vgdl_arrangement vgdl_usual_arrangement(const vgdl_piece_kinds *kinds, int32_t index,
                                        vgdl_layout layout) {
    const vgdl_piece_kind *piece = &kinds->pieces[index];
    bool walled = kinds->genre == GENRE_DUNGEON || kinds->genre == GENRE_QUEST;
    if (index == kinds->line || piece->function == FUNCTION_ZONE ||
        (piece->function == FUNCTION_SPAWNER && kinds->genre == GENRE_CROSSING)) {
        return ARRANGE_BAND;
    }
    if (piece->function == FUNCTION_EMITTER && walled) {
        return ARRANGE_TRACK;
    }
    if (piece->side != VGDL_DIRECTION_NONE ||
        (kinds->genre == GENRE_RACE && piece->roles & VGDL_ROLE_MOVER)) {
        return ARRANGE_EDGE;
    }
    if (kinds->genre == GENRE_HUNT && piece->threat) {
        return ARRANGE_CENTRE;
    }
    if (index == kinds->filler && (layout == LAYOUT_MAZE || kinds->genre == GENRE_HUNT)) {
        return ARRANGE_FILL;
    }
    if (kinds->genre == GENRE_GALLERY && piece->function == FUNCTION_COVER) {
        return ARRANGE_BUNKERS;
    }
    if (kinds->genre == GENRE_CROSSING && piece->function == FUNCTION_BLOCK) {
        return ARRANGE_LANE;
    }
    if (piece->function == FUNCTION_PICKUP && piece->max == 1 && walled) {
        return ARRANGE_EARLY;
    }
    if (piece->function == FUNCTION_KEY && piece->price > 2) {
        return kinds->genre == GENRE_MINE ? ARRANGE_CLUSTER : ARRANGE_SPREAD;
    }
    return functions[piece->function].arrangement;
}
