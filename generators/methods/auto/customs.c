#include "generators/methods/auto/customs.h"

#include "support/numbers.h"

#include <math.h>

static const vgdl_part_custom parts[PART_COUNT] = {
    [PART_ZONE] = {ARRANGE_BAND, {1, 1}, 0},
    [PART_TRAFFIC] = {ARRANGE_LANE, {5, 12}, HABIT_EACH},
    [PART_FERRY] = {ARRANGE_LANE, {1, 3}, HABIT_EACH | HABIT_PRESSES | HABIT_MAIN},
    [PART_SOURCE] = {ARRANGE_LANE, {1, 1}, HABIT_EACH},
    [PART_FINISH] = {ARRANGE_FAR, {1, 1}, HABIT_EACH},
    [PART_GATE] = {ARRANGE_GATE, {1, 3}, HABIT_PRESSES | HABIT_MAIN},
    [PART_ENTRY] = {ARRANGE_GATE, {1, 2}, HABIT_EACH | HABIT_MAIN},
    [PART_EXIT] = {ARRANGE_GATE, {0, 0}, 0},
    [PART_EMITTER] = {ARRANGE_EDGE, {2, 7}, 0},
    [PART_RUNNER] = {ARRANGE_EDGE, {2, 5}, HABIT_PRESSES},
    [PART_WARD] = {ARRANGE_CLUSTER, {3, 8}, HABIT_EACH},
    [PART_SOCKET] = {ARRANGE_SPREAD, {1, 2}, HABIT_EACH},
    [PART_KEY] = {ARRANGE_FAR, {0, 0}, HABIT_MAIN},
    [PART_CRATE] = {ARRANGE_PUSH, {2, 4}, HABIT_PRESSES | HABIT_MAIN},
    [PART_PATROL] = {ARRANGE_TRACK, {1, 5}, HABIT_SCALES},
    [PART_NEST] = {ARRANGE_SPREAD, {2, 6}, HABIT_SCALES},
    [PART_QUARRY] = {ARRANGE_SPREAD, {6, 14}, HABIT_EACH | HABIT_SCALES | HABIT_PRESSES},
    [PART_PREY] = {ARRANGE_SPREAD, {3, 8}, HABIT_SCALES | HABIT_PRESSES},
    [PART_WALKER] = {ARRANGE_SPREAD, {1, 6}, HABIT_SCALES},
    [PART_HAZARD] = {ARRANGE_SPREAD, {2, 9}, HABIT_SCALES},
    [PART_PICKUP] = {ARRANGE_SPREAD, {4, 8}, HABIT_SCALES},
    [PART_PROP] = {ARRANGE_SPREAD, {1, 3}, HABIT_EACH},
    [PART_ROCK] = {ARRANGE_CLUSTER, {6, 16}, HABIT_SCALES},
    [PART_COVER] = {ARRANGE_CLUSTER, {6, 12}, HABIT_SCALES},
    [PART_BLOCK] = {ARRANGE_CLUSTER, {4, 10}, HABIT_SCALES},
    [PART_SCENERY] = {ARRANGE_BAND, {0, 0}, 0},
    [PART_EARTH] = {ARRANGE_FILL, {1, 1}, HABIT_MAIN},
};

/* Layouts in order: open, obstacles, rooms, maze, switchbacks, cave, lanes, ledges. */
static const vgdl_scene_custom scenes[SCENE_COUNT] = {
    [SCENE_CROSSING] = {{25, 31}, {9, 13}, {0, 0, 0, 0, 0, 0, 1}},
    [SCENE_RACE] = {{43, 49}, {9, 11}, {0.5, 0, 0, 0, 1}},
    [SCENE_GALLERY] = {{17, 27}, {11, 13}, {1}},
    [SCENE_PLATFORMS] = {{17, 27}, {9, 13}, {0.2, 0, 0, 0, 0, 0, 0, 1}},
    [SCENE_MINE] = {{17, 25}, {9, 13}, {0.4, 1, 0, 0, 0.6}},
    [SCENE_HUNT] = {{13, 21}, {9, 15}, {0, 0, 0, 1}},
    [SCENE_SIEGE] = {{17, 25}, {11, 13}, {1, 0.5}},
    [SCENE_DUNGEON] = {{15, 23}, {9, 13}, {0, 0, 1, 0.4, 0.2}},
    [SCENE_PUZZLE] = {{9, 13}, {7, 11}, {0.2, 1, 0.8, 0, 0, 0.4}},
    [SCENE_QUEST] = {{13, 23}, {9, 13}, {0, 0.7, 1, 0.7, 0.25, 0.5}},
    [SCENE_RANGE] = {{17, 25}, {9, 11}, {1, 0.6}},
    [SCENE_FIELD] = {{11, 17}, {7, 9}, {1}},
    [SCENE_ARENA] = {{15, 25}, {9, 13}, {0.1, 1, 0.8, 0, 0, 0.7}},
};

const vgdl_part_custom *vgdl_part_custom_of(vgdl_part part) {
    return &parts[part];
}

const vgdl_scene_custom *vgdl_scene_custom_of(vgdl_scene scene) {
    return &scenes[scene];
}

void vgdl_layout_weights(const vgdl_brief *brief, double weights[LAYOUT_COUNT]) {
    const vgdl_cast *cast = &brief->cast;
    bool has_walls = cast->wall != 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        has_walls &= cast->pieces[i].character != cast->wall; /* else it is the earth */
    }
    for (int32_t layout = 0; layout < LAYOUT_COUNT; ++layout) {
        weights[layout] =
            has_walls || layout == LAYOUT_LANES ? scenes[cast->scene].layouts[layout] : 0;
    }
    if (!has_walls && cast->scene != SCENE_CROSSING) {
        weights[LAYOUT_OPEN] = 1;
    }
    weights[LAYOUT_COLLAGE] = brief->wishes->like_count > 0;
}

double vgdl_least_wall_share(vgdl_scene scene) {
    return scene == SCENE_RACE ? 0.03 : scene == SCENE_MINE || scene == SCENE_RANGE ? 0.06 : 0.13;
}

/* The more parts fill a level, the fewer there are of each. */
static double elbow_room(const vgdl_cast *cast) {
    int32_t fillers = 0;
    for (int32_t part = 0; part < PART_COUNT; ++part) {
        fillers += cast->kinds[part] > 0 && parts[part].habits & HABIT_SCALES;
    }
    return fillers > 2 ? 0.7 : 1;
}

/* Whether harmless nests are all that there is to go after. */
static bool is_sole_attraction(const vgdl_cast *cast) {
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        if (cast->pieces[i].part == PART_NEST && cast->pieces[i].threat) {
            return false;
        }
    }
    return cast->survival &&
           cast->kinds[PART_PREY] + cast->kinds[PART_PICKUP] + cast->kinds[PART_PROP] == 0;
}

/* Whether a nest lets out a set number, and so stands for that many creatures. */
static bool hatches_batches(const vgdl_cast *cast) {
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        const vgdl_piece *piece = &cast->pieces[i];
        if (piece->part == PART_NEST && cast->analysis->description->types[piece->type].total > 1) {
            return true;
        }
    }
    return false;
}

vgdl_range vgdl_usual_count(const vgdl_cast *cast, vgdl_part part, int32_t area) {
    vgdl_range count = parts[part].count;
    if (cast->scene == SCENE_GALLERY && (part == PART_EMITTER || part == PART_PATROL)) {
        return (vgdl_range){1, 3};
    }
    if (cast->scene == SCENE_GALLERY && part == PART_COVER) {
        return (vgdl_range){3, 5}; /* bunkers */
    }
    if (cast->scene == SCENE_SIEGE && part == PART_WARD) {
        return (vgdl_range){3, 4};
    }
    if (cast->scene != SCENE_DUNGEON && part == PART_GATE) {
        return (vgdl_range){1, 1};
    }
    if (cast->scene == SCENE_MINE && (part == PART_WALKER || part == PART_PATROL)) {
        return (vgdl_range){2, 4}; /* each takes a den */
    }
    if (cast->scene == SCENE_SIEGE && part == PART_PREY) {
        return (vgdl_range){4, 7};
    }
    if (part == PART_NEST && cast->scene >= SCENE_FIELD && is_sole_attraction(cast)) {
        count = (vgdl_range){18, 28};
    } else if (part == PART_NEST && hatches_batches(cast)) {
        count = (vgdl_range){1, 3};
    }
    if (parts[part].habits & HABIT_SCALES) {
        double scale = pow(fmax((double)area / USUAL_AREA, 0.4), 0.7) * elbow_room(cast);
        count.low = vgdl_clamp((int32_t)lround(count.low * scale), 1, MOST_COPIES);
        count.high = vgdl_clamp((int32_t)lround(count.high * scale), 1, MOST_COPIES);
    }
    return count;
}

vgdl_arrangement vgdl_usual_arrangement(const vgdl_cast *cast, int32_t index, vgdl_layout layout) {
    const vgdl_piece *piece = &cast->pieces[index];
    bool walled = cast->scene == SCENE_DUNGEON || cast->scene == SCENE_QUEST;
    if (index == cast->line || piece->part == PART_ZONE ||
        (piece->part == PART_NEST && cast->scene == SCENE_CROSSING)) {
        return ARRANGE_BAND;
    }
    if (piece->part == PART_EMITTER && walled) {
        return ARRANGE_TRACK;
    }
    if (piece->side != VGDL_DIRECTION_NONE ||
        (cast->scene == SCENE_RACE && piece->roles & VGDL_ROLE_MOVER)) {
        return ARRANGE_EDGE;
    }
    if (cast->scene == SCENE_HUNT && piece->threat) {
        return ARRANGE_CENTRE;
    }
    if (index == cast->filler && (layout == LAYOUT_MAZE || cast->scene == SCENE_HUNT)) {
        return ARRANGE_FILL;
    }
    if (cast->scene == SCENE_GALLERY && piece->part == PART_COVER) {
        return ARRANGE_BUNKERS;
    }
    if (cast->scene == SCENE_CROSSING && piece->part == PART_BLOCK) {
        return ARRANGE_LANE;
    }
    if (piece->part == PART_KEY && piece->price > 2) {
        return cast->scene == SCENE_MINE ? ARRANGE_CLUSTER : ARRANGE_SPREAD;
    }
    return parts[piece->part].arrangement;
}
