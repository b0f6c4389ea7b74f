#include "viewer/board/look.h"

#include "support/memory.h"
#include "viewer/board/words.h"

#include <ctype.h>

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
    WARD,
    PUSHABLE,
    RECEPTACLE,
    ENTRY,
    EXIT,
    SPAWNER,
    CONVEYOR,
    OTHER
} kind;

#define FORM(name) (UINT64_C(1) << VGDL_FORM_##name)
#define MONSTERS (FORM(GHOST) | FORM(BUG) | FORM(BAT) | FORM(IMP))
#define TREASURES (FORM(COIN) | FORM(GEM) | FORM(HEART) | FORM(KEY))
#define PROJECTILES (FORM(ROCK) | FORM(BALL) | FORM(FLAME))

static const struct {
    const char *role;
    vgdl_form usual;
    uint64_t others; /* the forms that a name may choose instead */
} kinds[] = {
    [AVATAR] = {"player", VGDL_FORM_AVATAR, 0},
    [FLOOR] = {"floor", VGDL_FORM_FLOOR, 0},
    [SCENERY] = {"scenery", VGDL_FORM_TOKEN,
                 FORM(FLOOR) | FORM(POOL) | FORM(TREE) | FORM(WALL) | FORM(FLAG) | FORM(PIT)},
    [WALL] = {"wall", VGDL_FORM_WALL, FORM(TREE) | FORM(DOOR) | FORM(POOL) | FORM(CRATE)},
    [DIGGABLE] = {"breakable", VGDL_FORM_SOIL,
                  FORM(ROCK) | FORM(BALL) | FORM(WALL) | FORM(TREE) | FORM(DOOR) | FORM(CRATE) |
                      TREASURES},
    [HAZARD] = {"hazard", VGDL_FORM_SPIKES,
                FORM(POOL) | FORM(FLAME) | FORM(PIT) | FORM(ROCK) | FORM(WALL) | MONSTERS},
    [ENEMY] = {"enemy", VGDL_FORM_IMP, MONSTERS | FORM(CAR) | FORM(FISH) | FORM(FLAME)},
    [CREATURE] = {"creature", VGDL_FORM_CRITTER,
                  FORM(IMP) | FORM(FLIER) | FORM(FISH) | FORM(CAR) | FORM(DART) | FORM(GHOST) |
                      FORM(BALL)},
    [MISSILE] = {"missile", VGDL_FORM_DART,
                 PROJECTILES | MONSTERS | FORM(CAR) | FORM(FISH) | FORM(RAFT) | FORM(CRITTER) |
                     FORM(COIN) | FORM(GEM)},
    [WEAPON] = {"weapon", VGDL_FORM_SLASH, PROJECTILES | FORM(BURST)},
    [EFFECT] = {"effect", VGDL_FORM_BURST, FORM(FLAME) | FORM(CRITTER) | FORM(POOL)},
    [CARRIER] = {"carrier", VGDL_FORM_RAFT, 0},
    [PICKUP] = {"pickup", VGDL_FORM_GEM, TREASURES | FORM(CRITTER) | FORM(FLAG) | FORM(SOIL)},
    [KEY] = {"key", VGDL_FORM_KEY, TREASURES},
    [GOAL] = {"goal", VGDL_FORM_FLAG, 0},
    [TARGET] = {"target", VGDL_FORM_TOKEN,
                FORM(FLOOR) | TREASURES | MONSTERS | FORM(SOIL) | FORM(WALL) | FORM(CRATE) |
                    FORM(ROCK) | FORM(DOOR) | FORM(TREE) | FORM(HOUSE) | FORM(CRITTER) | FORM(PIT)},
    [LOCK] = {"lock", VGDL_FORM_DOOR, FORM(POOL) | FORM(WALL) | FORM(SOIL) | FORM(TREE)},
    [WARD] = {"to protect", VGDL_FORM_HOUSE, FORM(BALL) | FORM(CRITTER) | TREASURES},
    [PUSHABLE] = {"pushable", VGDL_FORM_CRATE, FORM(ROCK) | FORM(BALL) | FORM(KEY)},
    [RECEPTACLE] = {"push onto", VGDL_FORM_PIT, FORM(POOL) | FORM(DOOR)},
    [ENTRY] = {"portal", VGDL_FORM_PORTAL, FORM(FLAG)},
    [EXIT] = {"arrival", VGDL_FORM_PAD, FORM(FLOOR)},
    [SPAWNER] = {"spawner", VGDL_FORM_NEST, FORM(FLAME)},
    [CONVEYOR] = {"conveyor", VGDL_FORM_BELT, 0},
    [OTHER] = {"", VGDL_FORM_TOKEN, ~(FORM(AVATAR) | MONSTERS | FORM(DART) | FORM(FLAG))},
};

/* The first that fits wins. */
static const struct {
    vgdl_form form;
    const char *words;
} hints[] = {
    {VGDL_FORM_KEY, "*key"},
    {VGDL_FORM_DOOR, "*door* gate* lock*"},
    {VGDL_FORM_CAR, "car truck lorry van bus tank"},
    {VGDL_FORM_FLAME, "fire* flame ember"},
    {VGDL_FORM_POOL, "water river sea lake lava acid marsh bog swamp ice slush"},
    {VGDL_FORM_TREE, "tree* bush forest"},
    {VGDL_FORM_PIT, "*hole pit"},
    {VGDL_FORM_SOIL, "dirt* soil earth mud"},
    {VGDL_FORM_WALL, "*wall* brick"},
    {VGDL_FORM_FLOOR, "floor ground grass road street highway sand sky land path surface kerb"},
    {VGDL_FORM_SOIL, "snow ground"},
    {VGDL_FORM_GHOST, "ghost wisp zombie spirit"},
    {VGDL_FORM_BAT, "bat bird moth dragon wasp hen chicken"},
    {VGDL_FORM_BUG, "spider crab scorpion bug alien grub worm"},
    {VGDL_FORM_IMP, "enemy monster devil"},
    {VGDL_FORM_FLIER, "butterfly bee wasp bird hen chicken angel magpie"},
    {VGDL_FORM_FISH, "fish shark whale piranha"},
    {VGDL_FORM_CRITTER, "camel goat mole sheep dog cat animal citizen"},
    {VGDL_FORM_DART, "missile warhead bullet rocket"},
    {VGDL_FORM_RAFT, "log raft boat"},
    {VGDL_FORM_ROCK, "boulder rock stone asteroid"},
    {VGDL_FORM_BALL, "*ball egg bomb* cocoon barrel bubble"},
    {VGDL_FORM_HEART, "heart health life potion medicine"},
    {VGDL_FORM_COIN, "coin* gold* ore ring pellet crumb food fruit honey"},
    {VGDL_FORM_GEM, "gem* diamond crystal"},
    {VGDL_FORM_FLAG, "flag* pennant"},
    {VGDL_FORM_CRATE, "*box* crate chest"},
    {VGDL_FORM_HOUSE, "house city town home"},
    {VGDL_FORM_BURST, "explosion blast flak"},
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
                   {VGDL_ROLE_PROTECTED, WARD},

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
    if (lies_under(analysis, number) &&
        !(roles & (VGDL_ROLE_HARMFUL | VGDL_ROLE_SOLID | VGDL_ROLE_COLLECTABLE | VGDL_ROLE_CARRIER |
                   VGDL_ROLE_GOAL | VGDL_ROLE_ENTRY | VGDL_ROLE_DIGGABLE))) {
        return FLOOR;
    }
    if (is_destination(analysis, number)) {
        return GOAL;
    }
    kind still = kind_of_still(type, facts);
    return still == WALL && can_be_removed(analysis, number) ? DIGGABLE : still;
}

/* VGDL_FORM_COUNT if no word suggests one. A flat floor could hide a thing that matters, so a
 * picture's name is not enough for that. */
static vgdl_form suggested_form(const vgdl_description *description, int32_t type, kind of) {
    vgdl_form form = VGDL_FORM_COUNT;
    vgdl_mention best = VGDL_MENTION_NONE;
    for (size_t i = 0; i < VGDL_COUNT_OF(hints); i++) {
        vgdl_mention mention = (kinds[of].others >> hints[i].form) & 1
                                   ? vgdl_find_mention(description, type, hints[i].words)
                                   : VGDL_MENTION_NONE;
        bool risky =
            hints[i].form == VGDL_FORM_FLOOR && mention == VGDL_MENTION_PICTURE && of != SCENERY;
        if (mention > best && !risky) {
            best = mention;
            form = hints[i].form;
        }
    }
    return form;
}

/* Only what looks like a missile is called one. */
static const char *role_word(kind of, vgdl_form form, uint32_t roles) {
    if ((of == MISSILE || of == CREATURE) && ((PROJECTILES | FORM(DART)) >> form & 1)) {
        return form == VGDL_FORM_ROCK && (roles & VGDL_ROLE_FALLING) ? "falls"
                                                                     : kinds[MISSILE].role;
    }
    return of != MISSILE ? kinds[of].role : roles & VGDL_ROLE_HARMFUL ? kinds[ENEMY].role : "mover";
}

void vgdl_choose_looks(const vgdl_analysis *analysis, vgdl_look *looks) {
    static const vgdl_form enemies[] = {VGDL_FORM_IMP, VGDL_FORM_GHOST, VGDL_FORM_BUG};
    const vgdl_description *description = analysis->description;
    size_t enemy_count = 0;
    for (int32_t type = 0; type < analysis->type_count; type++) {
        kind of = kind_of(analysis, type);
        vgdl_form form = suggested_form(description, type, of);
        if (form == VGDL_FORM_COUNT) {
            form = of == ENEMY ? enemies[enemy_count++ % VGDL_COUNT_OF(enemies)] : kinds[of].usual;
        }
        looks[type] =
            (vgdl_look){.form = form,
                        .role = role_word(of, form, analysis->types[type].roles),
                        .initial = (char)toupper((uint8_t)*description->types[type].name)};
    }
    vgdl_choose_colors(analysis, looks);
}
