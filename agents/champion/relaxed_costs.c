#include "agents/champion/relaxed_costs.h"

#include "support/numbers.h"

enum {
    MAX_PASSES = 32,
    FATAL_COST = 4
};

/* The less control the player has over a collision, the more it costs. */
static const int32_t means_costs[VGDL_MEANS_COUNT] = {
    [VGDL_MEANS_FIRE] = 0, [VGDL_MEANS_TOUCH] = 1, [VGDL_MEANS_SHOOT] = 1,
    [VGDL_MEANS_PUSH] = 1, [VGDL_MEANS_WAIT] = 3,  [VGDL_MEANS_CHANCE] = 6,
};

int32_t vgdl_cost_to_have(const vgdl_relaxed_costs *costs, int32_t type) {
    bool exists =
        type < 0 || (costs->abstract->counts[type] > 0 && type != costs->abstract->jammed);
    return exists ? 0 : costs->of[VGDL_CHANGE_MAKE][type];
}

int32_t vgdl_cost_of_object(const vgdl_relaxed_costs *costs, const vgdl_operator *op) {
    return op->object == costs->abstract->jammed ? 0 : vgdl_cost_to_have(costs, op->object);
}

int32_t vgdl_shortfall(const vgdl_relaxed_costs *costs, const vgdl_operator *op) {
    return op->resource < 0
               ? 0
               : vgdl_clamp(op->amount - costs->abstract->held[op->resource], 0, VGDL_MAX_TICKS);
}

int32_t vgdl_singleton_blocker(const vgdl_relaxed_costs *costs, const vgdl_operator *op) {
    if (op->change == VGDL_CHANGE_MAKE && op->subject == costs->abstract->jammed) {
        return op->subject;
    }
    vgdl_list family = {0};
    if (op->singleton >= 0) {
        family = costs->rules->description->types[op->singleton].family;
    }
    for (int32_t i = 0; i < family.count; i++) {
        int32_t type = family.items[i];
        if (costs->abstract->counts[type] > 0 && type != op->subject && type != op->actor &&
            type != op->object) {
            return type;
        }
    }
    return VGDL_NO_TYPE;
}

int32_t vgdl_precondition_cost(const vgdl_relaxed_costs *costs, const vgdl_operator *op) {
    int32_t missing = vgdl_shortfall(costs, op);
    int32_t blocker = vgdl_singleton_blocker(costs, op);
    return (blocker >= 0 ? costs->of[VGDL_CHANGE_REMOVE][blocker] : 0) +
           vgdl_cost_to_have(costs, op->actor) + vgdl_cost_of_object(costs, op) +
           (missing > 0 ? missing - 1 + costs->of[VGDL_CHANGE_GAIN][op->resource] : 0);
}

static int32_t cost_of(const vgdl_relaxed_costs *costs, const vgdl_operator *op) {
    return vgdl_precondition_cost(costs, op) + means_costs[op->means] +
           (op->fatal ? FATAL_COST : 0);
}

int64_t vgdl_relaxed_costs_find(vgdl_relaxed_costs *costs, const vgdl_rule_model *rules,
                                const vgdl_abstract_state *abstract) {
    costs->rules = rules;
    costs->abstract = abstract;
    int64_t work = 0;
    for (int32_t change = 0; change < VGDL_CHANGE_COUNT; change++) {
        for (int32_t type = 0; type < rules->description->type_count; type++) {
            costs->of[change][type] = VGDL_INFINITE_COST;
        }
    }
    bool lowered = true;
    for (int32_t pass = 0; lowered && pass < MAX_PASSES; pass++) {
        lowered = false;
        for (size_t i = 0; i < rules->operator_count; i++) {
            int32_t *known = &costs->of[rules->operators[i].change][rules->operators[i].subject];
            int32_t cost = cost_of(costs, &rules->operators[i]);
            lowered |= cost < *known;
            *known = vgdl_min(*known, cost);
        }
        work += (int64_t)rules->operator_count;
    }
    return work;
}

bool vgdl_is_cheapest(const vgdl_relaxed_costs *costs, const vgdl_operator *op, vgdl_change change,
                      int32_t subject) {
    return op->change == change && op->subject == subject &&
           costs->of[change][subject] < VGDL_INFINITE_COST &&
           cost_of(costs, op) == costs->of[change][subject];
}

bool vgdl_is_applicable(const vgdl_relaxed_costs *costs, const vgdl_operator *op) {
    return (op->means == VGDL_MEANS_TOUCH || op->means == VGDL_MEANS_SHOOT) && !op->fatal &&
           vgdl_precondition_cost(costs, op) == 0;
}

int32_t vgdl_site_of(const vgdl_relaxed_costs *costs, int32_t type) {
    const vgdl_rule_model *rules = costs->rules;
    for (int32_t hops = 0; type >= 0 && hops < MAX_PASSES; hops++) {
        if (costs->abstract->counts[type] > 0) {
            return type;
        }
        size_t i = 0;
        while (i < rules->operator_count &&
               !vgdl_is_cheapest(costs, &rules->operators[i], VGDL_CHANGE_MAKE, type)) {
            i++;
        }
        type = i < rules->operator_count ? rules->operators[i].object : VGDL_NO_TYPE;
    }
    return VGDL_NO_TYPE;
}
