#include "viewer/board/style.h"

#include "support/memory.h"
#include "vgdl/analysis/sets.h"
#include "viewer/board/prerequisites.h"
#include "viewer/board/words.h"

#include <ctype.h>
#include <strings.h>

typedef enum kind {
    AVATAR,
    FLOOR,
    SCENERY,
    WALL,
    DIGGABLE,
    HAZARD,
    ENEMY,
    CREATURE,
    MISSILE,
    WEAPON,
    EFFECT,
    CARRIER,
    PICKUP,
    KEY,
    GOAL,
    TARGET,
    LOCK,
    PROTECTED,
    PUSHABLE,
    RECEPTACLE,
    ENTRY,
    EXIT,
    SPAWNER,
    CONVEYOR,
    LADDER,
    SHUT,
    OPEN,
    SWITCH,
    ORDERED,
    OTHER
} kind;

#define SHAPE(name) (UINT64_C(1) << VGDL_SHAPE_##name)
#define MONSTERS (SHAPE(GHOST) | SHAPE(BUG) | SHAPE(BAT) | SHAPE(IMP))
#define PICKUPS (SHAPE(COIN) | SHAPE(GEM) | SHAPE(HEART) | SHAPE(KEY))
#define PROJECTILES (SHAPE(ROCK) | SHAPE(BALL) | SHAPE(FLAME))

static const struct {
    const char *role;
    vgdl_shape default_shape;
    uint64_t others; /* the shapes that a name may choose instead */
} kinds[] = {
    [AVATAR] = {"player", VGDL_SHAPE_AVATAR, 0},
    [FLOOR] = {"floor", VGDL_SHAPE_FLOOR, 0},
    [SCENERY] = {"scenery", VGDL_SHAPE_TOKEN,
                 SHAPE(FLOOR) | SHAPE(POOL) | SHAPE(TREE) | SHAPE(WALL) | SHAPE(FLAG) | SHAPE(PIT) |
                     SHAPE(RAFT)},
    [WALL] = {"wall", VGDL_SHAPE_WALL, SHAPE(TREE) | SHAPE(DOOR) | SHAPE(POOL) | SHAPE(CRATE)},
    [DIGGABLE] = {"breakable", VGDL_SHAPE_SOIL,
                  SHAPE(ROCK) | SHAPE(BALL) | SHAPE(WALL) | SHAPE(TREE) | SHAPE(DOOR) |
                      SHAPE(CRATE) | PICKUPS},
    [HAZARD] = {"hazard", VGDL_SHAPE_SPIKES,
                SHAPE(POOL) | SHAPE(FLAME) | SHAPE(PIT) | SHAPE(ROCK) | SHAPE(WALL) | MONSTERS},
    [ENEMY] = {"enemy", VGDL_SHAPE_IMP, MONSTERS | SHAPE(CAR) | SHAPE(FISH) | SHAPE(FLAME)},
    [CREATURE] = {"creature", VGDL_SHAPE_CRITTER,
                  SHAPE(IMP) | SHAPE(FLIER) | SHAPE(FISH) | SHAPE(CAR) | SHAPE(DART) |
                      SHAPE(GHOST) | SHAPE(BALL)},
    [MISSILE] = {"missile", VGDL_SHAPE_DART,
                 PROJECTILES | MONSTERS | SHAPE(CAR) | SHAPE(FISH) | SHAPE(RAFT) | SHAPE(CRITTER) |
                     SHAPE(COIN) | SHAPE(GEM)},
    [WEAPON] = {"weapon", VGDL_SHAPE_SLASH, PROJECTILES | SHAPE(BURST)},
    [EFFECT] = {"effect", VGDL_SHAPE_BURST, SHAPE(FLAME) | SHAPE(CRITTER) | SHAPE(POOL)},
    [CARRIER] = {"carrier", VGDL_SHAPE_RAFT, 0},
    [PICKUP] = {"pickup", VGDL_SHAPE_GEM, PICKUPS | SHAPE(CRITTER) | SHAPE(FLAG) | SHAPE(SOIL)},
    [KEY] = {"key", VGDL_SHAPE_KEY, PICKUPS | SHAPE(RAFT)},
    [GOAL] = {"goal", VGDL_SHAPE_FLAG, 0},
    [TARGET] = {"target", VGDL_SHAPE_TOKEN,
                SHAPE(FLOOR) | PICKUPS | MONSTERS | SHAPE(SOIL) | SHAPE(WALL) | SHAPE(CRATE) |
                    SHAPE(ROCK) | SHAPE(DOOR) | SHAPE(TREE) | SHAPE(HOUSE) | SHAPE(CRITTER) |
                    SHAPE(PIT)},
    [LOCK] = {"lock", VGDL_SHAPE_DOOR, SHAPE(POOL) | SHAPE(WALL) | SHAPE(SOIL) | SHAPE(TREE)},
    [PROTECTED] = {"to protect", VGDL_SHAPE_HOUSE, SHAPE(BALL) | SHAPE(CRITTER) | PICKUPS},
    [PUSHABLE] = {"pushable", VGDL_SHAPE_CRATE, SHAPE(ROCK) | SHAPE(BALL) | SHAPE(KEY)},
    [RECEPTACLE] = {"push onto", VGDL_SHAPE_PIT, SHAPE(POOL) | SHAPE(DOOR)},
    [ENTRY] = {"portal", VGDL_SHAPE_PORTAL, SHAPE(FLAG)},
    [EXIT] = {"arrival", VGDL_SHAPE_PAD, SHAPE(FLOOR)},
    [SPAWNER] = {"spawner", VGDL_SHAPE_NEST, SHAPE(FLAME)},
    [CONVEYOR] = {"conveyor", VGDL_SHAPE_BELT, 0},
    [LADDER] = {"to climb", VGDL_SHAPE_LADDER, 0},
    [SHUT] = {"shut", VGDL_SHAPE_GATE, SHAPE(POOL) | SHAPE(TREE) | SHAPE(ROCK) | SHAPE(SOIL)},
    [OPEN] = {"open", VGDL_SHAPE_OPEN_GATE, SHAPE(FLOOR) | SHAPE(POOL) | SHAPE(RAFT)},
    [SWITCH] = {"switch", VGDL_SHAPE_SWITCH, 0},
    [ORDERED] = {"in order", VGDL_SHAPE_GEM,
                 PICKUPS | SHAPE(FLAG) | SHAPE(CRATE) | SHAPE(CRITTER) | SHAPE(TREE) | SHAPE(ROCK) |
                     SHAPE(BALL)},
    [OTHER] = {"", VGDL_SHAPE_TOKEN, ~(SHAPE(AVATAR) | MONSTERS | SHAPE(DART) | SHAPE(FLAG))},
};

/* The first that fits wins. */
static const struct {
    vgdl_shape shape;
    const char *words;
} hints[] = {
    {VGDL_SHAPE_KEY, "*key"},
    {VGDL_SHAPE_DOOR, "*door* gate* lock*"},
    {VGDL_SHAPE_CAR, "car truck lorry van bus tank"},
    {VGDL_SHAPE_FLAME, "fire* flame ember"},
    {VGDL_SHAPE_POOL, "water river sea lake lava acid marsh bog swamp ice slush"},
    {VGDL_SHAPE_TREE, "tree* bush forest"},
    {VGDL_SHAPE_PIT, "*hole pit gap cup"},
    {VGDL_SHAPE_SOIL, "dirt* soil earth mud"},
    {VGDL_SHAPE_WALL, "*wall* brick"},
    {VGDL_SHAPE_FLOOR, "floor ground grass road street highway sand sky land path surface kerb"},
    {VGDL_SHAPE_SOIL, "snow ground"},
    {VGDL_SHAPE_GHOST, "ghost wisp zombie spirit"},
    {VGDL_SHAPE_BAT, "bat bird moth dragon wasp hen chicken"},
    {VGDL_SHAPE_BUG, "spider crab scorpion bug alien grub worm"},
    {VGDL_SHAPE_IMP, "enemy monster devil"},
    {VGDL_SHAPE_FLIER, "butterfly bee wasp bird hen chicken angel magpie"},
    {VGDL_SHAPE_FISH, "fish shark whale piranha"},
    {VGDL_SHAPE_CRITTER, "camel goat mole sheep dog cat animal citizen"},
    {VGDL_SHAPE_DART, "missile warhead bullet rocket"},
    {VGDL_SHAPE_RAFT, "log raft boat plank bridge"},
    {VGDL_SHAPE_ROCK, "boulder rock stone asteroid"},
    {VGDL_SHAPE_BALL, "*ball egg bomb* cocoon barrel bubble"},
    {VGDL_SHAPE_HEART, "heart health life potion medicine"},
    {VGDL_SHAPE_COIN, "coin* gold* ore ring pellet crumb food fruit honey"},
    {VGDL_SHAPE_GEM, "gem* diamond crystal fuel energy"},
    {VGDL_SHAPE_FLAG, "flag* pennant"},
    {VGDL_SHAPE_CRATE, "*box* crate chest"},
    {VGDL_SHAPE_HOUSE, "house city town home"},
    {VGDL_SHAPE_BURST, "explosion blast flak"},
};

/* Floor is what fills empty cells, or lies under other things. */
static bool lies_under(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_description *description = analysis->description;
    for (int32_t i = 0; i < analysis->symbol_count; i++) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        if (vgdl_type_set_has(&symbol->types, type) &&
            (symbol->character == analysis->background || symbol->avatars > 0 ||
             (symbol->main != type && description->types[type].appearance.hidden[0]))) {
            return true;
        }
    }
    return false;
}

/* What a player starts on can harm only by wearing them out, as by using up fuel. */
static bool is_starting_ground(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_symbol *start = vgdl_find_symbol(analysis, analysis->avatar[0]);
    return start && vgdl_type_set_has(&start->types, type) &&
           !vgdl_find_mention(analysis->description, type, "water river sea lake");
}

static kind kind_of_mover(const vgdl_type *type, const vgdl_type_facts *facts) {
    uint32_t roles = facts->roles;
    if (roles & VGDL_ROLE_CARRIER) {
        return CARRIER;
    }
    bool alive = (type->traits & (VGDL_TRAIT_WALKS | VGDL_TRAIT_SPAWNER)) != 0;
    if (!alive) {
        return MISSILE;
    }
    return roles & VGDL_ROLE_HARMFUL ? ENEMY : CREATURE;
}

static kind kind_of_still(const vgdl_type *type, const vgdl_type_facts *facts) {
    static const struct {
        uint32_t role;
        kind kind;
    } by_role[] = {{VGDL_ROLE_ENTRY, ENTRY},
                   {VGDL_ROLE_HARMFUL, HAZARD},
                   {VGDL_ROLE_PROTECTED, PROTECTED},

                   {VGDL_ROLE_DIGGABLE, DIGGABLE},
                   {VGDL_ROLE_COLLECTABLE, PICKUP},
                   {VGDL_ROLE_RECEPTACLE, RECEPTACLE},
                   {VGDL_ROLE_LOCK, LOCK},
                   {VGDL_ROLE_SOLID, WALL},
                   {VGDL_ROLE_EXIT, EXIT},
                   {VGDL_ROLE_CARRIER, CARRIER},
                   {VGDL_ROLE_TARGET, TARGET},
                   {VGDL_ROLE_GOAL, TARGET},
                   {VGDL_ROLE_BACKGROUND, SCENERY}};
    if (type->sprite_class == VGDL_CLASS_CONVEYOR) {
        return CONVEYOR;
    }
    if ((facts->roles & VGDL_ROLE_KEY) && (facts->roles & VGDL_ROLE_COLLECTABLE)) {
        return KEY;
    }
    for (size_t i = 0; i < VGDL_COUNT_OF(by_role); i++) {
        if (facts->roles & by_role[i].role) {
            return by_role[i].kind;
        }
    }
    return type->traits & VGDL_TRAIT_RESOURCE ? PICKUP : OTHER;
}

/* Whether the game is won by getting there. It may be harmful too, as a landing pad is. */
static bool is_destination(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_description *description = analysis->description;
    uint32_t roles = analysis->types[type].roles;
    if (!(roles & VGDL_ROLE_GOAL)) {
        return false;
    }
    return description->types[type].sprite_class == VGDL_CLASS_DOOR ||
           vgdl_find_mention(description, type, "*goal* *exit* finish") ||
           ((roles & VGDL_ROLE_HARMFUL) && !(roles & VGDL_ROLE_TARGET));
}

static bool can_be_removed(const vgdl_analysis *analysis, int32_t type) {
    for (int32_t other = 0; other < analysis->type_count; other++) {
        if (vgdl_contact_of(analysis, type, other)->may &
            (VGDL_TOUCH_KILLED | VGDL_TOUCH_TRANSFORMED)) {
            return true;
        }
    }
    return false;
}

/* Whether an avatar that would fall takes, on touching it, a form that does not. */
static bool is_climbable(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_type *types = analysis->description->types;
    for (int32_t avatar = 0; avatar < analysis->type_count; avatar++) {
        int32_t form = vgdl_contact_of(analysis, avatar, type)->becomes;
        if ((types[avatar].traits & VGDL_TRAIT_AVATAR) && types[avatar].gravity > 0 && form >= 0 &&
            (types[form].traits & VGDL_TRAIT_AVATAR) && !(types[form].gravity > 0)) {
            return !vgdl_find_mention(analysis->description, type, "water sea lake pool");
        }
    }
    return vgdl_find_mention(analysis->description, type, "ladder *stairs rope vine");
}

static bool is_barrier(const vgdl_analysis *analysis, int32_t type) {
    return vgdl_has_role(analysis, type, VGDL_ROLE_SOLID | VGDL_ROLE_LOCK) &&
           !vgdl_has_role(analysis, type, VGDL_ROLE_MOVER | VGDL_ROLE_PUSHABLE);
}

static bool is_passage(const vgdl_analysis *analysis, int32_t type) {
    return !vgdl_has_role(
               analysis, type,
               ~(uint32_t)(VGDL_ROLE_PLACEABLE | VGDL_ROLE_CREATED | VGDL_ROLE_BACKGROUND)) &&
           !(analysis->description->types[type].traits & (VGDL_TRAIT_FADES | VGDL_TRAIT_RESOURCE));
}

/* Whether the two are one thing, shut and open: either turns into the other. */
static bool is_gate_pair(const vgdl_analysis *analysis, int32_t shut, int32_t open) {
    return (vgdl_type_set_has(&analysis->types[shut].becomes, open) ||
            vgdl_type_set_has(&analysis->types[open].becomes, shut)) &&
           is_barrier(analysis, shut) && is_passage(analysis, open) &&
           !vgdl_has_role(analysis, shut, VGDL_ROLE_DIGGABLE | VGDL_ROLE_RECEPTACLE);
}

/* Whether touching it changes things elsewhere, and leaves it where it is. */
static bool is_switch(const vgdl_analysis *analysis, int32_t type) {
    for (int32_t other = 0; other < analysis->type_count; other++) {
        if (vgdl_has_role(analysis, other, VGDL_ROLE_AVATAR | VGDL_ROLE_PUSHABLE) &&
            ((vgdl_contact_of(analysis, type, other)->may |
              vgdl_contact_of(analysis, other, type)->may) &
             VGDL_TOUCH_TRIGGERS) &&
            !can_be_removed(analysis, type)) {
            return true;
        }
    }
    return false;
}

/* Ladders, gates and switches, which the roles do not tell from walls and scenery. */
static kind kind_of_fixture(const vgdl_analysis *analysis, int32_t type, kind by_role) {
    const vgdl_description *description = analysis->description;
    bool plain = by_role == SCENERY || by_role == OTHER;
    if ((plain || by_role == CARRIER || by_role == KEY || by_role == CONVEYOR) &&
        !can_be_removed(analysis, type) && is_climbable(analysis, type)) {
        return LADDER;
    }
    bool is_terrain =
        lies_under(analysis, type) ||
        vgdl_find_mention(description, type, "floor ground *wall*") == VGDL_MENTION_NAME;
    if ((plain && !is_terrain && is_switch(analysis, type)) ||
        ((plain || by_role == WALL || by_role == TARGET || by_role == PICKUP) &&
         vgdl_find_mention(description, type, "switch lever button"))) {
        return SWITCH;
    }
    for (int32_t other = 0; other < analysis->type_count; other++) {
        if (by_role != LOCK && by_role != HAZARD && is_gate_pair(analysis, type, other) &&
            !lies_under(analysis, other)) {
            return SHUT;
        }
        if (!is_terrain && is_gate_pair(analysis, other, type)) {
            return OPEN;
        }
    }
    return plain && vgdl_find_mention(description, type, "*open*") == VGDL_MENTION_NAME ? OPEN
                                                                                        : by_role;
}

static kind kind_of(const vgdl_analysis *analysis, int32_t number) {
    const vgdl_type *type = &analysis->description->types[number];
    const vgdl_type_facts *facts = &analysis->types[number];
    uint32_t roles = facts->roles;
    if (type->traits & VGDL_TRAIT_AVATAR) {
        return AVATAR;
    }
    if (roles & VGDL_ROLE_PUSHABLE) {
        return PUSHABLE;
    }
    if (type->traits & VGDL_TRAIT_FADES) {
        return roles & VGDL_ROLE_WEAPON        ? WEAPON
               : roles & VGDL_ROLE_COLLECTABLE ? CREATURE
                                               : EFFECT;
    }
    if (roles & VGDL_ROLE_MOVER) {
        return kind_of_mover(type, facts);
    }
    if (type->traits & VGDL_TRAIT_SPAWNER) {
        return type->appearance.is_npc && (roles & VGDL_ROLE_HARMFUL) ? ENEMY : SPAWNER;
    }
    if (is_starting_ground(analysis, number)) {
        roles &= ~(uint32_t)VGDL_ROLE_HARMFUL;
    }
    if (lies_under(analysis, number) && !is_climbable(analysis, number) &&
        !(roles & (VGDL_ROLE_HARMFUL | VGDL_ROLE_SOLID | VGDL_ROLE_COLLECTABLE | VGDL_ROLE_CARRIER |
                   VGDL_ROLE_GOAL | VGDL_ROLE_ENTRY | VGDL_ROLE_DIGGABLE))) {
        return FLOOR;
    }
    if (is_destination(analysis, number)) {
        return GOAL;
    }
    kind still = kind_of_still(type, facts);
    return kind_of_fixture(analysis, number,
                           still == WALL && can_be_removed(analysis, number) ? DIGGABLE : still);
}

/* VGDL_SHAPE_COUNT if no word suggests one. A flat floor could hide a thing that matters, so a
 * picture's name is not enough for that. */
static vgdl_shape suggested_shape(const vgdl_description *description, int32_t type, kind of) {
    vgdl_shape shape = VGDL_SHAPE_COUNT;
    vgdl_mention best = VGDL_MENTION_NONE;
    for (size_t i = 0; i < VGDL_COUNT_OF(hints); i++) {
        vgdl_mention mention = (kinds[of].others >> hints[i].shape) & 1
                                   ? vgdl_find_mention(description, type, hints[i].words)
                                   : VGDL_MENTION_NONE;
        bool risky =
            hints[i].shape == VGDL_SHAPE_FLOOR && mention == VGDL_MENTION_PICTURE && of != SCENERY;
        if (mention > best && !risky) {
            best = mention;
            shape = hints[i].shape;
        }
    }
    return shape;
}

/* Only what looks like a missile is called one. */
static const char *role_word(kind of, vgdl_shape shape, uint32_t roles) {
    if ((of == MISSILE || of == CREATURE) && ((PROJECTILES | SHAPE(DART)) >> shape & 1)) {
        return shape == VGDL_SHAPE_ROCK && (roles & VGDL_ROLE_FALLING) ? "falls"
                                                                       : kinds[MISSILE].role;
    }
    return of != MISSILE ? kinds[of].role : roles & VGDL_ROLE_HARMFUL ? kinds[ENEMY].role : "mover";
}

/* VGDL_SHAPE_COUNT unless `img` is the name of one. */
static vgdl_shape named_shape(const vgdl_type *type) {
    const char *name = type->appearance.image;
    vgdl_shape shape = 0;
    while (shape < VGDL_SHAPE_COUNT && !(name && strcasecmp(name, vgdl_shape_name(shape)) == 0)) {
        shape++;
    }
    return shape;
}

static bool may_be_ordered(const vgdl_analysis *analysis, int32_t type, kind of) {
    return vgdl_has_role(analysis, type, VGDL_ROLE_PLACEABLE | VGDL_ROLE_CREATED) &&
           (of == PICKUP || of == KEY || of == LOCK || of == HAZARD || of == TARGET ||
            of == DIGGABLE || of == OTHER) &&
           vgdl_find_mention(analysis->description, type, "*door* *gate* *lock") <
               VGDL_MENTION_ANCESTOR;
}

void vgdl_choose_styles(const vgdl_analysis *analysis, vgdl_sprite_style *styles) {
    static const vgdl_shape enemies[] = {VGDL_SHAPE_IMP, VGDL_SHAPE_GHOST, VGDL_SHAPE_BUG};
    const vgdl_description *description = analysis->description;
    kind kind_by_type[VGDL_MAX_TYPES];
    int32_t places[VGDL_MAX_TYPES];
    vgdl_type_set candidates = {0};
    for (int32_t type = 0; type < analysis->type_count; type++) {
        kind_by_type[type] = kind_of(analysis, type);
        if (may_be_ordered(analysis, type, kind_by_type[type])) {
            vgdl_type_set_add(&candidates, type);
        }
    }
    vgdl_order_pickups(analysis, candidates, places);

    size_t enemy_count = 0;
    for (int32_t type = 0; type < analysis->type_count; type++) {
        kind of = places[type] > 0 ? ORDERED : kind_by_type[type];
        vgdl_shape shape = suggested_shape(description, type, of);
        if (shape == VGDL_SHAPE_COUNT) {
            shape = of == ENEMY ? enemies[enemy_count++ % VGDL_COUNT_OF(enemies)]
                                : kinds[of].default_shape;
        }
        vgdl_shape named = named_shape(&description->types[type]);
        styles[type] =
            (vgdl_sprite_style){.shape = named < VGDL_SHAPE_COUNT ? named : shape,
                                .role = role_word(of, shape, analysis->types[type].roles),
                                .initial = (char)toupper((uint8_t)*description->types[type].name),
                                .place = places[type],
                                .is_exit = of == GOAL};
    }
    vgdl_choose_colors(analysis, styles);
}
