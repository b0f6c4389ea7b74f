#include "vgdl/dialects/python_values.h"

#include "support/numbers.h"
#include "vgdl/dialects/dialects.h"

#include <string.h>

#define CONTINUOUS_FRICTION 0.02
#define MARIO_STRENGTH_IN_2 3

static vgdl_dialect dialect_of(const vgdl_key_schema *schema) {
    return vgdl_dialect_of(schema->scope->reader->game);
}

static int32_t saturated(double value) {
    return (int32_t)vgdl_clamp_real(value, -INT32_MAX, INT32_MAX);
}

void vgdl_complete_python_header(const vgdl_key_schema *schema, vgdl_game_record *record) {
    static const int32_t wall = VGDL_TYPE_WALL;
    bool stated =
        record->dialect == VGDL_DIALECT_PY_VGDL_2 && vgdl_schema_setting(schema, "block_size");
    if (!stated) {
        record->base.square_size = vgdl_dialect_row_of(record->dialect)->cell;
    }
    record->base.obstacles = (vgdl_list){&wall, 1};
}

/* ---- Types ---- */

static void complete_speed(const vgdl_type_record *defaults, vgdl_type_record *record) {
    vgdl_type *type = &record->base;
    bool halts = type->sprite_class == VGDL_CLASS_ORIENTED_FLICKER ||
                 type->sprite_class == VGDL_CLASS_AIMED_AVATAR;
    bool rotates = type->sprite_class == VGDL_CLASS_ROTATING_AVATAR ||
                   type->sprite_class == VGDL_CLASS_ROTATING_FLIPPING_AVATAR;
    record->oriented_class = defaults->base.is_oriented;
    if (rotates) {
        record->first_pace = type->speed;
        type->speed = 1;
        return;
    }
    type->speed = type->speed != 0 ? type->speed : defaults->base.speed; /* 0 is "not given" */
    record->pace = type->speed != 0 || halts ? type->speed : 1;
    if (type->orientation != VGDL_DIRECTION_NONE && !type->is_static) {
        type->speed = record->pace;
    }
}

static void complete_physics(const vgdl_key_schema *schema, vgdl_type *type) {
    const vgdl_setting *setting = vgdl_schema_setting(schema, "physicstype");
    const char *physics = setting                                         ? setting->value.text
                          : type->sprite_class == VGDL_CLASS_MARIO_AVATAR ? "GravityPhysics"
                                                                          : "";
    if (type->physics == VGDL_PHYSICS_CONTINUOUS) {
        type->on_ground = dialect_of(schema) == VGDL_DIALECT_PY_VGDL_2;
        type->friction = strcmp(physics, "NoFrictionPhysics") == 0 ? 0 : CONTINUOUS_FRICTION;
        type->gravity = strcmp(physics, "GravityPhysics") == 0
                            ? vgdl_dialect_row_of(dialect_of(schema))->gravity
                            : 0;
    }
}

static void complete_timing(const vgdl_key_schema *schema, vgdl_type_record *record) {
    const vgdl_type *type = &record->base;
    bool emits = (type->traits & VGDL_TRAIT_SPAWNER) &&
                 !(type->traits & (VGDL_TRAIT_AVATAR | VGDL_TRAIT_FADES));
    record->pause = emits || vgdl_schema_setting(schema, "cooldown") ? type->cooldown : 0;
    if (dialect_of(schema) != VGDL_DIALECT_EMPA) {
        record->spawn_period = type->cooldown;
    }
    record->spawn_period = vgdl_max(record->spawn_period, 1);
}

void vgdl_complete_python_type(const vgdl_key_schema *schema, const vgdl_type_record *defaults,
                               bool is_leaf, vgdl_type_record *record) {
    vgdl_type *type = &record->base;
    const vgdl_dialect_row *dialect = vgdl_dialect_row_of(dialect_of(schema));
    complete_speed(defaults, record);
    complete_physics(schema, type);
    complete_timing(schema, record);
    type->traits &= ~(uint32_t)VGDL_TRAIT_STANDS;
    type->traits |= type->sprite_class == VGDL_CLASS_ERRATIC_MISSILE ? VGDL_TRAIT_RANDOM : 0;
    type->max_distance = type->min_ammo = -1;
    type->ammo_cost = 1;
    type->resource_limit = dialect->resource_limit;
    record->states_limit = vgdl_schema_setting(schema, "limit") != NULL;
    if (!record->states_limit) {
        type->limit =
            type->traits & VGDL_TRAIT_FADES ? dialect->flicker_limit : dialect->resource_limit;
    }
    if (type->sprite_class == VGDL_CLASS_SPREADER) {
        type->stype = VGDL_NO_TYPE;
    }
    if (vgdl_schema_setting(schema, "shrinkfactor")) { /* it says how much to take away */
        type->appearance.shrink_factor =
            vgdl_clamp_real(1 - type->appearance.shrink_factor, 0.1, 1);
    }
    if (type->sprite_class == VGDL_CLASS_MARIO_AVATAR &&
        dialect_of(schema) == VGDL_DIALECT_PY_VGDL_2 && !vgdl_schema_setting(schema, "strength")) {
        record->strength = MARIO_STRENGTH_IN_2;
    }
    bool throws =
        type->sprite_class == VGDL_CLASS_PATH_CHASER && dialect_of(schema) == VGDL_DIALECT_EMPA;
    if (throws && is_leaf) {
        vgdl_warn(schema->scope->reader, type->span,
                  "'%s' is never created: EMPA throws on an AStarChaser", type->name);
    }
    if (!is_leaf || throws) {
        type->sprite_class = VGDL_CLASS_NONE;
        type->traits = 0;
        type->singleton &= dialect_of(schema) != VGDL_DIALECT_PY_VGDL_2;
    }
}

/* ---- Rules ---- */

void vgdl_complete_python_rule(const vgdl_key_schema *schema, const vgdl_line *line,
                               vgdl_rule_record *record) {
    vgdl_rule *rule = &record->base;
    record->has_keys = line->tail.settings != NULL;
    record->states_gain = vgdl_schema_setting(schema, "value") && rule->value > 0;
    if (rule->effect == VGDL_EFFECT_KILL_ALL || rule->effect == VGDL_EFFECT_TRANSFORM_TO_ALL) {
        rule->stype_to = rule->stype;
        rule->stype = record->target;
    } else if (record->target != VGDL_NO_TYPE) {
        rule->resource = record->target;
        rule->value = saturated(-(double)record->amount);
    }
    if (rule->effect == VGDL_EFFECT_TRANSFORM_TO && rule->stype == VGDL_NO_TYPE) {
        rule->stype = VGDL_TYPE_WALL;
    }
    if (rule->effect == VGDL_EFFECT_CHANGE_SCORE) {
        rule->score_change[0] = saturated((double)rule->score_change[0] + rule->value);
    }
    rule->kill_resource =
        rule->effect == VGDL_EFFECT_COLLECT_RESOURCE && dialect_of(schema) == VGDL_DIALECT_EMPA;
    /* Only the engine has a use for a rule that does nothing: see engine/python/rules.c. */
    rule->enabled = rule->effect != VGDL_EFFECT_NOTHING || rule->score_change[0] != 0;
}

/* ---- Terminations ---- */

/* Any key that it does not know names a type. */
static void read_counted(vgdl_reader *reader, const vgdl_line *line,
                         vgdl_termination_record *record) {
    int32_t types[VGDL_MAX_LIST] = {VGDL_NO_TYPE, VGDL_NO_TYPE, VGDL_NO_TYPE};
    int32_t count = 0;
    for (const vgdl_setting *setting = line->head.settings; setting; setting = setting->next) {
        if (!setting->taken && count == VGDL_MAX_LIST) {
            vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, setting->key.span,
                             "it counts more types than the limit of %d", VGDL_MAX_LIST);
        }
        if (!setting->taken) {
            types[count++] = vgdl_read_type(reader, &setting->value, VGDL_UNKNOWN_NEVER_EXISTS);
        }
    }
    memcpy(record->base.stypes, types, sizeof record->base.stypes);
    record->more_stypes = vgdl_arena_list(reader, types + 3, vgdl_max(count - 3, 0));
}

void vgdl_complete_python_termination(vgdl_reader *reader, const vgdl_line *line,
                                      vgdl_termination_record *record) {
    vgdl_termination *end = &record->base;
    if (end->condition == VGDL_CONDITION_TIMEOUT) {
        int32_t lead = vgdl_dialect_row_of(vgdl_dialect_of(reader->game))->timeout_lead;
        end->limit = vgdl_max(end->limit, lead) - lead;
        return;
    }
    record->score_change = saturated(record->score_change + record->bonus);
    record->bonus = 0;
    if (end->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER) {
        read_counted(reader, line, record);
    } else if (end->condition == VGDL_CONDITION_RESOURCE_COUNTER) {
        record->resource = end->stypes[0];
        end->stypes[0] = VGDL_NO_TYPE;
    }
}

static int32_t rank_in_empa(const vgdl_termination *end) {
    if (end->condition != VGDL_CONDITION_SPRITE_COUNTER) {
        return end->condition == VGDL_CONDITION_NOVELTY ? 0 : 3;
    }
    return end->stypes[0] == VGDL_TYPE_AVATAR && !end->win[0] ? 1 : 2;
}

void vgdl_sort_empa_terminations(vgdl_termination_record *terminations, int32_t count) {
    for (int32_t i = 1; i < count; i++) {
        vgdl_termination_record moved = terminations[i];
        int32_t at = i;
        for (; at > 0 && rank_in_empa(&terminations[at - 1].base) > rank_in_empa(&moved.base);
             at--) {
            terminations[at] = terminations[at - 1];
        }
        terminations[at] = moved;
    }
}
