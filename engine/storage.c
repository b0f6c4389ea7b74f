/* Decides, from the classes and the effects that can reach it, how each type is stored and which
 * fields its records need.
 *
 * Invariant: a type's usages include all that any play can do to it. One too many costs only speed;
 * one too few trips an assert where the missing field or list is needed. */
#include "engine/classes.h"
#include "engine/python/classes.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

/* At up to 4,096 pixels a cell and two steps a tick, this keeps a game's travel under 2^29. */
enum {
    MAX_FIXED_STEP_SPEED = 32
};

/* What can happen to the sprites of a type. */
typedef enum usage {
    PLACED = 1 << 0,
    CREATED = 1 << 1,
    REMOVED = 1 << 2,
    NEEDS_LIST = 1 << 3, /* something changes it, or goes through all of its sprites */
    TURNED = 1 << 4,
    SPEED_CHANGED = 1 << 5,
    RESIZED = 1 << 6, /* it takes another sprite's rect */
    HURT = 1 << 7,
    GIVEN_RESOURCES = 1 << 8,
    PULLED = 1 << 9,
    SUCCESSOR = 1 << 10, /* it succeeds another sprite */
    TARGETED = 1 << 11,
    HEADING_READ = 1 << 12,
    MOVED = 1 << 13,
    MADE_ORIENTED = 1 << 14,
    COUNTED = 1 << 15,
    WRAPPED = 1 << 16
} usage;

typedef struct type_usages {
    const vgdl_description *description;
    uint32_t usages[VGDL_MAX_TYPES];
    vgdl_type_set resources; /* that some sprite can come to hold */
    bool any_size, any_free_heading, any_health;
} type_usages;

static void mark(type_usages *facts, int32_t type, uint32_t usages) {
    if (type >= 0) {
        facts->usages[type] |= usages;
    }
}

static void mark_family(type_usages *facts, int32_t type, uint32_t usages) {
    vgdl_list family = family_of(facts->description, type);
    for (int32_t i = 0; i < family.count; i++) {
        mark(facts, family.items[i], usages);
    }
}

static bool has_odd_size(const vgdl_type *type) {
    return type->width_factor != 1 || type->height_factor != 1;
}

/* Whether it comes by itself to face in other ways than the named ones. */
static bool turns_freely(const vgdl_type *type) {
    return type->physics == VGDL_PHYSICS_CONTINUOUS ||
           (type->traits & (VGDL_TRAIT_ROTATES | VGDL_TRAIT_STANDS));
}

static void note_type(type_usages *facts, int32_t number) {
    const vgdl_type *type = &facts->description->types[number];
    facts->any_size |= has_odd_size(type);
    facts->any_health |= type->health_points != 0;
    facts->any_free_heading |= turns_freely(type) || type->orientation == VGDL_DIRECTION_NIL ||
                               type->spawn_orientation == VGDL_DIRECTION_NIL;
    for (int32_t i = 0; i < type->products.count; i++) {
        mark(facts, type->products.items[i], CREATED);
    }
    if (type->traits & VGDL_TRAIT_CHASER) {
        uint32_t usages = type->traits & VGDL_TRAIT_ROUTES ? NEEDS_LIST | TARGETED : NEEDS_LIST;
        mark_family(facts, type->stype, usages);
        for (int32_t i = 0; i < type->stypes.count; i++) {
            mark_family(facts, type->stypes.items[i], usages);
        }
    }
    if (type->sprite_class == VGDL_CLASS_PORTAL) {
        mark(facts, type->stype, NEEDS_LIST);
    }
}

static uint32_t usages_of_first(const vgdl_rule *rule, uint32_t reach) {
    bool changes = reach & (VGDL_REACH_MOVES_A | VGDL_REACH_TURNS_A | VGDL_REACH_SPEEDS_A |
                            VGDL_REACH_HEALTH_A | VGDL_REACH_SUPPLIES_A);
    bool copies_rect = rule->effect == VGDL_EFFECT_TELEPORT_TO_EXIT ||
                       (rule->effect == VGDL_EFFECT_PULL_WITH_IT && rule->pixel_perfect);
    return (changes || rule->trigger == VGDL_TRIGGER_TIME ? NEEDS_LIST : 0) |
           (reach & VGDL_REACH_REMOVES_A ? REMOVED : 0) | (reach & VGDL_REACH_MOVES_A ? MOVED : 0) |
           (reach & VGDL_REACH_TURNS_A ? TURNED : 0) |
           (reach & VGDL_REACH_SPEEDS_A ? SPEED_CHANGED : 0) |
           (reach & VGDL_REACH_HEALTH_A ? HURT : 0) |
           (reach & VGDL_REACH_SUPPLIES_A ? GIVEN_RESOURCES : 0) | (copies_rect ? RESIZED : 0) |
           (rule->effect == VGDL_EFFECT_PULL_WITH_IT ? PULLED : 0);
}

/* Who has their orientation read even if they are not oriented, and who gets one that is no named
 * direction. */
static void note_headings(type_usages *facts, const vgdl_rule *rule) {
    switch (rule->effect) {
    case VGDL_EFFECT_BOUNCE_FORWARD:
        facts->any_free_heading = true;
        mark_family(facts, rule->second, HEADING_READ);
        break;
    case VGDL_EFFECT_BOUNCE_DIRECTION:
        facts->any_free_heading = true;
        mark_family(facts, rule->first, HEADING_READ);
        break;
    case VGDL_EFFECT_WRAP_AROUND:
    case VGDL_EFFECT_WALL_STOP:
    case VGDL_EFFECT_WALL_REVERSE:
    case VGDL_EFFECT_WALL_BOUNCE:
    case VGDL_EFFECT_KILL_IF_SLOW:
    case VGDL_EFFECT_KILL_IF_FAST:
    case VGDL_EFFECT_ALIGN:
    case VGDL_EFFECT_TRANSFORM_TO_SINGLETON:
        mark_family(facts, rule->first, HEADING_READ);
        mark_family(facts, rule->second, HEADING_READ);
        break;
    default:
        mark_family(facts, rule->force_orientation ? rule->first : VGDL_NO_TYPE, HEADING_READ);
        mark(facts, rule->force_orientation ? rule->stype : VGDL_NO_TYPE, HEADING_READ);
    }
}

static void note_resources(type_usages *facts, const vgdl_rule *rule, uint32_t reach) {
    if (!(reach & (VGDL_REACH_SUPPLIES_A | VGDL_REACH_SUPPLIES_B))) {
        return;
    }
    vgdl_type_set_add(&facts->resources, rule->resource);
    vgdl_list pickups = family_of(facts->description, rule->first);
    for (int32_t i = 0; i < pickups.count; i++) {
        const vgdl_type *pickup = &facts->description->types[pickups.items[i]];
        if (pickup->traits & VGDL_TRAIT_RESOURCE) {
            vgdl_type_set_add(&facts->resources, pickup->resource);
        }
    }
}

static void note_rule(type_usages *facts, const vgdl_rule *rule) {
    uint32_t own_reach = vgdl_effect_entry(rule->effect)->flags;
    mark_family(facts, rule->first, usages_of_first(rule, own_reach));
    mark_family(facts, rule->second,
                (vgdl_rule_removes_second(rule) ? REMOVED : 0) |
                    (own_reach & VGDL_REACH_SUPPLIES_B ? NEEDS_LIST | GIVEN_RESOURCES : 0));
    mark(facts, rule->take_orientation ? rule->stype : VGDL_NO_TYPE, MADE_ORIENTED);
    note_headings(facts, rule);
    note_resources(facts, rule, own_reach);

    /* What it does to the types that its keys name, at once or through addTimer. */
    uint32_t reach = vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags;
    if (reach & VGDL_REACH_HEALTH_A) {
        facts->any_health = true;
        mark_family(facts, rule->stype, NEEDS_LIST | HURT);
    } else if (reach & VGDL_REACH_REMOVES_STYPE) {
        mark(facts, rule->stype, NEEDS_LIST);
    } else if (reach & VGDL_REACH_SPEEDS_STYPE) {
        mark_family(facts, rule->stype, NEEDS_LIST | SPEED_CHANGED);
    }
    vgdl_type_set products = {0};
    vgdl_rule_products(facts->description, rule, &products);
    for (int32_t type = 0; type < facts->description->type_count; type++) {
        if (vgdl_type_set_has(&products, type)) {
            mark(facts, type, reach & VGDL_REACH_TRANSFORMS ? CREATED | SUCCESSOR : CREATED);
        }
    }
}

/* What the Python dialects' effects do beyond their rows' reach. */
static void note_python_rule(const vgdl_program *program, type_usages *facts,
                             const vgdl_rule *rule) {
    const vgdl_description *description = facts->description;
    vgdl_list seconds = family_of(description, rule->second);
    switch (rule->effect) {
    case VGDL_EFFECT_FLIP_DIRECTION:
    case VGDL_EFFECT_ATTRACT_GAZE:
        mark_family(facts, rule->first, MADE_ORIENTED);
        break;
    case VGDL_EFFECT_WALL_STOP:
    case VGDL_EFFECT_WALL_BOUNCE:
    case VGDL_EFFECT_BOUNCE_DIRECTION:
        mark_family(facts, rule->first, MADE_ORIENTED | SPEED_CHANGED);
        break;
    case VGDL_EFFECT_WRAP_AROUND:
        mark_family(facts, rule->first, WRAPPED | MOVED);
        break;
    case VGDL_EFFECT_TELEPORT_TO_EXIT:
        mark(facts, program->spare_exit, NEEDS_LIST);
        for (int32_t i = 0; i < seconds.count; i++) {
            mark(facts, description->types[seconds.items[i]].stype, NEEDS_LIST);
        }
        break;
    case VGDL_EFFECT_KILL_ALL:
    case VGDL_EFFECT_TRANSFORM_TO_ALL:
        mark_family(facts, rule->stype, NEEDS_LIST);
        break;
    case VGDL_EFFECT_AVATAR_COLLECTS:
    case VGDL_EFFECT_AVATAR_SPENDS:
        note_resources(facts, rule, VGDL_REACH_SUPPLIES_B);
        break;
    default:
        break;
    }
}

static void note_python_type(type_usages *facts, int32_t number) {
    const vgdl_type *type = &facts->description->types[number];
    facts->any_free_heading = true;
    mark(facts, number, type->traits & VGDL_TRAIT_AVATAR ? GIVEN_RESOURCES | TURNED : 0);
    mark(facts, number, type->sprite_class == VGDL_CLASS_RANDOM_MISSILE ? SPEED_CHANGED : 0);
}

static void note_termination(type_usages *facts, const vgdl_termination *end) {
    vgdl_list more = vgdl_termination_record_of(facts->description, end)->more_stypes;
    for (int32_t i = 0; i < more.count; i++) {
        mark_family(facts, more.items[i], COUNTED);
    }
    for (size_t i = 0; i < VGDL_COUNT_OF(end->stypes); i++) {
        vgdl_list family = family_of(facts->description, end->stypes[i]);
        /* Counting kinds looks at the families of the family, which take in cousins. */
        for (int32_t k = 0; k < family.count; k++) {
            if (end->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER_SUB_TYPES) {
                mark_family(facts, family.items[k], COUNTED);
            }
            mark(facts, family.items[k], COUNTED);
        }
    }
}

/* Terrain is a bit a cell, so it cannot be there twice; and it never looks for other terrain. */
static void note_stack(type_usages *facts, vgdl_list stack) {
    vgdl_type_set seen = {0};
    for (int32_t i = 0; i < stack.count; i++) {
        mark(facts, stack.items[i], vgdl_type_set_has(&seen, stack.items[i]) ? NEEDS_LIST : PLACED);
        vgdl_type_set_add(&seen, stack.items[i]);
    }
}

static bool has_singleton(const vgdl_description *description, const vgdl_type *type) {
    bool any = type->singleton;
    for (int32_t i = 0; i < type->ancestors.count; i++) {
        any |= description->types[type->ancestors.items[i]].singleton;
    }
    return any;
}

static const vgdl_behaviour *behaviour_of(const vgdl_program *program, const vgdl_type *type) {
    return (is_python(program) ? vgdl_python_behaviour_of : vgdl_behaviour_of)(type->sprite_class);
}

static uint16_t add_field(vgdl_kind *kind, bool needed, size_t bytes) {
    uint16_t offset = (uint16_t)kind->stride;
    kind->stride += needed ? (uint32_t)bytes : 0;
    return needed ? offset : 0;
}

/* `usages` has every bit set for the plain path, which keeps every field for every type. */
static void lay_out(const vgdl_program *program, const type_usages *facts, uint32_t usages,
                    vgdl_kind *kind) {
    const vgdl_type *type = kind->type;
    bool plain = program->plain;
    size_t own = behaviour_of(program, type)->own_bytes;
    if (type->sprite_class == VGDL_CLASS_BOMBER_RANDOM_MISSILE) {
        own += (size_t)type->stypes.count * sizeof(int32_t);
    }
    bool continuous = type->physics == VGDL_PHYSICS_CONTINUOUS;
    kind->stride = sizeof(vgdl_body);
    kind->at.vector = add_field(kind,
                                plain || turns_freely(type) ||
                                    (facts->any_free_heading && (usages & (TURNED | CREATED))),
                                sizeof(vgdl_vector));
    /* A Python type whose speed is a field has no other, so the plain path gives it none. */
    usages &= is_python(program) ? facts->usages[kind->number] | ~(uint32_t)SPEED_CHANGED : usages;
    kind->at.speed = add_field(
        kind, continuous || (usages & SPEED_CHANGED) || (type->traits & VGDL_TRAIT_STANDS),
        sizeof(double));
    kind->at.rotation = add_field(kind, type->traits & VGDL_TRAIT_ROTATES, sizeof(double));
    kind->at.size = add_field(
        kind, plain || has_odd_size(type) || (facts->any_size && (usages & (RESIZED | SUCCESSOR))),
        sizeof(vgdl_size));
    kind->at.health = add_field(
        kind, (usages & HURT) || (facts->any_health && (usages & SUCCESSOR)), sizeof(vgdl_health));
    size_t rows = program->dialect == VGDL_DIALECT_PY_VGDL_2 && is_avatar(kind)
                      ? 2
                      : 1; /* see python/player.h */
    kind->at.holdings =
        add_field(kind, program->holding_count > 0 && (usages & (GIVEN_RESOURCES | SUCCESSOR)),
                  (size_t)program->holding_count * rows * sizeof(int32_t));
    kind->at.time_to_live = add_field(kind, type->time_to_live >= 0, sizeof(int32_t));
    kind->at.own = add_field(kind, own > 0, own);
    kind->at.pulled = add_field(kind, usages & PULLED, (size_t)program->pull_count);
    kind->stride = (kind->stride + 7) & ~UINT32_C(7);
}

static void list_actions(vgdl_kind *kind, vgdl_actions *actions) {
    kind->actions = actions;
    for (const char *letter = vgdl_class_entry(kind->type->sprite_class)->actions; *letter;
         letter++) {
        vgdl_action action = vgdl_action_of_letter(*letter);
        actions->items[actions->count++] = action;
        kind->legal_action[action] = (uint8_t)action;
    }
    bool lists_nil = actions->count > 0 && actions->items[0] == VGDL_ACTION_NIL;
    actions->count_with_nil = lists_nil ? actions->count : actions->count + 1;
}

static vgdl_storage storage_for(const vgdl_kind *kind, uint32_t usages) {
    if (kind->type->sprite_class == VGDL_CLASS_NONE || !(usages & (PLACED | CREATED))) {
        return VGDL_STORAGE_ABSENT;
    }
    if (!kind->inert || kind->has_singleton || kind->stride > sizeof(vgdl_body) ||
        (usages & (CREATED | NEEDS_LIST))) {
        return VGDL_STORAGE_LISTED;
    }
    return usages & REMOVED ? VGDL_STORAGE_REMOVABLE : VGDL_STORAGE_FIXED;
}

static void describe_motion(vgdl_kind *kind, uint32_t usages) {
    const vgdl_type *type = kind->type;
    bool ever_oriented = type->is_oriented || (usages & MADE_ORIENTED);
    kind->irregular = kind->at.size || (type->traits & VGDL_TRAIT_STANDS);
    kind->fixed_step =
        !kind->at.speed && !kind->irregular && fabs(type->speed) <= MAX_FIXED_STEP_SPEED;
    kind->drifts = !type->is_static && !type->only_active &&
                   (kind->at.speed || (type->speed != 0 && ever_oriented));
    kind->simple_walker = kind->fixed_step && !ever_oriented;
    kind->simple_missile = kind->fixed_step && kind->drifts && type->is_oriented &&
                           type->cooldown == 1 && type->last_move >= 0 && type->time_to_live < 0;
    kind->immobile = !kind->drifts && !kind->irregular && !(usages & (MOVED | SUCCESSOR)) &&
                     !(type->traits & (VGDL_TRAIT_WALKS | VGDL_TRAIT_AVATAR));
}

/* There nothing takes the shortcuts of a fixed step, and an oriented type without a speed has 1. */
static void describe_python_motion(const vgdl_program *program, vgdl_kind *kind, uint32_t usages) {
    const vgdl_type *type = kind->type;
    bool is_empa = program->dialect == VGDL_DIALECT_EMPA;
    kind->drifts = !type->is_static && !type->only_active &&
                   (type->is_oriented || (usages & MADE_ORIENTED) || kind->at.speed);
    kind->immobile = !kind->drifts && !(usages & MOVED) &&
                     !(type->traits & (VGDL_TRAIT_WALKS | VGDL_TRAIT_AVATAR));
    kind->inert = !program->plain && !kind->drifts && vgdl_python_only_drifts(type->sprite_class);
    kind->wraps = usages & WRAPPED;
    kind->is_created = usages & CREATED;
    kind->keeps_last =
        type->sprite_class == VGDL_CLASS_SPAWN_POINT || type->sprite_class == VGDL_CLASS_WALKER ||
        type->sprite_class == VGDL_CLASS_WALKER_JUMPER || (is_empa && is_avatar(kind));
}

static void describe_kind(vgdl_program *program, const type_usages *facts, int32_t number) {
    const vgdl_type *type = &program->description->types[number];
    const vgdl_behaviour *behaviour = behaviour_of(program, type);
    uint32_t usages = program->plain ? ~UINT32_C(0) : facts->usages[number];
    vgdl_kind *kind = &program->kinds[number];
    *kind = (vgdl_kind){
        .number = number,
        .type = type,
        .record = &vgdl_records_of(program->description)->types[number],
        .cooldown = type->cooldown,
        .update = behaviour->update,
        .act = behaviour->act,
        .emit_below = (uint32_t)ceil(vgdl_clamp_real(type->prob, 0, 1) * 0x1p24),
        .is_created = usages & CREATED,
        .is_counted = usages & COUNTED,
        .is_target = usages & TARGETED,
        .has_singleton = has_singleton(program->description, type),
        .heading_matters = (usages & HEADING_READ) || turns_freely(type) ||
                           (type->traits & (VGDL_TRAIT_SPAWNER | VGDL_TRAIT_RANDOM)),
    };
    lay_out(program, facts, usages, kind);
    list_actions(kind, &program->actions[number]);
    if (is_python(program)) {
        describe_python_motion(program, kind, facts->usages[number]);
    } else {
        describe_motion(kind, usages);
        kind->inert = !program->plain && kind->update == vgdl_update_plain &&
                      !kind->at.time_to_live && !kind->drifts;
        kind->update = kind->inert ? vgdl_update_inert : kind->update;
    }
    kind->storage = storage_for(kind, usages);
}

static bool has_other_terrain(const vgdl_program *program, vgdl_list stack, int32_t type,
                              const vgdl_type_set *wanted) {
    bool any = false;
    for (int32_t i = 0; i < stack.count; i++) {
        int32_t other = stack.items[i];
        any |=
            other != type && vgdl_type_set_has(wanted, other) && is_terrain(&program->kinds[other]);
    }
    return any;
}

/* Only listed sprites notice terrain, so of two terrains that meet by a rule, one must be listed.
 */
static void list_stacked_terrain(vgdl_program *program, const vgdl_rule *rule) {
    vgdl_type_set firsts = vgdl_set_of_family(program->description, rule->first);
    vgdl_type_set seconds = vgdl_set_of_family(program->description, rule->second);
    for (int32_t m = 0; m + 1 < program->stack_count; m++) {
        vgdl_list stack = program->mappings[m].types;
        for (int32_t i = 0; i < stack.count; i++) {
            vgdl_kind *kind = &program->kinds[stack.items[i]];
            if (is_terrain(kind) && vgdl_type_set_has(&firsts, kind->number) &&
                has_other_terrain(program, stack, kind->number, &seconds)) {
                kind->storage = VGDL_STORAGE_LISTED;
            }
        }
    }
}

void vgdl_choose_storage(vgdl_program *program) {
    const vgdl_description *description = program->description;
    type_usages facts = {.description = description};
    for (int32_t type = 0; type < description->type_count; type++) {
        note_type(&facts, type);
        if (is_python(program)) {
            note_python_type(&facts, type);
        }
    }
    for (int32_t i = 0; i < description->rule_count; i++) {
        if (description->rules[i].enabled) {
            note_rule(&facts, &description->rules[i]);
        }
        if (is_python(program)) {
            note_python_rule(program, &facts, &description->rules[i]);
        }
    }
    for (int32_t m = 0; m + 1 < program->stack_count; m++) {
        note_stack(&facts, program->mappings[m].types);
    }
    for (int32_t i = 0; i < description->termination_count; i++) {
        note_termination(&facts, &description->terminations[i]);
    }
    for (int32_t type = 0; type < description->type_count; type++) {
        bool held = program->plain || vgdl_type_set_has(&facts.resources, type);
        program->holding_slot[type] = (int16_t)(held ? program->holding_count++ : -1);
    }
    for (int32_t type = 0; type < description->type_count; type++) {
        describe_kind(program, &facts, type);
    }
    for (int32_t i = 0; i < description->rule_count; i++) {
        if (description->rules[i].enabled || is_python(program)) {
            list_stacked_terrain(program, &description->rules[i]);
        }
    }
    for (int32_t type = 0; type < description->type_count; type++) {
        vgdl_kind *kind = &program->kinds[type];
        if (kind->storage == VGDL_STORAGE_FIXED) {
            kind->board = program->fixed_boards++;
        } else if (kind->storage == VGDL_STORAGE_REMOVABLE) {
            kind->board = program->removable_boards++;
        }
        program->has_routes |= (kind->type->traits & VGDL_TRAIT_ROUTES) != 0;
    }
}
