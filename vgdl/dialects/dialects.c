#include "vgdl/dialects/dialects.h"

#include "support/memory.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

// clang-format off
static const vgdl_dialect_row rows[] = {
    [VGDL_DIALECT_GVGAI]     = {"gvgai",     "dialect=gvgai",     1, 0,  0,         0,  0, 1,  0},
    [VGDL_DIALECT_PY_VGDL_1] = {"py-vgdl-1", "dialect=py-vgdl-1", 8, 0,  2,         0,  2, 1,  0.5},
    [VGDL_DIALECT_PY_VGDL_2] = {"py-vgdl-2", "dialect=py-vgdl-2", 8, 1,  INT32_MAX, 0,  1, 1,  1},
    [VGDL_DIALECT_EMPA]      = {"empa",      "dialect=empa",      8, 30, 0,         -1, 1, 20, 0.8},
};

#define CLASS(id, name, dialects, keys) {VGDL_WORD_CLASS, VGDL_CLASS_##id, name, VGDL_IN_##dialects, keys}
#define EFFECT(id, name, dialects, keys) {VGDL_WORD_EFFECT, VGDL_EFFECT_##id, name, VGDL_IN_##dialects, keys}
#define CONDITION(id, name, dialects, keys) {VGDL_WORD_CONDITION, VGDL_CONDITION_##id, name, VGDL_IN_##dialects, keys}
#define ORIENTED "is_oriented=True orientation=RIGHT"
#define AVATAR "alternate_keys=False"
#define SPAWNS "prob=1 total=0 spawnCooldown=1"

/* py-vgdl 2.0 still has the older words, but throws when it plays them. */
enum { VGDL_IN_OLDER = VGDL_IN_PY_1 | VGDL_IN_EMPA };
enum { VGDL_IN_NEWER = VGDL_IN_GVGAI | VGDL_IN_PY_2 };

static const vgdl_python_word words[] = {
    CLASS(IMMOVABLE, "Immovable", ALL, "is_static=True"),
    CLASS(IMMOVABLE, "Immutable", PY_2, "is_static=True"),
    CLASS(PASSIVE, "Passive", ALL, ""),
    CLASS(PASSIVE, "VGDLSprite", PYTHON, ""),
    CLASS(SPRITE_PRODUCER, "SpriteProducer", ALL, ""),
    CLASS(PORTAL, "Portal", ALL, "is_static=True portal=True"),
    CLASS(CONVEYOR, "Conveyor", ALL, "is_static=True " ORIENTED),
    CLASS(RESOURCE, "Resource", ALL, "value=1 limit res_type"),
    CLASS(RESOURCE_PACK, "ResourcePack", ALL, "is_static=True value=1 limit res_type"),
    CLASS(MISSILE, "Missile", ALL, "speed=1 " ORIENTED),
    CLASS(MISSILE, "OrientedSprite", PYTHON, "speed=1 " ORIENTED),
    CLASS(ERRATIC_MISSILE, "ErraticMissile", ALL, "speed=1 is_oriented=True orientation=NIL prob=0.1"),
    CLASS(RANDOM_MISSILE, "RandomMissile", ALL, "speed=1 is_oriented=True orientation=NIL"),
    CLASS(FLICKER, "Flicker", ALL, "limit"),
    CLASS(ORIENTED_FLICKER, "OrientedFlicker", ALL, "limit " ORIENTED),
    CLASS(SPREADER, "Spreader", ALL, "limit spreadprob=1"),
    CLASS(RANDOM_NPC, "RandomNPC", ALL, "speed=1 is_npc=True"),
    CLASS(RANDOM_INERTIAL, "RandomInertial", ALL, "speed=1 is_npc=True physicstype=CONT " ORIENTED),
    CLASS(CHASER, "Chaser", ALL, "speed=1 is_npc=True fleeing=False"),
    CLASS(FLEEING, "Fleeing", ALL, "speed=1 is_npc=True fleeing=True"),
    CLASS(PATH_CHASER, "AStarChaser", OLDER, "speed=1 is_npc=True"),
    CLASS(SPAWN_POINT, "SpawnPoint", ALL, "is_static=True " SPAWNS),
    CLASS(BOMBER, "Bomber", ALL, "speed=1 is_npc=True " SPAWNS " " ORIENTED),
    CLASS(WALKER, "Walker", ALL, "speed=1 airsteering=False " ORIENTED),
    CLASS(WALKER_JUMPER, "WalkJumper", PYTHON, "speed=1 airsteering=False prob=0.1 strength=10 " ORIENTED),
    CLASS(MOVING_AVATAR, "MovingAvatar", ALL, "speed=1 " AVATAR),
    CLASS(HORIZONTAL_AVATAR, "HorizontalAvatar", ALL, "speed=1 " AVATAR),
    CLASS(VERTICAL_AVATAR, "VerticalAvatar", ALL, "speed=1 " AVATAR),
    CLASS(FLAK_AVATAR, "FlakAvatar", ALL, "speed=1 " AVATAR),
    CLASS(ORIENTED_AVATAR, "OrientedAvatar", ALL, "speed=1 " AVATAR " " ORIENTED),
    CLASS(SHOOT_AVATAR, "ShootAvatar", ALL, "speed=1 ammo " AVATAR " " ORIENTED),
    CLASS(SHOOT_EVERYWHERE_AVATAR, "ShootEverywhereAvatar", PY_2, "speed=1 ammo " AVATAR " " ORIENTED),
    CLASS(AIMED_AVATAR, "AimedAvatar", ALL, "angle_diff=0.05 ammo " AVATAR " " ORIENTED),
    CLASS(AIMED_FLAK_AVATAR, "AimedFlakAvatar", OLDER, "speed=1 only_active=True angle_diff=0.05 ammo " AVATAR " " ORIENTED),
    CLASS(ROTATING_AVATAR, "RotatingAvatar", OLDER, AVATAR " " ORIENTED),
    CLASS(ROTATING_FLIPPING_AVATAR, "RotatingFlippingAvatar", OLDER, "noiseLevel=0 " AVATAR " " ORIENTED),
    CLASS(ROTATING_FLIPPING_AVATAR, "NoisyRotatingFlippingAvatar", OLDER, "noiseLevel=0.1 " AVATAR " " ORIENTED),
    CLASS(INERTIAL_AVATAR, "InertialAvatar", OLDER, "speed=1 physicstype=CONT " AVATAR " " ORIENTED),
    CLASS(MARIO_AVATAR, "MarioAvatar", PYTHON, "speed=1 physicstype=CONT strength=10 jump_strength=10 airsteering=False " AVATAR " " ORIENTED),

    EFFECT(KILL_SPRITE, "killSprite", ALL, ""),
    EFFECT(KILL_BOTH, "killBoth", NEWER, ""),
    EFFECT(KILL_ALL, "KillOthers", PY_2, "target"),
    EFFECT(KILL_IF_ALIVE, "killIfAlive", ALL, ""),
    EFFECT(KILL_IF_HAS_LESS, "killIfHasLess", ALL, "resource limit=1"),
    EFFECT(KILL_IF_HAS_MORE, "killIfHasMore", ALL, "resource limit=1"),
    EFFECT(KILL_IF_OTHER_HAS_LESS, "killIfOtherHasLess", PYTHON, "resource limit=1"),
    EFFECT(KILL_IF_OTHER_HAS_MORE, "killIfOtherHasMore", ALL, "resource limit=1"),
    EFFECT(KILL_IF_AVATAR_LACKS, "KillIfAvatarWithoutResource", PY_2, "target"),
    EFFECT(KILL_IF_FROM_ABOVE, "killIfFromAbove", ALL, ""),
    EFFECT(KILL_IF_SLOW, "killIfSlow", ALL, "limitspeed=1"),
    EFFECT(STEP_BACK, "stepBack", ALL, ""),
    EFFECT(UNDO_ALL, "undoAll", ALL, ""),
    EFFECT(TURN_AROUND, "turnAround", ALL, ""),
    EFFECT(TURN, "turn", EMPA, ""),
    EFFECT(REVERSE_DIRECTION, "reverseDirection", ALL, ""),
    EFFECT(FLIP_DIRECTION, "flipDirection", ALL, ""),
    EFFECT(WRAP_AROUND, "wrapAround", ALL, "offset=0"),
    EFFECT(BOUNCE_FORWARD, "bounceForward", ALL, ""),
    EFFECT(PULL_WITH_IT, "pullWithIt", ALL, ""),
    EFFECT(CONVEY_SPRITE, "conveySprite", PYTHON, ""),
    EFFECT(WIND_GUST, "windGust", PYTHON, ""),
    EFFECT(SLIP_FORWARD, "slipForward", PYTHON, "prob=0.5"),
    EFFECT(ATTRACT_GAZE, "attractGaze", ALL, "prob=0.5"),
    EFFECT(TELEPORT_TO_EXIT, "teleportToExit", ALL, ""),
    EFFECT(WALL_STOP, "wallStop", ALL, "friction=0"),
    EFFECT(WALL_BOUNCE, "wallBounce", ALL, "friction=0"),
    EFFECT(BOUNCE_DIRECTION, "bounceDirection", ALL, "friction=0"),
    EFFECT(CLONE_SPRITE, "cloneSprite", ALL, ""),
    EFFECT(SPAWN_IF_HAS_MORE, "spawnIfHasMore", ALL, "resource stype limit=1"),
    EFFECT(COLLECT_RESOURCE, "collectResource", ALL, "resource value=1 limit"),
    EFFECT(AVATAR_COLLECTS, "AvatarCollectResource", PY_2, ""),
    EFFECT(CHANGE_RESOURCE, "changeResource", ALL, "resource value=1 limit"),
    EFFECT(CHANGE_RESOURCE, "SpendResource", PY_2, "target amount=1"),
    EFFECT(AVATAR_SPENDS, "SpendAvatarResource", PY_2, "target amount=1"),
    EFFECT(TRANSFORM_TO, "transformTo", ALL, "stype"),
    EFFECT(TRANSFORM_TO_ALL, "TransformOthersTo", PY_2, "target stype"),
    EFFECT(CHANGE_SCORE, "changeScore", EMPA, "value=0"),
    EFFECT(NOTHING, "nothing", EMPA, ""),
    EFFECT(NOTHING, "NullEffect", PY_2, ""),

    CONDITION(SPRITE_COUNTER, "SpriteCounter", ALL, "stype win=True bonus scoreChange"),
    CONDITION(MULTI_SPRITE_COUNTER, "MultiSpriteCounter", ALL, "win=True bonus"),
    CONDITION(TIMEOUT, "Timeout", ALL, "bonus scoreChange"),
    CONDITION(RESOURCE_COUNTER, "ResourceCounter", PY_2, "stype scoreChange"),
    CONDITION(NOVELTY, "NoveltyTermination", EMPA, "s1 s2 win=True"),
};

/* Keys, and values of physicstype, that GVGAI lacks. */
static const struct {
    uint32_t dialects;
    const char *words;
} telling_settings[] = {
    {VGDL_IN_EMPA, "bonus spawnCooldown"},
    {VGDL_IN_PY_2, "block_size"},
    {VGDL_IN_OLDER, "frame_rate noiseLevel ContinuousPhysics NoFrictionPhysics"},
    {VGDL_IN_PYTHON, "alternate_keys limitspeed res_type GravityPhysics"},
};
// clang-format on

const vgdl_dialect_row *vgdl_dialect_row_of(vgdl_dialect dialect) {
    assert(dialect < VGDL_COUNT_OF(rows));
    return &rows[dialect];
}

const char *vgdl_dialect_name(vgdl_dialect dialect) {
    return dialect < VGDL_COUNT_OF(rows) ? rows[dialect].name : NULL;
}

const char *vgdl_dialect_setting(const char *name) {
    for (size_t i = 0; i < VGDL_COUNT_OF(rows); i++) {
        if (strcasecmp(name, rows[i].name) == 0) {
            return rows[i].setting;
        }
    }
    return strcasecmp(name, "py-vgdl") == 0 ? "dialect=py-vgdl" : NULL;
}

vgdl_dialect vgdl_dialect_of(const vgdl_description *description) {
    return vgdl_records_of(description)->dialect;
}

const char *vgdl_dialect_evidence(const vgdl_description *description) {
    return vgdl_records_of(description)->evidence;
}

const char *vgdl_dialects_name(uint32_t dialects) {
    return dialects & VGDL_IN_PY ? "py-vgdl" : "empa";
}

const vgdl_python_word *vgdl_python_word_at(int32_t index) {
    return (size_t)index < VGDL_COUNT_OF(words) ? &words[index] : NULL;
}

const vgdl_python_word *vgdl_find_python_word(vgdl_word_kind kind, const char *text) {
    for (size_t i = 0; i < VGDL_COUNT_OF(words); i++) {
        if (words[i].kind == kind && strcasecmp(words[i].name, text) == 0) {
            return &words[i];
        }
    }
    return NULL;
}

bool vgdl_is_common_in_python(vgdl_scope scope, const char *key) {
    static const char sprite_keys[] =
        "speed cooldown orientation physicstype mass singleton is_static only_active is_stochastic "
        "img color shrinkfactor draw_arrow autotiling randomtiling frameRate invisible hidden "
        "portal";
    static const char *const keys[VGDL_SCOPE_COUNT] = {
        [VGDL_SCOPE_GAME] = "square_size key_handler",
        [VGDL_SCOPE_SPRITE] = sprite_keys,
        [VGDL_SCOPE_RULE] = "scoreChange",
        [VGDL_SCOPE_TERMINATION] = "limit win",
    };
    return vgdl_is_among(keys[scope], key);
}

uint32_t vgdl_dialects_of_setting(const vgdl_setting *setting) {
    bool by_value = strcmp(setting->key.text, "physicstype") == 0;
    for (size_t i = 0; i < VGDL_COUNT_OF(telling_settings); i++) {
        if (vgdl_is_among(telling_settings[i].words,
                          by_value ? setting->value.text : setting->key.text)) {
            return telling_settings[i].dialects;
        }
    }
    return VGDL_IN_ALL;
}

int32_t vgdl_leading_rule(const vgdl_description *game, int32_t rule) {
    const vgdl_rule *own = &game->rules[rule];
    int32_t lead = 0;
    while (game->rules[lead].trigger != own->trigger || game->rules[lead].first != own->first ||
           game->rules[lead].second != own->second) {
        lead++;
    }
    return lead;
}

/* EMPA sorts its rules by their effects, and keeps the file's order among equals. */
static int32_t rank_in_empa(const vgdl_rule_record *rule) {
    switch (rule->base.effect) {
    case VGDL_EFFECT_NOTHING:
        return 0;
    case VGDL_EFFECT_CHANGE_SCORE:
    case VGDL_EFFECT_CHANGE_RESOURCE:
    case VGDL_EFFECT_CONVEY_SPRITE:
        return rule->states_gain ? 1 : 2;
    case VGDL_EFFECT_KILL_SPRITE:
    case VGDL_EFFECT_KILL_IF_HAS_MORE:
    case VGDL_EFFECT_KILL_IF_HAS_LESS:
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE:
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_LESS:
    case VGDL_EFFECT_COLLECT_RESOURCE:
        return 3;
    case VGDL_EFFECT_BOUNCE_FORWARD:
    case VGDL_EFFECT_STEP_BACK:
    case VGDL_EFFECT_WALL_STOP:
        return 4;
    default:
        return 5;
    }
}

int32_t vgdl_rule_turn(const vgdl_description *description, int32_t rule) {
    const vgdl_game_record *game = vgdl_records_of(description);
    if (game->dialect == VGDL_DIALECT_GVGAI) {
        return description->rules[rule].trigger == VGDL_TRIGGER_COLLISION
                   ? vgdl_leading_rule(description, rule) * VGDL_MAX_RULES + rule
                   : -1;
    }
    int32_t rank = game->dialect == VGDL_DIALECT_EMPA ? rank_in_empa(&game->rules[rule]) : 0;
    return rank * VGDL_MAX_RULES + rule;
}
