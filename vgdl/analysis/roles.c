/* The part that each type plays. Later roles are defined by earlier ones, so the order matters. */
#include "vgdl/analysis/passes.h"

static vgdl_type_set with_role(const vgdl_analyser *analyser, uint32_t roles) {
    return vgdl_types_with_role(&analyser->analysis, roles);
}

static const vgdl_contact *contact(const vgdl_analyser *analyser, int32_t subject,
                                   int32_t partner) {
    return vgdl_contact_of(&analyser->analysis, subject, partner);
}

/* Whether one of `subjects` can undergo any of the vgdl_touch bits from `partner`. */
static bool inflicts(const vgdl_analyser *analyser, int32_t partner, vgdl_type_set subjects,
                     uint32_t touches) {
    VGDL_EACH_TYPE(subject, subjects) {
        if (contact(analyser, subject, partner)->may & touches) {
            return true;
        }
    }
    return false;
}

vgdl_category vgdl_type_category(const vgdl_type *type) {
    if (type->traits & VGDL_TRAIT_AVATAR) {
        return VGDL_CATEGORY_AVATAR;
    }
    if (type->traits & VGDL_TRAIT_RESOURCE) {
        return VGDL_CATEGORY_RESOURCE;
    }
    if (type->appearance.portal) {
        return VGDL_CATEGORY_PORTAL;
    }
    if (type->appearance.is_npc) {
        return VGDL_CATEGORY_NPC;
    }
    return type->is_static ? VGDL_CATEGORY_STATIC : VGDL_CATEGORY_MOVABLE;
}

/* ---- Motion ---- */

static uint32_t motion_roles(const vgdl_analyser *analyser, int32_t type) {
    const vgdl_type *keys = &analyser->game->types[type];
    bool drifts = !keys->is_static && !keys->only_active;
    bool continuous = keys->physics == VGDL_PHYSICS_CONTINUOUS;
    uint32_t falls = drifts && continuous && keys->gravity > 0 ? VGDL_ROLE_FALLING : 0;
    if (keys->traits & VGDL_TRAIT_WALKS && !keys->stationary) {
        return VGDL_ROLE_MOVER | falls;
    }
    if (!drifts || keys->speed == 0 || !(keys->is_oriented || continuous)) {
        return falls ? VGDL_ROLE_MOVER | falls : 0;
    }
    if (keys->orientation == VGDL_DIRECTION_DOWN &&
        !(vgdl_edge_contact(&analyser->analysis, type)->may & VGDL_TOUCH_TURNED) &&
        !vgdl_analyser_undergoes(analyser, type, analyser->existing, VGDL_TOUCH_TURNED)) {
        falls = VGDL_ROLE_FALLING;
    }
    return VGDL_ROLE_MOVER | VGDL_ROLE_MISSILE | falls;
}

/* Adds the direction of a sprite that faces `facing`, and those of all that it spawns. */
static void sum_headings(const vgdl_analyser *analyser, int32_t type, vgdl_direction facing,
                         vgdl_type_set *seen, vgdl_type_facts *sum) {
    const vgdl_type *keys = &analyser->game->types[type];
    vgdl_type_set_add(seen, type);
    if (vgdl_has_role(&analyser->analysis, type, VGDL_ROLE_MISSILE) &&
        facing < VGDL_DIRECTION_NONE) {
        sum->heading_x += vgdl_direction_x(facing);
        sum->heading_y += vgdl_direction_y(facing);
    }
    if (keys->traits & VGDL_TRAIT_AVATAR && keys->sprite_class != VGDL_CLASS_FLAK_AVATAR) {
        return; /* the player aims its shots */
    }
    for (int32_t i = 0; i < keys->products.count; ++i) {
        int32_t product = keys->products.items[i];
        vgdl_direction own = analyser->game->types[product].orientation;
        vgdl_direction given = own == VGDL_DIRECTION_NONE ? facing : own;
        if (!(keys->traits & (VGDL_TRAIT_AVATAR | VGDL_TRAIT_FADES)) &&
            keys->spawn_orientation != VGDL_DIRECTION_NONE) {
            given = keys->spawn_orientation;
        }
        if (!vgdl_type_set_has(seen, product)) {
            sum_headings(analyser, product, given, seen, sum);
        }
    }
}

static void find_heading(vgdl_analyser *analyser, int32_t type) {
    vgdl_type_facts *facts = &analyser->types[type];
    vgdl_type_set seen = {0};
    sum_headings(analyser, type, analyser->game->types[type].orientation, &seen, facts);
    facts->heading_x = (facts->heading_x > 0) - (facts->heading_x < 0);
    facts->heading_y = (facts->heading_y > 0) - (facts->heading_y < 0);
}

/* ---- Weapons and harm ---- */

/* What avatars fire, and whatever that spawns or turns into. A trail is no weapon. */
static vgdl_type_set find_weapons(const vgdl_analyser *analyser) {
    vgdl_type_set weapons = {0};
    VGDL_EACH_TYPE(avatar, analyser->avatars) {
        const vgdl_type *keys = &analyser->game->types[avatar];
        if (keys->sprite_class != VGDL_CLASS_ONGOING_TURNING_AVATAR) {
            vgdl_set_grow(&weapons, vgdl_set_of_list(keys->products));
        }
    }
    vgdl_type_set scenery = vgdl_set_either(analyser->placeable, analyser->avatars);
    for (bool grew = true; grew;) {
        grew = false;
        VGDL_EACH_TYPE(type, weapons) {
            vgdl_type_set next =
                vgdl_set_either(analyser->types[type].becomes,
                                vgdl_set_of_list(analyser->game->types[type].products));
            grew |= vgdl_set_grow(&weapons, vgdl_set_without(next, scenery));
        }
    }
    return vgdl_set_without(vgdl_set_both(weapons, analyser->real), analyser->avatars);
}

/* Whether the first termination that the loss of this form can meet is a win. */
static bool leaving_wins(const vgdl_analyser *analyser, int32_t avatar) {
    for (int32_t i = 0; i < analyser->game->termination_count; ++i) {
        const vgdl_goal *goal = &analyser->goals[i];
        if (goal->kind == VGDL_GOAL_VANISH && vgdl_type_set_has(&goal->counted, avatar)) {
            return goal->wins && analyser->game->player_count == 1;
        }
    }
    return false;
}

static bool appearing_wins(const vgdl_analyser *analyser, int32_t type) {
    for (int32_t i = 0; i < analyser->game->termination_count; ++i) {
        const vgdl_goal *goal = &analyser->goals[i];
        if (goal->kind == VGDL_GOAL_APPEAR && vgdl_type_set_has(&goal->counted, type)) {
            return goal->wins;
        }
    }
    return false;
}

static bool harms(const vgdl_analyser *analyser, int32_t type, int32_t avatar) {
    const vgdl_contact *suffered = contact(analyser, avatar, type);
    bool ends =
        suffered->may & VGDL_TOUCH_KILLED ||
        (suffered->becomes >= 0 && !vgdl_type_set_has(&analyser->avatars, suffered->becomes) &&
         !appearing_wins(analyser, suffered->becomes));
    return suffered->may & VGDL_TOUCH_HURT || (ends && !leaving_wins(analyser, avatar));
}

static void find_harm(vgdl_analyser *analyser, vgdl_type_set others) {
    vgdl_type_set harmful = {0};
    VGDL_EACH_TYPE(type, others) {
        VGDL_EACH_TYPE(avatar, analyser->avatars) {
            vgdl_type_set_add(&harmful, harms(analyser, type, avatar) ? type : VGDL_NO_TYPE);
        }
    }
    for (bool grew = true; grew;) {
        grew = false;
        VGDL_EACH_TYPE(type, others) {
            if (vgdl_sets_meet(vgdl_set_of_list(analyser->game->types[type].products), harmful)) {
                grew |= vgdl_set_grow(&harmful, vgdl_set_of(type));
            }
        }
    }
    vgdl_analyser_give_role(analyser, harmful, VGDL_ROLE_HARMFUL);
}

/* ---- Locks and keys ---- */

static vgdl_type_set givers_of_resource(const vgdl_analyser *analyser, int32_t resource) {
    vgdl_type_set givers = {0};
    VGDL_EACH_TYPE(avatar, analyser->avatars) {
        VGDL_EACH_TYPE(type, analyser->existing) {
            const vgdl_contact *gain = contact(analyser, avatar, type);
            if (gain->may & VGDL_TOUCH_GAINS && gain->resource == resource) {
                vgdl_type_set_add(&givers, type);
            }
        }
    }
    return givers;
}

/* The harmless types whose touch takes an avatar a step nearer to one of `forms`. */
static vgdl_type_set givers_of_form(const vgdl_analyser *analyser, vgdl_type_set forms) {
    vgdl_type_set givers = {0};
    vgdl_type_set harmless =
        vgdl_set_without(analyser->existing, with_role(analyser, VGDL_ROLE_HARMFUL));
    while (!vgdl_sets_meet(forms, analyser->starting)) {
        vgdl_type_set earlier = {0};
        vgdl_type_set others = vgdl_set_without(analyser->avatars, forms);
        VGDL_EACH_TYPE(avatar, others) {
            VGDL_EACH_TYPE(type, harmless) {
                if (vgdl_type_set_has(&forms, contact(analyser, avatar, type)->becomes)) {
                    vgdl_type_set_add(&givers, type);
                    vgdl_type_set_add(&earlier, avatar);
                }
            }
        }
        if (!vgdl_set_grow(&forms, earlier)) {
            break;
        }
    }
    return givers;
}

/* The resource that an avatar must hold to remove the type or to survive it, if any. */
static int32_t resource_asked(const vgdl_analyser *analyser, int32_t type) {
    for (int32_t i = 0; i < analyser->game->rule_count; ++i) {
        const vgdl_rule *rule = &analyser->game->rules[i];
        bool opens = rule->effect == VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE ||
                     rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD;
        if (!rule->enabled || (analyser->dead && analyser->dead[i]) ||
            (!opens && rule->effect != VGDL_EFFECT_KILL_IF_HAS_LESS)) {
            continue;
        }
        vgdl_type_set locks = vgdl_analyser_family(analyser, opens ? rule->first : rule->second);
        vgdl_type_set holders = vgdl_analyser_family(analyser, opens ? rule->second : rule->first);
        if (vgdl_type_set_has(&locks, type) && vgdl_sets_meet(holders, analyser->avatars)) {
            return rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD ? rule->held_resource
                                                                        : rule->resource;
        }
    }
    return VGDL_NO_TYPE;
}

static vgdl_type_set keys_of(const vgdl_analyser *analyser, int32_t type) {
    int32_t resource = resource_asked(analyser, type);
    if (resource >= 0) {
        return givers_of_resource(analyser, resource);
    }
    uint32_t roles = analyser->types[type].roles;
    if (roles & (VGDL_ROLE_MOVER | VGDL_ROLE_PUSHABLE) && !(roles & VGDL_ROLE_GOAL)) {
        return (vgdl_type_set){0};
    }
    vgdl_type_set removers = {0};
    vgdl_type_set passers = {0};
    VGDL_EACH_TYPE(avatar, analyser->avatars) {
        const vgdl_contact *suffered = contact(analyser, avatar, type);
        if (contact(analyser, type, avatar)->may & VGDL_TOUCH_REMOVED ||
            appearing_wins(analyser, suffered->becomes)) {
            vgdl_type_set_add(&removers, avatar);
        }
        if (!(suffered->may & VGDL_TOUCH_BLOCKED) && !harms(analyser, type, avatar)) {
            vgdl_type_set_add(&passers, avatar);
        }
    }
    return givers_of_form(analyser, vgdl_set_empty(removers) ? passers : removers);
}

static void find_locks(vgdl_analyser *analyser, vgdl_type_set others) {
    VGDL_EACH_TYPE(type, others) {
        vgdl_type_facts *facts = &analyser->types[type];
        facts->keys =
            vgdl_set_without(vgdl_set_both(keys_of(analyser, type), others), vgdl_set_of(type));
        facts->roles |= vgdl_set_empty(facts->keys) ? 0U : VGDL_ROLE_LOCK;
        vgdl_analyser_give_role(analyser, facts->keys, VGDL_ROLE_KEY);
    }
}

/* ---- Terrain and items ---- */

static bool is_steered(const vgdl_type *avatar) {
    return avatar->sprite_class != VGDL_CLASS_MISSILE_AVATAR &&
           avatar->sprite_class != VGDL_CLASS_NULL_AVATAR;
}

/* Forms that the player cannot steer, such as one being swept away, have no say. */
static bool stops_avatars(const vgdl_analyser *analyser, int32_t type) {
    bool stops = false;
    VGDL_EACH_TYPE(avatar, analyser->avatars) {
        if (contact(analyser, avatar, type)->always & VGDL_TOUCH_BLOCKED) {
            stops = true;
        } else if (is_steered(&analyser->game->types[avatar])) {
            return false;
        }
    }
    return stops;
}

/* Whether an avatar's touch removes it and gets nothing for that. */
static bool is_removed_for_nothing(const vgdl_analyser *analyser, int32_t type) {
    bool any = false;
    VGDL_EACH_TYPE(avatar, analyser->avatars) {
        const vgdl_contact *suffered = contact(analyser, type, avatar);
        if (suffered->score != 0 || suffered->may & VGDL_TOUCH_TRIGGERS ||
            contact(analyser, avatar, type)->may & ~VGDL_TOUCH_BLOCKED) {
            return false;
        }
        any |= (suffered->always & VGDL_TOUCH_KILLED) != 0;
    }
    return any;
}

static uint32_t terrain_roles(const vgdl_analyser *analyser, int32_t type, vgdl_type_set weapons) {
    const vgdl_type_facts *facts = &analyser->types[type];
    uint32_t roles = 0;
    bool still = !(facts->roles & (VGDL_ROLE_MOVER | VGDL_ROLE_PUSHABLE));
    bool taken = vgdl_analyser_undergoes(analyser, type, analyser->avatars, VGDL_TOUCH_REMOVED);
    bool shot = vgdl_analyser_undergoes(analyser, type, weapons, VGDL_TOUCH_KILLED);
    uint32_t special = VGDL_ROLE_GOAL | VGDL_ROLE_PROTECTED | VGDL_ROLE_KEY | VGDL_ROLE_LOCK |
                       VGDL_ROLE_SPAWNER | VGDL_ROLE_WEAPON | VGDL_ROLE_ENTRY | VGDL_ROLE_EXIT;

    if (still && !(facts->roles & VGDL_ROLE_LOCK) && stops_avatars(analyser, type)) {
        roles |= VGDL_ROLE_SOLID;
    }
    if (still && !(facts->roles & special) && facts->category != VGDL_CATEGORY_RESOURCE &&
        (taken ? is_removed_for_nothing(analyser, type) : shot)) {
        return roles | VGDL_ROLE_DIGGABLE;
    }
    bool door = facts->roles & VGDL_ROLE_LOCK && !(facts->roles & VGDL_ROLE_GOAL) &&
                facts->category != VGDL_CATEGORY_RESOURCE;
    if (taken && !door &&
        !(facts->roles & (VGDL_ROLE_HARMFUL | VGDL_ROLE_PUSHABLE | VGDL_ROLE_WEAPON))) {
        roles |= VGDL_ROLE_COLLECTABLE;
    }
    return roles;
}

/* ---- Background ---- */

/* Types that matter even if no rule names them: counted by a termination, or chased. */
static vgdl_type_set noticed_types(const vgdl_analyser *analyser) {
    vgdl_type_set noticed = {0};
    for (int32_t i = 0; i < analyser->game->termination_count; ++i) {
        vgdl_set_grow(&noticed, analyser->goals[i].counted);
    }
    VGDL_EACH_TYPE(type, analyser->existing) {
        const vgdl_type *keys = &analyser->game->types[type];
        if (keys->traits & VGDL_TRAIT_CHASER) {
            vgdl_set_grow(&noticed, vgdl_analyser_family(analyser, keys->stype));
            vgdl_set_grow(&noticed, vgdl_set_of_list(keys->stypes));
        }
    }
    return noticed;
}

static bool lies_under_most(const vgdl_analyser *analyser, int32_t type) {
    int32_t stacks = 0;
    int32_t under = 0;
    for (int32_t i = 0; i < analyser->game->mapping_count; ++i) {
        const vgdl_type_set *types = &analyser->symbols[i].types;
        if (vgdl_set_size(*types) > 1) {
            stacks += 1;
            under += vgdl_type_set_has(types, type);
        }
    }
    return under >= 2 && 2 * under > stacks;
}

static void find_background(vgdl_analyser *analyser, vgdl_type_set others) {
    vgdl_type_set unnoticed = vgdl_set_without(others, noticed_types(analyser));
    uint32_t passive = VGDL_ROLE_PLACEABLE | VGDL_ROLE_CREATED;
    uint32_t felt = VGDL_TOUCH_BLOCKED | VGDL_TOUCH_KILLED | VGDL_TOUCH_HURT;
    VGDL_EACH_TYPE(type, unnoticed) {
        vgdl_type_facts *facts = &analyser->types[type];
        if ((facts->priority == 0 && (facts->roles & ~passive) == 0) ||
            ((facts->roles & ~(passive | VGDL_ROLE_RECEPTACLE)) == 0 &&
             lies_under_most(analyser, type) &&
             !inflicts(analyser, type, analyser->avatars, felt))) {
            facts->roles = (facts->roles & passive) | VGDL_ROLE_BACKGROUND;
        }
    }
}

/* ---- All of them ---- */

static uint32_t direct_roles(vgdl_analyser *analyser, int32_t type, vgdl_type_set weapons) {
    const vgdl_type *keys = &analyser->game->types[type];
    uint32_t roles = motion_roles(analyser, type);
    if (vgdl_analyser_undergoes(analyser, type, analyser->avatars, VGDL_TOUCH_PUSHED)) {
        roles |= VGDL_ROLE_PUSHABLE;
    }
    if (inflicts(analyser, type, analyser->avatars, VGDL_TOUCH_CARRIED | VGDL_TOUCH_SHIELDED)) {
        roles |= VGDL_ROLE_CARRIER;
    }
    if (keys->stype >= 0 && inflicts(analyser, type, analyser->existing, VGDL_TOUCH_TELEPORTED)) {
        roles |= VGDL_ROLE_ENTRY;
        analyser->types[type].exit = keys->stype;
        analyser->types[keys->stype].roles |= VGDL_ROLE_EXIT;
    }
    if (vgdl_type_set_has(&weapons, type)) {
        roles |= VGDL_ROLE_WEAPON;
    } else if (vgdl_analyser_undergoes(analyser, type, weapons,
                                       VGDL_TOUCH_REMOVED | VGDL_TOUCH_HURT)) {
        roles |= VGDL_ROLE_TARGET;
    }
    return roles;
}

void vgdl_analyser_roles(vgdl_analyser *analyser) {
    for (int32_t type = 0; type < analyser->game->type_count; ++type) {
        analyser->types[type].category = vgdl_type_category(&analyser->game->types[type]);
        analyser->types[type].exit = VGDL_NO_TYPE;
    }
    vgdl_type_set others = vgdl_set_without(analyser->real, with_role(analyser, VGDL_ROLE_AVATAR));
    vgdl_type_set weapons = find_weapons(analyser);
    VGDL_EACH_TYPE(type, others) {
        uint32_t roles = direct_roles(analyser, type, weapons);
        analyser->types[type].roles |= roles;
    }
    VGDL_EACH_TYPE(type, analyser->real) {
        analyser->types[type].roles |=
            analyser->game->types[type].products.count ? VGDL_ROLE_SPAWNER : 0U;
        find_heading(analyser, type);
    }
    find_harm(analyser, others);
    find_locks(analyser, others);

    vgdl_type_set pushables = with_role(analyser, VGDL_ROLE_PUSHABLE);
    VGDL_EACH_TYPE(type, others) {
        uint32_t roles = terrain_roles(analyser, type, weapons);
        if (!vgdl_type_set_has(&weapons, type) &&
            inflicts(analyser, type, pushables, VGDL_TOUCH_REMOVED)) {
            roles |= VGDL_ROLE_RECEPTACLE;
        }
        analyser->types[type].roles |= roles;
    }
    find_background(analyser, others);
}
