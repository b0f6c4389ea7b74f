/* Decides whether a game's rules are those of pushing boxes, for push_bound.h. */
#include "agents/solver/push_bound.h"
#include "agents/solver/relaxation.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"
#include "vgdl/dialects/dialects.h"

typedef struct reader {
    const vgdl_description *description;
    vgdl_push_rules *rules;
    vgdl_type_set boxes, pushers;
    vgdl_type_set still; /* one cell large, and never moved or created */
    const vgdl_rule *push;
    int32_t first_change;    /* the ranks of the first rule that changes a box, */
    int32_t last_stop;       /* of the last that stops one, */
    int32_t first_transform; /* and of the first, from the push on, that turns one into another */
} reader;

/* The only winning termination, if it counts down; else NULL. */
static const vgdl_termination *sole_win(const vgdl_description *description) {
    const vgdl_termination *found = NULL;
    for (int32_t i = 0; i < description->termination_count; i++) {
        if (vgdl_termination_can_win(&description->terminations[i], 0)) {
            if (found) {
                return NULL;
            }
            found = &description->terminations[i];
        }
    }
    bool counts_down =
        found && (found->condition == VGDL_CONDITION_SPRITE_COUNTER ||
                  (found->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER && !found->min));
    return counts_down ? found : NULL;
}

static bool fills_one_cell(const vgdl_type *type) {
    return type->physics == VGDL_PHYSICS_GRID && type->width_factor == 1 &&
           type->height_factor == 1 && type->time_to_live < 0;
}

static bool rests(const vgdl_type *type) {
    return fills_one_cell(type) && type->speed == 0 &&
           (type->sprite_class == VGDL_CLASS_PASSIVE || type->sprite_class == VGDL_CLASS_IMMOVABLE);
}

/* One that faces against its step would push the box backward. */
static bool walks_by_cells(const vgdl_type *type) {
    return fills_one_cell(type) && type->speed == 1 &&
           ((type->sprite_class == VGDL_CLASS_MOVING_AVATAR && !type->is_oriented) ||
            type->sprite_class == VGDL_CLASS_ORIENTED_AVATAR ||
            type->sprite_class == VGDL_CLASS_SHOOT_AVATAR);
}

/* All but mere groups. */
static vgdl_type_set existing_types(const vgdl_description *description) {
    vgdl_type_set types = {0};
    for (int32_t type = 0; type < description->type_count; type++) {
        if (description->types[type].sprite_class != VGDL_CLASS_NONE) {
            vgdl_type_set_add(&types, type);
        }
    }
    return types;
}

static vgdl_type_set family(const reader *read, int32_t named) {
    return vgdl_set_both(vgdl_set_of_family(read->description, named),
                         existing_types(read->description));
}

static bool covers(vgdl_type_set set, vgdl_type_set part) {
    return vgdl_set_empty(vgdl_set_without(part, set));
}

/* Pairs of names run in the order of their first rule. */
static int32_t rank_of(const vgdl_description *description, const vgdl_rule *rule) {
    int32_t rank = 0;
    while (description->rules[rank].trigger != rule->trigger ||
           description->rules[rank].first != rule->first ||
           description->rules[rank].second != rule->second) {
        rank++;
    }
    return rank;
}

static bool puts_back(const vgdl_rule *rule) {
    return (rule->effect == VGDL_EFFECT_STEP_BACK && !rule->pixel_perfect) ||
           (rule->effect == VGDL_EFFECT_UNDO_ALL && rule->not_stype.count == 0);
}

/* Finds the one rule that pushes a counted type. */
static bool find_push(reader *read, vgdl_type_set counted) {
    for (int32_t i = 0; i < read->description->rule_count; i++) {
        const vgdl_rule *rule = &read->description->rules[i];
        if (rule->enabled && rule->effect == VGDL_EFFECT_BOUNCE_FORWARD &&
            vgdl_sets_meet(family(read, rule->first), counted)) {
            read->push = rule;
            read->boxes = family(read, rule->first);
            return rule->repeat == 1 && vgdl_set_size(read->boxes) <= VGDL_MAX_BOX_TYPES &&
                   !vgdl_sets_meet(read->boxes, read->pushers) &&
                   covers(family(read, rule->second), read->pushers) &&
                   covers(read->pushers, family(read, rule->second));
        }
    }
    return false;
}

static bool read_types(reader *read) {
    const vgdl_description *description = read->description;
    vgdl_type_set unsettled = {0};
    bool plain = true;
    for (int32_t number = 0; number < description->type_count; number++) {
        const vgdl_type *type = &description->types[number];
        vgdl_set_grow(&unsettled, vgdl_set_of_list(type->products));
        if (type->traits & VGDL_TRAIT_AVATAR) {
            vgdl_type_set_add(&read->pushers, number);
            plain &= walks_by_cells(type);
        } else if (rests(type)) {
            vgdl_type_set_add(&read->still, number);
        }
    }
    for (int32_t i = 0; i < description->rule_count; i++) {
        const vgdl_rule *rule = &description->rules[i];
        uint32_t reach = vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags;
        vgdl_rule_products(description, rule, &unsettled);
        if ((reach & (VGDL_REACH_MOVES_A | VGDL_REACH_SPEEDS_A)) || rule->pixel_perfect) {
            vgdl_set_grow(&unsettled, family(read, rule->first));
        }
        plain &= !(reach & (VGDL_REACH_SPEEDS_STYPE | VGDL_REACH_BATCH)) &&
                 rule->effect != VGDL_EFFECT_SHIELD_FROM;
    }
    read->still = vgdl_set_without(read->still, unsettled);
    return plain;
}

/* Notes that `boxes` change on meeting `partners`, which must be still. */
static bool note_change(reader *read, const vgdl_rule *rule, vgdl_type_set boxes,
                        vgdl_type_set partners) {
    for (int32_t i = 0; i < read->rules->box_count; i++) {
        vgdl_box_type *box = &read->rules->boxes[i];
        if (vgdl_type_set_has(&boxes, box->type)) {
            vgdl_set_grow(&box->changed_by, partners);
        }
    }
    int32_t rank = rank_of(read->description, rule);
    read->first_change = rank < read->first_change ? rank : read->first_change;
    return rule->trigger != VGDL_TRIGGER_TIME && covers(read->still, partners);
}

static void note_stop(reader *read, const vgdl_rule *rule) {
    vgdl_push_rules *rules = read->rules;
    vgdl_type_set firsts = family(read, rule->first);
    vgdl_type_set seconds = family(read, rule->second);
    int32_t rank = rank_of(read->description, rule);
    if (covers(firsts, read->pushers)) {
        vgdl_set_grow(&rules->stops_pusher, seconds);
    }
    if (vgdl_sets_meet(firsts, read->boxes)) {
        rules->can_freeze &= rule->effect == VGDL_EFFECT_UNDO_ALL;
        read->last_stop = rank > read->last_stop ? rank : read->last_stop;
    }
    if (covers(firsts, read->boxes) && rank > rank_of(read->description, read->push)) {
        vgdl_set_grow(&rules->stops_box, seconds);
        rules->never_stack |= covers(seconds, read->boxes);
    }
}

/* False for a rule that could move, make or remove boxes, or move the pusher, in another way. */
static bool read_rule(reader *read, const vgdl_rule *rule) {
    uint32_t reach = vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags;
    vgdl_type_set firsts = family(read, rule->first);
    vgdl_type_set seconds = family(read, rule->second);
    vgdl_type_set movers = vgdl_set_either(read->boxes, read->pushers);
    if (rule == read->push) {
        return true;
    }
    if (puts_back(rule)) {
        if (rule->trigger == VGDL_TRIGGER_COLLISION && rule->repeat > 0) {
            note_stop(read, rule);
        }
        return true;
    }
    vgdl_type_set products = {0};
    vgdl_rule_products(read->description, rule, &products);
    bool succeeds_alike = rule->effect == VGDL_EFFECT_TRANSFORM_TO &&
                          covers(read->boxes, products) && covers(read->boxes, firsts);
    int32_t rank = rank_of(read->description, rule);
    if (succeeds_alike && rank >= rank_of(read->description, read->push)) {
        read->first_transform = vgdl_min(read->first_transform, rank);
    }
    bool steers = reach & (VGDL_REACH_MOVES_A | VGDL_REACH_TURNS_A | VGDL_REACH_SPEEDS_A |
                           VGDL_REACH_BLOCKS_A);
    if (vgdl_rule_acting_effect(rule) == VGDL_EFFECT_UNDO_ALL ||
        (vgdl_sets_meet(products, movers) && !succeeds_alike) ||
        (steers && vgdl_sets_meet(firsts, movers)) ||
        ((reach & VGDL_REACH_REMOVES_STYPE) && vgdl_sets_meet(family(read, rule->stype), movers))) {
        return false;
    }
    bool removes_first = (reach & VGDL_REACH_REMOVES_A) && vgdl_sets_meet(firsts, read->boxes);
    bool removes_second = vgdl_rule_removes_second(rule) && vgdl_sets_meet(seconds, read->boxes);
    return (!removes_first || note_change(read, rule, firsts, seconds)) &&
           (!removes_second || note_change(read, rule, seconds, firsts));
}

static bool read_all(reader *read, const vgdl_termination *win) {
    const vgdl_description *description = read->description;
    vgdl_push_rules *rules = read->rules;
    vgdl_type_set counted = family(read, win->stypes[0]);
    if (!read_types(read) || !find_push(read, counted)) {
        return false;
    }
    rules->spare = win->limit;
    rules->can_freeze = true;
    VGDL_EACH_TYPE(type, read->boxes) {
        if (!rests(&description->types[type]) || description->types[type].is_oriented) {
            return false;
        }
        rules->can_freeze &=
            description->types[type].cooldown == 1 && !description->types[type].stationary;
        rules->boxes[rules->box_count++] =
            (vgdl_box_type){.type = type, .counted = vgdl_type_set_has(&counted, type)};
    }
    for (int32_t type = 0; type < description->type_count; type++) {
        if (vgdl_sets_meet(vgdl_set_of_list(description->types[type].products),
                           vgdl_set_either(read->boxes, read->pushers))) {
            return false;
        }
    }
    for (int32_t i = 0; i < description->rule_count; i++) {
        if (description->rules[i].enabled && !read_rule(read, &description->rules[i])) {
            return false;
        }
    }
    rules->stops_box = vgdl_set_both(rules->stops_box, read->still);
    rules->stops_pusher = vgdl_set_both(rules->stops_pusher, read->still);
    rules->can_freeze &= rules->never_stack && read->last_stop < read->first_change;
    /* A box that is made before the push is undone may be left in a wall, or on another. */
    return read->last_stop < read->first_transform;
}

void vgdl_push_rules_read(vgdl_push_rules *rules, const vgdl_description *description) {
    reader read = {.description = description,
                   .rules = rules,
                   .first_change = INT32_MAX,
                   .first_transform = INT32_MAX};
    const vgdl_termination *win = sole_win(description);
    *rules = (vgdl_push_rules){0};
    /* What follows holds for GVGAI's order of rules. */
    if (description->player_count != 1 || vgdl_is_python(description) || !win ||
        !read_all(&read, win)) {
        *rules = (vgdl_push_rules){0};
    }
}
