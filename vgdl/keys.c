#include "vgdl/keys.h"

#include "support/memory.h"
#include "vgdl/records.h"

#define OWN NULL
#define KEY(name, kind, field, common, meaning)                                                    \
    { name, VGDL_KEY_##kind, (int32_t)offsetof(RECORD, field), common, meaning, false }
#define PYTHON_KEY(name, kind, field, meaning)                                                     \
    { name, VGDL_KEY_##kind, (int32_t)offsetof(RECORD, field), OWN, meaning, true }

// clang-format off
#define RECORD vgdl_game_record
static const vgdl_key game_keys[] = {
    KEY("square_size", INTEGER, base.square_size, "", "The side of a cell in pixels; without it, 800 over the level's longer side, and at least 2."),
    KEY("no_players", INTEGER, base.player_count, "1", "The number of players."),
    KEY("no_counters", INTEGER, base.counter_count, "0", "The number of counters."),
    KEY("obs", TYPES, base.obstacles, "", "The types that path chasers walk round."),
    KEY("key_handler", HANDLER, base.pulse_keys, "", "`Pulse` makes a person's key press one move."),

    PYTHON_KEY("block_size", INTEGER, base.square_size, "The side of a cell in pixels."),
    {"frame_rate", VGDL_KEY_INTEGER, VGDL_NO_FIELD, OWN, "Has no effect.", true},
    {"title", VGDL_KEY_TEXT, VGDL_NO_FIELD, OWN, "Has no effect.", true},
};
#undef RECORD

#define RECORD vgdl_type_record
static const vgdl_key sprite_keys[] = {
    KEY("speed", REAL, base.speed, "0", "Cells a step on the grid; pixels a step in continuous physics."),
    KEY("cooldown", INTEGER, base.cooldown, "1", "Ticks from one step, or one spawning, to the next."),
    KEY("orientation", DIRECTION, base.orientation, "NONE", "The starting direction; any but NONE makes the sprite oriented."),
    KEY("physicstype", PHYSICS, base.physics, "GRID", "Steps on the grid, or continuous motion with momentum."),
    KEY("mass", REAL, base.mass, "1", "Divides every continuous push."),
    KEY("gravity", REAL, base.gravity, "0", "The downward pull each tick in continuous physics."),
    KEY("friction", REAL, base.friction, "0", "The share of its speed lost each tick in continuous physics."),
    KEY("max_speed", REAL, base.max_speed, "-1", "Caps the continuous speed, unless -1."),
    KEY("rotation", REAL, base.rotation, "0", "The starting angle, in radians."),
    KEY("jump_strength", REAL, base.jump_strength, "0", "The upward push of a jump."),
    KEY("wMult", REAL, base.width_factor, "1", "Width in cells."),
    KEY("hMult", REAL, base.height_factor, "1", "Height in cells."),
    KEY("healthPoints", INTEGER, base.health_points, "0", "Starting health."),
    KEY("maxHealthPoints", INTEGER, base.max_health_points, "0", "Caps the starting health, unless 0."),
    KEY("limitHealthPoints", INTEGER, base.limit_health_points, "1000", "Caps healing."),
    KEY("timeToLive", INTEGER, base.time_to_live, "-1", "Ticks until it dies, unless -1. Avatars, and classes that choose their steps, ignore it."),
    KEY("lastmove", INTEGER, base.last_move, "0", "Ticks of its first cooldown that count as over."),
    KEY("singleton", BOOLEAN, base.singleton, "False", "At most one of the type and its relatives exists. Not inherited."),
    KEY("is_static", BOOLEAN, base.is_static, "False", "Never drifts."),
    KEY("is_oriented", BOOLEAN, base.is_oriented, "False", "Has a direction, along which it drifts on the grid."),
    KEY("only_active", BOOLEAN, base.only_active, "False", "Moves only when pushed."),
    KEY("stationary", BOOLEAN, base.stationary, "False", "Cannot be pushed on the grid."),
    KEY("rotateInPlace", BOOLEAN, base.rotate_in_place, "False", "A push in a new direction only turns it."),
    KEY("solid", BOOLEAN, base.solid, "False", "Walkers and platformer avatars can stand on it."),
    KEY("on_ground", BOOLEAN, base.on_ground, "False", "Starts as if standing, free of gravity."),
    KEY("img", TEXT, base.appearance.image, "", "The name of its picture, or of a built-in shape."),
    KEY("orientedImg", TEXT, base.appearance.oriented_image, "", "The name of its pictures by direction."),
    KEY("color", COLOR, base.appearance.color, "", "Its colour."),
    KEY("shrinkfactor", REAL, base.appearance.shrink_factor, "1", "Scales its picture."),
    KEY("autotiling", BOOLEAN, base.appearance.autotiling, "False", "Its picture joins its neighbours'."),
    KEY("randomtiling", REAL, base.appearance.random_tiling, "-1", "The chance of the first of several pictures."),
    KEY("frameRate", REAL, base.appearance.frame_rate, "-1", "Ticks for each frame of its picture."),
    KEY("draw_arrow", BOOLEAN, base.appearance.draw_arrow, "False", "Its direction is drawn."),
    KEY("invisible", FLAGS, base.appearance.invisible, "False", "Not drawn for that player."),
    KEY("hidden", FLAGS, base.appearance.hidden, "False", "Not shown to that player's agent."),
    KEY("is_npc", BOOLEAN, base.appearance.is_npc, "False", "Agents see it as a character."),
    KEY("portal", BOOLEAN, base.appearance.portal, "False", "Agents see it as a portal."),
    KEY("is_stochastic", BOOLEAN, base.appearance.is_stochastic, "False", "Marks it as random, for agents."),

    KEY("stype", TYPE, base.stype, OWN, "The type that it creates, chases or leads to."),
    KEY("stype", TYPES, base.stypes, OWN, "What an avatar other than a FlakAvatar fires."),
    KEY("stype1", TYPES, base.stypes, OWN, "The types that it chases."),
    {"stype2", VGDL_KEY_TYPES, VGDL_NO_FIELD, OWN, "Meant as the types that it flees; has no effect.", false},
    KEY("stypeMissile", TYPES, base.stypes, OWN, "The types of which it creates one."),
    KEY("stypes", TYPES, base.stypes, OWN, "The types that it creates together."),
    KEY("ammo", TYPES, base.ammo, OWN, "The resource that each entry of stype costs."),
    KEY("minAmmo", INTEGER, base.min_ammo, OWN, "It fires only while it holds more than this."),
    KEY("ammoCost", INTEGER, base.ammo_cost, OWN, "The ammunition that a shot costs."),
    KEY("resource_name", TYPE, base.resource, OWN, "The resource that it supplies; without it, its own type."),
    KEY("value", INTEGER, base.value, OWN, "How much it supplies."),
    KEY("limit", INTEGER, base.limit, OWN, "The most of a resource that can be held, or a flicker's last age."),
    KEY("age", INTEGER, base.age, OWN, "A flicker's starting age."),
    KEY("spreadprob", REAL, base.spread_prob, OWN, "The chance of spreading to each neighbouring cell."),
    KEY("cons", INTEGER, base.cons, OWN, "Further ticks for which it keeps a random direction."),
    KEY("fleeing", BOOLEAN, base.fleeing, OWN, "It moves away from its target."),
    KEY("maxDistance", INTEGER, base.max_distance, OWN, "It ignores targets more pixels away, unless -1."),
    KEY("epsilon", REAL, base.epsilon, OWN, "The chance of a random step."),
    KEY("randomTarget", BOOLEAN, base.random_target, OWN, "It picks any target, not the nearest."),
    KEY("prob", REAL, base.prob, OWN, "The chance of spawning when its cooldown allows."),
    KEY("total", INTEGER, base.total, OWN, "It vanishes after creating this many, unless 0."),
    KEY("spawnorientation", DIRECTION, base.spawn_orientation, OWN, "The direction of what it creates."),
    KEY("spawnBehind", TYPE, base.spawn_behind, OWN, "The trail that it leaves; without it, wall."),
    KEY("airsteering", BOOLEAN, base.air_steering, OWN, "It is pushed on every tick, not only when it has stopped."),
    KEY("probability", REAL, base.probability, OWN, "The chance of a jump from the ground."),
    KEY("angle_diff", REAL, base.angle_diff, OWN, "Radians turned by one action."),
    KEY("facing", REAL, base.facing, OWN, "0 starts it driving forward, 1 in reverse."),
    KEY("ground_speedup_factor", REAL, base.ground_speedup_factor, OWN, "Multiplies a sideways push on the ground."),
    KEY("air_slowdown_factor", REAL, base.air_slowdown_factor, OWN, "Divides a sideways push in the air."),

    PYTHON_KEY("res_type", TYPE, base.resource, "The resource that it supplies; without it, its own type."),
    PYTHON_KEY("spawnCooldown", INTEGER, spawn_period, "In EMPA, ticks from one spawning to the next."),
    PYTHON_KEY("strength", REAL, strength, "How many cells it conveys, or how hard it jumps."),
    PYTHON_KEY("noiseLevel", REAL, noise_level, "A quarter of the chance that an action is replaced at random."),
    PYTHON_KEY("alternate_keys", BOOLEAN, alternate_keys, "It obeys other keys than an avatar without this."),
};
#undef RECORD

#define RECORD vgdl_rule_record
static const vgdl_key rule_keys[] = {
    KEY("scoreChange", SCORES, base.score_change, "0", "Added to each player's score."),
    KEY("counter", COUNTERS, base.counter, "", "Added to each counter."),
    KEY("counterElse", COUNTERS, base.counter_else, "", "Also added to each counter; by transformIfCount, only for its second case."),
    KEY("prob", REAL, base.prob, "1", "The chance that attractGaze, or a spawning effect other than spawnIfCounterSubTypes, acts."),
    KEY("repeat", INTEGER, base.repeat, "1", "How often a collision rule runs in a tick."),
    KEY("enabled", BOOLEAN, base.enabled, "True", "Whether the rule runs at all."),
    KEY("applyScore", BOOLEAN, base.apply_score, "True", "Whether scoreChange is added, where the effect does not decide that."),
    KEY("count", BOOLEAN, base.count, "True", "The same for counter."),
    KEY("countElse", BOOLEAN, base.count_else, "True", "The same for counterElse."),
    KEY("timer", INTEGER, base.timer, "-1", "Ticks between the runs of a TIME rule, or until the effect of addTimer."),
    KEY("nextExecution", INTEGER, base.next_execution, "-1", "Any value but -1 makes a TIME rule first run at tick timer, not 0."),
    KEY("repeating", BOOLEAN, base.repeating, "False", "The timer runs again and again."),

    KEY("stype", TYPE, base.stype, OWN, "The type that the effect creates or acts on."),
    KEY("estype", TYPE, base.estype, OWN, "The type created when the condition fails."),
    KEY("stypeCount", TYPE, base.stype_count, OWN, "The type that the condition counts."),
    KEY("stypeTo", TYPE, base.stype_to, OWN, "What each stype turns into."),
    KEY("stype_other", TYPE, base.stype_other, OWN, "What each earlier stype turns into."),
    KEY("spawnPoint", TYPE, base.spawn_point, OWN, "The spawners to change."),
    KEY("notStype", TYPES, base.not_stype, OWN, "The types left where they are."),
    KEY("resource", TYPE, base.resource, OWN, "The resource tested or changed."),
    KEY("heldResource", TYPE, base.held_resource, OWN, "The resource that the collector must hold."),
    KEY("ftype", EFFECT, base.ftype, OWN, "The effect delayed or skipped."),
    KEY("limit", INTEGER, base.limit, OWN, "The bound of the effect's condition."),
    KEY("value", INTEGER, base.value, OWN, "An amount of a resource or of health."),
    KEY("value", REAL, base.speed_value, OWN, "A speed, in the three effects on the speed of a type."),
    KEY("spend", INTEGER, base.spend, OWN, "How much of the resource is used up."),
    KEY("geq", INTEGER, base.geq, OWN, "The least count."),
    KEY("leq", INTEGER, base.leq, OWN, "The greatest count."),
    KEY("subTypesNum", INTEGER, base.sub_types_num, OWN, "Half the number of kinds, rounded down."),
    KEY("scoreChangeIfKilled", SCORES, base.score_change_if_killed, OWN, "Replaces scoreChange when the wound kills."),
    KEY("limspeed", REAL, base.limit_speed, OWN, "The speed that decides."),
    KEY("offset", REAL, base.offset, OWN, "How far from the edge it arrives, in its own sizes."),
    KEY("maxBounceAngleDeg", REAL, base.max_bounce_angle, OWN, "The angle of a bounce off the paddle's end."),
    KEY("subtract", BOOLEAN, base.subtract, OWN, "The second loses limit of the resource."),
    KEY("pixelPerfect", BOOLEAN, base.pixel_perfect, OWN, "The first ends exactly against, or on, the second."),
    KEY("orient", BOOLEAN, base.orient, OWN, "The first takes the second's orientation too."),
    KEY("align", BOOLEAN, base.align, OWN, "The first moves into the second's row or column too."),
    KEY("stepBack", BOOLEAN, base.step_back, OWN, "Measures from where the second was, and only if it has left that place."),
    KEY("killResource", BOOLEAN, base.kill_resource, OWN, "The sprite that supplied the resource is removed."),
    KEY("killSecond", BOOLEAN, base.kill_second, OWN, "The second is removed too."),
    KEY("forceOrientation", BOOLEAN, base.force_orientation, OWN, "The new sprite always takes the old one's orientation."),
    KEY("takeOrientation", BOOLEAN, base.take_orientation, OWN, "The new sprite faces opposite to the second."),

    PYTHON_KEY("limitspeed", REAL, base.limit_speed, "The speed that decides."),
    PYTHON_KEY("friction", REAL, friction, "The share of its speed that the first loses."),
    PYTHON_KEY("target", TYPE, target, "The resource tested or spent, or the type acted on."),
    PYTHON_KEY("amount", INTEGER, amount, "How much is spent."),
};
#undef RECORD

#define RECORD vgdl_termination_record
static const vgdl_key termination_keys[] = {
    KEY("limit", INTEGER, base.limit, "0", "The count, or the tick."),
    KEY("win", WINS, base.win, "False", "Whether each player wins."),
    KEY("count_score", BOOLEAN, base.count_score, "False", "The best score wins instead, unless all are 0."),

    KEY("stype", TYPE, base.stypes[0], OWN, "The type counted."),
    KEY("stype1", TYPE, base.stypes[0], OWN, "A type counted."),
    KEY("stype2", TYPE, base.stypes[1], OWN, "A second type counted."),
    KEY("stype3", TYPE, base.stypes[2], OWN, "A third type counted."),
    KEY("min", BOOLEAN, base.min, OWN, "limit is a bound, not an exact count."),
    KEY("subTypesNum", INTEGER, base.sub_types_num, OWN, "The number of kinds."),
    KEY("use_counter", BOOLEAN, base.use_counter, OWN, "The counters decide who wins."),
    KEY("compare", BOOLEAN, base.compare, OWN, "Player 0 wins if the counters differ, and the others if not."),
    KEY("limits", INTEGERS, base.limits, OWN, "Without compare, player 0 wins if the last counter equals its item."),

    PYTHON_KEY("bonus", REAL, bonus, "In EMPA, scored when a counter ends the game, or on each tick before a Timeout."),
    PYTHON_KEY("scoreChange", INTEGER, score_change, "Scored when it ends the game."),
    PYTHON_KEY("s1", TYPE, meeting[0], "One of the two types that meet."),
    PYTHON_KEY("s2", TYPE, meeting[1], "The other."),
};
#undef RECORD
// clang-format on

_Static_assert(VGDL_COUNT_OF(sprite_keys) <= VGDL_MAX_KEYS &&
                   VGDL_COUNT_OF(rule_keys) <= VGDL_MAX_KEYS,
               "VGDL_MAX_KEYS is too small");

vgdl_key_table vgdl_keys_of(vgdl_scope scope) {
    static const vgdl_key_table tables[VGDL_SCOPE_COUNT] = {
        [VGDL_SCOPE_GAME] = {game_keys, VGDL_COUNT_OF(game_keys)},
        [VGDL_SCOPE_SPRITE] = {sprite_keys, VGDL_COUNT_OF(sprite_keys)},
        [VGDL_SCOPE_RULE] = {rule_keys, VGDL_COUNT_OF(rule_keys)},
        [VGDL_SCOPE_TERMINATION] = {termination_keys, VGDL_COUNT_OF(termination_keys)},
    };
    return tables[scope];
}

const char *vgdl_key_kind_name(vgdl_key_kind kind) {
    static const char *const names[] = {
        [VGDL_KEY_INTEGER] = "integer",
        [VGDL_KEY_REAL] = "real",
        [VGDL_KEY_BOOLEAN] = "boolean",
        [VGDL_KEY_DIRECTION] = "direction",
        [VGDL_KEY_PHYSICS] = "physics",
        [VGDL_KEY_COLOR] = "colour",
        [VGDL_KEY_SCORES] = "integers by player",
        [VGDL_KEY_TEXT] = "text",
        [VGDL_KEY_HANDLER] = "text",
        [VGDL_KEY_EFFECT] = "effect",
        [VGDL_KEY_TYPE] = "type",
        [VGDL_KEY_TYPES] = "list of types",
        [VGDL_KEY_INTEGERS] = "list of integers",
        [VGDL_KEY_COUNTERS] = "integers by counter",
        [VGDL_KEY_FLAGS] = "booleans by player",
        [VGDL_KEY_WINS] = "booleans by player",
    };
    return names[kind];
}
