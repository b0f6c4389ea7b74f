/* Gives each character of the mapping its function. */
#include "generators/methods/auto/blueprints/pieces.h"

#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <string.h>

enum {
    REMOVED = VGDL_TOUCH_KILLED | VGDL_TOUCH_TRANSFORMED,
    HARMED = VGDL_TOUCH_KILLED | VGDL_TOUCH_HURT,
    ENDLESS_SUPPLY = 1000,
    ACTIVE = VGDL_ROLE_AVATAR | VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER | VGDL_ROLE_PUSHABLE
};

typedef struct classifier {
    const vgdl_analysis *analysis;
    const vgdl_type *types;
    int32_t start; /* the avatar's first form */
    vgdl_type_set avatars, crates, movers, placeable;
    vgdl_type_set weapons; /* with all that comes of them */
} classifier;

uint32_t vgdl_touches(const vgdl_analysis *analysis, vgdl_type_set subjects,
                      vgdl_type_set partners) {
    uint32_t touches = 0;
    VGDL_EACH_TYPE(subject, subjects) {
        VGDL_EACH_TYPE(partner, partners) {
            touches |= vgdl_contact_of(analysis, subject, partner)->may;
        }
    }
    return touches;
}

int32_t vgdl_turn_at(const vgdl_analysis *analysis, int32_t mover, int32_t guide,
                     vgdl_direction *heading) {
    const vgdl_contact *contact = vgdl_contact_of(analysis, mover, guide);
    const int32_t successor = contact->may & VGDL_TOUCH_TURNED ? mover : contact->becomes;
    if (!vgdl_has_role(analysis, mover, VGDL_ROLE_MISSILE) ||
        !vgdl_has_role(analysis, successor, VGDL_ROLE_MISSILE)) {
        return VGDL_NO_TYPE;
    }
    *heading = analysis->description->types[successor == mover ? guide : successor].orientation;
    return *heading < VGDL_DIRECTION_NONE ? successor : VGDL_NO_TYPE;
}

static uint32_t suffers(const classifier *from, int32_t type, vgdl_type_set partners) {
    return vgdl_touches(from->analysis, vgdl_set_of(type), partners);
}

static uint32_t inflicts(const classifier *from, int32_t type, vgdl_type_set subjects) {
    return vgdl_touches(from->analysis, subjects, vgdl_set_of(type));
}

/* ---- Ground ---- */

/* The character that holds what lies under a symbol's main type, and the least besides. */
static uint32_t ground_under(const vgdl_analysis *analysis, const vgdl_symbol *symbol,
                             uint32_t fallback) {
    vgdl_type_set under = vgdl_set_without(symbol->types, vgdl_set_of(symbol->main));
    const uint32_t unfit = VGDL_ROLE_SOLID | VGDL_ROLE_KEY | VGDL_ROLE_LOCK | VGDL_ROLE_ENTRY |
                           VGDL_ROLE_COLLECTABLE | VGDL_ROLE_GOAL | VGDL_ROLE_DIGGABLE |
                           VGDL_ROLE_HARMFUL | VGDL_ROLE_PROTECTED | VGDL_ROLE_RECEPTACLE;
    uint32_t ground = fallback;
    int32_t best = 0;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *other = &analysis->symbols[i];
        vgdl_type_set extra = vgdl_set_without(other->types, under);
        bool fits = other != symbol && !other->redundant && !(other->roles & ACTIVE) &&
                    !vgdl_sets_meet(extra, vgdl_types_with_role(analysis, unfit));
        int32_t likeness = 4 * vgdl_set_size(vgdl_set_both(other->types, under));
        likeness -= likeness > 0 ? vgdl_min(vgdl_set_size(extra), 3) : 0;
        if (fits && (likeness > best || (likeness == best && other->character == fallback))) {
            best = likeness;
            ground = other->character;
        }
    }
    return ground;
}

/* The character that places only what a symbol does besides `type`, and more than the floor. */
static uint32_t track_under(const vgdl_analysis *analysis, const vgdl_symbol *symbol, int32_t type,
                            uint32_t floor) {
    const vgdl_symbol *plain = vgdl_find_symbol(analysis, floor);
    const vgdl_type_set under = vgdl_set_without(symbol->types, vgdl_set_of(type));
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *other = &analysis->symbols[i];
        if (!other->redundant && other->main >= 0 &&
            vgdl_set_empty(vgdl_set_without(other->types, under)) &&
            !(plain && vgdl_type_set_has(&plain->types, other->main))) {
            return other->character;
        }
    }
    return 0;
}

static bool place_the_same(const vgdl_symbol *a, const vgdl_symbol *b) {
    return a && b && memcmp(&a->types, &b->types, sizeof a->types) == 0;
}

/* Of the characters for the background, one that looks like it in a file. Where there is none, '.'
 * is the floor by custom if it can be walked on and no win asks for it. */
static uint32_t background_of(const vgdl_analysis *analysis) {
    const uint32_t unfit = ACTIVE | VGDL_ROLE_SOLID | VGDL_ROLE_HARMFUL | VGDL_ROLE_GOAL |
                           VGDL_ROLE_KEY | VGDL_ROLE_LOCK;
    const vgdl_symbol *usual = vgdl_find_symbol(analysis, analysis->background);
    const vgdl_symbol *dot = vgdl_find_symbol(analysis, '.');
    if (!usual) {
        return dot && !(dot->roles & unfit) ? '.' : analysis->background;
    }
    for (const char *blank = "._+-,"; *blank; ++blank) {
        if (place_the_same(usual, vgdl_find_symbol(analysis, (uint32_t)*blank))) {
            return (uint32_t)*blank;
        }
    }
    return analysis->background;
}

/* The game's background, unless the avatar starts on some other ground that is mapped alone. */
static uint32_t floor_for(const vgdl_analysis *analysis, const vgdl_symbol *avatar) {
    const uint32_t background = background_of(analysis);
    const vgdl_symbol *usual = vgdl_find_symbol(analysis, background);
    const vgdl_symbol *own = vgdl_find_symbol(analysis, ground_under(analysis, avatar, background));
    bool stands_on_usual = usual && vgdl_sets_meet(usual->types, avatar->types);
    return own && !stands_on_usual && vgdl_set_empty(vgdl_set_without(own->types, avatar->types))
               ? own->character
               : background;
}

/* A border that the avatar's touch sets moving is no good while there is a proper wall. */
static uint32_t wall_for(const vgdl_analysis *analysis, int32_t avatar) {
    const vgdl_symbol *border = vgdl_find_symbol(analysis, analysis->border);
    const vgdl_symbol *proper = vgdl_symbol_for_type(analysis, VGDL_TYPE_WALL);
    bool yields = border && vgdl_contact_of(analysis, border->main, avatar)->may & REMOVED;
    return yields && proper && vgdl_has_role(analysis, VGDL_TYPE_WALL, VGDL_ROLE_SOLID)
               ? proper->character
               : analysis->border;
}

/* ---- Functions ---- */

/* The exact types that killAll or transformToAll remove when `type` is touched. */
static vgdl_type_set switched_by(const classifier *from, int32_t type) {
    const vgdl_description *game = from->analysis->description;
    vgdl_type_set switched = {0};
    for (int32_t i = 0; i < game->rule_count; ++i) {
        const vgdl_rule *rule = &game->rules[i];
        bool switches =
            rule->effect == VGDL_EFFECT_KILL_ALL || rule->effect == VGDL_EFFECT_TRANSFORM_TO_ALL;
        if (switches && rule->enabled && rule->trigger == VGDL_TRIGGER_COLLISION) {
            vgdl_type_set parties =
                vgdl_set_either(vgdl_set_of_list(from->types[rule->first].family),
                                vgdl_set_of_list(from->types[rule->second].family));
            vgdl_type_set_add(&switched,
                              vgdl_type_set_has(&parties, type) ? rule->stype : VGDL_NO_TYPE);
        }
    }
    return switched;
}

static vgdl_type_set ammunition_givers(const classifier *from) {
    vgdl_type_set ammunition = vgdl_set_of_list(from->types[from->start].ammo);
    vgdl_type_set givers = {0};
    VGDL_EACH_TYPE(type, from->placeable) {
        const vgdl_contact *gain = vgdl_contact_of(from->analysis, from->start, type);
        if (gain->may & VGDL_TOUCH_GAINS && vgdl_type_set_has(&ammunition, gain->resource)) {
            vgdl_type_set_add(&givers, type);
        }
    }
    return givers;
}

/* The types that help the avatar past this one. */
static vgdl_type_set openers_of(const classifier *from, int32_t type) {
    vgdl_type_set openers = from->analysis->types[type].keys;
    VGDL_EACH_TYPE(other, vgdl_set_without(from->placeable, from->avatars)) {
        vgdl_type_set switched = switched_by(from, other);
        bool fills = vgdl_type_set_has(&from->crates, other) &&
                     suffers(from, type, vgdl_set_of(other)) & REMOVED;
        if (other != type && (fills || vgdl_type_set_has(&switched, type))) {
            vgdl_type_set_add(&openers, other);
        }
    }
    if (vgdl_has_role(from->analysis, type, VGDL_ROLE_TARGET | VGDL_ROLE_DIGGABLE)) {
        openers = vgdl_set_either(openers, ammunition_givers(from));
    }
    return openers;
}

static bool obstructs(const classifier *from, int32_t type) {
    return (inflicts(from, type, vgdl_set_of(from->start)) & (VGDL_TOUCH_BLOCKED | HARMED)) != 0;
}

static vgdl_type_set blocked_by(const classifier *from, int32_t type, vgdl_type_set subjects) {
    vgdl_type_set blocked = {0};
    VGDL_EACH_TYPE(subject, subjects) {
        if (vgdl_contact_of(from->analysis, subject, type)->may & VGDL_TOUCH_BLOCKED) {
            vgdl_type_set_add(&blocked, subject);
        }
    }
    return blocked;
}

/* Costs nothing to dig, and holds back what moves. */
static bool is_earth(const classifier *from, int32_t type) {
    bool free_to_dig = from->types[from->start].ammo.count == 0 && from->analysis->moves_y &&
                       vgdl_contact_of(from->analysis, from->start, type)->score >= 0;
    vgdl_type_set held = vgdl_set_both(blocked_by(from, type, from->movers), from->placeable);
    return vgdl_has_role(from->analysis, type, VGDL_ROLE_DIGGABLE) && free_to_dig &&
           vgdl_sets_meet(held, vgdl_types_with_role(from->analysis, VGDL_ROLE_MISSILE));
}

/* A door, or else the only thing that its goal counts. Loose objects come in numbers, as does
 * ground that sets behind the avatar. */
static bool is_finish(const classifier *from, int32_t type) {
    const vgdl_type_facts *facts = &from->analysis->types[type];
    if (facts->category == VGDL_CATEGORY_PORTAL || facts->roles & VGDL_ROLE_LOCK) {
        return true;
    }
    for (int32_t i = 0; i < from->analysis->goal_count; ++i) {
        vgdl_type_set counted = vgdl_set_both(from->analysis->goals[i].counted, from->placeable);
        if (vgdl_type_set_has(&counted, type) && vgdl_set_size(counted) > 1) {
            return false;
        }
    }
    bool painted =
        suffers(from, type, vgdl_set_of(from->start)) & VGDL_TOUCH_TRANSFORMED &&
        vgdl_sets_meet(facts->becomes, vgdl_types_with_role(from->analysis, VGDL_ROLE_SOLID));
    /* What is won from afar, by a shot or a flood, is a target. */
    const vgdl_type_set travellers =
        vgdl_set_either(from->avatars, vgdl_set_without(vgdl_set_either(from->movers, from->crates),
                                                        from->weapons));
    return facts->category == VGDL_CATEGORY_STATIC && !painted &&
           (suffers(from, type, travellers) | inflicts(from, type, travellers)) &
               ~(uint32_t)VGDL_TOUCH_BLOCKED;
}

static vgdl_piece_function function_of_mover(const classifier *from, const vgdl_piece_kind *piece) {
    uint32_t at_edge = vgdl_edge_contact(from->analysis, piece->type)->may;
    uint32_t at_others = suffers(from, piece->type, from->placeable);
    if (!(piece->roles & VGDL_ROLE_MISSILE) || piece->heading == VGDL_DIRECTION_NONE) {
        return (piece->roles & (VGDL_ROLE_GOAL | VGDL_ROLE_HARMFUL)) == VGDL_ROLE_GOAL
                   ? FUNCTION_PREY
                   : FUNCTION_WALKER;
    }
    if (vgdl_is_sideways(piece->heading) && piece->roles & VGDL_ROLE_CARRIER) {
        return FUNCTION_CARRIER;
    }
    if (at_edge & VGDL_TOUCH_TELEPORTED && vgdl_is_sideways(piece->heading) &&
        piece->roles & VGDL_ROLE_HARMFUL) {
        return FUNCTION_TRAFFIC;
    }
    if (piece->roles & VGDL_ROLE_FALLING && piece->fire == VGDL_DIRECTION_NONE &&
        at_others & VGDL_TOUCH_BLOCKED) {
        return FUNCTION_ROCK;
    }
    return (at_edge | at_others) & (VGDL_TOUCH_TURNED | VGDL_TOUCH_TELEPORTED) ? FUNCTION_PATROL
                                                                               : FUNCTION_RUNNER;
}

static vgdl_piece_function function_of_spawner(const classifier *from,
                                               const vgdl_piece_kind *piece) {
    VGDL_EACH_TYPE(product, vgdl_set_of_list(from->types[piece->type].products)) {
        if (vgdl_is_sideways(piece->heading) &&
            vgdl_has_role(from->analysis, product, VGDL_ROLE_CARRIER)) {
            return FUNCTION_SOURCE;
        }
        if (suffers(from, product, from->placeable) & VGDL_TOUCH_TURNED &&
            from->analysis->types[product].roles & VGDL_ROLE_PLACEABLE) {
            return FUNCTION_SPAWNER;
        }
    }
    return piece->heading == VGDL_DIRECTION_NONE ? FUNCTION_SPAWNER : FUNCTION_EMITTER;
}

static vgdl_piece_function function_of_obstacle(const classifier *from,
                                                const vgdl_piece_kind *piece) {
    bool yields = piece->roles & (VGDL_ROLE_TARGET | VGDL_ROLE_DIGGABLE) ||
                  suffers(from, piece->type, from->weapons) & REMOVED ||
                  !vgdl_set_empty(openers_of(from, piece->type));
    if (yields) {
        return FUNCTION_GATE;
    }
    return piece->roles & VGDL_ROLE_HARMFUL ? FUNCTION_HAZARD : FUNCTION_BLOCK;
}

static bool turns_movers(const classifier *from, int32_t type) {
    VGDL_EACH_TYPE(mover, vgdl_set_both(from->movers, from->placeable)) {
        if (vgdl_turn_at(from->analysis, mover, type, &(vgdl_direction){0}) != VGDL_NO_TYPE) {
            return true;
        }
    }
    return false;
}

/* Whether it loses the game by turning into something, if it is left to itself. */
static bool decays(const classifier *from, const vgdl_piece_kind *piece) {
    for (int32_t i = 0; i < from->analysis->goal_count; ++i) {
        const vgdl_goal *goal = &from->analysis->goals[i];
        if (goal->kind == VGDL_GOAL_APPEAR && !goal->wins &&
            vgdl_sets_meet(goal->counted, piece->descendants)) {
            return true;
        }
    }
    return false;
}

static vgdl_piece_function function_of_static(const classifier *from, const vgdl_piece_kind *piece,
                                              const vgdl_symbol *symbol) {
    uint32_t roles = piece->roles;
    uint32_t felt = inflicts(from, piece->type, from->avatars);
    if (roles & VGDL_ROLE_ENTRY && felt & VGDL_TOUCH_TELEPORTED) {
        return FUNCTION_ENTRY;
    }
    if (roles & VGDL_ROLE_EXIT) {
        return FUNCTION_EXIT;
    }
    bool receives =
        roles & VGDL_ROLE_RECEPTACLE || suffers(from, piece->type, from->crates) & REMOVED;
    bool steers =
        from->types[piece->type].orientation < VGDL_DIRECTION_NONE && felt & VGDL_TOUCH_TURNED;
    if (receives && !steers && (roles & VGDL_ROLE_GOAL || !piece->obstructs)) {
        return FUNCTION_SOCKET;
    }
    if (roles & VGDL_ROLE_GOAL) {
        return is_finish(from, piece->type) ? FUNCTION_FINISH : FUNCTION_TARGET;
    }
    if (roles & VGDL_ROLE_PROTECTED || decays(from, piece)) {
        return FUNCTION_PROTECTED;
    }
    if (is_earth(from, piece->type)) {
        return FUNCTION_EARTH;
    }
    if (piece->obstructs) {
        return function_of_obstacle(from, piece);
    }
    if (roles & VGDL_ROLE_COLLECTABLE) {
        return FUNCTION_PICKUP;
    }
    if (roles & (VGDL_ROLE_TARGET | VGDL_ROLE_DIGGABLE)) {
        return FUNCTION_COVER;
    }
    if (symbol->roles & VGDL_ROLE_BACKGROUND && vgdl_set_size(piece->descendants) == 1) {
        return FUNCTION_SCENERY;
    }
    if (!felt && turns_movers(from, piece->type)) {
        return FUNCTION_GUIDE;
    }
    return felt & VGDL_TOUCH_HEALED ? FUNCTION_ZONE : FUNCTION_PROP;
}

static vgdl_piece_function function_of(const classifier *from, const vgdl_piece_kind *piece,
                                       const vgdl_symbol *symbol) {
    if (piece->roles & VGDL_ROLE_PUSHABLE) {
        return FUNCTION_CRATE;
    }
    if (piece->roles & VGDL_ROLE_MOVER) {
        return function_of_mover(from, piece);
    }
    if (piece->roles & VGDL_ROLE_SPAWNER) {
        return function_of_spawner(from, piece);
    }
    return function_of_static(from, piece, symbol);
}

/* ---- Pieces ---- */

static vgdl_type_set descendants_of(const vgdl_analysis *analysis, int32_t type) {
    vgdl_type_set descendants = vgdl_set_of(type);
    vgdl_type_set avatars = vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR);
    for (bool grew = true; grew;) {
        grew = false;
        VGDL_EACH_TYPE(member, descendants) {
            vgdl_type_set made = vgdl_set_of_list(analysis->description->types[member].products);
            vgdl_type_set next = vgdl_set_either(made, analysis->types[member].becomes);
            grew |= vgdl_set_grow(&descendants, vgdl_set_without(next, avatars));
        }
    }
    return descendants;
}

static vgdl_direction heading_of(const vgdl_type_facts *facts) {
    if (facts->heading_x != 0) {
        return facts->heading_x > 0 ? VGDL_DIRECTION_RIGHT : VGDL_DIRECTION_LEFT;
    }
    if (facts->heading_y != 0) {
        return facts->heading_y > 0 ? VGDL_DIRECTION_DOWN : VGDL_DIRECTION_UP;
    }
    return VGDL_DIRECTION_NONE;
}

/* A mover's heading is that of its travel, whichever way it fires. */
static void read_fire(const classifier *from, vgdl_piece_kind *piece) {
    const vgdl_type *type = &from->types[piece->type];
    if (!(piece->roles & VGDL_ROLE_MISSILE) || piece->heading == VGDL_DIRECTION_NONE) {
        return;
    }
    const vgdl_direction travel =
        type->orientation < VGDL_DIRECTION_NONE ? type->orientation : piece->heading;
    VGDL_EACH_TYPE(product, vgdl_set_both(from->analysis->types[piece->type].makes, from->movers)) {
        const vgdl_direction fire = type->spawn_orientation < VGDL_DIRECTION_NONE
                                        ? type->spawn_orientation
                                        : from->types[product].orientation;
        if (fire < VGDL_DIRECTION_NONE && vgdl_is_sideways(fire) != vgdl_is_sideways(travel)) {
            piece->heading = travel;
            piece->fire = fire;
        }
    }
}

/* Whether it harms the avatar, or what the avatar must protect. */
static bool is_threat(const classifier *from, const vgdl_piece_kind *piece) {
    vgdl_type_set protected = vgdl_types_with_role(from->analysis, VGDL_ROLE_PROTECTED);
    return piece->roles & VGDL_ROLE_HARMFUL ||
           (piece->roles & (VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER) &&
            vgdl_touches(from->analysis, protected, piece->descendants) & (REMOVED | HARMED));
}

/* A spawner of a singleton is as good as one. */
static int32_t max_of(const classifier *from, int32_t type) {
    bool lone = from->analysis->types[type].need == 1;
    const vgdl_type *spawner = &from->types[type];
    VGDL_EACH_TYPE(product, vgdl_set_of_list(spawner->products)) {
        const vgdl_list *ancestors = &from->types[product].ancestors;
        bool single = from->types[product].singleton;
        for (int32_t i = 0; i < ancestors->count; ++i) {
            single |= from->types[ancestors->items[i]].singleton;
        }
        lone |= single && spawner->prob >= 1;
    }
    return lone ? 1 : MAX_COPIES;
}

/* What acts counts for more than the ground that it stands on, however rare that is. */
static int32_t type_of_piece(const classifier *from, const vgdl_symbol *symbol) {
    VGDL_EACH_TYPE(type, symbol->types) {
        if (vgdl_has_role(from->analysis, type, ACTIVE) &&
            !vgdl_has_role(from->analysis, symbol->main, ACTIVE)) {
            return type;
        }
    }
    return symbol->main;
}

/* Whether a second would do nothing: it changes the avatar, or gives more than can be spent. */
static bool one_is_enough(const classifier *from, int32_t pickup) {
    const vgdl_contact *gift = vgdl_contact_of(from->analysis, from->start, pickup);
    return gift->may & VGDL_TOUCH_TRANSFORMED ||
           (gift->may & VGDL_TOUCH_GAINS && gift->amount >= ENDLESS_SUPPLY);
}

static vgdl_piece_kind read_piece(const classifier *from, const vgdl_piece_kinds *kinds,
                                  const vgdl_symbol *symbol) {
    const int32_t type = type_of_piece(from, symbol);
    const vgdl_type_facts *facts = &from->analysis->types[type];
    vgdl_piece_kind piece = {
        .character = symbol->character,
        .ground = ground_under(from->analysis, symbol, kinds->floor),
        .track = track_under(from->analysis, symbol, type, kinds->floor),
        .type = type,
        .roles = facts->roles,
        .descendants = descendants_of(from->analysis, type),
        .heading = heading_of(facts),
        .fire = VGDL_DIRECTION_NONE,
        .side = VGDL_DIRECTION_NONE,
        .max = max_of(from, type),
        .partner = NO_PIECE,
        .victim = NO_PIECE,
        .obstructs = !(facts->roles & VGDL_ROLE_MOVER) && obstructs(from, type),
    };
    if (vgdl_symbol_for_type(from->analysis, type) == symbol) {
        piece.min = vgdl_min(facts->min_count, piece.max);
    }
    read_fire(from, &piece);
    piece.function = function_of(from, &piece, symbol);
    piece.obstructs |= piece.function == FUNCTION_ROCK;
    if (piece.function == FUNCTION_PICKUP && one_is_enough(from, type)) {
        piece.max = 1;
    }
    piece.threat = is_threat(from, &piece);
    piece.reusable = inflicts(from, piece.type, from->crates) & VGDL_TOUCH_KILLED &&
                     !(suffers(from, piece.type, from->crates) & REMOVED);
    return piece;
}

/* A mover that play makes anyway, and that would leave a hole in the floor. */
static bool lacks_floor(const vgdl_piece_kinds *kinds, const vgdl_symbol *symbol,
                        const vgdl_piece_kind *piece) {
    const uint32_t made = VGDL_ROLE_MOVER | VGDL_ROLE_CREATED;
    return vgdl_find_symbol(kinds->analysis, kinds->floor) && vgdl_set_size(symbol->types) == 1 &&
           (piece->roles & made) == made && piece->min == 0;
}

static void add_pieces(const classifier *from, vgdl_piece_kinds *kinds) {
    const vgdl_analysis *analysis = from->analysis;
    for (int32_t i = 0; i < analysis->symbol_count && kinds->piece_count < MAX_PIECES; ++i) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        if (symbol->avatars > 0 || symbol->redundant || symbol->main < 0 ||
            place_the_same(symbol, vgdl_find_symbol(analysis, kinds->floor))) {
            continue;
        }
        vgdl_piece_kind piece = read_piece(from, kinds, symbol);
        if ((symbol->character != kinds->wall || piece.function == FUNCTION_EARTH) &&
            !lacks_floor(kinds, symbol, &piece)) {
            kinds->pieces[kinds->piece_count++] = piece;
        }
    }
}

/* ---- What belongs together ---- */

static int32_t price_of(const classifier *from, int32_t lock, int32_t key) {
    int32_t price = 1;
    VGDL_EACH_TYPE(avatar, from->avatars) {
        const vgdl_contact *asked = vgdl_contact_of(from->analysis, lock, avatar);
        const vgdl_contact *given = vgdl_contact_of(from->analysis, avatar, key);
        if (asked->resource >= 0 && asked->resource == given->resource && given->amount > 0) {
            price = vgdl_max(price, (asked->amount - 1) / given->amount + 1);
        }
    }
    int32_t key_kinds =
        vgdl_set_size(vgdl_set_both(from->analysis->types[lock].keys, from->placeable));
    return vgdl_min((price - 1) / vgdl_max(key_kinds, 1) + 1, MAX_COPIES);
}

/* Whether the lock takes the key away, or the key is a single round of ammunition. */
static bool is_used_up(const classifier *from, int32_t key, int32_t lock) {
    vgdl_type_set rounds = ammunition_givers(from);
    return inflicts(from, lock, from->avatars) & VGDL_TOUCH_SPENDS ||
           (vgdl_type_set_has(&rounds, key) &&
            vgdl_contact_of(from->analysis, from->start, key)->amount == 1);
}

static bool opens(const classifier *from, const vgdl_piece_kind *key, const vgdl_piece_kind *lock) {
    if (lock->function != FUNCTION_GATE && lock->function != FUNCTION_FINISH) {
        return false;
    }
    vgdl_type_set openers = openers_of(from, lock->type);
    return vgdl_type_set_has(&openers, key->type);
}

/* What opens something, and has no other function, is a key. */
static void find_keys(const classifier *from, vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        vgdl_piece_kind *piece = &kinds->pieces[i];
        for (int32_t other = 0; other < kinds->piece_count; ++other) {
            if ((piece->function == FUNCTION_PICKUP || piece->function == FUNCTION_PROP) &&
                opens(from, piece, &kinds->pieces[other])) {
                piece->function = FUNCTION_KEY;
            }
        }
    }
}

/* The water under a carrier, or the rail under what goes straight, appears only along its way. */
static void find_tracks(vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        for (int32_t other = 0; other < kinds->piece_count; ++other) {
            const vgdl_piece_kind *mover = &kinds->pieces[other];
            if (mover->function == FUNCTION_CARRIER
                    ? mover->ground == kinds->pieces[i].character
                    : vgdl_keeps_to_track(mover) && mover->track == kinds->pieces[i].character) {
                kinds->pieces[i].function = FUNCTION_SCENERY;
                kinds->pieces[i].threat = false;
            }
        }
    }
}

static void sort_pieces(vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        vgdl_piece_kind piece = kinds->pieces[i];
        int32_t at = i;
        for (; at > 0 && kinds->pieces[at - 1].function > piece.function; --at) {
            kinds->pieces[at] = kinds->pieces[at - 1];
        }
        kinds->pieces[at] = piece;
        kinds->counts[piece.function] += 1;
    }
}

static bool are_partners(const classifier *from, const vgdl_piece_kind *piece,
                         const vgdl_piece_kind *other) {
    switch (piece->function) {
    case FUNCTION_ENTRY:
        return other->type == from->analysis->types[piece->type].exit;
    case FUNCTION_CARRIER:
        return other->function == FUNCTION_SOURCE &&
               vgdl_type_set_has(&other->descendants, piece->type);
    case FUNCTION_KEY:
    case FUNCTION_CRATE:
    case FUNCTION_SOCKET:
        return opens(from, piece, other);
    default:
        return false;
    }
}

static void find_partners(const classifier *from, vgdl_piece_kinds *kinds) {
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        vgdl_piece_kind *piece = &kinds->pieces[i];
        for (int32_t other = 0; other < kinds->piece_count && piece->partner < 0; ++other) {
            if (are_partners(from, piece, &kinds->pieces[other])) {
                piece->partner = other;
                piece->price = price_of(from, kinds->pieces[other].type, piece->type);
                piece->reusable |= piece->function == FUNCTION_KEY &&
                                   !is_used_up(from, piece->type, kinds->pieces[other].type);
            }
        }
    }
}

static vgdl_type_set weapons_of(const vgdl_analysis *analysis) {
    vgdl_type_set weapons = vgdl_types_with_role(analysis, VGDL_ROLE_WEAPON);
    const vgdl_type_set placeable = vgdl_types_with_role(analysis, VGDL_ROLE_PLACEABLE);
    for (bool grew = true; grew;) {
        grew = false;
        VGDL_EACH_TYPE(weapon, weapons) {
            const vgdl_type_facts *facts = &analysis->types[weapon];
            grew |= vgdl_set_grow(
                &weapons,
                vgdl_set_without(vgdl_set_either(facts->makes, facts->becomes), placeable));
        }
    }
    return weapons;
}

void vgdl_kinds_read(vgdl_piece_kinds *kinds, const vgdl_analysis *analysis) {
    const vgdl_symbol *avatar = vgdl_find_symbol(analysis, analysis->avatar[0]);
    *kinds = (vgdl_piece_kinds){
        .analysis = analysis,
        .floor = floor_for(analysis, avatar),
        .wall = wall_for(analysis, avatar->main),
        .fenced = vgdl_edge_contact(analysis, avatar->main)->may & VGDL_TOUCH_BLOCKED,
    };
    classifier from = {
        .analysis = analysis,
        .types = analysis->description->types,
        .start = avatar->main,
        .avatars = vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR),
        .crates = vgdl_types_with_role(analysis, VGDL_ROLE_PUSHABLE),
        .movers = vgdl_types_with_role(analysis, VGDL_ROLE_MOVER),
        .placeable = vgdl_types_with_role(analysis, VGDL_ROLE_PLACEABLE),
        .weapons = weapons_of(analysis),
    };
    add_pieces(&from, kinds);
    find_keys(&from, kinds);
    find_tracks(kinds);
    sort_pieces(kinds);
    find_partners(&from, kinds);
    vgdl_kinds_set_genre(kinds);
}
