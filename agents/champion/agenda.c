#include "agents/champion/agenda.h"

#include "support/numbers.h"

#include <string.h>

enum {
    STAGES_WITH_NO_WAY = 16, /* the rules are read only roughly, so "no way" is merely far */
    MAX_SUCCESSORS = 4,
    MELEE_RANGE = 1,
    SHOT_RANGE = 2
};

static const float menace_weight = 0.25F;
static const float defence_weight = 0.5F;
static const float whim_weight = 0.5F;
static const float hunter_weight = 2.5F;

typedef struct planner {
    const vgdl_lore *lore;
    const vgdl_situation *situation;
    vgdl_agenda *agenda;
    vgdl_tasks *tasks; /* those being filled */
    vgdl_prices prices;
    vgdl_type_set pursued[VGDL_CHANGE_COUNT];
    float weights[VGDL_MAX_TYPES];
    int64_t work;
} planner;

/* ---- Errands and deliveries ---- */

static void add_errand(vgdl_errands *errands, vgdl_errand errand) {
    int32_t at = 0;
    while (at < errands->count && errands->items[at].type != errand.type) {
        at++;
    }
    if (at < errands->count) {
        errands->items[at] = errand.range < errands->items[at].range ? errand : errands->items[at];
    } else if (at < VGDL_MAX_ERRANDS) {
        errands->items[errands->count++] = errand;
    }
}

static vgdl_errand errand_for(const planner *plan, const vgdl_way *way) {
    vgdl_errand errand = {.type = way->object, .shot = VGDL_NO_TYPE};
    if (way->means == VGDL_MEANS_SHOOT &&
        vgdl_has_role(plan->lore->analysis, way->actor, VGDL_ROLE_MOVER)) {
        errand.shot = way->actor;
        errand.range = SHOT_RANGE;
    } else if (way->means != VGDL_MEANS_TOUCH) {
        errand.range = MELEE_RANGE;
    }
    return errand;
}

/* A mover that does not exist yet is stood in for by what it will be made from, as a ball at rest
 * is for a rolling one. */
static void add_delivery(planner *plan, const vgdl_way *way, bool all) {
    vgdl_tasks *tasks = plan->tasks;
    bool pushed = way->means == VGDL_MEANS_PUSH;
    int32_t cargo = pushed ? way->actor : vgdl_site_of(&plan->prices, way->actor);
    int32_t site = vgdl_site_of(&plan->prices, way->object);
    bool ready = vgdl_price_of_needs(&plan->prices, way) == 0;
    bool due = pushed ? ready : vgdl_price_of_object(&plan->prices, way) == 0;
    if (site < 0 || cargo < 0 || site == cargo || plan->situation->counts[cargo] == 0 ||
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
        add_errand(&tasks->errands,
                   (vgdl_errand){cargo, pushed ? MELEE_RANGE : SHOT_RANGE, VGDL_NO_TYPE});
    }
}

/* Follows every cheapest way to a change back to the meetings that can happen now. */
static void pursue(planner *plan, vgdl_change change, int32_t subject) {
    if (vgdl_type_set_has(&plan->pursued[change], subject)) {
        return;
    }
    vgdl_type_set_add(&plan->pursued[change], subject);
    plan->work += (int64_t)plan->lore->way_count;
    for (size_t i = 0; i < plan->lore->way_count; i++) {
        const vgdl_way *way = &plan->lore->ways[i];
        if (!vgdl_is_cheapest(&plan->prices, way, change, subject)) {
            continue;
        }
        if (way->means == VGDL_MEANS_PUSH || way->means == VGDL_MEANS_WAIT) {
            add_delivery(plan, way, change == VGDL_CHANGE_REMOVE && subject == way->actor);
        } else if (way->means != VGDL_MEANS_FIRE && vgdl_price_of_needs(&plan->prices, way) == 0) {
            add_errand(&plan->tasks->errands, errand_for(plan, way));
        }
        if (vgdl_price_to_have(&plan->prices, way->actor) > 0) {
            pursue(plan, VGDL_CHANGE_MAKE, way->actor);
        }
        if (vgdl_price_of_object(&plan->prices, way) > 0) {
            pursue(plan, VGDL_CHANGE_MAKE, way->object);
        }
        if (vgdl_usurper_of(&plan->prices, way) >= 0) {
            pursue(plan, VGDL_CHANGE_REMOVE, vgdl_usurper_of(&plan->prices, way));
        }
        if (vgdl_shortfall(&plan->prices, way) > 0) {
            pursue(plan, VGDL_CHANGE_GAIN, way->resource);
        }
    }
}

/* ---- Goals ---- */

static void list_counted(const planner *plan, const vgdl_goal *goal, vgdl_types *types) {
    types->count = 0;
    for (int32_t type = 0; type < plan->lore->description->type_count; type++) {
        if (vgdl_type_set_has(&goal->counted, type) &&
            vgdl_type_set_has(&plan->lore->possible, type)) {
            vgdl_types_add(types, type);
        }
    }
}

static int32_t stages_of(int32_t price) {
    return price < VGDL_NO_WAY ? vgdl_max(price - 1, 0) : STAGES_WITH_NO_WAY;
}

/* Removal must reach every counted type that exists; any one will do for making. */
static int32_t stages_to(const planner *plan, const vgdl_goal *goal) {
    vgdl_types counted;
    list_counted(plan, goal, &counted);
    int32_t removing = 0;
    int32_t making = VGDL_NO_WAY;
    for (int32_t i = 0; i < counted.count; i++) {
        int32_t type = counted.items[i];
        making = vgdl_min(making, plan->prices.of[VGDL_CHANGE_MAKE][type]);
        if (plan->situation->counts[type] > 0) {
            removing += stages_of(plan->prices.of[VGDL_CHANGE_REMOVE][type]);
        }
    }
    return goal->kind == VGDL_GOAL_VANISH ? removing : stages_of(making);
}

/* How many removals take a sprite out of the count, where it turns into other counted types. */
static int32_t lives_of(const planner *plan, const vgdl_goal *goal, int32_t type, int32_t max) {
    int32_t fewest = max;
    bool removable = false;
    for (size_t i = 0; i < plan->lore->way_count && fewest > 1; i++) {
        const vgdl_way *way = &plan->lore->ways[i];
        if (way->change == VGDL_CHANGE_REMOVE && way->subject == type) {
            removable = true;
            fewest = vgdl_type_set_has(&goal->counted, way->successor)
                         ? 1 + lives_of(plan, goal, way->successor, fewest - 1)
                         : 1;
        }
    }
    return removable ? fewest : 1;
}

static void pursue_goal(planner *plan, const vgdl_goal *goal) {
    vgdl_agenda *agenda = plan->agenda;
    vgdl_change change = goal->kind == VGDL_GOAL_VANISH ? VGDL_CHANGE_REMOVE : VGDL_CHANGE_MAKE;
    vgdl_types counted;
    list_counted(plan, goal, &counted);
    agenda->stages = stages_to(plan, goal);
    if (change == VGDL_CHANGE_REMOVE) {
        agenda->to_vanish = goal->counted;
    }
    for (int32_t i = 0; i < counted.count; i++) {
        int32_t type = counted.items[i];
        int32_t price = plan->prices.of[change][type];
        bool removing = change == VGDL_CHANGE_REMOVE;
        plan->weights[type] += removing ? (float)lives_of(plan, goal, type, MAX_SUCCESSORS) : -1;
        if (price < VGDL_NO_WAY &&
            (removing ? plan->situation->counts[type] > 0 : stages_of(price) == agenda->stages)) {
            agenda->longest = vgdl_max(agenda->longest, price);
            pursue(plan, change, type);
        }
    }
}

/* Removes, where the avatar can, the movers that bring about a change which loses the game. */
static void prevent(planner *plan, vgdl_change change, int32_t subject) {
    const vgdl_lore *lore = plan->lore;
    plan->work += (int64_t)lore->way_count;
    for (size_t i = 0; i < lore->way_count; i++) {
        const vgdl_way *way = &lore->ways[i];
        if (way->change == change && way->subject == subject && way->means == VGDL_MEANS_WAIT &&
            vgdl_type_set_has(&plan->agenda->clearable, way->actor) && way->actor != subject &&
            plan->weights[way->actor] == 0) {
            plan->weights[way->actor] = menace_weight;
            pursue(plan, VGDL_CHANGE_REMOVE, way->actor);
        }
    }
}

static void avoid_goal(planner *plan, const vgdl_goal *goal) {
    bool vanishing = goal->kind == VGDL_GOAL_VANISH;
    vgdl_types counted;
    list_counted(plan, goal, &counted);
    for (int32_t i = 0; i < counted.count; i++) {
        int32_t type = counted.items[i];
        if (!vgdl_type_set_has(&plan->lore->forms, type) && plan->weights[type] == 0) {
            plan->weights[type] = vanishing ? -1 : 1;
            prevent(plan, vanishing ? VGDL_CHANGE_REMOVE : VGDL_CHANGE_MAKE, type);
        }
    }
}

static bool is_counter(const vgdl_goal *goal) {
    return goal->kind == VGDL_GOAL_VANISH || goal->kind == VGDL_GOAL_APPEAR;
}

static void follow_goals(planner *plan) {
    const vgdl_analysis *analysis = plan->lore->analysis;
    const vgdl_goal *nearest = NULL;
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        const vgdl_goal *goal = &analysis->goals[i];
        if (is_counter(goal) && vgdl_lore_wins_by(plan->lore, i) &&
            (!nearest || stages_to(plan, goal) < stages_to(plan, nearest))) {
            nearest = goal;
        }
    }
    if (nearest) {
        pursue_goal(plan, nearest);
    }
    plan->agenda->idle = !nearest;
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        if (is_counter(&analysis->goals[i]) && !vgdl_lore_wins_by(plan->lore, i)) {
            avoid_goal(plan, &analysis->goals[i]);
        }
    }
}

/* ---- Besides the goals ---- */

static void find_clearable(planner *plan) {
    const vgdl_lore *lore = plan->lore;
    vgdl_type_set needs_ammunition = {0};
    for (size_t i = 0; i < lore->way_count; i++) {
        const vgdl_way *way = &lore->ways[i];
        if (way->means == VGDL_MEANS_FIRE && way->change == VGDL_CHANGE_MAKE &&
            way->resource >= 0) {
            vgdl_type_set_add(&needs_ammunition, way->subject);
        } else if (way->change == VGDL_CHANGE_REMOVE && vgdl_is_at_hand(&plan->prices, way)) {
            vgdl_type_set_add(&plan->agenda->clearable, way->subject);
            if (way->resource >= 0 || vgdl_type_set_has(&needs_ammunition, way->actor)) {
                vgdl_type_set_add(&plan->agenda->costly, way->subject);
            }
        }
    }
}

/* Supplies, changes of form, and switches. */
static void find_detours(planner *plan) {
    const vgdl_lore *lore = plan->lore;
    for (size_t i = 0; i < lore->way_count; i++) {
        const vgdl_way *way = &lore->ways[i];
        bool supplies = way->change == VGDL_CHANGE_GAIN &&
                        plan->situation->held[way->subject] < lore->wanted[way->subject];
        bool switches = way->change == VGDL_CHANGE_REMOVE && way->subject != way->actor &&
                        way->subject != way->object;
        bool reforms =
            way->change == VGDL_CHANGE_MAKE && vgdl_type_set_has(&lore->forms, way->subject);
        if ((supplies || switches || reforms) && vgdl_is_at_hand(&plan->prices, way)) {
            add_errand(&plan->tasks->errands, errand_for(plan, way));
        }
    }
}

static void find_locks(planner *plan) {
    const vgdl_lore *lore = plan->lore;
    for (int32_t i = 0; i < lore->changing.count; i++) {
        int32_t type = lore->changing.items[i];
        const vgdl_contact *contact = vgdl_contact_of(lore->analysis, plan->situation->form, type);
        if (plan->situation->counts[type] > 0 &&
            plan->prices.of[VGDL_CHANGE_REMOVE][type] < VGDL_NO_WAY &&
            ((contact->may & VGDL_TOUCH_BLOCKED) || (contact->always & VGDL_TOUCH_KILLED)) &&
            !vgdl_type_set_has(&plan->agenda->clearable, type) &&
            !vgdl_has_role(lore->analysis, type, VGDL_ROLE_MOVER | VGDL_ROLE_PUSHABLE)) {
            vgdl_type_set_add(&plan->agenda->locked, type);
            pursue(plan, VGDL_CHANGE_REMOVE, type);
        }
    }
}

/* Where time wins, a harmless spawner that the avatar can set up is taken to be a defence. */
static void build_defences(planner *plan) {
    const vgdl_lore *lore = plan->lore;
    for (size_t i = 0; i < lore->way_count; i++) {
        const vgdl_way *way = &lore->ways[i];
        if (way->change == VGDL_CHANGE_MAKE && vgdl_is_at_hand(&plan->prices, way) &&
            vgdl_is_endless_spawner(&lore->description->types[way->subject]) &&
            !vgdl_has_role(lore->analysis, way->subject, VGDL_ROLE_HARMFUL)) {
            plan->weights[way->subject] = -defence_weight;
            add_errand(&plan->tasks->errands, errand_for(plan, way));
        }
    }
}

static void seek_points(planner *plan) {
    const vgdl_lore *lore = plan->lore;
    for (size_t i = 0; i < lore->way_count; i++) {
        const vgdl_way *way = &lore->ways[i];
        if (vgdl_is_at_hand(&plan->prices, way) && way->subject == way->object &&
            vgdl_contact_of(lore->analysis, way->actor, way->object)->score > 0) {
            add_errand(&plan->tasks->errands, errand_for(plan, way));
        }
    }
}

static void mind_health(planner *plan) {
    const vgdl_lore *lore = plan->lore;
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        const vgdl_contact *contact = vgdl_contact_of(lore->analysis, plan->situation->form, type);
        if (plan->situation->wounded && (contact->may & VGDL_TOUCH_HEALED) &&
            plan->situation->counts[type] > 0) {
            add_errand(&plan->tasks->errands, (vgdl_errand){type, 0, VGDL_NO_TYPE});
        }
        const vgdl_type *hunter = &lore->description->types[type];
        if ((contact->always & VGDL_TOUCH_KILLED) && (hunter->traits & VGDL_TRAIT_CHASER) &&
            !hunter->fleeing && hunter->speed >= hunter->cooldown && plan->weights[type] == 0) {
            plan->weights[type] = hunter_weight;
        }
    }
}

static void follow_whim(planner *plan) {
    int32_t whim = plan->situation->whim;
    *plan->tasks = (vgdl_tasks){0};
    add_errand(&plan->tasks->errands, (vgdl_errand){whim, 0, VGDL_NO_TYPE});
    if (plan->weights[whim] == 0 && vgdl_type_set_has(&plan->agenda->clearable, whim)) {
        plan->weights[whim] = whim_weight;
    }
}

int64_t vgdl_agenda_make(vgdl_agenda *agenda, const vgdl_lore *lore,
                         const vgdl_situation *situation) {
    *agenda = (vgdl_agenda){0};
    planner plan = {.lore = lore, .situation = situation, .agenda = agenda};
    plan.work = vgdl_prices_find(&plan.prices, lore, situation);
    find_clearable(&plan);
    plan.tasks = &agenda->detours;
    find_detours(&plan);
    find_locks(&plan);
    memset(plan.pursued, 0, sizeof(plan.pursued));
    plan.tasks = &agenda->tasks;
    follow_goals(&plan);
    mind_health(&plan);
    if (lore->survival_wins) {
        build_defences(&plan);
    }
    if (agenda->tasks.errands.count == 0 && (agenda->idle || lore->survival_wins)) {
        seek_points(&plan);
    }
    if (situation->whim >= 0) {
        follow_whim(&plan);
    }
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        if (plan.weights[type] != 0) {
            agenda->weightings[agenda->weighting_count++] =
                (vgdl_weighting){type, plan.weights[type]};
        }
    }
    return plan.work;
}
