#include "agents/champion/lore.h"

#include "support/memory.h"
#include "support/numbers.h"

enum {
    MAX_WAYS = 4096,   /* a game with more is read only in part, and searched more blindly */
    SPARE_SUPPLIES = 4 /* holding more than a rule asks for is worth something, up to this many */
};

typedef struct reader {
    vgdl_lore *lore;
    bool failed;
} reader;

bool vgdl_lore_wins_by(const vgdl_lore *lore, int32_t termination) {
    const vgdl_termination *ending = &lore->description->terminations[termination];
    return ending->win[lore->player] || ending->count_score || ending->use_counter;
}

/* ---- Whose is what ---- */

/* Adds to a set all that its members turn into, and with `spawned` all that they spawn. */
static void add_offspring(const vgdl_lore *lore, vgdl_type_set *set, bool spawned) {
    const vgdl_description *description = lore->description;
    vgdl_types members = {0};
    for (int32_t type = 0; type < description->type_count; type++) {
        if (vgdl_type_set_has(set, type)) {
            vgdl_types_add(&members, type);
        }
    }
    for (int32_t i = 0; i < members.count; i++) {
        vgdl_type_set next = lore->analysis->types[members.items[i]].becomes;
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

static void sort_types(vgdl_lore *lore, const vgdl_state *state) {
    vgdl_sprite avatar;
    vgdl_state_avatar(state, lore->player, &avatar);
    vgdl_type_set_add(&lore->forms, avatar.type);
    add_offspring(lore, &lore->forms, false);
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        bool present = vgdl_state_count(state, type) > 0;
        bool fixed = vgdl_level_type_is_fixed(lore->level, type);
        if (!present && (fixed || !vgdl_has_role(lore->analysis, type, VGDL_ROLE_CREATED))) {
            continue;
        }
        vgdl_type_set_add(&lore->possible, type);
        if (!fixed) {
            vgdl_types_add(&lore->changing, type);
        }
        vgdl_list products = lore->description->types[type].products;
        for (int32_t i = 0; vgdl_type_set_has(&lore->forms, type) && i < products.count; i++) {
            vgdl_type_set_add(&lore->weapons, products.items[i]);
        }
    }
    add_offspring(lore, &lore->weapons, true);
}

static vgdl_means means_of(const vgdl_lore *lore, int32_t type) {
    if (vgdl_type_set_has(&lore->forms, type)) {
        return VGDL_MEANS_TOUCH;
    }
    if (vgdl_has_role(lore->analysis, type, VGDL_ROLE_PUSHABLE)) {
        return VGDL_MEANS_PUSH;
    }
    if (vgdl_type_set_has(&lore->weapons, type)) {
        return VGDL_MEANS_SHOOT;
    }
    return vgdl_has_role(lore->analysis, type, VGDL_ROLE_MOVER) ? VGDL_MEANS_WAIT : VGDL_MEANS_LUCK;
}

/* ---- Ways ---- */

static void want(vgdl_lore *lore, int32_t resource, int32_t amount) {
    if (resource < 0) {
        return;
    }
    if (lore->wanted[resource] == 0) {
        vgdl_types_add(&lore->resources, resource);
    }
    lore->wanted[resource] = vgdl_max(lore->wanted[resource], vgdl_max(amount, SPARE_SUPPLIES));
}

static int32_t singleton_over(const vgdl_lore *lore, int32_t type) {
    vgdl_list ancestors = lore->description->types[type].ancestors;
    for (int32_t i = 0; i < ancestors.count; i++) {
        if (lore->description->types[ancestors.items[i]].singleton) {
            return ancestors.items[i];
        }
    }
    return VGDL_NO_TYPE;
}

static void add_way(reader *read, vgdl_way way, vgdl_change change, int32_t subject) {
    vgdl_lore *lore = read->lore;
    if (subject < 0 || lore->way_count == MAX_WAYS) {
        return;
    }
    if (!VGDL_RESERVE(lore->ways, lore->way_capacity, lore->way_count + 1)) {
        read->failed = true;
        return;
    }
    way.change = change;
    way.subject = subject;
    way.singleton = change == VGDL_CHANGE_MAKE ? singleton_over(lore, subject) : VGDL_NO_TYPE;
    lore->ways[lore->way_count++] = way;
    want(lore, way.resource, way.amount);
}

/* The one of the two that the player controls best is the actor. */
static vgdl_way meeting_of(const vgdl_lore *lore, int32_t first, int32_t second) {
    bool swapped = second >= 0 && means_of(lore, second) < means_of(lore, first);
    vgdl_way way = {
        .actor = swapped ? second : first,
        .object = swapped ? first : second,
        .successor = VGDL_NO_TYPE,
        .resource = VGDL_NO_TYPE,
    };
    way.means = means_of(lore, way.actor);
    if (way.object < 0) {
        way.means = VGDL_MEANS_WAIT;
    } else if (way.means == VGDL_MEANS_SHOOT && vgdl_type_set_has(&lore->weapons, way.object)) {
        way.means = VGDL_MEANS_FIRE;
    } else if (way.means == VGDL_MEANS_TOUCH) {
        way.fatal =
            vgdl_contact_of(lore->analysis, way.actor, way.object)->always & VGDL_TOUCH_KILLED;
    }
    return way;
}

static void read_condition(vgdl_lore *lore, const vgdl_rule *rule, int32_t first, int32_t second,
                           vgdl_way *way) {
    bool first_holds = vgdl_type_set_has(&lore->forms, first);
    bool second_holds = vgdl_type_set_has(&lore->forms, second);
    if ((rule->effect == VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE && second_holds) ||
        (rule->effect == VGDL_EFFECT_SPAWN_IF_HAS_MORE && first_holds)) {
        way->resource = rule->resource;
        way->amount = rule->limit;
    } else if (rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD && second_holds) {
        way->resource = rule->held_resource;
        way->amount = rule->value;
    } else if (rule->effect == VGDL_EFFECT_KILL_IF_HAS_LESS && first_holds) {
        want(lore, rule->resource, vgdl_min(rule->limit, INT32_MAX - 1) + 1);
    }
}

static void read_meeting(reader *read, const vgdl_rule *rule, const vgdl_types *products,
                         int32_t first, int32_t second) {
    vgdl_lore *lore = read->lore;
    vgdl_effect effect = vgdl_rule_acting_effect(rule);
    uint32_t reach = vgdl_effect_entry(effect)->flags;
    vgdl_way way = meeting_of(lore, first, second);
    read_condition(lore, rule, first, second, &way);
    for (int32_t i = 0; i < products->count; i++) {
        way.fatal |= vgdl_type_set_has(&lore->ruinous, products->items[i]);
    }
    for (int32_t i = 0; i < products->count; i++) {
        add_way(read, way, VGDL_CHANGE_MAKE, products->items[i]);
    }
    if ((reach & VGDL_REACH_SUPPLIES_A) && effect == VGDL_EFFECT_CHANGE_RESOURCE &&
        rule->value > 0 && vgdl_type_set_has(&lore->forms, first)) {
        add_way(read, way, VGDL_CHANGE_GAIN, rule->resource);
    }
    if ((effect == VGDL_EFFECT_COLLECT_RESOURCE ||
         effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD) &&
        vgdl_type_set_has(&lore->forms, second)) {
        add_way(read, way, VGDL_CHANGE_GAIN, lore->description->types[first].resource);
    }
    if (vgdl_rule_removes_second(rule)) {
        add_way(read, way, VGDL_CHANGE_REMOVE, second);
    }
    if ((reach & VGDL_REACH_TRANSFORMS) && products->count > 0) {
        way.successor = products->items[0];
    }
    bool removes_named = (reach & VGDL_REACH_REMOVES_STYPE) && rule->stype >= 0;
    if (removes_named) {
        add_way(read, way, VGDL_CHANGE_REMOVE, rule->stype);
    }
    if ((reach & VGDL_REACH_REMOVES_A) && effect != VGDL_EFFECT_TELEPORT_TO_EXIT &&
        !(removes_named && effect == VGDL_EFFECT_SUBTRACT_HEALTH_POINTS)) {
        add_way(read, way, VGDL_CHANGE_REMOVE, first);
    }
}

static void list_possible(const vgdl_lore *lore, int32_t named, vgdl_types *types) {
    vgdl_list family = lore->description->types[named].family;
    types->count = 0;
    for (int32_t i = 0; i < family.count; i++) {
        if (vgdl_type_set_has(&lore->possible, family.items[i])) {
            vgdl_types_add(types, family.items[i]);
        }
    }
}

static void read_rule(reader *read, const vgdl_rule *rule) {
    const vgdl_lore *lore = read->lore;
    vgdl_type_set created = {0};
    vgdl_types firsts;
    vgdl_types seconds = {0};
    vgdl_types products = {0};
    vgdl_rule_products(lore->description, rule, &created);
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        if (vgdl_type_set_has(&created, type)) {
            vgdl_types_add(&products, type);
        }
    }
    list_possible(lore, rule->first, &firsts);
    if (rule->second >= 0) {
        list_possible(lore, rule->second, &seconds);
    }
    for (int32_t i = 0; i < firsts.count && lore->way_count < MAX_WAYS; i++) {
        if (rule->second < 0) {
            read_meeting(read, rule, &products, firsts.items[i], VGDL_NO_TYPE);
        }
        for (int32_t k = 0; k < seconds.count; k++) {
            read_meeting(read, rule, &products, firsts.items[i], seconds.items[k]);
        }
    }
}

/* What a class makes by itself: a spawner's products, and an avatar's weapons. */
static void read_products(reader *read, int32_t maker) {
    const vgdl_lore *lore = read->lore;
    const vgdl_type *type = &lore->description->types[maker];
    bool is_form = vgdl_type_set_has(&lore->forms, maker);
    for (int32_t i = 0; i < type->products.count; i++) {
        vgdl_way way = meeting_of(lore, maker, VGDL_NO_TYPE);
        if (is_form || vgdl_type_set_has(&lore->weapons, maker)) {
            way.means = VGDL_MEANS_FIRE;
        }
        if (is_form && i < type->ammo.count) {
            way.resource = type->ammo.items[i];
            way.amount = vgdl_clamp(type->min_ammo, 0, INT32_MAX - 1) + 1;
        }
        add_way(read, way, VGDL_CHANGE_MAKE, type->products.items[i]);
    }
}

static void list_weapons(vgdl_lore *lore) {
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        if (!vgdl_type_set_has(&lore->weapons, type)) {
            continue;
        }
        vgdl_types_add(&lore->weapon_list, type);
        if (vgdl_has_role(lore->analysis, type, VGDL_ROLE_MOVER) &&
            !vgdl_has_role(lore->analysis, type, VGDL_ROLE_PUSHABLE) &&
            (lore->description->types[type].singleton || singleton_over(lore, type) >= 0)) {
            vgdl_types_add(&lore->lone_shots, type);
        }
    }
}

static void find_ruinous(vgdl_lore *lore) {
    for (int32_t i = 0; i < lore->analysis->goal_count; i++) {
        const vgdl_goal *goal = &lore->analysis->goals[i];
        if (goal->kind != VGDL_GOAL_APPEAR || goal->limit != 1 || vgdl_lore_wins_by(lore, i)) {
            continue;
        }
        for (size_t word = 0; word < VGDL_COUNT_OF(goal->counted.words); word++) {
            lore->ruinous.words[word] |= goal->counted.words[word];
        }
    }
}

static void read_deadline(vgdl_lore *lore) {
    lore->deadline = VGDL_MAX_TICKS + 1;
    for (int32_t i = 0; i < lore->description->termination_count; i++) {
        const vgdl_termination *ending = &lore->description->terminations[i];
        lore->score_decides |= ending->count_score;
        if (ending->condition == VGDL_CONDITION_TIMEOUT && ending->limit < lore->deadline) {
            lore->deadline = vgdl_max(ending->limit, 0);
            lore->survival_wins = vgdl_lore_wins_by(lore, i);
        }
    }
}

bool vgdl_lore_read(vgdl_lore *lore, const vgdl_state *state, int32_t player) {
    lore->level = vgdl_state_level(state);
    lore->description = vgdl_game_description(vgdl_level_game(lore->level));
    lore->analysis = vgdl_analyse(lore->description);
    lore->player = player;
    lore->width = vgdl_level_grid(lore->level)->width;
    lore->height = vgdl_level_grid(lore->level)->height;
    lore->block = vgdl_level_block(lore->level);
    if (!lore->analysis) {
        return false;
    }
    sort_types(lore, state);
    list_weapons(lore);
    find_ruinous(lore);
    read_deadline(lore);
    reader read = {.lore = lore};
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        if (vgdl_type_set_has(&lore->possible, type)) {
            read_products(&read, type);
        }
    }
    for (int32_t i = 0; i < lore->description->rule_count; i++) {
        if (lore->description->rules[i].enabled) {
            read_rule(&read, &lore->description->rules[i]);
        }
    }
    return !read.failed;
}

void vgdl_lore_clear(vgdl_lore *lore) {
    vgdl_analysis_free(lore->analysis);
    vgdl_free(lore->ways);
    *lore = (vgdl_lore){0};
}
