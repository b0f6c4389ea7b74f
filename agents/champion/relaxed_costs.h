/* How many collisions each change is away, by the additive heuristic (h_add) of classical planning:
 * a change costs its cheapest operator, an operator the sum of its preconditions, and nothing is
 * ever used up (the delete relaxation). */
#ifndef VGDL_AGENTS_CHAMPION_RELAXED_COSTS_H
#define VGDL_AGENTS_CHAMPION_RELAXED_COSTS_H

#include "agents/champion/rule_model.h"

/* Relaxed costs and relaxed plans depend on whether counts are 0, and on holdings up to what is
 * wanted. */
typedef struct vgdl_abstract_state {
    int32_t form;
    int32_t counts[VGDL_MAX_TYPES], held[VGDL_MAX_TYPES];
    bool wounded;
    int32_t jammed; /* a weapon that is stuck, so that no other can be made; or VGDL_NO_TYPE */
    int32_t random_target; /* a type to visit whatever the rules say, or VGDL_NO_TYPE */
} vgdl_abstract_state;

enum {
    VGDL_INFINITE_COST = 1 << 20
};

typedef struct vgdl_relaxed_costs {
    const vgdl_rule_model *rules;
    const vgdl_abstract_state *abstract;
    int32_t of[VGDL_CHANGE_COUNT][VGDL_MAX_TYPES]; /* at most VGDL_INFINITE_COST */
} vgdl_relaxed_costs;

/* Gives the work done, in operators examined. */
int64_t vgdl_relaxed_costs_find(vgdl_relaxed_costs *costs, const vgdl_rule_model *rules,
                                const vgdl_abstract_state *abstract);

/* The preconditions of an operator: its actor, its object, more of a resource, and room for a
 * singleton. */
int32_t vgdl_precondition_cost(const vgdl_relaxed_costs *costs, const vgdl_operator *op);
int32_t vgdl_cost_to_have(const vgdl_relaxed_costs *costs, int32_t type);
int32_t vgdl_cost_of_object(const vgdl_relaxed_costs *costs, const vgdl_operator *op);
int32_t vgdl_shortfall(const vgdl_relaxed_costs *costs, const vgdl_operator *op);

/* The type of the same family that must go before a singleton can be made, or VGDL_NO_TYPE. */
int32_t vgdl_singleton_blocker(const vgdl_relaxed_costs *costs, const vgdl_operator *op);

bool vgdl_is_cheapest(const vgdl_relaxed_costs *costs, const vgdl_operator *op, vgdl_change change,
                      int32_t subject);

/* Whether the avatar can bring the collision about now, with its own body or weapons. */
bool vgdl_is_applicable(const vgdl_relaxed_costs *costs, const vgdl_operator *op);

/* The existing type on which `type` will be made, or VGDL_NO_TYPE. */
int32_t vgdl_site_of(const vgdl_relaxed_costs *costs, int32_t type);

#endif
