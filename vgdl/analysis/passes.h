/* The analysis while it is being made, and its passes in the order that they run.
 *
 * Invariant: a pass reads only what it or an earlier one wrote. Sets of types only grow, so each
 * loop that runs until nothing changes comes to an end. */
#ifndef VGDL_VGDL_ANALYSIS_PASSES_H
#define VGDL_VGDL_ANALYSIS_PASSES_H

#include "vgdl/analysis/liveness.h"
#include "vgdl/analysis/sets.h"

#include <vgdl/analysis.h>

enum {
    VGDL_TOUCH_REMOVED = VGDL_TOUCH_KILLED | VGDL_TOUCH_TRANSFORMED
};

typedef struct vgdl_analyser {
    vgdl_analysis analysis; /* first, so that freeing it finds the rest */
    const vgdl_description *game;
    vgdl_liveness *liveness; /* or NULL to read every rule as written */
    bool *dead;              /* by rule, with it */
    char *obstacle;          /* one that names lines, or NULL */

    /* The analysis's own arrays, writable. */
    vgdl_type_facts *types;
    vgdl_goal *goals;
    vgdl_symbol *symbols;
    vgdl_contact *contacts;

    vgdl_type_set families[VGDL_MAX_TYPES];
    vgdl_type_set placeable, created;
    vgdl_type_set existing;  /* either of those */
    vgdl_type_set real;      /* also the leaves that only a level's own mapping could place */
    vgdl_type_set avatars;   /* the existing forms */
    vgdl_type_set starting;  /* the forms that a level can start with */
    vgdl_type_set removable; /* something can end a sprite of the type */
} vgdl_analyser;

/* The real types that a rule or termination means by a name; none for VGDL_NO_TYPE. */
vgdl_type_set vgdl_analyser_family(const vgdl_analyser *analyser, int32_t type);

/* Whether it is enabled, and the sprites that set it off can exist. */
bool vgdl_analyser_rule_is_live(const vgdl_analyser *analyser, const vgdl_rule *rule);

/* Whether it can act on these exact types. */
bool vgdl_analyser_rule_fires(const vgdl_analyser *analyser, const vgdl_rule *rule, int32_t a,
                              int32_t b);

/* Whether `subject` can undergo any of the vgdl_touch bits from one of `partners`. */
bool vgdl_analyser_undergoes(const vgdl_analyser *analyser, int32_t subject, vgdl_type_set partners,
                             uint32_t touches);

/* The types, and all that they can become in any number of steps. */
vgdl_type_set vgdl_analyser_successors(const vgdl_analyser *analyser, vgdl_type_set types);

void vgdl_analyser_give_role(vgdl_analyser *analyser, vgdl_type_set types, vgdl_role role);

void vgdl_analyser_mapping(vgdl_analyser *analyser);  /* what can be placed */
void vgdl_analyser_creation(vgdl_analyser *analyser); /* what can exist, make and become what */
void vgdl_analyser_contacts(vgdl_analyser *analyser); /* also priorities and score units */
void vgdl_analyser_goals(vgdl_analyser *analyser);
void vgdl_analyser_roles(vgdl_analyser *analyser);
void vgdl_analyser_needs(vgdl_analyser *analyser);
void vgdl_analyser_symbols(vgdl_analyser *analyser);

#endif
