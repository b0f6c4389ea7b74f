/* Reads from a game's pieces what genre of level they call for, and which side each piece belongs
 * on. */
#include "generators/methods/auto/blueprints/pieces.h"

#include "vgdl/analysis/sets.h"

static bool goes_straight(const vgdl_piece_kind *piece) {
    return piece->function == FUNCTION_RUNNER || piece->function == FUNCTION_EMITTER;
}

/* Whether the piece, or what comes of it, turns at a static piece into something that ends the
 * game. */
static bool decides_at(const vgdl_analysis *analysis, const vgdl_piece_kind *piece,
                       const vgdl_piece_kind *place) {
    VGDL_EACH_TYPE(type, piece->descendants) {
        int32_t successor = vgdl_contact_of(analysis, type, place->type)->becomes;
        for (int32_t i = 0; i < analysis->goal_count; ++i) {
            const vgdl_goal *goal = &analysis->goals[i];
            if (goal->kind == VGDL_GOAL_APPEAR && vgdl_type_set_has(&goal->counted, successor)) {
                return true;
            }
        }
    }
    return false;
}

static void find_victims(vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        vgdl_piece_kind *piece = &kinds->pieces[i];
        for (int32_t other = 0; other < kinds->piece_count && goes_straight(piece); ++other) {
            const vgdl_piece_kind *place = &kinds->pieces[other];
            bool decisive = decides_at(kinds->analysis, piece, place);
            if (!(place->roles & VGDL_ROLE_MOVER) &&
                (decisive || (place->function == FUNCTION_PROTECTED && piece->threat))) {
                piece->victim = other;
                kinds->line = decisive && vgdl_is_sideways(piece->heading) ? other : kinds->line;
            }
        }
    }
}

/* Of several kinds of food, the one that is worth least. */
static int32_t find_filler(const vgdl_piece_kinds *kinds) {
    const vgdl_analysis *analysis = kinds->analysis;
    int32_t avatar = vgdl_find_symbol(analysis, analysis->avatar[0])->main;
    int32_t filler = NO_PIECE;
    int32_t lowest = INT32_MAX;
    for (int32_t i = 0; i < kinds->piece_count && kinds->counts[FUNCTION_TARGET] > 1; ++i) {
        const vgdl_piece_kind *piece = &kinds->pieces[i];
        int32_t worth = vgdl_contact_of(analysis, piece->type, avatar)->score;
        if (piece->function == FUNCTION_TARGET && piece->roles & VGDL_ROLE_COLLECTABLE &&
            worth < lowest) {
            lowest = worth;
            filler = i;
        }
    }
    return filler;
}

static bool has_trait(const vgdl_piece_kinds *kinds, const vgdl_piece_kind *piece,
                      uint32_t traits) {
    VGDL_EACH_TYPE(type, piece->descendants) {
        if (kinds->analysis->description->types[type].traits & traits) {
            return true;
        }
    }
    return false;
}

static bool is_hunted(const vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        if (kinds->pieces[i].threat && has_trait(kinds, &kinds->pieces[i], VGDL_TRAIT_ROUTES)) {
            return true;
        }
    }
    return false;
}

static bool pursues(const vgdl_piece_kinds *kinds, const vgdl_piece_kind *piece,
                    const vgdl_piece_kind *target) {
    const vgdl_type *types = kinds->analysis->description->types;
    VGDL_EACH_TYPE(type, piece->descendants) {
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

/* Puts what pursues a static piece across the level from it, and says whether anything does. */
static bool set_pursuers_opposite(vgdl_piece_kinds *kinds) {
    bool any = false;
    /* Their way crosses any line of fire. */
    vgdl_direction origin = VGDL_DIRECTION_UP;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_direction fire = kinds->pieces[i].fire;
        origin =
            fire == VGDL_DIRECTION_UP || fire == VGDL_DIRECTION_DOWN ? VGDL_DIRECTION_LEFT : origin;
    }
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        for (int32_t other = 0; other < kinds->piece_count; ++other) {
            vgdl_piece_kind *piece = &kinds->pieces[i];
            vgdl_piece_kind *target = &kinds->pieces[other];
            if (piece != target && !(target->roles & VGDL_ROLE_MOVER) &&
                pursues(kinds, piece, target)) {
                piece->side = origin;
                target->side = vgdl_opposite(origin);
                kinds->pursuers_find_paths |= has_trait(kinds, piece, VGDL_TRAIT_ROUTES);
                any = true;
            }
        }
    }
    return any;
}

bool vgdl_has_finish_to_reach(const vgdl_piece_kinds *kinds) {
    bool any = false;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_piece_kind *piece = &kinds->pieces[i];
        any |= piece->function == FUNCTION_FINISH && (piece->roles & VGDL_ROLE_COLLECTABLE);
    }
    return any;
}

/* Walls that kill, or that the threats pass through, only hamper the player. */
static bool walls_are_unfair(const vgdl_piece_kinds *kinds) {
    const vgdl_symbol *wall = vgdl_find_symbol(kinds->analysis, kinds->wall);
    const vgdl_type_set movers = vgdl_types_with_role(kinds->analysis, VGDL_ROLE_MOVER);
    vgdl_type_set threats = {0};
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        if (kinds->pieces[i].threat) {
            vgdl_set_grow(&threats, vgdl_set_both(kinds->pieces[i].descendants, movers));
        }
    }
    return wall &&
           (wall->roles & VGDL_ROLE_HARMFUL ||
            (!vgdl_set_empty(threats) && !vgdl_touches(kinds->analysis, threats, wall->types)));
}

static vgdl_genre choose_genre(vgdl_piece_kinds *kinds) {
    const vgdl_analysis *analysis = kinds->analysis;
    const int32_t *counts = kinds->counts;
    int32_t avatar = vgdl_find_symbol(analysis, analysis->avatar[0])->main;
    bool has_pursued_target = set_pursuers_opposite(kinds);
    if (analysis->description->types[avatar].traits & VGDL_TRAIT_STANDS) {
        return GENRE_PLATFORMS;
    }
    if (analysis->moves_x != analysis->moves_y) {
        return GENRE_GALLERY;
    }
    if (counts[FUNCTION_TRAFFIC] + counts[FUNCTION_CARRIER] > 0) {
        return GENRE_CROSSING;
    }
    if (kinds->line != NO_PIECE) {
        return GENRE_RACE;
    }
    if (counts[FUNCTION_EARTH] > 0) {
        return GENRE_MINE;
    }
    if (kinds->filler != NO_PIECE && is_hunted(kinds)) {
        return GENRE_HUNT;
    }
    if (has_pursued_target) {
        return GENRE_SIEGE;
    }
    if (counts[FUNCTION_FINISH] > 0 && counts[FUNCTION_GATE] + counts[FUNCTION_ENTRY] > 0) {
        return GENRE_DUNGEON;
    }
    if (counts[FUNCTION_CRATE] > 0 && counts[FUNCTION_FINISH] == 0 && !kinds->survival) {
        return GENRE_PUZZLE;
    }
    if (counts[FUNCTION_FINISH] > 0) {
        return GENRE_QUEST;
    }
    if (counts[FUNCTION_EMITTER] > 0) {
        return GENRE_RANGE;
    }
    return kinds->wall ? GENRE_ARENA : GENRE_FIELD;
}

/* The side that a sliding avatar keeps to: the one that it shoots from, else the bottom or left. */
static vgdl_direction sliding_side(const vgdl_analysis *analysis) {
    const vgdl_type_facts *avatar =
        &analysis->types[vgdl_find_symbol(analysis, analysis->avatar[0])->main];
    if (analysis->moves_x) {
        return avatar->heading_y > 0 ? VGDL_DIRECTION_UP : VGDL_DIRECTION_DOWN;
    }
    return avatar->heading_x < 0 ? VGDL_DIRECTION_RIGHT : VGDL_DIRECTION_LEFT;
}

/* Where everything streams in from one side, the avatar waits at the other. */
static vgdl_direction downstream(const vgdl_piece_kinds *kinds) {
    uint32_t headings = 0;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        if (kinds->pieces[i].function == FUNCTION_EMITTER && kinds->pieces[i].threat) {
            headings |= 1U << kinds->pieces[i].heading;
        }
    }
    return __builtin_popcount(headings) == 1 ? (vgdl_direction)__builtin_ctz(headings)
                                             : VGDL_DIRECTION_NONE;
}

static vgdl_direction start_side_of(const vgdl_piece_kinds *kinds) {
    switch (kinds->genre) {
    case GENRE_GALLERY:
        return sliding_side(kinds->analysis);
    case GENRE_CROSSING:
    case GENRE_PLATFORMS:
    case GENRE_HUNT:
        return VGDL_DIRECTION_DOWN;
    case GENRE_RANGE:
        return downstream(kinds);
    default:
        return VGDL_DIRECTION_NONE;
    }
}

static vgdl_direction side_of(const vgdl_piece_kinds *kinds, const vgdl_piece_kind *piece) {
    bool is_actor = (piece->roles & (VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER)) != 0;
    if (kinds->genre == GENRE_GALLERY && is_actor && piece->heading != VGDL_DIRECTION_NONE) {
        return vgdl_opposite(kinds->start_side);
    }
    if (piece->fire != VGDL_DIRECTION_NONE) {
        return vgdl_opposite(piece->fire);
    }
    if (goes_straight(piece)) {
        return vgdl_opposite(piece->heading);
    }
    if (piece->function == FUNCTION_ZONE ||
        (kinds->genre == GENRE_CROSSING && piece->function == FUNCTION_SPAWNER)) {
        return VGDL_DIRECTION_UP;
    }
    if (piece->function == FUNCTION_PROTECTED && kinds->genre == GENRE_RANGE) {
        return VGDL_DIRECTION_DOWN;
    }
    return piece->side;
}

/* A frame would keep from the edge what must turn or wrap there. */
static bool wants_frame(const vgdl_piece_kinds *kinds) {
    const vgdl_analysis *analysis = kinds->analysis;
    if (!kinds->wall || analysis->needs_border || kinds->genre == GENRE_CROSSING) {
        return kinds->wall != 0;
    }
    return kinds->genre != GENRE_RANGE && kinds->genre != GENRE_GALLERY;
}

void vgdl_kinds_set_genre(vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->analysis->goal_count; ++i) {
        const vgdl_goal *goal = &kinds->analysis->goals[i];
        kinds->survival |= goal->kind == VGDL_GOAL_TIME && goal->wins && goal->possible;
    }
    kinds->line = NO_PIECE;
    find_victims(kinds);
    kinds->filler = find_filler(kinds);
    kinds->genre = choose_genre(kinds);
    kinds->start_side = start_side_of(kinds);
    kinds->framed = wants_frame(kinds);
    kinds->prefers_open =
        kinds->genre >= GENRE_SIEGE && !vgdl_has_finish_to_reach(kinds) && walls_are_unfair(kinds);
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        kinds->pieces[i].side = side_of(kinds, &kinds->pieces[i]);
    }
}
