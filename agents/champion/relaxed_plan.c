#include "agents/champion/relaxed_plan.h"

#include "support/numbers.h"

#include <string.h>

enum {
    STAGES_IF_IMPOSSIBLE = 16, /* the rules are read only roughly, so "impossible" is merely far */
    MAX_SUCCESSORS = 4,
    MELEE_RANGE = 1,
    SHOT_RANGE = 2
};

/* In units of the heuristic, for each sprite; one that a win needs gone weighs 1. */
static const float threat_weight = 0.25F;
static const float defence_weight = 0.5F;
static const float random_target_weight = 0.5F;
static const float chaser_weight = 2.5F;

typedef struct plan_builder {
    const vgdl_rule_model *rules;
    const vgdl_abstract_state *abstract;
    vgdl_relaxed_plan *relaxed_plan;
    vgdl_tasks *tasks; /* those being filled */
    vgdl_relaxed_costs costs;
    vgdl_type_set regressed[VGDL_CHANGE_COUNT];
    float weights[VGDL_MAX_TYPES];
    int64_t work;
} plan_builder;

/* ---- Subgoals and deliveries ---- */

static void add_subgoal(vgdl_subgoals *subgoals, vgdl_subgoal subgoal) {
    int32_t at = 0;
    while (at < subgoals->count && subgoals->items[at].type != subgoal.type) {
        at++;
    }
    if (at < subgoals->count) {
        subgoals->items[at] =
            subgoal.range < subgoals->items[at].range ? subgoal : subgoals->items[at];
    } else if (at < VGDL_MAX_SUBGOALS) {
        subgoals->items[subgoals->count++] = subgoal;
    }
}

static vgdl_subgoal subgoal_for(const plan_builder *builder, const vgdl_operator *op) {
    vgdl_subgoal subgoal = {.type = op->object, .shot = VGDL_NO_TYPE};
    if (op->means == VGDL_MEANS_SHOOT &&
        vgdl_has_role(builder->rules->analysis, op->actor, VGDL_ROLE_MOVER)) {
        subgoal.shot = op->actor;
        subgoal.range = SHOT_RANGE;
    } else if (op->means != VGDL_MEANS_TOUCH) {
        subgoal.range = MELEE_RANGE;
    }
    return subgoal;
}

/* A mover that does not exist yet is stood in for by what it will be made from, as a ball at rest
 * is for a rolling one. */
static void add_delivery(plan_builder *builder, const vgdl_operator *op, bool all) {
    vgdl_tasks *tasks = builder->tasks;
    bool pushed = op->means == VGDL_MEANS_PUSH;
    int32_t cargo = pushed ? op->actor : vgdl_site_of(&builder->costs, op->actor);
    int32_t site = vgdl_site_of(&builder->costs, op->object);
    bool ready = vgdl_precondition_cost(&builder->costs, op) == 0;
    bool due = pushed ? ready : vgdl_cost_of_object(&builder->costs, op) == 0;
    if (site < 0 || cargo < 0 || site == cargo || builder->abstract->counts[cargo] == 0 ||
        !(pushed || due)) {
        return;
    }
    int32_t at = 0;
    while (at < tasks->delivery_count && tasks->deliveries[at].cargo != cargo) {
        at++;
    }
    if (at == VGDL_MAX_DELIVERIES) {
        return;
    }
    if (at == tasks->delivery_count) {
        tasks->deliveries[tasks->delivery_count++] =
            (vgdl_delivery){.cargo = cargo, .pushed = pushed};
    }
    vgdl_type_set_add(&tasks->deliveries[at].places, site);
    tasks->deliveries[at].due |= due;
    tasks->deliveries[at].all |= all;
    if (ready) {
        add_subgoal(&tasks->subgoals,
                    (vgdl_subgoal){cargo, pushed ? MELEE_RANGE : SHOT_RANGE, VGDL_NO_TYPE});
    }
}

/* Follows every cheapest operator to a change back to the collisions that can happen now. */
static void regress(plan_builder *builder, vgdl_change change, int32_t subject) {
    if (vgdl_type_set_has(&builder->regressed[change], subject)) {
        return;
    }
    vgdl_type_set_add(&builder->regressed[change], subject);
    builder->work += (int64_t)builder->rules->operator_count;
    for (size_t i = 0; i < builder->rules->operator_count; i++) {
        const vgdl_operator *op = &builder->rules->operators[i];
        if (!vgdl_is_cheapest(&builder->costs, op, change, subject)) {
            continue;
        }
        if (op->means == VGDL_MEANS_PUSH || op->means == VGDL_MEANS_WAIT) {
            add_delivery(builder, op, change == VGDL_CHANGE_REMOVE && subject == op->actor);
        } else if (op->means != VGDL_MEANS_FIRE &&
                   vgdl_precondition_cost(&builder->costs, op) == 0) {
            add_subgoal(&builder->tasks->subgoals, subgoal_for(builder, op));
        }
        if (vgdl_cost_to_have(&builder->costs, op->actor) > 0) {
            regress(builder, VGDL_CHANGE_MAKE, op->actor);
        }
        if (vgdl_cost_of_object(&builder->costs, op) > 0) {
            regress(builder, VGDL_CHANGE_MAKE, op->object);
        }
        if (vgdl_singleton_blocker(&builder->costs, op) >= 0) {
            regress(builder, VGDL_CHANGE_REMOVE, vgdl_singleton_blocker(&builder->costs, op));
        }
        if (vgdl_shortfall(&builder->costs, op) > 0) {
            regress(builder, VGDL_CHANGE_GAIN, op->resource);
        }
    }
}

/* ---- Goals ---- */

static void list_counted(const plan_builder *builder, const vgdl_goal *goal, vgdl_types *types) {
    types->count = 0;
    for (int32_t type = 0; type < builder->rules->description->type_count; type++) {
        if (vgdl_type_set_has(&goal->counted, type) &&
            vgdl_type_set_has(&builder->rules->possible, type)) {
            vgdl_types_add(types, type);
        }
    }
}

static int32_t stages_of(int32_t cost) {
    return cost < VGDL_INFINITE_COST ? vgdl_max(cost - 1, 0) : STAGES_IF_IMPOSSIBLE;
}

/* Removal must reach every counted type that exists; any one will do for making. */
static int32_t stages_to(const plan_builder *builder, const vgdl_goal *goal) {
    vgdl_types counted;
    list_counted(builder, goal, &counted);
    int32_t removing = 0;
    int32_t making = VGDL_INFINITE_COST;
    for (int32_t i = 0; i < counted.count; i++) {
        int32_t type = counted.items[i];
        making = vgdl_min(making, builder->costs.of[VGDL_CHANGE_MAKE][type]);
        if (builder->abstract->counts[type] > 0) {
            removing += stages_of(builder->costs.of[VGDL_CHANGE_REMOVE][type]);
        }
    }
    return goal->kind == VGDL_GOAL_VANISH ? removing : stages_of(making);
}

/* How many removals take a sprite out of the count, where it turns into other counted types. */
static int32_t lives_of(const plan_builder *builder, const vgdl_goal *goal, int32_t type,
                        int32_t max) {
    int32_t fewest = max;
    bool removable = false;
    for (size_t i = 0; i < builder->rules->operator_count && fewest > 1; i++) {
        const vgdl_operator *op = &builder->rules->operators[i];
        if (op->change == VGDL_CHANGE_REMOVE && op->subject == type) {
            removable = true;
            fewest = vgdl_type_set_has(&goal->counted, op->successor)
                         ? 1 + lives_of(builder, goal, op->successor, fewest - 1)
                         : 1;
        }
    }
    return removable ? fewest : 1;
}

static void regress_goal(plan_builder *builder, const vgdl_goal *goal) {
    vgdl_relaxed_plan *relaxed_plan = builder->relaxed_plan;
    vgdl_change change = goal->kind == VGDL_GOAL_VANISH ? VGDL_CHANGE_REMOVE : VGDL_CHANGE_MAKE;
    vgdl_types counted;
    list_counted(builder, goal, &counted);
    relaxed_plan->stages = stages_to(builder, goal);
    if (change == VGDL_CHANGE_REMOVE) {
        relaxed_plan->to_vanish = goal->counted;
    }
    for (int32_t i = 0; i < counted.count; i++) {
        int32_t type = counted.items[i];
        int32_t cost = builder->costs.of[change][type];
        bool removing = change == VGDL_CHANGE_REMOVE;
        builder->weights[type] +=
            removing ? (float)lives_of(builder, goal, type, MAX_SUCCESSORS) : -1;
        if (cost < VGDL_INFINITE_COST && (removing ? builder->abstract->counts[type] > 0
                                                   : stages_of(cost) == relaxed_plan->stages)) {
            relaxed_plan->longest = vgdl_max(relaxed_plan->longest, cost);
            regress(builder, change, type);
        }
    }
}

/* Removes, where the avatar can, the movers that bring about a change which loses the game. */
static void prevent(plan_builder *builder, vgdl_change change, int32_t subject) {
    const vgdl_rule_model *rules = builder->rules;
    builder->work += (int64_t)rules->operator_count;
    for (size_t i = 0; i < rules->operator_count; i++) {
        const vgdl_operator *op = &rules->operators[i];
        if (op->change == change && op->subject == subject && op->means == VGDL_MEANS_WAIT &&
            vgdl_type_set_has(&builder->relaxed_plan->clearable, op->actor) &&
            op->actor != subject && builder->weights[op->actor] == 0) {
            builder->weights[op->actor] = threat_weight;
            regress(builder, VGDL_CHANGE_REMOVE, op->actor);
        }
    }
}

static void avoid_goal(plan_builder *builder, const vgdl_goal *goal) {
    bool vanishing = goal->kind == VGDL_GOAL_VANISH;
    vgdl_types counted;
    list_counted(builder, goal, &counted);
    for (int32_t i = 0; i < counted.count; i++) {
        int32_t type = counted.items[i];
        if (!vgdl_type_set_has(&builder->rules->forms, type) && builder->weights[type] == 0) {
            builder->weights[type] = vanishing ? -1 : 1;
            prevent(builder, vanishing ? VGDL_CHANGE_REMOVE : VGDL_CHANGE_MAKE, type);
        }
    }
}

static bool is_counter(const vgdl_goal *goal) {
    return goal->kind == VGDL_GOAL_VANISH || goal->kind == VGDL_GOAL_APPEAR;
}

static void follow_goals(plan_builder *builder) {
    const vgdl_analysis *analysis = builder->rules->analysis;
    const vgdl_goal *nearest = NULL;
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        const vgdl_goal *goal = &analysis->goals[i];
        if (is_counter(goal) && vgdl_rule_model_wins_by(builder->rules, i) &&
            (!nearest || stages_to(builder, goal) < stages_to(builder, nearest))) {
            nearest = goal;
        }
    }
    if (nearest) {
        regress_goal(builder, nearest);
    }
    builder->relaxed_plan->idle = !nearest;
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        if (is_counter(&analysis->goals[i]) && !vgdl_rule_model_wins_by(builder->rules, i)) {
            avoid_goal(builder, &analysis->goals[i]);
        }
    }
}

/* ---- Besides the goals ---- */

static void find_clearable(plan_builder *builder) {
    const vgdl_rule_model *rules = builder->rules;
    vgdl_type_set needs_ammunition = {0};
    for (size_t i = 0; i < rules->operator_count; i++) {
        const vgdl_operator *op = &rules->operators[i];
        if (op->means == VGDL_MEANS_FIRE && op->change == VGDL_CHANGE_MAKE && op->resource >= 0) {
            vgdl_type_set_add(&needs_ammunition, op->subject);
        } else if (op->change == VGDL_CHANGE_REMOVE && vgdl_is_applicable(&builder->costs, op)) {
            vgdl_type_set_add(&builder->relaxed_plan->clearable, op->subject);
            if (op->resource >= 0 || vgdl_type_set_has(&needs_ammunition, op->actor)) {
                vgdl_type_set_add(&builder->relaxed_plan->costly, op->subject);
            }
        }
    }
}

/* Supplies, changes of form, and switches. */
static void find_detours(plan_builder *builder) {
    const vgdl_rule_model *rules = builder->rules;
    for (size_t i = 0; i < rules->operator_count; i++) {
        const vgdl_operator *op = &rules->operators[i];
        bool supplies = op->change == VGDL_CHANGE_GAIN &&
                        builder->abstract->held[op->subject] < rules->wanted[op->subject];
        bool switches = op->change == VGDL_CHANGE_REMOVE && op->subject != op->actor &&
                        op->subject != op->object;
        bool reforms =
            op->change == VGDL_CHANGE_MAKE && vgdl_type_set_has(&rules->forms, op->subject);
        if ((supplies || switches || reforms) && vgdl_is_applicable(&builder->costs, op)) {
            add_subgoal(&builder->tasks->subgoals, subgoal_for(builder, op));
        }
    }
}

static void find_locks(plan_builder *builder) {
    const vgdl_rule_model *rules = builder->rules;
    for (int32_t i = 0; i < rules->changing.count; i++) {
        int32_t type = rules->changing.items[i];
        const vgdl_contact *contact =
            vgdl_contact_of(rules->analysis, builder->abstract->form, type);
        if (builder->abstract->counts[type] > 0 &&
            builder->costs.of[VGDL_CHANGE_REMOVE][type] < VGDL_INFINITE_COST &&
            ((contact->may & VGDL_TOUCH_BLOCKED) || (contact->always & VGDL_TOUCH_KILLED)) &&
            !vgdl_type_set_has(&builder->relaxed_plan->clearable, type) &&
            !vgdl_has_role(rules->analysis, type, VGDL_ROLE_MOVER | VGDL_ROLE_PUSHABLE)) {
            vgdl_type_set_add(&builder->relaxed_plan->locked, type);
            regress(builder, VGDL_CHANGE_REMOVE, type);
        }
    }
}

/* Where time wins, a harmless spawner that the avatar can set up is taken to be a defence. */
static void build_defences(plan_builder *builder) {
    const vgdl_rule_model *rules = builder->rules;
    for (size_t i = 0; i < rules->operator_count; i++) {
        const vgdl_operator *op = &rules->operators[i];
        if (op->change == VGDL_CHANGE_MAKE && vgdl_is_applicable(&builder->costs, op) &&
            vgdl_is_endless_spawner(&rules->description->types[op->subject]) &&
            !vgdl_has_role(rules->analysis, op->subject, VGDL_ROLE_HARMFUL)) {
            builder->weights[op->subject] = -defence_weight;
            add_subgoal(&builder->tasks->subgoals, subgoal_for(builder, op));
        }
    }
}

static void seek_points(plan_builder *builder) {
    const vgdl_rule_model *rules = builder->rules;
    for (size_t i = 0; i < rules->operator_count; i++) {
        const vgdl_operator *op = &rules->operators[i];
        if (vgdl_is_applicable(&builder->costs, op) && op->subject == op->object &&
            vgdl_contact_of(rules->analysis, op->actor, op->object)->score > 0) {
            add_subgoal(&builder->tasks->subgoals, subgoal_for(builder, op));
        }
    }
}

static void weigh_health(plan_builder *builder) {
    const vgdl_rule_model *rules = builder->rules;
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        const vgdl_contact *contact =
            vgdl_contact_of(rules->analysis, builder->abstract->form, type);
        if (builder->abstract->wounded && (contact->may & VGDL_TOUCH_HEALED) &&
            builder->abstract->counts[type] > 0) {
            add_subgoal(&builder->tasks->subgoals, (vgdl_subgoal){type, 0, VGDL_NO_TYPE});
        }
        const vgdl_type *chaser = &rules->description->types[type];
        if ((contact->always & VGDL_TOUCH_KILLED) && (chaser->traits & VGDL_TRAIT_CHASER) &&
            !chaser->fleeing && chaser->speed >= chaser->cooldown && builder->weights[type] == 0) {
            builder->weights[type] = chaser_weight;
        }
    }
}

static void follow_random_target(plan_builder *builder) {
    int32_t random_target = builder->abstract->random_target;
    *builder->tasks = (vgdl_tasks){0};
    add_subgoal(&builder->tasks->subgoals, (vgdl_subgoal){random_target, 0, VGDL_NO_TYPE});
    if (builder->weights[random_target] == 0 &&
        vgdl_type_set_has(&builder->relaxed_plan->clearable, random_target)) {
        builder->weights[random_target] = random_target_weight;
    }
}

int64_t vgdl_relaxed_plan_make(vgdl_relaxed_plan *relaxed_plan, const vgdl_rule_model *rules,
                               const vgdl_abstract_state *abstract) {
    *relaxed_plan = (vgdl_relaxed_plan){0};
    plan_builder builder = {.rules = rules, .abstract = abstract, .relaxed_plan = relaxed_plan};
    builder.work = vgdl_relaxed_costs_find(&builder.costs, rules, abstract);
    find_clearable(&builder);
    builder.tasks = &relaxed_plan->detours;
    find_detours(&builder);
    find_locks(&builder);
    memset(builder.regressed, 0, sizeof(builder.regressed));
    builder.tasks = &relaxed_plan->tasks;
    follow_goals(&builder);
    weigh_health(&builder);
    if (rules->survival_wins) {
        build_defences(&builder);
    }
    if (relaxed_plan->tasks.subgoals.count == 0 && (relaxed_plan->idle || rules->survival_wins)) {
        seek_points(&builder);
    }
    if (abstract->random_target >= 0) {
        follow_random_target(&builder);
    }
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        if (builder.weights[type] != 0) {
            relaxed_plan->weightings[relaxed_plan->weighting_count++] =
                (vgdl_weighting){type, builder.weights[type]};
        }
    }
    return builder.work;
}
