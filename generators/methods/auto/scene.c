/* Reads from a cast what kind of level it calls for, and which side each piece belongs on. */
#include "generators/methods/auto/cast.h"

#include "vgdl/analysis/sets.h"

static bool goes_straight(const vgdl_piece *piece) {
    return piece->part == PART_RUNNER || piece->part == PART_EMITTER;
}

/* Whether the piece, or what comes of it, turns at a fixture into something that ends the game. */
static bool decides_at(const vgdl_analysis *analysis, const vgdl_piece *piece,
                       const vgdl_piece *fixture) {
    VGDL_EACH_TYPE(type, piece->lineage) {
        int32_t successor = vgdl_contact_of(analysis, type, fixture->type)->becomes;
        for (int32_t i = 0; i < analysis->goal_count; ++i) {
            const vgdl_goal *goal = &analysis->goals[i];
            if (goal->kind == VGDL_GOAL_APPEAR && vgdl_type_set_has(&goal->counted, successor)) {
                return true;
            }
        }
    }
    return false;
}

static void find_victims(vgdl_cast *cast) {
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        vgdl_piece *piece = &cast->pieces[i];
        for (int32_t other = 0; other < cast->piece_count && goes_straight(piece); ++other) {
            const vgdl_piece *fixture = &cast->pieces[other];
            bool decisive = decides_at(cast->analysis, piece, fixture);
            if (!(fixture->roles & VGDL_ROLE_MOVER) &&
                (decisive || (fixture->part == PART_WARD && piece->threat))) {
                piece->victim = other;
                cast->line = decisive && vgdl_is_sideways(piece->heading) ? other : cast->line;
            }
        }
    }
}

/* Of several kinds of food, the one that is worth least. */
static int32_t find_filler(const vgdl_cast *cast) {
    const vgdl_analysis *analysis = cast->analysis;
    int32_t avatar = vgdl_find_symbol(analysis, analysis->avatar[0])->main;
    int32_t filler = NO_PIECE;
    int32_t lowest = INT32_MAX;
    for (int32_t i = 0; i < cast->piece_count && cast->kinds[PART_QUARRY] > 1; ++i) {
        const vgdl_piece *piece = &cast->pieces[i];
        int32_t worth = vgdl_contact_of(analysis, piece->type, avatar)->score;
        if (piece->part == PART_QUARRY && piece->roles & VGDL_ROLE_COLLECTABLE && worth < lowest) {
            lowest = worth;
            filler = i;
        }
    }
    return filler;
}

static bool has_trait(const vgdl_cast *cast, const vgdl_piece *piece, uint32_t traits) {
    VGDL_EACH_TYPE(type, piece->lineage) {
        if (cast->analysis->description->types[type].traits & traits) {
            return true;
        }
    }
    return false;
}

static bool is_hunted(const vgdl_cast *cast) {
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        if (cast->pieces[i].threat && has_trait(cast, &cast->pieces[i], VGDL_TRAIT_ROUTES)) {
            return true;
        }
    }
    return false;
}

static bool pursues(const vgdl_cast *cast, const vgdl_piece *piece, const vgdl_piece *target) {
    const vgdl_type *types = cast->analysis->description->types;
    VGDL_EACH_TYPE(type, piece->lineage) {
        if (types[type].traits & VGDL_TRAIT_CHASER && !types[type].fleeing &&
            types[type].stype >= 0) {
            vgdl_type_set wanted = vgdl_set_of_list(types[types[type].stype].family);
            if (vgdl_type_set_has(&wanted, target->type)) {
                return true;
            }
        }
    }
    return false;
}

/* Puts what makes for a fixture across the level from it, and says whether anything does. */
static bool face_off(vgdl_cast *cast) {
    bool any = false;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        for (int32_t other = 0; other < cast->piece_count; ++other) {
            vgdl_piece *piece = &cast->pieces[i];
            vgdl_piece *target = &cast->pieces[other];
            if (piece != target && !(target->roles & VGDL_ROLE_MOVER) &&
                pursues(cast, piece, target)) {
                piece->side = VGDL_DIRECTION_UP;
                target->side = VGDL_DIRECTION_DOWN;
                any = true;
            }
        }
    }
    return any;
}

static vgdl_scene choose_scene(vgdl_cast *cast) {
    const vgdl_analysis *analysis = cast->analysis;
    const int32_t *kinds = cast->kinds;
    int32_t avatar = vgdl_find_symbol(analysis, analysis->avatar[0])->main;
    bool besieged = face_off(cast);
    if (analysis->description->types[avatar].traits & VGDL_TRAIT_STANDS) {
        return SCENE_PLATFORMS;
    }
    if (analysis->moves_x != analysis->moves_y) {
        return SCENE_GALLERY;
    }
    if (kinds[PART_TRAFFIC] + kinds[PART_FERRY] > 0) {
        return SCENE_CROSSING;
    }
    if (cast->line != NO_PIECE) {
        return SCENE_RACE;
    }
    if (kinds[PART_EARTH] > 0) {
        return SCENE_MINE;
    }
    if (cast->filler != NO_PIECE && is_hunted(cast)) {
        return SCENE_HUNT;
    }
    if (besieged) {
        return SCENE_SIEGE;
    }
    if (kinds[PART_FINISH] > 0 && kinds[PART_GATE] + kinds[PART_ENTRY] > 0) {
        return SCENE_DUNGEON;
    }
    if (kinds[PART_CRATE] > 0 && kinds[PART_FINISH] == 0 && !cast->survival) {
        return SCENE_PUZZLE;
    }
    if (kinds[PART_FINISH] > 0) {
        return SCENE_QUEST;
    }
    if (kinds[PART_EMITTER] > 0) {
        return SCENE_RANGE;
    }
    return cast->wall ? SCENE_ARENA : SCENE_FIELD;
}

/* The side that a sliding avatar keeps to: the one that it shoots from, else the bottom or left. */
static vgdl_direction rail_of(const vgdl_analysis *analysis) {
    const vgdl_type_facts *avatar =
        &analysis->types[vgdl_find_symbol(analysis, analysis->avatar[0])->main];
    if (analysis->moves_x) {
        return avatar->heading_y > 0 ? VGDL_DIRECTION_UP : VGDL_DIRECTION_DOWN;
    }
    return avatar->heading_x < 0 ? VGDL_DIRECTION_RIGHT : VGDL_DIRECTION_LEFT;
}

/* Where everything streams in from one side, the avatar waits at the other. */
static vgdl_direction downstream(const vgdl_cast *cast) {
    uint32_t headings = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        if (cast->pieces[i].part == PART_EMITTER && cast->pieces[i].threat) {
            headings |= 1U << cast->pieces[i].heading;
        }
    }
    return __builtin_popcount(headings) == 1 ? (vgdl_direction)__builtin_ctz(headings)
                                             : VGDL_DIRECTION_NONE;
}

static vgdl_direction start_side_of(const vgdl_cast *cast) {
    switch (cast->scene) {
    case SCENE_GALLERY:
        return rail_of(cast->analysis);
    case SCENE_CROSSING:
    case SCENE_PLATFORMS:
    case SCENE_HUNT:
        return VGDL_DIRECTION_DOWN;
    case SCENE_RANGE:
        return downstream(cast);
    default:
        return VGDL_DIRECTION_NONE;
    }
}

static vgdl_direction side_of(const vgdl_cast *cast, const vgdl_piece *piece) {
    bool lively = (piece->roles & (VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER)) != 0;
    if (cast->scene == SCENE_GALLERY && lively && piece->heading != VGDL_DIRECTION_NONE) {
        return vgdl_opposite(cast->start_side);
    }
    if (goes_straight(piece)) {
        return vgdl_opposite(piece->heading);
    }
    if (piece->part == PART_ZONE || (cast->scene == SCENE_CROSSING && piece->part == PART_NEST)) {
        return VGDL_DIRECTION_UP;
    }
    if (piece->part == PART_WARD && cast->scene == SCENE_RANGE) {
        return VGDL_DIRECTION_DOWN;
    }
    return piece->side;
}

/* A frame would keep from the edge what must turn or wrap there. */
static bool wants_frame(const vgdl_cast *cast) {
    const vgdl_analysis *analysis = cast->analysis;
    if (!cast->wall || analysis->needs_border || cast->scene == SCENE_CROSSING) {
        return cast->wall != 0;
    }
    return cast->scene != SCENE_RANGE && cast->scene != SCENE_GALLERY;
}

void vgdl_cast_set_scene(vgdl_cast *cast) {
    for (int32_t i = 0; i < cast->analysis->goal_count; ++i) {
        const vgdl_goal *goal = &cast->analysis->goals[i];
        cast->survival |= goal->kind == VGDL_GOAL_TIME && goal->wins && goal->possible;
    }
    cast->line = NO_PIECE;
    find_victims(cast);
    cast->filler = find_filler(cast);
    cast->scene = choose_scene(cast);
    cast->start_side = start_side_of(cast);
    cast->framed = wants_frame(cast);
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        cast->pieces[i].side = side_of(cast, &cast->pieces[i]);
    }
}
