/* What each termination asks for, and what a level must hold to meet a winning one. */
#include "support/numbers.h"
#include "vgdl/analysis/passes.h"

enum {
    MAX_NEEDED = VGDL_MAX_SPRITES
};

static vgdl_goal_kind kind_of(const vgdl_analyser *analyser, const vgdl_termination *termination,
                              vgdl_type_set counted) {
    switch (termination->condition) {
    case VGDL_CONDITION_TIMEOUT:
        return VGDL_GOAL_TIME;
    case VGDL_CONDITION_STOP_COUNTER:
        return VGDL_GOAL_GATE;
    case VGDL_CONDITION_SPRITE_COUNTER:
        return VGDL_GOAL_VANISH;
    case VGDL_CONDITION_SPRITE_COUNTER_MORE:
        return VGDL_GOAL_APPEAR;
    default:
        /* An exact count can be met from either side: from below if play can add to it. */
        return termination->min ||
                       (termination->limit > 0 && vgdl_sets_meet(counted, analyser->created))
                   ? VGDL_GOAL_APPEAR
                   : VGDL_GOAL_VANISH;
    }
}

static vgdl_type_set sources_of(const vgdl_analyser *analyser, vgdl_type_set counted) {
    vgdl_type_set reached = counted;
    for (bool grew = true; grew;) {
        grew = false;
        VGDL_EACH_TYPE(type, analyser->existing) {
            const vgdl_type_facts *facts = &analyser->types[type];
            if (vgdl_sets_meet(vgdl_set_either(facts->makes, facts->becomes), reached)) {
                grew |= vgdl_set_grow(&reached, vgdl_set_of(type));
            }
        }
    }
    return vgdl_set_without(reached, counted);
}

static vgdl_type_set types_in_rule(const vgdl_analyser *analyser, const vgdl_rule *rule) {
    vgdl_type_set both = vgdl_set_either(vgdl_analyser_family(analyser, rule->first),
                                         vgdl_analyser_family(analyser, rule->second));
    return vgdl_set_both(both, analyser->existing);
}

static bool rule_creates(const vgdl_analyser *analyser, const vgdl_rule *rule,
                         vgdl_type_set types) {
    vgdl_type_set products = {0};
    vgdl_rule_products(analyser->game, rule, &products);
    return vgdl_sets_meet(products, types) && vgdl_analyser_rule_is_live(analyser, rule);
}

static vgdl_type_set removers_of(const vgdl_analyser *analyser, vgdl_type_set counted) {
    vgdl_type_set causes = {0};
    VGDL_EACH_TYPE(type, counted) {
        VGDL_EACH_TYPE(partner, analyser->existing) {
            const vgdl_contact *contact = vgdl_contact_of(&analyser->analysis, type, partner);
            if (contact->may & (VGDL_TOUCH_KILLED | VGDL_TOUCH_HURT) ||
                (contact->may & VGDL_TOUCH_TRANSFORMED &&
                 !vgdl_type_set_has(&counted, contact->becomes))) {
                vgdl_type_set_add(&causes, partner);
            }
        }
    }
    for (int32_t i = 0; i < analyser->game->rule_count; ++i) {
        const vgdl_rule *rule = &analyser->game->rules[i];
        if (vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags & VGDL_REACH_REMOVES_STYPE &&
            vgdl_type_set_has(&counted, rule->stype) && !rule_creates(analyser, rule, counted) &&
            vgdl_analyser_rule_is_live(analyser, rule)) {
            vgdl_set_grow(&causes, vgdl_set_without(types_in_rule(analyser, rule), counted));
        }
    }
    return causes;
}

static vgdl_type_set creators_of(const vgdl_analyser *analyser, vgdl_type_set counted) {
    vgdl_type_set causes = {0};
    for (int32_t i = 0; i < analyser->game->rule_count; ++i) {
        const vgdl_rule *rule = &analyser->game->rules[i];
        if (rule_creates(analyser, rule, counted)) {
            vgdl_set_grow(&causes, vgdl_analyser_family(analyser, rule->second));
        }
    }
    return vgdl_set_both(causes, analyser->existing);
}

/* One that counts no sprites. It comes nearer as those are used up that must be touched for it. */
static vgdl_goal read_contact_termination(const vgdl_analyser *analyser,
                                          const vgdl_termination *termination) {
    const vgdl_termination_record *record = vgdl_termination_record_of(analyser->game, termination);
    vgdl_goal goal = {.kind = VGDL_GOAL_VANISH, .wins = termination->win[0], .possible = true};
    VGDL_EACH_TYPE(avatar, analyser->avatars) {
        VGDL_EACH_TYPE(type, vgdl_set_without(analyser->existing, analyser->avatars)) {
            const vgdl_contact *contact = vgdl_contact_of(&analyser->analysis, avatar, type);
            bool supplies = (contact->may & VGDL_TOUCH_GAINS) && record->resource >= 0 &&
                            contact->resource == record->resource;
            if (goal.wins &&
                (supplies || type == record->meeting[0] || type == record->meeting[1])) {
                vgdl_type_set_add(&goal.counted, type);
            }
        }
    }
    goal.causes = removers_of(analyser, goal.counted);
    return goal;
}

static vgdl_goal read_termination(const vgdl_analyser *analyser,
                                  const vgdl_termination *termination) {
    vgdl_goal goal = {.limit = termination->limit};
    if (termination->condition == VGDL_CONDITION_RESOURCE_COUNTER ||
        termination->condition == VGDL_CONDITION_NOVELTY) {
        return read_contact_termination(analyser, termination);
    }
    goal.counted = vgdl_set_both(vgdl_set_counted_by(analyser->game, termination), analyser->real);
    goal.kind = kind_of(analyser, termination, goal.counted);
    goal.wins = goal.kind != VGDL_GOAL_GATE &&
                (termination->win[0] || termination->count_score || termination->use_counter);
    goal.exact = !termination->min && goal.kind != VGDL_GOAL_TIME &&
                 termination->condition != VGDL_CONDITION_SPRITE_COUNTER &&
                 termination->condition != VGDL_CONDITION_SPRITE_COUNTER_MORE;
    goal.sources = sources_of(analyser, goal.counted);

    vgdl_type_set present = vgdl_set_both(goal.counted, analyser->existing);
    if (goal.kind == VGDL_GOAL_TIME) {
        goal.possible = goal.limit <= VGDL_MAX_TICKS;
    } else if (goal.kind == VGDL_GOAL_APPEAR) {
        goal.causes = creators_of(analyser, goal.counted);
        goal.possible = vgdl_sets_meet(goal.counted, analyser->created);
    } else {
        goal.causes = removers_of(analyser, present);
        goal.possible = goal.limit >= 0 && vgdl_sets_meet(present, analyser->removable);
    }
    return goal;
}

/* The types that must meet for `wanted` to appear, and those that must meet for them to. */
static vgdl_type_set inputs_of(const vgdl_analyser *analyser, vgdl_type_set wanted) {
    vgdl_type_set inputs = {0};
    for (bool grew = true; grew;) {
        grew = false;
        for (int32_t i = 0; i < analyser->game->rule_count; ++i) {
            const vgdl_rule *rule = &analyser->game->rules[i];
            if (rule_creates(analyser, rule, wanted)) {
                vgdl_type_set involved =
                    vgdl_set_without(types_in_rule(analyser, rule), analyser->avatars);
                vgdl_set_grow(&inputs, involved);
                grew |= vgdl_set_grow(&wanted, vgdl_set_without(involved, analyser->placeable));
            }
        }
    }
    return inputs;
}

/* The types, avatars aside, that a winning goal is about. */
static vgdl_type_set objects_of(const vgdl_analyser *analyser, const vgdl_goal *goal) {
    if (goal->kind == VGDL_GOAL_APPEAR) {
        return vgdl_set_without(inputs_of(analyser, goal->counted), goal->counted);
    }
    vgdl_type_set avatars = vgdl_types_with_role(&analyser->analysis, VGDL_ROLE_AVATAR);
    vgdl_type_set objects = vgdl_set_without(goal->counted, avatars);
    /* A lone player can win by leaving; with two, the count of avatars is about the rival. */
    if (vgdl_set_empty(objects) && analyser->game->player_count == 1) {
        return vgdl_set_without(goal->causes, avatars);
    }
    return objects;
}

void vgdl_analyser_goals(vgdl_analyser *analyser) {
    vgdl_type_set avatars = vgdl_types_with_role(&analyser->analysis, VGDL_ROLE_AVATAR);
    for (int32_t i = 0; i < analyser->game->termination_count; ++i) {
        vgdl_goal *goal = &analyser->goals[i];
        *goal = read_termination(analyser, &analyser->game->terminations[i]);
        if (goal->wins && goal->kind != VGDL_GOAL_TIME) {
            vgdl_analyser_give_role(analyser, objects_of(analyser, goal), VGDL_ROLE_GOAL);
        } else if (!goal->wins && goal->kind == VGDL_GOAL_VANISH) {
            vgdl_analyser_give_role(analyser, vgdl_set_without(goal->counted, avatars),
                                    VGDL_ROLE_PROTECTED);
        }
    }
}

/* ---- How many a level needs ---- */

/* Where several types would serve, none of them is needed in particular. */
static void require_if_sole(vgdl_analyser *analyser, vgdl_type_set types, int32_t count) {
    types = vgdl_set_both(types, analyser->placeable);
    if (vgdl_set_size(types) == 1) {
        vgdl_type_facts *facts = &analyser->types[vgdl_set_next(types, 0)];
        facts->min_count = vgdl_max(facts->min_count, count);
    }
}

static void require_keys(vgdl_analyser *analyser, int32_t lock) {
    vgdl_type_set keys = vgdl_set_both(analyser->types[lock].keys, analyser->placeable);
    if (vgdl_set_size(keys) != 1) {
        return;
    }
    int32_t count = 1;
    VGDL_EACH_TYPE(avatar, analyser->avatars) {
        const vgdl_contact *asked = vgdl_contact_of(&analyser->analysis, lock, avatar);
        const vgdl_contact *given =
            vgdl_contact_of(&analyser->analysis, avatar, vgdl_set_next(keys, 0));
        if (asked->resource >= 0 && asked->resource == given->resource && given->amount > 0 &&
            asked->amount > 0) {
            count = vgdl_max(count, (asked->amount - 1) / given->amount + 1);
        }
    }
    require_if_sole(analyser, keys, vgdl_min(count, MAX_NEEDED));
}

static void require_for_goal(vgdl_analyser *analyser, const vgdl_goal *goal) {
    vgdl_type_set objects = {0};
    if (goal->wins && goal->kind != VGDL_GOAL_TIME) {
        objects = objects_of(analyser, goal);
    }
    if (goal->kind == VGDL_GOAL_VANISH) {
        require_if_sole(analyser, goal->counted, vgdl_clamp(goal->limit, -1, MAX_NEEDED) + 1);
        if (goal->wins && vgdl_set_empty(vgdl_set_without(goal->causes, analyser->placeable))) {
            require_if_sole(analyser, goal->causes, 1);
        }
    }
    VGDL_EACH_TYPE(type, objects) {
        if (goal->kind == VGDL_GOAL_APPEAR) {
            require_if_sole(analyser, vgdl_set_of(type), 1);
        }
        require_keys(analyser, type);
    }
}

static bool is_singleton(const vgdl_description *game, int32_t type) {
    const vgdl_list *ancestors = &game->types[type].ancestors;
    for (int32_t i = 0; i < ancestors->count; ++i) {
        if (game->types[ancestors->items[i]].singleton) {
            return true;
        }
    }
    return game->types[type].singleton;
}

void vgdl_analyser_needs(vgdl_analyser *analyser) {
    for (int32_t i = 0; i < analyser->game->termination_count; ++i) {
        require_for_goal(analyser, &analyser->goals[i]);
    }
    VGDL_EACH_TYPE(type, analyser->placeable) {
        vgdl_type_facts *facts = &analyser->types[type];
        bool passing = facts->roles & VGDL_ROLE_CREATED &&
                       analyser->game->types[type].traits & VGDL_TRAIT_FADES &&
                       !(facts->roles & VGDL_ROLE_SPAWNER);
        if (facts->min_count == 0 && (facts->roles & VGDL_ROLE_BACKGROUND || passing)) {
            facts->need = 0;
        } else {
            facts->need =
                facts->roles & VGDL_ROLE_AVATAR || is_singleton(analyser->game, type) ? 1 : 2;
        }
    }
}
