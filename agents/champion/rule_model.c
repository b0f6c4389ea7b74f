#include "agents/champion/rule_model.h"

#include "support/memory.h"
#include "support/numbers.h"

enum {
    MAX_OPERATORS = 4096, /* a game with more is read only in part, and searched more blindly */
    SPARE_SUPPLIES = 4 /* holding more than a rule asks for is worth something, up to this many */
};

typedef struct reader {
    vgdl_rule_model *rules;
    bool failed;
} reader;

bool vgdl_rule_model_wins_by(const vgdl_rule_model *rules, int32_t termination) {
    const vgdl_termination *ending = &rules->description->terminations[termination];
    return ending->win[rules->player] || ending->count_score || ending->use_counter;
}

/* ---- Whose is what ---- */

/* Adds to a set all that its members turn into, and with `spawned` all that they spawn. */
static void add_descendants(const vgdl_rule_model *rules, vgdl_type_set *set, bool spawned) {
    const vgdl_description *description = rules->description;
    vgdl_types members = {0};
    for (int32_t type = 0; type < description->type_count; type++) {
        if (vgdl_type_set_has(set, type)) {
            vgdl_types_add(&members, type);
        }
    }
    for (int32_t i = 0; i < members.count; i++) {
        vgdl_type_set next = rules->analysis->types[members.items[i]].becomes;
        vgdl_list products = description->types[members.items[i]].products;
        for (int32_t k = 0; spawned && k < products.count; k++) {
            vgdl_type_set_add(&next, products.items[k]);
        }
        for (int32_t type = 0; type < description->type_count; type++) {
            bool is_avatar = (description->types[type].traits & VGDL_TRAIT_AVATAR) != 0;
            bool belongs = spawned
                               ? !is_avatar && !vgdl_is_endless_spawner(&description->types[type])
                               : is_avatar;
            if (vgdl_type_set_has(&next, type) && !vgdl_type_set_has(set, type) && belongs) {
                vgdl_type_set_add(set, type);
                vgdl_types_add(&members, type);
            }
        }
    }
}

static void sort_types(vgdl_rule_model *rules, const vgdl_state *state) {
    vgdl_sprite avatar;
    vgdl_state_avatar(state, rules->player, &avatar);
    vgdl_type_set_add(&rules->forms, avatar.type);
    add_descendants(rules, &rules->forms, false);
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        bool present = vgdl_state_count(state, type) > 0;
        bool fixed = vgdl_level_type_is_fixed(rules->level, type);
        if (!present && (fixed || !vgdl_has_role(rules->analysis, type, VGDL_ROLE_CREATED))) {
            continue;
        }
        vgdl_type_set_add(&rules->possible, type);
        if (!fixed) {
            vgdl_types_add(&rules->changing, type);
        }
        vgdl_list products = rules->description->types[type].products;
        for (int32_t i = 0; vgdl_type_set_has(&rules->forms, type) && i < products.count; i++) {
            vgdl_type_set_add(&rules->weapons, products.items[i]);
        }
    }
    add_descendants(rules, &rules->weapons, true);
}

static vgdl_means means_of(const vgdl_rule_model *rules, int32_t type) {
    if (vgdl_type_set_has(&rules->forms, type)) {
        return VGDL_MEANS_TOUCH;
    }
    if (vgdl_has_role(rules->analysis, type, VGDL_ROLE_PUSHABLE)) {
        return VGDL_MEANS_PUSH;
    }
    if (vgdl_type_set_has(&rules->weapons, type)) {
        return VGDL_MEANS_SHOOT;
    }
    return vgdl_has_role(rules->analysis, type, VGDL_ROLE_MOVER) ? VGDL_MEANS_WAIT
                                                                 : VGDL_MEANS_CHANCE;
}

/* ---- Operators ---- */

static void want(vgdl_rule_model *rules, int32_t resource, int32_t amount) {
    if (resource < 0) {
        return;
    }
    if (rules->wanted[resource] == 0) {
        vgdl_types_add(&rules->resources, resource);
    }
    rules->wanted[resource] = vgdl_max(rules->wanted[resource], vgdl_max(amount, SPARE_SUPPLIES));
}

static int32_t singleton_over(const vgdl_rule_model *rules, int32_t type) {
    vgdl_list ancestors = rules->description->types[type].ancestors;
    for (int32_t i = 0; i < ancestors.count; i++) {
        if (rules->description->types[ancestors.items[i]].singleton) {
            return ancestors.items[i];
        }
    }
    return VGDL_NO_TYPE;
}

static void add_operator(reader *read, vgdl_operator op, vgdl_change change, int32_t subject) {
    vgdl_rule_model *rules = read->rules;
    if (subject < 0 || rules->operator_count == MAX_OPERATORS) {
        return;
    }
    if (!VGDL_RESERVE(rules->operators, rules->operator_capacity, rules->operator_count + 1)) {
        read->failed = true;
        return;
    }
    op.change = change;
    op.subject = subject;
    op.singleton = change == VGDL_CHANGE_MAKE ? singleton_over(rules, subject) : VGDL_NO_TYPE;
    rules->operators[rules->operator_count++] = op;
    want(rules, op.resource, op.amount);
}

/* The one of the two that the player controls best is the actor. */
static vgdl_operator collision_of(const vgdl_rule_model *rules, int32_t first, int32_t second) {
    bool swapped = second >= 0 && means_of(rules, second) < means_of(rules, first);
    vgdl_operator op = {
        .actor = swapped ? second : first,
        .object = swapped ? first : second,
        .successor = VGDL_NO_TYPE,
        .resource = VGDL_NO_TYPE,
    };
    op.means = means_of(rules, op.actor);
    if (op.object < 0) {
        op.means = VGDL_MEANS_WAIT;
    } else if (op.means == VGDL_MEANS_SHOOT && vgdl_type_set_has(&rules->weapons, op.object)) {
        op.means = VGDL_MEANS_FIRE;
    } else if (op.means == VGDL_MEANS_TOUCH) {
        op.fatal =
            vgdl_contact_of(rules->analysis, op.actor, op.object)->always & VGDL_TOUCH_KILLED;
    }
    return op;
}

static void read_condition(vgdl_rule_model *rules, const vgdl_rule *rule, int32_t first,
                           int32_t second, vgdl_operator *op) {
    bool first_holds = vgdl_type_set_has(&rules->forms, first);
    bool second_holds = vgdl_type_set_has(&rules->forms, second);
    if ((rule->effect == VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE && second_holds) ||
        (rule->effect == VGDL_EFFECT_SPAWN_IF_HAS_MORE && first_holds)) {
        op->resource = rule->resource;
        op->amount = rule->limit;
    } else if (rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD && second_holds) {
        op->resource = rule->held_resource;
        op->amount = rule->value;
    } else if (rule->effect == VGDL_EFFECT_KILL_IF_HAS_LESS && first_holds) {
        want(rules, rule->resource, vgdl_min(rule->limit, INT32_MAX - 1) + 1);
    }
}

static void read_collision(reader *read, const vgdl_rule *rule, const vgdl_types *products,
                           int32_t first, int32_t second) {
    vgdl_rule_model *rules = read->rules;
    vgdl_effect effect = vgdl_rule_acting_effect(rule);
    uint32_t reach = vgdl_effect_entry(effect)->flags;
    vgdl_operator op = collision_of(rules, first, second);
    read_condition(rules, rule, first, second, &op);
    for (int32_t i = 0; i < products->count; i++) {
        op.fatal |= vgdl_type_set_has(&rules->losing, products->items[i]);
    }
    for (int32_t i = 0; i < products->count; i++) {
        add_operator(read, op, VGDL_CHANGE_MAKE, products->items[i]);
    }
    if ((reach & VGDL_REACH_SUPPLIES_A) && effect == VGDL_EFFECT_CHANGE_RESOURCE &&
        rule->value > 0 && vgdl_type_set_has(&rules->forms, first)) {
        add_operator(read, op, VGDL_CHANGE_GAIN, rule->resource);
    }
    if ((effect == VGDL_EFFECT_COLLECT_RESOURCE ||
         effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD) &&
        vgdl_type_set_has(&rules->forms, second)) {
        add_operator(read, op, VGDL_CHANGE_GAIN, rules->description->types[first].resource);
    }
    if (vgdl_rule_removes_second(rule)) {
        add_operator(read, op, VGDL_CHANGE_REMOVE, second);
    }
    if ((reach & VGDL_REACH_TRANSFORMS) && products->count > 0) {
        op.successor = products->items[0];
    }
    bool removes_named = (reach & VGDL_REACH_REMOVES_STYPE) && rule->stype >= 0;
    if (removes_named) {
        add_operator(read, op, VGDL_CHANGE_REMOVE, rule->stype);
    }
    if ((reach & VGDL_REACH_REMOVES_A) && effect != VGDL_EFFECT_TELEPORT_TO_EXIT &&
        !(removes_named && effect == VGDL_EFFECT_SUBTRACT_HEALTH_POINTS)) {
        add_operator(read, op, VGDL_CHANGE_REMOVE, first);
    }
}

static void list_possible(const vgdl_rule_model *rules, int32_t named, vgdl_types *types) {
    vgdl_list family = rules->description->types[named].family;
    types->count = 0;
    for (int32_t i = 0; i < family.count; i++) {
        if (vgdl_type_set_has(&rules->possible, family.items[i])) {
            vgdl_types_add(types, family.items[i]);
        }
    }
}

static void read_rule(reader *read, const vgdl_rule *rule) {
    const vgdl_rule_model *rules = read->rules;
    vgdl_type_set created = {0};
    vgdl_types firsts;
    vgdl_types seconds = {0};
    vgdl_types products = {0};
    vgdl_rule_products(rules->description, rule, &created);
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        if (vgdl_type_set_has(&created, type)) {
            vgdl_types_add(&products, type);
        }
    }
    list_possible(rules, rule->first, &firsts);
    if (rule->second >= 0) {
        list_possible(rules, rule->second, &seconds);
    }
    for (int32_t i = 0; i < firsts.count && rules->operator_count < MAX_OPERATORS; i++) {
        if (rule->second < 0) {
            read_collision(read, rule, &products, firsts.items[i], VGDL_NO_TYPE);
        }
        for (int32_t k = 0; k < seconds.count; k++) {
            read_collision(read, rule, &products, firsts.items[i], seconds.items[k]);
        }
    }
}

/* What a class makes by itself: a spawner's products, and an avatar's weapons. */
static void read_products(reader *read, int32_t maker) {
    const vgdl_rule_model *rules = read->rules;
    const vgdl_type *type = &rules->description->types[maker];
    bool is_form = vgdl_type_set_has(&rules->forms, maker);
    for (int32_t i = 0; i < type->products.count; i++) {
        vgdl_operator op = collision_of(rules, maker, VGDL_NO_TYPE);
        if (is_form || vgdl_type_set_has(&rules->weapons, maker)) {
            op.means = VGDL_MEANS_FIRE;
        }
        if (is_form && i < type->ammo.count) {
            op.resource = type->ammo.items[i];
            op.amount = vgdl_clamp(type->min_ammo, 0, INT32_MAX - 1) + 1;
        }
        add_operator(read, op, VGDL_CHANGE_MAKE, type->products.items[i]);
    }
}

static void list_weapons(vgdl_rule_model *rules) {
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        if (!vgdl_type_set_has(&rules->weapons, type)) {
            continue;
        }
        vgdl_types_add(&rules->weapon_list, type);
        if (vgdl_has_role(rules->analysis, type, VGDL_ROLE_MOVER) &&
            !vgdl_has_role(rules->analysis, type, VGDL_ROLE_PUSHABLE) &&
            (rules->description->types[type].singleton || singleton_over(rules, type) >= 0)) {
            vgdl_types_add(&rules->lone_shots, type);
        }
    }
}

static void find_losing(vgdl_rule_model *rules) {
    for (int32_t i = 0; i < rules->analysis->goal_count; i++) {
        const vgdl_goal *goal = &rules->analysis->goals[i];
        if (goal->kind != VGDL_GOAL_APPEAR || goal->limit != 1 ||
            vgdl_rule_model_wins_by(rules, i)) {
            continue;
        }
        for (size_t word = 0; word < VGDL_COUNT_OF(goal->counted.words); word++) {
            rules->losing.words[word] |= goal->counted.words[word];
        }
    }
}

static void read_deadline(vgdl_rule_model *rules) {
    rules->deadline = VGDL_MAX_TICKS + 1;
    for (int32_t i = 0; i < rules->description->termination_count; i++) {
        const vgdl_termination *ending = &rules->description->terminations[i];
        rules->score_decides |= ending->count_score;
        if (ending->condition == VGDL_CONDITION_TIMEOUT && ending->limit < rules->deadline) {
            rules->deadline = vgdl_max(ending->limit, 0);
            rules->survival_wins = vgdl_rule_model_wins_by(rules, i);
        }
    }
}

bool vgdl_rule_model_read(vgdl_rule_model *rules, const vgdl_state *state, int32_t player) {
    rules->level = vgdl_state_level(state);
    rules->description = vgdl_game_description(vgdl_level_game(rules->level));
    rules->analysis = vgdl_analyse(rules->description);
    rules->player = player;
    rules->width = vgdl_level_grid(rules->level)->width;
    rules->height = vgdl_level_grid(rules->level)->height;
    rules->block = vgdl_level_block(rules->level);
    if (!rules->analysis) {
        return false;
    }
    sort_types(rules, state);
    list_weapons(rules);
    find_losing(rules);
    read_deadline(rules);
    reader read = {.rules = rules};
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        if (vgdl_type_set_has(&rules->possible, type)) {
            read_products(&read, type);
        }
    }
    for (int32_t i = 0; i < rules->description->rule_count; i++) {
        if (rules->description->rules[i].enabled) {
            read_rule(&read, &rules->description->rules[i]);
        }
    }
    return !read.failed;
}

void vgdl_rule_model_clear(vgdl_rule_model *rules) {
    vgdl_analysis_free(rules->analysis);
    vgdl_free(rules->operators);
    *rules = (vgdl_rule_model){0};
}
