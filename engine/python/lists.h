/* The sprites that a name in a rule stands for, as a Python engine would list them at that moment.
 *
 * A list is live, or else a copy made when the tick first needed it. A copy lacks the sprites born
 * since. Who is still listed once killed depends on the dialect. */
#ifndef VGDL_ENGINE_PYTHON_LISTS_H
#define VGDL_ENGINE_PYTHON_LISTS_H

#include "engine/python/history.h"

typedef struct vgdl_name_list {
    vgdl_list types; /* in the list's order */
    bool is_live;
    bool for_edge;     /* EMPA asks there of no sprite whether it has been killed */
    int32_t copied_at; /* the history's clock */
} vgdl_name_list;

/* Works out the order of each name's types, which may depend on the level. False without memory. */
bool vgdl_order_members(vgdl_level *level);

/* The history's clock at a rule's turn in a pass over the rules, from 0. */
static inline int32_t clock_at(const vgdl_program *program, int32_t pass, int32_t turn) {
    return pass * program->description->rule_count + turn + 1;
}

vgdl_name_list vgdl_list_of_name(vgdl_state *state, int32_t name);

/* How far the list reaches into a listed type's records. */
static inline int32_t reach_into(vgdl_state *state, const vgdl_name_list *list, int32_t type) {
    return list->is_live || !has_happened(state, VGDL_BORN)
               ? count_of(state, type)
               : vgdl_history_count_before(state, type, list->copied_at);
}

/* Its length when it was first needed. */
int32_t vgdl_list_length(vgdl_state *state, const vgdl_name_list *list);

/* For a sprite within that reach. */
bool vgdl_list_has(vgdl_state *state, const vgdl_name_list *list, vgdl_ref sprite);

/* Gathers in state->partners those of the list that a sprite overlaps, itself included. */
void vgdl_gather_from_list(vgdl_state *state, const vgdl_name_list *list, const vgdl_body *sprite);

#endif
